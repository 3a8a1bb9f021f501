"""Loading studies: read, transform, then one idempotent write."""

import contextlib
import functools
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ...engine.model.fleet_facts import Facts
from ...extension.contracts.loader import ImportAccount
from ...files.study_files import Source, read_source
from ...process.workers import in_workers
from ...schema import Study
from ...store.base import EmptyStoreError, Store, Transaction
from ...store.mapping.graph_to_study import StoredStudies, fetch
from ...text.errors import InputError, KbError, Problem, reason_of
from ...text.messages import t
from ..stored.domino_links import lost_outcomes
from ..stored.outcomes import Effects, StudyId
from ..stored.pooled_experience import current_facts
from ..stored.studies import BOWTIES_A_BATCH
from .change import Change
from .domino_ties import looping
from .prepared_study import Prepared, inputs_digest
from .shared_nodes import Shared

#: Below this, starting other processes costs more than it saves.
_BYTES_FOR_WORKERS = 1_500_000
#: Called with how many sources are done, and how many there are.
Progress = Callable[[int, int], None]


@dataclass
class LoadReport(Effects):
    added: list[StudyId] = field(default_factory=list)
    replaced: list[StudyId] = field(default_factory=list)
    unchanged: list[StudyId] = field(default_factory=list)
    #: Why files or studies were refused. Each stops only itself.
    problems: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    #: For each file: what was read, assumed and left unused.
    imports: list[tuple[str, ImportAccount]] = field(default_factory=list)

    #: After a dry run: the studies that were read.
    studies: list[Study] = field(default_factory=list)

    def to_json(self) -> dict[str, Any]:
        return {
            "added": [name._asdict() for name in self.added],
            "replaced": [name._asdict() for name in self.replaced],
            "unchanged": [name._asdict() for name in self.unchanged],
            "errors": [problem.to_json() for problem in self.problems],
            "notes": self.notes,
            "imports": [{"file": file, **account.to_json()} for file, account in self.imports],
            **super().to_json(),
        }


class Loading(NamedTuple):
    update_shared: bool = False
    #: Say what would happen, and store nothing.
    dry_run: bool = False
    workers: int = 1
    #: What to record as the origin of studies that come from no file.
    origin: str | None = None


class _Read(NamedTuple):
    origin: str
    studies: Sequence[Prepared] = ()
    account: ImportAccount | None = None
    problems: Sequence[Problem] = ()
    whole: Sequence[Study] = ()


def _prepare(source: Source | Study, facts: Facts, named: str | None, keep: bool) -> _Read:
    origin = (
        named or f"{source.site.id}/{source.study.id}"
        if isinstance(source, Study)
        else str(source.path)
    )
    try:
        studies, account = ([source], None) if isinstance(source, Study) else read_source(source)
        prepared = [Prepared.of(study, origin, facts) for study in studies]
        return _Read(origin, prepared, account, whole=studies if keep else ())
    except InputError as error:
        return _Read(origin, problems=error.problems)
    except KbError as error:
        return _Read(origin, problems=[Problem(origin, reason_of(error))])


def _size(source: Source | Study) -> int:
    return source.path.stat().st_size if isinstance(source, Source) and source.path.is_file() else 0


def load(
    store: Store, sources: Sequence[Source | Study], how: Loading, progress: Progress | None = None
) -> LoadReport:
    report = LoadReport()
    prepare = functools.partial(
        _prepare, facts=current_facts(store), named=how.origin, keep=how.dry_run
    )
    sizes = list(map(_size, sources))
    with in_workers(
        prepare, sources, sizes, how.workers if sum(sizes) > _BYTES_FOR_WORKERS else 1
    ) as reads:
        batches = _batches(reads, len(sources), report, progress)
        if how.dry_run:
            parts = [_rehearse(store, batch, how.update_shared) for batch in batches]
        else:
            parts = store.write(
                functools.partial(write_batch, studies=b, update_shared=how.update_shared)
                for b in batches
            )
    for part in parts:
        for name, found in vars(part).items():
            getattr(report, name).extend(found)
    loaded = {*report.added, *report.replaced, *report.unchanged}
    report.reevaluated = sorted(set(report.reevaluated) - loaded)
    report.moved = [move for move in report.moved if (move.site, move.study) not in loaded]
    if loaded and not how.dry_run:
        lost = store.read(lost_outcomes)
        report.notes += [
            t("a cause follows {outcome}, which is not stored; see `check`", outcome=str(name))
            for name in lost
        ]
    return report


def _rehearse(store: Store, studies: list[Prepared], update_shared: bool) -> LoadReport:
    try:
        return store.read(lambda transaction: _sort(transaction, studies, update_shared)[0])
    except EmptyStoreError:
        return LoadReport(added=[study.id for study in studies])


def _batches(
    reads: Iterable[_Read],
    count: int,
    report: LoadReport,
    progress: Progress | None,
) -> Iterator[list[Prepared]]:
    origins: dict[str, str] = {}
    batch: dict[str, Prepared] = {}
    size = 0
    for done, read in enumerate(reads, 1):
        if read.account:
            report.imports.append((read.origin, read.account))
            report.notes += read.account.notes(read.origin)
        report.problems += read.problems
        report.studies += read.whole
        for study in read.studies:
            if study.key in origins:
                batch.pop(study.key, None)
                text = t(
                    "the study {study} is also in {file}; rename one, or load one",
                    study=str(study.id),
                    file=origins[study.key],
                )
                report.problems.append(Problem(study.origin, text))
            else:
                origins[study.key], batch[study.key] = study.origin, study
                size += len(study.inputs.own.nodes["Bowtie"])
        if progress:
            progress(done, count)
        if batch and (size >= BOWTIES_A_BATCH or done == count):
            yield list(batch.values())
            batch, size = {}, 0


def _sort(
    transaction: Transaction, studies: list[Prepared], update_shared: bool
) -> tuple[LoadReport, list[Prepared], Shared]:
    """What each study is to the store, and those that are not refused."""
    report, shared = LoadReport(), Shared(transaction, studies)
    # A refused study keeps its stored definitions, which may in turn conflict with the others.
    while conflicts := [*shared.conflicts(studies, update_shared), *looping(transaction, studies)]:
        report.problems += dict.fromkeys(problem for _, problem in conflicts)
        refused = {study.key for study, _ in conflicts}
        studies = [study for study in studies if study.key not in refused]
    stored = _stored_digests(transaction, studies)
    for study in studies:
        if stored.get(study.key) == study.results.inputs_digest:
            report.unchanged.append(study.id)
        else:
            (report.replaced if study.key in stored else report.added).append(study.id)
    return report, studies, shared


def write_batch(
    transaction: Transaction, studies: list[Prepared], update_shared: bool
) -> LoadReport:
    report, studies, shared = _sort(transaction, studies, update_shared)
    change, unchanged = Change(transaction), set(report.unchanged)
    for study in studies:
        if study.id in unchanged:
            change.offer(study.results)
    change.put([study for study in studies if study.id not in unchanged], shared)
    effects = change.finish()
    report.reevaluated, report.moved = effects.reevaluated, effects.moved
    return report


def _stored_digests(transaction: Transaction, studies: Iterable[Prepared]) -> dict[str, str | None]:
    """For each study that is stored: the digest of its nodes, if it could be unchanged.

    The recorded digest alone would not do, because the nodes may have been edited since.
    """
    incoming = {study.key: study.results.inputs_digest for study in studies}
    if not incoming:
        return {}
    rows = transaction.query(
        "MATCH (s:Study) WHERE s.key IN $keys OPTIONAL MATCH (s)-[:EVALUATED_AS]->(e:Evaluation) "
        "RETURN s.key AS key, e.inputs_digest AS digest",
        keys=list(incoming),
    )
    digests: dict[str, str | None] = dict.fromkeys(row["key"] for row in rows)
    likely = [row["key"] for row in rows if row["digest"] == incoming[row["key"]]]
    stored = StoredStudies(fetch(transaction, likely))
    for key in stored.headings:
        with contextlib.suppress(InputError):
            digests[key] = inputs_digest(stored.study(key))
    return digests
