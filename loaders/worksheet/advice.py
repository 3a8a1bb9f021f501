"""Recommendations, with their owners and due dates: beside a scenario, or in a list that it cites."""

import contextlib
import datetime
import re
from collections.abc import Iterable

from kb.plugin import english, t

from ..sheets.cells import CellError, date_of, text_of
from ..sheets.table import Cell
from .barrier_text import listed
from .cells_of_row import Cells, ref_of
from .inquiry import Inquiry
from .tables import BARRIER_ROLES, Column, Table
from .values import Data, flag_of

_REF = re.compile(r"\b[A-Za-z]{0,4}[- ]?\d+(?:\.\d+)*[a-z]?\b")
_THEN_A_DATE = re.compile(r"(.*?)[\s/,;-]+(\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4})", re.DOTALL)


def _plain(cell: Cell, role: str) -> str:
    with contextlib.suppress(CellError):
        if role == "due" and not isinstance(cell, datetime.date):
            return date_of(cell, None)
    with contextlib.suppress(CellError):
        return " ".join(text_of(cell).split())[:500]
    return str(cell)


def _written(cells: Cells, row: int, column: Column, file: str) -> list[Data]:
    if cells.origin(row, column)[0] != row or not (cell := cells.get(row, column)):
        return []
    texts = (
        []
        if flag_of(cell, cells.words) is not None
        else listed(re.sub(r"(?m)^R(?=\d+[.)] )", "", str(cell)))
    )
    origin = f"{file}, {english(cells.sheet.place(row))}"
    found: list[Data] = [{"text": own[:5000], "origin": origin} for own in texts]
    for role in ("owner", "due", "status") if found else ():
        others = [own for own in cells.table.having(role) if own.of in (None, column)]
        for other in [own for own in others if own.position > column.position][:1] or others[-1:]:
            lines: list[Cell] = [*str(given := cells.get(row, other)).splitlines()]
            for advice, own in zip(
                found, lines if len(lines) == len(found) > 1 else [given] * len(found), strict=True
            ):
                if (
                    role == "due"
                    and other.heading.has("owner")
                    and (both := _THEN_A_DATE.fullmatch(str(own)))
                ):
                    advice["owner"], own = both[1][:500], both[2]
                advice |= {role: _plain(own, role)} if own != "" else {}
    return found


class Advice:
    """Those of a file. `lists` are its tables of actions, which name no cause."""

    def __init__(self, lists: Iterable[Table], inquiry: Inquiry, file: str) -> None:
        self._inquiry, self._file = inquiry, file
        #: By their own number, and by that of their scenario.
        self._numbered: dict[str, list[Data]] = {}
        self._by_scenario: dict[str, list[Data]] = {}
        self._uncited: dict[int, str] = {}
        for table in lists:
            cells = Cells(table, inquiry)
            for row in table.body:
                found = [
                    own
                    for c in table.having("recommendation")
                    for own in _written(cells, row, c, file)
                ]
                self._uncited |= {id(own): table.sheet.place(row) for own in found}
                for column in table.columns:
                    has = column.heading.has
                    if has("ref", "scenario"):
                        kept = self._by_scenario if has("scenario") else self._numbered
                        for ref in _REF.findall(cells.text(row, column)):
                            kept.setdefault(ref_of(ref), []).extend(found)

    def of(self, cells: Cells, row: int) -> list[Data]:
        table, found = cells.table, list(self._by_scenario.get(cells.ref(row), ()))
        proposed = [own for own in table.having(*BARRIER_ROLES) if own.objection == "planned"]
        citing = (
            [
                own
                for own in table.having("ignore")
                if {"recommendation", "ref"} <= own.heading.meanings
            ]
            if self._numbered
            else []
        )
        for column in (*(table.having("recommendation") or proposed), *citing):
            text = str(cells.get(row, column)).removesuffix(".0")
            cited = [self._numbered.get(ref_of(own), []) for own in _REF.findall(text)]
            if any(cited) and (
                column in citing or not re.search(r"[^\W\d]{4}", _REF.sub("", text))
            ):
                found += [own for some in cited for own in some]
            elif column not in citing:
                found += _written(cells, row, column, self._file)
        for own in found:
            self._uncited.pop(id(own), None)
        return found

    def finish(self) -> None:
        for place in self._uncited.values():
            self._inquiry.leave(t("a recommendation that belongs to no scenario"), place)
