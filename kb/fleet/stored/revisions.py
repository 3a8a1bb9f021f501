"""A study's revisions, and what changed between two of them."""

import json
from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from typing import Any

from ...extension.contracts.loader import Document
from ...files.study_files import validated
from ...schema import Study
from ...schema.properties import Row
from ...store.base import Transaction
from ...store.mapping.keys import key_of
from ...text.errors import KbError
from ...text.messages import join, t
from .outcomes import Move, Standing, differs
from .snapshots import RECORD, snapshots
from .studies import select


@dataclass(frozen=True)
class Revision:
    """`replaced_at` is None for the revision that is in force."""

    site: str
    study: str
    revision: int
    loaded_at: str | None
    loaded_by: str | None
    origin: str | None
    replaced_at: str | None = None
    replaced_by: str | None = None

    def to_json(self) -> dict[str, Any]:
        return asdict(self)


def revisions(transaction: Transaction, site: str | None, study: str | None) -> list[Revision]:
    """The newest first. Those of removed studies are listed too."""
    record = ", ".join(f"n.{name} AS {name}" for name in ("site", *RECORD))
    rows = transaction.query(
        f"MATCH (n:Study) WHERE n.study_key IS NOT NULL RETURN n.id AS study, {record}"
    )
    rows += transaction.query(
        f"MATCH (n:Revision) WHERE n.study_key IS NOT NULL RETURN n.study AS study, {record}, "
        "n.replaced_at AS replaced_at, n.replaced_by AS replaced_by"
    )
    rows = [row for row in rows if site in (None, row["site"]) and study in (None, row["study"])]
    if not rows:
        select(transaction, site, study)  # It says which name is unknown.
    rows.sort(
        key=lambda row: (row["loaded_at"] or "", row["revision"], row["site"], row["study"]),
        reverse=True,
    )
    return [Revision(**row) for row in rows]


def _snapshot(transaction: Transaction, site: str, study: str, number: int) -> Row:
    key = key_of(site, study)
    rows = transaction.nodes("MATCH (n:Revision {key: $key})", key=f"{key}/{number}")
    for row in rows or snapshots(transaction, [key]):
        if row["revision"] == number:
            return row
    kept = sorted(own.revision for own in revisions(transaction, site, study))
    raise KbError(
        t(
            "{study} has no revision {number}; it has {kept}",
            study=f"{site}/{study}",
            number=number,
            kept=join(kept),
        )
    )


def study_at(transaction: Transaction, site: str, study: str, number: int) -> Study:
    data = json.loads(_snapshot(transaction, site, study, number)["document"])
    return validated(
        Document(data), t("revision {number} of {study}", number=number, study=f"{site}/{study}")
    )


@dataclass(frozen=True)
class Edit:
    """A value at a place, such as `barriers[B1].nc`. None stands for absent."""

    place: str
    before: Any
    after: Any


@dataclass(frozen=True)
class Difference:
    before: int
    after: int
    inputs: list[Edit]
    #: Outcomes whose class or cell moved, and those that came or went.
    outcomes: list[Move]
    #: What else than the inputs may explain those moves.
    notes: list[str] = field(default_factory=list)

    def to_json(self) -> dict[str, Any]:
        return asdict(self) | {"outcomes": [move.to_json() for move in self.outcomes]}


def difference(
    transaction: Transaction, site: str, study: str, before: int | None, after: int | None
) -> Difference:
    """By default, the latest revision against the one before it."""
    after = after or max(own.revision for own in revisions(transaction, site, study))
    if before is None and after == 1:
        raise KbError(
            t(
                "{study} has no revision before its first; there is nothing to compare",
                study=f"{site}/{study}",
            )
        )
    before = after - 1 if before is None else before
    rows = [_snapshot(transaction, site, study, number) for number in (before, after)]
    edits = list(_edits("", *(json.loads(row["document"]) for row in rows)))
    old, new = ({(o["bowtie"], o["event"]): o for o in json.loads(row["outcomes"])} for row in rows)
    moved = [
        Move(
            site,
            study,
            *name,
            *(Standing.of(own[name]) if name in own else None for own in (old, new)),
        )
        for name in sorted(old.keys() | new.keys())
        if name not in old or name not in new or differs(old[name], new[name])
    ]
    note = t(
        "the older revision keeps the results of an earlier release, so an outcome may "
        "differ for that reason too"
    )
    editions = {row.get("edition", 1) for row in rows}
    return Difference(before, after, edits, moved, [note] if len(editions) > 1 else [])


def _named(items: Any, key: str) -> dict[str, Any] | None:
    """A list of items or of links by their ids; None for any other value."""
    if key not in _ITEM_LISTS or not isinstance(items or [], list):
        return None
    found: dict[str, Any] = {}
    for item in items or []:
        own = {"event": item} if isinstance(item, str) else item
        name = str(own.get("id", own.get("event")))
        while name in found:  # Two links from one event.
            name += "'"
        found[name] = own
    return found


_ITEM_LISTS = frozenset({
    "rex_sources", "conditions", "elements", "barriers", "common_modes", "bowties", "events",
    "causes", "degradation_factors",
})  # fmt: skip


def _edits(place: str, before: Any, after: Any) -> Iterator[Edit]:
    if before == after:
        return
    if not (isinstance(before, dict) and isinstance(after, dict)):
        yield Edit(place, before, after)
        return
    for key in {**before, **after}:
        here = f"{place}.{key}".lstrip(".")
        # A link lists plain ids.
        is_items = "event" not in before and not place.endswith("attributes")
        old, new = _named(before.get(key), key), _named(after.get(key), key)
        if is_items and old is not None and new is not None:
            for name in {**old, **new}:
                yield from _edits(f"{here}[{name}]", old.get(name), new.get(name))
        else:
            yield from _edits(here, before.get(key), after.get(key))
