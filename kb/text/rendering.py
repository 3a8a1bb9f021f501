"""A template filled in with values, written as a language writes its numbers, dates and quotes."""

import datetime
import functools
import numbers
import re
import string
from collections.abc import Iterable, Mapping

from .catalogues import placeholders, translations
from .languages import ENGLISH

_QUOTES = {"fr": "« {} »"}
_DECIMAL_COMMA = re.compile(r"\d,\d")


def translated(language: str, context: str, key: str, count: float | None = None) -> str | None:
    """The template for a key, in the plural form for `count`; None if no catalogue has one."""
    if language == ENGLISH or (found := translations(language).get((context, key))) is None:
        return None
    form = 0 if count is None else found.form_of(int(min(1e9, abs(count))))
    return found.forms[min(form, len(found.forms) - 1)]


def filled(language: str, template: str, values: Mapping[str, object]) -> str:
    if language == ENGLISH:
        return template.format_map(values)
    return "".join(
        literal if name is None else literal + _written(language, values[name], spec, quoted)
        for literal, name, spec, quoted in _parsed(template)
    )


def listed(language: str, separator: str, parts: Iterable[object]) -> str:
    if language == ENGLISH:
        return separator.join(map(str, parts))
    texts = [_written(language, part, "", False) for part in parts]
    if separator == ", " and any(map(_DECIMAL_COMMA.search, texts)):
        separator = "; "  # A comma cannot part numbers that have one.
    return (translated(language, "separator", separator) or separator).join(texts)


@functools.lru_cache(maxsize=8192)
def _parsed(template: str) -> list[tuple[str, str | None, str, bool]]:
    placeholders(template)
    return [
        (literal, name, spec or "", conversion == "r")
        for literal, name, spec, conversion in string.Formatter().parse(template)
    ]


def _written(language: str, value: object, spec: str, quoted: bool) -> str:
    if quoted:  # What the user typed is shown as typed, a decimal point included.
        return (
            _QUOTES[language].format(_visible(str(value)))
            if isinstance(value, str)
            else repr(value)
        )
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        return format(value, spec).translate(_symbols(language))
    if isinstance(value, datetime.date):
        from babel.dates import format_date, format_datetime

        if isinstance(value, datetime.datetime):
            return format_datetime(value, "short", locale=language)
        return format_date(value, "long", locale=language)
    return format(value, spec)


def _visible(text: str) -> str:
    return "".join(own if own.isprintable() else repr(own)[1:-1] for own in text)


@functools.cache
def _symbols(language: str) -> dict[int, str]:
    from babel import Locale
    from babel.numbers import get_decimal_symbol, get_group_symbol

    spaced = not Locale.parse(language).percent_formats[None].pattern.endswith("0%")
    return {
        ord("."): get_decimal_symbol(language),
        ord(","): get_group_symbol(language),
        ord("%"): "\u00a0%" if spaced else "%",
    }
