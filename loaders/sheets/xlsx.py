"""Excel's zipped formats, .xlsx and .xlsm."""

import datetime
import functools
from collections.abc import Iterator

from .archive import Archive, Element, attribute, local
from .gathering import UNSTYLED, Gathered, without_author
from .runs import Run, seen
from .table import ERROR_VALUE, NO_STORED_VALUE, Cell, Sheet
from .xlsx_styles import Styles, Text, runs_of, strikes, text_in, unescaped

_TRUE = ("1", "true")
_LAST_COLUMN = 16384
#: Nothing can be read in a row of so few points, or a column of so few characters.
_NO_HEIGHT, _NO_WIDTH = 1.0, 0.2


@functools.lru_cache(_LAST_COLUMN)
def _column(letters: str) -> int:
    if not (letters.isascii() and letters.isalpha() and len(letters) <= 3):
        raise ValueError(letters)
    return functools.reduce(lambda n, letter: n * 26 + ord(letter) - 64, letters.upper(), 0) - 1


def _position(reference: str) -> tuple[int, int]:
    letters = reference.rstrip("0123456789")
    if (row := int(reference[len(letters) :]) - 1) < 0:
        raise ValueError(reference)
    return row, _column(letters)


class _Book:
    def __init__(self, archive: Archive, part: str) -> None:
        self.archive, self.root = archive, archive.tree(part)
        self.styles = Styles(next(map(archive.tree, archive.linked(part, "styles")), None))
        self.strings = [
            text_in(item)
            for name in archive.linked(part, "sharedStrings")
            for item in archive.elements(name, "{*}si")
        ]
        self.from_1904 = attribute(self.root.find("{*}workbookPr"), "date1904") in _TRUE
        # Excel gives each cell the style of its row or column, so a cell with none was set back.
        self.inherits = attribute(self.root.find("{*}fileVersion"), "appName") != "xl"

    def value(self, cell: Element) -> Cell | Text:
        kind, stored, is_formula = cell.get("t"), None, False
        for child in cell:
            if (tag := child.tag[-2:]) == "}v":
                stored = child.text or ""
            elif tag == "is":
                return text_in(child)
            elif tag == "}f":
                is_formula = True
        if kind == "e":
            return ERROR_VALUE
        if kind in ("str", "inlineStr") and stored is not None:
            return unescaped(stored)
        if not stored:
            return NO_STORED_VALUE if is_formula else ""
        if kind == "s":
            return self.strings[int(stored)]
        if kind == "d":
            return datetime.date.fromisoformat(stored[:10]) if "-" in stored[:5] else stored
        return stored in _TRUE if kind == "b" else float(stored)


class _SheetReader:
    def __init__(self, book: _Book, sheet: Sheet) -> None:
        self._book, self._own = book, Gathered(sheet, book.from_1904)
        self._row, self._column_styles = -1, dict[int, str]()

    def read(self, part: str) -> Gathered:
        readers = {
            "row": self._read_row,
            "col": self._read_columns,
            "mergeCell": self._read_merge,
            "conditionalFormatting": self._read_rules,
        }
        for element in self._book.archive.elements(part, *(f"{{*}}{tag}" for tag in readers)):
            # The anchors of form controls have a <row> and a <col> too.
            if not (element.text or "").strip():
                readers[local(element)](element)
        self._read_comments(part)
        return self._own

    def _read_columns(self, element: Element) -> None:
        columns = range(int(element.get("min")) - 1, min(int(element.get("max")), _LAST_COLUMN))
        if element.get("hidden") in _TRUE or float(element.get("width", "inf")) <= _NO_WIDTH:
            self._own.hidden_columns.append(columns)
        if self._book.inherits and element.get("style"):
            self._column_styles |= dict.fromkeys(columns, element.get("style"))

    def _read_row(self, element: Element) -> None:
        book, styles, put = self._book, self._book.styles.cells, self._own.put
        row = int(element.get("r", self._row + 2)) - 1
        if row < 0:
            raise ValueError(row)
        if element.get("hidden") in _TRUE or float(element.get("ht", "inf")) <= _NO_HEIGHT:
            self._own.hide_rows(row)
        inherited = book.inherits and element.get("customFormat") in _TRUE and element.get("s")
        column = -1
        for cell in element:
            row, column = _position(at) if (at := cell.get("r")) else (row, column + 1)
            if len(cell):
                number = cell.get("s") or inherited or self._column_styles.get(column, "0")
                style, stored = styles.get(number, UNSTYLED), book.value(cell)
                value: Cell | list[Run]
                value = runs_of(stored, style.look) if isinstance(stored, list) else stored
                put(row, column, value, style)
        self._row = row

    def _read_merge(self, element: Element) -> None:
        first, _, last = element.get("ref").partition(":")
        self._own.merges.append((*_position(first), *_position(last or first)))

    def _read_rules(self, element: Element) -> None:
        for rule in element.iterfind("{*}cfRule"):
            if rule.get("dxfId") in self._book.styles.striking or strikes(rule.find("{*}dxf")):
                ranges = element.get("sqref") or element.findtext("{*}sqref") or ""
                self._own.may_be_struck += ranges.split()

    def _read_comments(self, part: str) -> None:
        archive, comments, threads = self._book.archive, {}, dict[str, list[str]]()
        for root in map(archive.tree, archive.linked(part, "comments")):
            authors = [author.text or "" for author in root.iter("{*}author")]
            for text in root.iterfind(".//{*}comment/{*}text"):
                said = seen(runs_of(text_in(text)))[0]
                comments[text.getparent().get("ref")] = without_author(said, authors)
        for root in map(archive.tree, archive.linked(part, "threadedComment")):
            for own in root.iter("{*}threadedComment"):
                threads.setdefault(own.get("ref"), []).append(own.findtext("{*}text", "").strip())
        # A thread is also stored as an old comment that only says that it is one.
        comments |= {at: "\n".join(texts) for at, texts in threads.items()}
        self._own.sheet.comments = {
            _position(at.partition(":")[0]): said for at, said in comments.items() if at and said
        }


def read_xlsx(archive: Archive, part: str) -> Iterator[Gathered]:
    book, links = _Book(archive, part), archive.links(part)
    for about in book.root.iterfind("{*}sheets/{*}sheet"):
        link = attribute(about, "id")  # An old module of macros has none.
        if link and links[link][0] == "worksheet":
            sheet = Sheet(about.get("name"), [], about.get("state", "visible") != "visible")
            yield _SheetReader(book, sheet).read(links[link][1])
