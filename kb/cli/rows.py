"""Rows whose columns have keys: those of questions, analyses, the history and the plugins."""

import datetime
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from ..extension.contracts.analysis import as_data
from ..text.languages import ENGLISH, language
from ..text.messages import t, term, terms
from ..text.origins import origin_text
from .output import least, print_csv, print_json, print_table, say
from .tables import cell_text, print_legend

# fmt: off
_COLUMNS = terms(
    "site", "sites", "study", "studies", "bowtie", "event", "cause", "cause_name", "outcome",
    "outcome_name", "outcomes", "id", "name", "label", "kind", "value", "frequency", "share", "risk",
    "severity", "probability_class", "cell", "verdict", "unacceptable", "to_reduce", "barriers",
    "levels", "weak_experience", "no_experience", "method", "grid", "level", "code", "message",
    "remedy", "question", "title", "parameters", "unplaced", "unknown_outcomes",
    "at_least", "at_least_class", "risk_is_least", "judged", "matrix", "severity_rank",
    "likelihood_rank", "text", "owner", "due", "status",
    "revision", "loaded_at", "loaded_by", "origin", "replaced_at",
    "package", "version", "module", "hooks", "failure", "software",
)
# fmt: on


def _moment(text: str) -> str:
    """English keeps ISO 8601."""
    if language() == ENGLISH:
        return text
    try:
        return t(
            "{moment} UTC", moment=datetime.datetime.fromisoformat(text).astimezone(datetime.UTC)
        )
    except ValueError:
        return text


#: How people are shown the texts of a column. Any other holds ids, names or messages.
_READINGS: dict[str, Callable[[str], str]] = {
    **dict.fromkeys(
        ("cell", "kind", "label", "level", "severity", "status", "unit", "verdict"), term
    ),
    **dict.fromkeys(("plan", "quantity", "required_sil"), term),
    "origin": origin_text,
    "loaded_at": _moment,
    "replaced_at": _moment,
}


def is_coded(column: str) -> bool:
    return column in _READINGS


def _folded(columns: Sequence[str]) -> set[str]:
    """The columns that a table shows as a mark on others."""
    marks = {"judged"} if "cell" in columns else set()
    if {"cell", "at_least_class"} <= set(columns):
        return marks | {"at_least", "at_least_class", "unknown"}
    return marks | {"risk_is_least"}


def _bounds(row: Mapping[str, Any]) -> dict[str, str]:
    """What stands in place of the values that an unknown cause leaves open."""
    texts = {}
    if "risk_is_least" in row:
        risk = row["risk"]
        texts["risk"] = term("unknown") if risk is None else least(risk, row["risk_is_least"])
    if letter := row.get("at_least_class"):
        texts |= {"probability_class": least(letter), "cell": cell_text(row.get("cell"), True)}
        if row.get("verdict"):
            texts["verdict"] = least(term(row["verdict"]))
        if row.get("frequency"):
            texts["frequency"] = least(row["frequency"])
    if row.get("unknown") is True:
        value = row.get("frequency") or row.get("at_least")
        texts["frequency"] = least(value) if value else term("unknown")
        texts["cell"] = cell_text(row.get("cell"), True)
        if row.get("gap"):
            texts["gap"] = least(row["gap"])
        if sil := row.get("required_sil"):
            texts["required_sil"] = least(term(sil), sil != "unknown")
    return texts


def _cells(row: Mapping[str, Any], columns: Sequence[str]) -> list[object]:
    bounds = _bounds(row)
    if row.get("judged") and row.get("cell"):
        bounds["cell"] = t(
            "{value} (judged)", value=bounds.get("cell") or _cell("cell", row["cell"])
        )
    return [bounds.get(name) or _cell(name, row[name]) for name in columns]


def _cell(column: str, value: object) -> object:
    return _READINGS[column](value) if column in _READINGS and type(value) is str else value


def print_rows(
    key: str,
    columns: Sequence[str],
    rows: Sequence[Mapping[str, Any]],
    *,
    as_csv: bool = False,
    as_json: bool = False,
    verbatim: bool = False,
) -> None:
    """The same rows as JSON under `key`, as CSV, or as a table. `verbatim` columns are the user's."""
    if as_json:
        print_json({key: [{name: as_data(own) for name, own in row.items()} for row in rows]})
    elif as_csv:
        print_csv(columns, [[as_data(row[name]) for name in columns] for row in rows])
    elif rows:
        headings = []
        columns = [name for name in columns if verbatim or name not in _folded(columns)]
        for name in columns:
            numeric = any(isinstance(row[name], int | float) for row in rows)
            headings.append(">" * numeric + (name if verbatim else term(name)).lstrip(">"))
        cells = [
            [row[name] for name in columns] if verbatim else _cells(row, columns) for row in rows
        ]
        print_table(headings, cells)
        bounds = (text for row in rows for text in _bounds(row).values())
        print_legend(not verbatim and any(text.startswith("≥") for text in bounds))
    else:
        say(t("No rows."))
