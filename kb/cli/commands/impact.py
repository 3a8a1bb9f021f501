"""The `impact` command."""

from typing import Annotated

import typer

from ...api.fleet import Fleet
from ...text.messages import t
from .. import tables
from ..options import AsCsv, AsJson, Db, SiteId
from ..output import note, print_csv, print_json, say


def add_commands(app: typer.Typer) -> None:
    app.command(
        help=t("Show each outcome that moves if something fails or changes. Nothing is stored.")
    )(impact)


def _settings(option: str, given: list[str] | None) -> dict[str, str]:
    pairs = [text.rpartition("=") for text in given or ()]
    if not all(name and value for name, _, value in pairs):
        raise typer.BadParameter(t("write {option} ID=VALUE", option=option))
    return {name: value for name, _, value in pairs}


def impact(
    fail: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[ID]...", help=t("Barriers, elements, models or common modes that fail.")
        ),
    ] = None,
    nc: Annotated[
        list[str] | None, typer.Option(metavar="ID=NC", help=t("Give it this NC."))
    ] = None,
    frequency: Annotated[
        list[str] | None,
        typer.Option(metavar=t("CAUSE=VALUE"), help=t("A number a year, or a class.")),
    ] = None,
    db: Db = None,
    site: SiteId = None,
    as_csv: AsCsv = False,
    as_json: AsJson = False,
) -> None:
    ncs, frequencies = _settings("--nc", nc), _settings("--frequency", frequency)
    if not (fail or ncs or frequencies) or not all(map(str.isdecimal, ncs.values())):
        raise typer.BadParameter(t("name what fails, or give --nc ID=2 or --frequency CAUSE=0.1"))
    with Fleet(db) as fleet:
        levels = {name: int(value) for name, value in ncs.items()}
        moves = fleet.impact(*fail or (), nc=levels, frequency=frequencies, site=site)
        beyond = (
            own for name in (*(fail or ()), *ncs) for own in fleet.dependents(name, site=site)
        )
        if any(own.standing.unknown for own in beyond):
            note(
                t(
                    "an outcome that rests on this has an unknown cause, so it may move by more than is shown"
                )
            )
    if as_json:
        print_json({"outcomes": [move.to_json() for move in moves]})
    elif as_csv:
        print_csv(*tables.move_rows(moves))
    elif moves:
        tables.print_moves(moves)
    else:
        say(t("No outcome moves."))
