"""All the lists of one site, as one entry for each piece of equipment."""

import functools
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from ..text.messages import join, t, term, terms
from ..text.origins import origin_text
from .entries import Entry
from .mentions import says
from .tags import Scheme, Tag, squeezed

#: Two rows of one tag may not differ on these.
FACTS = terms(
    "model", "sil", "pfd", "solvers", "connections", "initiators", "final_elements", "voting"
)
_ADDED = ("solvers", "connections", "supplies", "initiators", "final_elements")
Loop = tuple[str, str, str]


class SiteRegister:
    """`same` gives the one id of a name, whatever its spelling and the user's decisions."""

    def __init__(
        self, entries: Iterable[Entry], scheme: Scheme, same: Callable[[str], str]
    ) -> None:
        self.scheme, self._same = scheme, same
        self.by_id: dict[str, Entry] = {}
        self.tags: dict[str, Tag] = {}
        #: Each tag that is listed twice with different facts, in words.
        self.conflicts: list[str] = []
        self._odd: dict[str, str] = {}
        entries = list(entries)
        for entry in entries:
            self._add(entry)
        for entry in entries:  # What a function is built from is on the site, though it has no row.
            for role, names in (
                ("logic", entry.solvers),
                ("supply", entry.supplies),
                (None, entry.initiators + entry.final_elements),
            ):
                for name in names:
                    if self.id_of(name) not in self.by_id:
                        is_standard = role == "logic" and says(name, "standard")
                        self._add(
                            Entry(name, entry.origin, role=role, standard_plc=is_standard or None)
                        )

    def id_of(self, name: str) -> str:
        return (
            self._odd.get(squeezed(own := self._same(name)), own) if self._odd else self._same(name)
        )

    def _add(self, entry: Entry) -> None:
        name = self._same(entry.tag)
        if tag := self.scheme.tag(name):
            self.tags[name] = tag
        else:
            name = self._odd.setdefault(squeezed(name), name)
        earlier = self.by_id.get(name)
        self.by_id[name] = self._merged(earlier, entry) if earlier else entry

    def _merged(self, one: Entry, other: Entry) -> Entry:
        """The more cautious of two facts stands, and both of two things that it may share."""
        facts: dict[str, Any] = {
            name: mine if mine is not None and mine != () else theirs
            for name, mine, theirs in zip(Entry._fields, one, other, strict=True)
        }
        for name in FACTS:
            mine, theirs = getattr(one, name), getattr(other, name)
            if (
                None not in (mine, theirs)
                and () not in (mine, theirs)
                and self._differ(mine, theirs)
            ):
                self.conflicts.append(_conflict(name, one, other))
                facts[name] = {"sil": min, "pfd": max}.get(name, min)(mine, theirs)
                facts |= {"voting": None} if name in ("voting", "initiators") else {}
        for name in _ADDED:
            both = (*getattr(other, name), *getattr(one, name))
            facts[name] = tuple(sorted({self._same(own): own for own in both}.values()))
        facts["last_test"] = max(one.last_test or "", other.last_test or "") or None
        return Entry(**facts)

    def _differ(self, one: Any, other: Any) -> bool:
        def plain(value: Any) -> Any:
            if isinstance(value, tuple):
                return {squeezed(self._same(own)) for own in value}
            return squeezed(value) if isinstance(value, str) else value

        return bool(plain(one) != plain(other))

    def odd_names_in(self, text: str) -> Iterator[str]:
        """Its names that follow no scheme, such as PLC-A. One with no digit must be in capitals."""
        words = text.replace("(", " ").replace(")", " ").split() if self._odd else []
        for at in range(len(words)):
            for size in (1, 2, 3):
                written = " ".join(words[at : at + size])
                if (name := self._odd.get(squeezed(written))) and (
                    any(map(str.isdigit, name)) or written.isupper() or " " in name
                ):
                    yield name

    @functools.cached_property
    def areas(self) -> dict[Tag, set[str]]:
        """For each tag without its area: the areas that it is listed in."""
        found: dict[Tag, set[str]] = {}
        for tag in self.tags.values():
            found.setdefault(Tag("", *tag[1:]), set()).add(tag.area)
        return found

    @functools.cached_property
    def numbered(self) -> dict[str, list[Tag]]:
        found: dict[str, list[Tag]] = {}
        for tag in self.tags.values():
            found.setdefault(tag.number, []).append(tag)
        return found

    @functools.cached_property
    def set_off_by(self) -> dict[str, list[str]]:
        """For each initiator: its functions."""
        found: dict[str, list[str]] = {}
        for name, entry in self.by_id.items():
            for own in entry.initiators:
                found.setdefault(self.id_of(own), []).append(name)
        return found

    @functools.cached_property
    def serving(self) -> dict[str, list[str]]:
        """For each tag that an entry's service names: those entries."""
        found: dict[str, list[str]] = {}
        for name, entry in self.by_id.items():
            text = " ; ".join(filter(None, (entry.service, entry.protects, *entry.connections)))
            for served in {own.tag.id for own in self.scheme.find(text) if not own.is_doubtful}:
                found.setdefault(served, []).append(name)
        return found


def _conflict(name: str, one: Entry, other: Entry) -> str:
    def said(entry: Entry) -> str:
        value = getattr(entry, name)
        shown = join(value) if isinstance(value, tuple) else value
        return t("{value} ({place})", value=shown, place=origin_text(entry.origin))

    if name == "model":
        taken = t("{model} is taken", model=min(one.model or "", other.model or ""))
    else:
        taken = t("the more cautious reading is taken")
    return t(
        "{tag} is listed twice, and its {fact} differs: {one} and {other}; {taken}",
        tag=one.tag,
        fact=term(name),
        one=said(one),
        other=said(other),
        taken=taken,
    )
