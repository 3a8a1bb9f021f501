"""Reading a log's rows."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from kb import Problem
from kb.plugin import Log, LogOptions, LogRow, join, reason_of, t, term, tn

from . import read_sheets
from .cells import CellError, count_of, date_of, number_of, shows_day_first, text_of
from .log_headings import UNITS, heading_mistakes, is_header, roles_of, unit_of, without_unit
from .log_remarks import Totals, hidden_parts, is_struck_out
from .table import Cell, Sheet, refusal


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
            headers = (n for n, row in enumerate(sheet.rows[:50]) if is_header(row))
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

    def _note(self, message: str) -> None:
        self._notes.append(join((str(self._path), message), ": "))

    def _report(self, place: str, message: str) -> None:
        self._problems.append(Problem(str(self._path), message, None, place))

    def _read_sheet(self, sheet: Sheet, header: int) -> None:
        headings, found = sheet.rows[header], roles_of(sheet.rows[header])
        if mistakes := list(heading_mistakes(sheet, header, bool(self._options.site))):
            for place, message in mistakes:
                self._report(place, message)
            return
        columns = {name: column for column, name in found.items()}
        for message in hidden_parts(sheet, header, columns):
            self._note(message)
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
        totals, struck_rows = Totals(sheet, columns), {row for row, _ in sheet.struck}
        for row in body:
            if row in struck_rows and is_struck_out(sheet, row, columns):
                self._note(t("{place} is struck out; passed over", place=sheet.place(row)))
            elif all(cell == "" for cell in sheet.rows[row]) or sheet.rows[row] == headings:
                continue
            elif totals.is_total(row):
                self._note(t("{place} is a total; passed over", place=sheet.place(row)))
            elif not sheet.name and any(cell != "" for cell in sheet.rows[row][len(headings) :]):
                self._report(
                    sheet.place(row), t("this row has more cells than headings; use quotes")
                )
            else:
                self._read_row(sheet, row, columns, day_first)
        for row in totals.doubtful:
            self._note(
                t(
                    "{place} says total, but is not the sum of the rows above, so it is read; "
                    "delete it if it is one",
                    place=sheet.place(row),
                )
            )

    def _cell(self, sheet: Sheet, row: int, column: int, name: str) -> Cell:
        cell = sheet.cell(row, column)
        if struck := sheet.struck.get(sheet.merged.get((row, column), (row, column))):
            if cell == "":
                raise CellError(
                    t(
                        "the {role} cell is struck out, but its row is not; "
                        "type the right value, or strike out the whole row",
                        role=term(name),
                    )
                )
            place = sheet.place(row, column)
            self._note(t("{place}: {text!r} is struck out; passed over", place=place, text=struck))
        return without_unit(cell, name)

    def _read_row(
        self, sheet: Sheet, row: int, columns: dict[str, int], day_first: bool | None
    ) -> None:
        readers: dict[str, Callable[[Cell], Any]] = {
            "date": lambda cell: date_of(cell, day_first),
            "unit": unit_of,
            **dict.fromkeys(("exposure", "hours", "years"), number_of),
            **dict.fromkeys(("failures", "demands"), count_of),
        }
        data: dict[str, Any] = {"site": self._options.site} if self._options.site else {}
        mistakes = len(self._problems)
        for name, column in columns.items():
            try:
                if (cell := self._cell(sheet, row, column, name)) != "":
                    data[name] = readers.get(name, text_of)(cell)
                elif name in ("date", "site", "failures") and name not in data:
                    raise CellError(t("the {role} cell is empty; fill it in", role=term(name)))
            except CellError as error:
                self._report(sheet.place(row, column), reason_of(error))
        if len(self._problems) > mistakes:
            return
        exposures: list[tuple[float, str | None]] = [
            (data.pop(unit), unit) for unit in UNITS if unit in data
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
