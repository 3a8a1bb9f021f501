"""HTML and SVG in which all text is escaped."""

import re
from collections.abc import Iterable
from urllib.parse import urlencode

from markupsafe import Markup, escape

from kb.plugin import language

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def joined(*children: object) -> Markup:
    """None and False give nothing, and an iterable gives its items."""

    def piece(child: object) -> Markup:
        if isinstance(child, Markup):
            return child
        if child is None or child is False:
            return Markup()
        if isinstance(child, Iterable) and not isinstance(child, str):
            return joined(*child)
        return escape(_NOT_XML.sub("\ufffd", str(child)))

    return Markup().join(map(piece, children))


def _short(value: object) -> Markup:
    return joined(round(value, 2) if isinstance(value, float) else value)


def tag(name: str, /, *children: object, **attributes: object) -> Markup:
    """
    >>> print(tag("b", "<i>", class_='"', data_x=1.5, title=None))
    <b class="&#34;" data-x="1.5">&lt;i&gt;</b>
    """
    written = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{_short(value)}"'
        for key, value in attributes.items()
        if value is not None
    )
    return Markup(f"<{name}{written}>{joined(*children)}</{name}>")


def address(page: str, /, **parameters: object) -> str:
    """A view of the dashboard, relative to any other."""
    given = {key: value for key, value in parameters.items() if value not in (None, "")}
    query = urlencode(given | {"lang": language()}, doseq=True)
    return f"./{page}?{query}"


def link(href: str | None, /, *children: object, **attributes: object) -> Markup:
    return tag("a", *children, href=href, **attributes) if href else joined(*children)
