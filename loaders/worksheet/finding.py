"""Finding the tables of a sheet by their headings, which may take up to three rows."""

import re
from collections.abc import Iterator

from kb.plugin import folded

from ..sheets.table import Cell, Sheet
from .barrier_text import NUMBERING
from .headings import Heading, heading_of
from .inquiry import Inquiry
from .lexicon import stem
from .roles import LAYERS, MEASURES, PERIODS, QUALIFIERS
from .tables import BARRIER_ROLES, NAME_ROLES, Column, Table, layout_of
from .vocabulary import Vocabulary

#: The first headings are looked for with every leniency in so many rows, and later ones strictly.
FIRST_ROWS = 60
_NUMBER = re.compile(r"[-+<]?\d[\d.,e ^%/x\u00d7+-]*", re.IGNORECASE)
_EVENTS = {"cause", "outcome", "central", "hazard", "deviation"}


def is_figure(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(_NUMBER.fullmatch(cell))


def own_cells(sheet: Sheet, row: int) -> dict[int, Cell]:
    """Those that are filled, by their column; a merged one counts once."""
    return {n: cell for n, cell in enumerate(sheet.rows[row]) if cell != ""}


def _heading(sheet: Sheet, row: int, position: int, words: Vocabulary) -> Heading:
    cell = sheet.cell(row, position)
    if cell == "":
        cell = sheet.struck.get(sheet.merged.get((row, position), (row, position)), "")
    text = f"{cell:g}" if isinstance(cell, float) else cell
    return heading_of(text if isinstance(text, str) else "", words)


def columns_at(sheet: Sheet, head: range, words: Vocabulary) -> list[Column]:
    width = max(len(sheet.rows[row]) for row in head)
    width = max([width, *(n + 1 for row, n in sheet.struck if row in head)])
    headings = [_heading(sheet, head[-1], n, words) for n in range(width)]
    for row in reversed(head[:-1]):
        group, is_merged = None, False
        for n, own in enumerate(headings):
            above = _heading(sheet, row, n, words)
            origin, below = (sheet.merged.get((r, n), (r, n)) for r in (row, row + 1))
            if above.text:
                group, is_merged = (
                    above,
                    any(at in sheet.merged for at in ((row, n), (row, n + 1), (row + 1, n))),
                )
                if origin != below and above.text != own.text:
                    headings[n] = own.under(above, False) if own.text else above
                group = group if own.text else None
            elif group and own.text and not is_merged:
                headings[n] = own.under(group, True)
            else:
                group = None
    return [Column(n, own, own.role) for n, own in enumerate(headings)]


def _is_clear(heading: Heading) -> bool:
    return len(heading.unknown) <= min(3, len(heading.tokens) // 2) and len(heading.text) < 200


def roles_in(columns: list[Column]) -> set[str]:
    return {own.role for own in columns if own.role != "ignore" and _is_clear(own.heading)}


def holds_scenarios(roles: set[str]) -> bool:
    if roles & {"cause", "outcome"} and len(roles & _EVENTS) > 1:
        return True
    is_timed = roles & {"frequency", "frequency_class", "likelihood", "subtotal"}
    rest = roles & {*BARRIER_ROLES, "pfd", "outcome", "scenario"}
    return bool(
        (roles & {"cause", "scenario", "central", "deviation"} and is_timed and rest - {"scenario"})
        or ({"cause", "scenario"} <= roles and is_timed)
    )


def lists_barriers(roles: set[str]) -> bool:
    is_rated = roles & {*MEASURES} and roles & {*BARRIER_ROLES, "tag", "ref"}
    return bool(is_rated) and not roles & {"cause", "outcome", "frequency", "likelihood"}


def lists_advice(roles: set[str]) -> bool:
    is_followed = "recommendation" in roles and roles & {"owner", "due", "status"}
    return bool(is_followed) and not roles & {"cause", "outcome", *BARRIER_ROLES, *MEASURES}


def _is_list(roles: set[str]) -> bool:
    return (lists_barriers(roles) or lists_advice(roles)) and not holds_scenarios(roles)


def _merit(columns: list[Column]) -> float:
    roles = roles_in(columns)
    if not (holds_scenarios(roles) or lists_barriers(roles) or lists_advice(roles)):
        return 0
    told = (*QUALIFIERS, *PERIODS, *LAYERS, *MEASURES, "percent")
    known = [own.heading for own in columns if own.role != "ignore"]
    return (
        100 * holds_scenarios(roles)
        + 2 * len(roles)
        + sum(1 + len(own.meanings.intersection(told)) / 2 for own in known)
    )


def _is_group_row(sheet: Sheet, row: int, words: Vocabulary) -> bool:
    """Not a title, nor a line of the likes of "Date:" and their values."""
    cells = own_cells(sheet, row)
    labels = sum(bool(re.search(r":(\s|$)", str(own))) for own in cells.values())
    if not cells or any(map(is_figure, cells.values())) or 4 * labels >= len(cells):
        return False
    first = min(own_cells(sheet, row + 1), default=0)
    known = [heading_of(str(own), words) for own in cells.values()]
    if len(cells) == 1 and min(cells) <= first:
        return not known[0].unknown and known[0].role in (*BARRIER_ROLES, "cause")
    spans = any(sheet.merged.get((row, n + 1)) == (row, n) for n in cells if n > first)
    return spans or 2 * sum(not own.unknown for own in known) >= len(known)


def _is_lower_row(sheet: Sheet, row: int, words: Vocabulary) -> bool:
    """A row of data names its cause or its outcome, in words that are no heading's."""
    cells = own_cells(sheet, row)
    if not cells or any(
        is_figure(own) and not re.fullmatch(r"[1-9](\.0)?|1/\w+|-", str(own))
        for own in cells.values()
    ):
        return False
    if sum(bool(heading_of(str(own), words).unknown) for own in cells.values()) == len(cells):
        return any(
            (row - 1, n) in sheet.merged or (row, n) in sheet.merged for n in range(max(cells))
        )
    if _is_list(roles_in(columns_at(sheet, range(row - 1, row), words))):
        return not any(
            is_figure(own) or heading_of(str(own), words).unknown for own in cells.values()
        )
    for n, cell in cells.items():
        own = heading_of(str(cell), words)
        if _heading(sheet, row - 1, n, words).role in NAME_ROLES and (own.unknown or own.number):
            return False
    return True


def _best_at(sheet: Sheet, row: int, top: int, words: Vocabulary) -> tuple[float, range]:
    """The headings that end at a row, and start no higher than `top`."""
    if sum(map(is_figure, own_cells(sheet, row).values())) > 1 and row == top:
        return 0, range(0)
    heads = [range(row, row + 1)]
    for first in range(row - 1, max(row - 3, top - 1), -1):
        if not (_is_group_row(sheet, first, words) and _is_lower_row(sheet, first + 1, words)):
            break
        heads.append(range(first, row + 1))
    merits = [_merit(columns_at(sheet, head, words)) for head in heads]
    # A group's words may take a credit away, so they are kept even where they add no role.
    return max(
        (
            (merit + len(head) / 10, head) if merit else (0, head)
            for merit, head in zip(merits, heads, strict=True)
        ),
        key=lambda own: (own[0] > 100, own[0] > 0, len(own[1])),
    )


def _starts_a_table(sheet: Sheet, row: int, words: Vocabulary) -> bool:
    """Below other rows, it takes words that are nearly all known, and no figure."""
    known = filled = 0
    for cell in sheet.rows[row]:
        if cell != "" and (is_figure(cell) or NUMBERING.match(str(cell))):
            return False
        if isinstance(cell, str) and cell:
            own = folded(cell).split() if len(cell) < 60 else ["."]
            is_numbered = any(map(str.isdigit, own)) and _heading_role(cell, words) in NAME_ROLES
            known += not is_numbered and all(
                w.isdigit() or stem(w) in words.headings.words for w in own
            )
            filled += 1
    return known > 1 and 3 * known >= 2 * filled


def _heading_role(text: str, words: Vocabulary) -> str:
    return heading_of(text, words).role if len(text) < 20 else ""


def _heads(sheet: Sheet, words: Vocabulary) -> Iterator[range]:
    top, row = 0, 0
    while row < len(sheet.rows):
        is_first = not top and row < FIRST_ROWS and len(own_cells(sheet, row)) > 1
        if is_first or _starts_a_table(sheet, row, words):
            merit, head = _best_at(sheet, row, top, words)
            for last in range(row + 1, min(row + 3, len(sheet.rows))) if merit else ():
                more, lower = _best_at(sheet, last, top, words)
                is_wider = lower.start <= head.start
                is_data = any(map(is_figure, own_cells(sheet, last).values()))
                if (more > merit and ((more > 100 and not is_data) or is_wider)) or (
                    more > 100 and is_wider
                ):
                    merit, head = more, lower
            is_apart = (
                not top
                or not own_cells(sheet, head.start - 1)
                or len(own_cells(sheet, head.start - 1)) < 2
            )
            if merit > 100 or (merit and is_apart):
                yield head
                top = row = head.stop
                continue
        row += 1


def table_at(sheet: Sheet, head: range, end: int, words: Vocabulary) -> Table:
    columns = columns_at(sheet, head, words) if head else []
    roles = roles_in(columns)
    table = Table(sheet, head, range(head.stop, end), columns)
    table.is_list = _is_list(roles)
    table.language = "fr" if words.is_french(own.heading.text for own in columns) else "en"
    table.notes = [*sheet.before[-5:], *sheet.after[:5]]
    return table


def headings_ending(sheet: Sheet, row: int, words: Vocabulary) -> range:
    """Where the user has said which row is the last of them."""
    if not 0 <= row < len(sheet.rows):
        return range(0)
    merit, head = _best_at(sheet, row, 0, words)
    return head if merit else range(row, row + 1)


def tables_in(sheet: Sheet, inquiry: Inquiry) -> list[Table]:
    """Headings that only repeat those above start no new table."""
    words, heads = inquiry.words, list[range]()
    answered = {key.partition("-")[0] for key in inquiry.answers}
    for head in _heads(sheet, words):
        if not heads or _texts(sheet, head[-1]) != _texts(sheet, heads[-1][-1]):
            heads.append(head)
    if not heads and answered:
        rows = range(min(len(sheet.rows), FIRST_ROWS))
        heads = [range(n, n + 1) for n in rows if layout_of(sheet, n) in answered][:1]
    ends = [own.start for own in heads[1:]] + [len(sheet.rows)]
    return [table_at(sheet, head, end, words) for head, end in zip(heads, ends, strict=False)]


def _texts(sheet: Sheet, row: int) -> dict[int, str]:
    return {n: folded(str(cell)) for n, cell in own_cells(sheet, row).items()}


def likely_headings(sheet: Sheet) -> int | None:
    """The first row that is about as full as any, and holds only texts."""
    rows = [own_cells(sheet, n) for n in range(min(len(sheet.rows), FIRST_ROWS))]
    if not (most := max(map(len, rows), default=0)):
        return None
    full = [n for n, cells in enumerate(rows) if len(cells) >= 0.7 * most]
    return next((n for n in full if not any(map(is_figure, rows[n].values()))), full[0])
