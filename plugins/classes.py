"""The two class formulas that the methods with and without history share."""

import math

from kb.plugin import Worked, scales, t, tn


def condition_shift(probability: float) -> Worked:
    """The factor for conditions: -trunc(log10 p - 0.5) classes rarer (Omega 25, 4.5).

    >>> [condition_shift(p).value for p in (0.9, 0.3, 0.1)]
    [1.0, 0.1, 0.1]
    """
    shift = -math.trunc(scales.log10(probability) - 0.5)
    text = t(
        "p = {p:.4g}, and -trunc(log10 p - 0.5) = {shift}: {rarer}",
        p=probability,
        shift=shift,
        rarer=rarer(shift),
    )
    return Worked(scales.reduction(shift), text, "Omega 25, 4.5")


def and_class(first: int, second: int, years: float) -> int | None:
    """The class of an AND of two classes whose durations add up to `years` (Omega 25, 4.4).

    None where the formula does not hold: the events are present too much of the time. The report
    prints that test with the product of the durations; the formula that it guards has their sum.

    >>> and_class(1, 1, 3 / 8760)
    5
    """
    if scales.log10(years) - min(first, second) > -1:
        return None
    return first + second + math.trunc(-scales.log10(years))


def rarer(classes: int) -> str:
    if not classes:
        return t("the same class")
    return tn("{count} class rarer", "{count} classes rarer", classes)


def in_years(years: float) -> str:
    return tn("{count:.3g} year", "{count:.3g} years", years)
