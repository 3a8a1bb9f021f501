"""Our own workbook, which holds all of format 1, and the tables for an inspector."""

from pathlib import Path
from typing import Annotated

import typer

import kb
from kb.plugin import hookimpl, t, write_whole

Output = Annotated[Path, typer.Argument(help=t("The .xlsx file to write."), readable=False)]


@hookimpl
def commands(app: typer.Typer) -> None:
    app.command(help=t("Write an empty workbook with drop-down lists, to fill in and load."))(
        template
    )
    app.command(help=t("Write the barrier register, the outcomes and the grid to Excel."))(tables)


def _check_ending(output: Path) -> None:
    if output.suffix.lower() != ".xlsx":
        raise kb.KbError(
            t("{file}: this is written as a workbook; end its name in .xlsx", file=str(output))
        )


def template(output: Output) -> None:
    from .writing import workbook_bytes

    _check_ending(output)
    if output.exists():
        raise kb.KbError(t("{file} exists already; name a new file", file=str(output)))
    write_whole(output, workbook_bytes(None))
    typer.echo(t("Fill in {file}, then load it", file=str(output)))


def tables(
    output: Output,
    db: Annotated[str | None, typer.Option(help=t("The store."))] = None,
    site: Annotated[str | None, typer.Option(help=t("Only this site (its id)."))] = None,
) -> None:
    from .inspection import tables_bytes

    _check_ending(output)
    with kb.Fleet(db) as fleet:
        write_whole(output, tables_bytes(fleet.assess(site=site)))
    typer.echo(t("The tables are in {file}", file=str(output)))
