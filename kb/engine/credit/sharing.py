"""A link's budgets shared out among its barriers, so that their credits are the highest."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from ...schema import Link
from .level_search import Levels, Limit, best_levels
from .rated_study import RatedStudy
from .ratings import BarrierFamily, Budget, Credit, Cut, Member, credit_of


class Shares(NamedTuple):
    members: list[Member]
    credits: tuple[Credit, ...]
    cuts: tuple[Cut, ...]
    #: False if the search was cut short.
    exact: bool


class _Group(NamedTuple):
    """The positions of the barriers that share one credit, and those of it that the path has met."""

    family: BarrierFamily
    positions: list[int]
    earlier: tuple[Member, ...]

    def nc(self, members: Sequence[Member], link: Link) -> int:
        own = credit_of(self.family, members, link).nc
        if not self.earlier:
            return own
        together = credit_of(self.family, (*self.earlier, *members), link).nc
        return max(min(own, together - credit_of(self.family, self.earlier, link).nc), 0)


def share_out(
    study: RatedStudy,
    members: list[Member],
    budgets: tuple[Budget, ...],
    earlier: Sequence[Member],
    link: Link,
) -> Shares:
    """`earlier` are the barriers upstream whose credit holds along the path."""
    groups, exact = _groups(study, members, earlier), True
    if budgets:
        members, exact = _best_members(members, groups, budgets, link)
    members, credits, cuts = list(members), [], []
    for group in groups:
        own = [members[n] for n in group.positions]
        if group.earlier and (nc := group.nc(own, link)) < credit_of(group.family, own, link).nc:
            names = tuple(member.barrier.id for member in own)
            cuts.append(Cut(names, tuple(member.barrier.id for member in group.earlier), nc))
            own = _lowered(group.family, own, nc, link)
            for position, member in zip(group.positions, own, strict=True):
                members[position] = member
        credits.append(credit_of(group.family, own, link))
    return Shares(members, tuple(c for c in credits if c.nc > 0), tuple(cuts), exact)


def _groups(study: RatedStudy, members: list[Member], earlier: Sequence[Member]) -> list[_Group]:
    def key(member: Member) -> tuple[BarrierFamily, Hashable]:
        family = study.family(member.barrier)
        return family, family.group(member.barrier)

    grouped: dict[tuple[BarrierFamily, Hashable], list[int]] = {}
    for position, member in enumerate(members):
        if member.level:
            grouped.setdefault(key(member), []).append(position)
    return [
        _Group(own[0], positions, tuple(m for m in earlier if m.level and key(m) == own))
        for own, positions in grouped.items()
    ]


def _best_members(
    members: list[Member], groups: list[_Group], budgets: tuple[Budget, ...], link: Link
) -> tuple[list[Member], bool]:
    at_level = [
        [Member(m.barrier, m.rating, level) for level in range(m.level + 1)] for m in members
    ]

    def score(number: int, levels: Levels) -> int:
        group = groups[number]
        chosen = [at_level[n][level] for n, level in zip(group.positions, levels, strict=True)]
        return group.nc(chosen, link)

    index = {member.barrier.id: n for n, member in enumerate(members)}
    limits = [
        Limit(b.left, tuple(index[name] for name in b.users), b.dependency.person) for b in budgets
    ]
    caps, positions = [m.level for m in members], [group.positions for group in groups]
    levels, exact = best_levels(caps, positions, limits, score)
    return [at_level[n][level] for n, level in enumerate(levels)], exact


def _lowered(family: BarrierFamily, members: list[Member], nc: int, link: Link) -> list[Member]:
    """The members, the weakest giving way first, at levels whose credit is no more than `nc`."""
    members = list(members)
    while credit_of(family, members, link).nc > nc:
        _, weakest = min((member.level, n) for n, member in enumerate(members) if member.level)
        members[weakest] = members[weakest]._replace(level=members[weakest].level - 1)
    return members
