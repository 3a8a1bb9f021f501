"""A study whose barriers can be rated. The rules come from plugins; the ratings are kept."""

import datetime
from collections.abc import Mapping
from typing import Any, Protocol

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
        self._ratings: dict[tuple[str, Situation], Rating] = {}

    def rating(self, barrier: str, failed: frozenset[str] = frozenset()) -> Rating:
        """A barrier's own NC, leaving aside the times of any link."""
        return self.rating_on_link(self.barriers[barrier], failed, None, 0.0, None)

    def rating_on_link(
        self,
        barrier: Barrier,
        failed: frozenset[str],
        time_available: float | None,
        waited: float,
        scenario_duration: float | None,
    ) -> Rating:
        situation = Situation(
            failed and failed & self.footprint(barrier.id),
            barrier.demand == "high" or barrier.id in self.high_demand,
            time_available,
            waited,
            scenario_duration if barrier.holding_time else None,
        )
        if (known := self._ratings.get((barrier.id, situation))) is not None:
            return known
        if not isinstance(rating := self._rate(barrier, self, situation), Rating):
            raise PluginError(t("no plugin gave a Rating for barrier {id!r}", id=barrier.id))
        self._ratings[barrier.id, situation] = rating
        return rating

    def family(self, barrier: Barrier) -> BarrierFamily:
        if (family := self.families.get((barrier.kind, self.bis))) is None:
            raise PluginError(
                t("no plugin credits {kind} barriers; reinstall bowtie-kb", kind=term(barrier.kind))
            )
        return family
