"""A study whose barriers can be rated. The rules come from plugins; the ratings are kept."""

import copy
import datetime
from collections.abc import Collection, Hashable, Mapping
from typing import Any, Protocol, Self

from ...schema import Barrier, Study
from ...text.errors import PluginError
from ...text.messages import t, term
from ..experience.evidence import Statistics
from ..experience.pools import Estimator, Pool, Review
from ..model.fleet_facts import Facts
from ..model.study_index import StudyIndex
from .ratings import BarrierFamily, Rating, Situation


class Rules(Statistics, Protocol):
    """What the engine must be handed to rate and credit barriers."""

    @property
    def families(self) -> Mapping[tuple[str, str], BarrierFamily]:
        """By barrier kind and `bis` setting."""

    def rate(self, barrier: Barrier, study: Any, situation: Situation) -> object: ...


class NoRules:
    """With these, a study's items and stated values can be read, and nothing can be rated."""

    families: Mapping[tuple[str, str], BarrierFamily] = {}

    def rate(self, barrier: Barrier, study: Any, situation: Situation) -> None:
        return None

    def estimator(self, name: str) -> Estimator:
        raise PluginError(t("no plugin gives the estimator {name!r}; use `view_of`", name=name))

    def review(self, pool: Pool) -> Review:
        return Review()


class RatedStudy(StudyIndex):
    def __init__(
        self,
        study: Study,
        facts: Facts,
        bis: str,
        today: datetime.date,
        high_demand: frozenset[str],
        rules: Rules,
    ) -> None:
        super().__init__(study, facts, today, rules)
        self.bis, self.families, self._rate = bis, rules.families, rules.rate
        #: The barriers whose calculated demand is high.
        self.high_demand = high_demand
        self._ratings: dict[Hashable, Rating] = {}
        #: In a supposed state: what is supposed of each item. All such states share their ratings.
        self._keys: Mapping[str, tuple[tuple[str, Any], ...]] | None = None
        self._tested_ncs: Mapping[str, int] = {}
        #: The barriers that are supposed to act in time, and to hold for long enough.
        self.timely: frozenset[str] = frozenset()
        self._supposed_ratings: dict[Hashable, Rating] = {}

    def rating(self, barrier: str, failed: frozenset[str] = frozenset()) -> Rating:
        """A barrier's own NC, leaving aside the times of any link."""
        return self.rating_on_link(self.barriers[barrier], failed, None, 0.0, 0.0)

    def rating_on_link(
        self,
        barrier: Barrier,
        failed: frozenset[str],
        time_available: float | None,
        waited: float,
        scenario_duration: float | None,
    ) -> Rating:
        if barrier.id in self.timely:
            time_available, waited, scenario_duration = None, 0.0, 0.0
        situation = Situation(
            failed and failed & self.footprint(barrier.id),
            barrier.demand == "high" or barrier.id in self.high_demand,
            time_available,
            waited,
            scenario_duration if barrier.holding_time else None,
        )
        key, ratings = (barrier.id, situation, self._supposed_of(barrier.id)), self._ratings
        if (known := ratings.get(key)) is not None:
            return known
        if self._keys is not None:  # Kept apart, as they record no experience.
            ratings = self._supposed_ratings
            if (known := ratings.get(key)) is not None:
                return known
        if not isinstance(rating := self._rate(barrier, self, situation), Rating):
            raise PluginError(t("no plugin gave a Rating for barrier {id!r}", id=barrier.id))
        ratings[key] = rating
        return rating

    def _supposed_of(self, barrier: str) -> Hashable:
        if self._keys is None:
            return ()
        return tuple(
            (name, self._keys.get(name), self._tested_ncs.get(name))
            for name in self.footprint(barrier)
            if name in self._keys or name in self._tested_ncs
        )

    def supposing(
        self,
        keys: Mapping[str, Mapping[str, Any]],
        tested_ncs: Mapping[str, int],
        low_demand: Collection[str] = (),
        timely: Collection[str] = (),
    ) -> Self:
        """The same, were some items to have other keys, test results, demand or times."""
        other = copy.copy(self)
        barriers, elements = dict(self.barriers), dict(self.elements)
        for name, update in keys.items():
            if name in barriers:
                barriers[name] = barriers[name].model_copy(update=update)
            else:
                elements[name] = elements[name].model_copy(update=update)
        other.barriers, other.elements, other._tested_ncs = barriers, elements, tested_ncs
        before = self._keys or {}
        added = {name: (*before.get(name, ()), *own.items()) for name, own in keys.items()}
        other._keys = {**before, **added}
        other.high_demand = self.high_demand.difference(low_demand)
        other.timely = self.timely.union(timely)
        other.inputs = self.inputs.supposing(tested_ncs)
        return other

    def bis_of(self, barrier: Barrier) -> str:
        return self.bis

    def path_credit(self, barrier: Barrier) -> list[Hashable]:
        """The credit that it shares along a whole path, if it has one."""
        family = self.family(barrier)
        return [(family, family.group(barrier))] if family.holds_along_path(barrier) else []

    def family(self, barrier: Barrier) -> BarrierFamily:
        if (family := self.families.get((barrier.kind, self.bis_of(barrier)))) is None:
            raise PluginError(
                t("no plugin credits {kind} barriers; reinstall bowtie-kb", kind=term(barrier.kind))
            )
        return family
