"""A row's frequency, brought to a year."""

import math

from kb.plugin import t

from ..sheets.cells import CellError, text_of
from ..sheets.table import Cell
from .cautions import count_in
from .cells_of_row import Cells
from .headings import heading_of
from .roles import PERIODS
from .tables import Column
from .units import Basis, basis_of
from .values import Data, OpenEndedError, class_in, counted, figure_of

UNKNOWN: Data = {"frequency": "unknown"}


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
    if not counts and not basis.thing:
        said = (cells.get(row, own) for own in cells.table.having("cause", "remark", "ignore"))
        notes = [
            own
            for own in cells.table.notes
            if heading_of(own, cells.words).has("frequency")
            and row in (cells.table.titles.get(own) or [row])
        ]
        counts = [
            *filter(
                None,
                [count_in((own for own in (*said, *notes) if isinstance(own, str)), cells.words)],
            )
        ]
    if not counts and _is_titled_otherwise(cells, row, basis):
        told = t("a frequency whose unit is not understood is unknown")
        cells.inquiry.assume(told, cells.sheet.place(row))
        return dict(UNKNOWN)
    if basis.thing and (not counts or None in counts) and (basis.thing != "item" or counts):
        told = t("a frequency for each operation or length is unknown without their count a year")
        cells.inquiry.assume(told, cells.sheet.place(row))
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
    # Data, not a message.
    return {"frequency": basis.a_year(value) * times, "attributes": {"as written": written}}


def _is_titled_otherwise(cells: Cells, row: int, basis: Basis) -> bool:
    """True under a section's title that counts frequencies in another unit."""
    titles = (
        heading_of(own, cells.words) for own, rows in cells.table.titles.items() if row in rows
    )
    others = {*PERIODS, "operation"} - {basis.period or "year", basis.thing}
    return any(own.has(*others) for own in titles)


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
    if own:
        return own._replace(thing="").a_year(number)
    return None if basis.thing else number
