"""The tables of Word documents and of PDFs."""

import io
import zipfile
from pathlib import Path

import pytest
from PIL import Image
from reportlab import platypus
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfdoc
from reportlab.pdfgen.canvas import Canvas

import kb
from kb_loaders.sheets import read_sheets
from support.sheets import Commented, save_rows

W = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'


def run(text, looks=""):
    return f"<w:r><w:rPr>{looks}</w:rPr><w:t>{text}</w:t></w:r>"


def p(inside, own=""):
    return f"<w:p><w:pPr>{own}</w:pPr>{inside if inside.startswith('<') else run(inside)}</w:p>"


def tc(inside, own=""):
    is_block = inside.startswith(("<w:p>", "<w:tbl>"))
    return f"<w:tc><w:tcPr>{own}</w:tcPr>{inside if is_block else p(inside)}</w:tc>"


def tr(*cells, own=""):
    inside = "".join(c if c.startswith(("<w:tc>", "<w:sdt>")) else tc(c) for c in cells)
    return f"<w:tr><w:trPr>{own}</w:trPr>{inside}</w:tr>"


def tbl(*rows, grid=()):
    columns = "".join(f'<w:gridCol w:w="{width}"/>' for width in grid)
    return f"<w:tbl><w:tblGrid>{columns}</w:tblGrid>{''.join(rows)}</w:tbl>"


def word(*blocks, **parts):
    links = "".join(f'<Relationship Id="{n}" Type="x/{n}" Target="{n}.xml"/>' for n in parts)
    with zipfile.ZipFile("w.docx", "w") as file:
        body = "".join(blocks)
        file.writestr("word/document.xml", f"<w:document {W}><w:body>{body}</w:body></w:document>")
        file.writestr("word/_rels/document.xml.rels", f"<Relationships>{links}</Relationships>")
        for name, inside in parts.items():
            file.writestr(f"word/{name}.xml", f"<w:{name} {W}>{inside}</w:{name}>")
    return read_sheets(Path("w.docx"))[0]


STYLES = (
    '<w:style w:styleId="Old"><w:rPr><w:strike/></w:rPr></w:style>'
    '<w:style w:styleId="Older"><w:basedOn w:val="Old"/></w:style>'
    '<w:style w:styleId="List"><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:style>'
)
OLDER, LIST = '<w:pStyle w:val="Older"/>', '<w:pStyle w:val="List"/>'
DELETED = "<w:del><w:r><w:delText>0.01</w:delText></w:r></w:del>"
CHECK_BOX = "<w:r><w:fldChar><w:ffData><w:checkBox>{}</w:checkBox></w:ffData></w:fldChar></w:r>"
PROMPT = "<w:sdtPr><w:showingPlcHdr/></w:sdtPr>"
WORD_CELLS = {
    "double strike": (run("a ") + run("b", "<w:dstrike/>"), "a", "b"),
    "paragraph style": (p(run("a ") + run("b", '<w:strike w:val="0"/>'), OLDER), "b", "a"),
    "run style": (run("a", '<w:rStyle w:val="Older"/>'), "", "a"),
    "hidden": (run("a") + run(" b", "<w:vanish/>"), "a", "b"),
    "tracked": (f"{DELETED}<w:ins>{run('0.1')}</w:ins>", "0.1", "0.01"),
    "former look": (run("a", "<w:rPrChange><w:rPr><w:strike/></w:rPr></w:rPrChange>"), "a", ""),
    "list": (p("a", LIST) + p(DELETED, LIST) + p("b", LIST), "• a\n• b", "0.01"),
    "break": (
        "<w:r><w:t>a</w:t><w:br/><w:t>b</w:t><w:noBreakHyphen/><w:t>1</w:t></w:r>",
        "a\nb-1",
        "",
    ),
    "lifted": (run("10") + run("-2", '<w:position w:val="6"/>'), "10⁻²", ""),
    "symbols": (
        '<w:r><w:sym w:font="Symbol" w:char="F0A3"/><w:sym w:font="Wingdings" w:char="F0FE"/></w:r>'
        + run("m", '<w:rFonts w:ascii="Symbol"/>'),
        "≤☒μ",
        "",
    ),
    "check boxes": (CHECK_BOX.format("<w:checked/>") + CHECK_BOX.format(""), "☒☐", ""),
    "control": (p(f"<w:sdt><w:sdtContent>{run('a')}</w:sdtContent></w:sdt>"), "a", ""),
    "prompt": (p(f"<w:sdt>{PROMPT}<w:sdtContent>{run('Choose')}</w:sdtContent></w:sdt>"), "", ""),
    "field": ("<w:r><w:instrText>SEQ x</w:instrText></w:r>" + run("4"), "4", ""),
    "nested": (tbl(tr("Trip", "0.1"), tr("Dike", "0.01")) + p(""), "Trip 0.1\nDike 0.01", ""),
}


@pytest.mark.parametrize(("inside", "kept", "struck"), WORD_CELLS.values(), ids=WORD_CELLS)
def test_a_word_cell(inside, kept, struck):
    (sheet,) = word(tbl(tr(inside)), styles=STYLES)
    assert (sheet.rows, sheet.struck.get((0, 0), "")) == ([[kept]], struck)


def test_the_grid_of_a_word_table():
    span = '<w:gridSpan w:val="2"/>'
    (sheet,) = word(
        tbl(
            tr(tc("a", '<w:vMerge w:val="restart"/>' + span), tc("b", span)),
            tr(
                tc("", "<w:vMerge/>" + span),
                "c",
                f"<w:sdt><w:sdtContent>{tc('d')}</w:sdtContent></w:sdt>",
            ),
            tr(tc("e", span), "f", own='<w:gridBefore w:val="1"/>'),
            tr("g", own="<w:del/>"),
            grid=(2000, 15, 2000, 2000),
        )
    )
    assert sheet.rows == [["a", "b", ""], ["", "c", "d"], ["", "e", "f"], ["", "", ""]]
    assert (sheet.merged, sheet.struck) == ({(1, 0): (0, 0), (0, 2): (0, 1)}, {(3, 0): "g"})


def test_comments_and_footnotes_are_no_part_of_a_number():
    mark = '<w:r><w:footnoteReference w:id="2"/></w:r>'
    footnotes = f'<w:footnote w:id="2">{p("Not yet fitted")}</w:footnote>'
    (sheet,) = word(tbl(tr(run("10") + mark)), footnotes=footnotes)
    assert (sheet.rows, sheet.comments) == ([["10"]], {(0, 0): "Not yet fitted"})
    (sheet,), _ = read_sheets(save_rows("w.docx", [[Commented("Trip", "Check")]]))
    assert sheet.comments == {(0, 0): "Check"}


def test_word_tables_go_on_unless_something_parts_them():
    head, page = tr("Cause", "Barrier", "PFD"), p('<w:r><w:br w:type="page"/></w:r>')
    one, two, other = word(
        *(p("Node 1"), tbl(head, tr("a", "b", "1")), page, tbl(head, tr("c", "d", "2"))),
        *(p(""), tbl(tr("e", "f", "3")), p("Node 2"), tbl(head), p("")),
        *(tbl(tr("Cause", "PFD", "Barrier")), p("Signed")),
    )
    assert [row[0] for row in one.rows] == ["Cause", "a", "c", "e"]
    assert (one.name, one.before, two.name, two.before) == (
        "Table 1",
        ["Node 1"],
        "Table 2",
        ["Node 2"],
    )
    assert (one.after, other.after) == ([], ["Signed"])
    with pytest.raises(kb.InputError, match="holds no Word table"):
        word(p("Nothing"))


TEXT = ParagraphStyle("text", fontSize=9, leading=11)
ALL = (0, 0), (-1, -1)
GRID, LEVEL = [("GRID", *ALL, 0.5, "black")], [("LINEBELOW", *ALL, 0.5, "black")]
HEADED = [("LINEBELOW", (0, 0), (-1, 0), 0.5, "black"), ("BOX", *ALL, 1, "black")]
UPRIGHT = [*HEADED, ("LINEBEFORE", *ALL, 0.5, "black")]
HEAD = ["Cause", "Barrier", "PFD"]
LONG = "The level control fails while the tank is being filled"


def table(rows, style=GRID, widths=(120, 110, 60), **options):
    cells = [[platypus.Paragraph(text, TEXT) for text in row] for row in rows]
    return platypus.Table(cells, widths, style=[*style, ("VALIGN", *ALL, "TOP")], **options)


def pdf(*story, on_page=lambda *_: None, **options):
    story = [platypus.Paragraph(own, TEXT) if isinstance(own, str) else own for own in story]
    margins = {"topMargin": 40, "bottomMargin": 40, "leftMargin": 20, "rightMargin": 20}
    document = platypus.SimpleDocTemplate("w.pdf", pagesize=(420, 300), **margins, **options)
    document.build(story, onFirstPage=on_page, onLaterPages=on_page)
    return read_sheets(Path("w.pdf"))


def furniture(canvas, document):
    canvas.setFontSize(8)
    canvas.drawString(70, 280, "Tank farm study")
    canvas.drawString(70, 20, "Revision B")
    canvas.drawString(300, 20, f"Page {document.page} of 9")


@pytest.mark.parametrize("repeat", [0, 1])
@pytest.mark.parametrize(
    "style", [GRID, LEVEL, HEADED, UPRIGHT, []], ids=["grid", "level", "headed", "upright", "none"]
)
def test_a_pdf_table_runs_across_pages(style, repeat):
    rows = [HEAD] + [[LONG if n % 3 else "Leak", f"Trip {n}" * (n != 7), "0.1"] for n in range(14)]
    gap = platypus.Spacer(1, 12)
    story = "Node 1", gap, table(rows, style, repeatRows=repeat), gap, "Signed"
    (sheet,), notes = pdf(*story, on_page=furniture)
    assert (sheet.name, sheet.rows, sheet.merged) == ("Page 1", rows, {})
    assert (sheet.before, sheet.after) == (["Tank farm study", "Node 1"], ["Signed"])
    has_no_lines = not style or (style is HEADED and not repeat)
    assert ["has no lines" in note for note in notes] == [True] * has_no_lines


@pytest.mark.parametrize("style", [GRID, LEVEL, []], ids=["grid", "level", "none"])
def test_two_tables_on_a_page(style):
    rows, gap = [HEAD, ["Leak", "Trip", "0.1"], ["Fire", "Dike", "1"]], platypus.Spacer(1, 20)
    sheets, _ = pdf(table(rows, style), gap, "Node 2", gap, table(rows, style))
    assert [(own.name, own.before, own.rows) for own in sheets] == [
        ("Page 1", [], rows),
        ("Page 1 (2)", ["Node 2"], rows),
    ]


@pytest.mark.parametrize(
    ("written", "width", "read"),
    [
        ("High level trip on the tank", 70, "High level trip on the tank"),
        ("Trip<br/>Dike", 70, "Trip\nDike"),
        ("Trip on high-<br/>pressure gas", 70, "Trip on high-pressure gas"),
        ("1.0E-02", 36, "1.0E-02"),
        ("0.000001", 36, "0.000001"),
        ("100<br/>100", 34, "100\n100"),
        ("• Trip on level<br/>• Dike", 74, "• Trip on level\n• Dike"),
        ("10<super>-2</super> 10<super>3</super>", 70, "10⁻² 10³"),
        ("10<super>-2</super>", 23, "10⁻²"),
        ("<u>Relief valve</u><br/>CO<sub>2</sub>", 90, "Relief valve\nCO2"),
    ],
)
def test_the_lines_of_a_pdf_cell(written, width, read):
    (sheet,), _ = pdf(table([["A", "B"], ["x", written]], widths=(50, width)))
    assert (sheet.rows[1:], sheet.struck) == ([["x", read]], {})


@pytest.mark.parametrize("repeat", [0, 1])
def test_a_row_that_a_page_break_cuts_is_joined(repeat):
    long = " ".join([LONG] + [LONG.lower()] * 11)
    rows = [HEAD, ["Leak", "Trip", "0.1"], [long, "Dike", "0.01"], ["Fire", "Wall", "1"]]
    (sheet,), notes = pdf(table(rows, splitInRow=1, repeatRows=repeat))
    assert (sheet.rows, notes) == (rows, [])


def test_a_cut_row_with_its_borders_closed_is_joined_by_its_words():
    first = table([HEAD, ["The level control fails while", "Trip", "0.1"]])
    rest = table([["it is filled", "", ""], ["Fire", "Wall", "1"]])
    (sheet,), (note,) = pdf(first, platypus.PageBreak(), rest)
    assert sheet.rows[1][0] == "The level control fails while it is filled" and len(sheet.rows) == 3
    assert "row 2 seems cut by a page break" in note


def drawn(*pages):
    canvas = Canvas("w.pdf", (400, 400))
    for draw in pages:
        draw(canvas)
        canvas.showPage()
    canvas.save()
    return read_sheets(Path("w.pdf"))


def small(canvas, rows=(("Cause", "PFD"), ("Leak", "0.1")), levels=(300, 260, 220)):
    for x in (50, 150, 250):
        canvas.line(x, 300, x, 220)
    for y in levels:
        canvas.line(50, y, 250, y)
    for y, row in zip((270, 240), rows, strict=True):
        for x, text in zip((55, 155), row, strict=True):
            canvas.drawString(x, y, text)


def test_a_row_that_is_left_open_goes_on():
    (sheet,), notes = drawn(
        lambda canvas: small(canvas, levels=(300, 260)),
        lambda canvas: small(canvas, (("Fire", ""), ("Spill", "1")), (260, 220)),
    )
    assert (sheet.rows[1:], notes) == ([["Leak\nFire", "0.1"], ["Spill", "1"]], [])


@pytest.mark.parametrize(("page", "content"), [(90, 0), (0, 90), (90, 90), (180, 0), (0, 270)])
def test_a_turned_page_with_a_turned_heading(page, content):
    def draw(canvas):
        canvas.setPageRotation(page)
        canvas.translate(200, 200)
        canvas.rotate(content)
        canvas.translate(-200, -200)
        small(canvas, (("Cause", ""), ("Leak", "0.1")))
        canvas.rotate(90)
        canvas.drawString(265, -200, "PFD")

    assert drawn(draw)[0][0].rows == [["Cause", "PFD"], ["Leak", "0.1"]]


def test_annotations_and_thin_rectangles():
    def draw(canvas):
        small(canvas)
        canvas.rect(55, 243, 27, 0.6, stroke=0, fill=1)
        own = {
            "Subtype": pdfdoc.PDFName("StrikeOut"),
            "Rect": pdfdoc.PDFArray([154, 237, 173, 251]),
        }
        canvas._addAnnotation(pdfdoc.PDFDictionary(own))
        canvas.textAnnotation("Per demand", Rect=(200, 270, 210, 280))

    (sheet,), notes = drawn(draw)
    assert (sheet.rows[1], sheet.struck) == (["", ""], {(1, 0): "Leak", (1, 1): "0.1"})
    assert (sheet.comments, notes) == ({(0, 1): "Per demand"}, [])


def scan(canvas):
    """With the unseen text that a scanner adds."""
    Image.new("L", (8, 8)).save(picture := io.BytesIO(), "PNG")
    canvas.drawInlineImage(Image.open(picture), 0, 0, 400, 400)
    text = canvas.beginText(50, 300)
    text.setTextRenderMode(3)
    text.textLines("Cause      Barrier      PFD\nLeak      Trip      102")
    canvas.drawText(text)


def test_the_pages_that_are_scans_are_named():
    (_,), (note,) = drawn(scan, small, lambda _: None, scan)
    assert note.startswith("pages 1, 4: a scan")


def test_a_pdf_that_cannot_be_read_safely_is_refused():
    def overprinted(canvas):
        small(canvas)
        canvas.translate(1, 3)
        small(canvas, (("Other", "Text"), ("Fire", "0.5")), ())

    tight = [("TOPPADDING", *ALL, 0), ("BOTTOMPADDING", *ALL, 0)]
    rows = [HEAD, ["Leak", "Trip<br/>Dike", "0.1"], ["Fire", "Wall", "1"]]
    for words, read in {
        "is a scan": lambda: drawn(scan),
        "holds no table": lambda: pdf(LONG * 9),
        "password": lambda: pdf(table(rows), encrypt="secret"),
        "page 1: a table has too few lines": lambda: pdf(table(rows, tight)),
        "page 1: text is printed over": lambda: drawn(overprinted),
    }.items():
        with pytest.raises(kb.InputError, match=rf"w\.pdf.*{words}"):
            read()
