"""Frequency classes, probability classes and confidence levels (Omega 25, 3.2 and 4.8)."""

import math
from collections.abc import Iterable

from ..schema import ProbabilityClass

#: A result is held within these, so that floating point never turns a risk into 0 or infinity.
RAREST, MOST_FREQUENT = 1e-300, 1e300
#: An unknown cause travels as `RAREST`. This is far above what those add up to, and far below any
#: real frequency.
NEGLIGIBLE = 1e-200


def log10(value: float) -> float:
    """The logarithm, with a value that floating point left beside a boundary put back on it."""
    return round(math.log10(value), 11)


def frequency_class(frequency: float) -> int:
    """The x for which 10^-(x+1) <= frequency < 10^-x, a year.

    >>> frequency_class(0.1 * 0.01), frequency_class(4.0)
    (2, -1)
    """
    return -math.floor(log10(frequency)) - 1


def representative(frequency_class: int) -> float:
    """The value a year that stands for a class.

    >>> round(representative(1), 4)
    0.0316
    """
    return float(10.0 ** -(frequency_class + 0.5))


def probability_class(frequency_class: int) -> ProbabilityClass:
    """The letter of the order of 29 September 2005.

    >>> [probability_class(x) for x in (-1, 1, 2, 3, 4, 5, 9)]
    ['A', 'A', 'B', 'C', 'D', 'E', 'E']
    """
    letters: tuple[ProbabilityClass, ...] = ("A", "B", "C", "D", "E")
    return letters[min(max(frequency_class, 1), 5) - 1]


def annual_probability(frequency: float) -> float:
    """The probability of at least one occurrence in a year: 1 - exp(-f)."""
    return -math.expm1(-frequency)


def nc_from_pfd(pfd: float) -> int:
    """The confidence level that a PFD supports.

    >>> nc_from_pfd(0.01), nc_from_pfd(0.011), nc_from_pfd(0.2)
    (2, 1, 0)
    """
    return math.floor(-log10(pfd))


def times(value: float, factor: float) -> float:
    """A product that is 0 only if one of its terms is."""
    return min(max(value * factor, RAREST), MOST_FREQUENT) if value and factor else 0.0


def product(factors: Iterable[float]) -> float:
    """It is the same in whatever order they come, and 0 only if one of them is."""
    total = 1.0
    for factor in sorted(factors):
        total = times(total, factor)
    return total


def reduction(levels: int) -> float:
    """10^-levels, never 0."""
    return max(10.0**-levels, RAREST)
