"""Loading studies: read, transform, then one idempotent write."""

import contextlib
import functools
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from ...engine.model.fleet_facts import Facts
from ...extension.contracts.loader import ImportAccount
from ...files.site_files import Held, conflicts, read_file, with_sites
from ...files.study_files import Source, may_ask
from ...hardware.entries import Register
from ...hardware.inferring import inferred
from ...hardware.knowledge import Knowledge
from ...hardware.tags import Scheme
from ...process.workers import in_workers
from ...schema import UNLISTED, Study
from ...store.base import EmptyStoreError, Step, Store, Transaction
from ...text.errors import InputError, KbError, Problem, reason_of
from ...text.lists import in_words
from ...text.messages import t
from ..stored.domino_links import lost_outcomes
from ..stored.knowledge import current_knowledge, state_of
from ..stored.pooled_experience import current_facts
from ..stored.studies import BOWTIES_A_BATCH
from .batch_writing import LoadReport, sort_out, write_batch
from .prepared_study import Prepared
from .refiling import refile
from .register_load import compare, put_registers
from .reinference import settle, settle_models

#: Below this, starting other processes costs more than it saves.
BYTES_FOR_WORKERS = 1_500_000
#: What a barrier weighs in a file, for studies that have been read already.
_BYTES_A_BARRIER = 150
#: Called with how many sources are done, and how many there are.
Progress = Callable[[int, int], None]


class Loading(NamedTuple):
    update_shared: bool = False
    #: Say what would happen, and store nothing.
    dry_run: bool = False
    workers: int = 1
    #: What to record as the origin of studies that come from no file.
    origin: str | None = None
    #: It replaces the store's.
    scheme: Scheme | None = None


class _Read(NamedTuple):
    origin: str
    studies: Sequence[Prepared] = ()
    account: ImportAccount | None = None
    problems: Sequence[Problem] = ()
    whole: Sequence[Study] = ()


def _held(source: Source | Study | Register, named: str | None) -> Held:
    if isinstance(source, Register):
        return Held(named or str(source), registers=[source])
    if isinstance(source, Study):
        return Held(named or f"{source.site.id}/{source.study.id}", [source])
    return read_file(source)


def _prepared(held: Held, facts: Facts, keep: bool) -> _Read:
    try:
        prepared = [Prepared.of(study, held.origin, facts) for study in held.studies]
        return _Read(
            held.origin, prepared, held.account, held.problems, held.studies if keep else ()
        )
    except InputError as error:
        return _Read(held.origin, problems=error.problems)
    except KbError as error:
        return _Read(held.origin, problems=[Problem(held.origin, reason_of(error))])


def _inferred(held: Held, known: Knowledge) -> Held:
    return held._replace(studies=[inferred(own, known) for own in held.studies], registers=())


def _at_once(
    source: Source | Study | Register, known: Knowledge, facts: Facts, how: Loading
) -> _Read:
    return _prepared(_inferred(_held(source, how.origin), known), facts, how.dry_run)


def _size(source: Source | Study | Register) -> int:
    return source.path.stat().st_size if isinstance(source, Source) and source.path.is_file() else 0


def load(
    store: Store,
    sources: Sequence[Source | Study | Register],
    how: Loading,
    progress: Progress | None = None,
) -> LoadReport:
    """Where no register can bear on them, files go from reading to writing one by one."""
    known, state = current_knowledge(store, ())
    sizes = list(map(_size, sources))
    workers = how.workers if sum(sizes) > BYTES_FOR_WORKERS else 1
    is_plain = all(
        isinstance(own, Study) or (isinstance(own, Source) and not may_ask(own)) for own in sources
    )
    if state or how.scheme or not is_plain:
        with in_workers(
            functools.partial(_held, named=how.origin), sources, sizes, workers
        ) as reads:
            files = list(reads)
        return load_held(store, with_sites(files), how, progress)
    prepare = functools.partial(_at_once, known=known, facts=current_facts(store), how=how)
    report = LoadReport()
    with in_workers(prepare, sources, sizes, workers) as prepared:
        batches = _batches(prepared, len(sources), report, progress)
        return _write(store, batches, report, how, [], [_settling(report, state, None)])


def load_held(
    store: Store,
    files: Sequence[Held],
    how: Loading,
    progress: Progress | None = None,
    then: Callable[[LoadReport, Knowledge], Sequence[Step[Any]]] = lambda *_: (),
) -> LoadReport:
    """The registers go in first, and the studies are read by them. `then` gives further steps."""
    report, incoming = LoadReport(), _distinct(files)
    registers = [own for some in incoming.values() for own in some]
    sites = {study.site.id for own in files for study in own.studies} | {
        own.site for own in registers
    }
    known, state = current_knowledge(store, sites, registers, how.scheme)
    ready = [_inferred(own, known) for own in files]
    report.problems += _repeated(files, incoming)
    report.notes += [*conflicts(known, (own.site for own in registers)), *_unlisted(ready)]

    def first(transaction: Transaction) -> None:
        report.registers, effects = put_registers(transaction, incoming, how.scheme)
        report.add(effects)

    if how.dry_run:
        report.lists, report.registers = registers, compare(None, registers)
        with contextlib.suppress(EmptyStoreError):
            report.registers = store.read(lambda transaction: compare(transaction, registers))
    sizes = [sum(len(study.barriers) for study in own.studies) * _BYTES_A_BARRIER for own in ready]
    prepare = functools.partial(_prepared, facts=current_facts(store), keep=how.dry_run)
    with in_workers(
        prepare, ready, sizes, how.workers if sum(sizes) > BYTES_FOR_WORKERS else 1
    ) as prepared:
        batches = _batches(prepared, len(ready), report, progress)
        before = [first] if registers or how.scheme else []
        return _write(
            store,
            batches,
            report,
            how,
            before,
            [_settling(report, state, known)],
            then(report, known),
        )


def _distinct(files: Sequence[Held]) -> dict[str, list[Register]]:
    """By their origin. Of two with one name, the first."""
    first: dict[str, tuple[str, Register]] = {}
    for file in files:
        for own in file.registers:
            first.setdefault(str(own), (file.origin, own))
    found: dict[str, list[Register]] = {}
    for origin, own in first.values():
        found.setdefault(origin, []).append(own)
    return found


def _repeated(files: Sequence[Held], kept: dict[str, list[Register]]) -> Iterator[Problem]:
    for file in files:
        for own in file.registers:
            if not any(own is one for one in kept.get(file.origin, ())):
                text = t(
                    "another file of this load is the register {name} too; rename one",
                    name=str(own),
                )
                yield Problem(file.origin, text)


def _unlisted(files: Sequence[Held]) -> Iterator[str]:
    for file in files:
        for study in file.studies:
            if tags := [own.label for own in study.elements if UNLISTED in own.inferred]:
                yield t(
                    "{file}: no register of {site} has {tags}",
                    file=file.origin,
                    site=study.site.id,
                    tags=in_words(tags, 20),
                )


def _settling(report: LoadReport, state: dict[str, str], known: Knowledge | None) -> Step[None]:
    """Someone may have loaded a register, or taken a decision, since the studies were read."""

    def step(transaction: Transaction) -> None:
        if state_of(transaction) != state:
            report.add(settle(transaction, None, t("the register")))
        elif known:
            sites = {known.decided.site(own.site) for own in (*report.added, *report.replaced)}
            report.add(refile(transaction, known, sites))
        report.add(settle_models(transaction))

    return step


def _write(
    store: Store,
    batches: Iterable[list[Prepared]],
    report: LoadReport,
    how: Loading,
    before: Sequence[Step[Any]],
    after_any: Sequence[Step[Any]],
    after: Sequence[Step[Any]] = (),
) -> LoadReport:
    parts: dict[int, LoadReport] = {}

    def gather() -> None:
        for part in parts.values():
            for name in ("added", "replaced", "unchanged", "problems"):
                getattr(report, name).extend(getattr(part, name))
            report.add(part)

    def put(number: int, studies: list[Prepared], transaction: Transaction) -> None:
        parts[number] = write_batch(transaction, studies, how.update_shared)

    def steps() -> Iterator[Step[Any]]:
        yield from before
        yield from (functools.partial(put, *own) for own in enumerate(batches))
        gather()
        yield from after_any if parts else ()
        yield from after

    if how.dry_run:
        parts.update(enumerate(_rehearse(store, own, how.update_shared) for own in batches))
        gather()
    else:
        store.write(steps())
    loaded = {*report.added, *report.replaced}
    kept = set() if before else set(report.unchanged)  # A register may have changed those first.
    report.reevaluated = sorted(set(report.reevaluated) - loaded - kept)
    report.moved = [move for move in report.moved if (move.site, move.study) not in loaded | kept]
    if (loaded or report.unchanged) and not how.dry_run:
        report.notes += [
            t("a cause follows {outcome}, which is not stored; see `check`", outcome=str(name))
            for name in store.read(lost_outcomes)
        ]
    return report


def _rehearse(store: Store, studies: list[Prepared], update_shared: bool) -> LoadReport:
    try:
        return store.read(lambda transaction: sort_out(transaction, studies, update_shared)[0])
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
