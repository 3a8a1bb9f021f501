"""What a Word document's styles do to a run of text."""

import functools

from .archive import Element, attribute, is_on, local
from .runs import Look, is_exponent
from .symbols import symbol_font

#: Two styles that both set one of these undo each other.
_TOGGLES = ("strike", "vanish")
#: Text that stands so many half-points above its line is raised.
_RAISED_BY = 3
Properties = dict[str, Element]


def child(element: Element | None, *names: str) -> Element | None:
    return None if element is None else element.find("/".join(f"{{*}}{name}" for name in names))


def value(element: Element | None, *names: str) -> str:
    return attribute(child(element, *names), "val")


def _properties(holder: Element | None) -> Properties:
    return {} if holder is None else {local(own): own for own in holder}


class Styles:
    def __init__(self, root: Element | None) -> None:
        styles = [] if root is None else root.findall("{*}style")
        self._styles = {attribute(own, "styleId"): own for own in styles}
        usual = (own for own in styles if attribute(own, "default") in ("1", "true", "on"))
        self._usual = {attribute(own, "type"): attribute(own, "styleId") for own in usual}
        self._ground = _properties(child(root, "docDefaults", "rPrDefault", "rPr"))
        self._of = functools.cache(self._inherited)

    def _inherited(self, name: str, *holder: str) -> Properties:
        found, passed = Properties(), set[str]()
        while name in self._styles and name not in passed:
            passed.add(name)
            found = _properties(child(self._styles[name], *holder)) | found
            name = value(self._styles[name], "basedOn")
        return found

    def of_paragraph(self, paragraph: Element) -> str:
        return value(paragraph, "pPr", "pStyle") or self._usual.get("paragraph", "")

    def is_listed(self, paragraph: Element) -> bool:
        """Whether Word puts a number or a bullet before it. A chapter's heading is no list."""
        style = self.of_paragraph(paragraph)
        own = self._of(style, "pPr", "numPr") | _properties(child(paragraph, "pPr", "numPr"))
        is_heading = "outlineLvl" in self._of(style, "pPr") and local(paragraph.getparent()) != "tc"
        return attribute(own.get("numId"), "val", "0") != "0" and not is_heading

    def look(self, run: Element, text: str, around: tuple[str, ...]) -> Look:
        """`around` names the styles of its table and its paragraph."""
        direct = _properties(child(run, "rPr"))
        names = (*around, attribute(direct.get("rStyle"), "val"))
        layers = [self._of(name, "rPr") for name in names]
        own = dict(self._ground)
        for layer in (*layers, direct):
            own |= layer
        switches = {key: is_on(own.get(key)) for key in (*_TOGGLES, "dstrike")}
        for key in _TOGGLES:
            if switches[key] and key not in direct and key not in self._ground:
                switches[key] = sum(is_on(layer.get(key)) for layer in layers) % 2 == 1
        height = attribute(own.get("position"), "val")
        is_lifted = height.isdecimal() and int(height) >= _RAISED_BY and is_exponent(text)
        return Look(
            any(switches.values()),
            is_lifted or attribute(own.get("vertAlign"), "val") == "superscript",
            symbol_font(attribute(own.get("rFonts"), "ascii")),
        )
