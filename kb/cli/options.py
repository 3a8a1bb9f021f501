"""The options that several commands share."""

import os
from pathlib import Path
from typing import Annotated, Literal

import typer

from ..api.fleet import DEFAULT_DB
from ..api.studies import Bis
from ..text.messages import t

Threshold = Literal["unacceptable", "reduce", "error", "warning"]

Db = Annotated[
    str | None,
    typer.Option(
        help=t(
            "The store: a local path, or a bolt://, neo4j:// or neo4j+s:// address. "
            "Default: $BOWTIE_KB_DB, or else {store}.",
            store=DEFAULT_DB,
        )
    ),
]
Files = Annotated[
    list[Path] | None,
    typer.Argument(help=t("Study files or folders. With none, the store is used."), readable=False),
]
AsJson = Annotated[bool, typer.Option("--json", help=t("Print one JSON document."))]
AsCsv = Annotated[bool, typer.Option("--csv", help=t("Print CSV."))]
Top = Annotated[int, typer.Option(min=1, max=10**6, help=t("How many to list."))]
OneSite = Annotated[str, typer.Option("--site", help=t("The site's id."))]
OneStudy = Annotated[str, typer.Option("--study", help=t("The study's id."))]
SiteId = Annotated[
    str | None,
    typer.Option("--site", help=t("Only this site; it also names that of a file that has none.")),
]
StudyId = Annotated[
    str | None,
    typer.Option("--study", help=t("Only this study; it also names that of a file that has none.")),
]
MappingFile = Annotated[
    Path | None, typer.Option("--mapping", help=t("What each column of a worksheet holds."))
]
MatrixFile = Annotated[
    Path | None,
    typer.Option("--matrix", help=t("Your own risk matrix, for the ranks of a worksheet.")),
]
AsWritten = Annotated[
    bool,
    typer.Option(
        "--as-written", help=t("Read no tags or kinds from the names of causes and barriers.")
    ),
]
MethodName = Annotated[
    str | None, typer.Option("--method", help=t("Instead of the study's method."))
]
BisName = Annotated[
    Bis | None, typer.Option("--bis", help=t("Instead of the study's BIS setting."))
]
FailOn = Annotated[
    Threshold | None,
    typer.Option(help=t("Exit with status 3 on an outcome, or a finding, this bad or worse.")),
]


def named_db(db: str | None) -> str | None:
    return db or os.environ.get("BOWTIE_KB_DB") or None
