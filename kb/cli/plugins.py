"""The `plugins` commands."""

from typing import Annotated

import typer

from ..api.fleet import Fleet
from ..extension.conformance import check_method
from ..extension.registry import registry
from ..extension.settings import settings_file
from .options import AsJson, Db
from .output import print_json, print_rows, say


def add_commands(app: typer.Typer) -> None:
    group = typer.Typer(rich_markup_mode=None)
    group.callback(invoke_without_command=True)(plugins)
    for command in (new, check, stale):
        group.command()(command)
    app.add_typer(group, name="plugins")


def plugins(context: typer.Context, as_json: AsJson = False) -> None:
    """List the installed plugins, and where they come from."""
    if context.invoked_subcommand:
        return
    rows = registry().installed()
    print_rows(
        "plugins",
        ["name", "package", "version", "module", "hooks", "failure"],
        rows,
        False,
        as_json,
    )
    if not as_json:
        say(f"Settings: {settings_file() or 'none'}")


def new(name: Annotated[str, typer.Argument(help="Such as acme-rules.")]) -> None:
    """Write a package with a working method and its tests."""
    from ..extension.scaffold import write_package

    write_package(name)
    say(f"Written to {name}. Next: pip install -e ./{name}, then bowtie-kb plugins check {name}")


def check(
    method: Annotated[str, typer.Argument(help="An installed method.")], as_json: AsJson = False
) -> None:
    """Run the conformance kit on a method."""
    failures = check_method(method)
    if as_json:
        print_json({"failures": failures})
    for text in [] if as_json else failures or [f"{method} passes"]:
        say(text)
    if failures:
        raise typer.Exit(1)


def stale(
    db: Db = None,
    refresh: Annotated[bool, typer.Option("--refresh", help="Evaluate them again.")] = False,
    as_json: AsJson = False,
) -> None:
    """List the studies whose stored results come from other software than is installed."""
    with Fleet(db) as fleet:
        rows = fleet.stale(refresh=refresh)
    print_rows("stale", ["site", "study", "software"], rows, False, as_json)
    if rows and not as_json:
        say("They are refreshed." if refresh else "Pass --refresh to evaluate them again.")
