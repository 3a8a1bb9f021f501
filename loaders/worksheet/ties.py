"""Which barriers each rating, flag and remark is about, and what a bare number in a column is."""

import math
import re

from kb.plugin import t, term

from ..sheets.table import Cell
from .barrier_text import is_rating
from .columns import is_rank, is_standing, sample
from .inquiry import Inquiry
from .roles import LAYERS, MEASURES
from .tables import BARRIER_ROLES, LOOSE_ROLES, TIED_ROLES, Column, Table
from .values import flag_of, numbers_in
from .vocabulary import Vocabulary

#: A yes or a no under one of these is not about a barrier's credit.
_VERDICTS = (
    "risk",
    "tolerable",
    "gap",
    "required",
    "recommendation",
    "aside",
    "scenario",
    "outcome",
    "category",
)


def tie_columns(table: Table, inquiry: Inquiry) -> None:
    for column in table.having(*MEASURES):
        if not column.of:
            _place_rating(table, column, inquiry.words)
    for column in table.having(*TIED_ROLES, *LOOSE_ROLES):
        column.of = column.of or _owner_of(table, column)
    _give_sides(table)
    for column in table.having("ignore", "likelihood"):
        _ask_about_unread(table, column, inquiry)
    for column in table.having(*MEASURES, *BARRIER_ROLES, "subtotal"):
        column.measure = _measure(table, column, inquiry.words)


def _layer_of(column: Column) -> set[str]:
    return {own.text for own in column.heading.tokens if own.meanings & {*LAYERS}}


def _fitting(table: Table, column: Column) -> Column | None:
    """By its number, its layer, its side, or what is proposed; and then the nearest on its left."""
    found, own = table.having(*BARRIER_ROLES), column.heading
    is_new, is_old = (
        own.meanings & {"proposed", "existing"} == {one} for one in ("proposed", "existing")
    )
    for fitting in (
        [o for o in found if own.number and o.heading.number == own.number],
        [o for o in found if _layer_of(column) & _layer_of(o)],
        [o for o in found if own.has("preventive") and o.role == "prevention"],
        [o for o in found if own.has("protective") and o.role == "protection"],
        [o for o in found if is_new and o.heading.has("proposed")],
        [o for o in found if is_old and not o.heading.has("proposed")],
    ):
        found = [other for other in found if other in fitting] or found
    left = [other for other in found if other.position < column.position]
    only = found[0] if len(found) == 1 else None
    return left[-1] if left else only


def _holds_numbers(table: Table, column: Column, words: Vocabulary) -> bool:
    cells = sample(table, column, words)
    return bool(column.measure) or 2 * (
        len(numbers_in(cells)) + sum(is_rating(str(own)) for own in cells)
    ) > len(cells)


def _place_rating(table: Table, column: Column, words: Vocabulary) -> None:
    """A rating with no barrier column of its own is a layer itself."""
    own, found = column.heading, _fitting(table, column)
    rivals = [other for other in table.having(*MEASURES, *BARRIER_ROLES) if other is not column]
    is_summed = any(o.role in MEASURES or table.is_rated(o) or o.measure for o in rivals)
    if own.has("total") and is_summed:
        column.role = "subtotal"
        return
    if found is None and table.having(*BARRIER_ROLES) and not own.has("barrier", *LAYERS):
        return
    numbers = {other.heading.number for other in (column, *rivals)} - {""}
    is_other = (
        found
        and not _layer_of(column) & _layer_of(found)
        and (has_rating(table, found) or found.position > column.position or not is_standing(found))
    )
    if (
        found is None
        or (own.number and own.number != found.heading.number and len(numbers) > 1)
        or (own.has(*LAYERS) and is_other)
        or (
            own.has("barrier", "preventive", "protective", *LAYERS)
            and _holds_numbers(table, found, words)
            and not table.is_list
        )
    ):
        column.role, column.measure = "barriers", column.role
    else:
        column.of = found


def has_rating(table: Table, column: Column) -> bool:
    return bool(table.tied_to(column, *MEASURES)) or column.heading.has(*LAYERS)


def _owner_of(table: Table, column: Column) -> Column | None:
    found, own = _fitting(table, column), column.heading
    if found is None or column.role in MEASURES:
        return None
    if own.has("recommendation") and column.role in LOOSE_ROLES:
        return None
    if own.number and own.number == found.heading.number:
        return found
    between = table.roles_between(found, column) - {*TIED_ROLES, *LOOSE_ROLES, "ignore"}
    is_beside = found.position < column.position and not between
    barriers = table.having(*BARRIER_ROLES)
    is_only, is_last = len(barriers) == 1, barriers[-1].position < column.position
    if column.role in ("flag", *LOOSE_ROLES) and is_last and not is_only:
        has_peers = len(table.having(column.role)) > 1
        is_own = has_peers or (found.heading.has("proposed") and column.role != "remark")
        return found if is_beside and is_own else None
    if column.role == "remark":
        return found if own.has("barrier") or (is_beside and not is_last) else None
    is_tied = is_beside or own.has("barrier") or (is_only and column.role in TIED_ROLES)
    return found if is_tied else None


def _give_sides(table: Table) -> None:
    """Around a central event, a plain column of barriers is on the side that the others leave."""
    plain = [own for own in table.having("barriers") if not own.confirmed and not own.measure]
    sided = {own.role for own in table.having("prevention", "protection")}
    pivot = next(iter(table.having("central") or table.having("hazard")), None)
    if pivot is None or not table.having("cause") or not table.having("outcome"):
        return
    if len(sided) == 1 and len(plain) == 1:
        plain[0].role = ({"prevention", "protection"} - sided).pop()
    elif not sided and plain and plain[0].position < pivot.position < plain[-1].position:
        for own in plain:
            own.role = "prevention" if own.position < pivot.position else "protection"


def _ask_about_unread(table: Table, column: Column, inquiry: Inquiry) -> None:
    """A column that we do not understand is asked about if it looks like flags or probabilities."""
    cells, heading = sample(table, column, inquiry.words), column.heading
    if column.confirmed or not cells or any(own.of is column for own in table.columns):
        return
    key, place = table.column_key(column, "unread"), table.place(column)
    text = t("What does {heading!r} hold?", heading=heading.text)
    numbers, found = numbers_in(cells), _fitting(table, column)
    are_flags = any(flag_of(own, inquiry.words) is not None for own in cells)
    are_chances = 2 * len(numbers) > len(cells) and all(0 <= own <= 1 for own in numbers)
    are_ranks = all(is_rank(own, inquiry.words) for own in cells) and not heading.has(
        "risk", "detect", "aside", "ref", "after", "proposed", "date"
    )
    may_refuse = heading.unknown or not heading.has(*_VERDICTS)
    lacking = [own for own in ("severity", "likelihood") if not table.having(own)]
    is_ranked = not table.having("frequency", "frequency_class") and not table.is_list
    if (
        are_ranks
        and lacking
        and is_ranked
        and column.role == "ignore"
        and (heading.unknown or heading.has("letter", "class"))
    ):
        choices = {
            "ignore": t("no rank that places an outcome"),
            "severity": term("severity"),
            "likelihood": term("likelihood"),
        }
        column.role = inquiry.ask(key, place, text, choices)
    elif column.role == "ignore" and heading.unknown and (missing := _missing(table, cells)):
        choices = {"ignore": t("nothing that bears on a risk")} | {o: term(o) for o in missing}
        if (key := table.column_key(column, "role")) not in inquiry.answers:
            inquiry.ask(key, place, text, choices)
    elif may_refuse and found and are_flags and table.is_rated(found):
        choices = {
            "either": t("not known, so a yes and a no both take the credit away"),
            "flag": t("a no takes the credit away"),
            "negated": t("a yes takes the credit away"),
            "ignore": t("nothing that bears on a credit"),
        }
        if (choice := inquiry.ask(key, place, text, choices)) != "ignore":
            column.role, column.unit, column.confirmed = "flag", choice, True
            column.of = _owner_of(table, column)
    elif are_chances and set(numbers) - {0, 1} and _may_be_a_factor(table, column):
        choices = {
            "ignore": t("nothing that lowers the risk"),
            "condition": t("the probability of a condition"),
            "barriers": t("the PFD of a layer of its own"),
        }
        if found and not has_rating(table, found):
            choices["pfd"] = t("the PFD of the barriers in column {letter}", letter=found.letter)
        if (choice := inquiry.ask(key, place, text, choices)) != "ignore":
            column.role, column.of, column.confirmed = (
                choice,
                found if choice == "pfd" else None,
                True,
            )


def _missing(table: Table, cells: list[Cell]) -> list[str]:
    """What a column of words may be, where the table has none of it."""
    if table.is_list or not all(re.search(r"[^\W\d]{3}", str(own)) for own in cells):
        return []
    needed = {"cause": ("cause",), "outcome": ("outcome",), "barriers": BARRIER_ROLES}
    return [name for name, roles in needed.items() if not table.having(*roles)]


def _may_be_a_factor(table: Table, column: Column) -> bool:
    if column.role == "likelihood":
        is_result = column.heading.has("after", "proposed", "recommendation", "outcome")
        return bool(table.having("frequency", "frequency_class")) and not is_result
    return not column.heading.has("risk", "aside", "ref", "total")


def _measure(table: Table, column: Column, words: Vocabulary) -> str:
    """What its bare numbers are, by its heading and by their size."""
    has, numbers = column.heading.has, numbers_in(sample(table, column, words))
    said = column.role if column.role in MEASURES else column.measure
    said = said or next((own for own in MEASURES if has(own)), "")
    if column.role == "subtotal" and not said:
        return ""
    if said == "pfd" and has("inverse"):
        return "rrf"
    if has("orders") or (numbers and max(numbers) <= 0 and min(numbers) < 0):
        return "credit"
    fractions = [own for own in numbers if 0 < own < 1]
    are_pfds = said != "credit" or all(own <= 0.1 + 1e-9 for own in fractions)
    if said in ("", "sil", "credit") and fractions and max(numbers) <= 1 and are_pfds:
        return "pfd"
    are_tens = all(own == 0 or (own > 0 and math.log10(own).is_integer()) for own in numbers)
    if (
        said in ("", "credit")
        and are_tens
        and max(numbers, default=0) >= 10
        and has(*LAYERS, "ipl", "credit")
    ):
        return "rrf"
    return said or ("credit" if numbers and has(*LAYERS, "ipl") and table.counts_orders else "")
