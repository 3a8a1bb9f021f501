"""The words in and around a table that nothing else has used. The user is asked to read them."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from kb.plugin import folded, join, t, tn

from .cells_of_row import Cells
from .headings import heading_of
from .objections import Objection, doubts, in_aside, tags_in
from .rows import Row
from .tables import Column

_SHOWN = 5
#: With no other word, a heading with one of these cannot speak against a barrier or a frequency.
_APART = (
    "aside", "date", "risk", "ref", "total", "node", "item", "category", "detect", "kind", "after",
    "recommendation",
)  # fmt: skip
# A pattern, not a message.
_EACH = re.compile(r"\b(each|per|chaque|chacune?|par|jede[rns]?|pro|elke?|cada|ogni|ciascuno?)\b")


class _Said(NamedTuple):
    text: str
    place: str
    rows: Sequence[Row]


def ask_about_unread(rows: Sequence[Row], cells: Cells) -> None:
    """One question for each column, and one for the notes. New words make a new question."""
    table = cells.table
    credited = [row for row in rows if any(own.factor < 1 for own in row.layers)]
    counted = [row for row in rows if row.conditions or _has_frequency(row)]
    if not (at_stake := list({row.number: row for row in (*credited, *counted)}.values())):
        return
    for column in table.having("ignore", "remark"):
        if not column.of and (column.role == "remark" or _is_strange(column, cells)):
            heading = column.heading.text or column.letter
            text = t("The column {heading!r} holds words that we have not used", heading=heading)
            _ask(text, list(_in_column(column, at_stake, cells)), cells)
    text = t("Some notes hold words that we do not know")
    _ask(text, [*_beside(at_stake, cells), *_notes(credited, at_stake, cells)], cells)


def _has_frequency(row: Row) -> bool:
    return bool(row.cause.get("frequency", "unknown") != "unknown")


def _is_strange(column: Column, cells: Cells) -> bool:
    heading = column.heading
    if column.confirmed or any(own.of is column for own in cells.table.columns):
        return False
    is_final = any(own.heading.has("final") for own in cells.table.having("outcome"))
    is_scenario = heading.role == "outcome" and not is_final
    return bool(heading.unknown) or is_scenario or not heading.has(*_APART)


def _is_unread(text: str, row: Row, cells: Cells) -> bool:
    """What has taken a credit away has been read."""
    if any(own.objection and own.objection.words in text for own in row.layers):
        return any(own.factor < 1 for own in row.layers) and len(text.split()) > 12
    around = " ".join([*row.names.values(), *(own.name for own in row.layers)])
    return _counts(text) or bool(in_aside(text, cells.words, around))


def _counts(text: str) -> bool:
    return bool(re.search(r"\d", text) and _EACH.search(folded(text)))


def _in_column(column: Column, rows: Sequence[Row], cells: Cells) -> Iterator[_Said]:
    is_remark = column.role == "remark"
    for row in rows:
        text = str(cells.get(row.number, column)).removesuffix(".0")
        if text and (not is_remark or _is_unread(text, row, cells)):
            yield _Said(text, row.place, [row])


def _beside(rows: Sequence[Row], cells: Cells) -> Iterator[_Said]:
    """The brackets of a row's conditions, its comments, and what stands past its last heading."""
    sheet, columns = cells.sheet, cells.table.columns
    for row in rows:
        for own in (one for one in row.conditions if one.counted and "(" in one.name):
            aside = own.name.partition("(")[2]
            is_heading = own.name == columns[own.column].heading.text
            if (
                not is_heading
                and heading_of(aside, cells.words).unknown
                and _is_unread(aside, row, cells)
            ):
                yield _Said(own.name, row.place, [row])
        comments = (sheet.comments.get(cells.origin(row.number, own)) for own in columns)
        past = sheet.rows[row.number][len(columns) :]
        for text in (*past, *(comments if sheet.comments else ())):
            if text and isinstance(text, str) and _is_unread(text, row, cells):
                yield _Said(text, row.place, [row])


def _notes(credited: Sequence[Row], rows: Sequence[Row], cells: Cells) -> Iterator[_Said]:
    """A title or a cover sheet may hold any word, so it must hedge, count, or name a barrier."""
    table, words = cells.table, cells.words
    if not table.notes and not table.far_notes:
        return
    names = {own.name for row in credited for own in row.layers if own.factor < 1}
    tags = set[str]().union(*map(tags_in, names))
    used = {own.objection.words for row in rows for own in row.layers if own.objection}
    for note in dict.fromkeys((*table.notes, *table.far_notes)):
        is_sentence = len(note.split()) > 3 and note.strip() not in used
        if is_sentence and (
            _counts(note)
            or (note in table.footnotes and in_aside(note, words))
            or doubts(note, words)
            or (tags & tags_in(note) and in_aside(note, words))
        ):
            yield _Said(note, "", rows)


def _ask(what: str, found: Sequence[_Said], cells: Cells) -> None:
    if not found:
        return
    first = {" ".join(own.text.split()): own.place for own in reversed(found)}
    shown = [
        t("{words!r} ({place})", words=text[:160], place=place) if place else repr(text[:160])
        for text, place in list(reversed(first.items()))[:_SHOWN]
    ]
    if (more := len(first) - _SHOWN) > 0:
        shown.append(tn("{count} more", "{count} more", more))
    text = t(
        "{what}: {words}. Do they take a credit away, raise a frequency or add a scenario?",
        what=what,
        words=join(shown, "; "),
    )
    choices = {
        "unread": t("they are not used, so a result may be too low"),
        "harmless": t("no, they change no number"),
        "against": t("yes, so the barriers of those rows have no credit until the sheet is mended"),
    }
    key = cells.table.key("unread", *sorted(map(folded, first)))
    if cells.inquiry.ask(key, "", text, choices) == "against":
        for said in found:
            for layer in (own for row in said.rows for own in row.layers):
                layer.object(Objection("unclear", said.text))
