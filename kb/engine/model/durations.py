"""How long a scenario lasts beyond each link, which a barrier with a holding time must outlast."""

from collections.abc import Collection

from ...schema import Event, seconds
from .bowtie_index import BowtieIndex, Lasting, combines


def duration_of(event: Event) -> float:
    """In seconds; 0 if it states none."""
    return seconds(event.duration) if event.duration else 0.0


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
    before: dict[str, float] = {}
    for name, event in bowtie.events.items():
        before[name] = max([duration_of(event), *(before[link.event] for link in event.causes)])
    after: dict[str, float] = {}
    found: dict[tuple[str, str], float] = {}
    for event in reversed([own for own in bowtie.events.values() if own.id in among]):
        beyond = max(duration_of(event), after.get(event.id, 0.0))
        sources = {link.event for link in event.causes}
        for source in sources:
            joining = [before[other] for other in sources - {source}] if combines(event) else []
            found[source, event.id] = longest = max([beyond, *joining])
            after[source] = max(after.get(source, 0.0), longest)
    return found
