"""Numbers and dates, as the reader's language writes them."""

import datetime
import math

from kb.plugin import t


class Figure(str):
    """Text that a table sets as it does a number."""


def number(value: float | None) -> str:
    """
    >>> [number(value) for value in (0.000316228, 0.25, 12345.6, 0, None)]
    ['3.16e-4', '0.25', '12,346', '0', '']
    """
    if value is None:
        return ""
    if value == math.inf:
        return "∞"
    if abs(value) >= 1000:
        return t("{value:,.0f}", value=value)
    if 0 < abs(value) < 0.01:
        mantissa, exponent = f"{value:.2e}".split("e")
        return t("{value:g}", value=float(mantissa)) + f"e{int(exponent)}"
    return t("{value:.3g}", value=value)


def day(when: datetime.date | str | None) -> str:
    """
    >>> day("2025-03-01T09:30:00+00:00")
    '2025-03-01'
    """
    found = _parsed(str(when))
    return t("{day}", day=found.date()) if found else str(when or "")


def moment(stamp: str | None) -> str:
    """
    >>> moment("2025-03-01T09:30:00+00:00")
    '2025-03-01 09:30 UTC'
    """
    found = _parsed(stamp or "")
    return t("{time:%F %R}", time=found) + " UTC" if found else stamp or ""


def _parsed(stamp: str) -> datetime.datetime | None:
    try:
        return datetime.datetime.fromisoformat(stamp)
    except ValueError:
        return None
