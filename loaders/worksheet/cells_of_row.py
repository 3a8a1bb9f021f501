"""A table's rows as a person reads them: with merges, ditto marks and "see 13" followed."""

import functools
import re
from collections.abc import Callable
from typing import TypeVar

from kb.plugin import folded, reason_of

from ..sheets.cells import CellError, text_of
from ..sheets.table import Cell
from .barrier_text import NUMBERING
from .inquiry import Inquiry
from .objections import tokens_of
from .tables import Column, Table
from .values import is_ditto, is_nothing

_Value = TypeVar("_Value")
_REFERENCE = re.compile(
    r"(?P<words>[^\d]{1,30}?) ?#?(?P<ref>\b[A-Za-z]{0,3}-?\d+(?:[.-]\d+)*[a-z]?)\.?"
)


def ref_of(cell: Cell) -> str:
    """So that S-03 and S3 are one."""
    text = str(int(cell)) if isinstance(cell, float) and cell.is_integer() else str(cell)
    return ".".join(own.lstrip("0") or "0" for own in re.findall(r"\d+|[^\W\d_]+", folded(text)))


class Cells:
    def __init__(self, table: Table, inquiry: Inquiry) -> None:
        self.table, self.sheet, self.inquiry, self.words = (
            table,
            table.sheet,
            inquiry,
            inquiry.words,
        )

    def origin(self, row: int, column: Column) -> tuple[int, int]:
        return self.sheet.merged.get((row, column.position), (row, column.position))

    def raw(self, row: int, column: Column) -> Cell:
        """One that is merged sideways belongs to another column."""
        at = self.origin(row, column)
        return self.sheet.cell(*at) if at[1] == column.position else ""

    def struck(self, row: int, column: Column) -> str:
        return self.sheet.struck.get(self.origin(row, column), "")

    def is_struck_out(self, row: int, column: Column) -> bool:
        return bool(self.sheet.struck and self.struck(row, column)) and self.raw(row, column) == ""

    def is_carried(self, row: int, column: Column) -> bool:
        return self.origin(row, column)[0] != row or is_ditto(self.raw(row, column), self.words)

    def source(self, row: int, column: Column) -> int | None:
        """The row whose cell it stands for. None if it points to one that is not there."""
        for _ in range(len(self.table.body) + 1):
            cell = self.raw(row, column)
            if is_ditto(cell, self.words):
                above = range(self.origin(row, column)[0] - 1, self.table.head.stop - 1, -1)
                found = next((n for n in above if self._is_written(n, column)), None)
            elif ref := self.reference(cell):
                found = self._rows_by_ref.get(ref)
            else:
                return row
            if found is None or found == row:
                return None
            row = found
        return None

    def _is_written(self, row: int, column: Column) -> bool:
        cell = self.raw(row, column)
        return (cell != "" or self.is_struck_out(row, column)) and not is_ditto(cell, self.words)

    def reference(self, cell: Cell) -> str | None:
        match = _REFERENCE.fullmatch(cell) if isinstance(cell, str) and len(cell) < 45 else None
        tokens = tokens_of(match["words"], self.words) if match else ()
        is_pointer = tokens and "see" in tokens[0].meanings
        if match and is_pointer and all(own.meanings & {"see", "place"} for own in tokens):
            return ref_of(match["ref"])
        return None

    def row_of(self, pointer: Cell) -> int | None:
        return self._rows_by_ref.get(self.reference(pointer) or "")

    def get(self, row: int, column: Column) -> Cell:
        """Blank for "none". What points to nothing stays as it is written."""
        cell = self.raw(row, column)
        if not isinstance(cell, str) or not cell:
            return cell
        source = self.source(row, column)
        cell = cell if source is None else self.raw(source, column)
        return "" if is_nothing(cell, self.words) or is_ditto(cell, self.words) else cell

    def text(self, row: int, column: Column) -> str:
        return self.read(row, column, text_of) or ""

    def read(self, row: int, column: Column, read: Callable[[Cell], _Value]) -> _Value | None:
        try:
            return None if (cell := self.get(row, column)) == "" else read(cell)
        except CellError as error:
            self.inquiry.mistake(self.sheet.place(row, column.position), reason_of(error))
            return None

    def ref(self, row: int) -> str:
        """A scenario's number: in a column of its own, or else before its outcome or its cause."""
        for column in self.ref_columns:
            if (cell := self.raw(row, column)) != "":
                return ref_of(cell)
        for column in (*self.table.having("outcome"), *self.table.having("cause")):
            if (match := NUMBERING.match(str(self.raw(row, column)))) and "." in ref_of(match[0]):
                return ref_of(match[0])
        return ""

    @functools.cached_property
    def ref_columns(self) -> list[Column]:
        def are_codes(column: Column) -> bool:
            return all(
                len(str(own)) < 12 and re.search(r"\d", str(own))
                for own in self.table.cells(column)
            )

        return self.table.having("ref") or list(filter(are_codes, self.table.having("scenario")))

    @functools.cached_property
    def _rows_by_ref(self) -> dict[str, int]:
        """A number that two scenarios have points to neither."""
        found: dict[str, int] = {}
        twice, last = set[str](), dict[str, int]()
        for row in self.table.body:
            numbers = (NUMBERING.match(str(self.raw(row, c))) for c in self.table.having("cause"))
            for ref in {self.ref(row), *(ref_of(own[0]) for own in numbers if own)} - {""}:
                twice |= {ref} if last.get(ref, row - 1) != row - 1 else set()
                found.setdefault(ref, row)
                last[ref] = row
        digits = {
            re.sub(r"^[a-z]+\.", "", ref): row for ref, row in found.items() if ref not in twice
        }
        return digits | {ref: row for ref, row in found.items() if ref not in twice}

    def rows_of_scenario(self, first: int) -> list[int]:
        """A row, with those below that only carry it on."""
        rows, names = [first], self.table.having("cause", "outcome")
        for row in range(first + 1, self.table.body[-1] + 1):
            ref = self.ref(row)
            if ref not in ("", self.ref(first)) or any(
                (
                    self.raw(row, own) != ""
                    and not self.is_carried(row, own)
                    and not (ref and self.raw(row, own) == self.raw(first, own))
                )
                or self.is_struck_out(row, own)
                for own in names
            ):
                break
            rows.append(row)
        return rows

    @functools.cached_property
    def comma(self) -> bool | None:
        """Whether the table writes its decimals with a comma, if it shows that."""
        texts = (own for row in self.table.body[:500] for own in self.sheet.rows[row])
        marks = {
            m
            for own in texts
            if isinstance(own, str)
            for m in re.findall(r"(?<![\d.,])0([.,])\d", own)
        }
        return marks == {","} if len(marks) == 1 else None
