"""The old binary Excel format."""

import io
import struct
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import xlrd

from kb.plugin import t

from ..library_errors import xls_failure
from .gathering import UNSTYLED, Gathered, Style, TooLargeError, finished, without_author
from .number_formats import BUILT_IN
from .runs import Look, Run
from .symbols import symbol_font
from .table import ERROR_VALUE, Cell, Sheet, column_name, refusal, too_large

#: Nothing can be read in a row of so few twips, or a column of so few 256ths of a character.
_NO_HEIGHT, _NO_WIDTH = 20, 51
_START, _END, _RULE_RANGE, _RULE = 0x809, 0x0A, 0x1B0, 0x1B1


def _rule_strikes(rule: bytes) -> bool:
    """From a CF record, which holds a number format, a font and more, each only if flagged."""
    flags, more = struct.unpack_from("<IH", rule, 6)
    font = 12
    if flags >> 25 & 1:
        font += struct.unpack_from("<H", rule, font)[0] if more & 1 else 2
    if not flags >> 26 & 1:
        return False
    return bool(rule[font + 68] & 0x80 and not rule[font + 88] & 0x80)


def _may_be_struck(stream: bytes, start: int) -> Iterator[str]:
    """The ranges of a sheet that conditional formatting strikes out. xlrd passes over those."""
    depth, cells = 0, ""
    while start + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, start)
        if kind == _RULE_RANGE:
            top, bottom, left, right = struct.unpack_from("<4H", stream, start + 8)
            cells = f"{column_name(left)}{top + 1}:{column_name(right)}{bottom + 1}"
        elif kind == _RULE and _rule_strikes(stream[start + 4 : start + 4 + size]):
            yield cells
        start, depth = start + 4 + size, depth + (kind == _START) - (kind == _END)
        if not depth:
            return


class _Book:
    def __init__(self, content: bytes) -> None:
        self._book = book = xlrd.open_workbook(
            file_contents=content,
            formatting_info=True,
            ragged_rows=True,
            on_demand=True,  # It keeps the stream of records.
            logfile=io.StringIO(),
        )
        self._looks = [
            Look(bool(font.struck_out), font.escapement == 1, symbol_font(font.name))
            for font in book.font_list
        ]
        self._styles = list(map(self._style, book.xf_list))

    def _style(self, own: Any) -> Style:
        code = getattr(self._book.format_map.get(own.format_key), "format_str", "")
        code = BUILT_IN.get(own.format_key, "") if own.format_key < 59 else code or ""
        style = Style(self._looks[own.font_index], "" if code.lower() == "general" else code)
        return UNSTYLED if style == UNSTYLED else style

    def _value(self, cell: Any, changes: list[tuple[int, int]]) -> Cell | list[Run]:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return ERROR_VALUE
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        if not isinstance(cell.value, str):
            return float(cell.value)
        if not changes:
            return cell.value
        looks = [self._styles[cell.xf_index].look, *(self._looks[font] for _, font in changes)]
        # The places count units of UTF-16.
        units, places = cell.value.encode("utf-16-le"), [2 * place for place, _ in changes]
        return [
            (units[start:end].decode("utf-16-le", "replace"), look)
            for start, end, look in zip([0, *places], [*places, None], looks, strict=True)
        ]

    def sheets(self) -> Iterator[Gathered]:
        for number in range(self._book.nsheets):
            sheet = self._book.sheet_by_index(number)
            own = Gathered(Sheet(sheet.name, [], bool(sheet.visibility)), bool(self._book.datemode))
            for row, cells in enumerate(sheet.get_rows()):
                for column, cell in enumerate(cells):
                    if cell.value != "":
                        changes = sheet.rich_text_runlist_map.get((row, column), [])
                        own.put(
                            row, column, self._value(cell, changes), self._styles[cell.xf_index]
                        )
            own.merges = [
                (top, left, low - 1, end - 1) for top, low, left, end in sheet.merged_cells
            ]
            for row, about in sheet.rowinfo_map.items():
                if about.hidden or (about.height <= _NO_HEIGHT and not about.has_default_height):
                    own.hide_rows(row)
            for column, about in sheet.colinfo_map.items():
                if about.hidden or about.width <= _NO_WIDTH:
                    own.hidden_columns.append(range(column, column + 1))
            for place, comment in sheet.cell_note_map.items():
                if said := without_author(comment.text.strip(), [comment.author]):
                    own.sheet.comments[place] = said
            if self._book.mem is not None:
                own.may_be_struck += _may_be_struck(self._book.mem, self._book._sh_abs_posn[number])
            yield own


def read_xls(path: Path, content: bytes) -> tuple[list[Sheet], list[str]]:
    """Old Word files, and any Office file with a password, start in the same way."""
    try:
        return finished(_Book(content).sheets())
    except TooLargeError:
        raise too_large(path) from None
    except Exception as error:  # xlrd raises whatever a damaged file leads it to.
        message = xls_failure(str(error))
    if "EncryptedPackage".encode("utf-16-le") in content:
        message = t("is protected by a password; save a copy that has none")
    elif "WordDocument".encode("utf-16-le") in content:
        message = t("is in Word's old .doc format; save it again as .docx")
    raise refusal(path, message)
