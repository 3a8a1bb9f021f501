"""Numbers with the format's units. Times are held in hours, and rates per hour.

The format names units and gives no rule for mixing them, and SCRAM ignores them. So a number with
no unit beside one in years, and a unit that the model also converts itself, are refused.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from kb.plugin import t

HOURS_A_YEAR = 8760.0
#: Each unit's size in hours or per hour, its power of time, and its family.
_TIMED = {
    "hours": (1.0, 1, "hours"),
    "hours-1": (1.0, -1, "hours"),
    "years": (HOURS_A_YEAR, 1, "years"),
    "years-1": (1 / HOURS_A_YEAR, -1, "years"),
    "fit": (1e-9, -1, "fit"),
}
UNITS = (*_TIMED, "demands", "bool", "int", "float")
#: The factors with which a model converts a family by itself: a year's hours or days, and 1e9 hours.
_CONVERSIONS = (("years", 8750, 8790), ("years", 364.9, 366.1), ("fit", 0.999e9, 1.001e9))


class UnitError(Exception):
    """Says which units do not agree, and the cure."""


class Quantity(NamedTuple):
    value: float
    #: 1 for a time, and -1 for a rate.
    power: int = 0
    families: frozenset[str] = frozenset()
    #: The product of its factors that have no unit.
    plain: float = 1.0
    #: The families whose conversion factor is among those.
    by_hand: frozenset[str] = frozenset()

    @property
    def is_converted(self) -> bool:
        """False for a FIT times a plain number of hours, which is a probability."""
        is_fit = "fit" in self.families and abs(self.plain) <= 1
        return bool(self.power) and ("years" in self.families or is_fit)


def _unclear() -> UnitError:
    return UnitError(
        t(
            "the units here do not agree, or one is missing; make each time and each rate "
            "a parameter with its `unit`"
        )
    )


def _converted_once(quantities: Sequence[Quantity]) -> tuple[frozenset[str], frozenset[str]]:
    families = frozenset[str]().union(*(own.families for own in quantities))
    by_hand = frozenset[str]().union(*(own.by_hand for own in quantities))
    if twice := families & by_hand:
        raise UnitError(
            t(
                "a value in `{unit}` meets a factor that seems to convert it a second time; "
                "remove the factor or the `unit`",
                unit=min(twice),
            )
        )
    return families, by_hand


def number(quantity: Quantity) -> float:
    """For a place that takes no unit. In a model in hours, a plain number may stand for hours."""
    if quantity.is_converted:
        raise _unclear()
    return quantity.value


def declared(quantity: Quantity, unit: str | None) -> Quantity:
    """
    >>> declared(Quantity(2), "years").value
    17520.0
    """
    if unit == "demands":
        return Quantity(number(quantity), 0, frozenset([unit]))
    if unit not in _TIMED:
        return quantity
    size, power, family = _TIMED[unit]
    others = quantity.families - {family, "demands"}
    if not quantity.power or (family == "hours" and not others):
        return Quantity(quantity.value * size, power, frozenset([family]))
    if quantity.power != power or (others and quantity.plain != 1):
        raise _unclear()
    return Quantity(quantity.value, power, quantity.families | {family})


def product(factors: Sequence[Quantity], exponents: Sequence[int]) -> Quantity:
    value, plain, power, marks = 1.0, 1.0, 0, set[str]()
    for own, exponent in zip(factors, exponents, strict=True):
        value = value / own.value if exponent == -1 else value * own.value**exponent
        power += own.power * exponent
        plain *= (own.plain if own.power else own.value) ** exponent
        if own.value and not own.families:
            size = max(abs(own.value), 1 / abs(own.value))
            marks |= {family for family, low, high in _CONVERSIONS if low <= size <= high}
    families, by_hand = _converted_once([*factors, Quantity(1, by_hand=frozenset(marks))])
    return Quantity(value, power, families, plain, by_hand)


def alike(value: float, terms: Sequence[Quantity]) -> Quantity:
    """The result of adding or comparing terms, which must be of one kind. A plain 0 is of any."""
    families, by_hand = _converted_once(terms)
    powers = {own.power for own in terms if own.value or own.power}
    if len(powers) > 1 and any(own.is_converted for own in terms):
        raise _unclear()
    power = powers.pop() if len(powers) == 1 else 0
    return Quantity(value, power, families, max(own.plain for own in terms), by_hand)


def for_law(arguments: Sequence[Quantity], powers: Sequence[int]) -> list[float]:
    """A law's arguments, given the power of time that each must have.

    Its first rate is that of failure. With no unit it is per hour, which is the format's own rule
    and the higher reading.
    """
    timed = [(own, power) for own, power in zip(arguments, powers, strict=True) if power]
    families, _ = _converted_once([own for own, _ in timed])
    for position, (own, power) in enumerate(timed):
        if own.power == power or not own.value:
            continue
        is_failure_rate = (position, power) == (0, -1)
        if (
            own.is_converted
            or ("years" in families and (own.power or not is_failure_rate))
            or ("demands" in own.families and any(other.power for other, _ in timed))
        ):
            raise _unclear()
    return [
        own.value if power else number(own) for own, power in zip(arguments, powers, strict=True)
    ]


def yearly(quantity: Quantity) -> float | None:
    """A rate as a frequency a year. An hourly one times a plain number above 1 is a probability."""
    if quantity.power != -1 or not (quantity.is_converted or abs(quantity.plain) <= 1):
        return None
    value = quantity.value * HOURS_A_YEAR
    return float(f"{value:.15g}") if math.isfinite(value) else value
