"""Each outcome's leading paths, ranked without listing them all.

Along one route every method multiplies the cause's value by a factor for each link. So the best
few paths to an event extend the best few to its causes, and the sum over all paths is carried on
in the same way.
"""

from __future__ import annotations

import dataclasses
import math
from typing import NamedTuple

from ...schema import EventResult, Path
from .. import scales
from ..credit.ratings import Protection, credit_of
from .link_factors import Group, Passage, Rule
from .values import Values


class _Trail(NamedTuple):
    frequency: float
    cause: str
    event: str
    group: Group | None = None
    before: _Trail | None = None


class _Arrivals(NamedTuple):
    #: One more than is kept, to know if there are others.
    best: list[_Trail]
    #: The summed frequency of all paths, by how much the failure of their best barrier raises it.
    by_loss: dict[float, float]


class Paths:
    def __init__(self, values: Values, kept: int) -> None:
        self._values, self._kept = values, kept
        self._losses: dict[int, float] = {}
        self._worst_losses: dict[str, float] = {}
        self._with_losses = False

    def fill_in(self, results: dict[str, EventResult]) -> None:
        outcomes = [name for name in self._values.bowtie.outcomes if results[name].frequency]
        in_class_e = {name for name in outcomes if (results[name].frequency_class or 0) >= 5}
        self._with_losses = bool(in_class_e)
        by_class = [self._arrivals(causes) for causes in self._classes()] if outcomes else []
        for name in outcomes:
            arrivals = [arrived[name] for arrived in by_class if name in arrived]
            sums = [pair for arrival in arrivals for pair in arrival.by_loss.items()]
            total = math.fsum(frequency for _, frequency in sums)
            best = self._leading([trail for arrival in arrivals for trail in arrival.best])
            result = results[name]
            result.paths = tuple(self._path(trail, total) for trail in best[: self._kept])
            result.more_paths = len(best) > self._kept
            if name in in_class_e:
                weakened = sum(sorted(scales.times(loss, frequency) for loss, frequency in sums))
                weakened = scales.times(weakened, max(1.0, (result.frequency or 0.0) / total))
                result.stays_in_e = scales.frequency_class(weakened) >= 5 and not self._excludes(
                    name
                )

    def _excludes(self, outcome: str) -> bool:
        """True if it rests on an infallible barrier, whose path has no value to fail it in."""
        values = self._values
        if not any(own.infallible for own in values.bowtie.study.barriers.values()):
            return False
        crossings = (
            c for n in values.bowtie.behind([outcome]) for c in values.reach.crossings.get(n, ())
        )
        stops = (case.protection.stopped_by for own in crossings for case in own.cases)
        return any(stop and stop.rating.infallible for stop in stops)

    def _classes(self) -> list[int]:
        """Sets of causes within which no link tells one cause from another."""
        classes = [(1 << len(self._values.reach.causes)) - 1]
        for ways in self._values.passages.values():
            for way in ways:
                for group in way.groups[1:]:
                    halves = (
                        half for c in classes for half in (c & group.causes, c & ~group.causes)
                    )
                    classes = [half for half in halves if half]
        return classes

    def _leading(self, trails: list[_Trail]) -> list[_Trail]:
        trails.sort(key=lambda trail: (-trail.frequency, trail.cause))
        return trails[: self._kept + 1]

    def _arrivals(self, causes: int) -> dict[str, _Arrivals]:
        values = self._values
        arrived: dict[str, _Arrivals] = {}
        for name in values.bowtie.events:
            if not values.reach.reaching[name] & causes or not values.bowtie.is_frequency(name):
                continue
            absorbed_loss = self._absorbed_loss(name)
            if name in values.reach.bit:
                if value := values.of(name):
                    arrived[name] = _Arrivals([_Trail(value, name, name)], {absorbed_loss: value})
                continue
            best, by_loss = [], dict[float, float]()
            for way in values.passages[name]:
                for group in way.groups:
                    if group.causes & causes and group.factor and way.source in arrived:
                        before = arrived[way.source]
                        best += [
                            _Trail(scales.times(t.frequency, group.factor), t.cause, name, group, t)
                            for t in before.best
                        ]
                        here = max(self._loss(way, group), absorbed_loss)
                        for loss, frequency in before.by_loss.items():
                            key, passed = max(loss, here), scales.times(frequency, group.factor)
                            by_loss[key] = min(by_loss.get(key, 0.0) + passed, scales.MOST_FREQUENT)
            if best:
                arrived[name] = _Arrivals(self._leading(best), by_loss)
        return arrived

    def _path(self, end: _Trail, total: float) -> Path:
        bit = self._values.reach.bit[end.cause]
        trails: list[_Trail] = []
        trail: _Trail | None = end
        while trail:
            trails.append(trail)
            trail = trail.before
        levels: dict[str, int] = {}
        for trail in reversed(trails):
            for causes, protection in trail.group.cases if trail.group else ():
                if causes & bit and protection.members:
                    own = {member.barrier.id: member.level for member in protection.members}
                    for name in protection.link.barriers:
                        levels[name] = levels.get(name, 0) + own[name]
        events = tuple([trail.event for trail in reversed(trails)])
        share = min(end.frequency / total, 1.0)
        return Path(
            end.cause,
            end.event,
            end.frequency,
            share,
            events,
            tuple(levels),
            tuple(levels.values()),
        )

    def _loss(self, way: Passage, group: Group) -> float:
        """By how much the failure of one barrier can raise what passes a link."""
        if not self._with_losses or not group.barriers.value:
            return 1.0
        if id(group) not in self._losses:
            worst = max(_weakest(case.protection, way.rule) for case in group.cases)
            self._losses[id(group)] = max(1.0, float(f"{worst / group.barriers.value:.6g}"))
        return self._losses[id(group)]

    def _absorbed_loss(self, event: str) -> float:
        """An AND hides the barriers before it from its paths; the worst of them all stands in."""
        values = self._values
        if not self._with_losses or event not in values.absorbed:
            return 1.0
        if not self._worst_losses:
            for name in values.bowtie.events:
                ways = values.passages.get(name, []) + values.absorbed.get(name, [])
                self._worst_losses[name] = self._worst_loss(ways)
        return self._worst_loss(values.absorbed[event])

    def _worst_loss(self, ways: list[Passage]) -> float:
        losses = [self._loss(way, group) for way in ways for group in way.groups]
        return max(losses + [self._worst_losses[way.source] for way in ways], default=1.0)


def _weakest(protection: Protection, rule: Rule) -> float:
    """The highest factor that a link gives with one of its barriers failed."""
    variants = [
        dataclasses.replace(protection, weak=tuple(m for m in protection.weak if m is not failed))
        for failed in protection.weak
    ]
    for position, credit in enumerate(protection.credits):
        others = protection.credits[:position] + protection.credits[position + 1 :]
        for failed in credit.members:
            members = [member for member in credit.members if member is not failed]
            left = credit_of(credit.family, members, protection.link)
            credits = (*others, left) if left.nc else others
            variants.append(dataclasses.replace(protection, credits=credits))
    return max((rule(variant).value for variant in variants), default=0.0)
