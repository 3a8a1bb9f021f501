"""The elements and the common modes that stand for a study's equipment, with the register's facts."""

import datetime
import functools
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ..schema import MADE, UNLISTED, Barrier, CommonMode, Element, seconds
from .entries import Entry
from .marks import given, mark
from .tags import READERS, ROLES, squeezed
from .things import Things


def facts_of(entry: Entry, things: Things) -> dict[str, Any]:
    """What a register says that bears on a rating. SIL 0 is as good as none."""
    return {
        "model": entry.model and things.known.model(entry.model),
        "sil": entry.sil or None,
        "pfd": entry.pfd,
        "standard_plc": entry.standard_plc or None,
        "nc": 0 if entry.out else None,
    }


def is_rated(entry: Entry | None) -> bool:
    return bool(entry and (entry.sil or entry.pfd or entry.out or entry.standard_plc))


def new_element(name: str, things: Things, origin: str | None) -> Element:
    what, entry = things.what(name), things.entry(name)
    facts = {"role": ROLES.get(what)} | (facts_of(entry, things) if entry else {})
    facts = {key: value for key, value in facts.items() if value is not None}
    facts["unrated"] = not facts.get("sil") or what == "function"
    is_missing = not entry and bool(things.register.by_id) and what not in (*READERS, "machine")
    marks = (MADE, *(mark(*own) for own in facts.items()), *[UNLISTED] * is_missing)
    written = entry.tag if entry else things.spelling.get(name, name)
    called = f"{written}: {entry.service}" if entry and entry.service else written
    facts |= {"id": name, "origin": entry.origin if entry else origin, "inferred": marks}
    return _blank().model_copy(
        update=facts | {"name": None if called == name else called, "attributes": {}}
    )


@functools.cache
def _blank() -> Element:
    """Copying it is quicker than validating each new element."""
    return Element.model_validate({"id": "-"})


def with_register(element: Element, entry: Entry, things: Things) -> Element:
    """One that the study describes itself. The register can lower its NC, and never raise it."""
    facts = facts_of(entry, things)
    is_stated = element.nc is not None or bool(element.sil) or element.unrated
    if not is_stated or (element.sil or 9) <= (entry.sil or 0):
        facts["sil"] = None
    if not (is_stated or element.role not in (None, "human")) or (element.pfd or 0) >= (
        entry.pfd or 0
    ):
        facts["pfd"] = None
    if not is_stated and not element.role:
        facts["standard_plc"] = None
    return given(element, facts | ({"model": None} if element.model else {}))


def upkeep(barrier: Barrier, entries: Sequence[Entry]) -> dict[str, Any]:
    """Its owner, and the test of the part that is due first, where the study gives none."""
    owner = None if barrier.owner else next((own.owner for own in entries if own.owner), None)
    tested = [own for own in entries if own.test_interval]
    if barrier.last_test or barrier.test_interval or not tested:
        return {"owner": owner}

    def due(entry: Entry) -> float:
        days = seconds(entry.test_interval or "") / 86400
        return days + (_day(entry) or datetime.date.max).toordinal()

    first = min(tested, key=due)
    return {"owner": owner, "test_interval": first.test_interval, "last_test": _day(first)}


def _day(entry: Entry) -> datetime.date | None:
    return datetime.date.fromisoformat(entry.last_test) if entry.last_test else None


class Sharing:
    """The connections, supplies and logic solvers that the register puts a study's things on."""

    def __init__(self, things: Things) -> None:
        self._things = things
        #: By the common mode's id: its kind, and the ids of what is on it.
        self.found: dict[str, tuple[str, list[str]]] = {}
        self._ids: dict[str, str] = {}
        self._origins: dict[str, str] = {}

    def id_of(self, name: str) -> str:
        own = self._things.register.id_of(name)
        return self._ids.setdefault(squeezed(own), own)

    def add(self, item: str, entry: Entry, with_solvers: bool) -> None:
        solvers = entry.solvers if with_solvers else ()
        for kind, names in (
            ("connection", entry.connections),
            ("supply", entry.supplies),
            ("solver", solvers),
        ):
            for name in map(self.id_of, names):
                self._origins.setdefault(name, entry.origin)
                if item not in (users := self.found.setdefault(name, (kind, []))[1]):
                    users.append(item)

    def modes(
        self, defeated: set[str], taken: Mapping[str, bool]
    ) -> Iterator[tuple[str, CommonMode]]:
        """Each with the name of what it is. `taken` has the study's ids, and which are equipment."""
        for name, (kind, users) in self.found.items():
            if kind != "connection" or len(users) > 1 or name in defeated:
                entry = self._things.entry(name)
                nc = entry and (1 if entry.standard_plc else entry.sil or None)
                nc = 0 if entry and entry.out else nc
                affects = dict.fromkeys([*users, *[name] * taken.get(name, False)])
                own = f"{name} (shared)" if name in taken else name  # An id, not a message.
                mode = CommonMode.model_validate(
                    {"id": own, "affects": list(affects), "origin": self._origins[name]}
                )
                yield name, given(mode, {"nc": nc}, MADE)
