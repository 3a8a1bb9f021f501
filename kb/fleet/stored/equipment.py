"""Finding equipment by its id, its model or a common mode, and the barriers that use it."""

from collections.abc import Collection
from typing import NamedTuple

from ...store.base import Transaction
from ...store.mapping.keys import ids_of, key_of
from ...text.errors import KbError
from ...text.messages import t
from ...text.suggestions import nearest
from .knowledge import read_knowledge, stored_models

#: A site and an id: the same element or barrier in all the site's studies.
Equipment = tuple[str, str]
#: The labels that rest on an element, each with its relationship.
BUILT_ON = (("Barrier", "BUILT_FROM"), ("Barrier", "POWERED_BY"), ("Block", "BUILT_FROM"))


class Named(NamedTuple):
    """All that one id stands for."""

    #: The elements and barriers with that id, or of that model.
    equipment: set[Equipment]
    #: The common modes with that id, by site, study and id, with what each affects.
    modes: dict[tuple[str, str, str], set[Equipment]]

    @property
    def affected(self) -> set[Equipment]:
        return self.equipment.union(*self.modes.values())


def resolve(transaction: Transaction, name: str, site: str | None) -> Named:
    """An id, a tag or a model in any spelling, or a name that it has had."""
    named, known = Named(set(), {}), read_knowledge(transaction, ())
    tag = known.scheme.id_of(name)
    merged = {own: known.same(own, name) for own in known.decided.sites}
    ids = sorted({name, tag, f"{tag} (shared)", *merged.values()})  # Ids, not a message.
    models = [
        key_of(own)
        for own in stored_models(transaction)
        if own == name or known.model(own) == known.model(name)
    ]
    columns = "RETURN n.site AS site, n.id AS id, n.study_key AS study"
    for label in ("Element", "Barrier"):
        for match, called, values in (
            (f"(n:{label}) WHERE n.id IN $keys AND n.key IS NOT NULL", "n.id", ids),
            (f"(n:{label})-[:OF_MODEL]->(m:EquipmentModel) WHERE m.key IN $keys", "''", models),
            (f"(m:CommonMode)-[:AFFECTS]->(n:{label}) WHERE m.id IN $keys", "m.id", ids),
        ):
            cypher = f"MATCH {match} {columns}, {called} AS called"
            for row in transaction.query(cypher, keys=values) if values else ():
                is_meant = row["called"] not in merged.values() or row["called"] in (
                    name,
                    tag,
                    merged.get(row["site"]),
                )
                if site in (None, row["site"]) and is_meant:
                    mode = (row["site"], ids_of(row["study"])[1], row["called"])
                    own = (
                        named.modes.setdefault(mode, set()) if called == "m.id" else named.equipment
                    )
                    own.add((row["site"], row["id"]))
    if not named.affected and _is_listed(transaction, tag, site):
        return named
    if not named.affected:
        cypher = "MATCH (n:Reliance) WHERE $site = '' OR n.site = $site RETURN DISTINCT n.id AS id LIMIT 1999"
        others = {row["id"] for row in transaction.query(cypher, site=site or "")}
        if name not in others:  # A common mode may affect nothing.
            raise KbError(_unknown(name, site, nearest(name, others, t("`ask search` finds ids"))))
    return named


def _is_listed(transaction: Transaction, name: str, site: str | None) -> bool:
    cypher = "MATCH (n:SiteEquipment) WHERE n.id = $name RETURN n.site AS site"
    return any(site in (None, row["site"]) for row in transaction.query(cypher, name=name))


def _unknown(name: str, site: str | None, cure: str) -> str:
    if site:
        return t(
            "no barrier, element, model or common mode on {site} is called {id!r}; {cure}",
            site=site,
            id=name,
            cure=cure,
        )
    return t(
        "no barrier, element, model or common mode is called {id!r}; {cure}", id=name, cure=cure
    )


def barriers_using(
    transaction: Transaction, equipment: Collection[Equipment]
) -> dict[str, set[Equipment]]:
    """The key of each barrier that is, or is built from, some of the equipment."""
    query, names = transaction.query, sorted({name for _, name in equipment})
    owners: dict[str, dict[str, set[Equipment]]] = {"Element": {}, "Block": {}, "Barrier": {}}
    for label in ("Element", "Barrier") if names else ():
        cypher = (
            f"MATCH (n:{label}) WHERE n.id IN $keys RETURN n.key AS key, n.site AS site, n.id AS id"
        )
        for row in query(cypher, keys=names):
            if (row["site"], row["id"]) in equipment:
                owners[label][row["key"]] = {(row["site"], row["id"])}
    if elements := owners["Element"]:
        for start, name in BUILT_ON:
            cypher = (
                f"MATCH (a:{start})-[:{name}]->(b:Element) WHERE b.key IN $keys "
                "RETURN a.key AS a, b.key AS b"
            )
            for row in query(cypher, keys=sorted(elements)):
                owners["Barrier"].setdefault(barrier_of(row["a"]), set()).update(elements[row["b"]])
    return owners["Barrier"]


def barrier_of(key: str) -> str:
    """A block's key starts with its barrier's."""
    return "/".join(key.split("/")[:3])
