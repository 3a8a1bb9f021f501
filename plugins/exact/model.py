"""A bow-tie's Boolean model, and its value for many sets of inputs at once."""

from collections.abc import Collection, Sequence

import numpy as np

from kb import KbError
from kb.plugin import BowtieView, FindingType, Logic, Variable, build_logic, t
from kb.schema import Event, Finding, Link, years

from .diagram import Array, Diagram
from .names import OVERLAP, bowtie_name

BOUND = FindingType(
    "exact-is-a-bound",
    "note",
    t("Give the inputs durations, or give one of them as a probability."),
)
#: For the analyses, which go node by node.
MAX_NODES, MAX_WORK = 300_000, 10**10
_CELLS_AT_ONCE = 20_000_000
Value = float | Array


def variables_under(logic: Logic, root: int) -> set[int]:
    seen, pending = {root}, [root]
    while pending:
        pending += (new := set(logic.gates[pending.pop()].inputs) - seen)
        seen |= new
    return {number for number in seen if logic.gates[number].operator == "variable"}


def _mixed(p: Value, q: Value, high: Value, low: Value) -> Value:
    """p high + q low, with no pass over an array for a constant 0 or 1."""
    terms = [
        weight if isinstance(own, float) and own == 1 else weight * own
        for weight, own in ((p, high), (q, low))
        if not (isinstance(own, float) and own == 0)
    ]
    return terms[0] + terms[1] if len(terms) > 1 else terms[0] if terms else 0.0


class Function:
    """Some gates as a plain decision diagram. Nodes 0 and 1 are false and true."""

    def __init__(self, logic: Logic, roots: Sequence[int], name: str) -> None:
        self._name = name
        self._timed = [variable.frequency is not None for variable in logic.variables]
        diagram = Diagram(logic, roots, name)
        if len(diagram) > MAX_NODES:
            raise KbError(
                t(
                    "{bowtie} has more than {most:,} nodes, too many for this analysis; split it",
                    bowtie=name,
                    most=MAX_NODES,
                )
            )
        #: Each is a variable, then the nodes for its being true and false.
        self.nodes, self.roots = diagram.plain()

    def __call__(self, inputs: Sequence[Value], cases: int = 1) -> Array:
        """A row for each root, given each variable's probability or frequency, or an array of them.

        A root that needs a timed cause gets the sum, over those causes, of their frequency times
        the probability that it follows from that cause alone.
        """
        if len(self.nodes) * cases > MAX_WORK:
            raise KbError(
                t(
                    "{bowtie} is too large for {cases:,} cases; ask for fewer",
                    bowtie=self._name,
                    cases=cases,
                )
            )
        found, step = (
            np.empty((len(self.roots), cases)),
            min(max(_CELLS_AT_ONCE // len(self.nodes), 16), 16_384),
        )
        for first in range(0, cases, step):
            part = slice(first, first + step)
            given = [own if isinstance(own, float) else own[part] for own in inputs]
            against = [1 - own for own in given]
            chance: list[Value] = [0.0, 1.0]
            rate: list[Value] = [0.0, 0.0]
            for variable, high, low in self.nodes[2:]:
                p, q = given[variable], against[variable]
                if self._timed[variable]:
                    chance.append(chance[low])
                    rate.append(rate[low] + _mixed(p, 0.0, chance[high], 0.0))
                else:
                    chance.append(_mixed(p, q, chance[high], chance[low]))
                    rate.append(_mixed(p, q, rate[high], rate[low]))
            for row, root in enumerate(self.roots):
                found[row, part] = chance[root] + rate[root]  # One of the two is 0.
        return found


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
