"""The arithmetic that a gate-by-gate method gives to the walk."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

from ...text.messages import join, t
from .. import scales
from ..credit.ratings import Protection
from ..model.starting_values import Input
from ..names import called


class Worked(NamedTuple):
    """A number, how it was worked out, and the source of the rule."""

    value: float
    text: str
    source: str


class Arithmetic(ABC):
    """Every value is a frequency a year, above 0; a class travels as its representative value."""

    #: True if its OR is a plain sum, so that grouping causes can lose nothing.
    adds_up = False

    @abstractmethod
    def cause(self, given: Input) -> Worked:
        """The value that a cause enters with."""

    @abstractmethod
    def either(self, values: Sequence[float]) -> Worked:
        """The OR of two or more values."""

    @abstractmethod
    def both(self, first: float, second: float, years: float) -> Worked | None:
        """The AND of two values whose durations add up to `years`. None keeps the rarer one."""

    @abstractmethod
    def barriers(self, protection: Protection) -> Worked:
        """The factor for the failure of a link's barriers, and the success of its working ones."""

    @abstractmethod
    def conditions(self, probability: float) -> Worked:
        """The factor for conditions whose product is `probability`, above 0."""

    def frequency_class(self, value: float) -> int:
        return scales.frequency_class(value)

    def notation(self, value: float) -> str:
        return t("{value:.3g}", value=value)


def barrier_probability(protection: Protection) -> Worked:
    """The probability of passing a link's barriers, as a number.

    This is the quantitative rule. Events that are probabilities follow it under every method.
    """
    factors = []
    for credit in protection.credits:
        pfds = [m.rating.pfd for m in credit.members if m.rating.pfd and not m.reduced]
        if len(pfds) == len(credit.members):
            factors.append(max(math.prod(pfds), scales.reduction(credit.nc + 1)))
        else:
            factors.append(scales.reduction(credit.nc))
    factors += [member.rating.pfd or 1.0 for member in protection.weak]
    texts = [t("x {factor:.4g}", factor=factor) for factor in factors]
    for barrier, _, _ in protection.working:
        if barrier.pfd is not None and barrier.id not in protection.worked:
            factors.append(1 - barrier.pfd)
            name = called(barrier.name, barrier.id)
            texts.append(t("x (1 - {pfd:g}) as {barrier} works", pfd=barrier.pfd, barrier=name))
    product = 1.0
    for factor in factors:
        product = scales.times(product, factor)
    return Worked(product, join(texts, " ") or t("unchanged"), _SOURCE)


_SOURCE = t("Omega 25, 4.6.1 and 5.6.2")
