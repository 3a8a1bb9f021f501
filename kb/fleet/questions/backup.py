"""Writing a backup."""

import json
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ...extension.registry import registry
from ...schema.properties import Row
from ...store.base import Transaction
from ...store.mapping.graph_to_study import StoredStudies, fetch
from ...text.files import whole_file
from ..stored.backup_format import FORMAT, KINDS, PLAIN_LABELS, Contents, declared, member
from ..stored.migrations import migration_rows, study_rows
from ..stored.registers import read_registers, register_rows
from ..stored.snapshots import RECORD
from ..stored.studies import batches, outcomes_by_study, select


def back_up(transaction: Transaction, path: Path) -> Contents:
    counts = dict.fromkeys(KINDS, 0)
    with whole_file(path) as file, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:

        def put(name: str, data: Any) -> None:
            archive.writestr(f"{name}.json", json.dumps(data, ensure_ascii=False))

        for kind, read in (
            ("studies", _studies),
            ("revisions", _revisions),
            ("migrations", _migrations),
            ("registers", _registers),
            ("nodes", _nodes),
        ):
            for data in read(transaction):
                counts[kind] += 1
                put(member(kind, counts[kind]), data)
        records = transaction.nodes("MATCH (n:RexRecord) WHERE n.key IS NOT NULL")
        put("records", [declared("RexRecord", row) for row in records])
        counts["records"] = len(records)
        about = {"product": "bowtie-kb", "format": FORMAT, "software": registry().software}
        put("manifest", about | {"members": counts})
    return Contents(counts["studies"], counts["revisions"], counts["records"])


def _studies(transaction: Transaction) -> Iterator[Row]:
    for keys in batches(transaction, select(transaction, None)):
        stored = StoredStudies(fetch(transaction, keys))
        for key, outcomes in outcomes_by_study(transaction, keys).items():
            record = {name: value for name, value in stored.headings[key].items() if name in RECORD}
            yield record | {"study": stored.study(key).to_data(), "outcomes": outcomes}


def _revisions(transaction: Transaction) -> Iterator[Row]:
    cypher = "MATCH (n:Revision) WHERE n.study_key IS NOT NULL RETURN DISTINCT n.study_key AS key"
    for key in sorted(row["key"] for row in transaction.query(cypher)):
        for row in transaction.nodes("MATCH (n:Revision) WHERE n.study_key = $key", key=key):
            yield declared("Revision", row)


def _migrations(transaction: Transaction) -> Iterator[Row]:
    for row in migration_rows(transaction):
        studies = [declared("MigratedStudy", own) for own in study_rows(transaction, row["key"])]
        yield {
            "migration": declared("StoreMigration", row) | {"temporary": False},
            "studies": studies,
        }


def _registers(transaction: Transaction) -> Iterator[Row]:
    for row in register_rows(transaction):
        (own,) = read_registers(transaction, [row])
        yield {
            "register": declared("Register", row),
            "entries": [one.to_json() for one in own.entries],
        }


def _nodes(transaction: Transaction) -> Iterator[Row]:
    for label in PLAIN_LABELS:
        rows = transaction.nodes(f"MATCH (n:{label}) WHERE n.key IS NOT NULL")
        for row in sorted(rows, key=lambda own: own["key"]):
            yield {label: declared(label, row)}
