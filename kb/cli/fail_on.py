"""What `--fail-on` makes of results."""

from collections.abc import Iterable

import typer

from ..engine.grid import cell_on
from ..extension.registry import registry
from ..schema import EventResult, StudyResult
from ..text.messages import tn
from .options import Threshold
from .output import note

FAIL_ON_STATUS = 3
_AS_BAD = {
    "unacceptable": {"unacceptable"},
    "reduce": {"reduce", "unacceptable"},
    "error": {"error"},
    "warning": {"warning", "error"},
}
_VERDICTS = ("unacceptable", "reduce")


def _may_meet(threshold: Threshold, outcome: EventResult, result: StudyResult) -> bool:
    """Whether some frequency of an unknown cause could put the outcome in such a cell."""
    matrix, grid = result.matrix, registry().grid(result.grid)
    if matrix and (step := matrix.step(outcome.severity_rank)) and step.cells:
        return cell_on(matrix, step.cells[-1]).verdict in _AS_BAD[threshold]
    cells = (*grid.cells.items(), *grid.new_site.items())
    return any(
        severity == outcome.severity and cell.verdict in _AS_BAD[threshold]
        for (severity, _), cell in cells
    )


def apply_fail_on(threshold: Threshold | None, results: Iterable[StudyResult]) -> None:
    if threshold is None:
        return
    met = doubted = unplaced = 0
    for result in results:
        met += sum(finding.level in _AS_BAD[threshold] for finding in result.findings)
        for _, _, outcome in result.outcomes():
            if outcome.cell and outcome.cell.verdict in _AS_BAD[threshold]:
                met += 1
            elif outcome.unknown and _may_meet(threshold, outcome, result):
                doubted += 1
            elif not outcome.cell and outcome.frequency != 0:
                unplaced += not (outcome.unknown and outcome.severity)
    if unplaced and threshold in _VERDICTS:
        note(
            tn(
                "--fail-on cannot judge {count} outcome that has no severity or no frequency",
                "--fail-on cannot judge {count} outcomes that have no severity or no frequency",
                unplaced,
            )
        )
    if met:
        note(
            tn(
                "--fail-on {threshold}: met {count} time",
                "--fail-on {threshold}: met {count} times",
                met,
                threshold=threshold,
            )
        )
    if doubted:
        note(
            tn(
                "--fail-on {threshold}: {count} outcome has an unknown cause and could meet it, "
                "so it counts; give that cause a frequency",
                "--fail-on {threshold}: {count} outcomes have an unknown cause and could meet it, "
                "so they count; give those causes a frequency",
                doubted,
                threshold=threshold,
            )
        )
    if met or doubted:
        raise typer.Exit(FAIL_ON_STATUS)
