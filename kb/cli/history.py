"""The commands for a fleet's history, removals and backups."""

import json
import sys
from typing import Annotated, Any

import typer

from ..api.fleet import Fleet
from ..text.errors import KbError
from . import tables
from .options import AsCsv, AsJson, Db, OneSite, OneStudy, SiteId, StudyId
from .output import print_json, print_rows, print_table, say


def add_commands(app: typer.Typer) -> None:
    for command in (history, diff, revert, remove):
        app.command()(command)


def history(
    db: Db = None,
    site: SiteId = None,
    study: StudyId = None,
    as_csv: AsCsv = False,
    as_json: AsJson = False,
) -> None:
    """List the revisions of the studies: who loaded each, and when."""
    with Fleet(db) as fleet:
        rows = [revision.to_json() for revision in fleet.history(site=site, study=study)]
    columns = ["site", "study", "revision", "loaded_at", "loaded_by", "origin", "replaced_at"]
    print_rows("revisions", columns, rows, as_csv, as_json)


def _brief(value: Any) -> str:
    text = "-" if value is None else json.dumps(value, ensure_ascii=False)
    return text if len(text) <= 120 else f"{text[:117]}..."


def diff(
    site: OneSite,
    study: OneStudy,
    before: Annotated[
        int | None, typer.Option("--from", min=1, help="Default: the one before.")
    ] = None,
    after: Annotated[int | None, typer.Option("--to", min=1, help="Default: the latest.")] = None,
    db: Db = None,
    as_json: AsJson = False,
) -> None:
    """Show what changed between two revisions, in the inputs and in the classes."""
    with Fleet(db) as fleet:
        found = fleet.diff(site, study, before=before, after=after)
    if as_json:
        print_json(found.to_json())
        return
    rows = [(edit.place, _brief(edit.before), _brief(edit.after)) for edit in found.inputs]
    print_table(["Input", f"Revision {found.before}", f"Revision {found.after}"], rows)
    say()
    if found.outcomes:
        tables.print_moves(found.outcomes)
    else:
        say("No outcome changed its class or its grid cell.")


def revert(
    site: OneSite,
    study: OneStudy,
    revision: Annotated[int, typer.Option(min=1, help="The revision to bring back.")],
    db: Db = None,
    as_json: AsJson = False,
) -> None:
    """Bring back an earlier revision, or a removed study, as a new revision."""
    with Fleet(db) as fleet:
        report = fleet.revert(site, study, revision)
    if as_json:
        print_json(report.to_json())
    else:
        say(f"{site}/{study} is as it was at revision {revision}")
        tables.print_effects(report)


def _confirm(question: str, yes: bool) -> None:
    if yes:
        return
    print(f"{question} [y/N] ", end="", file=sys.stderr, flush=True)
    if sys.stdin.readline().strip().lower() not in ("y", "yes"):
        raise KbError("nothing was changed; answer y, or pass --yes")


Yes = Annotated[bool, typer.Option("--yes", help="Do not ask first.")]


def remove(
    site: OneSite,
    study: StudyId = None,
    with_history: Annotated[
        bool, typer.Option("--with-history", help="Erase its revisions too.")
    ] = False,
    yes: Yes = False,
    db: Db = None,
    as_json: AsJson = False,
) -> None:
    """Remove a study, or a whole site. What other studies share is kept."""
    with Fleet(db) as fleet:
        names = sorted(
            {
                own.study
                for own in fleet.history(site=site, study=study)
                if with_history or not own.replaced_at
            }
        )
        kept = "for good, with their history" if with_history else "(`revert` can bring them back)"
        _confirm(
            f"Remove {len(names)} studies of {site} {kept}: {', '.join(names)}?", yes or not names
        )
        report = fleet.remove(site, study, with_history=with_history)
    if as_json:
        print_json(report.to_json())
    else:
        say(f"Removed: {', '.join(map(str, report.removed))}")
        tables.print_effects(report)
