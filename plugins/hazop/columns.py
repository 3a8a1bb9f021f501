"""What a trace's headings measure, and in which unit. A unit must be understood whole."""

import re
import unicodedata
from typing import NamedTuple

from kb import KbError
from kb.plugin import folded, join, t, term

_PSI = 0.06894757293168
# Not a message: each unit's spellings, and what takes a difference in it to minutes, kelvins or bars.
_SIZES = {
    "time": {
        "ms msec": 1 / 60_000,
        "s sec secs second seconds seconde secondes sek sekunden": 1 / 60,
        "min mins mn minute minutes minuten": 1.0,
        "h hr hrs hour hours heure heures std stunden": 60.0,
    },
    "temperature": {
        "K kelvin kelvins": 1.0,
        "C celsius centigrade": 1.0,
        "F fahrenheit": 5 / 9,
        "degR rankine": 5 / 9,
    },
    "pressure": {
        "bar bars": 1.0, "mbar millibar": 1e-3, "Pa pascal": 1e-5, "hPa": 1e-3, "kPa": 0.01,
        "MPa": 10.0, "psi": _PSI, "atm": 1.01325, "mmHg torr": 1.01325 / 760,
        "kgf/cm2 kg/cm2": 0.980665,
    },
}  # fmt: skip
#: Only rises are scored, so gauge and absolute pressures are alike.
_AFFIXES = {
    "time": ["{}"],
    "temperature": ["{}", "deg{}", "degree{}", "degrees{}", "degre{}", "degres{}", "grad{}"],
    "pressure": ["{}", "{}g", "{}a", "{}gauge", "{}abs", "{}absolute", "{}rel", "{}eff", "{}u"],
}
_NAMES = {
    "time": ("time", "temps", "zeit", "t"),
    "temperature": ("temperature", "temperatur", "temp", "t"),
    "pressure": ("pressure", "pression", "druck", "press", "p"),
}
_UNITS = {
    affix.format(spelling.lower().replace("/", "")): (quantity, size)
    for quantity, sizes in _SIZES.items()
    for spellings, size in sizes.items()
    for spelling in spellings.split()
    for affix in _AFFIXES[quantity]
}
_WORD = re.compile(r"[^\W_]+")
#: What makes a column a multiple of its unit, or another function of it.
_SCALED = re.compile(
    r"(?<![a-z])x ?\d|[\u00d7*^%]|\dx\b|\de[-+]?\d|(?<![\w-])(10+|0[.,]0*1)\b"
    r"|(?<![a-z])(kilo|milli|mega|log|log10|ln|per|par|pro|thousands?|hundreds?|tenths?)(?![a-z])"
)
#: A letter alone, but for that of a tag such as P-101, and for tonnes in "flow t/h".
_SYMBOL = re.compile(r"\b[pt]\b(?!-\d)(?<! t(?=/[hdj]))")
_POWERS = re.compile(r"(?<=10)[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]")


class Column(NamedTuple):
    position: int
    size: float
    #: False if only its unit shows what it is.
    is_named: bool


def _plain(text: str) -> str:
    text = re.sub("[°º˚]", " deg ", _POWERS.sub("^", text).replace("℃", "°C").replace("℉", "°F"))
    return "".join(
        c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c)
    ).lower()


def named_in(heading: str) -> list[str]:
    """The quantities that a heading may name. A lone T may be a time or a temperature."""
    words = folded(heading).split()
    found = [name for name, own in _NAMES.items() if set(own[:-1]) & set(words)]
    letters = _SYMBOL.findall(re.split(r"[(\[{]", _plain(heading).replace("_", " "))[0])
    return found or [name for name, own in _NAMES.items() if own[-1] in letters]


def lone_unit(text: str) -> tuple[str, float] | None:
    """A text that is a unit and nothing else."""
    return unit_of(f"({text.strip('()[]{}')})")


def unit_of(heading: str) -> tuple[str, float] | None:
    """The quantity and the size of the unit that ends a heading.

    >>> unit_of("P / kPa(g)"), unit_of("p (100 kPa)"), unit_of("T, K/min")
    (('pressure', 0.01), None, None)
    """
    text = _plain(heading)
    words = list(_WORD.finditer(text))
    for first in range(max(len(words) - 3, 0), len(words)):
        unit = _UNITS.get("".join(word[0] for word in words[first:]))
        before = text[: words[first].start()]
        # "p (a)" is no pascal: the first letter is the column's name.
        if unit is None or (len(words) > 1 and first == 0 and words[0][0] in ("p", "t")):
            continue
        opened = re.search(r"[(\[{]([^)\]}]*)$", before)
        if opened and not re.fullmatch(r"\s*(in|en)?\s*|.*[,;]\s*", opened[1]):
            return None
        previous = words[first - 1][0] if first else ""
        is_ratio = "/" in before[words[first - 1].end() :] if first else "/" in before
        if is_ratio and (previous in _UNITS or previous in ("", "1")):
            return None
        is_second = len(previous) > 1 and previous in _UNITS
        after_name = re.split(r"temp[a-z]*|press[a-z]*|druck|time|zeit", before)[-1]
        is_scaled = _SCALED.search(after_name + text[words[-1].end() :]) or re.search(
            r"\b(log|ln)", before
        )
        return None if is_second or is_scaled else unit
    return None


def _refusal(heading: str, quantity: str) -> KbError:
    return KbError(
        t(
            "trace: column {heading!r}: keep one {quantity}, with its unit last: {units}",
            heading=heading,
            quantity=term(quantity),
            units=join(_shown_units(quantity)),
        )
    )


def _shown_units(quantity: str) -> list[str]:
    units = [spellings.split()[0] for spellings in _SIZES[quantity]]
    return units + (["barg", "bara", "psig", "psia"] if quantity == "pressure" else [])


def _with_unit(heading: str, below: str) -> tuple[str, tuple[str, float] | None]:
    """A heading with its cell in the row of units. If both give a unit, they must agree."""
    own = unit_of(heading)
    if not (below := below.strip(" -\u2013")):
        return heading, own
    whole = f"{heading} {below}" if below[0] in "([{" else f"{heading} ({below})"
    unit = lone_unit(below)
    is_bare = own is None and not re.search(r"[(\[{]", heading)
    return whole, unit if unit == own or (is_bare and unit_of(whole)) else None


def _stands_out(heading: str) -> bool:
    """True if its end is surely a unit: not the C of "tank C", nor the h of "kg/h"."""
    text = _plain(heading).strip()
    return text[-1] in ")]" or bool(re.search(r"[ _](deg *[a-z]|[a-z]{2,})$", text))


def columns_of(headings: list[str], units: list[str]) -> dict[str, Column]:
    """`units` is the row under the headings, if there is one."""
    found: dict[str, Column] = {}
    unnamed: list[tuple[str, str, Column]] = []
    for position, own in enumerate(headings):
        heading, unit = _with_unit(own, "".join(units[position : position + 1]))
        if names := named_in(own):
            if unit is None or unit[0] not in names or unit[0] in found:
                raise _refusal(heading, unit[0] if unit and unit[0] in names else names[-1])
            found[unit[0]] = Column(position, unit[1], True)
        elif unit and _stands_out(heading):
            unnamed.append((heading, unit[0], Column(position, unit[1], False)))
    for heading, quantity, column in unnamed:
        if not found.setdefault(quantity, column).is_named and found[quantity] != column:
            raise _refusal(heading, quantity)
    return found
