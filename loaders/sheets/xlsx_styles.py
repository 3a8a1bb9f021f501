"""The styles and the rich text of an .xlsx file."""

import re

from .archive import Element, attribute, is_on, local
from .gathering import UNSTYLED, Style
from .number_formats import BUILT_IN
from .runs import PLAIN, Look, Run
from .symbols import symbol_font

#: Text with no looks of its own, or runs. A run with no look takes that of its cell.
Text = str | list[tuple[str, Look | None]]
_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")


def unescaped(text: str | None) -> str:
    if text and "_x" in text:
        return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)
    return text or ""


def look_of(font: Element | None) -> Look:
    own = {} if font is None else {local(child): child for child in font}
    return Look(
        is_on(own.get("strike")),
        attribute(own.get("vertAlign"), "val") == "superscript",
        symbol_font(attribute(own.get("name", own.get("rFont")), "val")),
    )


def text_in(item: Element) -> Text:
    """A shared string, an inline one, or a comment's."""
    if len(item) == 1 and (only := item[0]).tag.endswith("}t"):
        return unescaped(only.text)
    runs: list[tuple[str, Look | None]] = []
    for child in item:
        if local(child) == "t":
            runs.append((unescaped(child.text), None))
        elif local(child) == "r":
            own = child.find("{*}rPr")
            runs.append((unescaped(child.findtext("{*}t")), None if own is None else look_of(own)))
    return runs


def runs_of(text: Text, look: Look = PLAIN) -> list[Run]:
    if isinstance(text, str):
        return [(text, look)]
    return [(words, own or look) for words, own in text]


def strikes(change: Element | None) -> bool:
    """Whether a conditional format strikes text out."""
    return change is not None and look_of(change.find("{*}font")).struck


class Styles:
    def __init__(self, root: Element | None) -> None:
        def listed(name: str, item: str) -> list[Element]:
            return [] if root is None else list(root.iterfind(f"{{*}}{name}//{{*}}{item}"))

        looks = dict(enumerate(map(look_of, listed("fonts", "font"))))
        codes = BUILT_IN | {
            int(own.get("numFmtId")): own.get("formatCode", "")
            for own in listed("numFmts", "numFmt")
        }
        #: By the number that a cell gives, as it is written.
        self.cells: dict[str, Style] = {}
        for number, own in enumerate(listed("cellXfs", "xf")):
            look = looks.get(int(own.get("fontId", 0)), PLAIN)
            style = Style(look, codes.get(int(own.get("numFmtId", 0)), ""))
            self.cells[str(number)] = UNSTYLED if style == UNSTYLED else style
        self.striking = {str(n) for n, own in enumerate(listed("dxfs", "dxf")) if strikes(own)}
