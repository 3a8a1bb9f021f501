"""The quantitative method: frequencies as numbers, gate by gate."""

import math
from collections.abc import Sequence

from kb.plugin import (
    Input,
    Method,
    Propagation,
    Protection,
    Worked,
    barrier_probability,
    hookimpl,
    t,
)

from .classes import in_years


class Quantitative(Propagation):
    name = "quantitative"
    adds_up = True

    def cause(self, given: Input) -> Worked:
        if given.is_class:
            text = t("It enters at its representative value, {value:.3g}", value=given.value)
            return Worked(given.value, text, "Omega 25, 4.5")
        return Worked(given.value, t("It enters as {value:.3g}", value=given.value), "")

    def either(self, values: Sequence[float]) -> Worked:
        return Worked(math.fsum(values), t("the sum"), "Omega 25, 4.3")

    def both(self, first: float, second: float, years: float) -> Worked:
        """f1 f2 (d1 + d2), with frequencies a year and durations in years."""
        text = t("AND: {f1:.3g} x {f2:.3g} x {years}", f1=first, f2=second, years=in_years(years))
        return Worked(first * second * years, text, "Omega 25, 4.4")

    def barriers(self, protection: Protection) -> Worked:
        return barrier_probability(protection)

    def conditions(self, probability: float) -> Worked:
        return Worked(probability, t("x {factor:.4g}", factor=probability), "Omega 25, 4.5")


@hookimpl
def methods() -> list[Method]:
    return [Quantitative()]
