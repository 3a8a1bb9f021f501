"""Conditions, such as ignition: what their columns are counted in, and each row's probabilities."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from kb.plugin import folded, t

from ..sheets.cells import CellError, text_of
from ..sheets.table import Cell
from . import objections
from .barrier_text import NUMBERING
from .cells_of_row import Cells
from .columns import sample
from .headings import heading_of
from .inquiry import Inquiry
from .roles import PERIODS
from .tables import Column, Table
from .values import NUMBER, OpenEndedError, figure_of, is_nothing, numbers_in, plain_number
from .vocabulary import Vocabulary

_NAMED = re.compile(
    rf"(?P<name>[^\W\d].*?) ?(?:\((?:p ?= ?)?(?P<inside>[^()]+)\)|[:=](?P<after>.+)| (?P<last>{NUMBER}))"
)


class Factor(NamedTuple):
    """A condition. One that is not `counted` is only there to check the sheet's own result."""

    name: str
    probability: float
    column: int
    counted: bool = True


def settle_conditions(table: Table, inquiry: Inquiry) -> None:
    for column in table.having("condition"):
        if cells := sample(table, column, inquiry.words):
            column.unit = _unit(table, column, cells, inquiry)
            column.objection = _objection(table, column, inquiry)


def either_ignition(factors: list[Factor], cells: Cells, place: str) -> list[Factor]:
    """An immediate and a delayed ignition exclude each other. Their sum is above what either outcome has."""
    pair = (
        [own for own in factors if heading_of(own.name, cells.words).has("immediate", "delayed")]
        if len(factors) > 1
        else []
    )
    if len(pair) < 2:
        return factors
    cells.inquiry.assume(
        t("an immediate and a delayed ignition are added, and not multiplied"), place
    )
    total = float(f"{min(sum(own.probability for own in pair), 1):.12g}")
    both = Factor(
        " + ".join(own.name for own in pair),
        total,
        pair[0].column,
        all(own.counted for own in pair),
    )
    return [both, *(own for own in factors if own not in pair)]


def is_refused(factor: Factor, remarks: Iterable[str], words: Vocabulary) -> bool:
    """As by "Occupancy not credited"."""
    own = {
        token.text
        for token in heading_of(factor.name, words).tokens
        if "condition" in token.meanings
    }
    refusing = (text for text in remarks if objections.strong_in(text, words))
    return any(token.text in own for text in refusing for token in heading_of(text, words).tokens)


def _unit(table: Table, column: Column, cells: list[Cell], inquiry: Inquiry) -> str:
    has = column.heading.has
    numbers = numbers_in(own for own in cells if "%" not in str(own))
    are_orders = table.counts_orders and all(own.is_integer() for own in numbers)
    if has("credit", "orders") or (
        are_orders
        and (set(numbers) - {0, 1} or (0 in numbers and not has("likelihood")))
        and not has("percent")
    ):
        return "orders"
    if has("inverse", "rrf"):
        return "inverse"
    if not has("percent") or not numbers:
        return ""
    if max(numbers) > 1:
        return "percent"
    choices = {
        "fraction": t("0.5 is one chance in two"),
        "percent": t("0.5 is half of one in a hundred"),
    }
    text = t("What are the values under {heading!r}?", heading=column.heading.text)
    return inquiry.ask(table.column_key(column, "unit"), table.place(column), text, choices)


def _objection(table: Table, column: Column, inquiry: Inquiry) -> str:
    heading, sheet = column.heading, table.sheet
    if heading.has("proposed", "recommendation"):
        return "planned"
    is_unread = heading.unknown or heading.has(*PERIODS, "negated", "power", "ref")
    is_struck = any((row, column.position) in sheet.struck for row in table.head)
    if (
        column.position not in sheet.hidden_columns
        and not is_struck
        and (column.confirmed or not is_unread)
    ):
        return ""
    choices = {
        "unclear": t("no credit"),
        "credit": t("it is the probability of a condition that the outcome needs"),
    }
    text = t(
        "{heading!r} is hidden, or is not understood whole. Does it count?", heading=heading.text
    )
    choice = inquiry.ask(table.column_key(column, "credit"), table.place(column), text, choices)
    return "" if choice == "credit" else choice


def conditions_of(cells: Cells, row: int, column: Column) -> list[Factor]:
    """One probability, or several on lines of their own, each perhaps with a name."""
    named = column.of and " ".join(NUMBERING.sub("", cells.text(row, column.of)).split())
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


def _is_doubted(said: str, cells: Cells, place: str) -> bool:
    """A name may hold any word. Its brackets, and a comment, may say that it is counted elsewhere."""
    if not any("elsewhere" in own.meanings for own in objections.tokens_of(said, cells.words)):
        return False
    choices = {
        "unclear": t("no credit"),
        "credit": t("it is the probability of a condition that the outcome needs"),
    }
    text = t(
        "{words!r} may be counted in the frequency already. Does it count?",
        words=said.strip()[:200],
    )
    key = cells.table.key("condition", folded(said))
    return cells.inquiry.ask(key, place, text, choices) == "unclear"


def _factor(cells: Cells, row: int, column: Column, cell: Cell, name: str) -> Factor | None:
    place, inquiry = cells.sheet.place(row, column.position), cells.inquiry
    if is_nothing(cell, cells.words):
        return None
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
    is_out = at in cells.sheet.blanked or bool(objections.strong_in(said, cells.words))
    is_out = is_out or _is_doubted(said, cells, place)
    if is_out or column.objection:
        inquiry.assume(t("a condition that is hidden, refused or not understood is certain"), place)
    counts = not (is_out or column.objection)
    return Factor(name or column.heading.text, number, column.position, counts)
