"""The old binary Excel format."""

import io
from pathlib import Path

import xlrd

from ..library_errors import xls_failure
from .table import ERROR_VALUE, MAX_CELLS, Cell, Sheet, refusal, too_large


def _cell(cell: xlrd.sheet.Cell, date_mode: int) -> Cell:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return ERROR_VALUE
    if cell.ctype == xlrd.XL_CELL_DATE:
        date: Cell = xlrd.xldate_as_datetime(cell.value, date_mode).date()
        return date
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    return cell.value.strip() if isinstance(cell.value, str) else float(cell.value)


def read_xls(path: Path, content: bytes) -> list[Sheet]:
    try:
        book = xlrd.open_workbook(
            file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
        sheets = []
        for own in book.sheets():
            rows = [[_cell(cell, book.datemode) for cell in row] for row in own.get_rows()]
            sheets.append(Sheet(own.name, rows, bool(own.visibility)))
            sheets[-1].merge(
                (top, left, below - 1, after - 1) for top, below, left, after in own.merged_cells
            )
    except Exception as error:  # xlrd raises whatever a damaged file leads it to.
        raise refusal(path, xls_failure(str(error))) from None
    if sum(len(row) for sheet in sheets for row in sheet.rows) > MAX_CELLS:
        raise too_large(path)
    return sheets
