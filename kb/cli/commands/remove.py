"""The `remove` command."""

import sys
from typing import Annotated

import typer

from ...api.fleet import Fleet
from ...text.errors import KbError
from ...text.messages import join, t, tn
from .. import tables
from ..options import AsJson, Db, OneSite, StudyId
from ..output import print_json, say


def add_commands(app: typer.Typer) -> None:
    app.command(help=t("Remove a study, or a whole site. What other studies share is kept."))(
        remove
    )


def _question(site: str, names: list[str], with_history: bool) -> str:
    if with_history:
        return tn(
            "Remove {count} study of {site} for good, with its history: {names}?",
            "Remove {count} studies of {site} for good, with their history: {names}?",
            len(names),
            site=site,
            names=join(names),
        )
    return tn(
        "Remove {count} study of {site} (`revert` can bring it back): {names}?",
        "Remove {count} studies of {site} (`revert` can bring them back): {names}?",
        len(names),
        site=site,
        names=join(names),
    )


def _confirm(question: str) -> None:
    """English answers are taken in any language, as scripts give them."""
    print(question, t("[y/N]"), end=" ", file=sys.stderr, flush=True)
    if sys.stdin.readline().strip().lower() not in ("y", "yes", t("y", "answer"), t("yes")):
        raise KbError(t("nothing was changed; answer y, or pass --yes"))


Yes = Annotated[bool, typer.Option("--yes", help=t("Do not ask first."))]


def remove(
    site: OneSite,
    study: StudyId = None,
    with_history: Annotated[
        bool, typer.Option("--with-history", help=t("Erase its revisions too."))
    ] = False,
    yes: Yes = False,
    db: Db = None,
    as_json: AsJson = False,
) -> None:
    with Fleet(db) as fleet:
        names = sorted(
            {
                own.study
                for own in fleet.history(site=site, study=study)
                if with_history or not own.replaced_at
            }
        )
        if names and not yes:
            _confirm(_question(site, names, with_history))
        report = fleet.remove(site, study, with_history=with_history)
    if as_json:
        print_json(report.to_json())
    else:
        say(t("Removed: {studies}", studies=join(map(str, report.removed))))
        tables.print_effects(report)
