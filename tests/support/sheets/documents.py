"""Tables as python-docx and reportlab write them. The libraries are imported late, being slow to."""

import itertools
import re
from xml.sax.saxutils import escape

from .cells import SUPERSCRIPTS

FONT, SIZE, PADDING, MARGIN = "Helvetica", 8, 4, 50
#: A line that is longer than this, in points, may wrap.
WRAP_AT = 130
_LOWERED = {raised: plain for plain, raised in SUPERSCRIPTS.items()}


def save_docx(path, tables):
    import docx

    document = docx.Document()
    for own in tables:
        if own.caption:
            document.add_paragraph(own.caption)
        if not (rows := own.grid()):
            continue
        table = document.add_table(len(rows), len(rows[0]))
        cells = [row.cells for row in table.rows]
        for top, left, bottom, right in own.merges:
            cells[top][left].merge(cells[bottom][right])
        for cell, box in zip(itertools.chain(*cells), itertools.chain(*rows), strict=True):
            if box.runs or box.comment:
                _fill(document, cell, box)
    document.save(path)


def _fill(document, cell, box):
    paragraph = cell.paragraphs[0]
    for run in box.runs:
        for n, line in enumerate(run.text.split("\n")):
            paragraph = cell.add_paragraph() if n else paragraph
            written = paragraph.add_run(line)
            if run.struck:
                written.font.strike = True
            if run.raised:
                written.font.superscript = True
    if box.comment:
        document.add_comment(paragraph.add_run(), box.comment, author="A. Reviewer")


def _markup(box):
    def raised(match):
        return f"<super>{match[0].translate(_LOWERED)}</super>"

    parts = []
    for run in box.runs:
        text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+", raised, escape(run.text))  # The font has few of these.
        text = f"<super>{text}</super>" if run.raised else text
        parts.append(f"<strike>{text}</strike>" if run.struck else text)
    return "".join(parts).replace("\n", "<br/>")


def _width_for(text):
    """Wide enough that no word is cut, and that a real line end cannot be taken for a wrap."""
    from reportlab.pdfbase.pdfmetrics import stringWidth

    lines = text.split("\n")
    whole = [f"{one} {other.strip().partition(' ')[0]}" for one, other in itertools.pairwise(lines)]
    unbroken = max((stringWidth(own, FONT, SIZE) for own in (*text.split(), *whole)), default=0)
    return max(unbroken, min(stringWidth(lines[-1], FONT, SIZE), WRAP_AT)) + 2 * PADDING + SIZE


def _pdf_table(own):
    from reportlab.lib.styles import ParagraphStyle
    from reportlab.platypus import Paragraph, Table

    rows, style = own.grid(), ParagraphStyle("cell", fontName=FONT, fontSize=SIZE, leading=10)
    widths = [max(_width_for(box.text) for box in column) for column in zip(*rows, strict=True)]
    cells = [[Paragraph(_markup(box), style) if box.runs else "" for box in row] for row in rows]
    everywhere = (0, 0), (-1, -1)
    commands = [
        ("GRID", *everywhere, 0.5, "black"),
        ("VALIGN", *everywhere, "TOP"),
        ("LEFTPADDING", *everywhere, PADDING),
        ("RIGHTPADDING", *everywhere, PADDING),
        *(("SPAN", (left, top), (right, bottom)) for top, left, bottom, right in own.merges),
    ]
    return Table(cells, widths, style=commands, repeatRows=own.heading_rows), sum(widths)


def save_pdf(path, tables, height=595):
    """The page is as wide as the widest table, and grows if a merge is too tall for it."""
    from reportlab.lib.styles import ParagraphStyle
    from reportlab.platypus import Paragraph, SimpleDocTemplate
    from reportlab.platypus.doctemplate import LayoutError

    def footer(canvas, document):
        canvas.setFont(FONT, SIZE)
        canvas.drawString(MARGIN, MARGIN / 2, f"Page {document.page}")

    caption = ParagraphStyle("caption", fontName=FONT, fontSize=12, spaceBefore=18, spaceAfter=12)
    story, widest = [], 700
    for own in tables:
        if own.caption:
            story.append(Paragraph(escape(own.caption), caption))
        if own.rows:
            table, width = _pdf_table(own)
            story.append(table)
            widest = max(widest, width)
    margins = {f"{side}Margin": MARGIN for side in ("left", "right", "top", "bottom")}
    document = SimpleDocTemplate(str(path), pagesize=(widest + 3 * MARGIN, height), **margins)
    try:
        document.build(story, onFirstPage=footer, onLaterPages=footer)
    except LayoutError:
        if height > 10_000:
            raise
        save_pdf(path, tables, 2 * height)
