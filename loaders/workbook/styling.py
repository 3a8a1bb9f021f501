"""Writing cells that stay what they are, in sheets that read well."""

import io
from collections.abc import Iterable, Sequence
from typing import Any

from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

_TOP = Alignment(vertical="top", wrap_text=True)


def fill(colour: str) -> Any:
    return PatternFill("solid", start_color=colour)


def put(sheet: Any, row: int, column: int, value: Any) -> Any:
    """A text stays text, even one that starts with = or looks like an error value."""
    cell = sheet.cell(row, column)
    if isinstance(value, str):
        cell.value = ILLEGAL_CHARACTERS_RE.sub(" ", str(value))[:32_767]
        cell.data_type = "s"
        cell.quotePrefix = value.startswith(("=", "+", "-", "@"))
    else:
        cell.value = value
        if isinstance(value, float) and 0 < abs(value) < 0.01:
            cell.number_format = "0.00E+00"
    cell.alignment = _TOP
    return cell


def add_table(book: Any, title: str, headings: Sequence[str], rows: Iterable[Sequence[Any]]) -> Any:
    sheet = book.create_sheet(str(title))
    widths = [len(heading) + 4 for heading in headings]
    for column, heading in enumerate(headings, 1):
        cell = put(sheet, 1, column, heading)
        cell.font, cell.fill = Font(bold=True, color="FFFFFF"), fill("1F3A5F")
    for number, row in enumerate(rows, 2):
        for column, value in enumerate(row):
            if value is not None:
                put(sheet, number, column + 1, value)
                longest = max(map(len, value.split("\n"))) if isinstance(value, str) else 9
                widths[column] = max(widths[column], min(longest + 2, 50))
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = max(width, 12)
    sheet.freeze_panes = "A2"
    return sheet


def saved(book: Any) -> bytes:
    book.remove(book.worksheets[0])  # The empty one that a new workbook has.
    book.save(content := io.BytesIO())
    return content.getvalue()
