"""One row of a worksheet, read cell by cell into values."""

import contextlib
import datetime
import re
from dataclasses import dataclass, field

from kb.plugin import english, reason_of, t

from ..sheets.cells import CellError, date_of, text_of
from ..sheets.table import Cell
from . import values
from .barrier_text import NUMBERING, Layer
from .causes import UNKNOWN, frequency_of
from .cells_of_row import Cells
from .conditions import Factor, conditions_of
from .layers import LayerReader
from .listed_barriers import Register
from .scales import Scales
from .tables import BARRIER_ROLES, NAME_ROLES, Column
from .values import Data


@dataclass
class Row:
    number: int
    place: str
    origin: str
    #: Its scenario's number.
    ref: str = ""
    is_hidden: bool = False
    #: By role. "None" is an answer, and so an empty name; a blank is "as above".
    names: dict[str, str] = field(default_factory=dict)
    #: The roles whose cell only carries on the one above, by a merge or a ditto mark.
    carried: set[str] = field(default_factory=set)
    #: The roles whose cell is wholly struck out, with what it said.
    struck: dict[str, str] = field(default_factory=dict)
    #: A cell may list several. Each cause has its keys.
    causes: list[tuple[str, Data]] = field(default_factory=list)
    outcomes: list[str] = field(default_factory=list)
    #: The keys that it gives its first cause, named or not, and its outcomes.
    cause: Data = field(default_factory=dict)
    outcome: Data = field(default_factory=dict)
    layers: list[Layer] = field(default_factory=list)
    conditions: list[Factor] = field(default_factory=list)
    #: The sheet's own results: a frequency a year, and the product of its layers.
    declared: float | None = None
    product: float | None = None
    advice: list[Data] = field(default_factory=list)


def _listed(text: str) -> list[str]:
    """A cell names several things only where each has a number or a bullet."""
    lines = [own.strip() for own in text.splitlines() if own.strip()]
    starts = [n for n, own in enumerate(lines) if NUMBERING.match(own)]
    starts = starts if len(starts) > 1 and starts[0] == 0 else [0]
    parts = (" ".join(lines[a:b]) for a, b in zip(starts, [*starts[1:], None], strict=True))
    return [" ".join((NUMBERING.sub("", own) or own).split()) for own in parts if own]


class RowReader:
    def __init__(self, cells: Cells, scales: Scales, register: Register, file: str) -> None:
        self._cells, self._scales, self._file = cells, scales, file
        self._table, self._inquiry = cells.table, cells.inquiry
        self._layers = LayerReader(cells, register)
        having = self._table.having
        self._names, self._timed = having(*NAME_ROLES), having("frequency", "frequency_class")[:1]
        self._conditions, self._declared = having("condition"), having("declared_frequency")
        self._results = having("severity", "likelihood", "declared_class", "tolerable")
        self._totals = [own for own in having("subtotal") if own.measure]
        proposed = [own for own in having(*BARRIER_ROLES) if own.objection == "planned"]
        self._advice = having("recommendation") or proposed

    def read(self, number: int) -> Row:
        cells, place = self._cells, self._table.sheet.place(number)
        row = Row(number, place, f"{self._file}, {english(place)}", cells.ref(number))
        row.is_hidden = number in cells.sheet.hidden_rows
        for column in self._names:
            self._name(row, number, column)
        for column in self._timed:
            self._frequency(row, number, column)
        self._outcome(row, number)
        row.causes = [(name, keys or row.cause) for name, keys in row.causes]
        row.layers = self._layers.read(number, " ".join(row.names.values()))
        for column in self._conditions:
            row.conditions += conditions_of(cells, number, column)
        for column in self._declared:
            if not cells.is_carried(number, column):
                row.declared = self._result(number, column)
        for column in self._totals:
            with contextlib.suppress(CellError):
                rating = values.rating_of(column.measure, cells.get(number, column), cells.comma)
                row.product = values.pfd_of(rating) if rating else None
        row.advice = [
            own for column in self._advice for own in self._recommended(row, number, column)
        ]
        return row

    def _name(self, row: Row, number: int, column: Column) -> None:
        cells, role = self._cells, column.role
        if cells.is_struck_out(number, column):
            row.struck[role] = " ".join(cells.struck(number, column).split())
        if cells.is_carried(number, column):
            row.carried.add(role)
        if cells.raw(number, column) == "":
            return
        text = cells.text(number, column)
        names = [] if "harmless" in cells.words.value(text) else _listed(text)
        row.names[role] = ", ".join(names)
        if role == "cause":
            row.causes = [(name, {}) for name in names]
        elif role == "outcome":
            row.outcomes = names

    def _source(self, number: int, column: Column, role: str) -> int:
        """A cause or an outcome that is "see 13" brings the figures that its own row leaves blank."""
        cells = self._cells
        for named in self._table.having(role) if cells.raw(number, column) == "" else ():
            if cells.reference(cells.raw(number, named)):
                return cells.source(number, named) or number
        return number

    def _frequency(self, row: Row, number: int, column: Column) -> None:
        cells, source = self._cells, self._source(number, column, "cause")
        if cells.is_carried(number, column):
            row.carried.add("frequency")
        if (cell := cells.get(source, column)) == "":
            is_said = cells.is_struck_out(number, column) and "cause" not in row.struck
            row.cause = dict(UNKNOWN) if is_said else {}
            return
        lines: list[Cell] = [own for own in str(cell).splitlines() if own.strip()]
        is_each = len(lines) == len(row.causes) > 1
        try:
            if is_each:
                given = [re.sub(r"^(\d+[.)] +|• *)", "", str(own)) for own in lines]
                found = [frequency_of(cells, source, column, own) for own in given]
                row.causes = [(name, own) for (name, _), own in zip(row.causes, found, strict=True)]
            row.cause = row.causes[0][1] if is_each else frequency_of(cells, source, column, cell)
        except CellError as error:
            self._inquiry.mistake(cells.sheet.place(source, column.position), reason_of(error))
            row.cause = dict(UNKNOWN)

    def _outcome(self, row: Row, number: int) -> None:
        cells, scales = self._cells, self._scales
        for column in self._results:
            source = self._source(
                number, column, "outcome" if column.role != "likelihood" else "cause"
            )
            if column.role == "tolerable":
                found: Data = {"tolerable_frequency": self._result(source, column)}
            elif not (text := cells.text(source, column)):
                continue
            elif column.role == "declared_class":
                found = {"declared_class": cells.read(source, column, values.class_of)}
            elif column.role == "severity":
                found = scales.severity(text, column, row.place)
            else:
                found = {"attributes": {column.heading.text[:150]: text}}
                if ranked := scales.likelihood(text, self._table, column, row.place):
                    row.cause = ranked
                    row.carried |= {"frequency"} if cells.is_carried(number, column) else set()
            scales.take_worse(row.outcome, {k: v for k, v in found.items() if v is not None})

    def _result(self, number: int, column: Column) -> float | None:
        """A target, or the sheet's own result. Neither can lower a risk, so a bad one stops nothing."""
        cells = self._cells
        if (cell := cells.get(number, column)) == "" or column.basis is None:
            return None
        if own := values.class_in(
            cell
        ):  # The top of the class, less a hair, so that it stays in it.
            return 10.0 ** -int(own[1:]) * (0.1 if column.role == "tolerable" else 0.999)
        try:
            figure, basis = values.counted(cell, cells.words, cells.comma)
        except CellError:
            text = t("a target or a result that cannot be read")
            self._inquiry.leave(text, cells.sheet.place(number, column.position))
            return None
        basis = basis if basis.is_stated else column.basis
        is_given = figure.value > 0 or (basis.orders and figure.value)
        return basis.a_year(figure.value) if is_given else None

    def _recommended(self, row: Row, number: int, column: Column) -> list[Data]:
        cells = self._cells
        if cells.origin(number, column)[0] != number or not (cell := cells.get(number, column)):
            return []
        texts = [] if values.flag_of(cell, cells.words) is not None else _listed(str(cell))
        found: list[Data] = [{"text": own[:5000], "origin": row.origin} for own in texts]
        for role in ("owner", "due", "status"):
            others = [o for o in self._table.having(role) if o.of in (None, column)]
            nearest = [own for own in others if own.position > column.position][:1] or others[-1:]
            for given in (cells.get(number, own) for own in nearest):
                lines = str(given).splitlines()
                each: list[Cell] = (
                    [*lines] if len(lines) == len(found) > 1 else [given] * len(found)
                )
                for advice, own in zip(found, each, strict=True):
                    advice |= {role: _plain(own, role)} if own != "" else {}
        return found


def _plain(cell: Cell, role: str) -> str:
    with contextlib.suppress(CellError):
        if role == "due" and not isinstance(cell, datetime.date):
            return date_of(cell, None)
    with contextlib.suppress(CellError):
        return " ".join(text_of(cell).split())[:500]
    return str(cell)
