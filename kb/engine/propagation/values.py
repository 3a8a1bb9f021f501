"""The value of each event for any set of its causes, worked out on demand and kept."""

import itertools
from collections.abc import Sequence

from .. import scales
from ..credit.causes import MAX_CASES, too_intricate
from ..views import BowtieView
from .arithmetic import Arithmetic, Worked
from .link_factors import Passage, any_of


class Values:
    def __init__(self, method: Arithmetic, bowtie: BowtieView) -> None:
        self.method, self.bowtie, self.reach = method, bowtie, bowtie.reach
        #: The links into each event that carry its causes on.
        self.passages: dict[str, list[Passage]] = {}
        #: The other links into an AND: those that are used up in it.
        self.absorbed: dict[str, list[Passage]] = {}
        self._values: dict[tuple[str, int], float] = {}

    def start(self, event: str, value: float) -> None:
        """Set the value of an event where paths start."""
        self._values[event, self.reach.bit[event]] = value

    def of(self, event: str, causes: int = -1) -> float:
        """The event's value for some of its causes alone; by default, for all of them."""
        wanted = (event, causes & self.reach.reaching[event])
        values, pending = self._values, [wanted]
        while pending:  # A stack, not recursion: a chain may be thousands of events long.
            name, alone = key = pending[-1]
            if alone and key not in values:
                missing = [
                    (way.source, part)
                    for way in self.passages[name]
                    for own, _ in self._sets(way)
                    if (part := own & alone) and (way.source, part) not in values
                ]
                if missing:
                    pending += missing
                    continue
                inputs = [self.through(way, alone) for way in self.passages[name]]
                values[key] = self.any(name, inputs)
                if len(values) > 2 * MAX_CASES:
                    raise too_intricate(self.bowtie)
            pending.pop()
        return values.get(wanted, 0.0)

    def through(self, way: Passage, causes: int = -1) -> float:
        """What one link brings: each group is worked out alone and reduced, then they are ORed."""
        parts = []
        for own, factor in self._sets(way):
            upstream = self._values.get((way.source, part := own & causes)) if own & causes else 0.0
            upstream = self.of(way.source, part) if upstream is None else upstream
            parts.append(scales.times(upstream, factor))
        if len(parts) == 1:
            return parts[0]
        return max([self.any(way.source, parts[: len(way.groups)]), *parts[len(way.groups) :]])

    def _sets(self, way: Passage) -> list[tuple[int, float]]:
        """Each group with its factor; then, where an OR rounds, each with those that are reduced less.

        Four like causes make a higher class only if they are ORed together. Without this, a barrier
        that fails for one of them would part them, and the outcome would come out rarer.
        """
        sets = [(group.causes, group.factor) for group in way.groups]
        if len(sets) > 1 and not self.method.adds_up and self.bowtie.is_frequency(way.source):
            wider = itertools.accumulate(sets, lambda less, own: (less[0] | own[0], own[1]))
            sets += list(wider)[1:]
        return sets

    def either(self, event: str, values: Sequence[float]) -> Worked:
        """The OR of two or more values above 0, in the measure of an event."""
        return self.method.either(values) if self.bowtie.is_frequency(event) else any_of(values)

    def any(self, event: str, values: list[float]) -> float:
        values = [value for value in values if value]
        if len(values) < 2:
            return values[0] if values else 0.0
        return min(self.either(event, values).value, scales.MOST_FREQUENT)
