"""The sheets and columns of our workbook, derived from the JSON Schema of format 1."""

import functools
from typing import Any, Literal, NamedTuple

from kb.schema import json_schema

STUDY_SHEET = "Study"
#: Each sheet: its model, the key that lists its items, and the columns that name its parent.
SHEETS = {  # Not a message: these are read back, so they are the same in every language.
    "Bow-ties": ("Bowtie", "bowties", ()),
    "Events": ("Event", "events", ("of bow-tie",)),
    "Links": ("Link", "causes", ("of bow-tie", "to event")),
    "Recommendations": ("Recommendation", "recommendations", ("of bow-tie", "to event")),
    "Barriers": ("Barrier", "barriers", ()),
    "Elements": ("Element", "elements", ()),
    "Common modes": ("CommonMode", "common_modes", ()),
    "Conditions": ("Condition", "conditions", ()),
    "Degradation factors": ("DegradationFactor", "degradation_factors", ("of barrier",)),
    "REX sources": ("RexSource", "rex_sources", ()),
}
#: The sheet whose ids a column names.
REFERS_TO = {  # Not a message.
    "of bow-tie": "Bow-ties", "to event": "Events", "event": "Events", "of barrier": "Barriers",
    "barriers": "Barriers", "working": "Barriers", "given": "Conditions", "unless": "Conditions",
    "supply": "Elements", "rex": "REX sources",
}  # fmt: skip


class Field(NamedTuple):
    """`name` is a key, or two joined by a dot. A `tree` is written as in YAML; a `list`, one a line."""

    name: str
    shape: Literal["value", "list", "tree"] = "value"
    choices: tuple[str, ...] = ()
    #: Its description in the schema.
    help: str = ""
    numeric: bool = False


@functools.cache
def fields_of(model: str | None) -> list[Field]:
    """A model's columns; for None, the study's own keys."""
    schema = json_schema()
    nested_lists = {key for _, key, parents in SHEETS.values() if parents or model is None}
    own = (schema["$defs"][model] if model else schema)["properties"]
    found = [
        f for key in own if key not in nested_lists for f in _fields(key, own[key], schema["$defs"])
    ]
    return sorted(
        found, key=lambda field: field.name.rpartition(".")[2] in ("attributes", "origin")
    )


def _fields(key: str, own: dict[str, Any], models: dict[str, Any]) -> list[Field]:
    forms = [form for form in own.get("anyOf", [own]) if form.get("type") != "null"]
    text = own.get("description", "")
    if key.rpartition(".")[2] in ("attributes", "architecture", "matrix", "answers"):
        return [Field(key, "tree")]
    if any(form.get("type") == "array" for form in forms):
        return [Field(key, "list", help=text)]
    if "$ref" in forms[0]:
        inner = models[forms[0]["$ref"].rpartition("/")[2]]["properties"]
        return [field for name in inner for field in _fields(f"{key}.{name}", inner[name], models)]
    choices = (
        ("true", "false") if forms[0].get("type") == "boolean" else tuple(forms[0].get("enum", ()))
    )
    return [Field(key, "value", choices, text, forms[0].get("type") in ("number", "integer"))]
