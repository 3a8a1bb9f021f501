"""The parts of a table on its several pages, as one sheet."""

import bisect
from collections import defaultdict
from dataclasses import dataclass, field

from kb.plugin import t

from .continuing import MOST_HEADING_ROWS, Row, has_other_headings, repeated_rows
from .pdf_breaks import Break
from .pdf_furniture import PAGE_LABEL
from .pdf_grid import Box, Grid
from .pdf_rules import clusters
from .pdf_wrapping import Wrapping
from .runs import seen
from .table import Sheet

_NEAR = 2.5


def _top(grid: Grid) -> list[Row]:
    rows = []
    for n in range(min(len(grid.ys) - 1, MOST_HEADING_ROWS)):
        boxes = [box for box in grid.row(n) if box.rows.start == n]
        has_merge = any(len(box.rows) * len(box.columns) > 1 for box in boxes)
        rows.append(Row.of([PAGE_LABEL.sub("#", box.text) for box in boxes], has_merge))
    return rows


def _take_off_headings(headings: list[Box], boxes: list[Box]) -> None:
    """No rule may part the repeated headings from the rest of a row that is cut."""
    pairs = list(zip(headings, boxes, strict=False))
    starts = (" ".join(line.text for line in box.lines[: len(own.lines)]) for own, box in pairs)
    is_headed = list(starts) == [own.text for own in headings]
    if is_headed and any(len(box.lines) > len(own.lines) for own, box in pairs):
        for own, box in pairs:
            box.lines, box.open_top = box.lines[len(own.lines) :], True


def _without_headings_again(boxes: list[Box], headings: list[Box]) -> list[Box]:
    """Some programs repeat them in the middle of a page too."""
    rows = defaultdict[int, list[Box]](list)
    for box in boxes:
        for row in box.rows:
            rows[row].append(box)
    plain = [(box.text, 1) for box in headings] if sum(bool(b.lines) for b in headings) > 1 else []
    again = sorted(
        row
        for row, own in rows.items()
        if row and [(box.text, len(box.rows)) for box in own] == plain
    )
    kept = [box for box in boxes if box.rows.start not in again]
    for box in kept:
        box.rows = range(
            *(n - bisect.bisect_left(again, n) for n in (box.rows.start, box.rows.stop))
        )
    return kept


def starts_with_data(grid: Grid) -> bool:
    return any(box.lines[0].is_number for box in grid.row(0) if box.lines)


@dataclass
class _Part:
    grid: Grid
    #: Its edges, measured as those of the first part are.
    xs: list[float]
    repeated: int = 0


@dataclass
class Table:
    first: Grid
    sheet: Sheet
    last_page: int
    parts: list[_Part] = field(init=False)

    def __post_init__(self) -> None:
        self.parts = [_Part(self.first, [x - self.first.xs[0] for x in self.first.xs])]

    def _edges_of(self, grid: Grid, repeated: int) -> list[float] | None:
        """A page may lack the edges that its merged cells cover."""
        last, own = self.parts[-1], [x - grid.xs[0] for x in grid.xs]
        if grid.keeps_columns or (repeated and len(own) == len(last.xs)):
            return last.xs
        known = sorted({x for part in self.parts for x in part.xs})
        shared = sum(any(abs(x - other) <= _NEAR for other in known) for x in own)
        is_as_wide = abs(own[-1] - known[-1]) <= _NEAR
        return own if is_as_wide and shared >= min(len(own), len(last.xs)) else None

    def go_on(self, grid: Grid, is_parted: bool) -> bool:
        """Adds the first table of the next page if it is the rest. Text may have come between."""
        if self.parts[-1].grid.boxes[-1].open_bottom and not is_parted:
            _take_off_headings(self.first.row(0), grid.row(0))
        first, later = _top(self.first), _top(grid)
        repeated = repeated_rows(first, later)
        xs = self._edges_of(grid, repeated)
        if xs is None or has_other_headings(first, later):
            return False
        if is_parted and (repeated or not starts_with_data(grid)):
            return False
        self.parts.append(_Part(grid, xs, repeated))
        return True

    def finish(self) -> list[str]:
        """Fills the sheet, and gives the notes on it."""
        sheet, notes, height = self.sheet, list[str](), 0
        edges = clusters((x for part in self.parts for x in part.xs), 2 * _NEAR)
        columns = {x: n for n, x in enumerate(sorted(set(edges.values())))}
        wrapping = Wrapping(box.lines for part in self.parts for box in part.grid.boxes)
        is_boxed = not (self.first.boxes[0].open_top or self.parts[-1].grid.boxes[-1].open_bottom)
        boxes: list[Box] = []
        for part in self.parts:
            own = [box for box in part.grid.boxes if box.rows.stop > part.repeated]
            for box in own:
                left, right = (
                    columns[edges[part.xs[n]]] for n in (box.columns.start, box.columns.stop)
                )
                box.columns = range(left, max(right, left + 1))
                rows = (max(n - part.repeated, 0) + height for n in (box.rows.start, box.rows.stop))
                box.rows = range(*rows)
            own = _without_headings_again(own, self.first.row(0))
            if boxes and own:
                cut = Break(boxes, own, height, wrapping)
                own = cut.mend(is_boxed, part.repeated, sheet.place(height - 1), notes)
            boxes += own
            height = max(box.rows.stop for box in boxes)
        sheet.rows = [[""] * max(box.columns.stop for box in boxes) for _ in range(height)]
        for box in boxes:
            row, column = place = box.rows.start, box.columns.start
            sheet.rows[row][column], struck = seen(wrapping.runs(box.lines))
            for texts, text in ((sheet.struck, struck), (sheet.comments, "\n".join(box.comments))):
                if text:
                    texts[place] = text
            if wrapping.may_be_one_number(box.lines):
                said = t(
                    "{place} is read as two numbers, but may be one that a narrow cell cuts; check it",
                    place=sheet.place(*place),
                )
                notes.append(said)
        sheet.merge((b.rows[0], b.columns[0], b.rows[-1], b.columns[-1]) for b in boxes)
        return notes
