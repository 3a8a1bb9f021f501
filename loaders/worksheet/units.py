"""What a frequency is counted in, from a heading or from the words after a number."""

from typing import NamedTuple

from ..sheets.cells import CellError, number_of
from .headings import Heading
from .lexicon import Token
from .roles import PERIODS

#: How many of each period a year has.
IN_A_YEAR = dict(zip(PERIODS, (1, 0.1, 0.01, 4, 12, 365 / 7, 365, 1095, 8760), strict=True))
_MULTIPLES = {"hundred": 1e2, "thousand": 1e3, "million": 1e6, "billion": 1e9}
_THINGS = ("operation", "metre", "kilometre", "item")


class Basis(NamedTuple):
    """A value, times `scale`, is so many in each `period` and for each `thing`."""

    period: str = ""
    scale: float = 1.0
    thing: str = ""
    #: The value is how many periods or things there are to one event.
    inverse: bool = False
    #: The value is the power of ten, with either sign.
    orders: bool = False
    #: Of orders: the sign of those that are above once a period, if any is.
    rising: int = 0

    @property
    def is_stated(self) -> bool:
        return self != Basis()

    def a_year(self, value: float) -> float:
        """For each `thing`, if it has one."""
        if self.orders:
            power = min(abs(value), 100)
            value = 10.0 ** (power if value * self.rising > 0 else -power)
        elif self.inverse:
            value = 1 / value
        return float(f"{value * self.scale * IN_A_YEAR.get(self.period, 1):.12g}")


def _amount(token: Token) -> float | None:
    for meaning in token.meanings & _MULTIPLES.keys():
        return _MULTIPLES[meaning]
    if not token.meanings & {"number", "power"}:
        return None
    text = token.text
    if "number" in token.meanings and len(text) > 4 and text[-4] in " ,.'" and text[0] != "0":
        text = "".join(filter(str.isdigit, text))
    return number_of(f"1{text}" if text.startswith("e") else text)


def basis_of(heading: Heading) -> Basis | None:
    """None if any of it is not understood."""
    has, tokens = heading.has, heading.tokens
    periods = {own for own in PERIODS if has(own)}
    if heading.unknown or len(periods) > 1:
        return None
    scale, thing, is_below = 1.0, "", False
    for at, token in enumerate(tokens):
        try:
            amount = _amount(token)
        except CellError:
            return None
        is_counted = any(own.meanings & {*PERIODS, *_THINGS} for own in tokens[at + 1 :])
        if amount is None:
            is_below = is_below or bool(token.meanings & {"per", "slash", "inverse"})
            thing = next((own for own in _THINGS if is_below and own in token.meanings), thing)
        elif is_below and is_counted and amount >= 1:
            scale /= amount
        elif 0 < amount < 1 and "power" in token.meanings:
            scale *= amount
        elif amount not in range(1, 10) or (is_counted and amount != 1):
            return None  # "x 1000" is written both for what was done, and for what is to be done.
    period = next(iter(periods), "")
    if has("fit"):
        period, scale = "hour", 1e-9
    inverse = has("inverse") and scale == 1
    orders = has("orders", "credit")
    return Basis(period, scale / 100 if has("percent") else scale, thing, inverse, orders)


def may_be_an_interval(heading: Heading) -> bool:
    """As "Frequency (years)", which may mean so many a year or once in so many."""
    named = [own for own in heading.tokens if own.meanings & {*PERIODS}]
    is_per = heading.has("per", "slash", "inverse", "orders")
    adjectives = ("al", "ly", "el", "le", "lich", "lijk", "ua", "uo", "aire", "pa", "p a")
    return not is_per and any(not own.text.endswith(adjectives) for own in named)
