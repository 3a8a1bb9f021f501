"""One row of a worksheet, read cell by cell into values."""

import contextlib
import re
from dataclasses import dataclass, field

from kb.plugin import english, reason_of, t

from ..sheets.cells import CellError
from ..sheets.table import Cell
from . import values
from .advice import Advice
from .barrier_text import Layer, listed
from .causes import UNKNOWN, frequency_of
from .cautions import date_columns, weigh_dates, weigh_names, weigh_times
from .cells_of_row import Cells
from .conditions import Factor, conditions_of, either_ignition, is_refused
from .layers import LayerReader
from .listed_barriers import Register
from .remarks import weigh_mention
from .scales import Scales
from .tables import NAME_ROLES, Column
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


class RowReader:
    def __init__(
        self, cells: Cells, scales: Scales, register: Register, advice: Advice, file: str
    ) -> None:
        self._cells, self._scales, self._file = cells, scales, file
        self._table, self._inquiry = cells.table, cells.inquiry
        self._layers = LayerReader(cells, register)
        having = self._table.having
        self._names, self._timed = having(*NAME_ROLES), having("frequency", "frequency_class")[:1]
        self._conditions, self._declared = having("condition"), having("declared_frequency")
        self._results = having("severity", "likelihood", "declared_class", "tolerable")
        self._totals = [own for own in having("subtotal") if own.measure]
        self._dates = date_columns(cells)
        self._times = [own for own in having("ignore") if own.heading.has("available")]
        self._advice, self._remarks = advice, having("remark")
        risks = (own for own in having("ignore") if own.heading.has("risk"))
        self._risks = [own for own in risks if not own.heading.has("before", "proposed")]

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
        row.layers = self._layers.read(
            number,
            " ".join(row.names.values()),
            bool(row.names.keys() - row.carried & {"cause", "outcome"}),
        )
        weigh_names(
            row.layers, row.names.get("cause", ""), row.names.get("outcome", ""), cells.words
        )
        weigh_dates(row.layers, cells, number, self._dates)
        weigh_times(row.layers, cells, number, self._times)
        for column in self._conditions:
            row.conditions += conditions_of(cells, number, column)
        if row.conditions:
            said = [str(cells.get(number, own)) for own in self._remarks]
            row.conditions = [
                own._replace(counted=False) if is_refused(own, said, cells.words) else own
                for own in either_ignition(row.conditions, cells, place)
            ]
        for column in self._declared:
            if not cells.is_carried(number, column):
                row.declared = self._result(number, column)
        for column in self._totals:
            with contextlib.suppress(CellError):
                rating = values.rating_of(column.measure, cells.get(number, column), cells.comma)
                row.product = values.pfd_of(rating) if rating else None
        row.advice = self._advice.of(cells, number)
        rated = [own for own in row.layers if own.factor < 1]
        for own in row.advice if rated else ():  # It may stand in a list of actions.
            weigh_mention(own["text"], rated, cells.words, False, is_advice=True)
        return row

    def _name(self, row: Row, number: int, column: Column) -> None:
        cells, role = self._cells, column.role
        if cells.is_struck_out(number, column):
            row.struck[role] = " ".join(cells.struck(number, column).split())
        if cells.is_carried(number, column):
            row.carried.add(role)
        if (raw := cells.raw(number, column)) == "":
            return
        text = cells.text(number, column)
        if not text and role == "guideword" and str(raw).isalpha():
            text = str(raw)  # "None" is a guideword.
        names = [own for own in listed(text) if "harmless" not in cells.words.value(own)]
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
        if len(lines) > 1 == len(row.causes) and all(re.match(r"\s*\d", str(own)) for own in lines):
            named = cells.text(source, self._table.having("cause")[0]).splitlines()
            names = [" ".join(own.split()) for own in named if own.strip()]
            row.causes = [(own, {}) for own in names] if len(names) == len(lines) else row.causes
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
        cells, scales, ranks = self._cells, self._scales, dict[Column, str]()
        for column in self._results:
            source = self._source(
                number, column, "cause" if column.role == "likelihood" else "outcome"
            )
            if column.role == "tolerable":
                found: Data = {"tolerable_frequency": self._result(source, column)}
            elif not (text := cells.text(source, column)):
                continue
            elif column.role == "declared_class":
                found = {"declared_class": cells.read(source, column, values.class_of)}
            elif column.role == "severity" and not self._table.is_to_come(column):
                found = scales.severity(text, column, row.place)
            else:
                found = {"attributes": {column.heading.text[:150]: text}}
                ranks |= {column: text} if column.role == "likelihood" else {}
            scales.take_worse(row.outcome, {k: v for k, v in found.items() if v is not None})
        if ranked := ranks and scales.likelihood(ranks, self._table, row.place):
            row.cause = ranked
            row.carried |= (
                {"frequency"} if any(cells.is_carried(number, own) for own in ranks) else set()
            )
        for risk in (cells.text(number, own) for own in self._risks if ranked):
            if ours := scales.is_below(row.cause, row.outcome, risk):
                text = t(
                    "we may have misread {place}: the sheet's own risk is {theirs!r}, "
                    "and its ranks give {ours!r}",
                    place=row.place,
                    theirs=risk,
                    ours=ours,
                )
                self._inquiry.doubts.append(text)

    def _result(self, number: int, column: Column) -> float | None:
        """A target, or the sheet's own result. Neither can lower a risk, so a bad one stops nothing."""
        cells = self._cells
        if (cell := cells.get(number, column)) == "" or column.basis is None:
            return None
        # The top of a class, less a hair, so that it stays in it.
        if own := values.class_in(cell):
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
