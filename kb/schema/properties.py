"""A model's plain fields as typed node properties, and back."""

import datetime
import functools
import json
import types
import typing
from collections.abc import Mapping
from typing import Any, Literal

from pydantic import BaseModel

from ..text.messages import t
from .bowtie import OutcomeOf
from .fields import UNKNOWN

PropertyType = Literal["text", "integer", "number", "boolean", "texts", "integers", "numbers"]
Row = dict[str, Any]

#: The fields that the graph keeps as relationships, or as nodes of their own.
_RELATED = frozenset({
    "affects", "architecture", "barriers", "causes", "defeats", "degradation_factors", "event",
    "events", "given", "recommendations", "rex", "supply", "unless", "working",
})  # fmt: skip
_TYPES: dict[Any, PropertyType] = {
    str: "text",
    datetime.date: "text",
    int: "integer",
    float: "number",
    bool: "boolean",
}


def _related(model: type[BaseModel]) -> frozenset[str]:
    """A domino's `event` may be in a study that is not stored, so it stays a property."""
    return frozenset() if model is OutcomeOf else _RELATED


def _plain(annotation: Any) -> Any:
    """The type inside `Annotated` and `| None`."""
    origin = typing.get_origin(annotation)
    if origin in (typing.Annotated, typing.Union, types.UnionType):
        return _plain(typing.get_args(annotation)[0])
    return str if origin is Literal else origin or annotation


@functools.cache
def _fields(model: type[BaseModel]) -> dict[str, Any]:
    fields = model.model_fields.items()
    return {name: _plain(field.annotation) for name, field in fields if name not in _related(model)}


@functools.cache
def _nested(model: type[BaseModel]) -> dict[str, type[BaseModel]]:
    return {name: kind for name, kind in _fields(model).items() if issubclass(kind, BaseModel)}


def property_types(model: type[BaseModel]) -> dict[str, PropertyType]:
    """A nested model `task` becomes a flag `task`, then `task_detection` and so on."""
    found: dict[str, PropertyType] = {}
    for name, kind in _fields(model).items():
        if name == "attributes":
            found |= {"attribute_names": "texts", "attribute_values": "texts"}
        elif name == "frequency":
            found |= {
                "frequency": "number",
                "frequency_class": "integer",
                "frequency_unknown": "boolean",
            }
        elif name == "weights":
            found[name] = "numbers"
        elif name in _nested(model):
            found[name] = "boolean"
            found |= {f"{name}_{key}": own for key, own in property_types(kind).items()}
        else:
            found[name] = "texts" if kind is tuple else _TYPES[kind]
    return found


def to_properties(item: BaseModel) -> Row:
    row: Row = {}
    related, nested = _related(type(item)), _nested(type(item))
    for name, value in item.__dict__.items():
        if value is None or name in related:
            continue
        kind = type(value)
        if kind is dict:
            if value:
                row["attribute_names"] = list(value)
                row["attribute_values"] = [
                    json.dumps(v, ensure_ascii=False) for v in value.values()
                ]
        elif kind is tuple:
            if value:
                row[name] = list(value)
        elif kind is str and name == "frequency":
            row |= (
                {"frequency_unknown": True}
                if value == UNKNOWN
                else {"frequency_class": int(value[1:])}
            )
        elif kind is datetime.date:
            row[name] = value.isoformat()
        elif name in nested:
            row[name] = True
            row |= {f"{name}_{key}": own for key, own in to_properties(value).items()}
        else:
            row[name] = value
    return row


def from_properties(model: type[BaseModel], row: Mapping[str, Any]) -> Row:
    """The data for a model, not yet validated: someone may have edited the node."""
    fields = _fields(model)
    data = {name: value for name, value in row.items() if name in fields}
    for name, kind in _nested(model).items():
        own = {key: row[f"{name}_{key}"] for key in _fields(kind) if f"{name}_{key}" in row}
        if data.pop(name, False) or own:
            data[name] = own
    if "frequency_class" in row:
        data["frequency"] = f"F{row['frequency_class']}"
        if "frequency" in row:  # An edit left both, which validation then refuses in these words.
            data["frequency"] = t(
                "{value} and {named} at once", value=str(row["frequency"]), named=data["frequency"]
            )
    if row.get("frequency_unknown"):
        data.setdefault("frequency", UNKNOWN)
    if "attribute_names" in row:
        values = map(_attribute, row.get("attribute_values", ()))
        data["attributes"] = dict(zip(row["attribute_names"], values, strict=False))
    return data


def _attribute(stored: Any) -> Any:
    try:
        return json.loads(stored)
    except (TypeError, ValueError):
        return stored
