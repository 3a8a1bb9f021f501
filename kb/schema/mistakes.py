"""A study's mistakes, in words that say what to do."""

from typing import Any

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from .. import schema
from ..text.errors import InputError, Problem
from ..text.suggestions import nearest
from .raw import Broken, Location
from .rules import BrokenRulesError, broken_rules
from .study import FORMAT

#: The model of the items under each key.
_MODELS: dict[str, type[BaseModel]] = {
    "site": schema.Site,
    "study": schema.Heading,
    "conditions": schema.Condition,
    "elements": schema.Element,
    "barriers": schema.Barrier,
    "common_modes": schema.CommonMode,
    "rex_sources": schema.RexSource,
    "bowties": schema.Bowtie,
    "events": schema.Event,
    "causes": schema.Link,
    "tolerance": schema.Tolerance,
    "exposed": schema.Exposed,
    "task": schema.Task,
    "prior": schema.Prior,
    "outcome_of": schema.OutcomeOf,
    "law": schema.Law,
    "quality": schema.Quality,
    "degradation_factors": schema.DegradationFactor,
    "<block>": schema.Block,
}
_MESSAGES = {
    "float": "{given} is not a number; write one with a decimal point, such as 0.05 or 1e-3",
    "finite": "{given} is not a finite number; write one such as 0.05 or 1e-3",
    "int": "{given} is not a whole number; write one such as 2",
    "bool": "{given} is not true or false; write one of those",
    "date": "{given} is not a date; write it as 2025-03-31",
    "literal": "{given} is not allowed; write {expected}",
    "less_than_equal": "{given} is too high; write at most {le:g}",
    "less_than": "{given} is too high; write less than {lt:g}",
    "greater_than_equal": "{given} is too low; write at least {ge:g}",
    "greater_than": "{given} is too low; write more than {gt:g}",
    "tuple": "a list is needed here; write it as [a, b]",
    "too_short": "this list is empty; add an item",
    "string_too_short": "this is empty; write an id",
    "string_too_long": "this is too long; keep it within {max_length} characters",
    "string_pattern": "this holds a control character, a tab or a line break; remove it",
    "string_unicode": "this holds a broken character; type it again",
    "string": "text is needed here, not {given}; put it in quotes if it holds a colon or brackets",
    "model": "keys and values are needed here, not {given}; write it as {{id: ...}}",
    "dict": "names and values are needed here; write them as {{name: value}}",
    "value_error": "{error}",
}


def study_or_mistakes(data: Any) -> tuple[schema.Study | None, list[Broken]]:
    if not isinstance(data, dict) or data.keys().isdisjoint(("format", "site", "study", "bowties")):
        return None, [Broken((), "this is not a study; it needs format, site, study and bowties")]
    version = str(data.get("format", ""))
    if version.isdecimal() and float(version) > FORMAT:
        text = (
            f"format {version} is newer than this release, which reads {FORMAT}; upgrade bowtie-kb"
        )
        return None, [Broken(("format",), text)]
    try:
        return schema.Study.model_validate(data), []
    except ValidationError as error:
        details = error.errors(include_url=False)
    if isinstance(cause := details[0].get("ctx", {}).get("error"), BrokenRulesError):
        return None, list(cause.broken)
    # A list all of whose items are wrong is also reported as empty, which would mislead.
    details = [d for d in details if not (d["type"] == "too_short" and d["input"])]
    return None, [mistake(detail) for detail in details] + broken_rules(data)


def valid_source(data: dict[str, Any], origin: str) -> schema.RexSource:
    """A REX source that stands outside any study."""
    mistakes = broken_rules({"rex_sources": [data]})
    try:
        source = schema.RexSource.model_validate(data)
    except ValidationError as error:
        mistakes += map(mistake, error.errors())
    if mistakes:
        raise InputError(
            Problem(origin, text, None, str(at[-1]) if at else "") for at, text in mistakes
        )
    return source


def mistake(error: ErrorDetails) -> Broken:
    at = tuple(part for part in error["loc"] if part not in ("<series>", "<block>", "<element>"))
    kind, given = error["type"], error["input"]
    if kind == "missing":
        example = ", as `format: 1`" if at == ("format",) else ""
        return Broken(at[:-1], f"the key {at[-1]!r} is missing; add it{example}")
    if kind == "extra_forbidden":
        owner = next((part for part in reversed(error["loc"][:-1]) if isinstance(part, str)), "")
        keys = _MODELS.get(owner, schema.Study).model_fields
        cure = f"the keys here are {', '.join(keys)}"
        if str(at[-1])[:1].isdigit():
            cure = "a comma splits a number in two, so write it with a decimal point"
        elif given == "":
            cure = "if it is part of the text before it, put that text in quotes"
        return Broken(at, f"unknown key {at[-1]!r}; {nearest(str(at[-1]), keys, cure)}")
    template = next((text for start, text in _MESSAGES.items() if kind.startswith(start)), None)
    shown = repr(given) if isinstance(given, str | int | float) else "a list or a set of keys"
    if given == "" and kind != "extra_forbidden":
        return Broken(at, "this has no value; write one, or remove the key")
    text = template.format(given=shown[:60], **error.get("ctx", {})) if template else error["msg"]
    return Broken(at, text)


def describe(at: Location, data: Any) -> str:
    """A location with ids in place of positions, such as `barriers[B1].nc`."""
    text = ""
    for part in at:
        try:
            data = data[part] if isinstance(data, dict | list | tuple) else None  # type: ignore[index]
        except (LookupError, TypeError):
            data = None
        if isinstance(part, int):
            name = data.get("id", data.get("event")) if isinstance(data, dict) else data
            text += f"[{name[:40] if isinstance(name, str) and name.isprintable() else part + 1}]"
        else:
            text += f".{part}" if part.isprintable() else f".{part!r}"
    return text.lstrip(".")


def origin_at(at: Location, data: Any) -> str | None:
    """The sheet and row of the innermost imported item on the way to a location."""
    found = None
    for part in at:
        try:
            data = data[part]
        except (LookupError, TypeError):
            break
        if isinstance(data, dict) and isinstance(data.get("origin"), str):
            found = data["origin"].partition(", ")[2]
    return found
