"""The bow-tie that each row belongs to, from the names that hold from row to row."""

import re
from typing import NamedTuple

from .tables import Table

TITLES = ("central", "hazard", "scenario", "deviation")


class Home(NamedTuple):
    """The bow-tie that a row belongs to."""

    site: str
    name: str
    #: Its central event, or else what names an outcome that has no name.
    title: str
    #: What tells it from another of the same name.
    identity: str


def _has_words(table: Table, role: str) -> bool:
    cells = (cell for column in table.having(role) for cell in table.cells(column))
    return any(re.search(r"[^\W\d]{3}", str(own)) for own in cells)


class Context:
    def __init__(self, table: Table, default: str) -> None:
        self._names: dict[str, str] = {}
        self._default = default
        given = [role for role in TITLES if table.having(role)]
        worded = [role for role in given if _has_words(table, role)]
        self.title_role = next(iter(worded or given), "")

    def take(self, names: dict[str, str]) -> bool:
        """True if any is new, which ends "as above" for all that lies within it."""
        named = {
            role: own for role, own in names.items() if own and role not in ("cause", "outcome")
        }
        new = {role for role, own in named.items() if self._names.get(role) != own}
        changed = new & self._names.keys()
        if changed & {"node", "section"}:
            kept = ("site",) if "node" in changed else ("site", "node")
            self._names = {role: own for role, own in self._names.items() if role in kept}
        if changed & {"guideword", "parameter"}:
            self._names.pop("deviation", None)
        self._names |= named
        return bool(new)

    @property
    def is_titled(self) -> bool:
        return any(self._names.get(role) for role in (*TITLES, "guideword", "parameter"))

    @property
    def home(self) -> Home:
        names = self._names
        role = self.title_role or next((own for own in TITLES if own in names), "")
        words = " ".join(filter(None, (names.get("guideword"), names.get("parameter"))))
        title = names.get(role) or words or names.get("section") or self._default
        place = names.get("node") or (names.get("scenario") if role != "scenario" else "")
        hazard = names.get("hazard", "") if role == "central" else ""
        identity = " ".join(filter(None, (words, hazard)))
        return Home(names.get("site", ""), f"{place}: {title}" if place else title, title, identity)
