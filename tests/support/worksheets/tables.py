"""From headings and blocks of cells to a sheet's rows, with its merges and its clutter."""

from dataclasses import dataclass, field

from openpyxl.utils import get_column_letter

from ..sheets import Struck


@dataclass
class Block:
    """The rows of one scenario or bow-tie. Cells are by their column's key."""

    #: What holds for all of its rows.
    shared: dict
    lines: list[dict] = field(default_factory=lambda: [{}])
    #: Which of its lines are hidden.
    hidden: tuple[int, ...] = ()
    #: A line that stands above it, followed by the headings.
    banner: str = ""


@dataclass
class Table:
    headings: dict
    blocks: list[Block]
    #: The upper heading of some columns.
    groups: dict = field(default_factory=dict)
    total: dict = field(default_factory=dict)


@dataclass
class Sheet:
    rows: list[list] = field(default_factory=list)
    merged: list[str] = field(default_factory=list)
    hidden_rows: list[int] = field(default_factory=list)
    hidden_columns: list[int] = field(default_factory=list)

    def merge(self, top, left, bottom, right):
        if (top, left) != (bottom, right):
            first, last = get_column_letter(left + 1), get_column_letter(right + 1)
            self.merged.append(f"{first}{top + 1}:{last}{bottom + 1}")

    def add_line(self, text, width):
        self.merge(len(self.rows), 0, len(self.rows), width - 1)
        self.rows.append([text, *[None] * (width - 1)])


def struck(cells):
    return {key: Struck(cell) for key, cell in cells.items()}


def begun(wording, width):
    sheet = Sheet()
    if wording.mix["title rows"]:
        for line in wording.phrase("titles"):
            sheet.add_line(line, width)
        sheet.rows.append([None] * width)
    return sheet


def add_stray_cell(sheet, wording):
    if wording.mix["stray cell"]:
        down, across = (30, 25) if wording.mix["file"] == ".ods" else (400, 60)
        sheet.rows += [[]] * down + [[*[None] * across, wording.habit("stray", " x.`")]]
        if wording.mix["file"] == ".csv":  # A spreadsheet exports rows of one length.
            sheet.rows = [[*row, *[None] * (across + 1 - len(row))] for row in sheet.rows]


def plain_sheet(table):
    sheet = Sheet()
    _add_headings(sheet, table)
    for block in table.blocks:
        _add_block(sheet, table, block, "blank")
    return sheet


def sheet_of(table, wording):
    mix, width = wording.mix, len(table.headings)
    sheet = begun(wording, width)
    sheet.hidden_columns = [n for n, key in enumerate(table.headings) if key.startswith("hidden")]
    for n, block in enumerate(table.blocks):
        if n and (mix["blank rows"] or block.banner):
            sheet.rows.append([None] * width)
        if block.banner:
            sheet.add_line(block.banner, width)
        if not n or block.banner or (mix["repeated headings"] and n == len(table.blocks) // 2):
            _add_headings(sheet, table)
        _add_block(sheet, table, block, mix["later rows"])
    if table.total:
        sheet.rows.append([table.total.get(key) for key in table.headings])
    add_stray_cell(sheet, wording)
    return sheet


def _add_headings(sheet, table):
    if not table.groups:
        sheet.rows.append(list(table.headings.values()))
        return
    top, upper, lower = len(sheet.rows), [], []
    groups = [table.groups.get(key) for key in table.headings]
    for n, (heading, group) in enumerate(zip(table.headings.values(), groups, strict=True)):
        lower.append(heading if group else None)
        if not group:
            upper.append(heading)
            sheet.merge(top, n, top + 1, n)
        elif n == groups.index(group):
            upper.append(group)
            sheet.merge(top, n, top, n + groups.count(group) - 1)
        else:
            upper.append(None)
    sheet.rows += [upper, lower]


def _add_block(sheet, table, block, later_rows):
    top = len(sheet.rows)
    kept = {"repeated": block.shared, "number only": {"number": block.shared.get("number")}}
    for n, line in enumerate(block.lines):
        cells = (kept.get(later_rows, {}) if n else block.shared) | line
        sheet.rows.append([cells.get(key) for key in table.headings])
    sheet.hidden_rows += [top + n for n in block.hidden]
    for n, key in enumerate(table.headings):
        if later_rows == "merged" and key in block.shared:
            sheet.merge(top, n, len(sheet.rows) - 1, n)
