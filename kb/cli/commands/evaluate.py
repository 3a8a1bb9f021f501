"""The `evaluate` and `check` commands."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import typer

from ...api.fleet import Fleet
from ...api.studies import Bis
from ...engine.evaluation.site_checks import with_site_findings
from ...engine.evaluation.study_results import evaluate_all
from ...engine.model.fleet_facts import Facts
from ...extension.contracts.loader import ReadOptions
from ...extension.registry import registry
from ...schema import StudyResult
from ...text.messages import join, t, tn
from .. import tables
from ..fail_on import apply_fail_on
from ..options import (
    AsJson,
    AsWritten,
    BisName,
    Db,
    FailOn,
    Files,
    MappingFile,
    MatrixFile,
    MethodName,
    SiteId,
    StudyId,
)
from ..output import print_json, say
from ..sources import matching_studies, studies_in


def add_commands(app: typer.Typer) -> None:
    app.command(help=t("Work out every event's frequency, and place each outcome in the grid."))(
        evaluate
    )
    app.command(help=t("List the findings: what a reviewer would question, and the remedy."))(check)


def _results(
    files: Sequence[Path] | None,
    db: str | None,
    site: str | None,
    study: str | None,
    method: str | None,
    bis: Bis | None,
    mapping: Path | None,
    matrix: Path | None,
    as_written: bool,
) -> list[StudyResult]:
    if not files:
        if as_written:
            raise typer.BadParameter(
                t("--as-written needs files; `audit` compares the stored studies")
            )
        with Fleet(db) as fleet:
            return fleet.evaluate(site=site, study=study, method=method, bis=bis)
    studies = studies_in(
        files, db, ReadOptions(site, study, mapping, method, matrix=matrix, as_written=as_written)
    )
    wanted = {(own.site.id, own.study.id) for own in matching_studies(studies, site, study)}
    results = evaluate_all(registry(), studies, Facts(), bis=bis)
    results = with_site_findings(registry(), list(zip(studies, results, strict=True)))
    return [result for result in results if (result.site, result.study) in wanted]


def _uses_its_grid(result: StudyResult) -> bool:
    has_cells = result.matrix and result.matrix.cells
    return any(e.cell and not (has_cells and e.severity_rank) for *_, e in result.outcomes())


def evaluate(
    files: Files = None,
    db: Db = None,
    site: SiteId = None,
    study: StudyId = None,
    method: MethodName = None,
    bis: BisName = None,
    mapping: MappingFile = None,
    matrix: MatrixFile = None,
    as_written: AsWritten = False,
    fail_on: FailOn = None,
    as_json: AsJson = False,
) -> None:
    results = _results(files, db, site, study, method, bis, mapping, matrix, as_written)
    if as_json:
        print_json({"studies": [result.to_json() for result in results]})
    else:
        for result in results:
            tables.print_results(result)
            say()
            tables.print_findings(result.findings, remedies=False)
            if result.findings:
                say()
        tables.print_grid_cautions(r.grid for r in results if _uses_its_grid(r))
    apply_fail_on(fail_on, results)


def check(
    files: Files = None,
    db: Db = None,
    site: SiteId = None,
    study: StudyId = None,
    method: MethodName = None,
    bis: BisName = None,
    mapping: MappingFile = None,
    matrix: MatrixFile = None,
    as_written: AsWritten = False,
    fail_on: FailOn = None,
    as_json: AsJson = False,
) -> None:
    results = _results(files, db, site, study, method, bis, mapping, matrix, as_written)
    seen, listed = set(), []
    for result in results:
        # A finding on a site comes with each study that it concerns.
        own = [f for f in result.findings if (result.site, f) not in seen]
        seen |= {(result.site, f) for f in own if any(node.study for node in f.nodes)}
        listed += [{"site": result.site, "study": result.study, **f.to_json()} for f in own]
        if own and not as_json:
            say(f"{result.site}/{result.study}", "bold")
            tables.print_findings(own, remedies=True)
            say()
    if as_json:
        print_json({"findings": listed})
    else:
        counts = Counter(finding["level"] for finding in listed)
        errors = tn("{count} error", "{count} errors", counts["error"])
        warnings = tn("{count} warning", "{count} warnings", counts["warning"])
        say(join((errors, warnings, tn("{count} note", "{count} notes", counts["note"]))))
    apply_fail_on(fail_on, results)
