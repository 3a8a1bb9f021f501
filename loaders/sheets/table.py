"""A sheet of cells, and where each one is."""

import datetime
import enum
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from kb import InputError, Problem
from kb.plugin import t

MAX_CELLS = 5_000_000


class Unreadable(enum.Enum):
    """A cell that holds an error, or a formula with no stored value."""

    ERROR = "#?"
    FORMULA = "=?"

    def __str__(self) -> str:
        """What stands for it in a heading."""
        return self.value

    @property
    def reason(self) -> str:
        if self is Unreadable.ERROR:
            return t("this cell holds a spreadsheet error, such as #REF!; correct it")
        return t(
            "this formula has no stored value; "
            "open the file in a spreadsheet program and save it again"
        )


NO_STORED_VALUE, ERROR_VALUE = Unreadable.FORMULA, Unreadable.ERROR

Cell = str | float | bool | datetime.date | Unreadable


def column_name(column: int) -> str:
    """
    >>> [column_name(n) for n in (0, 25, 26, 702)]
    ['A', 'Z', 'AA', 'AAA']
    """
    return (column_name(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def refusal(path: Path, message: str) -> InputError:
    return InputError([Problem(str(path), message)])


def too_large(path: Path) -> InputError:
    return refusal(
        path,
        t(
            "spans more than {most:,} cells; delete stray cells far from the table, or split it",
            most=MAX_CELLS,
        ),
    )


@dataclass
class Sheet:
    """Rows and columns count from 0. An empty cell is "", and a CSV file's sheet has no name."""

    name: str
    rows: list[list[Cell]]
    hidden: bool = False
    #: For each cell that a merge covers, the cell that holds its value.
    merged: dict[tuple[int, int], tuple[int, int]] = field(default_factory=dict)
    #: What is struck out in a cell, wholly or in part. `rows` holds only the rest.
    struck: dict[tuple[int, int], str] = field(default_factory=dict)
    #: The comments that are pinned to cells.
    comments: dict[tuple[int, int], str] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    #: Cells whose format shows nothing, though they hold a value.
    blanked: set[tuple[int, int]] = field(default_factory=set)
    #: In a document: the paragraphs between the table before and this one, and those after it.
    before: list[str] = field(default_factory=list)
    after: list[str] = field(default_factory=list)

    def cell(self, row: int, column: int) -> Cell:
        """A merged cell has its value everywhere that it covers."""
        row, column = self.merged.get((row, column), (row, column))
        cells = self.rows[row] if row < len(self.rows) else []
        return cells[column] if column < len(cells) else ""

    def put(self, row: int, column: int, cell: Cell) -> None:
        self.rows += [[] for _ in range(row + 1 - len(self.rows))]
        self.rows[row] += [""] * (column + 1 - len(self.rows[row]))
        self.rows[row][column] = cell

    def merge(self, ranges: Iterable[tuple[int, int, int, int]]) -> None:
        """Each range is the first row, first column, last row and last column."""
        width = max(map(len, self.rows), default=0)
        for top, left, bottom, right in ranges:
            for row in range(top, min(bottom + 1, len(self.rows))):
                for column in range(left, min(right + 1, width)):
                    if (row, column) != (top, left) and len(self.merged) < MAX_CELLS:
                        self.merged[row, column] = top, left

    def place(self, row: int, column: int | None = None) -> str:
        """In English, it is also part of an `origin` and of some ids."""
        if column is None:
            return self.within(t("row {row}", row=row + 1))
        return self.within(t("row {row}, column {letter}", row=row + 1, letter=column_name(column)))

    def within(self, text: str) -> str:
        return t("sheet {name!r}, {place}", name=self.name, place=text) if self.name else text
