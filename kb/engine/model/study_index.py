"""A study's items by id, in the state that their site gives them, and what each barrier touches."""

import datetime
from collections.abc import Iterable, Mapping
from types import MappingProxyType
from typing import TypeVar

from ...schema import Barrier, Element, Finding, Study, elements_of
from ...schema.fields import Item
from ..experience.evidence import Evidence, Statistics
from ..names import Names
from ..probability import is_lost
from .fleet_facts import Facts
from .site_state import state_findings, state_of
from .starting_values import Inputs

_Item = TypeVar("_Item", bound=Item)
_Equipment = TypeVar("_Equipment", Element, Barrier)


def by_id(items: Iterable[_Item]) -> Mapping[str, _Item]:
    return MappingProxyType({item.id: item for item in items})


class StudyIndex:
    def __init__(
        self, study: Study, facts: Facts, today: datetime.date, statistics: Statistics
    ) -> None:
        self.study, self.facts, self.today = study, facts, today
        #: What a message should call each item.
        self.names = Names(study)
        #: Why items are in another state than the study says.
        self.state_findings: list[Finding] = []
        self.conditions = by_id(study.conditions)
        self.elements = by_id(map(self._in_its_state, study.elements))
        self.barriers = by_id(map(self._in_its_state, study.barriers))
        self.common_modes = by_id(study.common_modes)
        elsewhere = {
            name: [(own.study, own.tallies) for own in records if own.tallies]
            for (_, name), records in facts.records.items()
        }
        evidence = Evidence(study, facts.tallies, elsewhere, facts.tied, self.names, statistics)
        self.inputs = Inputs(study, self.names, evidence)
        #: In a joined model: the id of the thing that an item of another study describes again.
        self.aliases: Mapping[str, str] = {}
        #: Likewise: each common mode that is known by another id, as equipment has its own.
        self.namesakes: Mapping[str, str] = {}
        self._modes_affecting: dict[str, list[str]] = {}
        for mode in study.common_modes:
            for name in mode.affects:
                self._modes_affecting.setdefault(name, []).append(mode.id)
        self._footprints: dict[str, frozenset[str]] = {}

    def _in_its_state(self, item: _Equipment) -> _Equipment:
        if not (records := self.facts.records.get((self.study.site.id, item.id))):
            return item
        self.state_findings += state_findings(
            item, records, self.study.rex_sources, self.names.equipment
        )
        return item.model_copy(update=state_of(item, records))

    def same(self, name: str) -> str:
        """One id for one thing, however many studies describe it."""
        return self.aliases.get(name, name)

    def footprint(self, barrier: str) -> frozenset[str]:
        """The ids of a barrier, of its elements, and of the common modes that affect either."""
        if barrier not in self._footprints:
            own = [barrier, *elements_of(self.barriers[barrier].parts)]
            modes = [mode for name in own for mode in self._modes_affecting.get(name, ())]
            self._footprints[barrier] = frozenset(own + modes)
        return self._footprints[barrier]

    def things(self, barrier: str) -> frozenset[str]:
        """A barrier's footprint, in ids that are equal for the same thing."""
        own = self.footprint(barrier)
        return frozenset(map(self.same, own)) if self.aliases else own

    def taken_out(self, defeats: Iterable[str]) -> frozenset[str]:
        """The given ids, with all that the common modes among them affect."""
        names = frozenset(defeats)
        if self.namesakes:
            names |= {self.namesakes[own] for own in names if own in self.namesakes}
        modes = [self.common_modes[name] for name in names if name in self.common_modes]
        names = names.union(*(mode.affects for mode in modes))
        if names and self.aliases:
            # Another study may describe one of these barriers without its parts.
            twins = {*self.aliases, *self.aliases.values()} & self.barriers.keys()
            down = self._as_things(names)
            names |= {own for own in twins if is_lost(self.barriers[own].parts or (), down)}
            names = self._as_things(names)
        return names

    def _as_things(self, names: frozenset[str]) -> frozenset[str]:
        names |= set(map(self.same, names))
        return names | {alias for alias, thing in self.aliases.items() if thing in names}
