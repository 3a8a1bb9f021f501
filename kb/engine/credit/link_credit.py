"""What a link's barriers give against a cause: rated, held to their budgets, then credited."""

from collections import Counter

from ...schema import Event, Link
from ..model.bowtie_index import BowtieIndex
from .budgets import Ledger, counts
from .link_timing import rate_on_link, tried_after
from .past import Past
from .rated_study import RatedStudy
from .ratings import Member, Protection
from .sharing import share_out


class Protector:
    """Works out the protections of one bow-tie."""

    def __init__(self, bowtie: BowtieIndex, study: RatedStudy) -> None:
        self._study, self._contested = study, _contested(bowtie)
        self.ledger = Ledger()

    def protect(
        self, link: Link, source: Event, target: Event, past: Past
    ) -> tuple[Protection, Past]:
        """The link's protection, and what the cause carries beyond it."""
        if not link.barriers and not link.working:
            return Protection(link), past
        members = rate_on_link(self._study, link.barriers, link, (source, target), past)
        working = tuple(rate_on_link(self._study, link.working, link, (source, target), past))
        stops = [m for m in working if m.rating.defeated]
        stops += [m for m in members if m.rating.infallible]
        if stops:
            return Protection(link, tuple(members), working=working, stopped_by=stops[0]), past
        budgets = self.ledger.budgets(members, past.met)
        members, credits, exact = share_out(self._study, members, budgets, link)
        sharing = {name for budget in budgets for name in budget.users}
        weak = tuple(
            m
            for m in members
            if not m.rating.nc and (m.rating.pfd or 0) > 0.1 and m.barrier.id not in sharing
        )
        protection = Protection(link, tuple(members), credits, weak, working, budgets, None, exact)
        return protection, self._after([*members, *working], past)

    def _after(self, members: list[Member], past: Past) -> Past:
        met = past.met
        for member in members:
            if member.barrier.id in self._contested and counts(member.rating):
                met |= self.ledger.bit_of(member)
        return Past(past.failed, met, tried_after(members, past))


def _contested(bowtie: BowtieIndex) -> set[str]:
    """The barriers that stand on several links, or have anything in common with one elsewhere."""
    footprint = bowtie.study.footprint
    links: Counter[str] = Counter()
    barriers: set[str] = set()
    for event in bowtie.events.values():
        for link in event.causes:
            if names := link.barriers + link.working:
                barriers.update(names)
                links.update({thing for name in names for thing in footprint(name)})
    return {name for name in barriers if any(links[thing] > 1 for thing in footprint(name))}
