"""Giving logged rows the names that the registers and the decisions now give them."""

from collections.abc import Collection

from ...hardware.knowledge import Knowledge
from ...schema.properties import Row
from ...store.base import Transaction
from ..stored.outcomes import Effects
from .change import Change
from .log_import import slot_of, write_slots
from .log_names import LOGGED, Names


def refile(transaction: Transaction, known: Knowledge, sites: Collection[str] | None) -> Effects:
    """So that a log counts alike whether it came before the register or after it."""
    rows = transaction.nodes("MATCH (n:RexRecord) WHERE n.key IS NOT NULL")
    ours = [row for row in rows if sites is None or known.decided.site(row["site"]) in sites]
    if not ours:
        return Effects()
    logged = [row.get("as_logged") or [row.get(name, "") for name in LOGGED] for row in ours]
    names = Names(transaction, {own[0] for own in logged}, True, known)
    changed: dict[str, Row] = {}
    for row, own in zip(ours, logged, strict=True):
        new = names.filed(row, own)
        if any(new.get(name) != row.get(name) for name in LOGGED):
            changed[row["key"]] = new | {"slot": slot_of(new), "as_logged": own}
    if not changed:
        return Effects()
    touched = {row["slot"] for row in changed.values()}
    touched |= {row["slot"] for row in rows if row["key"] in changed}
    slots: dict[str, list[Row]] = {slot: [] for slot in sorted(touched)}
    for row in (changed.get(own["key"], own) for own in rows):
        if row["slot"] in slots:
            slots[row["slot"]].append(row)
    change = Change(transaction)
    write_slots(transaction, slots)
    return change.finish()
