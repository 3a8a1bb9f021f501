"""From a PDF's pages to their marks.

pdfplumber's own characters tell neither how far text is raised nor whether it is invisible, as that
of a scan is, so its interpreter draws on a device of ours.
"""

import io
import itertools
import math
import unicodedata
from collections.abc import Iterator
from typing import Any

import pdfplumber
from pdfminer.pdfdevice import PDFTextDevice
from pdfminer.pdffont import PDFUnicodeNotDefined
from pdfminer.pdfinterp import PDFPageInterpreter
from pdfminer.pdftypes import resolve1, resolve_all, stream_value
from pdfminer.utils import apply_matrix_pt, decode_text

from .gathering import TooLargeError
from .pdf_marks import Glyph, Page, Rect
from .symbols import UNKNOWN, drawn_by, symbol_font

MAX_GLYPHS = 2_000_000
_THIN = 3.1
_INVISIBLE = (3, 7)
_DRAWN_BY_HAND = ("Ink", "Line", "PolyLine", "Polygon", "Redact", "Stamp", "Widget", "Caret")
Point = tuple[float, float]


def _letters(font: Any, code: int) -> str:
    symbols = symbol_font(name) if isinstance(name := font.fontname, str) else ""
    if symbols and not font.is_multibyte() and not getattr(font, "unicode_map", None):
        return drawn_by(symbols, chr(code))
    try:
        text: str = font.to_unichr(code)
    except PDFUnicodeNotDefined:
        return "•" if code == 0x7F and not font.is_multibyte() else UNKNOWN
    if "\ue000" <= text[:1] <= "\uf8ff":
        return drawn_by(symbols, text) if symbols else {"\uf0b7": "•"}.get(text, UNKNOWN)
    if "\ufb00" <= text[:1] <= "\ufb06":  # A ligature.
        return unicodedata.normalize("NFKC", text)
    return text.replace("\x00", UNKNOWN)


class _Device(PDFTextDevice):
    def __init__(self, resources: Any, number: int) -> None:
        super().__init__(resources)
        self.page, self._is_visible = Page(number, Rect(0, 0, 0, 0)), True
        self._drawn: set[tuple[str, int, int]] = set()

    def point(self, x: float, y: float, matrix: Any = None) -> Point:
        x, y = apply_matrix_pt(matrix or self.ctm, (x, y))  # type: ignore[arg-type]
        return x, -y

    def rect(self, numbers: Any) -> Rect:
        pairs = zip(numbers[::2], numbers[1::2], strict=True)
        return Rect.around([self.point(x, y, self._first) for x, y in pairs])

    def begin_page(self, page: Any, ctm: Any) -> None:
        self._first = ctm
        self.page.paper = self.rect(page.mediabox)

    def render_image(self, name: str, stream: Any) -> None:
        rect = Rect.around([self.point(0, 0), self.point(1, 1)])
        self.page.is_blank = False
        self.page.pictured += rect.width * rect.height
        self._add_rule(rect)

    def render_string(self, textstate: Any, seq: Any, ncs: Any, graphicstate: Any) -> None:
        self._is_visible = textstate.render not in _INVISIBLE
        super().render_string(textstate, seq, ncs, graphicstate)

    def render_char(self, matrix: Any, font: Any, *others: Any) -> float:
        size, scaling, rise, code, *_ = others
        (a, b, c, d, _, _), text, page = matrix, _letters(font, code), self.page
        # The widths of the standard fonts go by letter.
        width = font.widths[text] * font.hscale if text in font.widths else font.char_width(code)
        advance: float = width * size * scaling
        quarters, size = math.atan2(b, a) / (math.pi / 2), abs(size) * math.hypot(c, d)
        if not self._is_visible or not size:
            return advance
        page.is_blank = False
        if abs(quarters - round(quarters)) > 0.05:
            page.slanting_text += text
            return advance
        ends = Rect.around([self.point(0, rise, matrix), self.point(advance, rise, matrix)])
        left, baseline, right, _ = ends.turned(turn := round(quarters) % 4)
        glyph = Glyph(text, left, right, baseline, size, turn)
        if not text.strip():
            if page.glyphs and abs(page.glyphs[-1].gap_to(glyph)) < 0.3:
                page.glyphs[-1].spaces = max(right - page.glyphs[-1].right, 0.01)
        elif self._is_new(glyph):
            page.glyphs.append(glyph)
        return advance

    def _is_new(self, glyph: Glyph) -> bool:
        """Some programs make text bold by drawing it again, a little to one side."""
        x, y = (round(own * 16 / glyph.size) for own in (glyph.left, glyph.baseline))
        if any((glyph.text, x + step, y) in self._drawn for step in (0, -1, 1)):
            return False
        self._drawn.add((glyph.text, x, y))
        return True

    def _add_rule(self, rect: Rect) -> None:
        x, y = rect.middle
        if max(rect.width, rect.height) <= _THIN and abs(rect.width - rect.height) < 0.1:
            self.page.dots.append(rect)
        elif rect.height <= _THIN and rect.width > rect.height:
            self.page.rules.append(Rect(rect.left, y, rect.right, y))
        elif rect.width <= _THIN and rect.height > rect.width:
            self.page.rules.append(Rect(x, rect.top, x, rect.bottom))

    def _add_outline(self, points: list[Point]) -> None:
        for ends in itertools.pairwise(points):
            rect = Rect.around(list(ends))
            if min(rect.width, rect.height) <= 1:
                self._add_rule(rect)
            elif rect.width > 15:
                self.page.scribbles.append(rect)

    def paint_path(self, state: Any, stroke: bool, fill: bool, evenodd: bool, path: Any) -> None:
        shapes: list[list[Point]] = []
        for kind, *numbers in path:
            if kind == "m" or not shapes:
                shapes.append([])
            shapes[-1] += [self.point(*numbers[-2:])] if numbers else shapes[-1][:1]
        rects = [Rect.around(shape) for shape in shapes if shape]
        self.page.is_blank &= len(path) < 30
        if any(kind in "cvy" for kind, *_ in path) and len(rects) == 1 and _is_dot(dot := rects[0]):
            bullet = Glyph("•", dot.left, dot.right, dot.bottom + 0.4 * dot.width, 2.5 * dot.width)
            self.page.glyphs.append(bullet)
        elif stroke:
            for shape in shapes:
                self._add_outline(shape)
        elif len(rects) == 2 and all(abs(a - b) <= _THIN for a, b in zip(*rects, strict=True)):
            self._add_outline([*shapes[0], shapes[0][0]])  # A frame, filled between two outlines.
        else:
            for rect in rects:
                self._add_rule(rect)

    def annotate(self, own: dict[str, Any]) -> None:
        kind, said = (
            getattr(resolve1(own.get("Subtype")), "name", ""),
            resolve1(own.get("Contents")),
        )
        if kind in ("Link", "Popup") or not own.get("Rect"):
            return
        rect = self.rect(resolve_all(own["Rect"]))
        if kind == "StrikeOut":
            corners = resolve_all(own.get("QuadPoints")) or []
            quads = [self.rect(corners[n : n + 8]) for n in range(0, len(corners) - 7, 8)]
            self.page.struck += quads or [rect]
        elif kind in _DRAWN_BY_HAND:
            self.page.scribbles.append(rect)
        if isinstance(said, bytes) and (text := decode_text(said).replace("\r", "\n").strip()):
            self.page.comments.append((rect, text))


def _is_dot(rect: Rect) -> bool:
    return 1.5 <= rect.width <= 6 and abs(rect.width - rect.height) < 0.3


def pages_of(content: bytes) -> Iterator[Page]:
    count = 0
    with pdfplumber.open(io.BytesIO(content)) as document:
        for number, own in enumerate(document.pages, 1):
            for stream in map(stream_value, own.page_obj.contents):
                # A page that cannot be unpacked would come out as an empty one.
                if len(stream.get_rawdata() or b"") > 40 and not stream.get_data():
                    raise ValueError(number)
            device = _Device(document.rsrcmgr, number)
            PDFPageInterpreter(document.rsrcmgr, device).process_page(own.page_obj)
            for annotation in map(resolve1, resolve1(own.page_obj.annots) or ()):
                device.annotate(annotation or {})
            if (count := count + len(device.page.glyphs)) > MAX_GLYPHS:
                raise TooLargeError
            yield device.page
