"""The `backup` and `restore` commands."""

from pathlib import Path
from typing import Annotated, Any

import typer

from ..api.fleet import Fleet
from .options import AsJson, Db
from .output import print_json, progress_bar, say


def add_commands(app: typer.Typer) -> None:
    for command in (backup, restore):
        app.command()(command)


def _tell(verb: str, contents: dict[str, Any], as_json: bool) -> None:
    if as_json:
        print_json(contents)
    else:
        say(
            "{verb} {studies} studies, {revisions} earlier revisions and {records} log rows".format(
                verb=verb, **contents
            )
        )


def backup(
    file: Annotated[Path, typer.Argument(help="The zip file to write.", readable=False)],
    db: Db = None,
    as_json: AsJson = False,
) -> None:
    """Save the studies, their history and the logs, in a form that any store can restore."""
    with Fleet(db) as fleet:
        _tell("Saved", fleet.backup(file).to_json(), as_json)


def restore(
    file: Annotated[Path, typer.Argument(help="A backup.", readable=False)],
    db: Db = None,
    replace: Annotated[
        bool, typer.Option("--replace", help="Discard what the store holds.")
    ] = False,
    as_json: AsJson = False,
) -> None:
    """Fill an empty store from a backup."""
    with Fleet(db) as fleet, progress_bar("Restoring") as progress:
        contents = fleet.restore(file, replace=replace, progress=progress)
    _tell("Restored", contents.to_json(), as_json)
