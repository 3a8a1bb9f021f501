"""One variable for each thing, however often it is asked for."""

from ...schema import Ref
from .formula import TRUE, Logic, Variable


class Variables:
    def __init__(self, logic: Logic) -> None:
        self.logic = logic
        self.gates: dict[Ref, int] = {}

    def once(self, node: Ref, probability: float, is_nc: bool = False) -> int:
        if probability >= 1:
            return TRUE
        if node not in self.gates:
            variable = Variable(node, probability, None, probability if is_nc else None)
            self.gates[node] = self.logic.variable(variable)
        return self.gates[node]
