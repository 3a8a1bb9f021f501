"""A link's budgets shared out among its barriers, so that their credits are the highest."""

from collections.abc import Hashable
from typing import NamedTuple

from ...schema import Link
from .level_search import Levels, Limit, best_levels
from .rated_study import RatedStudy
from .ratings import BarrierFamily, Budget, Credit, Member, credit_of


class Shares(NamedTuple):
    members: list[Member]
    credits: tuple[Credit, ...]
    #: False if the search was cut short.
    exact: bool


def share_out(
    study: RatedStudy, members: list[Member], budgets: tuple[Budget, ...], link: Link
) -> Shares:
    grouped: dict[tuple[BarrierFamily, Hashable], list[int]] = {}
    for position, member in enumerate(members):
        if member.level:
            family = study.family(member.barrier)
            grouped.setdefault((family, family.group(member.barrier)), []).append(position)
    families, groups = [family for family, _ in grouped], list(grouped.values())
    exact = True
    if budgets:
        at_level = [
            [Member(m.barrier, m.rating, level) for level in range(m.level + 1)] for m in members
        ]

        def score(group: int, levels: Levels) -> int:
            chosen = [at_level[n][level] for n, level in zip(groups[group], levels, strict=True)]
            return credit_of(families[group], chosen, link).nc

        index = {member.barrier.id: n for n, member in enumerate(members)}
        limits = [
            Limit(b.left, tuple(index[name] for name in b.users), b.dependency.person)
            for b in budgets
        ]
        levels, exact = best_levels([m.level for m in members], groups, limits, score)
        members = [at_level[n][level] for n, level in enumerate(levels)]
    credits = (
        credit_of(family, [members[n] for n in group], link)
        for family, group in zip(families, groups, strict=True)
    )
    return Shares(members, tuple(credit for credit in credits if credit.nc > 0), exact)
