"""A bow-tie's events in causal order, and what each of them is."""

import functools
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from ...schema import Bowtie, Event, Link, Ref
from ...schema.order import causal_order
from .starting_values import Input
from .study_index import StudyIndex, by_id


class Span(NamedTuple):
    """How long a scenario lasts at most, in seconds, and whether that is stated for all its causes."""

    longest: float = 0.0
    is_stated: bool = False

    def both(self, other: "Span") -> "Span":
        return Span(max(self.longest, other.longest), self.is_stated or other.is_stated)

    def either(self, other: "Span") -> "Span":
        """One cause's duration says nothing of how long another's scenario lasts."""
        return Span(max(self.longest, other.longest), self.is_stated and other.is_stated)


#: How long the scenario lasts beyond a link, by the link's source and target.
Lasting = Mapping[tuple[str, str], Span]


class Premises(NamedTuple):
    """What a bow-tie is worked out on, beside what its study says."""

    #: None takes all that follows each link.
    lasting: Lasting | None = None
    #: What every cause defeats, beside its own.
    failed: frozenset[str] = frozenset()
    #: The causes that are taken to defeat nothing.
    harmless: frozenset[str] = frozenset()
    #: The causes whose values are results already, which a method that adds up must not round down.
    worked_out: frozenset[str] = frozenset()
    #: For a bound that no repair can pass: barriers spend what they would in this study, and get
    #: no more than their NCs.
    as_new: StudyIndex | None = None
    #: For a method that may draw a tested part below its estimate: in the Boolean model, a barrier
    #: is topped up from what its parts would give untested.
    tops_up_untested: bool = False
    #: The causes that are taken at the low end of their experience.
    lowered: frozenset[str] = frozenset()


def combines(event: Event) -> bool:
    """True if its inputs are taken together, and do not each lead to it alone."""
    return event.gate != "or" and (len(event.causes) > 1 or event.gate == "not")


class BowtieIndex:
    """`events` lists every event after its causes."""

    def __init__(self, study: StudyIndex, bowtie: Bowtie) -> None:
        self.study, self.id, self.bowtie = study, bowtie.id, bowtie
        self.premises = Premises()
        #: Call it with an event's id, for what a message should call that event.
        self.named = study.names.events[bowtie.id]
        events = {event.id: event for event in sorted(bowtie.events, key=lambda event: event.id)}
        causes = {name: sorted({link.event for link in e.causes}) for name, e in events.items()}
        self.events = by_id(events[name] for name in causal_order(causes)[0])
        leading = {cause for names in causes.values() for cause in names}
        self.outcomes = tuple(
            e.id for e in bowtie.events if e.severity or e.exposed or e.id not in leading
        )
        self._frequencies: set[str] = set()
        for name, event in self.events.items():
            if event.causes:
                is_frequency = not self._frequencies.isdisjoint(causes[name])
            else:
                is_frequency = study.inputs.is_frequency(event)
            if is_frequency:
                self._frequencies.add(name)
        self._causes: dict[str, Input] = {}

    @property
    def title(self) -> str:
        """What a message should call the bow-tie."""
        return self.study.names.bowtie(self.id)

    def placed(self, event: str) -> str:
        """What a message should call an event, with its bow-tie."""
        return self.study.names.placed(self.ref(event))

    def ref(self, event: str) -> Ref:
        return Ref("Event", event, self.id)

    def is_frequency(self, event: str) -> bool:
        """True if the event has a frequency, and False if it has a probability."""
        return event in self._frequencies

    def links(self) -> Iterator[tuple[Link, Event]]:
        """Each link, with the event that it leads to."""
        return ((link, event) for event in self.events.values() for link in event.causes)

    def behind(self, events: Iterable[str]) -> set[str]:
        """These events, and all that leads to them."""
        found = set(events)
        pending = list(found)
        while pending:
            new = {link.event for link in self.events[pending.pop()].causes} - found
            found |= new
            pending += new
        return found

    def cause(self, event: str) -> Input:
        """The value of an event that has no causes."""
        own = self.events[event]
        if event in self.premises.lowered:
            return self.least(event)
        if event not in self._causes or own.outcome_of:
            guards = own.law is not None and event in self._guarding
            self._causes[event] = self.study.inputs.cause(self.id, own, guards)
        return self._causes[event]

    def least(self, event: str) -> Input:
        """The lowest probability that a cause's statement and its experience allow."""
        return self.study.inputs.least(self.events[event], self.stated(event))

    def stated(self, event: str) -> Input | None:
        """The same, apart from experience. None if the study gives it no value of its own."""
        return self.study.inputs.stated(self.id, self.events[event], event in self._guarding)

    def defeated_by(self, event: Event) -> frozenset[str]:
        if not event.defeats or event.id in self.premises.harmless:
            return frozenset()
        return self.study.taken_out(event.defeats)

    @functools.cached_property
    def _guarding(self) -> set[str]:
        return self.behind(self._frequencies)

    @functools.cached_property
    def unknown(self) -> frozenset[str]:
        """The causes that have no number, and all that follows them."""
        return self._find_unknown()

    def _find_unknown(self) -> frozenset[str]:
        found: set[str] = set()
        for name, event in self.events.items():
            behind = found and any(link.event in found for link in event.causes)
            if behind or (not event.causes and self.study.inputs.is_unknown(event)):
                found.add(name)
        return frozenset(found)
