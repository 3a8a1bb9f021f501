"""The experience that the fleet pools, as facts for an evaluation, and the studies that use it."""

from collections.abc import Iterable

from ...engine.experience.pools import Subject, Tally
from ...engine.model.fleet_facts import Facts
from ...schema import RexSource
from ...schema.mistakes import valid_source
from ...schema.properties import Row, from_properties
from ...store.base import EmptyStoreError, Store, Transaction
from ...store.mapping.keys import key_of
from ...text.messages import t


def subject_of(record: Row) -> Subject:
    """A row of a log goes to its model where it has one."""
    for kind in ("model", "source"):
        if record.get(kind):
            return Subject(kind, record[kind])
    return Subject("equipment", record["equipment"], record["site"])


def source_of(row: Row) -> RexSource:
    return valid_source(
        from_properties(RexSource, row), t("the stored REX source {id}", id=row["key"])
    )


def read_facts(transaction: Transaction) -> Facts:
    """The counts alone. `surroundings.facts_for` adds what other studies bring."""
    tallies: dict[Subject, list[Tally]] = {}
    sums: dict[tuple[Subject, str, int, str], list[Row]] = {}
    for row in transaction.query(
        "MATCH (r:RexRecord) RETURN r.model AS model, r.source AS source, r.site AS site, "
        "r.equipment AS equipment, r.year AS year, r.unit AS unit, sum(r.failures) AS failures, "
        "sum(r.exposure) AS exposure"
    ):
        subjects = [subject_of(row)]
        if row["equipment"] and subjects[0].kind != "equipment":
            subjects.append(Subject("item", row["equipment"], row["site"]))
        for subject in subjects:
            sums.setdefault((subject, row["site"], row["year"], row["unit"]), []).append(row)
    for (subject, site, year, _), rows in sorted(sums.items(), key=lambda item: item[0]):
        failures = sum(int(row["failures"]) for row in rows)
        # Rounded, because the two engines add in different orders.
        exposure = float(f"{sum(row['exposure'] for row in rows):.12g}")
        tallies.setdefault(subject, []).append(
            Tally(failures, exposure, rows[0]["unit"], site, year)
        )
    rows = transaction.nodes("MATCH (n:RexSource) WHERE n.scope = 'fleet' AND n.model IS NOT NULL")
    for source in sorted(map(source_of, rows), key=lambda source: source.id):
        own = tallies.setdefault(Subject("model", source.model or ""), [])
        own += [Tally.of(source), *tallies.pop(Subject("source", source.id), ())]
    return Facts({subject: tuple(own) for subject, own in tallies.items()})


def current_facts(store: Store) -> Facts:
    try:
        return store.read(read_facts)
    except EmptyStoreError:
        return Facts()


def studies_resting_on(transaction: Transaction, subjects: Iterable[Subject]) -> set[str]:
    ids: dict[str, list[str]] = {"model": [], "source": []}
    equipment = set()
    for subject in subjects:
        if subject.kind in ("equipment", "item"):
            equipment.add((subject.site, subject.id))
        else:
            ids[subject.kind].append(key_of(subject.id))
    keys: set[str] = set()
    for kind, match in (
        ("model", "(n)-[:OF_MODEL]->(x:EquipmentModel)"),
        ("model", "(n:Study)-[:SHARES]->(:RexSource)-[:OF_MODEL]->(x:EquipmentModel)"),
        ("source", "(n:Study)-[:SHARES]->(x:RexSource)"),
    ):
        if ids[kind]:
            cypher = f"MATCH {match} WHERE x.key IN $keys RETURN DISTINCT n.study_key AS key"
            keys.update(
                row["key"] for row in transaction.query(cypher, keys=ids[kind]) if row["key"]
            )
    for label in ("Element", "Barrier") if equipment else ():
        rows = transaction.query(
            f"MATCH (n:{label}) WHERE n.id IN $keys RETURN n.study_key AS key, n.site AS site, n.id AS id",
            keys=sorted({name for _, name in equipment}),
        )
        keys.update(row["key"] for row in rows if (row["site"], row["id"]) in equipment)
    return keys
