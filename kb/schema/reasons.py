"""Why pydantic refused a value, in words that say what to do."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from pydantic_core import ErrorDetails

from ..text.errors import reason_of
from ..text.lists import either
from ..text.messages import t

_MOST_SHOWN = 60

#: By the start of pydantic's name for the error, the first that fits. Each takes the value as it is
#: shown, and the error's context. A bound is for the user to type, so it keeps its decimal point.
_REASONS: dict[str | tuple[str, ...], Callable[[str, Mapping[str, Any]], str]] = {
    "float": lambda given, _: t(
        "{given} is not a number; write one with a decimal point, such as 0.05 or 1e-3", given=given
    ),
    "finite": lambda given, _: t(
        "{given} is not a finite number; write one such as 0.05 or 1e-3", given=given
    ),
    "int": lambda given, _: t("{given} is not a whole number; write one such as 2", given=given),
    "bool": lambda given, _: t("{given} is not true or false; write one of those", given=given),
    "date": lambda given, _: t("{given} is not a date; write it as 2025-03-31", given=given),
    ("literal", "enum"): lambda given, context: t(
        "{given} is not allowed; write {expected}",
        given=given,
        expected=_choices(context["expected"]),
    ),
    "less_than_equal": lambda given, context: t(
        "{given} is too high; write at most {bound}", given=given, bound=f"{context['le']:g}"
    ),
    "less_than": lambda given, context: t(
        "{given} is too high; write less than {bound}", given=given, bound=f"{context['lt']:g}"
    ),
    "greater_than_equal": lambda given, context: t(
        "{given} is too low; write at least {bound}", given=given, bound=f"{context['ge']:g}"
    ),
    "greater_than": lambda given, context: t(
        "{given} is too low; write more than {bound}", given=given, bound=f"{context['gt']:g}"
    ),
    ("tuple", "list"): lambda *_: t("a list is needed here; write it as [a, b]"),
    "too_short": lambda *_: t("this list is empty; add an item"),
    "string_too_short": lambda *_: t("this is empty; write an id"),
    "string_too_long": lambda _, context: t(
        "this is too long; keep it within {most} characters", most=context["max_length"]
    ),
    "string_pattern": lambda *_: t(
        "this holds a control character, a tab or a line break; remove it"
    ),
    "string_unicode": lambda *_: t("this holds a broken character; type it again"),
    "string": lambda given, _: t(
        "text is needed here, not {given}; put it in quotes if it holds a colon or brackets",
        given=given,
    ),
    "model": lambda given, _: t(
        "keys and values are needed here, not {given}; write it as {{id: ...}}", given=given
    ),
    ("dict", "mapping"): lambda *_: t(
        "names and values are needed here; write them as {{name: value}}"
    ),
    "invalid_key": lambda given, _: t("the key {given} is not text; put it in quotes", given=given),
    "recursion": lambda *_: t("this holds itself, or is nested too deeply; flatten it"),
    "value_error": lambda _, context: reason_of(context["error"]),
}


def reason(error: ErrorDetails) -> str:
    """What is wrong with a value. pydantic's own sentences, which are English, are never shown."""
    kind, given = error["type"], error["input"]
    if given == "":
        return t("this has no value; write one, or remove the key")
    for start, said in _REASONS.items():
        if kind.startswith(start):
            return said(_shown(given), error.get("ctx", {}))
    return t("{given} cannot be used here ({code}); correct it", given=_shown(given), code=kind)


def _shown(given: object) -> str:
    if isinstance(given, str):
        short = given if len(given) <= _MOST_SHOWN else given[: _MOST_SHOWN - 3] + "..."
        return t("{given!r}", given=short)
    if isinstance(given, int | float):
        return repr(given)[:_MOST_SHOWN]
    return t("a list or a set of keys")


def _choices(expected: str) -> str:
    """pydantic lists them in English.

    >>> from kb import speaking
    >>> with speaking("fr"):
    ...     _choices("'or', 'and' or 'not'")
    '« or », « and » ou « not »'
    """
    found = re.findall(r"'([^']*)'|(-?[\d.]+)", expected)
    return either([number or t("{word!r}", word=word) for word, number in found])
