"""The `backup` and `restore` commands."""

from pathlib import Path
from typing import Annotated, Any

import typer

from ...api.fleet import Fleet
from ...text.messages import t, tn
from ..options import AsJson, Db
from ..output import note, print_json, progress_bar, say
from .migration import print_moves


def add_commands(app: typer.Typer) -> None:
    app.command(
        help=t(
            "Save the studies, their history and the logs, in a form that any store can restore."
        )
    )(backup)
    app.command(help=t("Fill an empty store from a backup."))(restore)


def _counts(contents: dict[str, Any]) -> dict[str, str]:
    return {
        "studies": tn("{count} study", "{count} studies", contents["studies"]),
        "revisions": tn(
            "{count} earlier revision", "{count} earlier revisions", contents["revisions"]
        ),
        "records": tn("{count} log row", "{count} log rows", contents["records"]),
    }


def backup(
    file: Annotated[Path, typer.Argument(help=t("The zip file to write."), readable=False)],
    db: Db = None,
    as_json: AsJson = False,
) -> None:
    with Fleet(db) as fleet:
        contents = fleet.backup(file).to_json()
    if as_json:
        print_json(contents)
    else:
        say(t("Saved {studies}, {revisions} and {records}", **_counts(contents)))


def restore(
    file: Annotated[Path, typer.Argument(help=t("A backup."), readable=False)],
    db: Db = None,
    replace: Annotated[
        bool, typer.Option("--replace", help=t("Discard what the store holds."))
    ] = False,
    as_json: AsJson = False,
) -> None:
    with Fleet(db) as fleet, progress_bar(t("Restoring")) as progress:
        restored = fleet.restore(file, replace=replace, progress=progress)
    for text in restored.notes:
        note(text)
    if as_json:
        print_json(restored.to_json())
        return
    say(t("Restored {studies}, {revisions} and {records}", **_counts(restored.to_json())))
    if count := len(restored.moved):
        say(
            tn(
                "{count} result differs from the backup's:",
                "{count} results differ from the backup's:",
                count,
            )
        )
        print_moves(restored.moved)
