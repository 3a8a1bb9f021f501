"""A bow-tie's events in causal order, and what each of them is."""

import functools

from ...schema import Bowtie, Ref
from ...schema.fields import UNKNOWN
from ...schema.order import causal_order
from .starting_values import Input
from .study_index import StudyIndex, by_id


class BowtieIndex:
    """`events` lists every event after its causes."""

    def __init__(self, study: StudyIndex, bowtie: Bowtie) -> None:
        self.study, self.id, self.bowtie = study, bowtie.id, bowtie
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

    def cause(self, event: str) -> Input:
        """The value of an event that has no causes."""
        return self.study.inputs.cause(self.id, self.events[event])

    @functools.cached_property
    def unknown(self) -> frozenset[str]:
        """The causes that have no number, and all that follows them."""
        found: set[str] = set()
        for name, event in self.events.items():
            behind = found and any(link.event in found for link in event.causes)
            if behind or (event.frequency == UNKNOWN and self.study.inputs.is_unknown(event)):
                found.add(name)
        return frozenset(found)
