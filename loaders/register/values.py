"""A register's cells as facts. What is not understood raises `CellError`, and is left blank."""

import contextlib
import datetime
import functools
import re

from kb.plugin import equipment_in, folded, t

from ..sheets.cells import CellError, date_of, number_of, text_of
from ..sheets.table import Cell
from .words import first_in, has, phrases, whole_of

_SEPARATORS = re.compile(r"\s*(?:[,;\n+]| / | & | and | et | or | ou )\s*")
# A pattern, not a message.
_VOTE = re.compile(r"([1-6]) ?(?:oo|00|o|out of|of|sur|aus|v|/) ?([1-6])", re.IGNORECASE)


@functools.lru_cache(maxsize=8192)
def plain(cell: Cell) -> str:
    """Empty for a dash or "none"."""
    text = " ".join(re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", text_of(cell)).split(" ")).strip()
    return "" if not (words := folded(text)) or words in phrases("nothing") else text[:500]


def line(cell: Cell) -> str:
    return " ".join(plain(cell).split())[:150]


def sil_of(cell: Cell) -> int:
    """The lowest that it names. It is 0 where it says that there is none."""
    if folded(text := text_of(cell)) in phrases("unrated"):
        return 0
    levels = [int(own) for own in re.findall(r"\d+", text)]
    if not levels or max(levels) > 4:
        raise CellError(t("{text!r} is not a SIL; write 1, 2, 3 or 4", text=text))
    is_below = re.search("<(?!=)", text) or has(text, "short")
    return max(min(levels) - bool(is_below), 0)


def pfd_of(cell: Cell, is_rrf: bool) -> float:
    number = number_of(cell)
    if not 0 < (pfd := 1 / number if is_rrf and number else number) <= 1:
        raise CellError(
            t("{text!r} is not a PFD; write one above 0, and up to 1", text=text_of(cell))
        )
    return pfd


def interval_of(cell: Cell, heading: str) -> str:
    """
    >>> interval_of("1 an", ""), interval_of(12.0, "Test interval (months)"), interval_of("Annual", "")
    ('1 years', '12 months', '1 years')
    """
    text = text_of(cell)
    if usual := whole_of(text, "often"):
        return usual
    match = re.fullmatch(r"(?:[^\W\d]+ ){0,2}(\d{1,6}(?:[.,]\d+)?) ?([^\W\d]*)\.?", text)
    bracket = re.findall(r"[^\W\d]+", heading)[-1:]
    unit = match and whole_of(match[2] or "".join(bracket), "periods")
    if not (match and unit and float(number := match[1].replace(",", "."))):
        raise CellError(
            t("{text!r} is not a test interval; write one such as 12 months", text=text)
        )
    return f"{number} {unit}"


def day_of(cell: Cell, day_first: bool | None) -> tuple[str, bool]:
    """With whether it could be two days. The earlier is taken, as is the start of a month or a year."""
    try:
        return f"{date_of(cell, day_first)}-01-01"[:10], False
    except CellError:
        return min(date_of(cell, True), date_of(cell, False)), True


def is_past(cell: Cell) -> bool:
    """True for a date that has gone by, however its day and its month are ordered."""
    for day_first in (None, True, False):
        with contextlib.suppress(CellError):
            if date_of(cell, day_first) > datetime.date.today().isoformat():
                return False
    try:
        return bool(cell != "" and day_of(cell, None)[0])
    except CellError:
        return False


def voting_of(cell: Cell) -> str:
    if not (match := _VOTE.search(text := text_of(cell))) or match[1] > match[2]:
        raise CellError(t("{text!r} is not a vote; write one such as 2oo3", text=text))
    return f"{match[1]}oo{match[2]}"


def tags_of(cell: Cell) -> list[str]:
    """Those of a list, with `PT-1A/B` as two. A code of no known scheme is kept as it is."""
    text = plain(cell)
    found = equipment_in(text.replace("\n", "; "), with_machines=True)
    for piece in _SEPARATORS.split(re.sub(r"\(.*?\)|\b\doo\d\b", "", text)):
        is_code = (
            re.search(r"\d", piece) and re.search("[A-Za-z]", piece) and len(piece.split()) < 3
        )
        if (
            is_code
            and not equipment_in(piece, with_machines=True)
            and not _is_a_sort(piece)
            and not re.fullmatch(r"\d+[A-D]", piece)
        ):
            found.append(piece.strip()[:150])
    return list(dict.fromkeys(found))


@functools.lru_cache(maxsize=8192)
def shared_in(cell: Cell) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The things that it names, and the words that only say what sort of thing it is, such as 24 VDC."""
    pieces = [" ".join(own.split())[:150] for own in _SEPARATORS.split(plain(cell)) if plain(own)]
    plainly = (
        " ".join(own for own in piece.split() if folded(own) not in phrases("nozzles"))
        for piece in pieces
    )
    pieces = list(filter(None, plainly))
    sorts = tuple(own for own in pieces if _is_a_sort(own))
    if (
        len(pieces) == 2
        and not sorts
        and is_bare_nozzle(pieces[1])
        and not is_bare_nozzle(pieces[0])
    ):
        return (" ".join(pieces),), ()
    return tuple(own for own in pieces if own not in sorts), sorts


def _is_a_sort(text: str) -> bool:
    if re.match(r"[A-Z]{1,2}-\d", text):
        return False
    return phrases("sorts").issuperset(re.findall(r"[^\W\d]+", folded(text)))


def is_bare_nozzle(text: str) -> bool:
    """As "N1", which every vessel has."""
    return bool(re.fullmatch(r"(?i)[A-Z]\d{1,2}[A-Z]?", text))


def role_of(kind: str) -> str | None:
    return first_in(kind, "roles")
