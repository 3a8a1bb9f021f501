"""One variable for each thing, however often it is asked for."""

import math

from ...schema import Ref
from .formula import TRUE, Logic, Variable


class Variables:
    def __init__(self, logic: Logic) -> None:
        self.logic = logic
        self.gates: dict[Ref, int] = {}
        #: The first gate made for each thing, with its probability.
        self._things: dict[tuple[bool, str], tuple[int, float]] = {}

    def once(self, node: Ref, probability: float, is_nc: bool = False, thing: str = "") -> int:
        """`thing` is the id that all the studies' descriptions of it share."""
        if probability >= 1:
            return TRUE
        if node not in self.gates:
            key = node.label == "Condition", thing
            if thing and key in self._things:
                self.gates[node] = self._again(node, probability, *self._things[key])
            else:
                variable = Variable(node, probability, None, probability if is_nc else None)
                self.gates[node] = self.logic.variable(variable)
                self._things[key] = self.gates[node], probability
        return self.gates[node]

    def _again(self, node: Ref, probability: float, gate: int, first: float) -> int:
        """Where two studies give one thing two probabilities, the less likely failure implies the other."""
        if math.isclose(probability, first):
            return gate
        own = Ref("Difference", node.id)
        if probability < first:
            return self.logic.gate(
                "and", [gate, self.logic.variable(Variable(own, probability / first))]
            )
        more = (probability - first) / (1 - first)
        return self.logic.gate("or", [gate, self.logic.variable(Variable(own, more))])
