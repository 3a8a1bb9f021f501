"""A spreadsheet's cells as its reader comes upon them, and the sheets that they make."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from kb.plugin import join, t

from .number_formats import around_text, digits_of, shown_number
from .runs import PLAIN, Look, Run, seen
from .table import ERROR_VALUE, MAX_CELLS, Cell, Sheet

#: A stray lies past so many empty rows, or so many empty columns, in a group of at most so many cells.
_FAR = (1000, 100, 1)
#: The same, in a sheet that would be too large with it.
_FAR_WHEN_TOO_LARGE = (100, 20, 2)
_MOST_STRAYS = 20


class TooLargeError(Exception):
    pass


class Style(NamedTuple):
    look: Look = PLAIN
    #: The number format, as Excel writes it; "" if there is none.
    code: str = ""


UNSTYLED = Style()


def without_author(comment: str, authors: Iterable[str]) -> str:
    """Spreadsheets start a comment with its author's name and a colon."""
    name, colon, rest = comment.partition(":")
    return rest.strip() if colon and name.strip() in {own.strip() for own in authors} else comment


def _far_end(counts: Counter[int], gap: int, most: int) -> list[int]:
    """The last few rows or columns, if they hold little and lie far beyond the others."""
    last = [*sorted(counts, reverse=True)[: most + 1], -1]
    for size in range(1, len(last)):
        if sum(counts[own] for own in last[:size]) > most:
            break
        if last[size - 1] - last[size] > gap:
            return last[:size]
    return []


@dataclass
class Gathered:
    """It holds only the cells that are not blank, so that a far one costs nothing."""

    sheet: Sheet
    from_1904: bool = False
    cells: dict[int, dict[int, Cell]] = field(default_factory=dict)
    merges: list[tuple[int, int, int, int]] = field(default_factory=list)
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    #: The ranges that conditional formatting may strike out.
    may_be_struck: list[str] = field(default_factory=list)
    count: int = 0

    def hide_rows(self, first: int, count: int = 1) -> None:
        follows = self.hidden_rows and self.hidden_rows[-1].stop == first
        self.hidden_rows.append(
            range(self.hidden_rows.pop()[0] if follows else first, first + count)
        )

    def put(self, row: int, column: int, value: Cell | list[Run], style: Style) -> None:
        """Rich text has its own looks; any other value has the style's."""
        if isinstance(value, float) and not math.isfinite(value):
            value = ERROR_VALUE
        cell = value if style is UNSTYLED else self._styled(row, column, value, style)
        struck = ""
        if isinstance(cell, str):
            cell = seen([(cell, PLAIN)])[0] if "\r" in cell else cell.strip()
        elif isinstance(cell, list):
            cell, struck = seen(cell)
        if struck:
            self.sheet.struck[row, column] = struck
        elif cell == "":
            self.sheet.blanked.discard((row, column))
            return
        self.cells.setdefault(row, {})[column] = cell
        self.count += 1
        if self.count > MAX_CELLS:
            raise TooLargeError

    def _styled(
        self, row: int, column: int, value: Cell | list[Run], style: Style
    ) -> Cell | list[Run]:
        look, code = style
        if isinstance(value, float):
            if (shown := shown_number(value, code, self.from_1904)) is None:
                self.sheet.blanked.add((row, column))
            value = value if shown is None else shown
        elif code and isinstance(value, str | list):
            runs = value if isinstance(value, list) else [(value, look)]
            if (words := around_text(code)) is None:
                self.sheet.blanked.add((row, column))
            elif any(words) and any(text.strip() for text, _ in runs):
                value = [(words[0], look), *runs, (words[1], look)]
        if isinstance(value, list):
            return value
        if look.struck or look.raised or (look.font and isinstance(value, str)):
            return [(digits_of(value) if isinstance(value, float) else str(value), look)]
        return value

    def _size(self) -> tuple[int, int]:
        width = max(map(max, self.cells.values()), default=-1) + 1
        return max(self.cells, default=-1) + 1, width

    def _strays(self) -> list[tuple[int, int]]:
        height, width = self._size()
        is_too_large = height * width > MAX_CELLS
        if not is_too_large and self.count < 3:
            return []
        rows_apart, columns_apart, most = _FAR_WHEN_TOO_LARGE if is_too_large else _FAR
        by_row = Counter({row: len(cells) for row, cells in self.cells.items()})
        if rows := _far_end(by_row, rows_apart, most):
            return [(row, column) for row in rows for column in self.cells[row]]
        if width <= columns_apart:
            return []
        by_column = Counter(column for cells in self.cells.values() for column in cells)
        columns = _far_end(by_column, columns_apart, most)
        return [(row, own) for own in columns for row in self.cells if own in self.cells[row]]

    def _leave_out(self, row: int, column: int) -> str:
        cell = self.cells[row].pop(column)
        if not self.cells[row]:
            del self.cells[row]
        self.count -= 1
        self.sheet.blanked.discard((row, column))
        struck = self.sheet.struck.pop((row, column), "")
        text = digits_of(cell) if isinstance(cell, float) else str(cell) or struck
        return t(
            "{place}: {text!r} is far from every other cell, so it is left out; "
            "delete it, or move it into the table",
            place=self.sheet.place(row, column),
            text=text if len(text) <= 60 else f"{text[:60]}…",
        )

    def finish(self, room: int) -> list[str]:
        """Fills the sheet, in at most `room` cells, and gives the notes on it."""
        sheet, notes = self.sheet, list[str]()
        while len(notes) < _MOST_STRAYS and (strays := self._strays()):
            notes += [self._leave_out(*place) for place in strays]
        height, width = self._size()
        if height * width > room:
            raise TooLargeError
        sheet.rows = [[""] * width for _ in range(height)]
        for row, cells in self.cells.items():
            for column, cell in cells.items():
                sheet.rows[row][column] = cell
        sheet.merge(self.merges)
        sheet.hidden_rows = _within(self.hidden_rows, height)
        sheet.hidden_columns = _within(self.hidden_columns, width)
        if self.may_be_struck and self.cells:
            notes.append(
                t(
                    "sheet {name!r}: conditional formatting may strike out cells in {ranges}, and "
                    "they are read all the same; strike out or delete those that no longer count",
                    name=sheet.name,
                    ranges=join(dict.fromkeys(self.may_be_struck)),
                )
            )
        return notes


def _within(ranges: list[range], size: int) -> set[int]:
    return {n for own in ranges for n in range(own.start, min(own.stop, size))}


def finished(gathered: Iterable[Gathered]) -> tuple[list[Sheet], list[str]]:
    sheets, notes, room = list[Sheet](), list[str](), MAX_CELLS
    for own in gathered:
        notes += own.finish(room)
        room -= sum(map(len, own.sheet.rows))
        sheets.append(own.sheet)
    return sheets, notes
