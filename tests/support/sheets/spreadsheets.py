"""Tables as CSV, and as openpyxl, xlwt and odfpy write them."""

import csv
import datetime
import functools
import struct

import openpyxl
import xlwt
from odf import dc, number, office, opendocument, style, table, text
from odf.teletype import addTextToElement
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from .cells import SUPERSCRIPTS, format_parts

AUTHOR = "A. Reviewer"


def save_csv(path, tables):
    def shown(run):
        digits = run.text.translate(SUPERSCRIPTS)
        raised = f"^({run.text})" if run.text.strip("0123456789+-") else digits
        return raised if run.raised else run.text

    def kept(box):
        own = "".join(shown(run) for run in box.runs if not run.struck)
        return "\n".join(filter(str.strip, own.split("\n"))) if box.rich else own

    (only,) = tables
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(map(kept, row) for row in only.rows)


def _boxes(own):
    for r, row in enumerate(own.rows):
        yield from ((r, c, box) for c, box in enumerate(row) if box.runs or box.comment)


def save_xlsx(path, tables):
    def block(run):
        font = InlineFont(strike=run.struck, vertAlign="superscript" if run.raised else None)
        return TextBlock(font, run.text) if run.struck or run.raised else run.text

    book = openpyxl.Workbook()
    book.remove(book.active)
    for own in tables:
        sheet = book.create_sheet(own.name)
        for r, c, box in _boxes(own):
            cell = sheet.cell(r + 1, c + 1)
            if box.rich:
                cell.value = CellRichText([block(run) for run in box.runs])
            else:
                cell.value = (box.text or None) if box.value is None else box.value
            if box.struck and not box.rich:
                cell.font = Font(strike=True)
            if box.format:
                cell.number_format = box.format
            if box.comment:
                cell.comment = Comment(f"{AUTHOR}:\n{box.comment}", AUTHOR)
        for top, left, bottom, right in own.merges:
            sheet.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
        for row in own.hidden_rows:
            sheet.row_dimensions[row + 1].hidden = True
        for column in own.hidden_columns:
            sheet.column_dimensions[get_column_letter(column + 1)].hidden = True
    book.save(path)


def _xls_comments(comments):
    """xlwt has no comments, so these are their records, with none of their drawings."""

    def record(code, data):
        return struct.pack("<HH", code, len(data)) + data

    objects = notes = b""
    for n, (row, column, said) in enumerate(comments, 1):
        objects += record(0x5D, struct.pack("<5H16x", 0x15, 18, 0x19, n, 0x4011))
        objects += record(0x1B6, struct.pack("<HH6xHH4x", 0x212, 0, len(said), 16))
        objects += record(0x3C, b"\x01" + said.encode("utf-16-le"))
        objects += record(0x3C, struct.pack("<8xH6x", len(said)))
        head = struct.pack("<5HB", row, column, 0, n, len(AUTHOR), 0)
        notes += record(0x1C, head + AUTHOR.encode() + b"\x00")
    return objects + notes


def _add_xls_records(sheet, records):
    own = sheet.get_biff_data
    sheet.get_biff_data = lambda: (data := own())[:-4] + records + data[-4:]


def save_xls(path, tables):
    @functools.cache
    def look(struck, raised=False, code=""):
        own = xlwt.XFStyle()
        own.font.struck_out, own.font.escapement = struck, int(raised)
        own.num_format_str = code or "General"
        return own

    book = xlwt.Workbook()
    for own in tables:
        sheet, comments = book.add_sheet(own.name, cell_overwrite_ok=True), []
        for top, left, bottom, right in own.merges:
            sheet.merge(top, bottom, left, right)
        for r, c, box in _boxes(own):
            if box.rich:
                runs = [(run.text, look(run.struck, run.raised).font) for run in box.runs]
                sheet.write_rich_text(r, c, runs)
            else:
                value = box.text if box.value is None else box.value
                sheet.write(r, c, value, look(box.struck, False, box.format))
            if box.comment:
                comments.append((r, c, f"{AUTHOR}:\n{box.comment}"))
        for row in own.hidden_rows:
            sheet.row(row).hidden = True
        for column in own.hidden_columns:
            sheet.col(column).hidden = True
        _add_xls_records(sheet, _xls_comments(comments))
    book.save(path)


class _Ods:
    def __init__(self):
        self.document, self.styles = opendocument.OpenDocumentSpreadsheet(), {}

    def style(self, *key):
        family, struck, raised, code = key
        if key not in self.styles:
            name = self.styles[key] = f"s{len(self.styles)}"
            data = {"datastylename": self.number_style(f"n{name}", code)} if code else {}
            own = style.Style(name=name, family=family, **data)
            looks = {"textlinethroughstyle": "solid"} if struck else {}
            looks |= {"textposition": "super 58%"} if raised else {}
            own.addElement(style.TextProperties(**looks))
            self.document.automaticstyles.addElement(own)
        return self.styles[key]

    def number_style(self, name, code):
        before, digits, after = format_parts(code)
        own = (number.PercentageStyle if "%" in digits else number.NumberStyle)(name=name)
        own.addElement(number.Text(text=before))
        if code != ";;;":
            own.addElement(number.Number(minintegerdigits=1))
            own.addElement(number.Text(text="%" * ("%" in digits) + after))
        self.document.styles.addElement(own)
        return name

    def cell(self, box, merge):
        code, own = box.format, {"valuetype": "string"} if box.runs else {}
        if isinstance(box.value, bool):
            own = {"valuetype": "boolean", "booleanvalue": str(box.value).lower()}
        elif isinstance(box.value, datetime.date):
            code, own = "", {"valuetype": "date", "datevalue": box.value.isoformat()}
        elif box.value is not None:
            kind = "percentage" if "%" in format_parts(code)[1] else "float"
            own = {"valuetype": kind, "value": box.value}
        if box.struck or code:
            own["stylename"] = self.style("table-cell", box.struck, False, code)
        if merge:
            own["numberrowsspanned"] = merge[2] - merge[0] + 1
            own["numbercolumnsspanned"] = merge[3] - merge[1] + 1
        cell = table.TableCell(**own)
        if box.comment:
            cell.addElement(comment := office.Annotation())
            comment.addElement(dc.Creator(text=AUTHOR))
            for line in box.comment.split("\n"):
                comment.addElement(text.P(text=line))
        for place, run in enumerate(box.runs):
            for n, line in enumerate(run.text.split("\n")):
                if n or not place:
                    cell.addElement(paragraph := text.P())
                holder = paragraph
                if box.rich and (run.struck or run.raised):
                    name = self.style("text", run.struck, run.raised, "")
                    paragraph.addElement(holder := text.Span(stylename=name))
                addTextToElement(holder, line)
        return cell


def save_ods(path, tables):
    ods, hidden = _Ods(), {True: {"visibility": "collapse"}, False: {}}
    for own in tables:
        ods.document.spreadsheet.addElement(sheet := table.Table(name=own.name))
        rows, covered, merges = own.grid(), own.covered(), {m[:2]: m for m in own.merges}
        for column in range(max(map(len, rows), default=1)):
            sheet.addElement(table.TableColumn(**hidden[column in own.hidden_columns]))
        for r, row in enumerate(rows):
            sheet.addElement(line := table.TableRow(**hidden[r in own.hidden_rows]))
            for c, box in enumerate(row):
                if (r, c) in covered:
                    line.addElement(table.CoveredTableCell())
                else:
                    line.addElement(ods.cell(box, merges.get((r, c))))
    ods.document.save(str(path))
