"""A simulator's CSV as points in minutes, kelvins and bars."""

import csv
import io
import math
import re
from collections import Counter
from typing import NamedTuple

from kb import KbError
from kb.plugin import join, t, term

from .columns import Column, columns_of, lone_unit, named_in

#: A line's number, and its cells.
_Row = tuple[int, list[str]]
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?")
_AMBIGUOUS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([ ,.'\u2019])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?")
#: Invisible marks, and the fence of a block of code.
_NOISE = re.compile("[\u200b\u200e\u200f\u2060\ufeff\u00ad]|^```.*", re.MULTILINE)
_WITH_UNIT = re.compile(r"(.*?\d) ?((?![eE][-+]?\d)[^\d\s.,].*)")
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF0D, 0xFF1A)}


class Trace(NamedTuple):
    points: list[dict[str, float]]
    notes: list[str]


def _cell(text: str) -> str:
    """Also without the marks that tell a spreadsheet to keep a text, and with no sure grouping."""
    text = " ".join(text.replace("\u2212", "-").split()).removeprefix("'")
    text = text[2:-1] if text.startswith('="') and text.endswith('"') else text
    grouped = None if _AMBIGUOUS.fullmatch(text) else _GROUPED.fullmatch(text)
    return text.replace(grouped[1], "") if grouped else text


def _split(text: str, separator: str) -> list[_Row]:
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
    try:
        rows = [(reader.line_num, [_cell(cell) for cell in row]) for row in reader]
    except csv.Error:
        raise _not_a_number(reader.line_num) from None
    return [(line, row) for line, row in rows if any(row)]


def _separator(text: str) -> str:
    """The one under which most of the first rows hold two numbers or more, and are alike."""

    def merit(separator: str) -> int:
        rows = [row for _, row in _split(text[:20_000], separator) if _numbers_in(row) > 1]
        return max(Counter(map(len, rows)).values(), default=0)

    return max(sorted(";\t|,", key=lambda own: own not in text), key=merit)


def _numbers_in(row: list[str]) -> int:
    return sum(bool(_NUMBER.fullmatch(_parted(cell)[0])) for cell in row)


def _parted(cell: str) -> tuple[str, tuple[str, float] | None]:
    """A cell without the unit that is typed beside its number, and that unit."""
    if (match := _WITH_UNIT.fullmatch(cell)) and (unit := lone_unit(match[2])):
        return _cell(match[1]), unit
    return cell, None


def _is_of_units(row: list[str]) -> bool:
    """A column with no dimension may have 1 as its unit."""
    return not _numbers_in([cell for cell in row if cell != "1" or not any(map(lone_unit, row))])


def _value(line: int, row: list[str], name: str, column: Column, heading: str) -> float:
    text, unit = _parted(cell := "".join(row[column.position :][:1]))
    value = float(text.replace(",", ".")) if _NUMBER.fullmatch(text) else math.nan
    if not math.isfinite(value * column.size) or unit not in (None, (name, column.size)):
        raise KbError(
            t(
                "trace: line {line}, column {heading!r}: {text!r} is not a number in its unit; "
                "correct it, or remove the row",
                line=line,
                heading=heading,
                text=cell,
            )
        )
    return value * column.size


def _heading_row(rows: list[_Row]) -> int:
    """The last row that names a quantity before the numbers start. Those above it are titles."""
    named = None
    for position, (_, row) in enumerate(rows):
        if named is not None and (_numbers_in(row) > 1 or any(map(lone_unit, row))):
            break
        if sum(map(bool, row)) > 1 and not _numbers_in(row) and any(map(named_in, row)):
            named = position
    if named is None:
        return next((n for n, (_, row) in enumerate(rows) if sum(map(bool, row)) > 1), 0)
    return named


def _refuse_thousands(rows: list[_Row], used: set[int], foreign: str) -> None:
    """Some cell must show that a mark is a decimal one, if this kind of file has another."""
    cells = [
        (line, _parted(cell)[0]) for line, row in rows for n, cell in enumerate(row) if n in used
    ]
    sure = {
        mark: any(mark in cell and not _AMBIGUOUS.fullmatch(cell) for _, cell in cells)
        for mark in ".,"
    }
    for mark, other in (".,", ",."):
        if sure[mark] or not (mark == foreign or sure[other]):
            continue
        for line, cell in cells:
            if mark in cell:
                raise KbError(
                    t(
                        "trace: line {line}: {text!r} could be {whole} or a decimal; save the file "
                        "with no thousands separator, or add a digit",
                        line=line,
                        text=cell,
                        whole=cell.replace(mark, ""),
                    )
                )


def _not_a_number(line: int) -> KbError:
    return KbError(t("trace: line {line}: write one plain number under each heading", line=line))


def read_trace(text: str) -> Trace:
    text = _NOISE.sub("", text).translate(_FULL_WIDTH)
    separator = _separator(text)
    rows = _split(text, separator)
    rows = rows[_heading_row(rows) :]
    headings = rows.pop(0)[1] if rows else []
    units = rows.pop(0)[1] if rows and _is_of_units(rows[0][1]) else []
    if "time" not in (columns := columns_of(headings, units)) or len(columns) < 2 or len(rows) < 2:
        raise KbError(
            t(
                "trace: give headings such as `time (min), temperature (K), pressure (bar)`, "
                "and two rows or more"
            )
        )
    used = {column.position for column in columns.values()}
    _refuse_thousands(rows, used, "." if separator == ";" else ",")
    width = max(n for n, own in enumerate(headings) if own or n in used) + 1
    points: list[dict[str, float]] = []
    for line, row in rows:
        if any(row[width:]):
            raise _not_a_number(line)
        point = {
            name: _value(line, row, name, own, headings[own.position])
            for name, own in columns.items()
        }
        if points and point["time"] < points[-1]["time"]:
            raise KbError(t("trace: line {line}: the time goes back; sort the rows", line=line))
        points.append(point)
    notes = [
        t(
            "The column {heading!r} is read as the {quantity}, from its unit.",
            heading=headings[own.position],
            quantity=term(name),
        )
        for name, own in columns.items()
        if not own.is_named
    ]
    if unused := [own for n, own in enumerate(headings) if n not in used and own]:
        notes.append(t("These columns are not used: {headings}.", headings=join(unused)))
    return Trace(points, notes)
