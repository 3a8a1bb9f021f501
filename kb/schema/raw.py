"""Forgiving access to study data that may be malformed, so that every mistake shows at once."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from ..text.suggestions import nearest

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


class Register:
    """The items of one kind by id; it reports repeated and unknown ids."""

    def __init__(self, noun: str, home: str, broken: list[Broken]) -> None:
        self.by_id: dict[str, Data] = {}
        self._noun, self._home, self._broken = noun, home, broken

    def add(self, at: Location, item: Data, *namesakes: "Register") -> None:
        name = item.get("id")
        if not isinstance(name, str):
            return
        for register in (self, *namesakes):
            if name in register.by_id:
                message = f"the id {name!r} is already used under {register._home}; rename one"
                self._broken.append(Broken((*at, "id"), message))
        self.by_id.setdefault(name, item)

    def find(self, at: Location, name: str) -> Data | None:
        if name not in self.by_id:
            cure = f"define it under {self._home}"
            # Looking for a near match is slow, and pointless in a flood of errors.
            cure = nearest(name, self.by_id, cure) if len(self._broken) < 100 else cure
            self._broken.append(Broken(at, f"unknown {self._noun} {name!r}; {cure}"))
        return self.by_id.get(name)

    def find_all(self, data: Data, key: str, at: Location) -> dict[str, Data | None]:
        """The items that `data[key]` names."""
        found: dict[str, Data | None] = {}
        if key in data:
            for place, name in names(data, key, at):
                if name in found:
                    self._broken.append(Broken(place, f"{name!r} is listed twice; remove one"))
                else:
                    found[name] = self.find(place, name)
        return found
