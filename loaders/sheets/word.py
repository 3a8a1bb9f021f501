"""The tables of a Word document."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, field

from kb.plugin import t

from .archive import Archive, Element, attribute, is_on, local
from .continuing import MOST_HEADING_ROWS, Row, has_other_headings, repeated_rows
from .gathering import TooLargeError
from .runs import seen
from .table import MAX_CELLS, Sheet
from .word_styles import child, value
from .word_text import Text, parts

#: In twips. A column of the grid that is no wider comes from borders that are not quite in line.
_SLIVER = 120


@dataclass
class _Box:
    left: int
    right: int
    text: str
    struck: str
    remarks: list[str]
    #: "restart" if a merge down starts here, and "continue" if one goes on.
    merge: str


@dataclass
class _Row:
    boxes: list[_Box]
    is_hidden: bool
    is_heading: bool

    def summary(self) -> Row:
        merges = (own.merge == "restart" or own.right - own.left > 1 for own in self.boxes)
        return Row.of([own.text for own in self.boxes], any(merges))


@dataclass
class _Table:
    widths: list[float]
    rows: list[_Row]
    before: list[str] = field(default_factory=list)

    def top(self) -> list[Row]:
        return [row.summary() for row in self.rows[:MOST_HEADING_ROWS]]

    def width(self) -> int:
        return max((row.boxes[-1].right for row in self.rows if row.boxes), default=0)


def _row(row: Element, text: Text, style: str) -> _Row:
    boxes, column = list[_Box](), max(int(value(row, "trPr", "gridBefore") or 0), 0)
    for cell in parts(row, "tc"):
        end = column + max(int(value(cell, "tcPr", "gridSpan") or 1), 1)
        down, across = (child(cell, "tcPr", tag) for tag in ("vMerge", "hMerge"))
        merge = "" if down is None else attribute(down, "val", "continue")
        box = _Box(column, end, *seen(text.runs(cell, style)), text.remarks(cell), merge)
        if boxes and across is not None and attribute(across, "val") != "restart" and not box.text:
            boxes[-1].right = end
        else:
            boxes.append(box)
        column = end
    return _Row(boxes, *(is_on(child(row, "trPr", tag)) for tag in ("hidden", "tblHeader")))


def _table(element: Element, text: Text) -> _Table:
    style, grid = value(element, "tblPr", "tblStyle"), element.iterfind("{*}tblGrid/{*}gridCol")
    widths = [attribute(own, "w") for own in grid]
    return _Table(
        [float(own) if own.isdecimal() else float("inf") for own in widths],
        [_row(row, text, style) for row in parts(element, "tr")],
    )


def _continue(first: _Table, later: _Table) -> bool:
    """Appends the later table, if it is only the rest of the first."""
    pairs = list(itertools.zip_longest(first.widths, later.widths, fillvalue=-1000))
    if later.before or first.width() != later.width():
        return False
    repeated = repeated_rows(first.top(), later.top())
    same_grid = all(one == other or abs(one - other) <= _SLIVER for one, other in pairs)
    is_headed = any(row.is_heading for row in later.rows[:1]) and not repeated
    if not same_grid or is_headed or has_other_headings(first.top(), later.top()):
        return False
    for row, again in zip(first.rows, later.rows[:repeated], strict=False):
        for box, other in zip(row.boxes, again.boxes, strict=False):
            box.remarks += other.remarks
    first.rows += later.rows[repeated:]
    return True


def _columns(table: _Table) -> list[int]:
    """For each line of the grid, the column that starts there once slivers are left out."""
    slivers = {n for n, width in enumerate(table.widths) if width <= _SLIVER}
    for row in table.rows:
        for box in row.boxes:
            if slivers.issuperset(own := range(box.left, box.right)):
                slivers.difference_update(own)
    return [0, *itertools.accumulate(int(n not in slivers) for n in range(table.width()))]


def _sheet(table: _Table, name: str) -> Sheet:
    columns = _columns(table)
    sheet = Sheet(name, [[""] * columns[-1] for _ in table.rows], before=table.before)
    merges, above = dict[tuple[int, int], tuple[int, int]](), dict[int, tuple[int, int]]()
    for number, row in enumerate(table.rows):
        merging = {}
        for box in row.boxes:
            place, struck = (number, left := columns[box.left]), box.struck
            if box.merge == "continue" and left in above:
                # Word does not show what a covered cell holds.
                place, struck = above[left], "\n".join(filter(None, (box.text, box.struck)))
            else:
                sheet.rows[number][left] = box.text
            merges[place] = number, columns[box.right] - 1
            merging[left] = place
            for own, more in ((sheet.struck, [struck]), (sheet.comments, box.remarks)):
                if any(more):
                    own[place] = "\n".join(filter(None, (own.get(place), *more)))
        above = merging
        if row.is_hidden:
            sheet.hidden_rows.add(number)
    sheet.merge((*start, *end) for start, end in merges.items() if start != end)
    return sheet


def _blocks(holder: Element) -> Iterator[Element]:
    """Its paragraphs and tables, with the tables in its text boxes."""
    for own in parts(holder, "p", "tbl"):
        boxes = list(parts(own, "txbxContent")) if local(own) == "p" else []
        framed = [box for box in boxes if child(box, "tbl") is not None]
        for box in framed:
            box.getparent().remove(box)
        yield own
        yield from (block for box in framed for block in _blocks(box))


def read_word(archive: Archive, part: str) -> tuple[list[Sheet], list[str]]:
    root, text = archive.tree(part), Text(archive, part)
    tables, paragraphs = list[_Table](), list[str]()
    for block in _blocks(root):
        if local(block) == "p":
            paragraphs += filter(None, (seen(text.paragraph(block))[0], *text.remarks(block)))
        elif (table := _table(block, text)).rows:
            table.before, paragraphs = paragraphs, []
            if not tables or not _continue(tables[-1], table):
                tables.append(table)
    if sum(len(table.rows) * table.width() for table in tables) > MAX_CELLS:
        raise TooLargeError
    # Not a message: a name is part of ids and of mapping files, so it is the same in every language.
    sheets = [_sheet(table, f"Table {n}") for n, table in enumerate(tables, 1)]
    for sheet in sheets[-1:]:
        sheet.after = paragraphs
    embedded = (attribute(own, "ProgID") for own in root.iter("{*}OLEObject"))
    holds_files = any(kind.startswith(("Excel", "Word", "Acro")) for kind in embedded)
    if holds_files or next(root.iter("{*}altChunk"), None) is not None:
        return sheets, [
            t("a file that is embedded in this one is not read; save it, and load it too")
        ]
    return sheets, []
