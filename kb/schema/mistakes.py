"""A study's mistakes, in words that say what to do."""

from typing import Any

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from ..text.errors import InputError, Problem
from ..text.messages import t
from ..text.suggestions import nearest
from .bowtie import (
    Bowtie,
    Condition,
    Event,
    Exposed,
    Law,
    Link,
    OutcomeOf,
    Recommendation,
    Tolerance,
)
from .equipment import Barrier, Block, CommonMode, DegradationFactor, Element, Task
from .experience import Prior, Quality, RexSource
from .matrix import LikelihoodRank, Matrix, MatrixCell, SeverityStep
from .raw import Broken, Location
from .reasons import reason
from .rules.whole_study import BrokenRulesError, broken_rules
from .study import FORMAT, Heading, Site, Study
from .uncertainty import Uncertainty

#: The model of the items under each key.
_MODELS: dict[str, type[BaseModel]] = {
    "site": Site,
    "study": Heading,
    "conditions": Condition,
    "elements": Element,
    "barriers": Barrier,
    "common_modes": CommonMode,
    "rex_sources": RexSource,
    "bowties": Bowtie,
    "events": Event,
    "causes": Link,
    "tolerance": Tolerance,
    "exposed": Exposed,
    "task": Task,
    "prior": Prior,
    "outcome_of": OutcomeOf,
    "law": Law,
    "quality": Quality,
    "degradation_factors": DegradationFactor,
    "uncertainty": Uncertainty,
    "recommendations": Recommendation,
    "matrix": Matrix,
    "severities": SeverityStep,
    "likelihoods": LikelihoodRank,
    "cells": MatrixCell,
    "<block>": Block,
}


def study_or_mistakes(data: Any) -> tuple[Study | None, list[Broken]]:
    if not isinstance(data, dict) or data.keys().isdisjoint(("format", "site", "study", "bowties")):
        return None, [
            Broken((), t("this is not a study; it needs format, site, study and bowties"))
        ]
    version = str(data.get("format", ""))
    if version.isdecimal() and float(version) > FORMAT:
        text = t(
            "format {version} is newer than this release, which reads {known}; upgrade bowtie-kb",
            version=version,
            known=FORMAT,
        )
        return None, [Broken(("format",), text)]
    try:
        return Study.model_validate(data), []
    except ValidationError as error:
        details = error.errors(include_url=False)
    if isinstance(cause := details[0].get("ctx", {}).get("error"), BrokenRulesError):
        return None, list(cause.broken)
    # A list all of whose items are wrong is also reported as empty, which would mislead.
    details = [d for d in details if not (d["type"] == "too_short" and d["input"])]
    return None, [mistake(detail) for detail in details] + broken_rules(data)


def valid_source(data: dict[str, Any], origin: str) -> RexSource:
    """A REX source that stands outside any study."""
    mistakes = broken_rules({"rex_sources": [data]})
    try:
        source = RexSource.model_validate(data)
    except ValidationError as error:
        mistakes += map(mistake, error.errors())
    if mistakes:
        raise InputError(
            Problem(origin, text, None, str(at[-1]) if at else "") for at, text in mistakes
        )
    return source


def mistake(error: ErrorDetails) -> Broken:
    at = tuple(part for part in error["loc"] if part not in ("<series>", "<block>", "<element>"))
    if error["type"] == "missing":
        return Broken(at[:-1], _missing_key(at))
    return Broken(at, _unknown_key(error) if error["type"] == "extra_forbidden" else reason(error))


def _missing_key(at: Location) -> str:
    if at == ("format",):
        return t("the key {key!r} is missing; add it, as `format: 1`", key=at[-1])
    return t("the key {key!r} is missing; add it", key=at[-1])


def _unknown_key(error: ErrorDetails) -> str:
    *way, key = error["loc"]
    owner = next((part for part in reversed(way) if isinstance(part, str)), "")
    keys = _MODELS.get(owner, Study).model_fields
    if str(key)[:1].isdigit():
        cure = t("a comma splits a number in two, so write it with a decimal point")
    elif error["input"] == "":
        cure = t("if it is part of the text before it, put that text in quotes")
    else:
        cure = t("the keys here are {keys}", keys=", ".join(keys))
    return t("unknown key {key!r}; {cure}", key=key, cure=nearest(str(key), keys, cure))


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
