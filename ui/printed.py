"""A self-contained HTML file, which prints to PDF."""

from pathlib import Path

from markupsafe import Markup

from kb.plugin import language

from .markup import joined, tag

_POLICY = "default-src 'none'; style-src 'unsafe-inline'"


def printed_page(title: str, body: Markup) -> str:
    styles = (
        Path(__file__).with_name(own).read_text(encoding="utf-8")
        for own in ("style.css", "report.css")
    )
    head = joined(
        Markup(
            '<meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="{}">'
        ).format(_POLICY),
        tag("title", title),
        tag("style", map(Markup, styles)),
    )
    page = tag("html", tag("head", head), tag("body", body, class_="view"), lang=language())
    return f"<!doctype html>\n{page}\n"  # Not a message.
