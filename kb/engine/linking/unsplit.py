"""A joined model in which some domino effects have a value of their own, not split by cause.

Each becomes an AND of that value with a copy of its causes, made so frequent that the value is the
rarer. Like any AND of frequencies, it is then one cause that carries all that its inputs do.
"""

from collections.abc import Mapping

from ...schema import Event, Link
from ..views import BowtieView

_AMPLE = 1e60


def unsplit(bowtie: BowtieView, values: Mapping[str, float]) -> BowtieView:
    whole = bowtie.joined
    behind = whole.behind(whole.events[name].causes[0].event for name in values)
    copies = {name: f"{name}\0" for name in sorted(behind) if whole.is_frequency(name)}

    def relinked(event: Event) -> tuple[Link, ...]:
        sources = ((link, copies.get(link.event, link.event)) for link in event.causes)
        return tuple(link.model_copy(update={"event": name}) for link, name in sources)

    events = {event.id: event for event in whole.bowtie.events}
    for name, copy in copies.items():
        event = events[name]
        kept = event.model_dump(include={"defeats", "duration", "gate"})
        frequency = None if event.causes else _AMPLE
        events[copy] = Event.model_construct(
            id=copy, causes=relinked(event), frequency=frequency, **kept
        )
    for name, value in values.items():
        own = events[f"{name}\0"] = Event.model_construct(id=f"{name}\0", frequency=value)
        (link,) = relinked(events[name])
        links = link, link.model_copy(update={"event": own.id})
        events[name] = events[name].model_copy(update={"gate": "and", "causes": links})
    used = _drawn(whole, events).behind(bowtie.events)
    return _drawn(whole, {name: event for name, event in events.items() if name in used})


def _drawn(whole: BowtieView, events: Mapping[str, Event]) -> BowtieView:
    view = BowtieView(
        whole.study, whole.bowtie.model_copy(update={"events": tuple(events.values())})
    )
    view.earlier = whole.earlier
    view.unknown = whole.unknown.intersection(events)
    return view
