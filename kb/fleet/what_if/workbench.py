"""Trying scenarios on just the bow-ties that the graph says they touch."""

import dataclasses
import math
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from ...engine.evaluation.groups import grouped
from ...engine.evaluation.study_results import calculate_all
from ...engine.method import Options
from ...engine.model.fleet_facts import BowtieId, Facts, StudyKey, id_of
from ...engine.model.pieces import Pieces
from ...engine.views import StudyView
from ...extension.registry import registry
from ...schema import Study, StudyResult
from ...schema.graph import RESULTS_EDITION
from ...store.base import Transaction
from ...store.mapping.bowtie_fetch import fetch_bowties
from ...store.mapping.graph_to_study import StoredStudies
from ...store.mapping.keys import ids_of, key_of
from ..stored.domino_links import stored_dominoes
from ..stored.equipment import Equipment, barriers_using
from ..stored.outcomes import Move, standing, value_of
from ..stored.pooled_experience import read_facts
from ..stored.studies import read_studies
from ..stored.study_groups import ties_of
from ..stored.surroundings import records_for
from .scenario import Scenario

_USES = ("PROTECTED_BY", "WORKING")
Evaluations = list[tuple[StudyView, StudyResult]]


#: In a bow-tie of more events than this, only the pieces in focus are evaluated.
_MOST_TAKEN_WHOLE = 40


class Focus(NamedTuple):
    """Some events, each by its site, study, bow-tie and id; and all that some equipment guards."""

    events: frozenset[tuple[str, str, str, str]] = frozenset()
    equipment: frozenset[Equipment] = frozenset()


def _bowtie_of(key: str) -> BowtieId:
    site, study, bowtie = ids_of(key)[:3]
    return site, study, bowtie


class Workbench:
    def __init__(self, transaction: Transaction) -> None:
        self._transaction, self.facts = transaction, read_facts(transaction)
        dominoes = stored_dominoes(transaction)
        self._groups = grouped(ties_of(dominoes))
        #: The bow-ties at the other end of each one's domino effects, within its study.
        self._next: dict[BowtieId, set[BowtieId]] = {}
        for own in (own for own in dominoes if own.bowtie[:2] not in self._groups):
            self._next.setdefault(own.bowtie, set()).add(own.outcome[:3])
            self._next.setdefault(own.outcome[:3], set()).add(own.bowtie)
        #: Each study, with only the bow-ties fetched so far.
        self._studies: dict[StudyKey, Study] = {}
        self._fetched: set[BowtieId] = set()
        self._whole: dict[frozenset[StudyKey], set[BowtieId]] = {}
        #: For each barrier's key: the bow-ties that call on it.
        self._callers: dict[str, set[BowtieId]] = {}
        #: For each thing whose demand is shared: the bow-ties that call on it.
        self._sharers: dict[Equipment, set[BowtieId]] = {}
        #: For each study: the stored demand on each thing that several bow-ties share.
        self._demands: dict[StudyKey, dict[str, float]] = {}
        self._baselines: dict[tuple[frozenset[BowtieId], Focus | None], Evaluations] = {}
        self._pieces: dict[StudyKey, Pieces] = {}
        self.focus: Focus | None = None
        #: The bow-ties that the last scenario was evaluated on.
        self.evaluated: set[BowtieId] = set()

    def users(self, equipment: Collection[Equipment]) -> dict[Equipment, set[BowtieId]]:
        """The bow-ties with a barrier that is, or is built from, each piece of equipment."""
        barriers = barriers_using(self._transaction, equipment)
        found: dict[Equipment, set[BowtieId]] = {own: set() for own in equipment}
        self._learn_callers(barriers)
        for barrier, things in barriers.items():
            for thing in things:
                found[thing] |= self._callers[barrier]
        return found

    def prepare(self, bowties: Iterable[BowtieId]) -> set[BowtieId]:
        """Fetch these bow-ties and all that domino effects join to them, and give them all."""
        wanted = front = set(bowties)
        while front := {other for own in front for other in self._next.get(own, ())} - wanted:
            wanted = wanted | front
        for group in {self._groups[own[:2]] for own in wanted if own[:2] in self._groups}:
            wanted = wanted | self._bowties_of(group)
        if missing := wanted - self._fetched:
            self._fetched |= missing
            self._fetch({bowtie[:2] for bowtie in missing})
        return wanted

    def baseline(self, bowties: set[BowtieId]) -> Evaluations:
        is_cut = any(own[:2] in self._pieces for own in bowties)
        if (key := (frozenset(bowties), self.focus if is_cut else None)) not in self._baselines:
            self._baselines[key] = _calculate(self._only(bowties), self.facts)
        return self._baselines[key]

    def try_out(self, scenario: Scenario, touched: Iterable[BowtieId]) -> list[Move]:
        """Each outcome whose value changes."""
        bowties = pending = self.prepare(touched)
        pairs: dict[StudyKey, tuple[StudyResult, StudyResult]] = {}
        while pending:
            before, studies = self.baseline(pending), self._only(pending)
            after = _calculate(list(map(scenario.applied_to, studies)), scenario.told(self.facts))
            pairs |= {
                id_of(a.study): (old, new) for (a, old), (_, new) in zip(before, after, strict=True)
            }
            more = self.prepare(set(self._sharing_demand([*before, *after])) - bowties)
            bowties = bowties | more
            pending = self._on_sites_of(more, bowties)
        self.evaluated = bowties
        return [
            Move(old.site, old.study, bowtie, name, standing(was), standing(now))
            for old, new in map(pairs.__getitem__, sorted(pairs))
            for (bowtie, name, was), (_, _, now) in zip(old.outcomes(), new.outcomes(), strict=True)
            if not math.isclose(value_of(was), value_of(now), rel_tol=1e-9)
            or was.unknown != now.unknown
        ]

    def _on_sites_of(self, some: set[BowtieId], among: set[BowtieId]) -> set[BowtieId]:
        """Those of their sites, and of each site that a domino effect joins to these."""
        while True:
            sites = {bowtie[0] for bowtie in some}
            if (found := self.prepare(own for own in among if own[0] in sites)) == some:
                return found
            some = found

    def with_sharers(self, bowties: Iterable[BowtieId]) -> set[BowtieId]:
        """These, and all the bow-ties that their numbers depend on as things stand."""
        wanted = self.prepare(bowties)
        while more := set(self._sharing_demand(self.baseline(wanted))) - wanted:
            wanted = self.prepare(wanted | more)
        return wanted

    def around(self, bowtie: BowtieId) -> tuple[Study, Facts]:
        """A bow-tie's study, with only the bow-ties that its numbers may depend on."""
        studies = {id_of(study): study for study in self._only(self.with_sharers([bowtie]))}
        return studies[bowtie[:2]], dataclasses.replace(self.facts, linked=studies)

    def _fetch(self, names: set[StudyKey]) -> None:
        transaction = self._transaction
        # A linked study may say something of equipment that only the others use.
        whole = names & self._groups.keys()
        studies = (
            read_studies(transaction, [key_of(*own) for own in sorted(whole)]) if whole else []
        )
        if keys := [
            key_of(*own) for own in self._fetched if own[:2] in names and own[:2] not in whole
        ]:
            stored = StoredStudies(fetch_bowties(transaction, keys))
            studies += map(stored.study, stored.headings)
        self._studies |= {id_of(study): study for study in studies}
        for study in studies:
            is_large = any(len(own.events) > _MOST_TAKEN_WHOLE for own in study.bowties)
            self._pieces.pop(name := id_of(study), None)
            if is_large and name not in self._groups and (pieces := Pieces(study)).is_cut:
                self._pieces[name] = pieces
        records = {**self.facts.records, **records_for(transaction, studies)}
        self.facts = dataclasses.replace(self.facts, records=records)
        for row in transaction.query(
            "MATCH (n:Evaluation) WHERE n.key IN $keys AND n.edition = $edition RETURN n.key AS key, "
            "n.shared_barriers AS barriers, n.shared_demands AS demands",
            keys=sorted(key_of(*name) for name in names),
            edition=RESULTS_EDITION,
        ):
            site, own = ids_of(row["key"])
            pairs = zip(row["barriers"] or (), row["demands"] or (), strict=True)
            self._demands[site, own] = dict(pairs)

    def _bowties_of(self, group: frozenset[StudyKey]) -> set[BowtieId]:
        if group not in self._whole:
            cypher = "MATCH (n:Bowtie) WHERE n.study_key IN $keys RETURN n.key AS key"
            rows = self._transaction.query(cypher, keys=[key_of(*own) for own in sorted(group)])
            self._whole[group] = {_bowtie_of(row["key"]) for row in rows}
        return self._whole[group]

    def _learn_callers(self, barriers: Iterable[str]) -> None:
        keys = sorted(set(barriers) - self._callers.keys())
        self._callers |= {key: set() for key in keys}
        for name in _USES if keys else ():
            for row in self._transaction.query(
                f"MATCH (b:Barrier)<-[:{name}]-(n:Link) WHERE b.key IN $keys "
                "RETURN b.key AS barrier, n.key AS link",
                keys=keys,
            ):
                self._callers[row["barrier"]].add(_bowtie_of(row["link"]))

    def _only(self, bowties: set[BowtieId]) -> list[Study]:
        return [
            (study := self._in_focus(name)).model_copy(
                update={"bowties": tuple(b for b in study.bowties if (*name, b.id) in bowties)}
            )
            for name in sorted({bowtie[:2] for bowtie in bowties} & self._studies.keys())
        ]

    def _in_focus(self, name: StudyKey) -> Study:
        if self.focus is None or (pieces := self._pieces.get(name)) is None:
            return self._studies[name]
        guarded = pieces.guarded_by(
            thing for site, thing in self.focus.equipment if site == name[0]
        )
        return pieces.around(guarded | {own[2:] for own in self.focus.events if own[:2] == name})

    def _sharing_demand(self, evaluations: Evaluations) -> Iterator[BowtieId]:
        """Demand adds up over a site. Where it may pass one a year, bow-ties are taken together."""
        things = set()
        for view, _ in evaluations:
            stored = self._demands.get(name := id_of(view.study))
            things |= {
                (name[0], thing)
                for thing, demand in view.demands.items()
                if stored is None or (thing in stored and stored[thing] + demand.most > 1)
            }
        self._sharers |= self.users(things - self._sharers.keys())
        for own in things:
            yield from self._sharers[own]


def _calculate(studies: list[Study], facts: Facts) -> Evaluations:
    return list(calculate_all(registry(), studies, facts, options=Options(paths=0)))
