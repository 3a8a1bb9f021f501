"""The sites' registers, and their earlier revisions."""

import json
from collections.abc import Collection
from dataclasses import asdict, dataclass
from typing import Any

from ...hardware.entries import Entry, Register
from ...schema.properties import Row
from ...store.base import Transaction
from ...store.mapping.keys import key_of
from ...text.errors import KbError
from ...text.messages import join, t


@dataclass(frozen=True)
class RegisterRevision:
    """`replaced_at` is None for the one that is in force."""

    site: str
    id: str
    revision: int
    entries: int
    loaded_at: str | None = None
    loaded_by: str | None = None
    origin: str | None = None
    replaced_at: str | None = None
    replaced_by: str | None = None

    def to_json(self) -> dict[str, Any]:
        return asdict(self)


def register_rows(transaction: Transaction) -> list[Row]:
    rows = transaction.nodes("MATCH (n:Register) WHERE n.key IS NOT NULL AND n.digest IS NOT NULL")
    return sorted(rows, key=lambda row: row["key"])


def read_registers(transaction: Transaction, rows: Collection[Row]) -> list[Register]:
    entries: dict[str, list[Row]] = {row["key"]: [] for row in rows}
    match = "MATCH (n:RegisterEntry) WHERE n.register IN $keys"
    for row in transaction.nodes(match, keys=sorted(entries)) if entries else ():
        entries[row["register"]].append(row)
    return [
        Register(
            row["site"], row["id"], tuple(map(Entry.of, sorted(own, key=lambda one: one["key"])))
        )
        for row, own in zip(rows, entries.values(), strict=True)
    ]


def register_revisions(transaction: Transaction) -> list[RegisterRevision]:
    """Those in force and the earlier ones, the newest of each register first."""
    names = RegisterRevision.__annotations__
    columns = ", ".join(f"n.{name} AS {name}" for name in names)
    earlier = transaction.query(
        f"MATCH (n:RegisterRevision) WHERE n.key IS NOT NULL RETURN {columns}"
    )
    rows = [
        {name: row.get(name) for name in names} for row in (*register_rows(transaction), *earlier)
    ]
    found = (RegisterRevision(**row) for row in rows)  # type: ignore[arg-type]
    return sorted(found, key=lambda own: (own.site, own.id, -own.revision))


def register_at(transaction: Transaction, site: str, name: str, revision: int) -> Register:
    key = key_of(site, name)
    for row in transaction.nodes("MATCH (n:RegisterRevision {key: $key})", key=f"{key}/{revision}"):
        return Register(site, name, tuple(map(Entry.of, json.loads(row["document"]))))
    rows = [
        own
        for own in register_rows(transaction)
        if (own["key"], own["revision"]) == (key, revision)
    ]
    if not rows:
        raise no_such_register(transaction, f"{site}/{name} ({revision})")
    return read_registers(transaction, rows)[0]


def no_such_register(transaction: Transaction, name: str) -> KbError:
    known = [f"{own.site}/{own.id} ({own.revision})" for own in register_revisions(transaction)]
    return KbError(
        t(
            "no register {name} is stored; the store has: {ids}",
            name=name,
            ids=join(known[:20]) or "-",
        )
    )
