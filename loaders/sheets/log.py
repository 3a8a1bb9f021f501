"""Finding a log's columns by their headings, and reading its rows."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from kb import Problem
from kb.plugin import Log, LogOptions, LogRow, folded, join, reason_of, t, term, terms, tn

from . import read_sheets
from .cells import CellError, count_of, date_of, number_of, shows_day_first, text_of
from .table import Cell, Sheet, refusal

_UNITS = {
    "demands": r"demands?|(proof )?tests?|operations?|sollicitations?|essais?|anforderungen|prufungen",
    "hours": r"hours?|hrs?|h|heures?|(betriebs)?stunden",
    "years": r"years|yrs|annees|ans|jahre",
}
_COUNT = r"((number|nombre|nb|no|anzahl)( of| de| d| der)? )?"
_HEADINGS = {  # Patterns, not a message.
    "date": r"date( \w+)*|\w+ date|datum|year|annee|jahr|period|periode",
    "site": r"site( id| name)?|plant|usine|etablissement|standort|werk",
    "either": r"(equipment|equipement) (or|ou) (model|modele)",
    "model": r"(equipment )?model|modele|modell",
    "equipment": r"(equipment|equipement)( id| tag)?|tag|repere|element|barrier|barriere|gerat",
    "source": r"rex( source)?|source rex",
    "failures": _COUNT + r"(failures?|faults?|defaillances?|pannes?|echecs?|ausfalle)|n",
    "unit": r"units?|unite|einheit",
    "exposure": r"exposure|exposition|e|exposure or demands",
    **{
        unit: rf"{_COUNT}((exposure|exposition|operating|service)( in| en)? )?({words})"
        for unit, words in _UNITS.items()
    },
}
#: What a column may give, as messages name it.
COLUMNS = terms(
    "date", "site", "either", "model", "equipment", "source", "failures", "unit", "exposure",
    "demands", "hours", "years",
)  # fmt: skip
_TOTAL = re.compile(r"(grand |sub ?)?totals?|totaux|somme|summe|gesamt")


def _unit(cell: Cell) -> str:
    text = folded(text_of(cell))
    for unit, words in _UNITS.items():
        if re.fullmatch(words, text) or re.fullmatch(words, f"{text}s"):
            return unit
    raise CellError(t("{text!r} is not a unit; write years, hours or demands", text=text_of(cell)))


def _columns(row: list[Cell]) -> dict[int, str]:
    """What each heading of a row stands for."""
    found = {}
    for column, cell in enumerate(row):
        heading = folded(cell) if isinstance(cell, str) else ""
        if name := next(
            (n for n, words in _HEADINGS.items() if re.fullmatch(words, heading)), None
        ):
            found[column] = name
    return found


class LogReader:
    def __init__(self, path: Path, options: LogOptions) -> None:
        self._path, self._options = path, options
        self._rows: list[LogRow] = []
        self._problems: list[Problem] = []
        self._sheets, assumed = read_sheets(path)
        self._notes: list[str] = []
        for text in assumed:
            self._note(text)

    def read(self) -> Log:
        for sheet in self._sheets:
            headers = (n for n, row in enumerate(sheet.rows[:50]) if self._is_header(row))
            if (header := next(headers, None)) is not None:
                self._read_sheet(sheet, header)
            elif sheet.name and any(cell != "" for row in sheet.rows for cell in row):
                self._note(t("sheet {name!r} has no log headings; passed over", name=sheet.name))
        if not self._rows and not self._problems:
            raise refusal(
                self._path,
                t(
                    "holds no log; it needs rows under the headings date, site, equipment or model, "
                    "failures, and demands, hours or years"
                ),
            )
        return Log(self._rows, self._problems, self._notes)

    @staticmethod
    def _is_header(row: list[Cell]) -> bool:
        names = set(_columns(row).values())
        return "failures" in names and len(names) >= 3

    def _note(self, message: str) -> None:
        self._notes.append(join((str(self._path), message), ": "))

    def _report(self, place: str, message: str) -> None:
        self._problems.append(Problem(str(self._path), message, None, place))

    def _read_sheet(self, sheet: Sheet, header: int) -> None:
        headings, columns = sheet.rows[header], dict[str, int]()
        found = _columns(headings)
        mistakes = len(self._problems)
        for column, name in found.items():
            if columns.setdefault(name, column) != column:
                self._report(
                    sheet.place(header, column),
                    t("two columns give the {role}; keep one", role=term(name)),
                )
        for needed, message in (
            (["date"], t("no column gives the date; add one")),
            (
                ["site"] * (not self._options.site),
                t("no column gives the site; add one, or pass --site"),
            ),
            (
                ["equipment", "model", "either", "source"],
                t("no column gives the equipment or model; add one"),
            ),
            (
                ["demands", "hours", "years", "exposure"],
                t("no column gives the demands or hours; add one"),
            ),
        ):
            if needed and columns.keys().isdisjoint(needed):
                self._report(sheet.place(header), message)
        if len(self._problems) > mistakes:
            return
        if unused := [
            str(cell) for n, cell in enumerate(headings) if n not in found and cell != ""
        ]:
            self._note(
                tn(
                    "column left unused: {headings}",
                    "columns left unused: {headings}",
                    len(unused),
                    headings=join(unused),
                )
            )
        body = range(header + 1, len(sheet.rows))
        day_first = self._options.day_first
        if day_first is None:
            day_first = shows_day_first(sheet.cell(row, columns["date"]) for row in body)
        for row in body:
            filled = [cell for cell in sheet.rows[row] if cell != ""]
            if not filled or sheet.rows[row] == headings:
                continue
            if isinstance(filled[0], str) and _TOTAL.fullmatch(folded(filled[0])):
                self._note(t("{place} is a total; passed over", place=sheet.place(row)))
            elif not sheet.name and any(cell != "" for cell in sheet.rows[row][len(headings) :]):
                self._report(
                    sheet.place(row), t("this row has more cells than headings; use quotes")
                )
            else:
                self._read_row(sheet, row, columns, day_first)

    def _read_row(
        self, sheet: Sheet, row: int, columns: dict[str, int], day_first: bool | None
    ) -> None:
        readers: dict[str, Callable[[Cell], Any]] = {
            "date": lambda cell: date_of(cell, day_first),
            "unit": _unit,
            **dict.fromkeys(("exposure", "hours", "years"), number_of),
            **dict.fromkeys(("failures", "demands"), count_of),
        }
        data: dict[str, Any] = {"site": self._options.site} if self._options.site else {}
        mistakes = len(self._problems)
        for name, column in columns.items():
            try:
                if (cell := sheet.cell(row, column)) != "":
                    data[name] = readers.get(name, text_of)(cell)
                elif name in ("date", "site", "failures") and name not in data:
                    raise CellError(t("the {role} cell is empty; fill it in", role=term(name)))
            except CellError as error:
                self._report(sheet.place(row, column), reason_of(error))
        if len(self._problems) > mistakes:
            return
        exposures: list[tuple[float, str | None]] = [
            (data.pop(unit), unit) for unit in _UNITS if unit in data
        ]
        if "exposure" in data:
            exposures.append((data["exposure"], data.get("unit", self._options.unit)))
        if len(exposures) != 1:
            self._report(sheet.place(row), t("give this row one exposure: demands, hours or years"))
        elif exposures[0][1] is None:
            self._report(
                sheet.place(row), t("the exposure has no unit; add a unit column, or pass --unit")
            )
        else:
            data["exposure"], data["unit"] = exposures[0]
            if "either" in data:
                data.setdefault("equipment", data.pop("either"))
            self._rows.append(LogRow(data, sheet.place(row)))
