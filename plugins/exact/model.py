"""A bow-tie's Boolean model, and its value for many sets of inputs at once."""

from collections.abc import Callable, Collection, Sequence

import numpy as np

from kb import KbError
from kb.plugin import BowtieView, FindingType, Logic, Variable, build_logic, t
from kb.schema import Event, Finding, Link

from .coincidence import Coincidence, span_of, stands_apart
from .diagram import Array, Diagram
from .evaluator import Evaluator, Value
from .names import OVERLAP, bowtie_name

BOUND = FindingType(
    "exact-is-a-bound",
    "note",
    t("Give the inputs durations, or give one of them as a probability."),
)
#: For the analyses, which ask for many cases, or go through the nodes one by one.
MAX_NODES, MAX_WORK = 300_000, 10**10


def variables_under(logic: Logic, root: int) -> set[int]:
    seen, pending = {root}, [root]
    while pending:
        pending += (new := set(logic.gates[pending.pop()].inputs) - seen)
        seen |= new
    return {number for number in seen if logic.gates[number].operator == "variable"}


class Function:
    """Some gates as a diagram and its evaluator, within the limits that the analyses have."""

    def __init__(
        self,
        logic: Logic,
        roots: Sequence[int],
        name: str,
        derive: Callable[[Sequence[Value], int], Sequence[Value]] | None = None,
    ) -> None:
        self._name, self._derive = name, derive
        self.diagram = Diagram(logic, roots, name)
        if len(self.diagram) > MAX_NODES:
            raise KbError(
                t(
                    "{bowtie} has more than {most:,} nodes, too many for this analysis; split it",
                    bowtie=name,
                    most=MAX_NODES,
                )
            )
        self._evaluator = Evaluator(logic, self.diagram)

    def __call__(self, inputs: Sequence[Value], cases: int = 1) -> Array:
        if self._evaluator.node_count * cases > MAX_WORK:
            raise KbError(
                t(
                    "{bowtie} is too large for {cases:,} cases; ask for fewer",
                    bowtie=self._name,
                    cases=cases,
                )
            )
        return self._evaluator(self._derive(inputs, cases) if self._derive else inputs, cases)


class Model:
    """`switches` are barriers and elements that get a variable for being out of service.

    `varying` is for inputs that change enough to make another input of an AND the rarest. With
    `as_bound`, an AND of frequencies is its rarest input alone, so that the model is purely Boolean.
    """

    def __init__(
        self,
        bowtie: BowtieView,
        switches: Collection[str] = (),
        varying: bool = False,
        as_bound: bool = False,
    ) -> None:
        self._bowtie, self.name = bowtie.joined, bowtie_name(bowtie)
        self._varying, self._as_bound = varying, as_bound
        self.findings: list[Finding] = []
        #: The variables that are worked out from others, by their numbers.
        self.derived: dict[int, Coincidence] = {}
        self.logic = build_logic(bowtie, self._coincidence, switches)
        self.nominal: list[float] = [own.value for own in self.logic.variables]

    def function(self, *roots: int, given: int | None = None) -> Function:
        """`given` is a gate that needs no frequency, and is known to hold."""
        wanted = self._under(roots) & self.derived.keys() if self.derived else ()
        parts = [
            (self.derived[number], Function(self.logic, self._inputs(number, given), self.name))
            for number in sorted(wanted)
        ]

        def derive(inputs: Sequence[Value], cases: int) -> list[Value]:
            found = list(inputs)
            for coincidence, function in parts:
                rows = function(found, cases)
                if given is not None:
                    rows = np.divide(
                        rows[1:], rows[0], out=np.zeros_like(rows[1:]), where=rows[0] > 0
                    )
                found[coincidence.variable] = coincidence.value(rows)
            return found

        return Function(self.logic, roots, self.name, derive)

    def _inputs(self, variable: int, given: int | None) -> list[int]:
        gates = list(self.derived[variable].gates)
        if given is None:
            return gates
        return [given, *(self.logic.gate("and", [given, gate]) for gate in gates)]

    def _under(self, roots: Sequence[int]) -> set[int]:
        found, pending = set[int](), list(roots)
        while pending:
            gates = variables_under(self.logic, pending.pop())
            new = {self.logic.gates[gate].number for gate in gates} - found
            found |= new
            pending += [
                gate for own in new & self.derived.keys() for gate in self.derived[own].gates
            ]
        return found

    def under(self, *roots: int) -> list[int]:
        """The variables that some gates depend on, less those that are worked out from them."""
        return sorted(self._under(roots) - self.derived.keys())

    def hidden(self, root: int) -> set[int]:
        """Those of them that a gate depends on only by way of an AND of frequencies."""
        direct = {self.logic.gates[gate].number for gate in variables_under(self.logic, root)}
        return set(self.under(root)) - direct

    def about(self, variable: int) -> dict[str, str]:
        node = self.logic.variables[variable].node
        return {
            "id": node.id,
            "kind": {"CommonMode": "common-mode"}.get(node.label, node.label.lower()),
        }

    @property
    def notes(self) -> list[str]:
        return [finding.message for finding in self.findings]

    def _coincidence(self, logic: Logic, event: Event, inputs: Sequence[tuple[Link, int]]) -> int:
        bowtie, links = self._bowtie, [link for link, _ in inputs]
        gates = tuple(gate for _, gate in inputs)
        frequencies = Function(logic, gates, self.name)([own.value for own in logic.variables])
        rarest = min(range(len(gates)), key=lambda n: (frequencies[n, 0], links[n].event))
        span = None if self._as_bound else span_of(bowtie, links)
        if span is None:
            text = t(
                "{event} is an AND of frequencies, taken as its rarest input. From there on, values "
                "are upper bounds.",
                event=bowtie.placed(event.id),
            )
            self.findings.append(BOUND(text, bowtie.ref(event.id)))
        kept = rarest if self._as_bound or stands_apart(bowtie, links) else None
        if kept is not None and span is None and not self._varying:
            return gates[rarest]
        coincidence = Coincidence(len(logic.variables), gates, span, kept)
        self.derived[coincidence.variable], value = (
            coincidence,
            float(coincidence.value(frequencies)[0]),
        )
        if kept is None:
            return logic.variable(Variable(bowtie.ref(event.id), 0.0, value))
        share = logic.variable(Variable(bowtie.ref(OVERLAP + event.id), value))
        return logic.gate("and", [gates[rarest], share])
