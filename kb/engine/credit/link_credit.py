"""What a link's barriers give against a cause: rated, held to their budgets, then credited."""

import dataclasses
from collections import Counter
from collections.abc import Hashable, Iterator
from typing import cast

from ...schema import Event, Link
from ..model.bowtie_index import BowtieIndex, combines
from ..model.durations import duration_of, holding_times, lasting
from .budgets import Ledger, counts
from .link_timing import rate_on_link, tried_after
from .past import Past
from .rated_study import RatedStudy
from .ratings import Budget, Member, Protection
from .sharing import share_out


class Protector:
    """Works out the protections of one bow-tie."""

    def __init__(self, bowtie: BowtieIndex, study: RatedStudy) -> None:
        self._study, self._contested = study, contested(bowtie, study)
        self._as_new = cast(RatedStudy | None, bowtie.premises.as_new)
        self._lasting = bowtie.premises.lasting
        if self._lasting is None and holding_times(bowtie):
            self._lasting = lasting(bowtie, bowtie.events)
        self.ledger = Ledger(study)

    def protect(
        self, link: Link, source: Event, target: Event, past: Past
    ) -> tuple[Protection, Past]:
        """The link's protection, and what the cause carries beyond it."""
        study, lasts = self._study, 0.0
        if self._lasting is not None:
            past = past._replace(lasts=past.lasts.both(duration_of(source)))
            beyond = self._lasting.get((source.id, target.id), duration_of(target))
            span = past.lasts.both(beyond)
            lasts = span.longest if span.is_stated else 0.0
        if not link.barriers and not link.working:
            return Protection(link), past
        members = rated = rate_on_link(study, link.barriers, link, lasts, past)
        sure = past if past.surely == past.failed else past._replace(failed=past.surely)
        working = tuple(rate_on_link(study, link.working, link, lasts, sure))
        stops = [m for m in working if m.rating.defeated]
        stops += [m for m in members if m.rating.infallible]
        if stops:
            return Protection(link, tuple(members), working=working, stopped_by=stops[0]), past
        budgets, earlier = self.ledger.budgets(members, past.met), self.ledger.held(past.met)
        members, credits, cuts, exact = share_out(study, members, budgets, earlier, link)
        sharing = {name for budget in budgets for name in budget.users}
        weak = tuple(
            m
            for m in members
            if not m.rating.nc and (m.rating.pfd or 0) > 0.1 and m.barrier.id not in sharing
        )
        again, past = self._worked(working, past) if working else (frozenset[str](), past)
        protection = Protection(
            link, tuple(members), credits, weak, working, budgets, None, exact, cuts, earlier, again
        )
        if past.maybe and self._rests_on_doubt(rated, budgets, past):
            protection = dataclasses.replace(protection, by_ncs=True)
        return protection, self._after([*members, *working], past)

    def _rests_on_doubt(self, rated: list[Member], budgets: tuple[Budget, ...], past: Past) -> bool:
        """True if it matters here what only some of the causes have spent."""
        if budgets != self.ledger.budgets(rated, past.met & ~past.maybe):
            return True
        credit = self._study.path_credit
        here = [credit(own.barrier) for own in rated]
        return any(credit(own.barrier) in here for own in self.ledger.held(past.maybe))

    def _worked(self, working: tuple[Member, ...], past: Past) -> tuple[frozenset[str], Past]:
        again, things = set(), past.worked
        for barrier in sorted((m.barrier for m in working if m.barrier.pfd), key=lambda b: b.id):
            if not things.isdisjoint(own := self._study.things(barrier.id)):
                again.add(barrier.id)
            things |= own
        return frozenset(again), past._replace(worked=things)

    def _after(self, members: list[Member], past: Past) -> Past:
        met = past.met
        for member in self._spending(members):
            if member.barrier.id in self._contested and counts(member.rating):
                met |= self.ledger.bit_of(member)
        return past._replace(met=met, tried=tried_after(members, past))

    def _spending(self, members: list[Member]) -> Iterator[Member]:
        yield from members
        if self._as_new:
            for barrier, own, _ in members:
                if (new := self._as_new.rating(barrier.id)).nc > own.nc or not counts(own):
                    yield Member(barrier, new, new.nc)


def contested(bowtie: BowtieIndex, study: RatedStudy) -> set[str]:
    """The barriers that stand on several links, or have anything in common with one on another."""
    links: Counter[Hashable] = Counter()
    stakes: dict[str, set[Hashable]] = {}
    for link, _ in bowtie.links():
        if names := link.barriers + link.working:
            for name in names:
                if name not in stakes:
                    stakes[name] = {*study.things(name), *study.path_credit(study.barriers[name])}
            links.update(set().union(*(stakes[name] for name in names)))
    found = {name for name, own in stakes.items() if any(links[thing] > 1 for thing in own)}
    return found | _on_several_inputs(bowtie, stakes.keys() - found)


def _on_several_inputs(bowtie: BowtieIndex, barriers: set[str]) -> set[str]:
    """Those that stand before several inputs of one gate, as their link leads to it by several routes."""
    behind, found = dict[str, set[str]](), set[str]()
    if not (barriers and any(map(combines, bowtie.events.values()))):
        return found
    for name, event in bowtie.events.items():
        here = behind[name] = set()
        for link in event.causes:
            own = behind[link.event] | barriers.intersection(link.barriers + link.working)
            found |= here & own if combines(event) else set()
            here |= own
    return found
