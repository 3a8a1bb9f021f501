"""A backup: a zip file of JSON that no engine's version can make unreadable.

It holds what users put in: studies, earlier revisions and log rows. Results are worked out again.
"""

import json
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from ...engine.model.fleet_facts import Facts
from ...extension.contracts.loader import Document
from ...files.study_files import validated
from ...schema import RexRecord, Study
from ...schema.graph import NODES
from ...schema.properties import Row, from_properties
from ...store.base import EmptyStoreError, Graph, Step, Store, Transaction
from ...store.mapping.graph_to_study import StoredStudies, fetch
from ...text.errors import KbError
from ...text.files import refusal, whole_file
from ..stored.snapshots import RECORD
from ..stored.studies import BOWTIES_A_BATCH, batches, select
from .load import Progress, write_batch
from .log_import import records_graph
from .prepared_study import Prepared

FORMAT = 1
_MAX_MEMBER_BYTES = 500 * 2**20


@dataclass
class Contents:
    studies: int = 0
    revisions: int = 0
    records: int = 0

    def to_json(self) -> dict[str, Any]:
        return asdict(self)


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


class _Backup:
    """A backup, all of which is checked before a store is touched."""

    def __init__(self, path: Path) -> None:
        self._path = path
        try:
            self._archive = zipfile.ZipFile(path)
            manifest = self._get("manifest")
            if manifest["format"] != FORMAT:
                raise refusal(path, f"has backup format {manifest['format']}; upgrade bowtie-kb")
            self.contents = Contents(
                manifest["studies"], manifest["revisions"], manifest["records"]
            )
            self.records: list[Row] = [_row("RexRecord", row) for row in self._get("records")]
            for row in self.records:
                RexRecord.model_validate(from_properties(RexRecord, row))
            numbers = range(1, self.contents.studies + 1)
            # In the order of their loading, so that the latest name of a site wins again.
            self.order = sorted(numbers, key=lambda n: self.study(n)[1].get("loaded_at", ""))
            for number in range(1, self.contents.revisions + 1):
                self.revision(number)
        except OSError as error:
            raise refusal(path, f"cannot be read ({error.strerror}); check the path") from None
        except (
            zipfile.BadZipFile,
            zlib.error,
            LookupError,
            TypeError,
            ValueError,
            ValidationError,
        ):
            raise refusal(path, "is not a whole bowtie-kb backup; use another copy") from None

    def _get(self, name: str) -> Any:
        if self._archive.getinfo(f"{name}.json").file_size > _MAX_MEMBER_BYTES:
            raise ValueError(name)
        return json.loads(self._archive.read(f"{name}.json"))

    def study(self, number: int) -> tuple[Study, Row]:
        data = self._get(name := f"studies/{number:06}")
        record = {key: data[key] for key in RECORD if key in data}
        return validated(Document(data["study"]), f"{self._path}, {name}.json"), record

    def revision(self, number: int) -> Row:
        return _row("Revision", self._get(f"revisions/{number:06}"))

    def close(self) -> None:
        self._archive.close()


def _row(label: str, row: Row) -> Row:
    if "key" not in row or not row.keys() <= NODES[label].properties.keys():
        raise ValueError(label)
    return row


def _holds_anything(transaction: Transaction) -> bool:
    queries = (
        f"MATCH (n:{label}) WHERE n.key IS NOT NULL RETURN n.key LIMIT 1"
        for label in ("Study", "Revision", "RexRecord")
    )
    return any(map(transaction.query, queries))


def restore(store: Store, path: Path, replace: bool, progress: Progress | None) -> Contents:
    try:
        if not replace and store.read(_holds_anything):
            raise KbError(f"{store.name} is not empty; name a new store, or pass --replace")
    except EmptyStoreError:
        pass
    backup = _Backup(path)
    try:
        store.write(_steps(backup, progress), afresh=replace)
    finally:
        backup.close()
    return backup.contents


def _steps(backup: _Backup, progress: Progress | None) -> Iterator[Step[None]]:
    def insert(graph: Graph) -> Step[None]:
        return lambda transaction: transaction.insert(graph)

    def put(studies: list[Prepared]) -> Step[None]:
        def step(transaction: Transaction) -> None:
            if problems := write_batch(transaction, studies, update_shared=False).problems:
                raise KbError(f"the backup contradicts itself: {problems[0]}")

        return step

    yield insert(records_graph(backup.records, set()))
    batch, size = [], 0
    for done, number in enumerate(backup.order, 1):
        study, record = backup.study(number)
        batch.append(Prepared.of(study, "a backup", Facts(), record))
        size += len(study.bowties)
        if progress:
            progress(done, len(backup.order))
        if size >= BOWTIES_A_BATCH or done == len(backup.order):
            yield put(batch)
            batch, size = [], 0
    for first in range(1, backup.contents.revisions + 1, 200):
        graph, last = Graph(), min(first + 199, backup.contents.revisions)
        graph.nodes["Revision"] = [backup.revision(number) for number in range(first, last + 1)]
        yield insert(graph)
