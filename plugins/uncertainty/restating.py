"""The exact result, with one value of a spread put in each event's place."""

import dataclasses
from collections.abc import Callable
from typing import TypeVar

from kb.plugin import BowtieView, Options, scales, t
from kb.schema import BowtieResult, EventResult, Finding, Step

from ..exact.solution import Solution
from .spreads import negated_behind

_Spread = TypeVar("_Spread")


def for_each_event(
    bowtie: BowtieView, whole: _Spread, set_aside: set[str], make: Callable[[list[str]], _Spread]
) -> dict[str, _Spread]:
    """A condition's spread is set aside only for the events that need it not to hold."""
    groups: dict[frozenset[str], list[str]] = {}
    for name in bowtie.events if set_aside else ():
        if (own := set_aside & negated_behind(bowtie, [name])) != set_aside:
            groups.setdefault(frozenset(own), []).append(name)
    found = dict.fromkeys(bowtie.events, whole)
    for names in groups.values():
        found |= dict.fromkeys(names, make(names))
    return found


def restated(
    bowtie: BowtieView,
    options: Options,
    findings: list[Finding],
    value_of: Callable[[str], tuple[float, dict[str, object], Step]],
) -> BowtieResult:
    """The exact result, with each event's value replaced. Its paths keep their shares."""
    result = Solution(bowtie).result(options)
    result.findings += findings
    for name, event in result.events.items():
        value, details, step = value_of(name)
        if name in bowtie.outcomes and name not in bowtie.unknown:
            event.details = details
        event.steps += (step,) if options.trace else ()
        _restate(event, value)
        if name not in bowtie.outcomes:
            event.stays_in_e = None
    return result


def _restate(event: EventResult, value: float) -> None:
    if event.frequency is None:
        event.probability = min(value, 1.0)
        return
    stays = bool(event.stays_in_e) and value <= event.frequency
    event.stays_in_e = stays if value and scales.frequency_class(value) >= 5 else None
    event.frequency = min(value, scales.MOST_FREQUENT)
    event.notation = t("{value:.3g}", value=value)
    event.paths = tuple(
        dataclasses.replace(p, frequency=p.share * value) for p in event.paths if value
    )
