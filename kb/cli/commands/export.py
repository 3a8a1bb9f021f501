"""The `export` and `convert` commands."""

from pathlib import Path
from typing import Annotated

import typer

from ...api.fleet import Fleet
from ...api.studies import write
from ...extension.contracts.loader import ReadOptions
from ...text.lists import in_words
from ...text.messages import t
from ..options import AsJson, AsWritten, Db, MappingFile, MatrixFile, MethodName, SiteId, StudyId
from ..output import print_json, say
from ..sources import matching_studies, studies_in


def add_commands(app: typer.Typer) -> None:
    app.command(
        help=t(
            "Write a stored study to a file, from its nodes. GraphML also takes a site, or the fleet."
        )
    )(export)
    app.command(help=t("Write a study in another format, by the ending of the last file."))(convert)


def export(
    output: Annotated[Path, typer.Option(help=t("The file to write; its ending sets the format."))],
    site: SiteId = None,
    study: StudyId = None,
    db: Db = None,
    as_json: AsJson = False,
) -> None:
    with Fleet(db) as fleet:
        write(studies := fleet.studies(site=site, study=study), output)
    if as_json:
        print_json({"site": site, "study": study, "output": str(output)})
    else:
        names = [f"{own.site.id}/{own.study.id}" for own in studies]
        say(t("{studies}: written to {file}", studies=in_words(names), file=str(output)))


def convert(
    files: Annotated[list[Path], typer.Argument(metavar=t("INPUT... OUTPUT"), readable=False)],
    site: SiteId = None,
    study: StudyId = None,
    method: MethodName = None,
    mapping: MappingFile = None,
    matrix: MatrixFile = None,
    as_written: AsWritten = False,
) -> None:
    *inputs, output = files
    if not inputs or output.resolve() in [path.resolve() for path in inputs]:
        raise typer.BadParameter(t("name the file to read, and then another to write"))
    studies = studies_in(
        inputs,
        None,
        ReadOptions(site, study, mapping, method, matrix=matrix, as_written=as_written),
    )
    write(matching_studies(studies, site, study), output)
    say(t("Written to {file}", file=str(output)))
