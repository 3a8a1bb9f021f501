"""A bow-tie's Boolean model, and its value for many sets of inputs at once."""

from collections.abc import Collection, Sequence

from kb import KbError
from kb.plugin import BowtieView, FindingType, Logic, Variable, build_logic, t
from kb.schema import Event, Finding, Link, years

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

    def __init__(self, logic: Logic, roots: Sequence[int], name: str) -> None:
        self._name = name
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
        return self._evaluator(inputs, cases)


class Model:
    """`switches` are barriers and elements that get a variable for being out of service."""

    def __init__(self, bowtie: BowtieView, switches: Collection[str] = ()) -> None:
        self._bowtie, self.name = bowtie, bowtie_name(bowtie)
        self.findings: list[Finding] = []
        self._held: list[str] = []
        self.logic = build_logic(bowtie, self._coincidence, switches)
        self.nominal: list[float] = [own.value for own in self.logic.variables]

    def function(self, *roots: int) -> Function:
        return Function(self.logic, roots, self.name)

    def under(self, *roots: int) -> list[int]:
        """The variables that some gates depend on."""
        gates = set().union(*(variables_under(self.logic, root) for root in roots))
        return sorted(self.logic.gates[gate].number for gate in gates)

    def about(self, variable: int) -> dict[str, str]:
        node = self.logic.variables[variable].node
        return {
            "id": node.id,
            "kind": {"CommonMode": "common-mode"}.get(node.label, node.label.lower()),
        }

    @property
    def notes(self) -> list[str]:
        return [finding.message for finding in self.findings] + self._held

    def _coincidence(self, logic: Logic, event: Event, inputs: Sequence[tuple[Link, int]]) -> int:
        """The rarest input stands for an AND of frequencies; with durations, only part of the time."""
        gates = [gate for _, gate in inputs]
        frequencies = Function(logic, gates, self.name)([own.value for own in logic.variables])[
            :, 0
        ]
        (_, _, rarest), *others = sorted(
            zip(frequencies, [link.event for link, _ in inputs], gates, strict=True)
        )
        durations = [own for link, _ in inputs if (own := self._bowtie.events[link.event].duration)]
        if len(inputs) == len(durations) == 2 and not set.intersection(
            *(variables_under(logic, g) for g in gates)
        ):
            present = min(1.0, float(others[0][0]) * sum(map(years, durations)))
            node = self._bowtie.ref(OVERLAP + event.id)
            # The other input's barriers may stand further on too, which this cannot see.
            if not self._shares_later(event):
                note = t(
                    "In the AND at {event}, {input} is held at its usual frequency. Failures, "
                    "outages and uncertainty before it are not seen, so this may be too low.",
                    event=self._bowtie.named(event.id),
                    input=self._bowtie.named(others[0][1]),
                )
                self._held.append(note)
                return logic.gate("and", [rarest, logic.variable(Variable(node, present))])
        text = t(
            "{event} is an AND of frequencies, taken as its rarest input. From there on, values "
            "are upper bounds.",
            event=self._bowtie.placed(event.id),
        )
        self.findings.append(BOUND(text, self._bowtie.ref(event.id)))
        return rarest

    def _shares_later(self, event: Event) -> bool:
        """True if a barrier before the AND has anything in common with one that is not before it."""
        events, study = self._bowtie.events, self._bowtie.study
        before = {event.id}
        for name in reversed(list(events)):
            if name in before:
                before.update(link.event for link in events[name].causes)
        things: dict[bool, set[str]] = {True: set(), False: set()}
        for name, own in events.items():
            for link in own.causes:
                things[name in before].update(
                    *(study.footprint(b) for b in link.barriers + link.working)
                )
        return not things[True].isdisjoint(things[False])
