"""Which barriers are in high demand (Omega 10, 4.5.4.1)."""

import math
from collections.abc import Mapping

from ...schema import BowtieResult, years
from .. import scales
from ..views import BowtieView, StudyView


def high_demand(study: StudyView, results: Mapping[str, BowtieResult]) -> frozenset[str]:
    """The barriers called on more than once a year, over all the study's bow-ties.

    Up to three times still counts as low if tests are at least as frequent as demands and an
    independent barrier lies downstream.
    """
    calls: dict[str, dict[tuple[str, str], float]] = {}
    for name, result in results.items():
        bowtie = study.bowties[name]
        for event in bowtie.events.values():
            for link in event.causes:
                for barrier in link.barriers + link.working:
                    frequency = _frequency(bowtie, result, link.event)
                    calls.setdefault(barrier, {})[name, link.event] = frequency
    high = set()
    for barrier, sources in calls.items():
        demand = math.fsum(sources.values())
        if demand and scales.log10(demand) > 0:
            interval = study.barriers[barrier].test_interval
            tested_enough = interval is not None and scales.log10(years(interval) * demand) <= 0
            bowties = [study.bowties[name] for name in {name for name, _ in sources}]
            if demand > 3 or not tested_enough or not all(_backed(b, barrier) for b in bowties):
                high.add(barrier)
    return frozenset(high)


def _frequency(bowtie: BowtieView, result: BowtieResult, name: str) -> float:
    """A cause's own value is used where there is one: a class would round it."""
    event = bowtie.events[name]
    if not event.causes and bowtie.is_frequency(name):
        return bowtie.cause(name).value
    return result.events[name].frequency or 0.0


def _backed(bowtie: BowtieView, barrier: str) -> bool:
    """Every route from the barrier's failure to an outcome meets an independent barrier."""
    study = bowtie.study
    own = study.footprint(barrier)
    exposed: set[str] = set()
    for event in bowtie.events.values():
        for link in event.causes:
            if barrier in link.barriers or (
                link.event in exposed
                and not any(
                    own.isdisjoint(study.footprint(other)) and study.rating(other).nc
                    for other in link.barriers + link.working
                )
            ):
                exposed.add(event.id)
    return exposed.isdisjoint(bowtie.outcomes)
