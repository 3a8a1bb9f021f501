"""A register: what one of a plant's lists says of each tag."""

import hashlib
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple


class Entry(NamedTuple):
    """One row. Only `tag` is needed. A safety function has `initiators` and `final_elements`."""

    tag: str
    origin: str = ""
    service: str | None = None
    type: str | None = None
    #: As an element's.
    role: str | None = None
    maker: str | None = None
    model: str | None = None
    sil: int | None = None
    pfd: float | None = None
    #: The list's own words, if they say that it is not in service.
    out: str | None = None
    standard_plc: bool | None = None
    test_interval: str | None = None
    #: An ISO date.
    last_test: str | None = None
    owner: str | None = None
    protects: str | None = None
    solvers: tuple[str, ...] = ()
    connections: tuple[str, ...] = ()
    supplies: tuple[str, ...] = ()
    initiators: tuple[str, ...] = ()
    #: Such as `2oo3`.
    voting: str | None = None
    final_elements: tuple[str, ...] = ()
    final_voting: str | None = None

    def to_json(self) -> dict[str, Any]:
        """Without what is blank."""
        return {
            name: list(value) if type(value) is tuple else value
            for name, value in zip(self._fields, self, strict=True)
            if value or value == 0
        }

    @classmethod
    def of(cls, data: dict[str, Any]) -> "Entry":
        known = {name: data[name] for name in data.keys() & _FIELDS}
        for name in known.keys() & _LISTS:
            known[name] = tuple(known[name])
        return cls(**known)


_FIELDS = frozenset(Entry._fields)
_LISTS = frozenset(name for name, blank in Entry._field_defaults.items() if blank == ())


@dataclass(frozen=True)
class Register:
    """One list of one site. Loading it again replaces it. A loader may leave `site` empty."""

    site: str
    id: str
    entries: tuple[Entry, ...]

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(repr(self.entries).encode(errors="replace")).hexdigest()[:32]

    def __str__(self) -> str:
        return f"{self.site}/{self.id}"
