"""The dashboard, the diagrams and the report."""

from pathlib import Path
from typing import Annotated, Literal

import typer

import kb
from kb.plugin import hookimpl, write_whole

Db = Annotated[str | None, typer.Option(help="The store: a file, or a Neo4j address.")]
Site = Annotated[str | None, typer.Option(help="Only this site (its id).")]
Language = Annotated[Literal["en", "fr"], typer.Option(help="The language of the headings.")]


@hookimpl
def commands(app: typer.Typer) -> None:
    for command in (ui, write_report, draw):
        app.command(command.__name__.removeprefix("write_"))(command)


def ui(
    db: Db = None,
    port: Annotated[int, typer.Option(min=1, max=65535)] = 8501,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    login: Annotated[
        Path | None, typer.Option(help="A TOML file: the OIDC provider, readers and editors.")
    ] = None,
    anyone_may_read: Annotated[
        bool, typer.Option("--anyone-may-read", help="Reading needs no login. Writing does.")
    ] = False,
    browser: Annotated[bool, typer.Option(help="Open it in a browser.")] = True,
) -> None:
    """Open the dashboard."""
    from .access import Access
    from .server import serve

    serve(db, host, port, Access.of(host, login, anyone_may_read), browser)


def write_report(
    output: Annotated[Path, typer.Option(help="The file to write.")] = Path("report.html"),
    db: Db = None,
    site: Site = None,
    language: Language = "en",
) -> None:
    """Write a report on a site or the fleet: one HTML file, which prints to PDF."""
    from .report import report_html
    from .words import LANGUAGE

    _check_ending(output, ".html")
    LANGUAGE.set(language)
    with kb.Fleet(db) as fleet:
        write_whole(output, report_html(fleet, site).encode())
    typer.echo(f"The report is in {output}")


def draw(
    bowtie: Annotated[str, typer.Argument(help="The bow-tie's id.")],
    output: Annotated[Path, typer.Option(help="The file to write.")] = Path("bowtie.svg"),
    db: Db = None,
    site: Site = None,
    study: Annotated[str | None, typer.Option(help="Only this study (its id).")] = None,
    method: Annotated[str | None, typer.Option(help="Another method than the study's.")] = None,
    language: Language = "en",
) -> None:
    """Write a stored bow-tie as SVG."""
    from .diagrams.bowtie import bowtie_svg
    from .words import LANGUAGE

    _check_ending(output, ".svg")
    LANGUAGE.set(language)
    with kb.Fleet(db) as fleet:
        found = fleet.find_bowtie(site=site, study=study, bowtie=bowtie)
        own = fleet.assess_bowtie(*found, method=method)
    write_whole(output, bowtie_svg(own, bowtie).encode())
    typer.echo(f"The bow-tie is in {output}")


def _check_ending(output: Path, ending: str) -> None:
    if output.suffix.lower() != ending:
        raise kb.KbError(f"{output}: end its name in {ending}")
