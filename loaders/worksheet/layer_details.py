"""What the columns beside a row's barriers say of them: ratings, flags, kinds, states and remarks."""

import contextlib
import re

from kb.plugin import folded, reason_of, t, tn
from kb.schema import seconds

from ..sheets.cells import CellError, text_of
from ..sheets.table import Cell
from . import objections
from .barrier_text import RATING, Layer, kind_of, layer_of
from .cells_of_row import Cells
from .headings import heading_of
from .listed_barriers import Register
from .objections import Objection
from .roles import MEASURES, PERIODS
from .tables import Column
from .values import OpenEndedError, combined, flag_of, is_nothing, plain_number, rating_of
from .vocabulary import Vocabulary


def _lines(cell: Cell) -> list[Cell]:
    if not isinstance(cell, str):
        return [cell]
    lines = [own.strip() for own in re.split(r"\n|;(?![^(]*\))", cell) if own.strip()]
    return [re.sub(r"^(\d+[.)] +|[•·] *)", "", own) if len(lines) > 1 else own for own in lines]


def _as_meant(column: Column, cell: Cell) -> tuple[str, Cell]:
    """A measure and its value, where that is a percentage: of failures, or of the risk that is removed."""
    number = plain_number(cell)
    has_sign = "%" in str(cell)
    if (
        number is None
        or not (has_sign or column.heading.has("percent"))
        or column.measure not in ("pfd", "rrf")
    ):
        return column.measure, cell
    share = number if has_sign else number / 100
    return "pfd", float(f"{share if column.measure == 'pfd' else 1 - share:.9g}")


def duration_in(text: str, column: Column, words: Vocabulary) -> str | None:
    """In the units of format 1, if it can be read."""
    if not (match := re.fullmatch(r"<? ?(\d+(?:[.,]\d+)?) ?(.*)", text)):
        return None
    unit = heading_of(f"/{match[2]}" if match[2] else column.heading.text, words)
    short = re.search(r"[(\[] ?(s|sec|min)\b", column.heading.text)
    name = next((f"{own}s" for own in PERIODS if unit.has(own)), match[2] or (short and short[1]))
    try:
        seconds(found := f"{float(match[1].replace(',', '.')):g} {name}")
    except ValueError:
        return None
    return found


class Details:
    def __init__(self, cells: Cells, register: Register) -> None:
        self._cells, self._register, self._words = cells, register, cells.words
        self._table, self._inquiry = table, _ = cells.table, cells.inquiry
        self._flagged = {own for own in table.having("flag") if any(True for _ in table.cells(own))}

    def rate(self, layer: Layer, measure: str, cell: Cell) -> None:
        """A rating may have words beside it, which are weighed like a bracket's."""
        text, comma = text_of(cell), self._cells.comma
        try:
            layer.rating = combined(layer.rating, rating_of(measure, cell, comma))
        except OpenEndedError:
            layer.object(Objection("unclear", text, False))
        except CellError:
            if not isinstance(cell, str) or not re.search(r"[^\W\d_]{2}|[*†‡?(¹²³]|^[NXnx]$", text):
                raise
            is_bare = re.match(r"[<>≤≥~\d]", text) and not RATING.match(text)
            labelled = f"{measure} {text}" if is_bare else text
            own = layer_of(f"_ {labelled}", "", self._words, comma, layer.name)
            layer.rating = combined(layer.rating, own.rating)
            layer.object(own.objection)
            if not own.objection and (not own.is_rated or text.startswith("(")):
                layer.object(Objection("unclear", text, False))

    def rated(self, row: int, column: Column, layers: list[Layer]) -> list[Layer]:
        """The barriers, with a column's ratings. One rating beside several makes one of them."""
        cells, place, of = self._cells, self._cells.sheet.place(row, column.position), column.of
        assert of is not None
        if cells.struck(row, column):
            self._inquiry.leave(t("what is struck out"), place)
        has_twin = len(self._table.tied_to(of, *MEASURES)) > 1
        if (cell := cells.get(row, column)) == "":
            is_taken = has_twin and column.heading.has("taken") and not column.objection
            is_said = cells.raw(row, column) != "" or any(True for _ in self._table.cells(column))
            for layer in layers if is_taken and is_said else ():
                told = f"{column.heading.text}: {cells.raw(row, column) or '-'}"
                layer.object(Objection("unclear", told, False))
            return layers
        if column.objection == "unclear" and has_twin and not of.objection:
            for layer in layers:  # It can only make a rating worse.
                with contextlib.suppress(CellError):
                    if layer.is_rated:
                        self.rate(layer, *_as_meant(column, cell))
            return layers
        if column.objection and not of.objection and (has_twin or column.objection == "required"):
            self._inquiry.leave(t("a rating that is not that of today's barrier"), place)
            return layers
        given = _lines(cell)
        if not layers:
            if any(plain_number(own) not in (0, 1) for own in given) and not cells.struck(row, of):
                self._inquiry.leave(t("a rating with no barrier beside it"), place)
            return layers
        if len(given) == 1 and len(layers) > 1:
            layers = [self._together(layers, place)]
        is_cut = bool(cells.struck(row, of)) != bool(cells.struck(row, column))
        try:
            if len(given) != len(layers) and not is_cut:
                raise CellError(_miscounted(len(given), len(layers)))
            for at, layer in enumerate(layers):
                # With some struck out, nothing says which rating is left for which.
                for own in given if len(given) != len(layers) else given[at : at + 1]:
                    if not is_nothing(own, self._words):
                        self.rate(layer, *_as_meant(column, own))
                layer.shared = (
                    cells.origin(row, column)
                    if (row + 1, column.position) in cells.sheet.merged
                    or cells.origin(row, column)[0] != row
                    else None
                )
                layer.shared = layer.shared if len(layers) == 1 else None
                if is_cut and cells.struck(row, of) and len(given) == 1:
                    layer.object(Objection("unclear", cells.struck(row, of), False))
                layer.object(
                    Objection(column.objection, column.heading.text) if column.objection else None
                )
        except CellError as error:
            self._inquiry.mistake(place, reason_of(error))
        return layers

    def _together(self, layers: list[Layer], place: str) -> Layer:
        self._inquiry.assume(
            t("one rating beside several barriers is for them all together"), place
        )
        own = Layer(" + ".join(one.name for one in layers), combined(*(o.rating for o in layers)))
        for one in layers:
            own.object(one.objection)
        return own

    def describe(self, row: int, column: Column, layers: list[Layer], around: str) -> None:
        cell = self._cells.get(row, column)
        is_each = len(lines := _lines(cell)) == len(layers) and column.role != "remark"
        for layer, own in zip(layers, lines if is_each else [cell] * len(layers), strict=True):
            text = "" if is_nothing(own, self._words) else " ".join(str(own).split())
            if column.role == "flag":
                layer.object(self.flag(row, column, own, around))
            elif text and column.role == "tag":
                self._tag(layer, text_of(own) if is_each else "")
            elif text and column.role == "remark":
                layer.object(objections.in_aside(text, self._words, f"{layer.name} {around}"))
            elif text and column.role == "status":
                layer.object(
                    None if flag_of(own, self._words) else objections.in_status(text, self._words)
                )
            elif (
                not text
                and column.role in ("kind", "status", "test_interval")
                and str(self._cells.raw(row, column)).isalpha()
            ):
                layer.object(
                    Objection(
                        "unclear", f"{column.heading.text}: {self._cells.raw(row, column)}", False
                    )
                )
            elif text and column.role in ("kind", "effectiveness"):
                self._classify(layer, column, text)
            elif column.role in ("test_interval", "response_time") and self._is_unread(
                text, column
            ):
                layer.object(Objection("unclear", f"{column.heading.text}: {text}", False))
            elif kept := text if column.role == "owner" else duration_in(text, column, self._words):
                layer.keys[column.role] = kept[:500]

    def _is_unread(self, text: str, column: Column) -> bool:
        """A time is a figure, or an approval that is understood whole."""
        words = self._words
        if re.search(r"\d", text):
            return bool(objections.strong_in(text, words)) or objections.doubts(text, words)
        is_period = not heading_of(text, words).unknown and heading_of(text, words).has(*PERIODS)
        is_read = not text or is_period or flag_of(text, words)
        return not is_read and bool(objections.in_aside(text, words, column.heading.text))

    def _tag(self, layer: Layer, tag: str) -> None:
        layer.object(objections.strong_in(tag, self._words))
        if objections.doubts(re.sub(r"(?i)^no\.? ?(?=\d)", "", tag), self._words):
            layer.object(Objection("unclear", tag, False))
        if listed := self._register.get(tag):
            layer.rating = combined(listed.rating, layer.rating)
            layer.object(listed.objection)
        if folded(tag) not in folded(layer.name) and re.search("[A-Za-z]", tag):
            layer.name = f"{tag}: {layer.name}"

    def _classify(self, layer: Layer, column: Column, text: str) -> None:
        words = self._words
        said, told = words.value(text), f"{column.heading.text}: {text}"
        layer.rating |= kind_of(text, words) if column.role == "kind" else {}
        layer.keys["attributes"] = layer.keys.get("attributes", {}) | {
            column.heading.text[:100]: text
        }
        layer.object(objections.in_name(text, words))
        is_poor = any("doubt" in own.meanings for own in objections.tokens_of(text, words))
        is_poor = is_poor or plain_number(text) == 0
        if said & {"safeguard", "deny"} or (column.role == "effectiveness" and is_poor):
            layer.object(Objection("refused", told, "deny" in said))
        elif (
            column.role == "effectiveness"
            and not flag_of(text, words)
            and not said & {"step4", "step5"}
        ):
            layer.object(objections.in_aside(text, words) and Objection("unclear", told, False))
        for meaning, side in (("preventive", "prevention"), ("protective", "protection")):
            layer.side = side if meaning in said else layer.side

    def flag(self, row: int, column: Column, cell: Cell, around: str) -> Objection | None:
        """A blank refuses, where the column is filled in for others."""
        heading, words = column.heading, self._words
        told = f"{heading.text}: {cell if cell != '' else '-'}"
        is_negated = column.unit == "negated" or (
            not column.unit and heading.has("negated", "proposed", "impairment")
        )
        if cell == "":
            is_void = is_negated or column.unit == "either" or column not in self._flagged
            return (
                None if is_void else Objection("refused", told, self._cells.raw(row, column) != "")
            )
        first, *rest = (
            re.split(r"\s*[-,:(]\s*", cell, maxsplit=1) if isinstance(cell, str) else [cell]
        )
        number = plain_number(cell)
        flag = bool(number) if number in (0, 1) else flag_of(cell, words)
        if flag is None and (flag := flag_of(first, words)) is not is_negated:
            said = str(cell if flag is None else "".join(map(str, rest)))
            found = (
                objections.in_status(said, words)
                if flag is None
                else objections.in_aside(said, words, around)
            )
            if found or flag is None:
                return found
        if flag is is_negated or column.unit == "either":
            return Objection("planned" if heading.has("proposed") else "refused", told)
        unknown = [own.text for own in heading.tokens if own.meanings <= {"mark"}]
        is_read = (
            column.confirmed or not unknown or not objections.in_aside(" ".join(unknown), words)
        )
        return None if is_read else Objection("unclear", told, False)


def _miscounted(values: int, barriers: int) -> str:
    return tn(
        "{values} values for {count} barrier; give one for each",
        "{values} values for {count} barriers; give one for each",
        barriers,
        values=values,
    )
