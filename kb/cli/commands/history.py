"""The `history`, `diff` and `revert` commands."""

import json
from typing import Annotated, Any

import typer

from ...api.fleet import Fleet
from ...text.messages import t
from .. import tables
from ..options import AsCsv, AsJson, Db, OneSite, OneStudy, SiteId, StudyId
from ..output import note, print_json, print_table, say
from ..rows import print_rows


def add_commands(app: typer.Typer) -> None:
    app.command(help=t("List the revisions of the studies: who loaded each, and when."))(history)
    app.command(
        help=t("Show what changed between two revisions, in the inputs and in the classes.")
    )(diff)
    app.command(help=t("Bring back an earlier revision, or a removed study, as a new revision."))(
        revert
    )


def history(
    db: Db = None,
    site: SiteId = None,
    study: StudyId = None,
    as_csv: AsCsv = False,
    as_json: AsJson = False,
) -> None:
    with Fleet(db) as fleet:
        rows = [revision.to_json() for revision in fleet.history(site=site, study=study)]
    columns = ["site", "study", "revision", "loaded_at", "loaded_by", "origin", "replaced_at"]
    print_rows("revisions", columns, rows, as_csv=as_csv, as_json=as_json)


def _brief(value: Any) -> str:
    text = "-" if value is None else json.dumps(value, ensure_ascii=False)
    return text if len(text) <= 120 else f"{text[:117]}..."


def diff(
    site: OneSite,
    study: OneStudy,
    before: Annotated[
        int | None, typer.Option("--from", min=1, help=t("Default: the one before."))
    ] = None,
    after: Annotated[
        int | None, typer.Option("--to", min=1, help=t("Default: the latest."))
    ] = None,
    db: Db = None,
    as_json: AsJson = False,
) -> None:
    with Fleet(db) as fleet:
        found = fleet.diff(site, study, before=before, after=after)
    for text in found.notes:
        note(text)
    if as_json:
        print_json(found.to_json())
        return
    rows = [(edit.place, _brief(edit.before), _brief(edit.after)) for edit in found.inputs]
    revisions = [t("Revision {number}", number=own) for own in (found.before, found.after)]
    if rows:
        print_table([t("Input"), *revisions], rows)
    else:
        say(t("No input differs."))
    say()
    if found.outcomes:
        tables.print_moves(found.outcomes)
        say(t("Logs and other studies that changed meanwhile count in these moves too."))
    else:
        say(t("No outcome changed its class or its grid cell."))


def revert(
    site: OneSite,
    study: OneStudy,
    revision: Annotated[int, typer.Option(min=1, help=t("The revision to bring back."))],
    db: Db = None,
    as_json: AsJson = False,
) -> None:
    with Fleet(db) as fleet:
        report = fleet.revert(site, study, revision)
    if as_json:
        print_json(report.to_json())
    else:
        say(
            t(
                "{site}/{study} is as it was at revision {revision}",
                site=site,
                study=study,
                revision=revision,
            )
        )
        say(t("`diff` shows how its own outcomes moved."))
        tables.print_effects(report)
