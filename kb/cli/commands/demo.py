"""The `demo` command."""

from pathlib import Path

import typer

from ...api.fleet import DEFAULT_DB, Fleet
from ...schema.study import DEFAULT_GRID
from ...text.errors import KbError
from ...text.messages import t
from .. import tables
from ..options import AsJson, Db, Top, named_db
from ..output import print_json, progress_bar, say


def add_commands(app: typer.Typer) -> None:
    app.command(help=t("Load a made-up fleet of five sites, and list its worst paths."))(demo)


def demo(db: Db = None, top: Top = 10, as_json: AsJson = False) -> None:
    from ...demo import SITES

    with Fleet(db) as fleet:
        unasked = not named_db(db) and Path(DEFAULT_DB).exists()
        if unasked and {study.site.id for study in fleet.studies()} - SITES:
            raise KbError(
                t(
                    "{store} holds studies of your own; keep the made-up fleet apart with "
                    "`bowtie-kb demo --db demo.lbug`",
                    store=DEFAULT_DB,
                )
            )
        with progress_bar(t("Loading")) as progress:
            report = fleet.load_demo(progress)
        worst = fleet.paths(top=top)
    if as_json:
        print_json(report.to_json() | {"paths": [path.to_json() for path in worst]})
        return
    tables.print_paths(worst, t("The critical paths of the demo fleet (all its data is made up)"))
    say()
    tables.print_grid_cautions([DEFAULT_GRID])
    option, first = f" --db {db}" if db else "", worst[0]
    say(t("The fleet is in {store}. Next, try these commands:", store=named_db(db) or DEFAULT_DB))
    # Not a message: these are typed.
    for command in (
        f"explain {first.outcome} --site {first.site} --bowtie {first.bowtie}",
        "check",
    ):
        say(command + option, indent=2)
