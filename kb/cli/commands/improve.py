"""The `improve` command."""

from typing import TYPE_CHECKING, Annotated, Literal

import typer

from ...api.fleet import Fleet
from ...text.messages import t, term
from ..options import AsCsv, AsJson, Db, SiteId, Top
from ..output import flush_right, least, print_csv, print_json, print_table, say

if TYPE_CHECKING:
    from ...fleet.what_if.improve import Upgrade

_CSV = (
    "site",
    "kind",
    "id",
    "name",
    "change",
    "cleared",
    "outcomes",
    "risk_removed",
    "risk_is_least",
)


def add_commands(app: typer.Typer) -> None:
    app.command(help=t("List the single upgrades that help most, each checked by evaluating it."))(
        improve
    )


def improve(
    db: Db = None,
    site: SiteId = None,
    by: Annotated[
        Literal["grid", "risk"],
        typer.Option(help=t("grid: first by the outcomes taken out of the unacceptable cells.")),
    ] = "grid",
    top: Top = 10,
    outcomes: Annotated[
        int, typer.Option(min=1, help=t("Look at this many of the worst outcomes."))
    ] = 50,
    as_csv: AsCsv = False,
    as_json: AsJson = False,
) -> None:
    with Fleet(db) as fleet:
        upgrades = fleet.improve(site=site, by=by, top=top, outcomes=outcomes)
    if as_json:
        print_json({"upgrades": [upgrade.to_json() for upgrade in upgrades]})
        return
    if as_csv:
        rows = [
            (u.site or "fleet", u.kind, *_account(u), u.risk_removed, _is_least(u))
            for u in upgrades
        ]
        print_csv(_CSV, rows)
    else:
        rows = [
            (
                u.site or term("fleet"),
                term(u.kind),
                *_account(u),
                least(u.risk_removed, _is_least(u)),
            )
            for u in upgrades
        ]
        figures = flush_right(t("Cleared"), t("Helped"), t("Risk removed"))
        print_table([t("Site"), t("Kind"), t("Id"), t("Name"), t("Upgrade"), *figures], rows)
        if any(map(_is_least, upgrades)):
            say(
                t(
                    "≥ means at least: only the gain on known causes is counted, and an outcome "
                    "with an unknown cause may still be unacceptable."
                ),
                "dim",
            )


def _is_least(upgrade: "Upgrade") -> bool:
    return any(move.after and move.after.unknown for move in upgrade.outcomes)


def _account(upgrade: "Upgrade") -> tuple[object, ...]:
    change = t("{change} (partial)", change=upgrade.change) if upgrade.partial else upgrade.change
    return upgrade.id, upgrade.name, change, upgrade.cleared, len(upgrade.outcomes)
