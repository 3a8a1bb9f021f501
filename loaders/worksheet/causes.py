"""A row's frequency and its conditions, brought to a year and to probabilities."""

import math
import re
from typing import NamedTuple

from kb.plugin import t

from ..sheets.cells import CellError, text_of
from ..sheets.table import Cell
from . import objections
from .barrier_text import NUMBERING
from .cells_of_row import Cells
from .headings import heading_of
from .tables import Column
from .units import Basis, basis_of
from .values import NUMBER, Data, OpenEndedError, class_in, counted, figure_of, plain_number

UNKNOWN: Data = {"frequency": "unknown"}
_NAMED = re.compile(
    rf"(?P<name>[^\W\d].*?) ?(?:\((?:p ?= ?)?(?P<inside>[^()]+)\)|[:=](?P<after>.+)| (?P<last>{NUMBER}))"
)


class Factor(NamedTuple):
    """A condition. One that is not `counted` is only there to check the sheet's own result."""

    name: str
    probability: float
    column: int
    counted: bool = True


def a_year(cause: Data) -> float | None:
    value = cause.get("frequency")
    times = {"hour": 8760, "day": 365}.get(cause.get("per", ""), 1)
    return value * times if isinstance(value, float) else None


def frequency_of(cells: Cells, row: int, column: Column, cell: Cell) -> Data:
    """A cause's keys. It raises `CellError`."""
    place, inquiry = cells.sheet.place(row), cells.inquiry
    if column.basis is None or cells.reference(cell):
        return dict(UNKNOWN)
    if own_class := class_in(cell):
        return {"frequency": own_class}
    try:
        figure, own = counted(cell, cells.words, cells.comma)
    except OpenEndedError:
        inquiry.assume(t("a frequency with no upper bound is unknown"), place)
        return dict(UNKNOWN)
    basis, value = _basis(cells, row, column.basis, own), figure.value
    if column.role == "frequency_class" and value.is_integer() and not own.is_stated:
        return {"frequency": f"F{int(value)}"}
    if basis is None:
        inquiry.assume(t("a frequency whose unit is not understood is unknown"), place)
        return dict(UNKNOWN)
    if value < 0 and not basis.orders:
        raise CellError(t("a frequency cannot be negative; correct {text!r}", text=text_of(cell)))
    if not value and not basis.orders:
        inquiry.assume(t("a zero was never filled in, and is unknown"), place)
        return dict(UNKNOWN)
    if figure.is_end:
        inquiry.assume(t("a range or a bound is read at its cautious end"), place)
        value = figure_of(cell, min, cells.comma).value if basis.inverse or basis.orders else value
    if value >= 1 and value.is_integer() and not basis.is_stated:
        inquiry.assume(t("a whole number is a frequency a year, and not a class or a rank"), place)
    return _converted(cells, row, column, value, basis, text_of(cell))


def _basis(cells: Cells, row: int, heading: Basis, own: Basis) -> Basis | None:
    """The cell's own unit stands above that of a column of units, and that above the heading's."""
    if own.is_stated:
        return own
    for column in cells.table.having("unit"):
        if text := cells.text(row, column):
            found = basis_of(unit := heading_of(text, cells.words))
            is_bare = not unit.has("per", "slash", "inverse", "fit")
            return None if is_bare and heading.inverse is False and text.endswith("s") else found
    is_open = cells.table.having("unit") and not heading.is_stated
    return None if is_open else heading


def _converted(
    cells: Cells, row: int, column: Column, value: float, basis: Basis, text: str
) -> Data:
    counts = [_count(cells, row, own, basis) for own in cells.table.having("count")]
    if basis.thing and (not counts or None in counts) and (basis.thing != "item" or counts):
        said = t("a frequency for each operation or length is unknown without their count a year")
        cells.inquiry.assume(said, cells.sheet.place(row))
        return dict(UNKNOWN)
    times = math.prod(own if basis.thing else max(own, 1) for own in counts if own)
    if times != 1:
        cells.inquiry.assume(
            t("a frequency is multiplied by the count beside it"), cells.sheet.place(row)
        )
    if times == 1 and basis in (Basis(), Basis("year")):
        return {"frequency": value}
    if times == 1 and basis in (Basis("hour"), Basis("day")):
        return {"frequency": value, "per": basis.period}
    written = f"{text}, {column.heading.text}" + (f", x {times:g}" if times != 1 else "")
    return {
        "frequency": basis.a_year(value) * times,
        "attributes": {"as written": written},
    }  # Not a message.


def _count(cells: Cells, row: int, column: Column, basis: Basis) -> float | None:
    number = cells.read(row, column, lambda cell: figure_of(cell, max, cells.comma).value)
    own, has = basis_of(column.heading), column.heading.has
    if not number or number < 0:
        return None
    if has("operation") and not basis.thing and basis.period:
        return 1.0  # The frequency is for a period already.
    if basis.thing in ("metre", "kilometre"):
        sizes = {"metre": 1, "kilometre": 1000}
        unit = next((name for name in sizes if has(name)), None)
        return number * sizes[unit] / sizes[basis.thing] if unit else None
    return own._replace(thing="").a_year(number) if own else None if basis.thing else number


def conditions_of(cells: Cells, row: int, column: Column) -> list[Factor]:
    """One probability, or several on lines of their own, each perhaps with a name."""
    named = column.of and " ".join(cells.text(row, column.of).split())
    if column.of and cells.is_struck_out(row, column.of):
        return []

    def read(cell: Cell) -> list[Factor]:
        pieces: list[Cell] = (
            [*re.split(r"\n|;(?![^(]*\))", cell)] if isinstance(cell, str) else [cell]
        )
        found = (
            _factor(cells, row, column, own, named or "") for own in pieces if str(own).strip()
        )
        return [own for own in found if own]

    return cells.read(row, column, read) or []


def _factor(cells: Cells, row: int, column: Column, cell: Cell, name: str) -> Factor | None:
    place, inquiry = cells.sheet.place(row, column.position), cells.inquiry
    text = NUMBERING.sub("", text_of(cell).strip()) if plain_number(cell) is None else ""
    if match := _NAMED.fullmatch(text):
        name = match["name"] if match["name"].lower() != "p" else name
        cell = (match["inside"] or match["after"] or match["last"]).strip()
    if isinstance(cell, str) and (
        not re.search(r"\d", cell) or re.search(r"[^\W\d_]{3}|[*?]", cell)
    ):
        inquiry.leave(t("a condition with no clear probability"), place)
        return None
    try:
        number = figure_of(
            cell, min if column.unit in ("orders", "inverse") else max, cells.comma
        ).value
    except OpenEndedError:
        number = 0.0
    if not number:
        if column.unit != "orders":
            inquiry.assume(t("a condition with no probability, or one of zero, is certain"), place)
        return None
    if column.unit == "orders" and number.is_integer():
        number = 10.0 ** -min(abs(number), 300)
    elif column.unit == "inverse" and number >= 1:
        number = 1 / number
    elif column.unit == "percent" and "%" not in text_of(cell):
        number /= 100
    if not 0 <= number <= 1:
        raise CellError(
            t(
                "{text!r} is not a probability; write a number from 0 to 1, or add %",
                text=text_of(cell),
            )
        )
    at = cells.origin(row, column)
    said = f"{name}\n{cells.sheet.comments.get(at, '')}"
    is_refused = at in cells.sheet.blanked or objections.strong_in(said, cells.words)
    if is_refused or column.objection:
        inquiry.assume(t("a condition that is hidden, refused or not understood is certain"), place)
    counts = not (is_refused or column.objection)
    return Factor(name or column.heading.text, number, column.position, counts)
