"""The semi-quantitative method with history: a value is n x Fx (Omega 25, 3.3.2).

n x Fx travels as n times the representative value of Fx, so 10 F(x+1) = Fx needs no rule.
"""

import math
from collections.abc import Sequence

from kb.plugin import (
    Input,
    Member,
    Method,
    Propagation,
    Protection,
    Worked,
    called,
    hookimpl,
    join,
    scales,
    t,
)

from .classes import and_class, condition_shift, in_years, rarer


def split(value: float) -> tuple[float, int]:
    """A value as (n, x), with 1 <= n < 10.

    >>> split(43 * scales.representative(3))
    (4.3, 2)
    """
    x = -math.floor(scales.log10(value / scales.representative(0)))
    return round(value / scales.representative(x), 10), x


def rounded_pfd(pfd: float, nc: int) -> float:
    """A PFD raised to 10^-(NC+1), and rounded up to a whole multiple of it (Omega 25, 5.6.2).

    >>> rounded_pfd(0.0212, 1), rounded_pfd(0.0003, 1)
    (0.03, 0.01)
    """
    floor = scales.reduction(nc + 1)
    return max(1, math.ceil(round(pfd / floor, 10))) * floor


def _as_written(members: Sequence[Member], nc: int) -> list[tuple[Sequence[Member], int]]:
    is_inferred = any(mark.startswith("kind=") for own in members for mark in own.barrier.inferred)
    if len(members) < 2 or not is_inferred:
        return [(members, nc)]
    return [((own,), own.level) for own in members if own.level]


class WithHistory(Propagation):
    name = "with-history"
    adds_up = True

    def cause(self, given: Input) -> Worked:
        x = scales.frequency_class(given.value)
        return Worked(scales.representative(x), t("It enters as 1 F{x}", x=x), "Omega 25, 4.2.2")

    def either(self, values: Sequence[float]) -> Worked:
        return Worked(math.fsum(values), t("the sum"), "Omega 25, 4.3.2")

    def both(self, first: float, second: float, years: float) -> Worked | None:
        (n1, x1), (n2, x2) = split(first), split(second)
        if (x := and_class(x1, x2, years)) is None:
            return None
        text = t(
            "AND: {x1} + {x2} + trunc(-log10({years})) gives F{x}, x {n1:.3g} x {n2:.3g}",
            x1=x1,
            x2=x2,
            years=in_years(years),
            x=x,
            n1=n1,
            n2=n2,
        )
        return Worked(n1 * n2 * scales.representative(x), text, t("Omega 25, 4.4; n1 x n2 is ours"))

    def barriers(self, protection: Protection) -> Worked:
        """Barriers that join in one credit only by a kind that was inferred gain nothing by it."""
        joined: list[tuple[Sequence[Member], int]] = [
            (own.members, own.nc) for own in protection.credits
        ]
        apart = [own for credit in joined for own in _as_written(*credit)]
        tried = [joined] if len(apart) == len(joined) else [joined, apart]
        return max(map(self._credited, tried), key=lambda own: own.value)

    def _credited(self, credits: Sequence[tuple[Sequence[Member], int]]) -> Worked:
        """A lone, unreduced barrier brings its PFD. The other k credits count at mid-class."""
        factor, texts, others = 1.0, [], []
        for (member, *more), nc in credits:
            if member.rating.pfd and not more and not member.reduced:
                pfd = rounded_pfd(member.rating.pfd, nc)
                factor = scales.times(factor, pfd)
                name = called(member.barrier.name, member.barrier.id)
                texts.append(
                    t(
                        "x {pfd:g}, the PFD of {barrier} rounded up within NC{nc}",
                        pfd=pfd,
                        barrier=name,
                        nc=nc,
                    )
                )
            else:
                others.append(nc)
        if k := len(others):
            shift = sum(others) + math.ceil(k / 2)
            factor = scales.times(factor, scales.reduction(shift) * (4 if k % 2 else 1))
            text = t(
                "k = {k}, so NC{nc} + ceil(k / 2) is {rarer}",
                k=k,
                nc=sum(others),
                rarer=rarer(shift),
            )
            texts.append(t("{rule}, and n x 4 as k is odd", rule=text) if k % 2 else text)
        return Worked(factor, join(texts, "; ") or t("unchanged"), "Omega 25, 5.6.2")

    def conditions(self, probability: float) -> Worked:
        return condition_shift(probability)

    def frequency_class(self, value: float) -> int:
        """x, or x - 1 if n is above 3.2 (Omega 25, 4.3.2). This only labels an event."""
        n, x = split(value)
        return x - 1 if n > 3.2 else x

    def notation(self, value: float) -> str:
        n, x = split(value)
        return t("{n:.3g} F{x}", n=n, x=x)


@hookimpl
def methods() -> list[Method]:
    return [WithHistory()]
