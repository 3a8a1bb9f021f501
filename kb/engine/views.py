"""Read-only views of a study and its bow-ties: what methods and checks walk."""

from __future__ import annotations

import copy
import datetime
import functools
from collections.abc import Callable, Hashable, Iterator, Mapping
from types import MappingProxyType
from typing import NamedTuple, TypeVar

from ..schema import Bowtie, Event, Path, Study
from ..schema.order import connected
from .credit.causes import Reach
from .credit.holdings import Holdings
from .credit.rated_study import NoRules, RatedStudy, Rules
from .credit.ratings import Protection
from .model.bowtie_index import BowtieIndex, Premises
from .model.durations import holding_times, lasting
from .model.fleet_facts import Facts, OutcomeId

_Value = TypeVar("_Value", bound=Hashable)


class Demand(NamedTuple):
    #: At most this many calls a year.
    most: float
    #: They come from several bow-ties.
    is_shared: bool
    #: One of them comes from a cause with no frequency.
    is_unknown: bool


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
        self._drawn = study.bowties
        #: All that it was evaluated with, for evaluating an edit of it in the same way.
        self.known = facts
        #: For each barrier that is called on, and each of their elements.
        self.demands: dict[str, Demand] = {}
        #: The events that a domino effect follows, each by its bow-tie and its id.
        self.followed: frozenset[tuple[str, str]] = frozenset()
        #: In a joined model: each item of another study by its label and id, with its id at home.
        self.homes: Mapping[tuple[str, str], tuple[StudyView, str]] = {}

    @functools.cached_property
    def bowties(self) -> Mapping[str, BowtieView]:
        return MappingProxyType({bowtie.id: BowtieView(self, bowtie) for bowtie in self._drawn})


class BowtieView(BowtieIndex):
    """One bow-tie. `events` lists every event after its causes."""

    study: StudyView

    def __init__(self, study: StudyView, bowtie: Bowtie) -> None:
        super().__init__(study, bowtie)
        self._joined: BowtieView | None = None
        #: In a joined model: where each event of an earlier bow-tie is drawn.
        self.earlier: Mapping[str, OutcomeId] = {}
        #: Each outcome's paths in the joined model, once it is evaluated.
        self.whole_paths: dict[str, tuple[Path, ...]] = {}

    @property
    def joined(self) -> BowtieView:
        """The same with all that lies behind its domino effects drawn in. Methods are given this."""
        return self._joined or self

    @joined.setter
    def joined(self, whole: BowtieView) -> None:
        self._joined = None if whole is self else whole

    @property
    def entries(self) -> list[str]:
        """The causes that are followed back into other bow-ties."""
        whole = self.joined.events
        return [name for name, own in self.events.items() if whole[name].causes and not own.causes]

    def supposing(self, premises: Premises, study: StudyView | None = None) -> BowtieView:
        """The same on other premises, or with its study in another state."""
        other = copy.copy(self)
        vars(other).pop("reach", None)
        other.premises, other.study = premises, study or self.study
        return other

    def untested(self) -> BowtieView:
        """The same, were the tests of its equipment to show nothing against it."""
        study = self.study
        flawless = dict.fromkeys([*study.elements, *study.barriers], 12)
        return self.supposing(self.premises, study.supposing({}, flawless))

    def up_to(self, event: str, failed: frozenset[str]) -> BowtieView:
        """An event and what leads to it, with some things taken out for every cause."""
        other = self.supposing(self.premises._replace(failed=self.premises.failed | failed))
        if other.premises.lasting is None and holding_times(self):
            other.premises = other.premises._replace(lasting=lasting(self, self.events))
        behind = self.behind([event])
        other.events = {name: own for name, own in self.events.items() if name in behind}
        return other

    def parts(self) -> list[BowtieView]:
        """Its pieces that no link joins, each as a bow-tie."""
        groups = connected((link.event, event.id) for link, event in self.links())
        events: dict[frozenset[str], dict[str, Event]] = {}
        for name, event in self.events.items():
            events.setdefault(groups.get(name, frozenset([name])), {})[name] = event
        found, outcomes = [], set(self.outcomes)
        for own in events.values():
            found.append(other := self.supposing(self.premises))
            other.events, other.outcomes = own, tuple(name for name in own if name in outcomes)
        return found

    def _find_unknown(self) -> frozenset[str]:
        if self._joined:
            return self._joined.unknown.intersection(self.events)
        return super()._find_unknown()

    @functools.cached_property
    def reach(self) -> Reach:
        if self._joined:
            return self._joined.reach.within(self.events, self.entries)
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
