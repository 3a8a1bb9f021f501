"""How long a scenario lasts beyond each link, which a barrier with a holding time must outlast."""

import functools
from collections.abc import Collection

from ...schema import Event, seconds
from .bowtie_index import BowtieIndex, Lasting, Span, combines


def duration_of(event: Event) -> Span:
    return Span(seconds(event.duration), True) if event.duration else Span()


def holding_times(bowtie: BowtieIndex) -> dict[tuple[str, str], list[float]]:
    """Those of each link's barriers, by its source and target."""
    found: dict[tuple[str, str], list[float]] = {}
    for link, target in bowtie.links():
        for name in link.barriers + link.working:
            if time := bowtie.study.barriers[name].holding_time:
                found.setdefault((link.event, target.id), []).append(seconds(time))
    return found


def lasting(bowtie: BowtieIndex, among: Collection[str]) -> Lasting:
    """The longest of these events that follows each link, or that joins its path at a gate."""
    before: dict[str, Span] = {}
    for name, event in bowtie.events.items():
        inputs = [before[link.event] for link in event.causes] or [Span()]
        merge = Span.both if event.gate == "and" else Span.either
        before[name] = duration_of(event).both(functools.reduce(merge, inputs))
    after: dict[str, Span] = {}
    found: dict[tuple[str, str], Span] = {}
    for event in reversed([own for own in bowtie.events.values() if own.id in among]):
        beyond = duration_of(event).both(after.get(event.id, Span()))
        sources = {link.event for link in event.causes}
        for source in sources:
            joining = [before[other] for other in sources - {source}] if combines(event) else []
            found[source, event.id] = longest = functools.reduce(Span.both, joining, beyond)
            after[source] = longest.both(after.get(source, Span()))
    return found
