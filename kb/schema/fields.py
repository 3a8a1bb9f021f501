"""The value types that the models of format 1 share."""

import math
import re
from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainValidator,
    StringConstraints,
)

from ..text.messages import t

HOURS_A_YEAR = 8760
MAX_ID_LENGTH = 200
#: The frequency of a cause that has not been given a number.
UNKNOWN = "unknown"

#: Marks in `inferred`: the whole item is; and its site has a register, which lacks it.
MADE, UNLISTED = "made", "unlisted"

_SECONDS = {  # The units that a study may use, not a message.
    unit: seconds
    for units, seconds in (
        ("ms", 0.001),
        ("s sec second seconds", 1),
        ("min minute minutes", 60),
        ("h hr hour hours", 3600),
        ("d day days", 86400),
        ("week weeks", 7 * 86400),
        ("month months", 730 * 3600),
        ("y yr year years", HOURS_A_YEAR * 3600),
    )
    for unit in units.split()
}
_DURATION = re.compile(r"\s*(\d+(?:\.\d+)?(?:e[-+]?\d{1,2})?)\s*([a-z]+)\s*", re.IGNORECASE)
_CLASS = re.compile(r"\s*F\s*(-?\d{1,2})\s*", re.IGNORECASE)


def seconds(duration: str) -> float:
    """A duration as written in a study, in seconds.

    >>> seconds("2 h")
    7200.0
    """
    match = _DURATION.fullmatch(duration)
    if not match or match[2].lower() not in _SECONDS or not 0 < float(match[1]) < math.inf:
        raise ValueError(
            t(
                "{given!r} is not a duration; write a number above 0 and a unit "
                "(s, min, h, d, weeks, months, years), such as '2 h'",
                given=duration,
            )
        )
    return float(match[1]) * _SECONDS[match[2].lower()]


def years(duration: str) -> float:
    return seconds(duration) / (HOURS_A_YEAR * 3600)


def _duration(text: str) -> str:
    seconds(text)
    return text


def _frequency(value: Any) -> float | str:
    if isinstance(value, str) and (match := _CLASS.fullmatch(value)):
        return f"F{int(match[1])}"
    if isinstance(value, str) and value.strip().lower() == UNKNOWN:
        return UNKNOWN
    try:
        number = math.nan if isinstance(value, bool) else float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if not 0 <= number < math.inf:
        raise ValueError(
            t(
                "{given!r} is not a frequency; write a finite number of 0 or more, "
                "with a decimal point (0.02, 1e-3), a class such as F2, or `unknown`",
                given=value,
            )
        )
    return abs(number)


def _attributes(attributes: dict[str, Any]) -> dict[str, Any]:
    for name, value in attributes.items():
        for scalar in value if isinstance(value, list) else [value]:
            if not isinstance(scalar, str | int | float) or scalar != scalar or scalar in _INFINITE:
                raise ValueError(
                    t(
                        "{name!r} cannot be stored; use text, a finite number, true or false, "
                        "or a list of those",
                        name=name,
                    )
                )
    return attributes


_INFINITE = (math.inf, -math.inf)

#: Lets a keyword be typed in any letter case.
AnyCase = BeforeValidator(lambda word: word.strip().lower() if isinstance(word, str) else word)

Id = Annotated[
    str,
    StringConstraints(min_length=1, max_length=MAX_ID_LENGTH, pattern=r"^[^\x00-\x1f\x7f-\x9f]*$"),
]
Text = Annotated[
    str, StringConstraints(max_length=10_000, pattern=r"^[^\x00-\x08\x0b\x0c\x0e-\x1f\x7f]*$")
]
Ids = tuple[Id, ...]
IdOrIds = Annotated[
    Ids,
    BeforeValidator(
        lambda ids: (ids,) if isinstance(ids, str) else ids, json_schema_input_type=Id | Ids
    ),
]
Probability = Annotated[float, Field(ge=0, le=1)]
Pfd = Annotated[float, Field(gt=0, le=1)]
Positive = Annotated[float, Field(gt=0)]
Count = Annotated[float, Field(ge=0)]
Duration = Annotated[str, AfterValidator(_duration)]
Frequency = Annotated[
    float | str,
    PlainValidator(
        _frequency,
        json_schema_input_type=Count
        | Annotated[str, StringConstraints(pattern=r"^(F-?\d+|unknown)$")],
    ),
]
Attributes = Annotated[dict[Id, Any], AfterValidator(_attributes)]


class Model(BaseModel):
    """Every part of a study is read-only and refuses keys that it does not know."""

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        defer_build=True,
        coerce_numbers_to_str=True,
    )


class Item(Model):
    """Anything with an id."""

    id: Id
    name: Text | None = None
    attributes: Attributes = Field(
        default_factory=dict, description="Your own names and values. They change no result."
    )

    origin: Text | None = Field(None, description="The file, sheet and row that it came from.")

    @property
    def label(self) -> str:
        return self.name or self.id


class Inferable(Item):
    """An item that the site's register, a decision or its own words may add to."""

    inferred: tuple[Text, ...] = Field(
        (), description="What was added to it as written. Each load works that out again."
    )
