"""A store of studies, and all that can be done with it."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, Self

from ..assessment.assessed_study import Assessment
from ..assessment.choice import the_bowtie
from ..extension.contracts.log import Log, LogOptions, LogRow
from ..extension.registry import registry
from ..files import log_files, study_files
from ..hardware.entries import Register
from ..schema import Matrix, RexRecord, Study, StudyResult
from ..schema.experience import Unit
from ..schema.study import DEFAULT_ESTIMATOR
from ..text.errors import InputError, KbError
from ..text.messages import t
from .audits import Audits
from .studies import Bis, FilePath, evaluate_with, read_options

if TYPE_CHECKING:
    from ..fleet.changes.batch_writing import LoadReport
    from ..fleet.changes.load import Progress
    from ..fleet.changes.log_import import ImportReport
    from ..fleet.changes.removal import RemovalReport
    from ..fleet.changes.restore import Restored
    from ..fleet.questions.critical_paths import CriticalPath
    from ..fleet.questions.dependents import Dependent
    from ..fleet.questions.pool_reports import PoolReport
    from ..fleet.stored.backup_format import Contents
    from ..fleet.stored.migrations import Migration
    from ..fleet.stored.outcomes import Move
    from ..fleet.stored.revisions import Difference, Revision
    from ..fleet.what_if.improve import Upgrade

DEFAULT_DB = "bowtie-kb.lbug"


class Fleet(Audits):
    """A store of studies: a local file, or a Neo4j address. Use it in a `with` block."""

    def __init__(self, db: FilePath | None = None) -> None:
        """With no `db`, it is $BOWTIE_KB_DB, or else bowtie-kb.lbug in the current folder."""
        from ..fleet.changes.migration.first_use import MigratingStore
        from ..store import open_store

        self._store = MigratingStore(open_store(db or os.environ.get("BOWTIE_KB_DB") or DEFAULT_DB))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._store.close()

    def load(
        self,
        sources: Iterable[FilePath | Study | Register] | FilePath | Study,
        *,
        method: str | None = None,
        site: str | None = None,
        study: str | None = None,
        mapping: FilePath | None = None,
        dry_run: bool = False,
        update_shared: bool = False,
        origin: str | None = None,
        progress: Progress | None = None,
        workers: int = 1,
        matrix: FilePath | Matrix | None = None,
        answers: Mapping[str, str] | None = None,
        as_written: bool = False,
    ) -> LoadReport:
        """Add or replace studies and registers, given as files, folders or objects.

        A source with mistakes stops only itself: look at the report's `problems`. With several
        `workers`, large loads start other processes, so a script needs a `__main__` guard.
        """
        from ..files.site_files import scheme_among
        from ..fleet.changes.load import Loading, load
        from ..fleet.stored.remembered import remembered

        given = [sources] if isinstance(sources, str | os.PathLike | Study) else list(sources)
        options = read_options(site, study, mapping, matrix, answers)._replace(
            method=method, as_written=as_written
        )
        paths = [Path(s) for s in given if not isinstance(s, Study | Register)]
        files, notes = study_files.sources_in(paths, options)
        if any(map(study_files.may_ask, files)):
            known = remembered(self._store)
            files = [own._replace(options=own.options._replace(remembered=known)) for own in files]
        studies = [
            s.model_copy(update={"method": method or s.method})
            for s in given
            if isinstance(s, Study)
        ]
        if method:
            registry().method(method)
        report = load(
            self._store,
            [*files, *studies, *(own for own in given if isinstance(own, Register))],
            Loading(update_shared, dry_run, workers, origin, scheme_among(paths)),
            progress,
        )
        report.notes[:0] = notes
        return report

    def matrices(self) -> list[Matrix]:
        """The matrices of the stored studies. Of two with one id, the one that was loaded last."""
        from ..fleet.stored.remembered import remembered

        return list(remembered(self._store).matrices)

    def load_demo(self, progress: Progress | None = None) -> LoadReport:
        """Add the made-up fleet."""
        from .. import demo

        report = self.load(demo.FILES, progress=progress)
        if report.problems:
            raise InputError(report.problems)
        self.import_log(demo.LOG)
        return report

    def studies(self, *, site: str | None = None, study: str | None = None) -> list[Study]:
        """Stored studies, read from their nodes."""
        from ..fleet.stored.studies import stored_studies

        return list(stored_studies(self._store, site, study))

    def study(self, site: str, study: str) -> Study:
        for found in self.studies(site=site, study=study):
            return found
        raise KbError(t("the study {study} has just been removed", study=f"{site}/{study}"))

    def evaluate(
        self,
        *,
        site: str | None = None,
        study: str | None = None,
        method: str | None = None,
        bis: Bis | None = None,
    ) -> list[StudyResult]:
        """Evaluate from the graph. Results under a study's own method are stored too."""
        from ..fleet.changes.reevaluation import evaluate_stored

        return evaluate_stored(self._store, site, study, method, bis)

    def paths(
        self, *, top: int = 20, site: str | None = None, by: Literal["grid", "frequency"] = "grid"
    ) -> list[CriticalPath]:
        """The worst paths: by grid cell and then frequency, or by frequency alone."""
        from ..fleet.questions.critical_paths import critical_paths

        if not 1 <= top <= 10**6:
            raise KbError(t("top must be from 1 to {most:,}", most=10**6))
        return self._store.read(lambda transaction: critical_paths(transaction, top, site, by))

    def try_out(
        self,
        study: Study,
        *,
        method: str | None = None,
        bis: Bis | None = None,
        trace: bool = False,
        registers: Sequence[Register] = (),
    ) -> StudyResult:
        """Evaluate any study as if it were loaded, with these `registers` too, and store nothing."""
        from ..fleet.stored.knowledge import current_knowledge
        from ..fleet.stored.surroundings import current_facts_for
        from ..hardware.inferring import inferred

        study = inferred(study, current_knowledge(self._store, [study.site.id], registers)[0])
        return evaluate_with(study, current_facts_for(self._store, study), method, bis, trace)

    def assess(
        self, *, site: str | None = None, study: str | None = None, method: str | None = None
    ) -> list[Assessment]:
        """Stored studies with their traced results, as the rows of tables and reports."""
        from ..fleet.questions.assessments import assess

        return assess(self._store, site, study, method)

    def find_bowtie(
        self, *, site: str | None = None, study: str | None = None, bowtie: str | None = None
    ) -> tuple[str, str, str]:
        """The site, study and id of the one stored bow-tie that matches."""
        rows = self.ask("bowties", {"site": site or "", "top": 10**6})
        return the_bowtie([(r["site"], r["study"], r["bowtie"]) for r in rows], site, study, bowtie)

    def assess_bowtie(
        self, site: str, study: str, bowtie: str, *, method: str | None = None
    ) -> Assessment:
        """The same for one bow-tie, quickly. Its study may lack the other bow-ties."""
        from ..fleet.questions.assessments import assess_bowtie

        return self._store.read(lambda tx: assess_bowtie(tx, (site, study, bowtie), method))

    def correct(
        self,
        site: str,
        study: str,
        based_on: int,
        item: str,
        key: str,
        value: Any,
        *,
        bowtie: str | None = None,
    ) -> LoadReport:
        """Set a key of a barrier, an element or a bow-tie's event, unless revision `based_on` is past."""
        from ..fleet.changes.correction import Correction, correct

        own = Correction(item, key, value, bowtie)
        return self._store.write([lambda tx: correct(tx, site, study, based_on, own)])[0]

    def dependents(self, name: str, *, site: str | None = None) -> list[Dependent]:
        """The outcomes that rest on a barrier, an element, a model or a common mode."""
        from ..fleet.questions.dependents import dependents

        return self._store.read(lambda transaction: dependents(transaction, name, site))

    def stale(self, *, refresh: bool = False) -> list[dict[str, Any]]:
        """The studies whose results come from other software; with `refresh`, they are evaluated again."""
        from ..fleet.changes import reevaluation
        from ..fleet.stored.staleness import stale_studies
        from ..store.mapping.keys import key_of

        rows = self._store.read(stale_studies)
        if refresh and rows:
            reevaluation.refresh(self._store, [key_of(row["site"], row["study"]) for row in rows])
        return rows

    def migrations(self) -> list[Migration]:
        """Each time that a new release evaluated the store again, and what moved; the newest first."""
        from ..fleet.stored.migrations import migrations

        return self._store.read(migrations)

    def version(self) -> str | None:
        """A text that changes with each write; None while no study is stored."""
        from ..fleet.stored.studies import version

        return version(self._store)

    def import_log(
        self,
        log: FilePath | Iterable[RexRecord],
        *,
        site: str | None = None,
        unit: Unit | None = None,
        day_first: bool | None = None,
        mode: Literal["add", "replace", "remove"] = "add",
        keep_unknown: bool = False,
    ) -> ImportReport:
        """Add a log of failures, all or nothing, and evaluate again the studies that rest on it."""
        from ..fleet.changes.log_import import import_log

        if isinstance(log, str | os.PathLike):
            file, read = (
                os.fspath(log),
                log_files.read_log(Path(log), LogOptions(site, unit, day_first)),
            )
        else:
            rows = [LogRow(r.model_dump(), t("record {n}", n=n)) for n, r in enumerate(log, 1)]
            file, read = t("entered counts"), Log(rows)
        entries, problems = log_files.entries_of(read, file)
        (report,) = self._store.write(
            [lambda tx: import_log(tx, entries, problems, mode, keep_unknown)]
        )
        report.notes[:0] = read.notes
        return report

    def experience(
        self, name: str | None = None, *, estimator: str = DEFAULT_ESTIMATOR
    ) -> list[PoolReport]:
        """Each pool of experience with its estimate, sites and trend; or those with this id."""
        from ..fleet.questions.pool_reports import pool_reports

        return self._store.read(lambda transaction: pool_reports(transaction, name, estimator))

    def ask(
        self, question: str, parameters: Mapping[str, str | int] | None = None
    ) -> list[dict[str, Any]]:
        """The rows that answer a named question."""
        from ..fleet.questions.named import ask

        named = registry().question(question)
        return self._store.read(lambda transaction: ask(transaction, named, parameters or {}))

    def cypher(
        self, query: str, *, write: bool = False, timeout: float = 30
    ) -> list[dict[str, Any]]:
        """The rows of one statement. It has the rights of this process: never pass on others' text."""
        columns, rows = self._store.typed(query, write, timeout)
        return [dict(zip(columns, row, strict=True)) for row in rows]

    def impact(
        self,
        *fail: str,
        nc: Mapping[str, int] | None = None,
        frequency: Mapping[str, float | str] | None = None,
        site: str | None = None,
    ) -> list[Move]:
        """Each outcome that moves if these things fail or change. Nothing is stored."""
        from ..fleet.what_if.impact import impact

        return self._store.read(lambda tx: impact(tx, fail, nc or {}, frequency or {}, site))

    def improve(
        self,
        *,
        site: str | None = None,
        by: Literal["grid", "risk"] = "grid",
        top: int = 10,
        outcomes: int = 50,
    ) -> list[Upgrade]:
        """The best single upgrades among the barriers of the worst `outcomes`."""
        from ..fleet.what_if.improve import improve

        return self._store.read(lambda transaction: improve(transaction, site, by, top, outcomes))

    def history(self, *, site: str | None = None, study: str | None = None) -> list[Revision]:
        """The revisions, the newest first."""
        from ..fleet.stored.revisions import revisions

        return self._store.read(lambda transaction: revisions(transaction, site, study))

    def diff(
        self, site: str, study: str, *, before: int | None = None, after: int | None = None
    ) -> Difference:
        """What changed between two revisions; by default, in the latest."""
        from ..fleet.stored.revisions import difference

        return self._store.read(
            lambda transaction: difference(transaction, site, study, before, after)
        )

    def revert(self, site: str, study: str, revision: int) -> LoadReport:
        """Bring back an earlier revision as a new one."""
        from ..fleet.changes.load import Loading, load
        from ..fleet.stored.revisions import study_at

        earlier = self._store.read(lambda transaction: study_at(transaction, site, study, revision))
        report = load(
            self._store, [earlier], Loading(origin=t("revision {number}", number=revision))
        )
        if report.problems:
            raise InputError(report.problems)
        return report

    def remove(
        self, site: str, study: str | None = None, *, with_history: bool = False
    ) -> RemovalReport:
        """Remove a study, or all of a site's. Their revisions stay unless `with_history` is set."""
        from ..fleet.changes.removal import remove

        return self._store.write([lambda tx: remove(tx, site, study, with_history)])[0]

    def backup(self, path: FilePath) -> Contents:
        """Write the studies, the registers, the decisions, the history and the logs to a zip file."""
        from ..fleet.questions.backup import back_up

        if Path(path).resolve() == Path(self._store.name).resolve():
            raise KbError(t("{file} is the store itself; name another file", file=os.fspath(path)))
        return self._store.read(lambda transaction: back_up(transaction, Path(path)))

    def restore(
        self, path: FilePath, *, replace: bool = False, progress: Progress | None = None
    ) -> Restored:
        """Fill an empty store from a backup; with `replace`, discard what it holds first."""
        from ..fleet.changes.restore import restore

        return restore(self._store, Path(path), replace, progress)
