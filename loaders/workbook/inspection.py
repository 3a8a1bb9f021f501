"""The barrier register, the outcomes and the grid, as Excel tables."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import openpyxl

from kb.plugin import CLASSES, SEVERITIES, Assessment, Grid, origin_text, t, term, terms, tn

from .styling import add_table, fill, put, saved

_COLOURS = {"unacceptable": "F4B6B0", "reduce": "FDE3A7", "acceptable": "CDE8D0"}


#: The columns whose texts are codes, and what a frequency is when it is no number.
_CODED = ("kind", "status", "severity", "verdict", "frequency", "cell")
NO_NUMBER = terms("unknown", "excluded")


def _headings() -> dict[str, str]:
    return {
        "site": t("site", "heading"),
        "study": t("study", "heading"),
        "bowtie": t("bowtie", "heading"),
        "id": t("id", "heading"),
        "name": t("name", "heading"),
        "kind": t("kind", "heading"),
        "function": t("function", "heading"),
        "architecture": t("architecture", "heading"),
        "nc": t("nc", "heading"),
        "least_credited": t("least credited", "heading"),
        "pfd": t("pfd", "heading"),
        "why": t("why", "heading"),
        "status": t("status", "heading"),
        "owner": t("owner", "heading"),
        "last_test": t("last test", "heading"),
        "test_interval": t("test interval", "heading"),
        "documents": t("documents", "heading"),
        "bowties": t("bowties", "heading"),
        "findings": t("findings", "heading"),
        "method": t("method", "heading"),
        "frequency": t("frequency", "heading"),
        "probability": t("probability", "heading"),
        "probability_class": t("probability class", "heading"),
        "declared_class": t("declared class", "heading"),
        "severity": t("severity", "heading"),
        "cell": t("cell", "heading"),
        "verdict": t("verdict", "heading"),
        "stays_in_e": t("stays in e", "heading"),
        "leading_cause": t("leading cause", "heading"),
        "origin": t("origin", "heading"),
        "judged": t("judged", "heading"),
        "severity_rank": t("severity rank", "heading"),
        "likelihood_rank": t("likelihood rank", "heading"),
        "at_least": t("at least", "heading"),
        "at_least_class": t("at least class", "heading"),
    }


def _cell(key: str, value: Any) -> Any:
    if isinstance(value, list | tuple):
        return "\n".join(map(str, value))
    if not isinstance(value, str):
        return value
    if key == "origin":
        return origin_text(value)
    return term(value) if key in _CODED else value


def _rows(book: Any, title: str, rows: list[dict[str, Any]]) -> None:
    known = _headings()
    headings = (
        [known.get(key, key.replace("_", " ")) for key in rows[0]]
        if rows
        else [t("none", "heading")]
    )
    sheet = add_table(
        book, title, headings, ([_cell(key, value) for key, value in row.items()] for row in rows)
    )
    sheet.auto_filter.ref = sheet.dimensions
    for number, row in enumerate(rows, 2):
        for key in ("cell", "verdict") if row.get("at_least_class") and row["cell"] else ():
            sheet.cell(number, list(row).index(key) + 1).value = f"≥ {term(row[key])}"
        if colour := _COLOURS.get(row.get("verdict") or ""):
            sheet.cell(number, list(row).index("cell") + 1).fill = fill(colour)


def _grid(book: Any, title: str, grid: Grid, outcomes: list[dict[str, Any]]) -> None:
    bounded = [row for row in outcomes if row["at_least_class"] and row["cell"]]
    bounds = Counter((row["severity"], row["at_least_class"]) for row in bounded)
    counts = Counter((row["severity"], row["probability_class"]) for row in outcomes)
    counts -= Counter((row["severity"], None) for row in bounded)
    sheet = add_table(
        book,
        title,
        [t("severity", "heading"), *CLASSES],
        [[term(name)] for name in reversed(SEVERITIES)],
    )
    for row, severity in enumerate(reversed(SEVERITIES), 2):
        sheet.row_dimensions[row].height = 34
        for column, letter in enumerate(CLASSES, 2):
            cell, count = grid.cell(severity, letter), counts.pop((severity, letter), 0)
            counted = tn("{count} outcome", "{count} outcomes", count)
            if more := bounds[severity, letter]:
                counted = t("{counted}, and {more} here or worse", counted=counted, more=more)
            put(sheet, row, column, f"{term(cell.name)}\n{counted}").fill = fill(
                _COLOURS[cell.verdict]
            )
            width = max(16, len(counted) + 3)
            own = sheet.column_dimensions[sheet.cell(row, column).column_letter]
            own.width = max(own.width, width)
    left_out = tn(
        "{count} outcome has no severity or no class, and is not in the grid.",
        "{count} outcomes have no severity or no class, and are not in the grid.",
        counts.total(),
    )
    source = t("Source: {source}. {caution}", source=grid.source, caution=grid.caution)
    sheet.cell(8, 1).value, sheet.cell(9, 1).value = str(left_out), str(source)
    if judged := sum(bool(row.get("judged")) for row in outcomes):
        told = tn(
            "{count} is judged, not calculated.", "{count} are judged, not calculated.", judged
        )
        sheet.cell(10, 1).value = str(told)
    if any(row.get("severity_rank") for row in outcomes):
        own = t("Outcomes on a matrix of their own have their cells in the list of outcomes.")
        sheet.cell(11, 1).value = str(own)


def tables_bytes(assessments: Sequence[Assessment]) -> bytes:
    book = openpyxl.Workbook()
    _rows(book, t("Barriers", "sheet"), [row for own in assessments for row in own.barrier_rows()])
    _rows(book, t("Outcomes", "sheet"), [row for own in assessments for row in own.outcome_rows()])
    grids = {own.grid.name: own.grid for own in assessments}
    for number, grid in enumerate(grids.values(), 1):
        outcomes = [row for own in assessments if own.grid is grid for row in own.outcome_rows()]
        title = (
            t("Grid", "sheet") if len(grids) == 1 else t("Grid {number}", "sheet", number=number)
        )
        _grid(book, title, grid, outcomes)
    return saved(book)
