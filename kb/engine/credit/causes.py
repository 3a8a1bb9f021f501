"""Which causes reach each link of a bow-tie, and what protects against each of them there.

A set of causes is an integer with one bit for each. Causes that carry the same past are handled
together, so the work does not grow with the number of routes.
"""

from typing import NamedTuple

from ...schema import Event, Link, Ref
from ...text.errors import KbError
from ...text.lists import in_words
from ...text.messages import t
from ..model.bowtie_index import BowtieIndex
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


def combines(event: Event) -> bool:
    """True if its inputs are taken together, and do not each lead to it alone."""
    return event.gate != "or" and (len(event.causes) > 1 or event.gate == "not")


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
        self._pasts: dict[str, dict[Past, int]] = {}
        self._cases = 0
        #: The events where paths start: those with no causes, and ANDs of like inputs.
        self.causes: list[str] = []
        self.bit: dict[str, int] = {}
        self.reaching: dict[str, int] = {}
        self.crossings: dict[str, list[Crossing]] = {}
        for event in bowtie.events.values():
            self._pasts[event.id] = pasts = self._visit(event)
            self.reaching[event.id] = sum(pasts.values())

    def names(self, causes: int) -> tuple[str, ...]:
        return tuple(sorted(self.causes[bit] for bit in bits(causes)))

    def in_words(self, causes: int) -> str:
        return in_words(self._bowtie.named.each(self.names(causes)))

    def _start(self, event: Event, past: Past) -> dict[Past, int]:
        self.bit[event.id] = 1 << len(self.causes)
        self.causes.append(event.id)
        return {past: self.bit[event.id]}

    def _visit(self, event: Event) -> dict[Past, int]:
        if not event.causes:
            study = self._bowtie.study
            upstream = study.upstream_of(event)
            met = self._protector.ledger.inherited(study, upstream.rests_on) if upstream else 0
            return self._start(event, Past(study.taken_out(event.defeats), met))
        links = sorted(event.causes, key=_link_order) if len(event.causes) > 1 else event.causes
        crossed = [self._cross(link, event) for link in links]
        self.crossings[event.id] = [crossing for crossing, _ in crossed]
        if not combines(event):
            return _merged([pair for _, pasts in crossed for pair in pasts])
        together, alike = Past(), []
        for position, (crossing, pasts) in enumerate(crossed):
            own = Past()
            for past, _ in pasts:
                own = own.joined(past)
            leans_on = frozenset(self._protector.ledger.leaned_on(own.met))
            self.crossings[event.id][position] = crossing._replace(leans_on=leans_on)
            if self._bowtie.is_frequency(crossing.link.event) == self._bowtie.is_frequency(
                event.id
            ):
                alike.append((own, pasts))
            else:
                together = together.joined(own)
        if len(alike) == 1 and event.gate == "and":
            return _merged([(past.joined(together), causes) for past, causes in alike[0][1]])
        for own, _ in alike:
            together = together.joined(own)
        return self._start(event, together)

    def _cross(self, link: Link, target: Event) -> tuple[Crossing, list[tuple[Past, int]]]:
        source = self._bowtie.events[link.event]
        cases, beyond = [], []
        for past, causes in self._pasts[link.event].items():
            protection, after = self._protector.protect(link, source, target, past)
            cases.append(Case(causes, protection))
            if not protection.stopped_by:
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
                if (both := theirs & causes) and (joined := earlier.joined(past)) != earlier:
                    merged[earlier] &= ~both
                    merged[joined] = merged.get(joined, 0) | both
        merged[past] = merged.get(past, 0) | causes & ~seen
        seen |= causes
    return {past: causes for past, causes in merged.items() if causes}
