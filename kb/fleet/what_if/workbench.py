"""Trying scenarios on just the bow-ties that the graph says they touch."""

import math
from collections.abc import Collection, Iterable, Iterator

from ...engine.evaluation.linked_studies import evaluate_together
from ...engine.evaluation.study_results import calculate
from ...engine.model.fleet_facts import BowtieId, Facts
from ...engine.views import StudyView
from ...extension.registry import registry
from ...schema import EventResult, Study, StudyResult
from ...store.base import Transaction
from ...store.mapping.bowtie_fetch import fetch_bowties
from ...store.mapping.graph_to_study import StoredStudies
from ...store.mapping.keys import ids_of, key_of
from ..stored.domino_links import stored_dominoes
from ..stored.equipment import Equipment, barriers_using
from ..stored.outcomes import Move, Standing
from ..stored.pooled_experience import read_facts
from .scenario import Scenario

_USES = ("PROTECTED_BY", "WORKING")
#: A class's representative value is up to this many times below a frequency in that class.
_CLASS_MARGIN = 10**0.5


def _bowtie_of(key: str) -> BowtieId:
    site, study, bowtie = ids_of(key)[:3]
    return site, study, bowtie


class Workbench:
    def __init__(self, transaction: Transaction) -> None:
        self._transaction, self.facts = transaction, read_facts(transaction)
        self._dominoes = stored_dominoes(transaction)
        #: Each study, with only the bow-ties fetched so far.
        self._studies: dict[tuple[str, str], Study] = {}
        self._fetched: set[BowtieId] = set()
        #: For each barrier's key: the events that call on it, with their stored frequencies.
        self._calls: dict[str, dict[str, float]] = {}
        self._baselines: dict[frozenset[BowtieId], list[StudyResult]] = {}
        self.views: dict[tuple[str, str], StudyView] = {}
        #: The bow-ties that the last scenario was evaluated on.
        self.evaluated: set[BowtieId] = set()

    def users(self, equipment: Collection[Equipment]) -> dict[Equipment, set[BowtieId]]:
        """The bow-ties with a barrier that is, or is built from, each piece of equipment."""
        barriers = barriers_using(self._transaction, equipment)
        found: dict[Equipment, set[BowtieId]] = {own: set() for own in equipment}
        self._learn_calls(barriers)
        for barrier, things in barriers.items():
            for thing in things:
                found[thing].update(map(_bowtie_of, self._calls[barrier]))
        return found

    def _learn_calls(self, barriers: Iterable[str]) -> None:
        if not (keys := sorted(set(barriers) - self._calls.keys())):
            return
        self._calls |= {key: {} for key in keys}
        for name in _USES:
            for row in self._transaction.query(
                f"MATCH (b:Barrier)<-[:{name}]-(:Link)<-[:FEEDS]-(e:Event) WHERE b.key IN $keys "
                "OPTIONAL MATCH (e)-[:HAS_RESULT]->(r:Result) "
                "RETURN b.key AS barrier, e.key AS event, r.frequency AS frequency",
                keys=keys,
            ):
                self._calls[row["barrier"]][row["event"]] = row["frequency"] or 0.0

    def prepare(self, bowties: Iterable[BowtieId]) -> set[BowtieId]:
        """Fetch these bow-ties and those downstream of them, and give them all."""
        wanted = set(bowties)
        while more := {d.bowtie for d in self._dominoes if d.outcome[:3] in wanted} - wanted:
            wanted |= more
        if missing := wanted - self._fetched:
            studies = {bowtie[:2] for bowtie in missing}
            self._fetched |= missing
            keys = [key_of(*bowtie) for bowtie in self._fetched if bowtie[:2] in studies]
            graph = fetch_bowties(self._transaction, keys)
            stored = StoredStudies(graph)
            self._studies |= {name: stored.study(key_of(*name)) for name in studies}
            self._learn_calls(row["key"] for row in graph.nodes.get("Barrier", ()))
        return wanted

    def baseline(self, bowties: set[BowtieId]) -> list[StudyResult]:
        if (key := frozenset(bowties)) not in self._baselines:
            self._baselines[key] = self._evaluate(self._only(bowties))
        return self._baselines[key]

    def try_out(self, scenario: Scenario, touched: Iterable[BowtieId]) -> list[Move]:
        """Each outcome whose value changes."""
        bowties = self.prepare(touched)
        while True:
            studies = self._only(bowties)
            before, after = (
                self.baseline(bowties),
                self._evaluate(list(map(scenario.applied_to, studies))),
            )
            if not (more := set(self._sharing_demand(studies, before, after)) - bowties):
                break
            bowties = self.prepare(bowties | more)
        self.evaluated = bowties
        return [
            Move(old.site, old.study, bowtie, name, standing(was), standing(now))
            for old, new in zip(before, after, strict=True)
            for (bowtie, name, was), (_, _, now) in zip(old.outcomes(), new.outcomes(), strict=True)
            if not math.isclose(_value(was), _value(now), rel_tol=1e-9)
        ]

    def around(self, bowtie: BowtieId, method: str | None) -> Study:
        """A bow-tie's study, with only the bow-ties that its numbers depend on."""
        name, wanted = bowtie[:2], {bowtie}
        while True:
            self.prepare(wanted)
            (study,) = self._only(wanted)
            results = [calculate(registry(), study, self.facts, method)[1]]
            more = {
                d.outcome[:3]
                for d in self._dominoes
                if d.bowtie in wanted and d.outcome[:2] == name
            }
            more |= set(self._sharing_demand([study], results, results))
            if more <= wanted:
                return study
            wanted |= more

    def _only(self, bowties: set[BowtieId]) -> list[Study]:
        return [
            (study := self._studies[name]).model_copy(
                update={"bowties": tuple(b for b in study.bowties if (*name, b.id) in bowties)}
            )
            for name in sorted({bowtie[:2] for bowtie in bowties})
        ]

    def _evaluate(self, studies: list[Study]) -> list[StudyResult]:
        def evaluate(study: Study, facts: Facts) -> StudyResult:
            view, result = calculate(registry(), study, facts)
            self.views[result.site, result.study] = view
            return result

        return evaluate_together(studies, self.facts, evaluate)

    def _sharing_demand(
        self, studies: list[Study], before: list[StudyResult], after: list[StudyResult]
    ) -> Iterator[BowtieId]:
        """Demand adds up over bow-ties. Where it may pass one a year, they must be taken together."""
        for study, *results in zip(studies, before, after, strict=True):
            links = (link for b in study.bowties for event in b.events for link in event.causes)
            for barrier in {name for link in links for name in link.barriers + link.working}:
                calls = self._calls[key_of(study.site.id, study.study.id, barrier)]
                users = {key: ids_of(key)[2:] for key in calls}
                if all(bowtie in results[0].bowties for bowtie, _ in users.values()):
                    continue
                demand = sum(
                    max(r.bowties[bowtie].events[event].frequency or 0.0 for r in results)
                    if bowtie in results[0].bowties
                    else calls[key]
                    for key, (bowtie, event) in users.items()
                )
                if demand * _CLASS_MARGIN > 1:
                    yield from map(_bowtie_of, calls)


def _value(event: EventResult) -> float:
    return event.frequency or event.probability or event.at_least or 0.0


def standing(event: EventResult) -> Standing:
    cell = (event.cell.name, event.cell.verdict) if event.cell else (None, None)
    classes = event.frequency_class, event.probability_class
    return Standing(event.name, event.frequency, event.probability, *classes, event.severity, *cell)
