"""What a store knows of its equipment: registers, decisions, the tag scheme and the models' names."""

import contextlib
from collections.abc import Collection, Sequence
from dataclasses import fields

from ...hardware.decisions import Decided, Decision
from ...hardware.entries import Entry, Register
from ...hardware.knowledge import Knowledge
from ...hardware.tags import Scheme
from ...store.base import EmptyStoreError, Store, Transaction
from ...store.mapping.keys import key_of
from ...text.errors import KbError
from ...text.messages import t
from ...text.suggestions import nearest
from .registers import read_registers, register_rows


def read_decisions(transaction: Transaction) -> list[Decision]:
    """All that were ever taken, the oldest first."""
    rows = transaction.nodes("MATCH (n:Decision) WHERE n.key IS NOT NULL AND n.verdict IS NOT NULL")
    names = [own.name for own in fields(Decision)]
    found = (Decision(**{name: row.get(name, "") for name in names}) for row in rows)
    return sorted(found, key=lambda own: own.number)


def read_scheme(transaction: Transaction) -> Scheme:
    for row in transaction.nodes("MATCH (n:TagScheme {key: 'scheme'})"):
        letters = zip(row.get("letters", ()), row.get("meanings", ()), strict=False)
        return Scheme(dict(letters), row.get("pattern"))
    return Scheme()


def stored_models(transaction: Transaction) -> list[str]:
    cypher = "MATCH (n:EquipmentModel) WHERE n.key IS NOT NULL RETURN n.id AS id"
    return sorted(
        (row["id"] for row in transaction.query(cypher)), key=lambda own: (own.count(" "), own)
    )


def read_knowledge(
    transaction: Transaction,
    sites: Collection[str] | None = None,
    incoming: Sequence[Register] = (),
    scheme: Scheme | None = None,
) -> Knowledge:
    """With the registers of these `sites`, or of all. What is `incoming` stands in place of the stored."""
    decisions, scheme = read_decisions(transaction), scheme or read_scheme(transaction)
    site_of, rows = Decided(decisions, scheme).site, register_rows(transaction)
    wanted = None if sites is None else set(map(site_of, sites))
    replaced = {key_of(own.site, own.id) for own in incoming}
    needed = [
        row
        for row in rows
        if row["key"] not in replaced and (wanted is None or site_of(row["site"]) in wanted)
    ]
    listed = (name for row in rows for name in row.get("models", ()))
    models = [*stored_models(transaction), *listed, *models_in(incoming)]
    return Knowledge([*read_registers(transaction, needed), *incoming], decisions, scheme, models)


def models_in(registers: Sequence[Register]) -> list[str]:
    return list(dict.fromkeys(one.model for own in registers for one in own.entries if one.model))


def current_knowledge(
    store: Store,
    sites: Collection[str],
    incoming: Sequence[Register] = (),
    scheme: Scheme | None = None,
) -> tuple[Knowledge, dict[str, str]]:
    """With the state that the store is in once those registers are loaded."""
    known, state = Knowledge(incoming, scheme=scheme, models=models_in(incoming)), dict[str, str]()
    with contextlib.suppress(EmptyStoreError):
        known, state = store.read(
            lambda own: (read_knowledge(own, sites, incoming, scheme), state_of(own))
        )
    return known, state | {key_of(own.site, own.id): own.digest for own in incoming}


def state_of(transaction: Transaction) -> dict[str, str]:
    """It changes with every register and decision, and is empty while there is none."""
    state = {row["key"]: row["digest"] for row in register_rows(transaction)}
    return state | {f"{own.id}:{own.number}": own.verdict for own in read_decisions(transaction)}


def listed_equipment(transaction: Transaction, site: str, tag: str | None) -> list[Entry]:
    known = read_knowledge(transaction, [site])
    register = known.register(known.decided.site(site))
    if not register.by_id:
        raise KbError(
            t("the site {site!r} has no register; `register list` shows those that have", site=site)
        )
    if tag is None:
        return list(register.by_id.values())
    if (name := register.id_of(tag)) not in register.by_id:
        cure = nearest(name, register.by_id, t("check its spelling"))
        raise KbError(t("no register of {site} has {tag!r}; {cure}", site=site, tag=tag, cure=cure))
    return [register.by_id[name]]
