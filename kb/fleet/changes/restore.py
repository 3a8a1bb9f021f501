"""Filling a store from a backup."""

import json
import zipfile
import zlib
from collections.abc import Iterator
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
from ...text.errors import InputError, KbError, reason_of
from ...text.files import refusal, unreadable
from ...text.messages import t
from ..stored.backup_format import FORMAT, Contents
from ..stored.snapshots import RECORD
from ..stored.studies import BOWTIES_A_BATCH
from .load import Progress, write_batch
from .log_import import records_graph
from .prepared_study import Prepared

_MAX_MEMBER_BYTES = 500 * 2**20


class _Backup:
    """A backup, all of which is checked before a store is touched."""

    def __init__(self, path: Path) -> None:
        self._path = path
        try:
            self._archive = zipfile.ZipFile(path)
            manifest = self._get("manifest")
            if manifest["format"] != FORMAT:
                raise refusal(
                    path,
                    t("has backup format {found}; upgrade bowtie-kb", found=manifest["format"]),
                )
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
            raise unreadable(path, error) from None
        except (
            zipfile.BadZipFile,
            zlib.error,
            LookupError,
            TypeError,
            ValueError,
            ValidationError,
        ):
            raise refusal(path, t("is not a whole bowtie-kb backup; use another copy")) from None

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
            raise KbError(
                t("{store} is not empty; name a new store, or pass --replace", store=store.name)
            )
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
                raise KbError(
                    t(
                        "the backup contradicts itself: {problem}",
                        problem=reason_of(InputError(problems[:1])),
                    )
                )

        return step

    yield insert(records_graph(backup.records, set()))
    batch, size = [], 0
    for done, number in enumerate(backup.order, 1):
        study, record = backup.study(number)
        batch.append(Prepared.of(study, t("a backup"), Facts(), record))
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
