"""The options that several commands share."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Literal

import typer

from ..api.fleet import DEFAULT_DB
from ..api.studies import Bis
from ..schema import StudyResult
from .output import note

FAIL_ON_STATUS = 3
Threshold = Literal["unacceptable", "reduce", "error", "warning"]

Db = Annotated[
    str | None,
    typer.Option(
        help="The store: a local path, or a bolt://, neo4j:// or neo4j+s:// address. "
        f"Default: $BOWTIE_KB_DB, or else {DEFAULT_DB}."
    ),
]
Files = Annotated[
    list[Path] | None,
    typer.Argument(help="Study files or folders. With none, the store is used.", readable=False),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON document.")]
AsCsv = Annotated[bool, typer.Option("--csv", help="Print CSV.")]
Top = Annotated[int, typer.Option(min=1, max=10**6, help="How many to list.")]
OneSite = Annotated[str, typer.Option("--site", help="The site's id.")]
OneStudy = Annotated[str, typer.Option("--study", help="The study's id.")]
SiteId = Annotated[
    str | None,
    typer.Option("--site", help="Only this site; it also names that of a file that has none."),
]
StudyId = Annotated[
    str | None,
    typer.Option("--study", help="Only this study; it also names that of a file that has none."),
]
MappingFile = Annotated[
    Path | None, typer.Option("--mapping", help="What each column of a worksheet holds.")
]
MethodName = Annotated[str | None, typer.Option("--method", help="Instead of the study's method.")]
BisName = Annotated[Bis | None, typer.Option("--bis", help="Instead of the study's BIS setting.")]
FailOn = Annotated[
    Threshold | None,
    typer.Option(help="Exit with status 3 on an outcome, or a finding, this bad or worse."),
]


def named_db(db: str | None) -> str | None:
    return db or os.environ.get("BOWTIE_KB_DB") or None


def apply_fail_on(threshold: Threshold | None, results: Iterable[StudyResult]) -> None:
    if threshold is None:
        return
    as_bad = {threshold, {"reduce": "unacceptable", "warning": "error"}.get(threshold)}
    met = unplaced = 0
    for result in results:
        met += sum(finding.level in as_bad for finding in result.findings)
        for _, _, outcome in result.outcomes():
            met += outcome.cell is not None and outcome.cell.verdict in as_bad
            unplaced += outcome.cell is None and outcome.frequency != 0
    if unplaced and threshold in ("unacceptable", "reduce"):
        note(f"--fail-on cannot judge {unplaced} outcome(s) that have no severity or no frequency")
    if met:
        note(f"--fail-on {threshold}: met {met} time(s)")
        raise typer.Exit(FAIL_ON_STATUS)
