"""Finding stored studies, and reading them from their nodes."""

import functools
from collections.abc import Iterator
from typing import Any

from ...schema import Study
from ...schema.properties import Row
from ...store.base import EmptyStoreError, Store, Transaction
from ...store.mapping.graph_to_study import StoredStudies, fetch
from ...text.errors import KbError
from ...text.messages import t
from ...text.suggestions import nearest
from .outcomes import Standing

#: How many bow-ties are read or written at a time, which bounds the memory that a fleet takes.
BOWTIES_A_BATCH = 1000


def select(transaction: Transaction, site: str | None, study: str | None = None) -> list[str]:
    """The keys of the studies that match. A name that matches nothing is an error."""
    rows = transaction.query(
        "MATCH (s:Study) WHERE s.study_key IS NOT NULL "
        "RETURN s.key AS key, s.site AS site, s.id AS study"
    )
    for column, name in (("site", site), ("study", study)):
        if name is not None:
            known = sorted({row[column] for row in rows})
            rows = [row for row in rows if row[column] == name]
            if not rows:
                raise KbError(_not_stored(column, name, known))
    return [row["key"] for row in sorted(rows, key=lambda row: (row["site"], row["study"]))]


def _not_stored(column: str, name: str, known: list[str]) -> str:
    listed = ", ".join(known[:20]) + (", ..." if len(known) > 20 else "")
    cure = nearest(
        name, known, t("the store has: {ids}", ids=listed) if known else t("the store has: none")
    )
    if column == "site":
        return t("no site {id!r} is stored; {cure}", id=name, cure=cure)
    return t("no study {id!r} is stored; {cure}", id=name, cure=cure)


def version(store: Store) -> str | None:
    cypher = (
        "MATCH (s:Store {key: 'store'}), (n:Study) WHERE n.study_key IS NOT NULL "
        "RETURN s.uid AS uid, s.revision AS revision LIMIT 1"
    )
    try:
        rows = store.read(lambda transaction: transaction.query(cypher))
    except EmptyStoreError:
        return None
    return "{uid}/{revision}".format(**rows[0]) if rows else None


def batches(
    transaction: Transaction, keys: list[str], bowties: int | None = None
) -> list[list[str]]:
    sizes = by_key(
        transaction,
        "MATCH (b:Bowtie) WHERE b.study_key IN $keys RETURN b.study_key AS key, count(*) AS value",
        keys,
    )
    found: list[list[str]] = []
    size = most = bowties or BOWTIES_A_BATCH
    for key in keys:
        if size >= most:
            found.append([])
            size = 0
        found[-1].append(key)
        size += sizes.get(key, 1)
    return found


def by_key(transaction: Transaction, cypher: str, keys: list[str]) -> dict[str, Any]:
    """A query's `value` column by its `key` column."""
    return (
        {row["key"]: row["value"] for row in transaction.query(cypher, keys=keys)} if keys else {}
    )


def results_digests(transaction: Transaction, keys: list[str]) -> dict[str, str]:
    cypher = (
        "MATCH (e:Evaluation) WHERE e.key IN $keys RETURN e.key AS key, e.results_digest AS value"
    )
    return by_key(transaction, cypher, keys)


def stored_outcomes(transaction: Transaction, keys: list[str]) -> list[Row]:
    return transaction.nodes("MATCH (n:Result) WHERE n.study_key IN $keys AND n.outcome", keys=keys)


def outcomes_by_study(transaction: Transaction, keys: list[str]) -> dict[str, list[Row]]:
    """Where each stored outcome stands, in the form that revisions and backups keep."""
    outcomes: dict[str, list[Row]] = {key: [] for key in keys}
    names = ("bowtie", "event", *Standing.__annotations__)
    for row in sorted(stored_outcomes(transaction, keys), key=lambda row: row["key"]):
        outcomes[row["study_key"]].append({name: row[name] for name in names if name in row})
    return outcomes


def read_studies(transaction: Transaction, keys: list[str]) -> list[Study]:
    stored = StoredStudies(fetch(transaction, keys))
    return [stored.study(key) for key in keys if key in stored.headings]


def stored_studies(store: Store, site: str | None, study: str | None) -> Iterator[Study]:
    """Each study is read whole, under one lock; the store is left free between batches."""
    for keys in store.read(lambda tx: batches(tx, select(tx, site, study))):
        yield from store.read(functools.partial(read_studies, keys=keys))
