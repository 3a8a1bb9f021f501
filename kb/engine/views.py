"""Read-only views of a study and its bow-ties: what methods and checks walk."""

from __future__ import annotations

import datetime
import functools
from collections.abc import Callable, Hashable, Iterator, Mapping
from types import MappingProxyType
from typing import TypeVar

from ..schema import Event, Study
from .credit.causes import Reach
from .credit.holdings import Holdings
from .credit.rated_study import NoRules, RatedStudy, Rules
from .credit.ratings import Protection
from .model.bowtie_index import BowtieIndex
from .model.fleet_facts import Facts

_Value = TypeVar("_Value", bound=Hashable)


class StudyView(RatedStudy):
    """A study's items by id, and the ratings of its barriers."""

    def __init__(
        self,
        study: Study,
        facts: Facts,
        bis: str,
        today: datetime.date,
        high_demand: frozenset[str],
        rules: Rules | None = None,
    ) -> None:
        super().__init__(study, facts, bis, today, high_demand, rules or NoRules())
        self.holdings = Holdings(self)
        self.bowties: Mapping[str, BowtieView] = MappingProxyType(
            {bowtie.id: BowtieView(self, bowtie) for bowtie in study.bowties}
        )


class BowtieView(BowtieIndex):
    """One bow-tie. `events` lists every event after its causes."""

    study: StudyView

    @functools.cached_property
    def reach(self) -> Reach:
        return Reach(self, self.study)

    def protections(self) -> Iterator[tuple[Event, Protection]]:
        """Each link's protection with the event that it leads to; several if causes differ."""
        for name, crossings in self.reach.crossings.items():
            for crossing in crossings:
                for case in crossing.cases:
                    yield self.events[name], case.protection

    def along_paths(
        self,
        start: _Value,
        step: Callable[[_Value, Protection], _Value],
        join: Callable[[_Value, _Value], _Value],
    ) -> dict[str, dict[_Value, tuple[str, ...]]]:
        """Carry a value along every path, without listing the paths.

        `step` takes it over a link, and `join` combines those of two inputs of an AND. The answer
        gives, for each outcome, the values that arrive, each with the causes that it comes from.
        Keep the values few, for instance by capping a sum.
        """
        reach = self.reach
        arrived: dict[str, dict[_Value, int]] = {}
        for name, event in self.events.items():
            inputs = [
                [
                    (step(value, case.protection), causes & case.causes)
                    for value, causes in arrived[crossing.link.event].items()
                    for case in crossing.cases
                    if causes & case.causes and not case.protection.stopped_by
                ]
                for crossing in reach.crossings.get(name, ())
            ]
            pairs = inputs.pop() if inputs else [(start, 0)]
            for other in inputs:
                if event.gate != "or":
                    pairs = list({(join(a, b), x | y) for a, x in pairs for b, y in other})
                else:
                    pairs += other
            here = arrived[name] = {}
            for value, causes in pairs:
                if own := reach.bit.get(name, causes) & reach.reaching[name]:
                    here[value] = here.get(value, 0) | own
        return {
            name: {value: reach.names(causes) for value, causes in arrived[name].items()}
            for name in self.outcomes
        }
