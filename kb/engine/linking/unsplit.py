"""A joined model in which some domino effects have a value of their own, not split by cause.

Each becomes an AND of that value with a copy of its causes, made so frequent that the value is the
rarer. Like any AND of frequencies, it is then one cause that carries all that its inputs do.
"""

import dataclasses
from collections.abc import Collection, Iterable, Mapping

from ...schema import Event, Link, Path
from ..views import BowtieView

_AMPLE = 1e60
#: After an event's id: its copy, its own value, and a cause for what its own causes do not explain.
_COPY, _VALUE, _OTHER = "\0", "\1", "\2"
#: Likewise: the AND of the first two, the trace that its causes leave, and what makes that faint.
_BOTH, _TRACE, _FAINT = "\3", "\4", "\5"


def cut_off(bowtie: BowtieView, entries: Collection[str]) -> BowtieView:
    """The bow-tie alone, with each domino effect as a plain cause."""
    alone = BowtieView(bowtie.study, bowtie.bowtie)
    alone.premises = alone.premises._replace(worked_out=frozenset(entries))
    return alone


def unsplit(bowtie: BowtieView, values: Mapping[str, float]) -> BowtieView:
    whole = bowtie.joined
    events = {event.id: event for event in whole.bowtie.events}

    def add(name: str, **keys: object) -> None:
        events[name] = Event.model_construct(None, id=name, **keys)

    def from_(link: Link, source: str) -> Link:
        return link.model_copy(update={"event": source})

    for name in sorted(filter(whole.is_frequency, whole.behind(values))):
        event = whole.events[name]
        links = [
            from_(own, own.event + _COPY * whole.is_frequency(own.event)) for own in event.causes
        ]
        if links and event.outcome_of:
            add(name + _OTHER, frequency=_AMPLE)
            links.append(from_(links[0], name + _OTHER))
        kept = event.model_dump(include={"defeats", "duration", "gate"})
        add(name + _COPY, causes=tuple(links), frequency=None if links else _AMPLE, **kept)
    elsewhere = whole.behind(name for name in bowtie.entries if name not in values)
    for name, value in values.items():
        add(name + _VALUE, frequency=value)
        link = events[name].causes[0]
        add(
            name + _BOTH, gate="and", causes=(from_(link, name + _COPY), from_(link, name + _VALUE))
        )
        inputs = [from_(link, name + _BOTH)]
        if not elsewhere.isdisjoint(whole.behind([name])):  # Such a cause has taken this route too.
            add(name + _FAINT, probability=1 / _AMPLE)
            add(name + _TRACE, gate="and", causes=(link, from_(link, name + _FAINT)))
            inputs.append(from_(link, name + _TRACE))
        events[name] = events[name].model_copy(update={"causes": tuple(inputs)})
    used = _drawn(whole, events).behind(bowtie.events)
    view = _drawn(whole, {name: event for name, event in events.items() if name in used})
    view.premises = view.premises._replace(worked_out=frozenset(name + _VALUE for name in values))
    return view


def own_paths(bowtie: BowtieView, paths: Iterable[Path]) -> tuple[Path, ...]:
    """Those of an unsplit model's paths that lie in the bow-tie itself."""
    named = ((path, tuple(own.rstrip(_VALUE + _BOTH) for own in path.events)) for path in paths)
    return tuple(
        dataclasses.replace(path, cause=events[0], events=tuple(dict.fromkeys(events)))
        for path, events in named
        if events[0] in bowtie.events
    )


def _drawn(whole: BowtieView, events: Mapping[str, Event]) -> BowtieView:
    view = BowtieView(
        whole.study, whole.bowtie.model_copy(update={"events": tuple(events.values())})
    )
    view.earlier = whole.earlier
    view.unknown = whole.unknown.intersection(events)
    return view
