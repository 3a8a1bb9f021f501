"""The semi-quantitative method without history: every value is a class (Omega 25, 3.3.1)."""

from collections.abc import Sequence

from kb.plugin import Input, Method, Propagation, Protection, Worked, hookimpl, scales, t

from .classes import and_class, condition_shift, in_years, rarer


class WithoutHistory(Propagation):
    name = "without-history"

    def cause(self, given: Input) -> Worked:
        x = scales.frequency_class(given.value)
        return Worked(scales.representative(x), t("It enters as F{x}", x=x), "Omega 25, 4.2.2")

    def either(self, values: Sequence[float]) -> Worked:
        """The most frequent class; one more frequent if four or more inputs have it.

        >>> f2 = scales.representative(2)
        >>> [scales.frequency_class(WithoutHistory().either([f2] * n).value) for n in (3, 4)]
        [2, 1]
        """
        classes = [scales.frequency_class(value) for value in values]
        x, text = min(classes), t("the most frequent class")
        if (alike := classes.count(x)) >= 4:
            x, text = (
                x - 1,
                t("{alike} inputs are F{x}, so one class more frequent", alike=alike, x=x),
            )
        return Worked(scales.representative(x), text, "Omega 25, 4.3.1")

    def both(self, first: float, second: float, years: float) -> Worked | None:
        x1, x2 = scales.frequency_class(first), scales.frequency_class(second)
        if (x := and_class(x1, x2, years)) is None:
            return None
        text = t(
            "AND: {x1} + {x2} + trunc(-log10({years})) gives F{x}",
            x1=x1,
            x2=x2,
            years=in_years(years),
            x=x,
        )
        return Worked(scales.representative(x), text, "Omega 25, 4.4")

    def barriers(self, protection: Protection) -> Worked:
        nc = protection.nc
        text = t("NC{nc} in all, {rarer}", nc=nc, rarer=rarer(nc))
        return Worked(scales.reduction(nc), text, "Omega 25, 5.6.1")

    def conditions(self, probability: float) -> Worked:
        return condition_shift(probability)

    def notation(self, value: float) -> str:
        return f"F{scales.frequency_class(value)}"


@hookimpl
def methods() -> list[Method]:
    return [WithoutHistory()]
