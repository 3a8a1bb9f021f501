"""Loading all that a company's folder holds, and only what has changed since it last was."""

import dataclasses
import os
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from ...extension.contracts.loader import MATRIX_ENDING, ReadOptions
from ...extension.contracts.log import Log
from ...files.company_folder import files_of
from ...files.log_files import entries_of
from ...files.site_files import Held, scheme_among
from ...hardware.knowledge import Knowledge
from ...process.workers import in_workers
from ...store.base import EmptyStoreError, Graph, Step, Store, Transaction
from ...store.mapping.keys import ids_of, key_of, study_key
from ...text.errors import InputError
from ...text.messages import t
from ..stored.audited_files import AuditedFile, audited_files
from ..stored.knowledge import read_knowledge, read_scheme
from ..stored.registers import register_rows
from ..stored.remembered import remembered
from ..stored.studies import select
from .batch_writing import LoadReport
from .folder_reading import Task, common_digest, digest_of, read_task, size_of, tasks_of
from .load import BYTES_FOR_WORKERS, Loading, Progress, load_held
from .log_import import import_log


def audit_folder(
    store: Store, folder: Path, options: ReadOptions, how: Loading, progress: Progress | None
) -> tuple[list[AuditedFile], Knowledge | None]:
    """What became of each file; and, if any was loaded, what the store then knew of their sites."""
    files, scheme = files_of(folder), scheme_among([folder])
    files = [
        own for own in files if not str(own.path.resolve()).startswith(os.path.realpath(store.name))
    ]
    matrices = [
        own.path for own in files if not own.site and own.name.lower().endswith(MATRIX_ENDING)
    ]
    shared = [own for own in matrices if not Path(str(own)[: -len(MATRIX_ENDING)]).exists()]
    options = options._replace(matrix=options.matrix or (shared[0] if len(shared) == 1 else None))
    try:
        earlier, intact = store.read(_earlier)
        stored = vars(store.read(read_scheme))
    except EmptyStoreError:
        earlier, intact, stored = {}, set(), {}
    found: dict[str, AuditedFile] = {}
    tasks, common = list[Task](), common_digest(options)
    for task in tasks_of(files, options._replace(remembered=remembered(store)), folder, found):
        name, digest = task.file.name, digest_of(common, task.source)
        if name in intact and earlier[name].digest == digest:
            found[name] = earlier[name]
        else:
            found[name] = AuditedFile(name, task.site, "unknown", digest=digest)
            tasks.append(task)
    sizes = [size_of(own.file.path) for own in tasks]
    workers = how.workers if sum(sizes) > BYTES_FOR_WORKERS else 1
    with in_workers(read_task, tasks, sizes, workers) as reads:
        read = dict(
            zip(
                (own.file.name for own in tasks), _counted(reads, len(tasks), progress), strict=True
            )
        )
    held = [
        own for name, own in read.items() if isinstance(own, Held) and _sorted_in(found[name], own)
    ]
    logs = {name: own for name, own in read.items() if isinstance(own, Log)}
    learnt: list[Knowledge] = []

    def then(report: LoadReport, known: Knowledge) -> list[Step[None]]:
        learnt.append(known)
        steps = [_log_step(found[name], own) for name, own in logs.items()]
        return [*steps, lambda own: _record(own, [found[name] for name in read], report)]

    if any(found[name].state == "loaded" for name in read) or (scheme and vars(scheme) != stored):
        load_held(store, held, how._replace(scheme=scheme), None, then)
    sites = {own.site for own in found.values()}
    gone = [
        dataclasses.replace(own, state="gone")
        for name, own in earlier.items()
        if name not in found
        and name in intact
        and own.site in sites
        and (own.studies or own.registers)
    ]
    for own in found.values():
        if own.state == "refused" and own.file in intact and earlier[own.file].kind != "unrelated":
            own.notes.append(t("what an earlier audit read from it is still stored"))
    return sorted([*found.values(), *gone], key=lambda own: own.file), next(iter(learnt), None)


def _counted(
    reads: Iterable[Held | Log], count: int, progress: Progress | None
) -> Iterator[Held | Log]:
    for done, own in enumerate(reads, 1):
        if progress:
            progress(done, count)
        yield own


def _earlier(transaction: Transaction) -> tuple[dict[str, AuditedFile], set[str]]:
    """The files that were audited, and those of them whose studies and registers are still stored."""
    files, site_of = audited_files(transaction), read_knowledge(transaction, ()).decided.site
    studies = set(select(transaction, None))
    registers = {row["key"] for row in register_rows(transaction)}
    return files, {
        name
        for name, own in files.items()
        if registers.issuperset(own.registers)
        and all(key_of(site_of(site), study) in studies for site, study in map(ids_of, own.studies))
    }


def _sorted_in(file: AuditedFile, held: Held) -> bool:
    """Says what it is. True if it is to be loaded."""
    if held.is_unrelated:
        file.kind, file.notes = "unrelated", [own.message for own in held.problems]
    elif held.problems:
        file.state, file.problems = "refused", list(held.problems)
    else:
        file.kind = "study" if held.studies else "register"
        file.studies = list(map(study_key, held.studies))
        file.registers = [key_of(own.site, own.id) for own in held.registers]
        if account := held.account:
            file.doubts, file.questions = (
                account.doubts,
                [own.told for own in account.questions if not own.answered],
            )
            file.notes = [
                *account.assumed,
                *(t("left unused: {what}", what=own) for own in account.unused),
            ]
    return file.kind in ("study", "register")


def _log_step(file: AuditedFile, log: Log) -> Step[None]:
    """A log that was changed corrects what it said before. Its mistakes are found before any write."""
    file.kind = "log"
    entries, problems = entries_of(log, file.file)

    def step(transaction: Transaction) -> None:
        try:
            report = import_log(transaction, entries, problems, "amend", keep_unknown=True)
            file.notes = [*log.notes, *report.notes]
        except InputError as error:
            file.state = "refused"
            file.problems = [dataclasses.replace(own, file=file.file) for own in error.problems]

    return step


def _record(transaction: Transaction, read: Sequence[AuditedFile], report: LoadReport) -> None:
    """One that is refused is not recorded, so that the next audit tries it again."""
    for own in read:
        if problems := [one for one in report.problems if one.file == own.file]:
            own.state, own.problems = "refused", problems
    if files := [own for own in read if own.state == "loaded"]:
        transaction.delete(
            "MATCH (n:AuditedFile) WHERE n.key IN $keys", keys=[own.file for own in files]
        )
        graph = Graph()
        graph.nodes["AuditedFile"] = [own.to_row() for own in files]
        transaction.insert(graph)
