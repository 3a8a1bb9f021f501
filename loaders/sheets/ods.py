"""OpenDocument spreadsheets."""

import bisect
import datetime
import itertools
import re
from collections.abc import Iterator

from .archive import Archive, Element, attribute, local
from .gathering import Gathered, Style, TooLargeError, without_author
from .ods_styles import Styles
from .runs import PLAIN, Look, Run, seen
from .table import ERROR_VALUE, MAX_CELLS, NO_STORED_VALUE, Cell, Sheet, column_name

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_STYLE_HOLDERS = (f"{_OFFICE}styles", f"{_OFFICE}automatic-styles")
_SPACES = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}
_ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/A|Err:\d+")


def _runs(element: Element, look: Look, styles: Styles) -> Iterator[Run]:
    family = "text" if element.tag == f"{_TEXT}span" else "paragraph"
    look = styles.within(look, family, element.get(f"{_TEXT}style-name"))
    yield element.text or "", look
    for child in element:
        if child.tag in _SPACES:
            yield _SPACES[child.tag] * min(int(child.get(f"{_TEXT}c", 1)), 100), look
        elif str(child.tag).startswith(_TEXT):
            yield from _runs(child, look, styles)
        yield child.tail or "", look


def _paragraphs(holder: Element, look: Look, styles: Styles) -> list[Run]:
    runs: list[Run] = []
    for child in holder:
        if child.tag in (f"{_TEXT}p", f"{_TEXT}h"):
            runs += [("\n", look), *_runs(child, look, styles)]
        elif str(child.tag).startswith(f"{_TEXT}list"):
            runs += [("\n", look), *_paragraphs(child, look, styles)]
    return runs[1:]


def _value(cell: Element, style: Style, styles: Styles) -> Cell | list[Run]:
    kind, is_formula = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_TABLE}formula")
    if cell.get(f"{_CALC}value-type") == "error":
        return ERROR_VALUE
    if is_formula and _ERROR.fullmatch(cell.findtext(f"{_TEXT}p", "")):
        return ERROR_VALUE
    if kind in ("float", "percentage", "currency") and (number := cell.get(f"{_OFFICE}value")):
        return float(number)
    if kind == "date" and (date := cell.get(f"{_OFFICE}date-value")):
        return datetime.date.fromisoformat(date[:10])
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value") in ("true", "1")
    runs = _paragraphs(cell, style.look, styles)
    if (stored := cell.get(f"{_OFFICE}string-value")) and (style.code or not runs):
        return str(stored)
    if is_formula and not runs and kind != "string":
        return NO_STORED_VALUE
    is_rich = any(look != style.look for _, look in runs)
    return runs if is_rich else "".join(text for text, _ in runs)


class _SheetReader:
    def __init__(self, styles: Styles) -> None:
        self._styles, self._own, self._row = styles, Gathered(Sheet("", [])), 0
        #: Where each group of like columns ends, and the style of its cells.
        self._ends, self._defaults = [0], [""]
        self._conditional: list[tuple[int, int]] = []

    def _is_hidden(self, element: Element) -> bool:
        return (
            element.get(f"{_TABLE}visibility", "visible") != "visible"
            or self._styles.has_no_size(local(element), element.get(f"{_TABLE}style-name", ""))
            or any(own.get(f"{_TABLE}display") == "false" for own in element.iterancestors())
        )

    def read_columns(self, element: Element) -> None:
        self._ends.append(self._ends[-1] + int(element.get(f"{_TABLE}number-columns-repeated", 1)))
        self._defaults.append(element.get(f"{_TABLE}default-cell-style-name", ""))
        if self._is_hidden(element):
            self._own.hidden_columns.append(range(*self._ends[-2:]))

    def read_rows(self, element: Element) -> None:
        count, column = max(int(element.get(f"{_TABLE}number-rows-repeated", 1)), 1), 0
        if self._is_hidden(element):
            self._own.hide_rows(self._row, count)
        for cell in element:
            across = max(int(cell.get(f"{_TABLE}number-columns-repeated", 1)), 1)
            self._read_merge(cell, column)
            if len(cell) or cell.get(f"{_OFFICE}value-type") or cell.get(f"{_TABLE}formula"):
                name = cell.get(
                    f"{_TABLE}style-name", element.get(f"{_TABLE}default-cell-style-name")
                )
                self._read_cells(cell, name, count, range(column, column + across))
                self._read_comment(cell, column)
            column += across
        self._row += count

    def _read_merge(self, cell: Element, column: int) -> None:
        down = int(cell.get(f"{_TABLE}number-rows-spanned", 1))
        across = int(cell.get(f"{_TABLE}number-columns-spanned", 1))
        if down * across > 1:
            self._own.merges.append((self._row, column, self._row + down - 1, column + across - 1))

    def _read_cells(self, cell: Element, name: str | None, count: int, columns: range) -> None:
        for column in columns:
            group = bisect.bisect(self._ends, column)
            own = name or "".join(self._defaults[group : group + 1]) or "Default"
            value = _value(cell, style := self._styles.cell(own), self._styles)
            text = "".join(text for text, _ in value) if isinstance(value, list) else str(value)
            if not text.strip():
                return
            if count * len(columns) > MAX_CELLS:
                raise TooLargeError
            if not style.code and cell.get(f"{_OFFICE}value-type") == "percentage":
                style = style._replace(code="0%")
            if self._styles.may_strike(own):
                self._conditional += [(self._row, column), (self._row + count - 1, column)]
            for row in range(self._row, self._row + count):
                self._own.put(row, column, value, style)

    def _read_comment(self, cell: Element, column: int) -> None:
        for comment in cell.iterfind(f"{_OFFICE}annotation"):
            said = seen(_paragraphs(comment, PLAIN, self._styles))[0]
            if said := without_author(said, [comment.findtext("{*}creator", "")]):
                self._own.sheet.comments[self._row, column] = said

    def finish(self, table: Element) -> Gathered:
        own, style = self._own, table.get(f"{_TABLE}style-name", "")
        own.sheet.name = table.get(f"{_TABLE}name", "")
        own.sheet.hidden = self._styles.properties("table", style).get("display") == "false"
        for rule in table.iter(f"{_CALC}conditional-format"):
            names = (attribute(o, "apply-style-name") or attribute(o, "style") for o in rule)
            if any(self._styles.strikes(name) for name in names if name):
                ranges = attribute(rule, "target-range-address")
                own.may_be_struck += re.sub(r"('[^']*'|[^ :.']*)\.|\$", "", ranges).split()
        if self._conditional and not own.may_be_struck:
            rows, columns = zip(*self._conditional, strict=True)
            corners = (f"{column_name(end(columns))}{end(rows) + 1}" for end in (min, max))
            own.may_be_struck.append(":".join(corners))
        return own


def read_ods(archive: Archive) -> Iterator[Gathered]:
    reader = _SheetReader(styles := Styles())
    tags = (f"{_TABLE}table", f"{_TABLE}table-row", f"{_TABLE}table-column")
    for element in itertools.chain(
        archive.elements("styles.xml", *_STYLE_HOLDERS) if "styles.xml" in archive else (),
        archive.elements("content.xml", *_STYLE_HOLDERS, *tags),
    ):
        if element.tag in _STYLE_HOLDERS:
            styles.add(element)
        elif (
            next(element.iterancestors(f"{_TABLE}table-cell", f"{_TABLE}shapes"), None) is not None
        ):
            continue  # A table in a drawing.
        elif local(element) == "table-row":
            reader.read_rows(element)
        elif local(element) == "table-column":
            reader.read_columns(element)
        else:
            if element.getparent().tag == f"{_OFFICE}spreadsheet":
                yield reader.finish(element)
            reader = _SheetReader(styles)
