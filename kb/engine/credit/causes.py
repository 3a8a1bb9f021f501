"""Which causes reach each link of a bow-tie, and what protects against each of them there.

A set of causes is an integer with one bit for each. Causes that carry the same past are handled
together, so the work does not grow with the number of routes.
"""

import copy
import functools
from collections.abc import Collection
from typing import NamedTuple, Self

from ...schema import Event, Link, Ref
from ...text.errors import KbError
from ...text.lists import in_words
from ...text.messages import t
from ..model.bowtie_index import BowtieIndex, combines
from .infallible import reopened
from .link_credit import Protector
from .past import Past, bits
from .rated_study import RatedStudy
from .ratings import Protection

MAX_CASES = 300_000


class Case(NamedTuple):
    causes: int
    protection: Protection


class Crossing(NamedTuple):
    """A link, with its protection for each set of causes."""

    link: Link
    cases: list[Case]
    #: Into an AND gate only: what the barriers on the way to it depend on.
    leans_on: frozenset[Ref] = frozenset()


def too_intricate(bowtie: BowtieIndex) -> KbError:
    return KbError(
        t(
            "bow-tie {bowtie} needs more than {most:,} separate cases, because its barriers "
            "differ from cause to cause; split it into smaller bow-ties",
            bowtie=bowtie.title,
            most=MAX_CASES,
        )
    )


class Reach:
    def __init__(self, bowtie: BowtieIndex, study: RatedStudy) -> None:
        self._bowtie = bowtie
        self._protector = Protector(bowtie, study)
        self._cases = 0
        self._reopening, self._reopened = reopened(bowtie)
        #: The causes that reach each event, by what they carry.
        self.pasts: dict[str, dict[Past, int]] = {}
        #: The events where paths start: those with no causes, and ANDs of like inputs.
        self.causes: list[str] = []
        self.bit: dict[str, int] = {}
        self.reaching: dict[str, int] = {}
        self.crossings: dict[str, list[Crossing]] = {}
        #: In a part of a joined model: the events that stand for the causes behind them.
        self._entries: dict[str, int] = {}
        for event in bowtie.events.values():
            pasts = self._visit(event)
            if event.causes and event.defeats:  # A domino effect's own.
                pasts = _merged([(own.both(self._own(event)), by) for own, by in pasts.items()])
            self.pasts[event.id], self.reaching[event.id] = pasts, sum(pasts.values())

    def within(self, events: Collection[str], entries: Collection[str]) -> Self:
        """The same for some of the events, where `entries` stand for all that is behind them."""
        part = copy.copy(self)
        part.crossings = {
            name: own
            for name, own in self.crossings.items()
            if name in events and name not in entries
        }
        part._entries = {name: self.reaching[name] for name in entries}
        part.bit = {name: own for name, own in self.bit.items() if name in events} | part._entries
        return part

    def names(self, causes: int) -> tuple[str, ...]:
        found = [name for name in (self.causes[bit] for bit in bits(causes)) if name in self.bit]
        return tuple(sorted(found + [name for name, own in self._entries.items() if own & causes]))

    def in_words(self, causes: int) -> str:
        return in_words(self._bowtie.named.each(self.names(causes)))

    def _own(self, event: Event) -> Past:
        """A cause that is supposed harmless still stops the links that need what it defeats."""
        bowtie = self._bowtie
        surely = bowtie.study.taken_out(event.defeats)
        return Past(bowtie.defeated_by(event) | bowtie.premises.failed, surely)

    def _start(self, event: Event, past: Past) -> dict[Past, int]:
        self.bit[event.id] = 1 << len(self.causes)
        self.causes.append(event.id)
        return {past: self.bit[event.id]}

    def _visit(self, event: Event) -> dict[Past, int]:
        if not event.causes:
            return self._start(event, self._own(event))
        links = sorted(event.causes, key=_link_order) if len(event.causes) > 1 else event.causes
        crossed = [self._cross(link, event) for link in links]
        self.crossings[event.id] = [crossing for crossing, _ in crossed]
        if not combines(event):
            return _merged([pair for _, pasts in crossed for pair in pasts])
        return self._combine(event, crossed)

    def _combine(
        self, event: Event, crossed: list[tuple[Crossing, list[tuple[Past, int]]]]
    ) -> dict[Past, int]:
        together, alike, is_frequency = Past(), [], self._bowtie.is_frequency
        ledger = self._protector.ledger
        leaned_on = ledger.touched if self._bowtie.premises.as_new else ledger.leaned_on
        for position, (crossing, pasts) in enumerate(crossed):
            own = functools.reduce(Past.either, [past for past, _ in pasts] or [Past()])
            for past, _ in pasts:
                own = own._replace(maybe=own.maybe | own.met & ~past.met)
            if event.gate != "and":  # Such a gate can pass without this input.
                own = own._replace(surely=frozenset())
            leans_on = frozenset(leaned_on(own.met))
            self.crossings[event.id][position] = crossing._replace(leans_on=leans_on)
            if is_frequency(crossing.link.event) == is_frequency(event.id):
                alike.append((own, pasts))
            else:
                together = together.both(own)
        if len(alike) == 1 and event.gate == "and" and event.id not in self._reopening:
            return _merged([(past.both(together), causes) for past, causes in alike[0][1]])
        return self._start(event, functools.reduce(Past.both, [own for own, _ in alike], together))

    def _cross(self, link: Link, target: Event) -> tuple[Crossing, list[tuple[Past, int]]]:
        source = self._bowtie.events[link.event]
        cases, beyond = [], []
        for past, causes in self.pasts[link.event].items():
            protection, after = self._protector.protect(link, source, target, past)
            cases.append(Case(causes, protection))
            stop = protection.stopped_by
            if not stop or (stop.rating.infallible and id(link) in self._reopened):
                beyond.append((after, causes))
        self._cases += len(cases)
        if self._cases > MAX_CASES:
            raise too_intricate(self._bowtie)
        return Crossing(link, cases), beyond


def _link_order(link: Link) -> tuple[object, ...]:
    lists = (link.barriers, link.working, link.given, link.unless)
    return link.event, *map(sorted, lists), link.time_available or "", str(link.tolerance)


def _merged(arrivals: list[tuple[Past, int]]) -> dict[Past, int]:
    """One past for each cause: one that arrives by several routes has met all that is on them."""
    merged: dict[Past, int] = {}
    seen = 0
    for past, causes in arrivals:
        if causes & seen:
            for earlier, theirs in list(merged.items()):
                if (both := theirs & causes) and (joined := earlier.either(past)) != earlier:
                    merged[earlier] &= ~both
                    merged[joined] = merged.get(joined, 0) | both
        merged[past] = merged.get(past, 0) | causes & ~seen
        seen |= causes
    return {past: causes for past, causes in merged.items() if causes}
