"""The `load` command."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...api.fleet import Fleet
from ...text.messages import join, t, tn
from .. import tables
from ..audit_tables import print_registers
from ..fail_on import apply_fail_on
from ..options import (
    AsJson,
    AsWritten,
    Db,
    FailOn,
    MappingFile,
    MatrixFile,
    MethodName,
)
from ..output import note, print_json, progress_bar, report_problems, say

if TYPE_CHECKING:
    from ...fleet.changes.batch_writing import LoadReport

_MOST_NAMED = 20


def add_commands(app: typer.Typer) -> None:
    app.command(help=t("Add studies and registers to the store, or replace them."))(load)


def _print_studies(report: "LoadReport") -> None:
    for verb, names in (
        (t("added", "study"), report.added),
        (t("replaced", "study"), report.replaced),
        (t("unchanged", "study"), report.unchanged),
    ):
        for name in names if len(names) <= _MOST_NAMED else ():
            say(join((verb, str(name)), ": "))
    counts = (
        tn("{count} added", "{count} added", len(report.added)),
        tn("{count} replaced", "{count} replaced", len(report.replaced)),
        tn("{count} unchanged", "{count} unchanged", len(report.unchanged)),
    )
    say(join(counts), "bold")


def load(
    files: Annotated[list[Path], typer.Argument(help=t("Study files or folders."), readable=False)],
    db: Db = None,
    method: MethodName = None,
    site: Annotated[str | None, typer.Option(help=t("The site of files that name none."))] = None,
    study: Annotated[
        str | None, typer.Option(help=t("The study of a file that names none."))
    ] = None,
    mapping: MappingFile = None,
    matrix: MatrixFile = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help=t("Show the import report, and store nothing."))
    ] = False,
    update_shared: Annotated[
        bool,
        typer.Option(
            "--update-shared", help=t("Let these files redefine fleet-wide items for all.")
        ),
    ] = False,
    as_written: AsWritten = False,
    fail_on: FailOn = None,
    as_json: AsJson = False,
) -> None:
    with Fleet(db) as fleet:
        with progress_bar(t("Loading")) as progress:
            report = fleet.load(
                files,
                method=method,
                site=site,
                study=study,
                mapping=mapping,
                matrix=matrix,
                as_written=as_written,
                dry_run=dry_run,
                update_shared=update_shared,
                progress=progress,
                workers=min(os.cpu_count() or 1, 4),
            )
        for text in report.notes if not dry_run else ():
            note(text)
        report_problems(report.problems)
        if as_json:
            print_json(report.to_json())
        else:
            if dry_run:
                tables.print_imports(report.imports)
                say(t("Nothing is stored. A load would leave them:"))
            print_registers(report.registers)
            if not report.registers or report.added or report.replaced or report.unchanged:
                _print_studies(report)
            tables.print_effects(report)
        if report.problems:
            raise typer.Exit(1)
        if fail_on and not dry_run:
            loaded = {*report.added, *report.replaced, *report.unchanged, *report.reevaluated}
            results = (
                r for site in {site for site, _ in loaded} for r in fleet.evaluate(site=site)
            )
            apply_fail_on(fail_on, [r for r in results if (r.site, r.study) in loaded])
