"""One row of a worksheet, read cell by cell into values."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from kb import Problem
from kb.plugin import folded, join, reason_of, t, tn

from ..drawing import Invented
from ..sheets.cells import CellError, number_of, text_of
from ..sheets.table import Cell, Sheet
from . import values
from .headings import BARRIER_ROLES, RATING_ROLES, Column, Layout
from .values import Data

_Value = TypeVar("_Value")
_NAMES = (
    "site",
    "central",
    "hazard",
    "scenario",
    "node",
    "deviation",
    "guideword",
    "parameter",
    "cause",
    "outcome",
)


@dataclass
class Row:
    place: str
    names: dict[str, str] = field(default_factory=dict)
    #: The roles whose cell only carries on the one above, by a merge or a ditto mark.
    carried: set[str] = field(default_factory=set)
    barriers: dict[str, list[Data]] = field(default_factory=dict)
    conditions: list[tuple[str, float]] = field(default_factory=list)
    #: Keys of the row's cause, and of its outcome.
    cause: Data = field(default_factory=dict)
    outcome: Data = field(default_factory=dict)


class Remarks:
    """What a file's rows gave rise to, gathered so that each kind of remark is made once."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.problems: list[Problem] = []
        self._assumed: dict[str, list[str]] = defaultdict(list)
        self._unused: dict[str, list[str]] = defaultdict(list)

    def mistake(self, place: str, message: str) -> None:
        self.problems.append(Problem(self.file, message, None, place))

    def assume(self, text: str, place: str) -> None:
        self._assumed[text].append(place)

    def leave(self, text: str, place: str) -> None:
        self._unused[text].append(place)

    def texts(self) -> tuple[list[str], list[str]]:
        def told(text: str, places: list[str]) -> str:
            own = list(dict.fromkeys(places))
            if len(own) > 3:
                own[3:] = [tn("{count} more", "{count} more", len(own) - 3)]
            return t("{text} ({places})", text=text, places=join(own, "; "))

        assumed, unused = (
            [told(*item) for item in own.items()] for own in (self._assumed, self._unused)
        )
        return assumed, unused


class RowReader:
    def __init__(
        self, sheet: Sheet, layout: Layout, severities: dict[str, str], remarks: Remarks
    ) -> None:
        self._sheet, self._layout, self._remarks = sheet, layout, remarks
        self._severities = {folded(name): ours for name, ours in severities.items()}
        self._used = [column for column in layout.columns if column.role != "ignore"]
        self._ratings = {
            column.position: [
                own for own in layout.having(*RATING_ROLES) if own.of == column.position
            ]
            for column in layout.having(*BARRIER_ROLES)
        }
        self._above: dict[int, Cell] = {}
        self._number = 0
        self._cells: dict[int, Cell] = {}

    def read(self, number: int) -> Row | None:
        sheet, self._number, self._cells = self._sheet, number, {}
        if (
            all(cell == "" for cell in sheet.rows[number])
            or sheet.rows[number] == sheet.rows[self._layout.header]
        ):
            return None
        row = Row(sheet.place(number))
        for column in self._used:
            cell, origin = (
                sheet.cell(number, column.position),
                sheet.merged.get((number, column.position)),
            )
            if (
                origin and origin[1] != column.position
            ):  # Merged sideways, it belongs to another column.
                cell = ""
            elif origin or values.is_ditto(cell):
                cell = cell if origin else self._above.get(column.position, "")
                row.carried.add(column.role)
            if cell != "":
                self._above[column.position] = cell
                self._cells[column.position] = "" if values.is_nothing(cell) else cell
        for column in self._used:
            if self._cells.get(column.position, "") != "" or self._ratings.get(column.position):
                self._take(row, column)
            elif column.position in self._cells and column.role in _NAMES:
                row.names[column.role] = ""  # "None" is an answer, and not "as above".
        return row

    def _value(self, column: Column, read: Callable[[Cell], _Value]) -> _Value | None:
        try:
            return read(self._cells.get(column.position, ""))
        except CellError as error:
            self._remarks.mistake(
                self._sheet.place(self._number, column.position), reason_of(error)
            )
            return None

    def _take(self, row: Row, column: Column) -> None:
        role, found = column.role, dict[str, Any]()
        if role in _NAMES:
            row.names[role] = " ".join((self._value(column, text_of) or "").split())
        elif role in BARRIER_ROLES:
            row.barriers.setdefault(role, []).extend(self._barriers(row, column))
        elif role == "condition":
            row.conditions += (
                self._value(column, lambda c: values.conditions_of(c, column.heading)) or []
            )
        elif role in ("frequency", "frequency_class"):
            row.cause |= self._frequency(row, column)
        elif role == "likelihood":
            found = {"attributes": {column.heading: self._value(column, text_of) or ""}}
            self._remarks.leave(
                t(
                    "{heading!r} is a rank, not a frequency: it is kept as an attribute",
                    heading=column.heading,
                ),
                row.place,
            )
        elif role == "severity":
            found = self._severity(row, column)
        elif role == "declared_class":
            found = {"declared_class": self._value(column, values.class_of)}
        elif role in ("declared_frequency", "tolerable"):
            value = self._value(column, lambda cell: values.frequency_of(cell, False))
            if isinstance(value, str):  # The top of the class, less a hair, so that it stays in it.
                value = 10.0 ** -int(value[1:]) * (0.1 if role == "tolerable" else 0.999)
            found = {"tolerable_frequency" if role == "tolerable" else role: value}
        attributes = row.outcome.get("attributes", {}) | found.pop("attributes", {})
        row.outcome |= {key: value for key, value in found.items() if value is not None}
        row.outcome |= {"attributes": attributes} if attributes else {}

    def _frequency(self, row: Row, column: Column) -> Data:
        if column.other_basis:
            place = self._sheet.place(self._layout.header, column.position)
            self._remarks.mistake(
                place, t("this frequency is not for a year or an hour; add a column that is")
            )
            return {}
        value = self._value(
            column, lambda cell: values.frequency_of(cell, column.role == "frequency_class")
        )
        if isinstance(value, float) and value >= 1 and value.is_integer() and not column.hourly:
            self._remarks.assume(
                t("a whole number is a frequency a year, and not a class or a rank"), row.place
            )
        if value is None:
            return {"frequency": "unknown"}
        return {"frequency": value} | (
            {"per": "hour"} if column.hourly and isinstance(value, float) else {}
        )

    def _severity(self, row: Row, column: Column) -> Data:
        text = self._value(column, text_of) or ""
        if severity := self._severities.get(folded(text)) or values.severity_of(text):
            return {"severity": severity}
        self._remarks.leave(
            t(
                "the severity {text!r} is not on our scale: translate it in a mapping file",
                text=text,
            ),
            row.place,
        )
        return {"attributes": {column.heading: text}}

    def _barriers(self, row: Row, column: Column) -> list[Data]:
        found = self._value(column, lambda cell: self._listed(cell, column, row.place)) or []
        for rated in self._ratings[column.position]:
            if self._cells.get(rated.position, "") == "":
                continue
            given = self._value(rated, lambda cell, role=rated.role: _ratings(cell, role)) or []  # type: ignore[misc]
            place = self._sheet.place(self._number, rated.position)
            if rated.role == "kind" and len(given) == 1:
                given *= len(found)
            elif len(given) == 1 and len(found) > 1:
                self._remarks.assume(
                    t("one rating beside several barriers is for them all together"), row.place
                )
                names = " + ".join(own["name"] for own in found)
                found = [values.combined(*found) | {"name": names}]
            if not found and any(own.get("nc") or own.get("pfd", 1) < 1 for own in given):
                self._remarks.leave(t("a rating with no barrier beside it"), place)
            elif found and given and len(given) != len(found):
                message = tn(
                    "{values} values for {count} barrier; give one for each",
                    "{values} values for {count} barriers; give one for each",
                    len(found),
                    values=len(given),
                )
                self._remarks.mistake(place, message)
            elif found and given:
                found = [values.combined(*pair) for pair in zip(found, given, strict=True)]
        kind = values.kind_of(column.heading)
        return [({"kind": kind} if kind else {}) | own for own in found]

    def _listed(self, cell: Cell, column: Column, place: str) -> list[Data]:
        """A column named after a layer, such as BPCS, may hold just its PFD."""
        text = text_of(cell)
        if text[:1].isdigit():
            try:
                number_of(cell)
            except CellError:
                pass
            else:
                name = Invented(column.heading + ", " + place, self._layout.language)
                return [values.rating_of("pfd", cell) | {"name": name}]
        return [values.barrier_of(piece) for piece in values.pieces_of(text)]


def _ratings(cell: Cell, role: str) -> list[Data]:
    pieces: list[Cell] = (
        [p.strip() for p in cell.replace(";", "\n").splitlines()]
        if isinstance(cell, str)
        else [cell]
    )
    pieces = [piece for piece in pieces if piece != ""]
    if role == "kind":
        return [
            {"kind": kind} if (kind := values.kind_of(text_of(piece))) else {} for piece in pieces
        ]
    return [{} if values.is_nothing(piece) else values.rating_of(role, piece) for piece in pieces]
