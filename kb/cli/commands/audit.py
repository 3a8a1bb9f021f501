"""The `audit` command."""

import os
from pathlib import Path
from typing import Annotated

import typer

from ...api.fleet import Fleet
from ...extension.registry import registry
from ...text.errors import KbError
from ...text.files import write_whole
from ...text.messages import join, t
from ..audit_tables import print_audit
from ..fail_on import apply_fail_on
from ..options import AsJson, AsWritten, Db, FailOn, MatrixFile
from ..output import print_json, progress_bar, report_problems, say


def add_commands(app: typer.Typer) -> None:
    app.command(
        help=t(
            "Load a folder of old studies, registers and logs, and say what is worse than they say."
        )
    )(audit)


def audit(
    folder: Annotated[
        Path | None,
        typer.Argument(
            help=t(
                "A folder or a zip file, with a subfolder for each site. With none, the store is used."
            ),
            readable=False,
        ),
    ] = None,
    db: Db = None,
    output: Annotated[Path | None, typer.Option(help=t("Write the report to this file."))] = None,
    matrix: MatrixFile = None,
    as_written: AsWritten = False,
    fail_on: FailOn = None,
    as_json: AsJson = False,
) -> None:
    writers = {k: v for own in registry().manager.hook.audit_reports() for k, v in own.items()}
    if output and output.suffix.lower() not in writers:
        raise KbError(
            t("{file}: end its name in {ending}", file=str(output), ending=join(sorted(writers)))
        )
    with Fleet(db) as fleet:
        with progress_bar(t("Loading")) as progress:
            workers = min(os.cpu_count() or 1, 4)
            found = fleet.audit(
                folder, matrix=matrix, as_written=as_written, progress=progress, workers=workers
            )
        if output:
            write_whole(output, writers[output.suffix.lower()](found.to_json()))
        report_problems(found.problems)
        if as_json:
            print_json(found.to_json())
        else:
            print_audit(found)
            if output:
                say(t("The report is in {file}", file=str(output)))
        if found.problems:
            raise typer.Exit(1)
        if fail_on:
            sites = [own.site for own in found.linking if own.studies]
            apply_fail_on(fail_on, [own for site in sites for own in fleet.evaluate(site=site)])
