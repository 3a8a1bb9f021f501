"""Filling a store from a backup of any format."""

import json
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from ...engine.model.fleet_facts import Facts
from ...extension.contracts.loader import Document
from ...files.study_files import validated
from ...hardware.entries import Entry, Register
from ...schema import RexRecord, Study
from ...schema.properties import Row, from_properties
from ...store.base import EmptyStoreError, Graph, Step, Store, Transaction
from ...store.mapping.keys import ids_of, study_key
from ...text.errors import InputError, KbError, reason_of
from ...text.files import refusal, unreadable
from ...text.messages import t
from ..stored.backup_format import FORMAT, KINDS, PLAIN_LABELS, Contents, declared, member
from ..stored.knowledge import read_knowledge
from ..stored.migrations import left_out, migration_of, migration_rows, record_late
from ..stored.outcomes import Move, exact_moves
from ..stored.snapshots import RECORD
from ..stored.studies import BOWTIES_A_BATCH, batches, outcomes_by_study
from .batch_writing import write_batch
from .load import Progress
from .log_import import records_graph
from .prepared_study import Prepared
from .register_load import insert_registers

_MAX_MEMBER_BYTES = 500 * 2**20
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    AttributeError,
    LookupError,
    TypeError,
    ValueError,
    ValidationError,
)


@dataclass
class Restored(Contents):
    #: That of the backup.
    format: int = FORMAT
    #: Each outcome whose value, class or cell is not what the backup recorded.
    moved: list[Move] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def to_json(self) -> dict[str, Any]:
        moved = [move.to_json() for move in self.moved]
        return super().to_json() | {"format": self.format, "moved": moved, "notes": self.notes}


class _Backup:
    """A backup, all of which is checked before a store is touched."""

    def __init__(self, path: Path) -> None:
        self._path = path
        #: What each study's outcomes were, by its key.
        self.outcomes: dict[str, list[Row]] = {}
        try:
            self._archive = zipfile.ZipFile(path)
            self._read_manifest()
            self.records: list[Row] = [self._row("RexRecord", row) for row in self._get("records")]
            for row in self.records:
                RexRecord.model_validate(from_properties(RexRecord, row))
            # In the order of their loading, so that the latest name of a site wins again.
            self.order = sorted(
                self.numbers("studies"), key=lambda n: self.study(n)[1].get("loaded_at", "")
            )
            for number in self.numbers("revisions"):
                self.revision(number)
            self.migrations = list(map(self._migration, self.numbers("migrations")))
            self.registers = list(map(self._register, self.numbers("registers")))
            self.nodes = Graph()
            for number in self.numbers("nodes"):
                ((label, row),) = self._get(member("nodes", number)).items()
                self.nodes.nodes[PLAIN_LABELS[PLAIN_LABELS.index(label)]].append(
                    self._row(label, row)
                )
        except OSError as error:
            raise unreadable(path, error) from None
        except _DAMAGE:
            raise refusal(path, t("is not a whole bowtie-kb backup; use another copy")) from None

    def _read_manifest(self) -> None:
        manifest = self._get("manifest")
        self.format: int = manifest["format"]
        if self.format not in range(1, FORMAT + 1):
            raise refusal(
                self._path, t("has backup format {found}; upgrade bowtie-kb", found=self.format)
            )
        if self.format == 1:
            manifest["members"] = {kind: manifest[kind] for kind in Contents().to_json()}
        self.counts: dict[str, int] = dict.fromkeys(KINDS, 0) | manifest["members"]
        for kind, count in self.counts.items():
            if count and kind not in KINDS:
                text = t(
                    "holds {kind!r}, which this release would lose; upgrade bowtie-kb", kind=kind
                )
                raise refusal(self._path, text)

    def _get(self, name: str) -> Any:
        if self._archive.getinfo(f"{name}.json").file_size > _MAX_MEMBER_BYTES:
            raise ValueError(name)
        return json.loads(self._archive.read(f"{name}.json"))

    def _row(self, label: str, row: Row) -> Row:
        """Format 1 took in the properties that users had added on Neo4j."""
        ours = declared(label, row)
        if "key" not in row or (ours != row and self.format > 1):
            raise ValueError(label)
        return ours

    def _migration(self, number: int) -> Graph:
        data, graph = self._get(member("migrations", number)), Graph()
        graph.nodes["StoreMigration"] = [self._row("StoreMigration", data["migration"])]
        graph.nodes["MigratedStudy"] = [self._row("MigratedStudy", row) for row in data["studies"]]
        migration_of(data["migration"], data["studies"])
        return graph

    def _register(self, number: int) -> tuple[Register, Row]:
        data = self._get(member("registers", number))
        row = self._row("Register", data["register"])
        return Register(row["site"], row["id"], tuple(map(Entry.of, data["entries"]))), row

    def numbers(self, kind: str) -> range:
        return range(1, self.counts[kind] + 1)

    def study(self, number: int) -> tuple[Study, Row]:
        data = self._get(name := member("studies", number))
        study = validated(Document(data["study"]), f"{self._path}, {name}.json")
        if self.format > 1:
            self.outcomes[study_key(study)] = [dict(row) for row in data["outcomes"]]
        return study, {key: data[key] for key in RECORD if key in data}

    def revision(self, number: int) -> Row:
        return self._row("Revision", self._get(member("revisions", number)))

    def close(self) -> None:
        self._archive.close()


def _holds_anything(transaction: Transaction) -> bool:
    queries = (
        f"MATCH (n:{label}) WHERE n.key IS NOT NULL RETURN n.key LIMIT 1"
        for label in ("Study", "Revision", "RexRecord", "Register", "RegisterRevision", "Decision")
    )
    return any(map(transaction.query, queries))


def restore(store: Store, path: Path, replace: bool, progress: Progress | None) -> Restored:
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
    counts = backup.counts
    restored = Restored(counts["studies"], counts["revisions"], counts["records"], backup.format)
    if backup.format == 1:
        restored.notes.append(
            t(
                "the backup was converted from format 1, which holds no results: the studies were "
                "evaluated again, but there is nothing to compare them with"
            )
        )
    else:
        restored.moved = store.read(lambda transaction: _moves(transaction, backup.outcomes))
    return restored


def _moves(transaction: Transaction, recorded: dict[str, list[Row]]) -> list[Move]:
    moved = []
    for keys in batches(transaction, sorted(recorded)):
        for key, outcomes in outcomes_by_study(transaction, keys).items():
            site, study = ids_of(key)
            moved += exact_moves(site, study, recorded[key], outcomes)
    return moved


def _steps(backup: _Backup, progress: Progress | None) -> Iterator[Step[None]]:
    def insert(graph: Graph) -> Step[None]:
        return lambda transaction: transaction.insert(graph)

    def put(studies: list[Prepared]) -> Step[None]:
        def step(transaction: Transaction) -> None:
            if problems := write_batch(transaction, studies, update_shared=False).problems:
                problem = reason_of(InputError(problems[:1]))
                raise KbError(t("the backup contradicts itself: {problem}", problem=problem))

        return step

    def put_migrations(transaction: Transaction) -> None:
        """A store with no study left may still have its own records, and these among them."""
        stored = {row["key"] for row in migration_rows(transaction)}
        for graph in backup.migrations:
            if graph.nodes["StoreMigration"][0]["key"] not in stored:
                transaction.insert(graph)
        for row in left_out(transaction, sorted(backup.outcomes)):  # All are evaluated by now.
            now = outcomes_by_study(transaction, [key := row["study_key"]])[key]
            record_late(transaction, row, backup.outcomes[key], now)

    def put_registers(transaction: Transaction) -> None:
        for label in (
            "TagScheme",
            "AuditedFile",
        ):  # A store that is otherwise empty may have these.
            transaction.delete(f"MATCH (n:{label}) WHERE n.key IS NOT NULL")
        transaction.insert(backup.nodes)
        insert_registers(transaction, backup.registers, read_knowledge(transaction, ()))

    if backup.registers or len(backup.nodes):
        yield put_registers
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
    revisions = backup.numbers("revisions")
    for first in range(0, len(revisions), 200):
        graph = Graph()
        graph.nodes["Revision"] = list(map(backup.revision, revisions[first : first + 200]))
        yield insert(graph)
    yield put_migrations
