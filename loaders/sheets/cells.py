"""Texts, numbers and dates as people type them. What could mean two things is refused."""

import datetime
import math
import re
import unicodedata
from collections.abc import Iterable

from kb.plugin import folded, t

from .table import Cell, Unreadable

_SUPERSCRIPT = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_DASHES = re.compile("[\u2010-\u2015\u2212]")
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff\u00ad]")
_POWER = re.compile(
    r"(?:(?P<m>.+?) ?[x\u00d7*\u00b7.] ?|(?P<spaced>\d[.,]\d+|\d) )?"
    r"10 ?(?:\^ ?\(?(?P<up>[-+]?\d+)\)?|(?P<down>-\d+))"
)
_PLAIN = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)( ?e ?[-+]?\d+)?")
_GROUPED = re.compile(
    r"[-+]?[1-9]\d{0,2}(?P<mark>[ ,.'\u2019])\d{3}((?P=mark)\d{3})*((?!(?P=mark))[.,]\d+)?"
)
_AMBIGUOUS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_NUMERIC_DATE = re.compile(r"(\d{1,4})([-/.]) ?(\d{1,2})\2 ?(\d{1,4})\.?(?:[ T].*)?")
_MONTHS = (
    "jan|ene|gen", "feb|fev",
    r"mar(?!di|te[sd]| \d\d? (de )?[a-z]{3})|maart|mr[tz]",  # Tuesday also starts with mar.
    "apr|avr|abr", "ma[yig]|mei", "jun|juin|giu", "jul|juil|lug", "aug|aou|ago", "se[pt]", "o[ckt]t",
    "nov", "de[cz]|dic",
)  # fmt: skip


class CellError(ValueError):
    """Says what is wrong with a cell, and the cure."""


def text_of(cell: Cell) -> str:
    if isinstance(cell, Unreadable):
        raise CellError(cell.reason)
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() and abs(cell) < 1e15 else f"{cell:.15g}"
    text = str(cell)
    if text.isascii():
        return text
    return _INVISIBLE.sub("", unicodedata.normalize("NFC", text)).replace("\u00a0", " ").strip()


def plain_digits(text: str) -> str:
    """Superscripts as ^n, every dash as a minus, and single plain spaces."""
    text = unicodedata.normalize("NFKC", _SUPERSCRIPT.sub(r"^\g<0>", text))
    return " ".join(_DASHES.sub("-", text).lower().split())


def number_of(cell: Cell) -> float:
    """
    >>> [number_of(text) for text in ("5.10-5", "1\u00d710⁻³", "2,00E-02", "50 %", "4 380 000", "1/100")]
    [5e-05, 0.001, 0.02, 0.5, 4380000.0, 0.01]
    """
    if isinstance(cell, float):
        return cell
    if isinstance(cell, datetime.date):
        raise CellError(
            t(
                "this is a date where a number is needed, which is what a spreadsheet makes of 10-3; "
                "type it as 1E-3"
            )
        )
    typed = text_of(cell)
    number = _parsed(plain_digits(typed).removeprefix("'"), typed)
    if number is None or not math.isfinite(number):
        raise CellError(
            t("{text!r} is not a number; write one such as 0.05, 0,05 or 5E-2", text=typed)
        )
    return number


def count_of(cell: Cell) -> float:
    """A count is whole, so 4,800 can only be 4800. Only the likes of 4,000 stay ambiguous."""
    text = cell.strip() if isinstance(cell, str) else ""
    grouped = _AMBIGUOUS.fullmatch(text) and not text.endswith("000")
    return number_of(re.sub("[.,]", "", text) if grouped else cell)


def _parsed(text: str, typed: str) -> float | None:
    if text.endswith("%"):
        number = _parsed(text[:-1].strip(), typed)
        return None if number is None else float(f"{number / 100:.15g}")
    if _AMBIGUOUS.fullmatch(text):
        whole = re.sub("[.,]", "", text)
        raise CellError(
            t(
                "{text!r} could be {whole} or a decimal; write {whole}, or add a digit",
                text=typed,
                whole=whole,
            )
        )
    if _PLAIN.fullmatch(text):
        return float(text.replace(",", ".").replace(" ", ""))
    if grouped := _GROUPED.fullmatch(text):
        return float(text.replace(grouped["mark"], "").replace(",", "."))
    if power := _POWER.fullmatch(text):
        mantissa = power["m"] or power["spaced"] or "1"
        if _PLAIN.fullmatch(mantissa) and "e" not in mantissa:
            return float(f"{mantissa.replace(',', '.')}e{power['up'] or power['down']}")
    if fraction := re.fullmatch(r"(\d+) ?/ ?([1-9][\d ]*)", text):
        return float(fraction[1]) / float(fraction[2].replace(" ", ""))
    return None


def shows_day_first(cells: Iterable[Cell]) -> bool | None:
    """What a column of dates shows of its order, if it shows one."""
    matches = (_NUMERIC_DATE.fullmatch(cell) for cell in cells if isinstance(cell, str))
    pairs = [(int(m[1]), int(m[3])) for m in matches if m and len(m[1]) < 3]
    shown = {first > 12 for first, second in pairs if max(first, second) > 12}
    return shown.pop() if len(shown) == 1 else None


def date_of(cell: Cell, day_first: bool | None) -> str:
    """An ISO date, or a year or a month alone.

    >>> [date_of(text, None) for text in ("31/03/2025", "1.2.2025", "3 févr. 2025", "2025")]
    ['2025-03-31', '2025-02-01', '2025-02-03', '2025']
    """
    typed = text_of(cell)
    if re.fullmatch(r"(19|20)\d\d(-(0[1-9]|1[0-2]))?", text := plain_digits(typed)):
        return text
    try:
        year, month, day = _date_parts(text.upper(), day_first)
        date = datetime.date(year + 2000 * (year < 100), month, day)
    except (LookupError, ValueError) as error:
        if isinstance(error, CellError):
            raise
        date = datetime.date.min
    if not 1900 <= date.year < 2100:
        raise CellError(t("{text!r} is not a date; write it as 2025-03-31", text=typed))
    return date.isoformat()


def _date_parts(text: str, day_first: bool | None) -> tuple[int, int, int]:
    if compact := re.fullmatch(r"(\d{4})(\d\d)(\d\d)", text):
        return int(compact[1]), int(compact[2]), int(compact[3])
    if numeric := _NUMERIC_DATE.fullmatch(text):
        first, second, last = int(numeric[1]), int(numeric[3]), int(numeric[4])
        if len(numeric[1]) == 4:
            return first, second, last
        if day_first is None and numeric[2] != "." and first != second and max(first, second) <= 12:
            raise CellError(
                t("{text!r} could be two dates; pass --day-first or --month-first", text=text)
            )
        swapped = second > 12 if day_first is None else not day_first
        return (last, first, second) if swapped else (last, second, first)
    words = folded(text)
    months = [n for n, name in enumerate(_MONTHS, 1) if re.search(rf"\b({name})", words)]
    day, year = re.findall(r"\d+", words)
    return int(year), months[0], int(day)
