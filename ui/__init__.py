"""The dashboard, the diagrams and the report."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Annotated, Any

import typer

import kb
from kb.plugin import hookimpl, t, write_whole

Db = Annotated[str | None, typer.Option(help=t("The store: a file, or a Neo4j address."))]
Site = Annotated[str | None, typer.Option(help=t("Only this site (its id)."))]


@hookimpl
def commands(app: typer.Typer) -> None:
    app.command("ui", help=t("Open the dashboard."))(ui)
    app.command(
        "report",
        help=t("Write a report on a site or the fleet: one HTML file, which prints to PDF."),
    )(write_report)
    app.command("draw", help=t("Write a stored bow-tie as SVG."))(draw)


@hookimpl
def audit_reports() -> Mapping[str, Callable[[Mapping[str, Any]], bytes]]:
    def write(audit: Mapping[str, Any]) -> bytes:
        from .audit_report import audit_html

        return audit_html(audit)

    return {".html": write}


def ui(
    db: Db = None,
    port: Annotated[int, typer.Option(min=1, max=65535)] = 8501,
    host: Annotated[str, typer.Option(help=t("The address to listen on."))] = "127.0.0.1",
    login: Annotated[
        Path | None, typer.Option(help=t("A TOML file: the OIDC provider, readers and editors."))
    ] = None,
    anyone_may_read: Annotated[
        bool, typer.Option("--anyone-may-read", help=t("Reading needs no login. Writing does."))
    ] = False,
    browser: Annotated[bool, typer.Option(help=t("Open it in a browser."))] = True,
) -> None:
    from .access import Access
    from .server import serve

    serve(db, host, port, Access.of(host, login, anyone_may_read), browser)


def write_report(
    output: Annotated[Path, typer.Option(help=t("The file to write."))] = Path("report.html"),
    db: Db = None,
    site: Site = None,
) -> None:
    from .report import report_html

    _check_ending(output, ".html")

    with kb.Fleet(db) as fleet:
        write_whole(output, report_html(fleet, site).encode())
    typer.echo(t("The report is in {file}", file=str(output)))


def draw(
    bowtie: Annotated[str, typer.Argument(help=t("The bow-tie's id."))],
    output: Annotated[Path, typer.Option(help=t("The file to write."))] = Path("bowtie.svg"),
    db: Db = None,
    site: Site = None,
    study: Annotated[str | None, typer.Option(help=t("Only this study (its id)."))] = None,
    method: Annotated[str | None, typer.Option(help=t("Another method than the study's."))] = None,
) -> None:
    from .diagrams.bowtie import bowtie_svg

    _check_ending(output, ".svg")

    with kb.Fleet(db) as fleet:
        found = fleet.find_bowtie(site=site, study=study, bowtie=bowtie)
        own = fleet.assess_bowtie(*found, method=method)
    write_whole(output, bowtie_svg(own, bowtie).encode())
    typer.echo(t("The bow-tie is in {file}", file=str(output)))


def _check_ending(output: Path, ending: str) -> None:
    if output.suffix.lower() != ending:
        raise kb.KbError(t("{file}: end its name in {ending}", file=str(output), ending=ending))
