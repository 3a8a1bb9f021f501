"""The user's names for the things that rows give by id. A thing with no name goes by its id."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Self
from urllib.parse import unquote

from kb import Study

Row = Mapping[str, Any]
#: A node's label, then the ids that lead to it.
Thing = tuple[str, ...]
#: What cannot stand as it is between double quotes in Cypher.
_UNQUOTABLE = re.compile(r'["\\\x00-\x1f\ud800-\udfff]')


def told_apart(names: Mapping[str, str]) -> dict[str, str]:
    """Namesakes get their ids.

    >>> told_apart({"a": "Pump", "b": "Pump", "c": "Valve"})
    {'a': 'Pump (a)', 'b': 'Pump (b)', 'c': 'Valve'}
    """
    uses = Counter(map(str, names.values()))
    return {
        key: f"{name} ({key})" if key not in ("", name) and uses[str(name)] > 1 else str(name)
        for key, name in names.items()
    }


class Names:
    def __init__(self, names: Mapping[Thing, str | None]) -> None:
        siblings: dict[Thing, dict[str, str]] = {}
        for thing, name in names.items():
            siblings.setdefault(thing[:-1], {})[thing[-1]] = name or thing[-1]
        self._names = {
            (*parent, key): name
            for parent, own in siblings.items()
            for key, name in told_apart(own).items()
        }

    @classmethod
    def in_studies(cls, studies: Iterable[Study]) -> Self:
        names: dict[Thing, str | None] = {}
        for own in studies:
            where = own.site.id, own.study.id
            names["Site", own.site.id] = own.site.name
            names["Study", *where] = own.study.title
            names |= {("Barrier", *where, item.id): item.name for item in own.barriers}
            names |= {("Bowtie", *where, item.id): item.name for item in own.bowties}
        return cls(names)

    @classmethod
    def in_store(
        cls, things: Iterable[Thing], sites: Iterable[Row], run: Callable[[str], Iterable[Row]]
    ) -> Self:
        """`run` takes Cypher with no parameters, so a key that would need escaping is left out."""
        keys: dict[str, set[str]] = {}
        for label, *ids in things:
            key = "/".join(own.replace("%", "%25").replace("/", "%2F") for own in ids)
            if not _UNQUOTABLE.search(key):
                keys.setdefault(label, set()).add(f'"{key}"')
        query = " UNION ALL ".join(
            f"MATCH (n:{label}) WHERE n.key IN [{', '.join(sorted(own))}] RETURN '{label}' AS label, "
            f"n.key AS key, n.{'title' if label == 'Study' else 'name'} AS name"
            for label, own in sorted(keys.items())
        )
        names: dict[Thing, str | None] = {("Site", row["site"]): row["name"] for row in sites}
        for row in run(query) if query else ():
            names[row["label"], *map(unquote, row["key"].split("/"))] = row["name"]
        return cls(names)

    def of(self, *things: Thing) -> str:
        """The name of the first of these that is known. They have the same id."""
        return next(filter(None, map(self._names.get, things)), things[0][-1])

    def site(self, site: str) -> str:
        return self.of(("Site", site))

    def study(self, site: str, study: str) -> str:
        return self.of(("Study", site, study))

    def bowtie(self, row: Row) -> str:
        return self.of(bowtie_of(row))

    def barriers(self, row: Row) -> list[str]:
        return [self.of(own) for own in barriers_of(row)]


def bowtie_of(row: Row) -> Thing:
    return "Bowtie", row["site"], row["study"], row["bowtie"]


def barriers_of(row: Row) -> list[Thing]:
    return [("Barrier", row["site"], row["study"], own) for own in row["barriers"] or ()]


def item_names(study: Study, bowtie: str) -> dict[str, str]:
    """By id, all that an analysis may list. An id that two things share is left out."""
    events = next(own.events for own in study.bowties if own.id == bowtie)
    items = (*events, *study.conditions, *study.barriers, *study.elements, *study.common_modes)
    uses = Counter(item.id for item in items)
    return told_apart({item.id: item.label for item in items if uses[item.id] == 1})
