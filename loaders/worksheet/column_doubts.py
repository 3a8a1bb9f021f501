"""The columns of barriers and ratings that earn no credit, by their heading or by where they stand."""

from kb.plugin import join, t

from .columns import is_standing, sample
from .headings import heading_of
from .inquiry import Inquiry
from .objections import in_name
from .roles import LAYERS, MEASURES
from .tables import BARRIER_ROLES, Column, Table
from .values import flag_of, numbers_in
from .vocabulary import Vocabulary

_UNREAD = frozenset(("power", "thousand", "million", "maybe"))
_RESULTS = frozenset(("tolerable", "target", "subtotal", "declared_frequency", "recommendation"))


def doubt_columns(table: Table, inquiry: Inquiry) -> None:
    for column in (*table.having(*BARRIER_ROLES), *table.having(*MEASURES)):
        if sample(table, column, inquiry.words, 1):
            column.objection = _refusal(table, column) or _asked(table, column, inquiry)


def _refusal(table: Table, column: Column) -> str:
    has = column.heading.has
    if has("negated"):
        return "refused"
    is_advice = has("recommendation") and not has("layer")  # As "Alarm and action".
    if (has("proposed") or is_advice) and not has("existing"):
        return "planned"
    has_twin = column.of and len(table.tied_to(column.of, column.role)) > 1
    return "required" if has("required") or (has("after") and has_twin and not has("taken")) else ""


def _asked(table: Table, column: Column, inquiry: Inquiry) -> str:
    is_rated = column.role in MEASURES or table.is_rated(column)
    if not is_rated or (column.of and column.of.objection):
        return ""
    if not (text := _doubt(table, column, inquiry.words)):
        return ""
    choices = {
        "unclear": t("no credit"),
        "planned": t("it is planned, with no credit yet"),
        "credit": t("it is in place, and has its credit"),
    }
    choice = inquiry.ask(table.column_key(column, "credit"), table.place(column), text, choices)
    return "" if choice == "credit" else choice


def _doubt(table: Table, column: Column, words: Vocabulary) -> str:
    """Why a column's credits are not taken as they stand, as a question."""
    name = column.heading.text
    if column.position in table.sheet.hidden_columns:
        return t("{heading!r} is hidden. Does it count?", heading=name)
    if any((row, column.position) in table.sheet.struck for row in table.head):
        return t("{heading!r} is struck out. Does it count?", heading=name)
    if column.heading.has("existing") and column.heading.has("proposed"):
        return t("{heading!r} mixes what exists and what is proposed. Does it count?", heading=name)
    if column.confirmed:
        return ""
    if unread := _unread_words(table, column, words):
        listed = join(map(repr, unread))
        return t(
            "{words} in {heading!r} is not understood. Does it count?", words=listed, heading=name
        )
    if _may_be_a_target(table, column):
        return t(
            "{heading!r} stands apart from the barriers, and may be a target. Does it count?",
            heading=name,
        )
    if _may_rate_its_neighbour(table, column):
        return t(
            "{heading!r} may be a second rating of the barrier before it. Does it count?",
            heading=name,
        )
    if _stands_beside_ipls(table, column):
        return t(
            "{heading!r} stands beside the independent layers, and may not be one. Does it count?",
            heading=name,
        )
    return ""


def _unread_words(table: Table, column: Column, words: Vocabulary) -> list[str]:
    """A layer that is a column of numbers or ticks has its name for a heading, which may hold any word."""
    heading, sheet = column.heading, table.sheet
    notes = [own for row in table.head if (own := sheet.comments.get((row, column.position)))]
    powers = [own.text for own in heading.tokens if own.meanings & _UNREAD]
    cells = sample(table, column, words)
    is_named = column.role in BARRIER_ROLES and all(
        numbers_in([own]) or flag_of(own, words) is not None for own in cells
    )
    name = str(sheet.cell(table.head[-1], column.position)) if table.head else ""
    is_grouped = name not in heading.text[: len(name)] and heading.has("barrier", *MEASURES)
    is_own = is_named and (
        is_grouped or table.has_rated_heading(column) or heading.has("pfd", *LAYERS)
    )
    unknown = list(heading.unknown)
    if (
        is_own
        and "(" not in name.replace("(PFD", "").replace("(SIL", "").replace("(NC", "")
        and not in_name(name, words)
    ):
        unknown = [own for own in unknown if own not in heading_of(name, words).unknown]
    return [*unknown, *powers, *notes]


def _may_be_a_target(table: Table, column: Column) -> bool:
    heading = column.heading
    if heading.has("existing"):
        return False
    if column.of:
        doubtful = _RESULTS if column.role in ("sil", "rrf") else {"recommendation", "target"}
        is_late = column.position > column.of.position and not heading.number
        return is_late and not table.roles_between(column.of, column).isdisjoint(doubtful)
    before = {own.role for own in table.columns if own.position < column.position}
    after = {own.role for own in table.columns if own.position > column.position}
    is_bare = not heading.has("barrier", *LAYERS)
    is_late = "declared_frequency" not in after and (is_bare or not before.isdisjoint(_RESULTS))
    return is_late and heading.has("sil", "rrf")


def _may_rate_its_neighbour(table: Table, column: Column) -> bool:
    """The one column of bare ratings, straight after the rating of a named barrier."""
    bare = [
        own
        for own in table.having(*BARRIER_ROLES)
        if own.measure and not table.tied_to(own, *MEASURES)
    ]
    follows = any(own.of and own.position == column.position - 1 for own in table.having(*MEASURES))
    return bare == [column] and follows and not column.heading.has("barrier", "bpcs", "sis")


def _stands_beside_ipls(table: Table, column: Column) -> bool:
    shown = (
        own for own in table.having("barriers") if own.position not in table.sheet.hidden_columns
    )
    others = filter(is_standing, shown)
    has_layers = any(own.heading.has("ipl", *LAYERS) and table.is_rated(own) for own in others)
    is_plain = column.role == "barriers" and not column.heading.has("ipl", *LAYERS)
    return has_layers and is_plain and not table.tied_to(column, *MEASURES) and not column.measure
