"""The `paths` command."""

from typing import Annotated, Literal

import typer

from ...api.fleet import Fleet
from ...text.messages import t, tn
from .. import tables
from ..fail_on import apply_fail_on
from ..options import AsCsv, AsJson, Db, FailOn, SiteId, Top
from ..output import note, note_stale, print_csv, print_json, say

_CSV = (
    "site",
    "study",
    "bowtie",
    "cause",
    "outcome",
    "cell",
    "frequency",
    "share",
    "barriers",
    "at_least",
    "at_least_class",
    "judged",
)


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
        unknown = [row for row in fleet.ask("grid", {"site": site or ""}) if row["unknown"]]
    if as_json:
        print_json({"paths": [path.to_json() for path in worst]})
    elif as_csv:
        print_csv(_CSV, [[getattr(path, name) for name in _CSV] for path in worst])
    elif worst:
        tables.print_paths(worst, t("Critical paths"))
    elif unknown:
        say(t("No path has a known frequency."))
    else:
        say(t("No path is stored: no outcome has a frequency above 0."))
    bounded = sum(row["outcomes"] for row in unknown if row["at_least_class"])
    _note_unknown(bounded, sum(row["outcomes"] for row in unknown) - bounded)
    apply_fail_on(fail_on, results)


def _note_unknown(bounded: int, left_out: int) -> None:
    if bounded:
        note(
            tn(
                "{count} outcome has an unknown cause: only the paths of its known causes are "
                "ranked, and it is at least as bad as they make it",
                "{count} outcomes have an unknown cause: only the paths of their known causes are "
                "ranked, and they are at least as bad as those make them",
                bounded,
            )
        )
    if left_out:
        note(
            tn(
                "{count} outcome has no path of known frequency, and is left out; "
                "`ask unplaced` lists it",
                "{count} outcomes have no path of known frequency, and are left out; "
                "`ask unplaced` lists them",
                left_out,
            )
        )
