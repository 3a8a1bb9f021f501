"""The `impact` and `improve` commands."""

from typing import Annotated, Literal

import typer

from ..api.fleet import Fleet
from . import tables
from .options import AsCsv, AsJson, Db, SiteId, Top
from .output import print_csv, print_json, print_table, say


def add_commands(app: typer.Typer) -> None:
    for command in (impact, improve):
        app.command()(command)


def _settings(option: str, given: list[str] | None) -> dict[str, str]:
    pairs = [text.rpartition("=") for text in given or ()]
    if not all(name and value for name, _, value in pairs):
        raise typer.BadParameter(f"write {option} ID=VALUE")
    return {name: value for name, _, value in pairs}


def impact(
    fail: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[ID]...", help="Barriers, elements, models or common modes that fail."
        ),
    ] = None,
    nc: Annotated[list[str] | None, typer.Option(metavar="ID=NC", help="Give it this NC.")] = None,
    frequency: Annotated[
        list[str] | None, typer.Option(metavar="CAUSE=VALUE", help="A number a year, or a class.")
    ] = None,
    db: Db = None,
    site: SiteId = None,
    as_csv: AsCsv = False,
    as_json: AsJson = False,
) -> None:
    """Show each outcome that moves if something fails or changes. Nothing is stored."""
    ncs, frequencies = _settings("--nc", nc), _settings("--frequency", frequency)
    if not (fail or ncs or frequencies) or not all(map(str.isdecimal, ncs.values())):
        raise typer.BadParameter("name what fails, or give --nc ID=2 or --frequency CAUSE=0.1")
    with Fleet(db) as fleet:
        levels = {name: int(value) for name, value in ncs.items()}
        moves = fleet.impact(*fail or (), nc=levels, frequency=frequencies, site=site)
    if as_json:
        print_json({"outcomes": [move.to_json() for move in moves]})
    elif as_csv:
        print_csv(*tables.move_rows(moves))
    elif moves:
        tables.print_moves(moves)
    else:
        say("No outcome moves.")


def improve(
    db: Db = None,
    site: SiteId = None,
    by: Annotated[
        Literal["grid", "risk"],
        typer.Option(help="grid: first by the outcomes taken out of the unacceptable cells."),
    ] = "grid",
    top: Top = 10,
    outcomes: Annotated[
        int, typer.Option(min=1, help="Look at this many of the worst outcomes.")
    ] = 50,
    as_csv: AsCsv = False,
    as_json: AsJson = False,
) -> None:
    """List the single upgrades that help most, each checked by evaluating it."""
    with Fleet(db) as fleet:
        upgrades = fleet.improve(site=site, by=by, top=top, outcomes=outcomes)
    if as_json:
        print_json({"upgrades": [upgrade.to_json() for upgrade in upgrades]})
        return
    rows = [
        (
            u.site or "fleet",
            u.kind,
            u.id,
            u.name,
            u.change + " (partial)" * u.partial,
            u.cleared,
            len(u.outcomes),
            u.risk_removed,
        )
        for u in upgrades
    ]
    if as_csv:
        print_csv(
            ["site", "kind", "id", "name", "change", "cleared", "outcomes", "risk_removed"], rows
        )
    else:
        print_table(
            ["Site", "Kind", "Id", "Name", "Upgrade", ">Cleared", ">Helped", ">Risk removed"], rows
        )
