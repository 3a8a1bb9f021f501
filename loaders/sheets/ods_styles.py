"""The styles of an .ods file, with what each inherits."""

import functools
import math
import re

from .archive import Element, attribute, local
from .gathering import UNSTYLED, Style
from .runs import PLAIN, Look
from .symbols import symbol_font

_POINTS = {"cm": 28.35, "mm": 2.835, "in": 72, "pt": 1, "pc": 12, "px": 0.75}
_NUMBER_STYLES = ("number-style", "percentage-style", "currency-style", "text-style")


def _changed(look: Look, own: dict[str, str]) -> Look:
    lines = [
        own[key] for key in ("text-line-through-style", "text-line-through-type") if key in own
    ]
    if lines:
        look = look._replace(struck="none" not in lines)
    if position := own.get("text-position"):
        look = look._replace(raised=bool(re.match(r"super|\+?0*[1-9]", position)))
    if font := own.get("font-name") or own.get("font-family"):
        look = look._replace(font=symbol_font(font.strip("'")))
    return look


def _code_of(part: Element, is_percent: bool) -> str:
    """A part of a number style, as Excel would write it."""
    if (kind := local(part)) == "text":
        return "".join(c if is_percent and c == "%" else f"\\{c}" for c in part.text or "")
    if kind == "number":
        digits = "0" * min(int(attribute(part, "min-integer-digits", "1")), 20) or "#"
        for inner in part:  # Text between the digits, so many places from their end.
            place = max(len(digits) - int(attribute(inner, "position", "0")), 0)
            digits = digits[:place] + "".join(f"\\{c}" for c in inner.text or "") + digits[place:]
        return digits + "," * round(math.log10(float(attribute(part, "display-factor", "1"))) / 3)
    return {"scientific-number": "0E+00", "fraction": "#", "text-content": "@"}.get(kind, "")


class Styles:
    def __init__(self) -> None:
        self._properties: dict[tuple[str, str], dict[str, str]] = {}
        #: By a cell style's name, the styles that it takes on under some condition.
        self._conditional: dict[str, list[str]] = {}
        #: By a number style's name, its own code, and each condition with the style that it calls for.
        self._numbers: dict[str, tuple[str, list[tuple[str, str]]]] = {}
        self._names: dict[str, str] = {}
        self.properties = functools.cache(self._inherited)
        self.cell = functools.cache(self._cell)

    def add(self, holder: Element) -> None:
        for style in holder:
            name = attribute(style, "name")
            maps = [
                (attribute(own, "condition"), attribute(own, "apply-style-name"))
                for own in style.iterfind("{*}map")
            ]
            if local(style) in _NUMBER_STYLES:
                codes = (_code_of(part, local(style) == "percentage-style") for part in style)
                self._numbers[name] = "".join(codes), maps
            elif local(style) == "style":
                family = attribute(style, "family")
                items = (item for element in (style, *style) for item in element.items())
                self._properties[family, name] = {k.rpartition("}")[2]: v for k, v in items}
                if family == "table-cell":
                    self._names[attribute(style, "display-name", name)] = name
                    self._conditional[name] = [other for _, other in maps]

    def _inherited(self, family: str, name: str) -> dict[str, str]:
        found, passed = dict[str, str](), set[str]()
        while name not in passed and (own := self._properties.get((family, name))):
            if "text-line-through-style" in found:  # A nearer style has settled it.
                own = {k: v for k, v in own.items() if k != "text-line-through-type"}
            found = own | found
            passed.add(name)
            name = own.get("parent-style-name", "")
        return found

    def _code(self, name: str) -> str:
        if name not in self._numbers:
            return ""
        code, maps = self._numbers[name]
        sections = [
            f"[{condition.removeprefix('value()').replace('!=', '<>')}]{self._numbers[other][0]}"
            for condition, other in maps
            if other in self._numbers
        ]
        return ";".join([*sections, code]) or ";;;"

    def _cell(self, name: str) -> Style:
        own = self.properties("table-cell", name)
        style = Style(_changed(PLAIN, own), self._code(own.get("data-style-name", "")))
        return UNSTYLED if style == UNSTYLED else style

    def within(self, look: Look, family: str, name: str | None) -> Look:
        """The look of a paragraph or a span, inside something that has `look`."""
        return _changed(look, self.properties(family, name)) if name else look

    def strikes(self, name: str) -> bool:
        return self.cell(self._names.get(name, name)).look.struck

    def may_strike(self, name: str) -> bool:
        return any(map(self.strikes, self._conditional.get(name, ())))

    def has_no_size(self, family: str, name: str) -> bool:
        own = self.properties(family, name)
        size = re.fullmatch(r"([\d.]+)(\w\w)", own.get("row-height") or own.get("column-width", ""))
        is_fixed = own.get("use-optimal-row-height") != "true"
        return bool(size and is_fixed and float(size[1]) * _POINTS.get(size[2], 1) <= 1)
