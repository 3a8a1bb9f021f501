"""A message as JSON, so that it can be stored now and read later in any language."""

import datetime
import json
import numbers
from typing import Any

from .catalogues import placeholders
from .languages import ENGLISH, speaking
from .messages import SEPARATOR, TERM, Message, localised


def packed(text: str) -> str | None:
    """None for plain text, which has nothing more to keep than itself."""
    if not isinstance(text, Message):
        return None
    return json.dumps(_data(text), ensure_ascii=False, separators=(",", ":"))


def unpacked(stored: str | None, plain: str) -> str:
    """The message that `packed` gave; `plain` if there is none, or if an edit has spoilt it."""
    try:
        with speaking(ENGLISH):  # Every language falls back on it, so it must be sound.
            found = _value(json.loads(stored)) if stored else None
        return localised(found) if isinstance(found, Message) else plain
    except (ArithmeticError, AttributeError, LookupError, RecursionError, TypeError, ValueError):
        return plain


def _data(value: Any) -> Any:
    if isinstance(value, Message):
        values = {name: _data(own) for name, own in value.values.items()}
        parts = {"values": values, "context": value.context, "plural": value.plural}
        return {"key": value.key} | {name: own for name, own in parts.items() if own}
    if isinstance(value, tuple):
        return [_data(own) for own in value]
    if isinstance(value, datetime.date):
        return {"date": value.isoformat()}
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, numbers.Real):  # Such as numpy's.
        return int(value) if isinstance(value, numbers.Integral) else float(value)
    with speaking(ENGLISH):
        return str(value)


def _value(data: Any) -> Any:
    if isinstance(data, list):
        return tuple(map(_value, data))
    if not isinstance(data, dict):
        return data
    if "date" in data:
        moment = datetime.datetime.fromisoformat(data["date"])
        return moment if "T" in data["date"] else moment.date()
    key, context, plural = data["key"], data.get("context", ""), data.get("plural", "")
    values = {name: _value(own) for name, own in data.get("values", {}).items()}
    if not all(isinstance(text, str) for text in (key, context, plural)):
        raise TypeError(key)
    if plural and not isinstance(values["count"], int | float):
        raise TypeError(values["count"])
    if context not in (TERM, SEPARATOR):  # It refuses a template that reaches into its values.
        placeholders(key)
        placeholders(plural)
    return Message(key, values, context, plural)
