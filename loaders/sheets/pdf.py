"""The tables of a PDF that holds text."""

import logging
import re
from collections import Counter
from pathlib import Path

from pdfminer.pdfdocument import PDFEncryptionError

from kb import InputError
from kb.plugin import UnrelatedFileError, t

from .gathering import TooLargeError
from .pdf_drawing import pages_of
from .pdf_furniture import remove_furniture
from .pdf_grid import Grid
from .pdf_joining import Table, starts_with_data
from .pdf_layout import Item, Layout, lines_in, top_of
from .pdf_marks import Page
from .pdf_notes import (
    doubts,
    has_text,
    on_pages,
    overprinted,
    scanned_pages,
    too_few_lines,
    too_tall,
)
from .runs import seen
from .table import Sheet, refusal

# With no handler, what these log of an odd file would be printed, in English.
for _name in ("pdfminer", "pdfplumber"):
    logging.getLogger(_name).addHandler(logging.NullHandler())

_CONTINUED = re.compile(
    r"\b(continued|cont'?d|cont\.|suite\)|suite$|fortsetzung|vervolg|continuaci[oó]n|segue)",
    re.IGNORECASE,
)


def _pages(path: Path, content: bytes) -> list[Page]:
    try:
        return list(pages_of(content))
    except TooLargeError:
        message = t("holds too much text; print only the pages of the worksheet to a new PDF")
    except Exception as error:  # pdfminer raises whatever a damaged file leads it to.
        message = t("is damaged; export the PDF again, or load the file that it was made from")
        if any(isinstance(own, PDFEncryptionError) for own in (error, *error.args)):
            message = t("is protected by a password; save a copy that has none")
    raise refusal(path, message)


def _paragraph(item: Item) -> str:
    return " ".join(filter(None, (seen(line.runs())[0] for line in lines_in(item))))


def _tables(layouts: list[Layout]) -> tuple[list[Table], list[int]]:
    """Also the pages that start with rows that seem to belong to the table before, but do not fit it."""
    tables, misfits, names = list[Table](), list[int](), Counter[int]()
    texts, is_parted = list[str](), False
    for layout in layouts:
        number = layout.page.number
        goes_on = bool(tables) and tables[-1].last_page == number - 1
        layout.find_aligned(tables[-1].parts[-1].grid.extents if goes_on else [])
        texts += filter(None, map(_paragraph, layout.asides))
        for item in layout.items:
            if not isinstance(item, Grid):
                texts += filter(None, [text := _paragraph(item)])
                is_footnote = (
                    top_of(item) > layout.page.paper.bottom - 0.1 * layout.page.paper.height
                )
                is_parted |= not is_footnote and not _CONTINUED.search(text)
                continue
            for rect, comment in layout.page.comments:
                if box := item.box_at(*rect.middle):
                    box.comments.append(comment)
            if goes_on and tables[-1].go_on(item, is_parted):
                tables[-1].last_page = number
                tables[-1].sheet.after += [own for own in texts if not _CONTINUED.search(own)]
            else:
                misfits += [number] * (goes_on and not is_parted and starts_with_data(item))
                names[number] += 1
                # Not a message: a name is part of ids and of mapping files.
                name = f"Page {number}" + f" ({names[number]})" * (names[number] > 1)
                tables.append(Table(item, Sheet(name, [], before=texts), number))
            texts, is_parted, goes_on = [], False, False
    for table in tables[-1:]:
        table.sheet.after += texts
    return tables, misfits


def _no_table(path: Path) -> InputError:
    text = t("holds no table that can be read; load the file that it was made from")
    return UnrelatedFileError(refusal(path, text).problems)


def read_pdf(path: Path, content: bytes) -> tuple[list[Sheet], list[str]]:
    pages = _pages(path, content)
    try:
        return _read(path, pages)
    except (LookupError, ValueError, ArithmeticError):  # Marks that make no sense as a page.
        raise _no_table(path) from None


def _read(path: Path, pages: list[Page]) -> tuple[list[Sheet], list[str]]:
    layouts = [Layout(page) for page in pages if has_text(page)]
    remove_furniture(layouts)
    tables, misfits = _tables(layouts)
    scans = scanned_pages(pages, layouts)
    if sum(map(overprinted, layouts)) > 2:
        raise refusal(path, too_tall(layouts))
    if not tables:
        if unsafe := [layout.page.number for layout in layouts if layout.has_unsafe_table]:
            raise refusal(path, too_few_lines(unsafe))
        if scans:
            raise refusal(
                path,
                t(
                    "is a scan, or its tables are pictures; "
                    "load the file that it was made from, or type them into a spreadsheet"
                ),
            )
        raise _no_table(path)
    notes = [note for table in tables for note in table.finish()]
    if scans:
        notes.append(
            t(
                "{pages}: a scan or a picture is not read; if it holds a table, type that into a spreadsheet",
                pages=on_pages(scans),
            )
        )
    if misfits:
        notes.append(
            t(
                "{pages}: a table seems to go on from the page before, but its columns differ, "
                "so it is read on its own",
                pages=on_pages(misfits),
            )
        )
    return [table.sheet for table in tables], [*notes, *doubts(layouts)]
