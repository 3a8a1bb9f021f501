"""What a made-up cell may be wrapped in, and the one form that the writers take."""

import datetime
import re
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from openpyxl.utils import range_boundaries

SUPERSCRIPTS = str.maketrans("0123456789+-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻")


@dataclass(frozen=True)
class Struck:
    value: Any


@dataclass(frozen=True)
class Raised:
    text: str


class Runs:
    """Rich text, made of plain strings, `Struck` and `Raised`."""

    def __init__(self, *parts):
        self.parts = parts

    def __repr__(self):
        return f"Runs{self.parts}"


@dataclass(frozen=True)
class Formatted:
    """`format` is Excel's code. Outside Excel it is one number, with a % or quoted words around."""

    number: float
    format: str = "0%"


@dataclass(frozen=True)
class Commented:
    value: Any
    text: str


class Run(NamedTuple):
    text: str
    struck: bool = False
    raised: bool = False


@dataclass(frozen=True)
class Box:
    """`runs` is what the cell shows. `value` is its number, date or truth, or else None."""

    runs: tuple[Run, ...] = ()
    value: Any = None
    format: str = ""
    comment: str = ""

    @property
    def text(self):
        return "".join(run.text for run in self.runs)

    @property
    def struck(self):
        return bool(self.runs) and all(run.struck for run in self.runs)

    @property
    def rich(self):
        return any(run.raised or run.struck != self.struck for run in self.runs)


def format_parts(code):
    """The words before the number, the number's own code, and the words after it."""
    found = re.fullmatch(r'(?:"(.*?)")?([^"]*)(?:"(.*)")?', code)
    return found.groups("") if found else ("", code, "")


def box_of(cell):
    match cell:
        case None | "":
            return Box()
        case str():
            return Box((Run(cell),))
        case Commented(value, text):
            return replace(box_of(value), comment=text)
        case Struck(value):
            box = box_of(value)
            return replace(box, runs=tuple(run._replace(struck=True) for run in box.runs))
        case Raised(text):
            return Box((Run(str(text), raised=True),))
        case Runs():
            return Box(tuple(run for part in cell.parts for run in box_of(part).runs))
        case Formatted(number, code):
            before, own, after = format_parts(code)
            shown = f"{number * 100:.12g} %" if "%" in own else f"{number:.15g}"
            return Box((Run("" if code == ";;;" else before + shown + after),), number, code)
        case datetime.date():
            return Box((Run(cell.isoformat()),), cell, "yyyy-mm-dd")
    return Box((Run(str(cell)),), cell)


@dataclass
class Table:
    name: str
    rows: list[list[Box]]
    #: Each is the first row, first column, last row and last column.
    merges: list[tuple[int, int, int, int]]
    hidden_rows: set[int]
    hidden_columns: set[int]
    caption: str = ""
    heading_rows: int = 0

    @classmethod
    def of(cls, name, rows, merged, hidden_rows, hidden_columns):
        bounds = map(range_boundaries, merged)
        merges = [(top - 1, left - 1, low - 1, right - 1) for left, top, right, low in bounds]
        boxes = [list(map(box_of, row)) for row in rows]
        return cls(name, boxes, merges, set(hidden_rows), set(hidden_columns))

    def covered(self):
        """For each cell that a merge covers, that merge."""
        return {
            (row, column): merge
            for merge in self.merges
            for row in range(merge[0], merge[2] + 1)
            for column in range(merge[1], merge[3] + 1)
            if (row, column) != merge[:2]
        }

    def grid(self):
        """The rows, all of one length, with nothing under a merge."""
        height = max([len(self.rows), *(merge[2] + 1 for merge in self.merges)])
        width = max([1, *map(len, self.rows), *(merge[3] + 1 for merge in self.merges)])
        rows = [*self.rows, *[[]] * (height - len(self.rows))]
        rows = [[*row, *[Box()] * (width - len(row))] for row in rows]
        for row, column in self.covered():
            rows[row][column] = Box()
        return rows
