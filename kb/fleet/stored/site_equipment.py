"""A site's one node for each piece of equipment, and what its studies record of it."""

import datetime
from collections.abc import Collection, Iterable

from ...engine.model.site_state import IN_SERVICE, EquipmentId, Record, Records, tallies_for
from ...schema import RexSource
from ...schema.properties import Row
from ...store.base import Transaction
from ...store.mapping.keys import ids_of, key_of
from .pooled_experience import source_of

#: For each label that stands for equipment: the properties that a record is made from.
STATE = {"Element": ("model",), "Barrier": ("model", "status", "tested", "last_test")}


def read_records(transaction: Transaction, wanted: Iterable[tuple[str, EquipmentId]]) -> Records:
    """`wanted` pairs a study's id with a thing. What no other study has is left out."""
    askers: dict[str, set[str]] = {}
    for study, (site, name) in wanted:
        askers.setdefault(key_of(site, name), set()).add(key_of(site, study))
    rows = _standing_for(transaction, askers)
    for row in rows:
        askers[row["thing"]].add(row["study_key"])
    return _records(transaction, [row for row in rows if len(askers[row["thing"]]) > 1])


def studies_told_by(transaction: Transaction, keys: Collection[str]) -> set[str]:
    """The other studies whose equipment has a state or a record from one of these."""
    wanted = []
    for label in STATE if keys else ():
        cypher = f"MATCH (n:{label}) WHERE n.study_key IN $keys RETURN n.key AS key"
        found = (ids_of(row["key"]) for row in transaction.query(cypher, keys=sorted(keys)))
        wanted += [(ids[1], (ids[0], ids[-1])) for ids in found]
    told = set()
    for (site, _), records in read_records(transaction, wanted).items():
        news = {own._replace(study="") for own in records if key_of(site, own.study) in keys}
        told |= {key_of(site, own.study) for own in records if any(n.adds_to(own) for n in news)}
    return told.difference(keys)


def _standing_for(transaction: Transaction, things: Collection[str]) -> list[Row]:
    rows = []
    for label, names in STATE.items() if things else ():
        columns = ", ".join(f"n.{name} AS {name}" for name in ("key", "study_key", *names))
        rows += transaction.query(
            f"MATCH (n:{label})-[:STANDS_FOR]->(e:SiteEquipment) WHERE e.key IN $keys "
            f"RETURN e.key AS thing, {columns}",
            keys=sorted(things),
        )
    return [row for row in rows if row["study_key"]]


def _records(transaction: Transaction, rows: list[Row]) -> Records:
    sources = _sources(transaction, {row["study_key"] for row in rows})
    cited: dict[str, list[str]] = {}
    for label in STATE if sources else ():
        for row in transaction.query(
            f"MATCH (n:{label})-[:ESTIMATED_FROM]->(s:RexSource) WHERE n.study_key IN $keys "
            "RETURN n.key AS key, s.id AS id",
            keys=sorted(sources),
        ):
            cited.setdefault(row["key"], []).append(row["id"])
    found: dict[EquipmentId, list[Record]] = {}
    for row in sorted(rows, key=lambda row: ids_of(row["study_key"])):
        (site, name), study = ids_of(row["thing"]), row["study_key"]
        record = Record(
            ids_of(study)[1],
            row.get("status") or IN_SERVICE,
            row.get("tested") is not False,
            _date(row.get("last_test")),
            row["model"],
            tallies_for(cited.get(row["key"], ()), row["model"], sources.get(study, ()), site),
        )
        found.setdefault((site, name), []).append(record)
    return {thing: tuple(own) for thing, own in found.items()}


def _sources(transaction: Transaction, keys: set[str]) -> dict[str, list[RexSource]]:
    owners: dict[str, list[str]] = {}
    for name in ("DEFINES", "SHARES") if keys else ():
        for row in transaction.query(
            f"MATCH (a:Study)-[:{name}]->(n:RexSource) WHERE a.key IN $keys "
            "RETURN a.key AS study, n.key AS key",
            keys=sorted(keys),
        ):
            owners.setdefault(row["key"], []).append(row["study"])
    found: dict[str, list[RexSource]] = {}
    match = "MATCH (n:RexSource) WHERE n.key IN $keys"
    for row in transaction.nodes(match, keys=sorted(owners)) if owners else ():
        source = source_of(row)
        for study in owners[row["key"]]:
            found.setdefault(study, []).append(source)
    return found


def _date(stored: object) -> datetime.date | None:
    """A date that an edit has spoilt counts as no test."""
    try:
        return datetime.date.fromisoformat(str(stored))
    except ValueError:
        return None
