"""Cells as a person sees them, in every format."""

import datetime
import random
import re
import zipfile
from pathlib import Path

import openpyxl
import pytest
import xlwt
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font

import kb
from kb_loaders.sheets import read_sheets
from kb_loaders.sheets.number_formats import shown_number
from support.sheets import Commented, Formatted, Raised, Runs, Struck, read_quietly, save_rows
from support.studies import ROOT

SPREADSHEETS = (".xlsx", ".xlsm", ".xls", ".ods")
RICH = (*SPREADSHEETS, ".docx", ".pdf")
HEAD = ["Cause", "Barriers", "PFD"]


def only(path):
    (sheet,), notes = read_sheets(Path(path))
    assert notes == []
    return sheet


def rewrite(path, part, change, more=()):
    with zipfile.ZipFile(path) as file:
        parts = {name: file.read(name).decode() for name in file.namelist()}
    parts[part] = change(parts[part])
    with zipfile.ZipFile(path, "w") as file:
        for name, content in (parts | dict(more)).items():
            file.writestr(name, content)
    return path


@pytest.mark.parametrize("ending", RICH)
def test_what_is_struck_out_is_set_apart_and_what_is_raised_says_so(ending):
    rows = [
        HEAD,
        [Struck("Leak"), Runs("Trip\n", Struck("Old valve"), "\nDike"), Struck(0.5)],
        [Runs("SIL ", Struck("3"), " 2"), Runs("- Trip\n- ", Struck("Dike")), Runs("10", Raised("-3"))],
        [Runs("Fire", Raised("a")), Runs(Struck(Runs("10", Raised("-2"))), " 0.1"), Runs("10", Raised("2"))],
        ["x", "", Runs("10", Struck(Raised("-3")), Raised("-2"))],
    ]  # fmt: skip
    sheet = only(save_rows(f"w{ending}", rows))
    assert sheet.rows[1:] == [
        ["", "Trip\nDike", ""],
        ["SIL 2", "- Trip", "10⁻³"],
        ["Fire^(a)", "0.1", "10²"],
        ["x", "", "10⁻²"],
    ]
    assert sheet.struck == {
        (1, 0): "Leak", (1, 1): "Old valve", (1, 2): "0.5", (2, 0): "3", (2, 1): "Dike", (3, 1): "10⁻²",
        (4, 2): "⁻³",
    }  # fmt: skip


@pytest.mark.parametrize("ending", SPREADSHEETS)
def test_formats_comments_merges_and_what_is_hidden(ending):
    day = datetime.date(2025, 3, 31)
    rows = [
        [Formatted(0.1234), Formatted(2, '"SIL "0'), Formatted(0.25, '0.0" /month"')],
        [Formatted(5, ";;;"), Commented(0.1, "Agreed:\nsee note 4"), day],
        ["", True, 3],
    ]
    sheet = only(save_rows(f"w{ending}", rows, ["A2:A3"], hidden_rows=[1], hidden_columns=[2]))
    assert sheet.rows == [["12.34 %", "SIL 2", "0.25 /month"], [5, 0.1, day], ["", True, 3]]
    assert (sheet.blanked, sheet.merged) == ({(1, 0)}, {(2, 0): (1, 0)})
    assert (sheet.hidden_rows, sheet.hidden_columns) == ({1}, {2})
    assert sheet.comments == {(1, 1): "Agreed:\nsee note 4"}


@pytest.mark.parametrize(
    ("number", "code", "shown"),
    [
        (0.1, "0.00%", "10 %"),
        (0.01234, "0%", "1.2340 %"),
        (1e-7, "0%", "0.00001 %"),
        (10, '0"%"', "10%"),
        (10, "0\\%", "10%"),
        (10000, '"1 in "#,##0', "1 in 10000"),
        (100, '"1/"0', "1/100"),
        (100, "\\1\\/0", "1/100"),
        (2.5, '"F"0', "F2.5"),
        (3, '"10^-"0', "10^-3"),
        (3, '"1E-"00', "1E-03"),
        (2, '"NC"General', "NC2"),
        (1.234, '0.0" /h"', "1.2340 /h"),
        (1.5e-6, '0.0E+00" /h"', "1.5E-06 /h"),
        (1500, "#,##0,", "1.5"),
        (2e6, '0.0,,"M"', "2M"),
        (12345, '00"-"000', "12-345"),
        (0.001, '[<0.01]"<"0.00;0.00', "<0.001"),
        (0.5, '[<0.01]"<"0.00;0.00', 0.5),
        (0, '0;-0;"none"', "none"),
        (0, "0;-0;;@", None),
        (-2, '0" m";[Red]0" m"', "-2 m"),
        (-2, "0.0;(0.0)", -2),
        (0, '_(* #,##0_);_(* (#,##0);_(* "-"??_);_(@_)', 0),
        (1200, "#,##0.00\\ [$€-40C]", 1200),
        (1200, '"EUR" #\\ ##0', 1200),
        (0.001, "[Blue]0.00E+00", 0.001),
        (0.5, "# ?/?", 0.5),
        (7, "000", 7),
        (7, "@", 7),
        (45747.5, "[$-F800]dddd, mmmm dd, yyyy", datetime.date(2025, 3, 31)),
        (1.5, "[h]:mm", "36:00:00"),
    ],
)
def test_a_number_format(number, code, shown):
    assert shown_number(float(number), code) == shown


def test_a_row_or_a_column_gives_its_style_except_in_excels_own_files():
    book = openpyxl.Workbook()
    for row in (["a", "b"], ["c", "d"], ["e", "f"]):
        book.active.append(row)
    book.active.row_dimensions[1].font = book.active.column_dimensions["B"].font = Font(strike=True)
    book.active["B3"].font = Font(bold=True)
    book.save("w.xlsx")
    assert only("w.xlsx").rows == [["", ""], ["c", ""], ["e", "f"]]
    mark = '<fileVersion appName="xl"/><workbookPr'
    rewrite("w.xlsx", "xl/workbook.xml", lambda xml: xml.replace("<workbookPr", mark))
    assert only("w.xlsx").struck == {}


def linked(kind, target):
    return f'<Relationship Id="{kind}" Type="http://example.test/{kind}" Target="{target}"/>'


def test_shared_strings_threads_and_sizes_of_zero_as_excel_writes_them():
    path = save_rows("w.xlsx", [[Struck("x")], [Commented("y", "[Threaded comment]")]])
    strings = (
        '<sst xmlns="x"><si><r><t>Old </t></r><r><rPr><strike val="0"/></rPr><t>H</t></r>'
        '<r><rPr><vertAlign val="subscript"/></rPr><t>2_x000D_\n</t></r>'
        '<r><rPr><rFont val="Symbol"/></rPr><t>³</t></r><rPh><t>sound</t></rPh></si></sst>'
    )
    thread = "".join(f'<threadedComment ref="A2"><text>{n}</text></threadedComment>' for n in "QA")
    for part, link, name, content in (
        ("xl/_rels/workbook.xml.rels", "sharedStrings", "/xl/s.xml", strings),
        ("xl/worksheets/_rels/sheet1.xml.rels", "threadedComment", "/xl/t.xml", f"<a>{thread}</a>"),
    ):
        end = linked(link, name) + "</Relationships>"
        rewrite(
            path,
            part,
            lambda xml, end=end: xml.replace("</Relationships>", end),
            {name[1:]: content},
        )

    def edited(xml):
        xml = re.sub(r'<c r="A1".*?</c>', '<c r="A1" s="1" t="s"><v>0</v></c>', xml)
        xml = xml.replace("<sheetData>", '<cols><col min="1" max="9" width="0"/></cols><sheetData>')
        return xml.replace('<row r="2"', '<row r="2" ht="0"')

    sheet = only(rewrite(path, "xl/worksheets/sheet1.xml", edited))
    assert (sheet.rows, sheet.struck) == ([["H2\n≥"], ["y"]], {(0, 0): "Old"})
    assert (sheet.comments, sheet.hidden_rows, sheet.hidden_columns) == ({(1, 0): "Q\nA"}, {1}, {0})


def ods(styles, table):
    names = ("office", "style", "table", "text")
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in names)
    with zipfile.ZipFile("w.ods", "w") as file:
        file.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:automatic-styles>{styles}"
            '</office:automatic-styles><office:body><office:spreadsheet><table:table table:name="S">'
            f"{table}</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    return read_sheets(Path("w.ods"))


def test_inherited_styles_and_repeats_in_ods():
    def style(name, inside="", parent=""):
        own = f'style:name="{name}" style:family="table-cell" style:parent-style-name="{parent}"'
        return f"<style:style {own}>{inside}</style:style>"

    def cell(text, own=""):
        return f"<table:table-cell {own}><text:p>{text}</text:p></table:table-cell>"

    styles = (
        style("old", '<style:text-properties style:text-line-through-type="double"/>')
        + style("heir", parent="old")
        + style("back", '<style:text-properties style:text-line-through-style="none"/>', "heir")
        + style("maybe", '<style:map style:condition="1" style:apply-style-name="old"/>')
    )
    back, maybe = (cell(name, f'table:style-name="{name}"') for name in ("back", "maybe"))
    blanks = cell(" ", 'table:number-columns-repeated="16000"')
    (sheet,), (note,) = ods(
        styles,
        '<table:table-column table:default-cell-style-name="heir"/><table:table-column/>'
        f"<table:table-row>{cell('a')}{cell('b')}</table:table-row>"
        '<table:table-row table:visibility="filter" table:number-rows-repeated="2">'
        f"{back}{maybe}</table:table-row>"
        '<table:table-row table:visibility="collapse" table:number-rows-repeated="1000000">'
        f"{blanks}</table:table-row>",
    )
    assert sheet.rows == [["", "b"], ["back", "maybe"], ["back", "maybe"]]
    assert (sheet.struck, sheet.hidden_rows) == ({(0, 0): "a"}, {1, 2})
    assert "conditional formatting may strike out cells in B2:B3" in note


def test_conditional_formatting_that_strikes_out_is_said():
    book = openpyxl.Workbook()
    book.active.append(HEAD)
    for cells, font in (("A1:B9", Font(strike=True)), ("C1:C9", Font(bold=True))):
        book.active.conditional_formatting.add(cells, FormulaRule(formula=["$C1=1"], font=font))
    book.save("w.xlsx")
    (sheet,), (note,) = read_sheets(Path("w.xlsx"))
    assert sheet.rows == [HEAD] and "strike out cells in A1:B9, and" in note


def with_cells(**cells):
    book = openpyxl.load_workbook(save_rows("w.xlsx", [HEAD, ["Leak", "Trip", 0.1]]))
    for at, value in cells.items():
        book.active[at] = value
    book.save("w.xlsx")
    (sheet,), notes = read_sheets(Path("w.xlsx"))
    return (len(sheet.rows), len(sheet.rows[0])), notes


def test_a_stray_cell_is_left_out_and_named_but_far_data_is_not():
    assert with_cells(XFD1048576=" ") == ((2, 3), [])
    size, notes = with_cells(XFD1048576="oops", A90000=1, XFD2="x")
    assert size == (2, 3) and len(notes) == 3
    assert "sheet 'Sheet', row 1048576, column XFD: 'oops' is far" in notes[0]
    assert with_cells(A5000="Fire", C5000=0.1) == ((5000, 3), [])
    assert with_cells(GA1="Remark", GA2="none") == ((2, 183), [])
    assert with_cells(A300="Signed") == ((300, 3), [])
    with pytest.raises(kb.InputError, match="spans more than"):
        with_cells(A1048576="Fire", B1048576="Trip", F1048576=0.1)


def test_a_stray_cell_in_xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("S")
    for row, column in ((0, 0), (0, 1), (1, 0), (65535, 255)):
        sheet.write(row, column, "x")
    book.save("w.xls")
    (sheet,), (note,) = read_sheets(Path("w.xls"))
    assert len(sheet.rows) == 2 and "row 65536, column IV" in note


OLE = b"\xd0\xcf\x11\xe0" + bytes(600)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"\n<html><table><tr><td>a,b</td></tr></table>", "is a web page or an XML file"),
        ('<?xml version="1.0"?><Workbook/>'.encode("utf-16"), "is a web page or an XML file"),
        (b"MIME-Version: 1.0\n", "is a web page"),
        (b"{\\rtf1 a}", "Rich Text Format"),
        (OLE + "WordDocument".encode("utf-16-le"), "save it again as .docx"),
        (OLE + "EncryptedPackage".encode("utf-16-le"), "password"),
        (b"%PDF-1.7\ncut short", "is damaged"),
    ],
    ids=["html", "xml", "mhtml", "rtf", "doc", "password", "pdf"],
)
def test_another_kind_of_file_is_refused_with_its_cure(content, words):
    Path("w.xls").write_bytes(content)
    with pytest.raises(kb.InputError, match=rf"w\.xls.*{words}"):
        read_sheets(Path("w.xls"))


def test_our_own_workbook_reads_a_percent_and_refuses_what_is_struck_out():
    kb.write(read_quietly(ROOT / "tests/reference/buffer-tank.yaml")[0], "w.xlsx")
    book = openpyxl.load_workbook("w.xlsx")
    sheet = book["Conditions"]
    places = {cell.value: cell.column for cell in sheet[1]}
    row = sheet.max_row + 1
    sheet.cell(row, places["id"], "lit")
    (cell := sheet.cell(row, places["probability"], 0.01234)).number_format = "0%"
    book.save("w.xlsx")
    assert read_quietly("w.xlsx")[0].conditions[-1].probability == 0.01234
    cell.font = Font(strike=True)
    book.save("w.xlsx")
    with pytest.raises(kb.InputError, match=rf"'Conditions', row {row}, column .*is struck out"):
        read_quietly("w.xlsx")


WORDS = ("level", "high-high", "trip", "PSV-101", "défaut", "of", "the", "(SIL 2)", "tank", "R&D")


def made_up(chance, is_spreadsheet):
    """A cell, what stands in it, and what is struck out."""

    def phrase(most):
        return " ".join(["Valve", *chance.choices(WORDS, k=chance.randrange(most))])

    one, other, number = phrase(4), phrase(3), chance.choice((0.1, 2, 1e-05, 1200))
    return chance.choice(
        [
            ("", "", ""),
            (long := phrase(14), long, ""),
            (f"{one}\n{other}", f"{one}\n{other}", ""),
            (number, number if is_spreadsheet else str(number), ""),
            (Struck(one), "", one),
            (Runs(one, "\n", Struck(other)), one, other),
            (Runs(Struck(one), f" {other}"), other, one),
            (Runs("5.10", Raised("-12")), "5.10⁻¹²", ""),
            (Formatted(0.075), "7.5 %", ""),
        ]
    )


@pytest.mark.parametrize("ending", RICH)
@pytest.mark.parametrize("seed", range(2))
def test_any_table_is_read_as_it_was_written(ending, seed):
    chance = random.Random(f"{ending}{seed}")
    width, height = chance.randint(2, 5), chance.randint(3, 40)
    cells = [[(f"Head {n}",) * 2 + ("",) for n in range(width + 1)]]
    for n in range(1, height):
        own = (made_up(chance, ending in SPREADSHEETS) for _ in range(width))
        cells.append([(f"Row {n}", f"Row {n}", ""), *own])
    top = chance.randrange(1, height - 1)
    cells[top + 1][1] = ("", "", "")
    rows = [[cell[0] for cell in row] for row in cells]
    path = save_rows(f"w{ending}", rows, [f"B{top + 1}:B{top + 2}"], heading_rows=seed % 2)
    (sheet,), _ = read_sheets(path)
    assert sheet.rows == [[cell[1] for cell in row] for row in cells]
    struck = {
        (r, c): cell[2] for r, row in enumerate(cells) for c, cell in enumerate(row) if cell[2]
    }
    assert (sheet.struck, sheet.merged) == (struck, {(top + 1, 1): (top, 1)})
