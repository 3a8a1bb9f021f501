"""The rows of a table that hold no scenario: headings again, totals, titles of sections and notes."""

import re
from dataclasses import dataclass, field

from kb.plugin import t

from ..sheets.table import Cell
from .barrier_text import NUMBERING
from .columns import is_rank
from .finding import is_figure, own_cells
from .headings import heading_of
from .inquiry import Inquiry
from .tables import BARRIER_ROLES, NAME_ROLES, Table
from .values import numbers_in
from .vocabulary import Vocabulary

_LABELLED = re.compile(r"([^\d:]{2,30}?) ?(?::|(?=\d+(?:\.\d+)* ?[-:.\u2013])) ?(\S.*)", re.DOTALL)
_CONTEXTS = ("node", "deviation", "scenario", "hazard", "central")
_SUMMED = {
    "frequency",
    "likelihood",
    "scenario",
    "outcome",
    "risk",
    "node",
    "cause",
    "number",
    "pfd",
}


@dataclass
class Section:
    """What a line between the rows says of those that follow."""

    names: dict[str, str] = field(default_factory=dict)
    #: Its words, if they say that the barriers below are only proposed.
    proposes: str = ""


@dataclass
class Lines:
    #: The rows of data.
    rows: list[int] = field(default_factory=list)
    #: By the first row of data that follows each.
    sections: dict[int, Section] = field(default_factory=dict)


def sort_lines(table: Table, inquiry: Inquiry, top: int) -> Lines:
    """It also gathers the table's notes. `top` is the first row that may be a line above it."""
    sheet, words, lines = table.sheet, inquiry.words, Lines()
    above = [list(own_cells(sheet, row).values()) for row in range(top, table.head.start)]
    paragraphs: list[list[Cell]] = [[own] for own in sheet.before[-5:]]
    names = [_context(table, own, words) for own in (*paragraphs, *above)]
    pending = (
        Section({role: name for own in names for role, name in own.items()}) if any(names) else None
    )
    table.notes += [own for cells in above for own in cells if isinstance(own, str)]
    headings, struck = [sheet.rows[row] for row in table.head], {row for row, _ in sheet.struck}
    merged, is_spaced = {row for row, _ in sheet.merged}, False
    titled: list[int] = []
    for row in table.body:
        cells = own_cells(sheet, row)
        if not cells and row not in struck:
            is_spaced = row not in merged
        elif sheet.rows[row] in headings or _numbers_the_columns(cells):
            continue
        elif cells and _is_total(table, cells, words):
            inquiry.leave(t("a total"), sheet.place(row))
        elif row not in struck and (section := _section(table, row, cells, is_spaced, words)):
            if "section" in section.names and _speaks_of_frequencies(
                section.names["section"], words
            ):
                titled = table.titles.setdefault(section.names["section"], [])
            if section.names or section.proposes:
                pending = Section(
                    (pending.names if pending else {}) | section.names, section.proposes
                )
            else:
                inquiry.leave(t("a note"), sheet.place(row))
                table.footnotes.update(map(str, cells.values()))
            table.notes += [] if section.proposes else map(str, cells.values())
        else:
            if pending:
                lines.sections[row], pending = pending, None
            lines.rows.append(row)
            titled.append(row)
            is_spaced = False
            _check_width(table, row, inquiry)
    return lines


def _speaks_of_frequencies(text: str, words: Vocabulary) -> bool:
    """As "Batch operations: frequencies are per batch", which names no event."""
    own = heading_of(text, words)
    return own.has("frequency") and own.has("per", "slash") and not own.has("cause")


def _numbers_the_columns(cells: dict[int, Cell]) -> bool:
    is_short = len(cells) > 3 and all(len(str(own)) < 5 for own in cells.values())
    return is_short and numbers_in(cells.values()) == list(range(1, len(cells) + 1))


def _is_total(table: Table, cells: dict[int, Cell], words: Vocabulary) -> bool:
    """ "Total loss of cooling" is a cause."""
    texts = [own for own in cells.values() if not is_figure(own)]
    if len(texts) > 3 or not texts or len(first := str(texts[0])) > 80:
        return False
    if not any("total" in words.value(own) for own in first.split()[:2]):
        return False
    names = [cells.get(own.position) for own in table.having("cause", "outcome", *BARRIER_ROLES)]
    if any(isinstance(own, str) and own != first and not is_figure(own) for own in names):
        return False
    own = heading_of(first, words)
    is_for = bool(re.match(r"(?i)\w+ (for|pour|für|voor|para|per) ", first))
    return "total" in words.value(first) or is_for or (not own.unknown and own.has(*_SUMMED))


def _context(table: Table, cells: list[Cell], words: Vocabulary) -> dict[str, str]:
    """From "Node: Feed drum", in one cell or in two."""
    texts, found = [str(own) for own in cells if isinstance(own, str)], dict[str, str]()
    for text, following in zip(texts, [*texts[1:], ""], strict=False):
        text = re.sub(r"(?i)(?<= )n[°º.] ?(?=\d)", "", text)
        match = _LABELLED.fullmatch(text) or _LABELLED.fullmatch(
            f"{text.rstrip(' :')}: {following}"
        )
        label = heading_of(match[1], words) if match else None
        if match and label and not label.unknown and label.role in _CONTEXTS:
            is_own = label.role not in found and not table.having(label.role)
            name = re.sub(r"^\d+(\.\d+)* ?[-:\u2013] ", "", NUMBERING.sub("", match[2]))
            found |= {label.role: " ".join(name.split())} if is_own and name else {}
    return found


def _section(
    table: Table, row: int, cells: dict[int, Cell], is_spaced: bool, words: Vocabulary
) -> Section | None:
    first = min(cells)
    text, sheet = cells[first], table.sheet
    role = table.columns[first].role if first < len(table.columns) else "ignore"
    is_first = not any(own.position < first and own.role != "ignore" for own in table.columns)
    is_wide = sheet.merged.get((row, first + 1)) == (row, first)
    if not isinstance(text, str) or is_figure(text) or not (is_first or is_wide) or len(cells) > 2:
        return None
    if (len(cells) == 1 or text.endswith(":")) and (
        names := _context(table, [*cells.values()], words)
    ):
        return Section(names)
    if len(cells) > 1 or (role in BARRIER_ROLES and not is_first):
        return None
    own = heading_of(text, words)
    if own.has("proposed", "recommendation") and (
        is_wide or role in ("ref", "ignore") or not own.unknown
    ):
        return Section(proposes=text)
    is_note = (own.tokens and own.tokens[0].meanings & {"remark", "mark"}) or text[0] in "(¹²³"
    is_last = all(len(own_cells(sheet, n)) < 2 for n in range(row, table.body_end))
    if is_note or (is_spaced and (is_last or _LABELLED.fullmatch(text))):
        return Section()
    if (
        role in ("ref", "ignore")
        or _speaks_of_frequencies(text, words)
        or (is_wide and sheet.merged.get((row, first + 2)) == (row, first))
    ):
        return Section({"section": text})
    return None


def _check_width(table: Table, row: int, inquiry: Inquiry) -> None:
    """In a CSV file, a stray separator shifts the cells. A figure in the last column shows that none did."""
    sheet, width = table.sheet, max((len(table.sheet.rows[n]) for n in table.head), default=0)
    extra = [cell for cell in sheet.rows[row][width:] if cell != ""]
    if sheet.name or not width or not extra:
        return
    last = sheet.cell(row, width - 1)
    is_in_place = table.columns[width - 1].role not in (*NAME_ROLES, "ignore") and (
        is_figure(last) or is_rank(last, inquiry.words)
    )
    if not is_in_place or any(map(is_figure, extra)):
        message = t(
            "this row has more cells than headings; put quotes around a cell that holds the separator"
        )
        inquiry.mistake(sheet.place(row), message)
