"""What the YAML and JSON readers share: every value stays as it was typed.

The models turn text into a number only where a number is meant, so `1e-3` is a frequency and
`1.10` is an id. Users' own attributes have no model, and are typed here.
"""

import math
from typing import Any

from kb.plugin import t

MAX_DEPTH = 40
MAX_VALUES = 3_000_000


def too_deep() -> str:
    return t("is nested more than {most} levels deep; flatten it", most=MAX_DEPTH)


def too_many() -> str:
    return t(
        "holds more than {most:,} values, with aliases written out; split or simplify it",
        most=MAX_VALUES,
    )


def repeated_key(key: str) -> str:
    return t("the key {key!r} is repeated; keep one", key=str(key))


class Bare(str):
    """A value that was typed with no quotes."""

    __slots__ = ()


def typed_attribute(value: Any) -> Any:
    """A bare number or truth value becomes one, unless that would change how it is written."""
    if isinstance(value, list):
        return [typed_attribute(member) for member in value]
    if not isinstance(value, Bare):
        return value
    if value in ("true", "false"):
        return value == "true"
    for kind in (int, float):
        try:
            number = kind(value)
        except ValueError:
            continue
        if repr(number) == value and abs(number) < math.inf:
            return number
    return str(value)


def typed_attributes(attributes: Any) -> Any:
    if not isinstance(attributes, dict):
        return attributes
    return {str(name): typed_attribute(value) for name, value in attributes.items()}
