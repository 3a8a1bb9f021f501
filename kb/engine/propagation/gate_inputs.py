"""What each input brings to a gate that takes them together.

What a cause defeats is defeated on every input of the gate that it enters, so an input may have to be
worked out again with that taken out.
"""

import functools
from collections.abc import Callable

from ...schema import Event
from ..credit.causes import Crossing
from .link_factors import Passage, passage_of
from .values import Values

#: Gives the values of all that leads to a gate, with some things taken out for every cause.
Rework = Callable[[str, frozenset[str]], Values]


class GateInput:
    def __init__(self, values: Values, gate: Event, position: int, rework: Rework) -> None:
        self._values, self._gate, self._position, self._rework = values, gate.id, position, rework
        self.way = self._way_in(values)
        self.source, self.leans_on = self.way.source, self.way.crossing.leans_on
        self.is_frequency = values.bowtie.is_frequency(self.source)
        #: All that any of its causes defeats.
        self.defeats = frozenset[str]().union(*(p.failed for p in values.reach.pasts[self.source]))

    @property
    def crossing(self) -> Crossing:
        return self.way.crossing

    def _way_in(self, values: Values) -> Passage:
        crossing = values.reach.crossings[self._gate][self._position]
        return passage_of(crossing, values.method, values.bowtie)

    @functools.cached_property
    def _stakes(self) -> frozenset[str]:
        bowtie = self._values.bowtie
        links = [
            link for name in bowtie.behind([self.source]) for link in bowtie.events[name].causes
        ]
        barriers = {name for link in (*links, self.crossing.link) for name in link.barriers}
        return frozenset[str]().union(*map(bowtie.study.footprint, barriers))

    def exposed_to(self, failed: frozenset[str]) -> frozenset[str]:
        """Those of some failed things that its barriers rest on."""
        failed -= self._values.bowtie.premises.failed
        return failed and failed & self._stakes

    def value(self, failed: frozenset[str] = frozenset(), cause: str | None = None) -> float:
        """What it brings with some things taken out, for one cause or for them all."""
        own = self._values.through(self.way, self._values.reach.bit[cause] if cause else -1)
        if not (failed := self.exposed_to(failed)):
            return own
        again = self._rework(self._gate, failed)
        return max(own, again.through(self._way_in(again), again.reach.bit[cause] if cause else -1))
