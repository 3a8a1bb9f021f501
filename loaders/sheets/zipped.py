"""The zipped spreadsheet formats, .xlsx and .ods.

calamine reads the values. It passes over formulas with no stored value, and takes the memory of a
sheet's whole span, so the XML is surveyed first.
"""

import datetime
import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from lxml import etree
from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from kb.plugin import t

from .table import ERROR_VALUE, MAX_CELLS, NO_STORED_VALUE, Cell, Sheet, refusal, too_large

MAX_UNZIPPED_BYTES = 200 * 2**20
_REFERENCE = re.compile(r"([A-Z]{1,3})(\d+)")
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"


class _TooLargeError(Exception):
    pass


@dataclass
class _Survey:
    height: int = 0
    width: int = 0
    unreadable: dict[tuple[int, int], Cell] = field(default_factory=dict)
    merges: list[tuple[int, int, int, int]] = field(default_factory=list)

    def reach(self, row: int, column: int) -> None:
        self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)
        if self.height * self.width > MAX_CELLS:
            raise _TooLargeError


def _elements(archive: zipfile.ZipFile, name: str, *tags: str) -> Iterator[Any]:
    with archive.open(name) as file:
        for _, element in etree.iterparse(file, tag=tags, resolve_entities=False, no_network=True):
            yield element
            element.clear()


def _position(reference: str) -> tuple[int, int]:
    letters, digits = _REFERENCE.findall(reference)[0]
    column = 0
    for letter in letters:
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(digits) - 1, column - 1


def _survey_xlsx(archive: zipfile.ZipFile) -> dict[str, _Survey]:
    links = _elements(archive, "xl/_rels/workbook.xml.rels", "{*}Relationship")
    targets = {link.get("Id"): posixpath.join("/xl", link.get("Target"))[1:] for link in links}
    surveys = {}
    for sheet in _elements(archive, "xl/workbook.xml", "{*}sheet"):
        target = next(targets[value] for key, value in sheet.items() if key.endswith("}id"))
        survey = surveys[sheet.get("name")] = _Survey()
        row = -1
        for element in _elements(archive, target, "{*}row", "{*}mergeCell"):
            if element.tag.endswith("mergeCell"):
                first, _, last = element.get("ref").partition(":")
                survey.merges.append((*_position(first), *_position(last or first)))
                continue
            row, column = int(element.get("r", row + 2)) - 1, -1
            for cell in element:
                row, column = _position(cell.get("r")) if cell.get("r") else (row, column + 1)
                if len(cell):
                    survey.reach(row, column)
                    if cell.get("t") == "e":
                        survey.unreadable[row, column] = ERROR_VALUE
                    elif cell[0].tag.endswith("}f") and not _has_value(cell):
                        survey.unreadable[row, column] = NO_STORED_VALUE
    return surveys


def _has_value(cell: Any) -> bool:
    stored = cell.find("{*}v")
    return stored is not None and (bool(stored.text) or cell.get("t") == "str")


def _survey_ods(archive: zipfile.ZipFile) -> dict[str, _Survey]:
    surveys, survey, row = {}, _Survey(), 0
    for element in _elements(archive, "content.xml", f"{_TABLE}table", f"{_TABLE}table-row"):
        if element.tag == f"{_TABLE}table":
            surveys[element.get(f"{_TABLE}name")], survey, row = survey, _Survey(), 0
            continue
        rows, column = int(element.get(f"{_TABLE}number-rows-repeated", 1)), 0
        for cell in element:
            columns = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
            if len(cell) or cell.get(f"{_OFFICE}value-type"):
                survey.reach(row + rows - 1, column + columns - 1)
            elif cell.get(f"{_TABLE}formula"):
                survey.reach(row, column)
                survey.unreadable[row, column] = NO_STORED_VALUE
            if cell.get(f"{_CALC}value-type") == "error":
                survey.unreadable[row, column] = ERROR_VALUE
            down, across = (
                int(cell.get(f"{_TABLE}number-{way}-spanned", 1)) for way in ("rows", "columns")
            )
            if down * across > 1:
                survey.merges.append((row, column, row + down - 1, column + across - 1))
            column += columns
        row += rows
    return surveys


def _cell(value: Any) -> Cell:
    if isinstance(value, str):
        return value.replace("_x000D_", "").replace("\r", "").strip()
    if isinstance(value, datetime.datetime):
        return value.date()
    if isinstance(value, bool | datetime.date):
        return value
    return float(value) if isinstance(value, int | float) else str(value)


def read_zipped(path: Path, content: bytes) -> list[Sheet]:
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        if sum(member.file_size for member in archive.infolist()) > MAX_UNZIPPED_BYTES:
            raise refusal(
                path, t("unzips to more than {most} MB; split it", most=MAX_UNZIPPED_BYTES >> 20)
            )
        if archive.testzip():  # It also fails a member that is larger than it claims.
            raise zipfile.BadZipFile
        surveys = (
            _survey_ods(archive) if "content.xml" in archive.namelist() else _survey_xlsx(archive)
        )
        if sum(survey.height * survey.width for survey in surveys.values()) > MAX_CELLS:
            raise _TooLargeError
        book, sheets = CalamineWorkbook.from_filelike(io.BytesIO(content)), []
        for about in book.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet:
                values = book.get_sheet_by_name(about.name).to_python(skip_empty_area=False)
                rows = [[_cell(value) for value in row] for row in values]
                sheet = Sheet(about.name, rows, about.visible != SheetVisibleEnum.Visible)
                for position, cell in surveys[about.name].unreadable.items():
                    sheet.put(*position, cell)
                sheet.merge(surveys[about.name].merges)
                sheets.append(sheet)
    except _TooLargeError:
        raise too_large(path) from None
    except (
        zipfile.BadZipFile, zlib.error, etree.XMLSyntaxError, CalamineError, LookupError, ValueError,
        RuntimeError, EOFError,
    ):  # fmt: skip
        raise refusal(path, t("is damaged, or is no spreadsheet; save it again as .xlsx")) from None
    return sheets
