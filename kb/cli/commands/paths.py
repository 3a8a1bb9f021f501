"""The `paths` command."""

from typing import Annotated, Literal

import typer

from ...api.fleet import Fleet
from ...text.messages import t
from .. import tables
from ..options import AsCsv, AsJson, Db, FailOn, SiteId, Top, apply_fail_on
from ..output import note_stale, print_csv, print_json, say

_CSV = ("site", "study", "bowtie", "cause", "outcome", "cell", "frequency", "share", "barriers")


def add_commands(app: typer.Typer) -> None:
    app.command(help=t("Rank the critical paths across sites."))(paths)


def paths(
    db: Db = None,
    top: Top = 20,
    site: SiteId = None,
    by: Annotated[
        Literal["grid", "frequency"],
        typer.Option(help=t("grid: the worst cell first, then the frequency.")),
    ] = "grid",
    fail_on: FailOn = None,
    as_csv: AsCsv = False,
    as_json: AsJson = False,
) -> None:
    with Fleet(db) as fleet:
        results = fleet.evaluate(site=site) if fail_on else []
        worst = fleet.paths(top=top, site=site, by=by)
        note_stale(fleet)
    if as_json:
        print_json({"paths": [path.to_json() for path in worst]})
    elif as_csv:
        print_csv(_CSV, [[getattr(path, name) for name in _CSV] for path in worst])
    elif worst:
        tables.print_paths(worst, t("Critical paths"))
    else:
        say(t("No path is stored: no outcome has a frequency above 0."))
    apply_fail_on(fail_on, results)
