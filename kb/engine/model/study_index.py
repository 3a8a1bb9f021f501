"""A study's items by id, and what each barrier touches."""

import datetime
from collections.abc import Iterable, Mapping
from types import MappingProxyType
from typing import TypeVar

from ...schema import Event, Study, elements_of
from ...schema.fields import Item
from ..experience.evidence import Evidence, Statistics
from ..names import Names
from .fleet_facts import Facts, OutcomeId, Upstream
from .starting_values import Inputs

_Item = TypeVar("_Item", bound=Item)


def by_id(items: Iterable[_Item]) -> Mapping[str, _Item]:
    return MappingProxyType({item.id: item for item in items})


class StudyIndex:
    def __init__(
        self, study: Study, facts: Facts, today: datetime.date, statistics: Statistics
    ) -> None:
        self.study, self.facts, self.today = study, facts, today
        self.conditions = by_id(study.conditions)
        self.elements = by_id(study.elements)
        self.barriers = by_id(study.barriers)
        self.common_modes = by_id(study.common_modes)
        #: What a message should call each item.
        self.names = Names(study)
        evidence = Evidence(study, facts.tallies, self.names, statistics)
        self.inputs = Inputs(study, facts, self.names, evidence)
        self._modes_affecting: dict[str, list[str]] = {}
        for mode in study.common_modes:
            for name in mode.affects:
                self._modes_affecting.setdefault(name, []).append(mode.id)
        self._footprints: dict[str, frozenset[str]] = {}

    def footprint(self, barrier: str) -> frozenset[str]:
        """The ids of a barrier, of its elements, and of the common modes that affect either."""
        if barrier not in self._footprints:
            own = [barrier, *elements_of(self.barriers[barrier].parts)]
            modes = [mode for name in own for mode in self._modes_affecting.get(name, ())]
            self._footprints[barrier] = frozenset(own + modes)
        return self._footprints[barrier]

    def taken_out(self, defeats: Iterable[str]) -> frozenset[str]:
        """The given ids, with all that the common modes among them affect."""
        names = frozenset(defeats)
        modes = [self.common_modes[name] for name in names if name in self.common_modes]
        return names.union(*(mode.affects for mode in modes))

    def upstream_of(self, cause: Event) -> Upstream | None:
        """What a domino effect brings to a cause, if it is one and its outcome is known."""
        name = OutcomeId.behind(cause, self.study)
        return self.inputs.upstream.get(name) if name else None
