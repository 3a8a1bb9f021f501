"""Gates and variables."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ...schema import Ref

Operator = Literal["variable", "and", "or", "not", "xor", "atleast"]


#: The first two nodes are the constants: an AND and an OR of nothing.
TRUE, FALSE = 0, 1


class Gate(NamedTuple):
    """`number` is the count for atleast, or the position of a variable."""

    operator: Operator
    inputs: tuple[int, ...] = ()
    number: int = 0


class Variable(NamedTuple):
    """A cause given as a frequency has no probability: it is set true for its own term alone."""

    node: Ref
    probability: float
    frequency: float | None = None
    #: Where it stands for a class or an NC: the top of that decade.
    decade: float | None = None

    @property
    def value(self) -> float:
        return float(self.probability if self.frequency is None else self.frequency)


@dataclass
class Logic:
    """Each gate comes after its inputs."""

    gates: list[Gate] = field(default_factory=lambda: [Gate("and"), Gate("or")])
    variables: list[Variable] = field(default_factory=list)
    #: The gate of each event.
    events: dict[str, int] = field(default_factory=dict)
    #: The gate for each barrier's failure, whatever the cause.
    barriers: dict[str, int] = field(default_factory=dict)

    def variable(self, variable: Variable) -> int:
        self.variables.append(variable)
        self.gates.append(Gate("variable", (), len(self.variables) - 1))
        return len(self.gates) - 1

    def gate(self, operator: Operator, inputs: Iterable[int], number: int = 0) -> int:
        own = tuple(inputs)
        if operator in ("and", "or"):
            neutral, decisive = (TRUE, FALSE) if operator == "and" else (FALSE, TRUE)
            own = tuple(dict.fromkeys(gate for gate in own if gate != neutral))
            if decisive in own:
                return decisive
            if len(own) < 2:
                return own[0] if own else neutral
        elif operator == "not" and own[0] in (TRUE, FALSE):
            return 1 - own[0]
        self.gates.append(Gate(operator, own, number))
        return len(self.gates) - 1
