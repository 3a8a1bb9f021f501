"""Which column gives the causes' frequency and in what unit, which the sheet's own result, which ranks."""

import math
import re

from kb.plugin import t

from ..sheets.cells import CellError
from ..sheets.table import Cell, Unreadable
from .columns import is_rank, sample
from .headings import heading_of
from .inquiry import Inquiry
from .roles import MEASURES, PERIODS
from .tables import BARRIER_ROLES, Column, Table
from .units import Basis, basis_of, may_be_an_interval
from .values import class_in, counted, numbers_in
from .vocabulary import Vocabulary

_TIMED = ("frequency", "frequency_class")
_BASES = {
    "year": Basis("year"),
    "month": Basis("month"),
    "week": Basis("week"),
    "day": Basis("day"),
    "hour": Basis("hour"),
    "million-hours": Basis("hour", 1e-6),
    "interval": Basis("year", inverse=True),
    "orders": Basis("year", orders=True),
}


def _choices(*first: str) -> dict[str, str]:
    every = {
        "unknown": t("not a frequency that can be used"),
        "rank": t("ranks of your own scale"),
        "ours": t("the classes of Omega 25"),
        "year": t("so many a year"),
        "month": t("so many a month"),
        "week": t("so many a week"),
        "day": t("so many a day"),
        "hour": t("so many an hour"),
        "million-hours": t("so many in a million hours"),
        "interval": t("once in so many years"),
        "orders": t("orders of magnitude: 2 is 0.01 a year"),
    }
    return {name: every[name] for name in (first if len(first) > 1 else (*first, *_BASES))}


def _shape(cells: list[Cell], words: Vocabulary) -> str:
    numbers = numbers_in(cells)
    if not any(numbers) and len(numbers) == len(cells):
        return "empty"
    if all(map(class_in, cells)):
        return "classes"
    if all(own.is_integer() and abs(own) <= 10 for own in numbers) and len(numbers) == len(cells):
        return "whole"
    figures = sum(
        bool(numbers_in([own])) or (not is_rank(own, words) and _is_figure(own, words))
        for own in cells
    )
    is_scale = all(is_rank(own, words) for own in cells) and len(numbers) < len(cells)
    return "numbers" if 2 * figures >= len(cells) and not is_scale else "words"


def _is_figure(cell: Cell, words: Vocabulary) -> bool:
    try:
        counted(cell, words)
    except CellError:
        return isinstance(cell, Unreadable) or not re.search("[a-df-z]{3}", str(cell).lower())
    return True


def settle_frequencies(table: Table, inquiry: Inquiry, is_foreign: bool) -> None:
    """`is_foreign` if the file's severities are not on our scale, so that it may have ranks too."""
    words = inquiry.words
    roles = (*_TIMED, "likelihood", "declared_frequency", "declared_class", "subtotal", "tolerable")
    shapes = {own: _shape(sample(table, own, words), words) for own in table.having(*roles)}
    for column, shape in shapes.items():
        if not column.confirmed:
            _by_shape(table, column, shape, inquiry, is_foreign)
    _pick_the_frequency(table, shapes, inquiry)
    for column in table.having(*_TIMED):
        column.basis = _cause_basis(table, column, shapes[column], inquiry, is_foreign)
        if column.basis and column.basis.orders:
            column.basis = _signed(table, column, column.basis, inquiry)
    for column in table.having("tolerable", "declared_frequency", "subtotal"):
        column.basis = basis_of(column.heading) or Basis()
        if shapes.get(column) == "whole" and column.role != "subtotal" and not column.basis.period:
            is_orders = column.role == "tolerable" or _in_orders(table, column, words)
            column.basis = Basis(orders=is_orders)
    results = [own for own in table.having("declared_frequency") if not table.is_to_come(own)]
    for column in table.having("declared_frequency"):
        column.role = column.role if column in results[:1] else "ignore"


def _by_shape(table: Table, column: Column, shape: str, inquiry: Inquiry, is_foreign: bool) -> None:
    role, heading, place = column.role, column.heading, table.place(column)
    is_timed = any(own is not column for own in table.having(*_TIMED))
    is_ranked = shape in ("whole", "words") or (shape == "classes" and is_foreign)
    if role == "likelihood" and shape == "classes" and not is_foreign and is_timed:
        column.role = "declared_class"
        inquiry.assume(
            t("{heading!r} is the class that the study declared", heading=heading.text), place
        )
    elif (
        role == "likelihood"
        and not is_timed
        and (
            (shape == "numbers" and not _are_scores(table, column, inquiry))
            or (shape == "classes" and not is_foreign and _are_f_classes(table, column, inquiry))
            or (shape == "whole" and _in_orders(table, column, inquiry.words))
            or (shape == "empty" and heading.has("cause"))
        )
    ):
        column.role = "frequency"
        inquiry.assume(
            t("{heading!r} is the cause's frequency a year", heading=heading.text), place
        )
    elif role == "declared_class" and shape == "numbers":
        column.role = "ignore"
    elif role == "declared_class" and is_ranked and not _are_our_letters(table, column, inquiry):
        column.role = "likelihood" if heading.has("likelihood", "frequency") else "ignore"
    elif role in ("declared_frequency", "subtotal") and heading.has("likelihood", "frequency"):
        is_orders = shape == "whole" and _in_orders(table, column, inquiry.words)
        if is_ranked and not is_orders and not heading.has(*PERIODS):
            column.role = "likelihood"
        elif (
            shape == "classes"
            and role == "declared_frequency"
            and not _are_f_classes(table, column, inquiry)
        ):
            column.role = "declared_class"
    elif role in _TIMED and (
        shape == "words"
        or (
            is_ranked
            and is_timed
            and is_foreign
            and not heading.has("cause", *PERIODS)
            and table.having(*_TIMED)[0] is not column
        )
    ):
        column.role = "likelihood"


def _are_scores(table: Table, column: Column, inquiry: Inquiry) -> bool:
    """As Fine and Kinney's, from 0.1 to 10, under a single letter."""
    numbers = numbers_in(sample(table, column, inquiry.words))
    return column.heading.has("letter") and max(numbers, default=0) > 1


def _are_f_classes(table: Table, column: Column, inquiry: Inquiry) -> bool:
    return all(len(str(own)) > 1 for own in sample(table, column, inquiry.words))


def _are_our_letters(table: Table, column: Column, inquiry: Inquiry) -> bool:
    cells = sample(table, column, inquiry.words)
    is_spelt = all(re.fullmatch(r"(?i)[ck]lass?e? [a-e]", str(own)) for own in cells)
    is_timed = bool(table.having(*_TIMED)) and not column.heading.has("before")
    return is_spelt or (table.language == "fr" and is_timed and all(map(class_in, cells)))


def _pick_the_frequency(table: Table, shapes: dict[Column, str], inquiry: Inquiry) -> None:
    """Of several, one after the barriers is the result. With none, one before them may serve."""
    timed = [own for own in table.having(*_TIMED) if not own.confirmed]
    last = max((own.position for own in table.having(*BARRIER_ROLES)), default=math.inf)
    timed.sort(
        key=lambda own: (
            shapes[own] == "empty",
            not own.heading.has("cause"),
            table.is_to_come(own),
        )
    )
    for column in timed[1:]:
        if column.position > last or table.is_to_come(column):
            column.role = "declared_frequency" if shapes[column] == "numbers" else "ignore"
        elif shapes[column] == "empty" or column.role != timed[0].role or column.heading.unknown:
            column.role = "ignore"
    if not table.having(*_TIMED):
        for column in table.having("subtotal", "declared_frequency"):
            has = column.heading.has
            is_early = has("before", "central") or (has("existing") and not has("after", "barrier"))
            if is_early and has("frequency", "likelihood") and shapes[column] != "words":
                column.role = "frequency"
                return


def _in_orders(table: Table, column: Column, words: Vocabulary) -> bool:
    """True where the sheet shows it: by a sign, by its own totals, or by targets such as 5."""
    numbers = numbers_in(sample(table, column, words))
    if numbers and max(numbers) <= 0 and min(numbers) < 0:
        return True
    if not table.counts_orders:
        return min(numbers, default=0) < 0 and not column.heading.has(*PERIODS)
    targets = [
        n for own in table.having("tolerable") for n in numbers_in(sample(table, own, words))
    ]
    if targets and all(own.is_integer() and abs(own) > 1 for own in targets):
        return True
    parts = [
        column,
        *table.having(*MEASURES, "condition"),
        *(c for c in table.having(*BARRIER_ROLES) if c.measure),
    ]
    for total in table.having("subtotal", "declared_frequency"):
        rows = [n for n in table.body[:50] if numbers_in([table.sheet.cell(n, total.position)])]
        sums = [
            sum(map(abs, numbers_in(table.sheet.cell(n, own.position) for own in parts)))
            == abs(numbers_in([table.sheet.cell(n, total.position)])[0])
            for n in rows
        ]
        if total is not column and 2 * sum(sums) > len(sums):
            return True
    return False


def _signed(table: Table, column: Column, basis: Basis, inquiry: Inquiry) -> Basis | None:
    """Orders may be written with either sign. Where both occur, one is above once a period."""
    numbers, text = numbers_in(table.cells(column)), column.heading.text.lower()
    below, above = sum(own < 0 for own in numbers), sum(own > 0 for own in numbers)
    is_negated = re.search(r"(?<!\w)[-\u2212\u2013]log|neg\w* log", text)
    if not below or not (above or is_negated):
        return basis
    if is_negated or "log" in text:
        rising = -1 if is_negated else 1
    elif below != above:
        rising = -1 if below < above else 1
    else:
        inquiry.assume(
            t("a frequency whose unit is not understood is unknown"), table.place(column)
        )
        return None
    told = t(
        "under {heading!r}, {order:+d} is a frequency of 10",
        heading=column.heading.text,
        order=rising,
    )
    inquiry.assume(told, table.place(column))
    return basis._replace(rising=rising)


def _cause_basis(
    table: Table, column: Column, shape: str, inquiry: Inquiry, is_foreign: bool
) -> Basis | None:
    heading, basis = column.heading, basis_of(column.heading)
    numbers = numbers_in(sample(table, column, inquiry.words))

    def ask(*choices: str) -> Basis | None:
        text = t("What are the values under {heading!r}?", heading=heading.text)
        key = table.column_key(column, "unit")
        choice = inquiry.ask(key, table.place(column), text, _choices(*choices))
        column.role = "likelihood" if choice == "rank" else column.role
        return Basis() if choice == "ours" else _BASES.get(choice)

    is_class = shape == "classes" or (shape == "whole" and column.role == "frequency_class")
    if is_class:
        is_ours = not is_foreign or column.confirmed or bool(table.having("nc"))
        return Basis() if is_ours and not heading.has("range") else ask("rank", "ours")
    if shape == "empty":
        return basis
    is_plain = not heading.has("per", "slash", *PERIODS) and not re.search(r"[(\[\d]", heading.text)
    basis = basis or (Basis() if column.confirmed and is_plain else None)
    if basis is None:
        return ask("unknown") if shape == "numbers" else ask("unknown", "rank", *_BASES)
    if (
        shape == "whole"
        and not basis.inverse
        and (basis.orders or _in_orders(table, column, inquiry.words))
    ):
        return basis._replace(orders=True)
    if basis.inverse and not (basis.period or basis.thing):
        return ask("unknown", "interval")
    if may_be_an_interval(heading) and any(own > 1 for own in numbers) and basis.period == "year":
        return ask("year", "interval")
    if basis.period or basis.thing or table.having("unit") or not numbers:
        return basis
    if heading.has("pfd"):
        return basis._replace(thing="operation")
    if shape == "whole" and table.counts_orders:
        return ask("year", "orders", "rank")
    if shape == "whole" and (is_foreign or heading.has("range", "class")) and not column.confirmed:
        return ask("rank", "year", "orders")
    if heading.has("rate"):
        return ask("hour") if max(numbers) < 1e-3 else ask("unknown")
    noted = [own for note in table.notes if (own := _period_in(note, inquiry.words))]
    return ask(noted[0]) if noted else basis


def _period_in(note: str, words: Vocabulary) -> str | None:
    own = heading_of(note, words)
    periods = [name for name in ("hour", "day", "week", "month") if own.has(name)]
    periods = ["unknown"] if own.has("operation") else periods
    return periods[0] if periods and own.has("frequency") and own.has("per", "slash") else None
