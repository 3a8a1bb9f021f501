"""The `register` commands. `load` and `audit` bring registers in."""

from pathlib import Path
from typing import Annotated

import typer

from ...api.fleet import Fleet
from ...text.messages import join, t, term, terms
from ...text.origins import origin_text
from .. import tables
from ..audit_tables import print_registers
from ..options import AsJson, Db, OneSite
from ..output import flush_right, print_json, print_table, say, shown

Name = Annotated[str, typer.Argument(help=t("The register's id."))]
FACTS = terms(
    "tag", "origin", "service", "type", "role", "maker", "model", "sil", "pfd", "out", "standard_plc",
    "test_interval", "last_test", "owner", "protects", "solvers", "connections", "supplies",
    "initiators", "voting", "final_elements", "final_voting",
)  # fmt: skip


def add_commands(app: typer.Typer) -> None:
    group = typer.Typer(
        rich_markup_mode=None, help=t("The sites' lists of equipment."), no_args_is_help=True
    )
    group.command("list", help=t("List the registers, and with --all their earlier revisions."))(
        list_registers
    )
    group.command(help=t("Show what a site's registers say of each tag, or of one."))(show)
    group.command(help=t("Write a site's registers as one list."))(export)
    group.command(help=t("Bring back an earlier revision of a register."))(revert)
    group.command(help=t("Remove a register. Its revisions are kept."))(remove)
    app.add_typer(group, name="register")


def list_registers(
    db: Db = None,
    with_past: Annotated[
        bool, typer.Option("--all", help=t("Those that no longer stand too."))
    ] = False,
    as_json: AsJson = False,
) -> None:
    with Fleet(db) as fleet:
        found = fleet.registers(with_past=with_past)
    if as_json:
        print_json({"registers": [own.to_json() for own in found]})
        return
    rows = [
        (
            o.site,
            o.id,
            o.revision,
            o.entries,
            (o.loaded_at or "")[:10],
            o.loaded_by,
            o.replaced_at and o.replaced_at[:10],
        )
        for o in found
    ]
    figures = flush_right(t("Revision"), t("Entries"))
    print_table([t("Site"), t("Register"), *figures, t("Loaded"), t("By"), t("Replaced")], rows)


def show(
    site: OneSite,
    tag: Annotated[str | None, typer.Argument(help=t("A tag, in any spelling."))] = None,
    db: Db = None,
    as_json: AsJson = False,
) -> None:
    with Fleet(db) as fleet:
        found = fleet.equipment(site, tag)
    if as_json:
        print_json({"equipment": [own.to_json() for own in found]})
    elif tag:
        for name, value in (found[0].to_json() | {"origin": origin_text(found[0].origin)}).items():
            say(join((term(name), shown(value)), ": "))
    else:
        names = (
            "tag",
            "service",
            "model",
            "sil",
            "solvers",
            "connections",
            "supplies",
            "last_test",
        )
        print_table(
            list(map(term, names)),
            ([getattr(own, name) or None for name in names] for own in found),
        )


def export(
    site: OneSite,
    output: Annotated[Path, typer.Option(help=t("The file to write; its ending sets the format."))],
    db: Db = None,
    as_json: AsJson = False,
) -> None:
    with Fleet(db) as fleet:
        fleet.export_register(site, output)
    if as_json:
        print_json({"site": site, "output": str(output)})
    else:
        say(t("Written to {file}", file=str(output)))


def revert(
    name: Name,
    revision: Annotated[int, typer.Argument(min=1, help=t("The revision to bring back."))],
    site: OneSite,
    db: Db = None,
    as_json: AsJson = False,
) -> None:
    with Fleet(db) as fleet:
        report = fleet.revert_register(site, name, revision)
    if as_json:
        print_json(report.to_json())
    else:
        print_registers(report.registers)
        tables.print_effects(report, on_others=False)


def remove(name: Name, site: OneSite, db: Db = None, as_json: AsJson = False) -> None:
    with Fleet(db) as fleet:
        effects = fleet.remove_register(site, name)
    if as_json:
        print_json(effects.to_json())
    else:
        say(t("Removed: {studies}", studies=f"{site}/{name}"))
        tables.print_effects(effects, on_others=False)
