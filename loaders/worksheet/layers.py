"""The barriers of one row, with all that the row says for and against their credit."""

import math
import re
from collections.abc import Iterator

from kb.plugin import t

from ..drawing import Invented
from ..sheets.cells import text_of
from ..sheets.table import Cell
from . import objections, remarks
from .barrier_text import RATING, Layer, layer_of, pieces_of
from .cells_of_row import Cells
from .headings import heading_of
from .layer_details import Details
from .listed_barriers import Register
from .objections import Objection
from .roles import LAYERS, MEASURES
from .tables import BARRIER_ROLES, LOOSE_ROLES, TIED_ROLES, Column
from .values import flag_of, plain_number
from .vocabulary import Vocabulary

#: Only words that refuse outright count in these.
_UNREAD = (
    "ignore",
    "target",
    "kind",
    "effectiveness",
    "tag",
    "test_interval",
    "response_time",
    "ref",
    "owner",
    "due",
)

_SUMS = (
    "total",
    "after",
    "before",
    "tolerable",
    "gap",
    "frequency",
    "likelihood",
    "risk",
    "required",
    *MEASURES,
)
_KINDS = {"bpcs": "bpcs", "sis": "instrumented"}
_RANGE = re.compile(r"[<>≤≥~]|\d[\d.,]* ?(-|à|to|in) ")


def _is_bad_state(column: Column, text: str, words: Vocabulary) -> bool:
    """As "Health: Red" or "Override: Active", in a column that nothing else has a use for."""
    heading, tokens = column.heading, objections.tokens_of(text, words)
    if not 0 < len(tokens) < 4 or column.confirmed or heading.has("risk", "aside", "severity"):
        return False
    if heading.has("impairment"):
        return flag_of(text, words) is not False and plain_number(text) != 0
    is_bad = any("alert" in own.meanings for own in tokens)
    return is_bad and not any(own.text in ("not", "no", "non", "never") for own in tokens)


class LayerReader:
    def __init__(self, cells: Cells, register: Register) -> None:
        self._cells, self._register, self._words = cells, register, cells.words
        self._table, self._inquiry = table, _ = cells.table, cells.inquiry
        self._details, self._columns = Details(cells, register), table.having(*BARRIER_ROLES)
        self._tied = {own: table.tied_to(own, *TIED_ROLES, *LOOSE_ROLES) for own in self._columns}
        advice = min((own.position for own in table.having("recommendation")), default=math.inf)
        self._loose = [
            own
            for own in table.having("flag", "remark", "status", "recommendation", *_UNREAD)
            if not own.of
            and not (
                own.role == "status"
                and (own.position > advice or own.heading.has("recommendation"))
            )
        ]
        self._notes = remarks.Notes(table, self._words)
        self._leads: dict[Column, Objection | None] = {}

    def read(self, row: int, around: str, is_new: bool) -> list[Layer]:
        """`around` is the row's own names, whose words a remark may use. It `is_new` if it has a cause."""
        self._leads = {} if is_new else self._leads
        layers = [
            own
            for column in self._columns
            for own in self._led(row, column, self._column(row, column, around))
        ]
        if rated := [own for own in layers if own.is_rated]:
            self._weigh_loose(row, rated, around)
            for other in layers:
                if other.objection and not other.is_rated and other.objection.kind != "planned":
                    remarks.weigh_remark(other.name, rated, self._words, around, only_meant=True)
        return layers

    def _led(self, row: int, column: Column, layers: list[Layer]) -> Iterator[Layer]:
        """A line may be no barrier: a total, or a small heading such as "Not credited" over those below."""
        for layer in layers:
            name, words = layer.name.partition("(")[0], self._words
            is_named = (
                len(name) < 50
                and not isinstance(layer.name, Invented)
                and not objections.devices_in(name, words)
            )
            said = heading_of(name if is_named else "", words)
            is_label = bool(said.tokens) and not said.unknown and not said.has(*LAYERS)
            if is_label and said.has(*_SUMS) and not said.has("negated", "proposed"):
                self._inquiry.leave(t("a total"), self._cells.sheet.place(row, column.position))
                continue
            if is_label and not layer.is_rated and said.has("negated", "proposed", "existing"):
                kind = "planned" if said.has("proposed") else "refused"
                self._leads[column] = (
                    None
                    if said.has("existing") and not said.has("negated")
                    else Objection(kind, name)
                )
                continue
            if is_named and [
                own.meanings & {"part"} for own in objections.tokens_of(name, words)
            ] == [{"part"}]:
                self._leads[column] = Objection(
                    "unclear", name, False
                )  # Of a function that is listed whole.
            layer.object(self._leads.get(column))
            yield layer

    def whole(self, row: int) -> Layer:
        """The one barrier of a row in a list, whose name may hold any separator."""
        cells, column = self._cells, self._columns[0]
        name = " ".join(cells.text(row, column).split())
        read = cells.read(row, column, lambda _: layer_of(name, "", self._words, cells.comma, ""))
        layers = self._complete(row, column, [read or Layer("")], "")
        layers[0].name = layers[0].name.rstrip(": ")
        self._weigh_loose(row, layers, "")
        return layers[0]

    def _weigh_loose(self, row: int, layers: list[Layer], around: str) -> None:
        """What the row, its comments and the sheet's notes say, with no column to tell of which."""
        cells, words = self._cells, self._words
        for column in self._loose:
            text = str(cell := cells.get(row, column))
            if column.role == "flag":
                for own in layers:
                    own.object(self._details.flag(row, column, cell, around))
            elif column.role == "recommendation":
                remarks.weigh_mention(text, layers, words, False, is_advice=True)
            elif column.role == "status" and text and not objections.strong_in(text, words):
                for own in layers:
                    own.object(objections.in_status(text, words))
            elif column.role == "ignore" and _is_bad_state(column, text, words):
                for own in layers:
                    own.object(Objection("unclear", f"{column.heading.text}: {text}", False))
            elif column.role not in _UNREAD or objections.strong_in(text, words):
                remarks.weigh_remark(text, layers, words, around)
        for cell in cells.sheet.rows[row][len(self._table.columns) :]:
            remarks.weigh_remark(str(cell), layers, words, around)
        for column in self._table.columns if cells.sheet.comments else ():
            if column not in self._columns and not column.of:
                comment = cells.sheet.comments.get(cells.origin(row, column), "")
                remarks.weigh_remark(comment, layers, words, around)
        self._notes.weigh(layers)

    def _column(self, row: int, column: Column, around: str) -> list[Layer]:
        """A ditto mark or "see 13" brings the ratings and the remarks of the row that it points to."""
        cells = self._cells
        if cells.struck(row, column):
            self._inquiry.leave(t("what is struck out"), cells.sheet.place(row, column.position))
        if (source := cells.source(row, column)) is None:
            if cells.get(row, column) == "":
                return []
            self._inquiry.leave(t("a reference that is not found"), cells.sheet.place(row))
            return [Layer(cells.text(row, column), side=column.role)]
        ratings = (own for own in self._tied[column] if own.role in MEASURES)
        written = [own for own in ratings if cells.raw(row, own) != "" or cells.struck(row, own)]
        if source == row or any(cells.source(row, own) != source for own in written):
            return self._own(row, column, around)
        is_whole, found = cells.reference(cells.raw(row, column)), list[Layer]()
        for number in cells.rows_of_scenario(source) if is_whole else [source]:
            layers = self._own(number, column, around)
            self._weigh_loose(number, [own for own in layers if own.is_rated], around)
            found += layers
        for tied in self._tied[column]:
            if tied.role not in MEASURES and cells.raw(row, tied) != "":
                self._details.describe(row, tied, found, around)
        return found

    def _own(self, row: int, column: Column, around: str) -> list[Layer]:
        layers = self._cells.read(row, column, lambda cell: self._listed(cell, row, column, around))
        return self._complete(row, column, layers or [], around)

    def _complete(self, row: int, column: Column, layers: list[Layer], around: str) -> list[Layer]:
        """With what their heading, and the columns that are tied to theirs, say of them."""
        heading, sheet = column.heading, self._cells.sheet
        for tied in sorted(self._tied[column], key=lambda own: bool(own.objection)):
            if tied.role in MEASURES:
                layers = self._details.rated(row, tied, layers)
        for tied in self._tied[column] if layers else ():
            if tied.role not in MEASURES:
                self._details.describe(row, tied, layers, around)
        kind = next(({"kind": own} for meaning, own in _KINDS.items() if heading.has(meaning)), {})
        for layer in layers:
            layer.rating, layer.number = kind | layer.rating, heading.number
            layer.side = column.role if layer.side == "barriers" else layer.side
            layer.object(Objection(column.objection, heading.text) if column.objection else None)
            for own in (column, *self._tied[column]) if sheet.comments or sheet.blanked else ():
                if comment := sheet.comments.get(at := self._cells.origin(row, own)):
                    layer.object(
                        objections.in_aside(comment, self._words, f"{layer.name} {around}")
                    )
                if at in sheet.blanked:
                    layer.object(Objection("hidden", layer.name, False))
        return layers

    def _listed(self, cell: Cell, row: int, column: Column, around: str) -> list[Layer]:
        """A column that is named after a layer may hold just its rating, or a tick."""
        words, text, comma = self._words, text_of(cell), self._cells.comma
        if (known := self._register.named_in(text)) is not None:
            return known
        if (flag := flag_of(cell, words)) is not None:
            name = column.heading.text
            is_rated = self._table.has_rated_heading(column)
            return [layer_of(name, "", words, comma, around) if is_rated else Layer(name)] * flag
        is_bare = plain_number(cell) is not None or (column.measure and _RANGE.match(text))
        if is_bare or (RATING.fullmatch(text) and (column.measure or column.heading.has(*LAYERS))):
            return self._unnamed(cell, row, column, bool(is_bare))
        found: list[Layer] = []
        for piece in pieces_of(text, words):
            if self._cells.reference(piece):
                found += self._cited(piece, row, column, around)
                continue
            found += self._register.named_in(piece) or [
                self._register.completed(layer_of(piece, column.measure, words, comma, around))
            ]
        return found

    def _cited(self, piece: str, row: int, column: Column, around: str) -> list[Layer]:
        """As by a line "see 13" among a cell's own barriers. Only a row above, so that there is no loop."""
        cells, found = self._cells, list[Layer]()
        source = cells.row_of(piece)
        if (
            source is None
            or source >= row
            or any(own.role in MEASURES for own in self._tied[column])
        ):
            self._inquiry.leave(t("a reference that is not found"), cells.sheet.place(row))
            return [Layer(piece)]
        for number in (own for own in cells.rows_of_scenario(source) if own < row):
            layers = self._own(number, column, around)
            self._weigh_loose(number, [own for own in layers if own.is_rated], around)
            found += layers
        return found

    def _unnamed(self, cell: Cell, row: int, column: Column, is_bare: bool) -> list[Layer]:
        sheet, head = self._cells.sheet, self._table.head
        place, own = sheet.place(row), sheet.cell(head[-1], column.position) if head else ""
        name = (
            " ".join(own.split()) if isinstance(own, str) and len(own) > 3 else column.heading.text
        )
        layer = Layer(Invented(name + ", " + place, self._table.language))
        if column.measure or not is_bare:
            self._details.rate(layer, column.measure or "pfd", cell)
        elif plain_number(cell) not in (0, 1):
            self._inquiry.leave(t("a number that is no known rating"), place)
        return [layer] if layer.is_rated or self._tied[column] else []
