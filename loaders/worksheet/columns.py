"""What a column holds, where its values or its neighbours say more than its heading."""

import itertools
import re

from kb.plugin import t, term

from ..sheets.table import Cell
from .headings import LAYERS, MEASURES, PERIODS, heading_of
from .inquiry import Inquiry
from .tables import BARRIER_ROLES, LOOSE_ROLES, NAME_ROLES, TIED_ROLES, Column, Table, is_role_text
from .values import flag_of, is_ditto, is_nothing, numbers_in
from .vocabulary import Vocabulary

_SAMPLE = 300
_STEPS = frozenset(f"step{n}" for n in range(1, 6))
_CODE = re.compile(r"[A-Za-z]{0,3} ?\d{1,2}(\.0)?|[A-Z]|[IV]{1,3}")


def sample(table: Table, column: Column, words: Vocabulary, most: int = _SAMPLE) -> list[Cell]:
    """Some of its values, with no blank, ditto mark or repeated heading."""
    heading = table.sheet.cell(table.head[-1], column.position) if table.head else ""
    cells = (own for own in table.cells(column) if own != heading)
    filled = (own for own in cells if not is_nothing(own, words) and not is_ditto(own, words))
    return list(itertools.islice(filled, most))


def is_rank(cell: Cell, words: Vocabulary) -> bool:
    if isinstance(cell, float):
        return cell.is_integer() and 0 <= cell <= 10
    text = re.sub(r"^\w{0,2}\d ?[-:.(]? | \(?\d\)?$", "", str(cell)).strip("() ")
    return bool(_CODE.fullmatch(str(cell)) or words.step(text) & _STEPS)


def set_role(table: Table, column: Column, text: str) -> None:
    """As the user has said, in a mapping or an answer."""
    column.role, _, letter = text.partition(" of ")
    column.of = next((own for own in table.columns if own.letter == letter), None)
    column.confirmed = True


def sort_columns(table: Table, inquiry: Inquiry) -> None:
    words = inquiry.words
    for column in table.columns:
        key = table.column_key(column, "role")
        if key in inquiry.answers and not column.confirmed:
            _answered_role(table, column, key, inquiry)
        if not column.confirmed:
            column.role = _by_values(table, column, sample(table, column, words), words)
    for left, column in itertools.pairwise(table.columns):
        _after_a_condition(table, left, column, words)
    _one_of_each_name(table, words)
    if table.is_list:
        _name_the_list(table, words)


def _answered_role(table: Table, column: Column, key: str, inquiry: Inquiry) -> None:
    if is_role_text(chosen := inquiry.answers[key]):
        choices = {own: term(own.partition(" of ")[0]) for own in (column.role, chosen)}
        text = t("What does {heading!r} hold?", heading=column.heading.text)
        set_role(table, column, inquiry.ask(key, table.place(column), text, choices))


def _by_values(table: Table, column: Column, cells: list[Cell], words: Vocabulary) -> str:
    role, has = column.role, column.heading.has
    if not cells:
        return role
    flags = sum(flag_of(own, words) is not None for own in cells)
    ranks = all(is_rank(own, words) for own in cells)
    if role in (*BARRIER_ROLES, "credit") and 2 * flags > len(cells):
        is_marked = has(*LAYERS) or table.has_rated_heading(column) or column.heading.unknown
        return role if is_marked and role != "credit" and not has("asked") else "flag"
    if role == "flag" and not flags and has("barrier", *LAYERS) and not has("asked"):
        return "barriers"
    if role == "flag" and has("credit") and not flags:
        return "credit"
    others = [own for own in table.having("outcome") if own is not column]
    if role == "outcome" and ranks and (others or len(numbers_in(cells)) == len(cells)):
        return "severity"
    if role == "severity" and has("outcome") and not ranks and not others:
        return "outcome"
    if role == "unit" and not any(_is_unit(own, words) for own in cells):
        return "node"
    if role == "scenario" and has("event") and not has("scenario") and not table.having("cause"):
        return "cause"
    if role == "tag" and not table.having(*BARRIER_ROLES) and not table.is_list:
        return "barriers"
    if role in ("count", "tolerable") and not any(re.search(r"\d", str(own)) for own in cells):
        return "ignore"
    return role


def _is_unit(cell: Cell, words: Vocabulary) -> bool:
    own = heading_of(str(cell), words)
    return own.has(*PERIODS, "fit") or (own.has("per", "slash") and not own.unknown)


def _after_a_condition(table: Table, left: Column, column: Column, words: Vocabulary) -> None:
    """A condition may have its words in one column, and its probability in the next."""
    is_value = column.role in ("likelihood", "condition", "pfd", "credit") or (
        column.role == "ignore" and column.heading.text and not column.heading.unknown
    )
    if left.role == "condition" and not left.of and is_value and not column.heading.has("barrier"):
        names, figures = sample(table, left, words), sample(table, column, words)
        if not any(str(own)[:1].isdigit() for own in names) and (
            numbers_in(figures) or (not figures and column.role == "likelihood")
        ):
            left.role, column.role, column.of = "ignore", "condition", left


def _one_of_each_name(table: Table, words: Vocabulary) -> None:
    """A second column of causes is a conflict. Of any other name, the one that fits best is taken."""
    for role in (*NAME_ROLES, "ref"):
        own = [one for one in table.having(role) if not one.confirmed]
        if len(own) < 2:
            continue

        def fit(column: Column) -> tuple[bool, ...]:
            cells, has = sample(table, column, words), column.heading.has
            is_text = any(not _CODE.fullmatch(str(cell)) for cell in cells)
            is_ref = column.role == "ref"
            return (
                bool(cells),
                is_text != is_ref,
                not column.heading.unknown,
                has("final"),
                not has("item"),
            )

        best = max(own, key=fit)
        for other in own:
            is_rival = role == "cause" and fit(other) == fit(best)
            other.role = other.role if other is best or is_rival else "ignore"


def _name_the_list(table: Table, words: Vocabulary) -> None:
    """In a list of barriers, one column has their ids and one their names."""
    names = table.having(*BARRIER_ROLES)
    texts = [
        own
        for own in table.having("ignore", "node")
        if own.heading.text and not own.heading.unknown and not own.heading.has("aside", "risk")
    ]
    if not table.having("tag") and (refs := table.having("ref")):
        refs[0].role = "tag"
    elif not table.having("tag") and names and (texts or len(names) > 1):
        first = names[0]
        if all(len(str(own)) < 15 for own in sample(table, first, words)):
            first.role = "tag"
    if not table.having(*BARRIER_ROLES) and (found := texts or table.having("tag")):
        found[0].role = "barriers"
    for column in table.having(*BARRIER_ROLES)[1:]:
        column.role = "ignore"
    for column in table.having(*TIED_ROLES, *LOOSE_ROLES, *MEASURES):
        column.of = next(iter(table.having(*BARRIER_ROLES)), None)
