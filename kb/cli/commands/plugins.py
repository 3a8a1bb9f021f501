"""The `plugins` command, with `new`, `check` and `stale`."""

from typing import Annotated

import typer

from ...api.fleet import Fleet
from ...extension.conformance import check_method
from ...extension.registry import registry
from ...extension.settings import settings_file
from ...text.messages import t
from ..options import AsJson, Db
from ..output import print_json, say
from ..rows import print_rows


def add_commands(app: typer.Typer) -> None:
    group = typer.Typer(rich_markup_mode=None)
    group.callback(
        invoke_without_command=True, help=t("List the installed plugins, and where they come from.")
    )(plugins)
    group.command(help=t("Write a package with a working method and its tests."))(new)
    group.command(help=t("Run the conformance kit on a method."))(check)
    group.command(
        help=t("List the studies whose stored results come from other software than is installed.")
    )(stale)
    app.add_typer(group, name="plugins")


def plugins(context: typer.Context, as_json: AsJson = False) -> None:
    if context.invoked_subcommand:
        return
    rows = registry().installed()
    columns = ["name", "package", "version", "module", "hooks", "failure"]
    print_rows("plugins", columns, rows, as_json=as_json)
    if not as_json:
        file = settings_file()
        say(t("Settings: {file}", file=str(file)) if file else t("Settings: none"))


def new(name: Annotated[str, typer.Argument(help=t("Such as acme-rules."))]) -> None:
    from ...extension.scaffold import write_package

    write_package(name)
    say(
        t(
            "Written to {name}. Next: pip install -e ./{name}, then bowtie-kb plugins check {name}",
            name=name,
        )
    )


def check(
    method: Annotated[str, typer.Argument(help=t("An installed method."))], as_json: AsJson = False
) -> None:
    failures = check_method(method)
    if as_json:
        print_json({"failures": failures})
    for text in [] if as_json else failures or [t("{method} passes", method=method)]:
        say(text)
    if failures:
        raise typer.Exit(1)


def stale(
    db: Db = None,
    refresh: Annotated[bool, typer.Option("--refresh", help=t("Evaluate them again."))] = False,
    as_json: AsJson = False,
) -> None:
    with Fleet(db) as fleet:
        rows = fleet.stale(refresh=refresh)
    print_rows("stale", ["site", "study", "software"], rows, as_json=as_json)
    if rows and not as_json:
        say(t("They are refreshed.") if refresh else t("Pass --refresh to evaluate them again."))
