"""Writing a backup."""

import json
import zipfile
from pathlib import Path
from typing import Any

from ...store.base import Transaction
from ...store.mapping.graph_to_study import StoredStudies, fetch
from ...text.files import whole_file
from ..stored.backup_format import FORMAT, Contents
from ..stored.snapshots import RECORD
from ..stored.studies import batches, select


def back_up(transaction: Transaction, path: Path) -> Contents:
    contents = Contents()
    with whole_file(path) as file, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:

        def put(name: str, data: Any) -> None:
            archive.writestr(f"{name}.json", json.dumps(data, ensure_ascii=False))

        for keys in batches(transaction, select(transaction, None)):
            stored = StoredStudies(fetch(transaction, keys))
            for key in keys:
                contents.studies += 1
                record = {
                    name: value for name, value in stored.headings[key].items() if name in RECORD
                }
                put(
                    f"studies/{contents.studies:06}",
                    record | {"study": stored.study(key).to_data()},
                )
        cypher = (
            "MATCH (n:Revision) WHERE n.study_key IS NOT NULL RETURN DISTINCT n.study_key AS key"
        )
        for key in sorted(row["key"] for row in transaction.query(cypher)):
            for row in transaction.nodes("MATCH (n:Revision) WHERE n.study_key = $key", key=key):
                contents.revisions += 1
                put(f"revisions/{contents.revisions:06}", row)
        put("records", records := transaction.nodes("MATCH (n:RexRecord)"))
        contents.records = len(records)
        put("manifest", {"product": "bowtie-kb", "format": FORMAT, **contents.to_json()})
    return contents
