"""What a log holds besides its records: totals, and what is struck out or hidden."""

import itertools
import math
import re
from collections.abc import Callable, Iterable, Iterator

from kb.plugin import folded, join, t, tn

from .cells import CellError, count_of, number_of
from .log_headings import EXPOSURES, without_unit
from .table import Sheet, column_name

_WORD = (  # Not a message.
    r"(grand |sub ?|sous |gran |eind)?(totals?|totaux|totaal|totalen|totales|total[ei])"
    r"( (general|generale|generaal|complessivo))?|sum|som|somme|cumul|suma|somma"
    r"|(gesamt|zwischen|end)?summe|gesamt(ergebnis)?|insgesamt"
)
_TOTAL = re.compile(_WORD)
_TOTAL_OF = re.compile(rf"({_WORD})( .+)?|.+ ({_WORD})")
_THINGS = ("equipment", "model", "either", "source")


class Totals:
    """A site may be called Total, and a failure may be total, so the word alone does not decide."""

    def __init__(self, sheet: Sheet, columns: dict[str, int]) -> None:
        self._sheet, self._columns = sheet, columns
        self._records: list[int] = []
        #: The rows that say "total" and are taken for records all the same.
        self.doubtful: list[int] = []

    def _figures(self, row: int) -> tuple[float, float]:
        def figure(name: str) -> float:
            cell = self._sheet.cell(row, self._columns[name]) if name in self._columns else ""
            read = count_of if name in ("failures", "demands") else number_of
            try:
                return read(without_unit(cell, name)) if cell != "" else 0
            except CellError:
                return math.nan

        return figure("failures"), sum(map(figure, EXPOSURES))

    def _adds_up(self, row: int) -> bool:
        """Whether it is the sum of two or more rows that end just above it."""
        own, failures, exposure = self._figures(row), 0.0, 0.0
        for count, other in enumerate(map(self._figures, reversed(self._records)), 1):
            failures, exposure = failures + other[0], exposure + other[1]
            if not exposure < own[1] * (1 - 1e-9):
                return count > 1 and failures == own[0] and math.isclose(exposure, own[1])
        return False

    def is_total(self, row: int) -> bool:
        """To be asked of each row in turn."""
        sheet, columns = self._sheet, self._columns
        words = {n: folded(own) for n, own in enumerate(sheet.rows[row]) if isinstance(own, str)}
        if near := {n for n, text in words.items() if _TOTAL_OF.fullmatch(text)}:
            exact = {n for n in near if _TOTAL.fullmatch(words[n])}
            things = {columns[name] for name in _THINGS if name in columns}
            is_unnamed = all(sheet.cell(row, n) == "" or n in exact for n in things)
            is_undated = sheet.cell(row, columns["date"]) == ""
            if is_unnamed or columns["date"] in near or self._adds_up(row):
                return True
            if is_undated and (exact or min(near) <= max(things)):
                return True
            self.doubtful += [row] * bool(exact - {columns.get("site")})
        self._records.append(row)
        return False


def is_struck_out(sheet: Sheet, row: int, columns: dict[str, int]) -> bool:
    """Of a row with something struck out. A remark may stand, and so may a cell shared with others."""
    own = (n for n in columns.values() if sheet.merged.get((row + 1, n)) != (row, n))
    return all(sheet.rows[row][n] == "" for n in own)


def _stretches(numbers: Iterable[int], named: Callable[[int], str]) -> str:
    """
    >>> str(_stretches([1, 2, 3, 7], column_name))
    'B-D, H'
    """
    groups = itertools.groupby(enumerate(sorted(numbers)), lambda own: own[1] - own[0])
    stretches = ([named(number) for _, number in group] for _, group in groups)
    return join("-".join(dict.fromkeys((own[0], own[-1]))) for own in stretches)


def hidden_parts(sheet: Sheet, header: int, columns: dict[str, int]) -> Iterator[str]:
    """Notes on what is read although it cannot be seen, and on what is pinned to the headings."""
    if sheet.hidden:
        yield t("sheet {name!r} is hidden, and is read all the same", name=sheet.name)
    filled = (
        n for n in sheet.hidden_rows if n > header and any(own != "" for own in sheet.rows[n])
    )
    if rows := list(filled):
        yield sheet.within(
            tn(
                "row {rows} is hidden, and is read all the same",
                "rows {rows} are hidden, and are read all the same",
                len(rows),
                rows=_stretches(rows, lambda row: str(row + 1)),
            )
        )
    if used := sheet.hidden_columns.intersection(columns.values()):
        yield sheet.within(
            tn(
                "column {columns} is hidden, and is read all the same",
                "columns {columns} are hidden, and are read all the same",
                len(used),
                columns=_stretches(used, column_name),
            )
        )
    if unused := {n for n in sheet.hidden_columns - used if sheet.cell(header, n) != ""}:
        yield sheet.within(
            tn(
                "column {columns} is hidden, and is not used",
                "columns {columns} are hidden, and are not used",
                len(unused),
                columns=_stretches(unused, column_name),
            )
        )
    for row, column in sorted(sheet.blanked):
        if row > header and column in columns.values():
            yield t("{place} shows nothing, but its value is read", place=sheet.place(row, column))
    for (row, column), text in sheet.struck.items():
        if row == header:
            place = sheet.place(row, column)
            yield t("{place}: {text!r} is struck out; passed over", place=place, text=text)
    for column in (columns[name] for name in ("failures", *EXPOSURES) if name in columns):
        if text := sheet.comments.get((header, column), ""):
            place = sheet.place(header, column)
            yield t("{place}: the comment {text!r} is not used; check it", place=place, text=text)
