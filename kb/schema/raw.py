"""Forgiving access to study data that may be malformed, so that every mistake shows at once."""

from collections.abc import Iterator
from typing import Any, NamedTuple

#: The keys and list positions that lead to a value.
Location = tuple[str | int, ...]
Data = dict[str, Any]


class Broken(NamedTuple):
    location: Location
    message: str


def listed(data: Data, key: str) -> list[Any]:
    value = data.get(key)
    return list(value) if isinstance(value, list | tuple) else []


def items(data: Data, key: str, at: Location = ()) -> Iterator[tuple[Location, Data]]:
    for position, item in enumerate(listed(data, key)):
        if isinstance(item, dict):
            yield (*at, key, position), item


def names(data: Data, key: str, at: Location) -> Iterator[tuple[Location, str]]:
    """The ids under a key that holds one id or a list of them."""
    value = data.get(key)
    if isinstance(value, str):
        yield (*at, key), value
    elif isinstance(value, list | tuple):
        yield from (((*at, key, n), name) for n, name in enumerate(value) if isinstance(name, str))


def word(data: Data, key: str, default: str = "") -> str:
    return str(data.get(key, default)).strip().lower()


def flag(data: Data, key: str) -> bool:
    return word(data, key) in ("true", "yes", "on", "1", "y", "t")
