"""The commands that fill a store, and take studies and paths out of it."""

import os
from pathlib import Path
from typing import Annotated, Literal

import typer

from ..api.fleet import DEFAULT_DB, Fleet
from ..api.studies import write
from ..schema import json_schema
from ..schema.study import DEFAULT_GRID
from ..text.errors import KbError
from ..text.lists import in_words
from . import tables
from .options import (
    AsCsv,
    AsJson,
    Db,
    FailOn,
    MappingFile,
    MethodName,
    SiteId,
    StudyId,
    Top,
    apply_fail_on,
    named_db,
)
from .output import note, note_stale, print_csv, print_json, progress_bar, report_problems, say


def add_commands(app: typer.Typer) -> None:
    for command in (demo, load, paths, export, schema):
        app.command()(command)


def demo(db: Db = None, top: Top = 10, as_json: AsJson = False) -> None:
    """Load a made-up fleet of five sites, and list its worst paths."""
    from ..demo import SITES

    with Fleet(db) as fleet:
        unasked = not named_db(db) and Path(DEFAULT_DB).exists()
        if unasked and {study.site.id for study in fleet.studies()} - SITES:
            raise KbError(
                f"{DEFAULT_DB} holds studies of your own; keep the made-up fleet apart with "
                "`bowtie-kb demo --db demo.lbug`"
            )
        with progress_bar("Loading") as progress:
            report = fleet.load_demo(progress)
        worst = fleet.paths(top=top)
    if as_json:
        print_json(report.to_json() | {"paths": [path.to_json() for path in worst]})
        return
    tables.print_paths(worst, "The critical paths of the demo fleet (all its data is made up)")
    say()
    tables.print_grid_cautions([DEFAULT_GRID])
    option, first = f" --db {db}" if db else "", worst[0]
    say(f"The fleet is in {named_db(db) or DEFAULT_DB}. Next, try these commands:")
    say(f"explain {first.outcome} --site {first.site} --bowtie {first.bowtie}{option}", indent=2)
    say(f"check{option}", indent=2)


def load(
    files: Annotated[list[Path], typer.Argument(help="Study files or folders.", readable=False)],
    db: Db = None,
    method: MethodName = None,
    site: Annotated[str | None, typer.Option(help="The site of files that name none.")] = None,
    study: Annotated[str | None, typer.Option(help="The study of a file that names none.")] = None,
    mapping: MappingFile = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Show the import report, and store nothing.")
    ] = False,
    update_shared: Annotated[
        bool,
        typer.Option("--update-shared", help="Let these files redefine fleet-wide items for all."),
    ] = False,
    fail_on: FailOn = None,
    as_json: AsJson = False,
) -> None:
    """Add studies to the store, or replace them, with their results."""
    with Fleet(db) as fleet:
        with progress_bar("Loading") as progress:
            report = fleet.load(
                files,
                method=method,
                site=site,
                study=study,
                mapping=mapping,
                dry_run=dry_run,
                update_shared=update_shared,
                progress=progress,
                workers=min(os.cpu_count() or 1, 4),
            )
        for text in report.notes if not dry_run else ():
            note(text)
        report_problems(report.problems)
        groups = {"added": report.added, "replaced": report.replaced, "unchanged": report.unchanged}
        if as_json:
            print_json(report.to_json())
        else:
            if dry_run:
                tables.print_imports(report.imports)
                say("Nothing is stored. A load would leave them:")
            for verb, names in groups.items():
                for name in names if len(names) <= 20 else ():
                    say(f"{verb}: {name}")
            say(", ".join(f"{len(names)} {verb}" for verb, names in groups.items()), "bold")
            tables.print_effects(report)
        if report.problems:
            raise typer.Exit(1)
        if fail_on and not dry_run:
            loaded = {name for names in groups.values() for name in names}
            results = (
                r for site in {site for site, _ in loaded} for r in fleet.evaluate(site=site)
            )
            apply_fail_on(fail_on, [r for r in results if (r.site, r.study) in loaded])


def paths(
    db: Db = None,
    top: Top = 20,
    site: SiteId = None,
    by: Annotated[
        Literal["grid", "frequency"],
        typer.Option(help="grid: the worst cell first, then the frequency."),
    ] = "grid",
    fail_on: FailOn = None,
    as_csv: AsCsv = False,
    as_json: AsJson = False,
) -> None:
    """Rank the critical paths across sites."""
    with Fleet(db) as fleet:
        results = fleet.evaluate(site=site) if fail_on else []
        worst = fleet.paths(top=top, site=site, by=by)
        note_stale(fleet)
    if as_json:
        print_json({"paths": [path.to_json() for path in worst]})
    elif as_csv:
        columns = [
            "site",
            "study",
            "bowtie",
            "cause",
            "outcome",
            "cell",
            "frequency",
            "share",
            "barriers",
        ]
        print_csv(columns, [[getattr(path, name) for name in columns] for path in worst])
    elif worst:
        tables.print_paths(worst, "Critical paths")
    else:
        say("No path is stored: no outcome has a frequency above 0.")
    apply_fail_on(fail_on, results)


def export(
    output: Annotated[Path, typer.Option(help="The file to write; its ending sets the format.")],
    site: SiteId = None,
    study: StudyId = None,
    db: Db = None,
    as_json: AsJson = False,
) -> None:
    """Write a stored study to a file, from its nodes. GraphML also takes a site, or the fleet."""
    with Fleet(db) as fleet:
        write(studies := fleet.studies(site=site, study=study), output)
    if as_json:
        print_json({"site": site, "study": study, "output": str(output)})
    else:
        names = [f"{own.site.id}/{own.study.id}" for own in studies]
        say(f"{in_words(names)}: written to {output}")


def schema() -> None:
    """Print the JSON Schema of the study format, for editors."""
    print_json(json_schema())
