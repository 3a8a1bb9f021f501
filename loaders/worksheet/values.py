"""Figures as people write them in a cell. A range or a bound is read at its cautious end."""

import math
import re
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from kb.plugin import folded, t

from ..sheets.cells import CellError, number_of, plain_digits, text_of
from ..sheets.table import Cell
from .headings import heading_of
from .units import Basis, basis_of
from .vocabulary import Vocabulary

Data = dict[str, Any]

_DITTO = re.compile(r'["〃″»“”]|\'\'|-"-|s\. o\.')
_TICKS, _CROSSES = "✓✔☑☒√●■", "✗✘☐❌"
_BOUND = re.compile(r"(<=?|≤|>=?|≥|[~≈]) ?")
_BETWEEN = re.compile(
    r" (?:-|to|or|à|a|ou|bis|oder|tot|of|o|et|and) |(?<=[.,]\d)-|(?<=[.,]\d\d)-|(?<=[.,]\d{3})-|\.{2,}|…"
)
_ONE_IN = re.compile(r"\b1 (?:in|sur|en|su|op|von) (?=\d)|\b1 ?: ?(?=\d)")
NUMBER = (
    r"(?:\d{1,3}(?:[ ']\d{3})+(?![\d.,])|\d*[.,]?\d+(?:[.,]\d+)*)"
    r"(?: ?[x\u00d7*\u00b7] ?10| 10(?=\^|-\d))?(?: ?[eE] ?[-+]?\d+| ?\^ ?(?:\([-+]?\d+\)|[-+]?\d+)"
    r"|(?<=10)-\d+|(?<=10)[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)?(?: ?%)?"
)
_COUNTED = re.compile(rf"(?P<number>{NUMBER})? ?(?P<unit>.*)")

_SPOKEN = (  # Patterns, not a message.
    (r"^(once|une fois|einmal|eens|eenmaal|een keer|una vez|una volta)\b", "1"),
    (r"^twice\b", "2"),
    (r"(?<=\d) ?(x|times?|fois|mal|keer|vez|veces|volta|volte)\b ?(?=[a-z/])", " "),
    (r"(?<=\d) (?:(?:an?|en|in|im|al|op)(?: de)? (?=\w)|(?:all|l)')", " per "),
)


class Figure(NamedTuple):
    value: float
    #: It was a range or a bound.
    is_end: bool = False


def is_nothing(cell: Cell, words: Vocabulary) -> bool:
    if not isinstance(cell, str) or _DITTO.fullmatch(cell):
        return False
    is_mark = not folded(cell) and not any(own in cell for own in _TICKS + _CROSSES)
    return is_mark or "nothing" in words.value(cell)


def is_ditto(cell: Cell, words: Vocabulary) -> bool:
    return isinstance(cell, str) and bool(_DITTO.fullmatch(cell) or "ditto" in words.value(cell))


def flag_of(cell: Cell, words: Vocabulary) -> bool | None:
    if isinstance(cell, bool):
        return cell
    if isinstance(cell, str) and len(cell) == 1 and cell in _TICKS + _CROSSES:
        return cell in _TICKS
    meanings = words.value(cell) if "?" not in str(cell) else frozenset()
    return "agree" in meanings if meanings & {"agree", "deny"} else None


def plain_number(cell: Cell) -> float | None:
    try:
        return None if isinstance(cell, bool) else number_of(cell)
    except CellError:
        return None


def numbers_in(cells: Iterable[Cell]) -> list[float]:
    return [own for own in map(plain_number, cells) if own is not None]


def figure_of(cell: Cell, cautious: Callable[..., float], comma: bool | None = None) -> Figure:
    """`cautious` is max or min. `comma` is whether the sheet shows that it writes decimals with one.

    >>> figure_of("0,01 à 0,1", max), figure_of("> 100", min), figure_of("1 in 50", max)
    (Figure(value=0.1, is_end=True), Figure(value=100.0, is_end=True), Figure(value=0.02, is_end=False))
    """
    if not isinstance(cell, str):
        return Figure(number_of(cell))
    text = _ONE_IN.sub("1/", plain_digits(text_of(cell)))
    if comma is not None:
        group, point = (r"\.", ",") if comma else (",", r"\.")
        text = re.sub(rf"(?<![\d.,])([1-9]\d{{0,2}}){group}(\d{{3}})(?![\d.,e])", r"\1\2", text)
        text = re.sub(rf"(?<![\d.,])([1-9]\d{{0,2}}{point}\d{{3}})(?![\d.,])", r"\g<1>0", text)
    if (number := plain_number(text)) is not None:
        return Figure(number)
    if bound := _BOUND.match(text):
        if bound[1][0] in (">≥" if cautious is max else "<≤"):
            raise OpenEndedError(t("{text!r} has no cautious end; write a number", text=cell))
        return Figure(figure_of(text[bound.end() :], cautious).value, True)
    whole = re.fullmatch(r"(\d+)-(\d+)", text)
    ends = whole.groups() if whole else _BETWEEN.split(text)
    if len(ends) == 2 and len(numbers := numbers_in(ends)) == 2:
        return Figure(cautious(numbers), True)
    return Figure(number_of(cell))


class OpenEndedError(CellError):
    """A bound on the wrong side, such as a frequency above 1."""


def class_in(cell: Cell) -> str | None:
    """Our frequency class, from F2 or a letter. Class A has no top: it is taken as up to once a year."""
    text = plain_digits(cell) if isinstance(cell, str) and len(cell) < 6 else ""
    if match := re.fullmatch(r"f ?(-?\d{1,2})", text):
        return f"F{int(match[1])}"
    return f"F{'abcde'.index(text) + (text != 'a')}" if re.fullmatch("[a-e]", text) else None


def counted(cell: Cell, words: Vocabulary, comma: bool | None = None) -> tuple[Figure, Basis]:
    """A frequency's figure, and the unit that the cell itself gives it."""
    try:
        return figure_of(cell, max, comma), Basis()
    except CellError as error:
        if not isinstance(cell, str) or isinstance(error, OpenEndedError):
            raise
        text = plain_digits(text_of(cell))
        text = text[bound.end() :] if (bound := re.match("(<=?|≤|[~≈]) ?", text)) else text
        for pattern, plain in _SPOKEN:
            text = re.sub(pattern, plain, text)
        match = _COUNTED.fullmatch(text)
        unit = heading_of(match["unit"] if match else "", words)
        basis, count = basis_of(unit), match and match["number"]
        if basis is None or not (basis.period or basis.thing) or unit.role == "barriers":
            raise
        value = figure_of(count, max, comma).value if count else 1.0
        if count and value >= 1 and not unit.has("per", "slash", "inverse"):
            raise  # "10 years" may be how often, or how long between.
        return Figure(value, bool(bound)), basis._replace(inverse=False)


def class_of(cell: Cell) -> str:
    text = folded(text_of(cell))
    if match := re.fullmatch(r"(?:classe? |klasse |clase )?([a-e])", text):
        return match[1].upper()
    if match := re.fullmatch(r"f ?(\d+)", text):
        return "AABCDE"[min(int(match[1]), 5)]
    raise CellError(
        t("{text!r} is not a probability class; write a letter from A to E", text=text_of(cell))
    )


def rating_of(measure: str, cell: Cell, comma: bool | None = None) -> Data:
    """A barrier's keys from one value of a PFD, an RRF, an NC, a SIL or a count of credits."""
    text = text_of(cell)
    if measure in ("nc", "sil") and re.fullmatch(r"\d ?[-/\u2013] ?\d", text):
        cell = min(text[0], text[-1])
    number = figure_of(cell, max if measure == "pfd" else min, comma).value
    if measure in ("nc", "sil"):
        if not (number.is_integer() and 0 <= number <= 4):
            message = t(
                "{text!r} is not an {rating}; write a whole number from 0 to 4",
                text=text,
                rating=measure.upper(),
            )
            raise CellError(message)
        return {"nc": int(number)} | ({"kind": "instrumented"} if measure == "sil" else {})
    if number == 0:
        return {"pfd": 1.0} if measure == "credit" else {}
    if measure == "credit":
        if not abs(number) <= 6:
            raise CellError(t("{text!r} is not a count of credits; write 0 to 6", text=text))
        return {"pfd": float(f"{10.0 ** -abs(number):.6g}")}
    if measure == "pfd":
        if not 0 < number <= 1:
            raise CellError(
                t("{text!r} is not a valid PFD; write a number above 0, and at most 1", text=text)
            )
        return {"pfd": number}
    if not 1 <= number < math.inf:
        raise CellError(
            t(
                "{text!r} is not a valid {rating}; write a number of 1 or more",
                text=text,
                rating=measure.upper(),
            )
        )
    return {"pfd": 1 / number}


def combined(*ratings: Data) -> Data:
    """Of two values for one barrier, the more cautious stands."""
    found: Data = {}
    for key, value in (item for rating in ratings for item in rating.items()):
        if key in found and key in ("nc", "pfd"):
            value = min(value, found[key]) if key == "nc" else max(value, found[key])
        found[key] = value
    return found


def pfd_of(rating: Data) -> float:
    """What a rating multiplies by, as its sheet would have it."""
    if "pfd" in rating and rating["pfd"] >= 10.0 ** -(rating.get("nc", 9) + 1):
        return float(rating["pfd"])
    return float(10.0 ** -rating.get("nc", 0))
