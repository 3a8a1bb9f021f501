"""Sheets with their labels down the side: a form for each scenario, or a column for each.

Either is laid out again as a table of rows, whose cells remember where they stand.
"""

import re
from dataclasses import dataclass, field

from kb.plugin import t

from ..sheets.table import Cell, Sheet, column_name
from .finding import holds_scenarios, is_figure, own_cells, roles_in, table_at
from .headings import LAYERS, MEASURES, Heading, heading_of
from .tables import BARRIER_ROLES, Table
from .vocabulary import Vocabulary

_At = tuple[int, int]
_LONGEST = 2000
_LABELLED = re.compile(r"([^:\n]{2,60}?) ?: +(\S.*)", re.DOTALL)
_LISTS = (*BARRIER_ROLES, "condition", "recommendation", "remark")


@dataclass
class Relaid(Sheet):
    #: For each cell: where it stands in the sheet as it was saved.
    sources: dict[_At, _At] = field(default_factory=dict)

    def place(self, row: int, column: int | None = None) -> str:
        line, position = self.sources.get((row, column or 0)) or self.sources.get((row, 0), (0, 0))
        if column is None and len(self.rows) <= 2:
            return self.within(t("row {row}", row=line + 1))
        return self.within(
            t("row {row}, column {letter}", row=line + 1, letter=column_name(position))
        )

    def take(self, sheet: Sheet, source: _At, at: _At, cell: Cell | None = None) -> None:
        self.put(*at, sheet.cell(*source) if cell is None else cell)
        self.sources[at] = source
        for own, theirs in ((self.struck, sheet.struck), (self.comments, sheet.comments)):
            if source in theirs and (cell is None or at[0]):
                own[at] = theirs[source]
        is_hidden = source[0] in sheet.hidden_rows or source[1] in sheet.hidden_columns
        if at[0] and (is_hidden or source in sheet.blanked):
            self.blanked.add(at)


def _filled(sheet: Sheet, row: int) -> dict[int, Cell]:
    struck = {n: "" for n in range(len(sheet.rows[row]) + 3) if (row, n) in sheet.struck}
    return dict(sorted((struck | own_cells(sheet, row)).items()))


def _label(cell: Cell, words: Vocabulary) -> Heading | None:
    own = heading_of(cell, words) if isinstance(cell, str) and not is_figure(cell) else None
    return own if own and own.tokens and not own.unknown else None


def side_tables(sheet: Sheet, words: Vocabulary) -> list[Table]:
    """Nothing, unless the labels name what a scenario needs."""
    if len(sheet.rows) > _LONGEST:
        return []
    found = [_turned(sheet, words)] if _has_columns(sheet, words) else _Forms(sheet, words).forms
    tables = [table_at(own, range(1), len(own.rows), words) for own in found if len(own.rows) > 1]
    return [own for own in tables if holds_scenarios(roles_in(own.columns))]


def _has_columns(sheet: Sheet, words: Vocabulary) -> bool:
    """True if the label of the causes, or that of their frequency, has several of them beside it."""
    for row in range(len(sheet.rows)):
        first, *others = [*own_cells(sheet, row).values(), ""]
        if len(others) > 2 and (label := _label(first, words)):
            figures = sum(is_figure(own) for own in others[:-1])
            if label.role == "frequency" and figures == len(others) - 1:
                return True
    return False


def _turned(sheet: Sheet, words: Vocabulary) -> Relaid:
    turned = Relaid(sheet.name, [], sheet.hidden, before=sheet.before, after=sheet.after)
    rows = [row for row in range(len(sheet.rows)) if len(_filled(sheet, row)) > 1]
    first = min(min(_filled(sheet, row)) for row in rows)
    for position, row in enumerate(rows):
        for n in range(first, max(map(len, sheet.rows))):
            turned.take(sheet, (row, n), (n - first, position))
    return turned


class _Forms:
    def __init__(self, sheet: Sheet, words: Vocabulary) -> None:
        self._sheet, self._words = sheet, words
        self.forms: list[Relaid] = []
        #: What the line of small headings says of each column; the label of the list that is open.
        self._above: dict[int, str] = {}
        self._section, self._is_bare = "", False
        self._seen: set[str] = set()
        lines = [(row, cells) for row in range(len(sheet.rows)) if (cells := _filled(sheet, row))]
        self._margin = min((min(cells) for _, cells in lines), default=0)
        for row, cells in lines:
            self._line(row, cells)

    def _line(self, row: int, cells: dict[int, Cell]) -> None:
        first = cells.pop(self._margin, None)
        labels = {n: _label(cell, self._words) for n, cell in cells.items()}
        figures = {"frequency", "likelihood", *MEASURES}
        if all(labels.values()) and any(own and own.role in figures for own in labels.values()):
            self._above = {n: str(cell) for n, cell in cells.items()}
            own = _label(first or "", self._words)
            if own and own.role in _LISTS:
                self._section, self._is_bare = own.text, True
            return
        if first is None:
            self._field(self._section, row, cells)
            return
        own = heading_of(str(first), self._words)
        if self._is_bare and cells and (first == "" or own.unknown or own.role == "ignore"):
            self._field(self._section, row, {self._margin: first} | cells)
        elif isinstance(first, str) and (labelled := _LABELLED.fullmatch(first)):
            self._pairs(labelled[1], row, {self._margin: labelled[2]} | cells)
        elif self._is_bare and cells and own.has(*LAYERS) and not own.has("total"):
            self._field(f"{self._section} {own.text}", row, cells)
        else:
            self._section = own.text if own.role in (*_LISTS, "cause", "outcome") else ""
            self._is_bare = not cells and own.role in _LISTS
            label = own.text or self._sheet.struck.get((row, self._margin), "")
            self._pairs(label, row, cells, is_struck=first == "")

    def _pairs(self, label: str, row: int, cells: dict[int, Cell], is_struck: bool = False) -> None:
        """A line may hold several labels, each with its value."""
        own: dict[int, Cell] = {}
        for n, cell in cells.items():
            other = _label(cell, self._words) if own else None
            if (
                other
                and n != max(cells)
                and n not in self._above
                and other.role not in BARRIER_ROLES
            ):
                self._field(label, row, own, is_struck)
                label, own = other.text, {}
            else:
                own[n] = cell
        self._field(label, row, own, is_struck)

    def _field(self, label: str, row: int, cells: dict[int, Cell], is_struck: bool = False) -> None:
        if not cells:
            return
        role = heading_of(label, self._words).role
        starts = role in ("cause", "outcome", "scenario", "ref") and label in self._seen
        if not self.forms or starts:
            sheet = self._sheet
            self.forms.append(Relaid(sheet.name, [], before=sheet.before, after=sheet.after))
            self._seen = set()
        self._seen.add(label)
        form, is_named = self.forms[-1], False
        for n, cell in cells.items():
            is_value = cell != "" and (is_figure(cell) or (str(cell)[:1].isdigit() and is_named))
            heading = self._heading(label, role, self._above.get(n, ""), is_value, is_named)
            position = len(form.rows[0]) if form.rows else 0
            form.take(self._sheet, (row, n), (0, position), heading)
            form.take(self._sheet, (row, n), (1, position), "" if is_struck else cell)
            is_named = is_named or not is_value

    def _heading(self, label: str, role: str, above: str, is_value: bool, is_named: bool) -> str:
        # What it adds are words of the vocabulary, not a message.
        said = heading_of(above, self._words)
        if role == "cause" and is_value:
            return f"{label} {above if said.has('frequency', 'likelihood') else 'frequency'}"
        if role in BARRIER_ROLES and is_named:
            if said.role != "ignore":
                return "PFD" if said.role == "likelihood" else above
            own = heading_of(label, self._words)
            return next((m for m in MEASURES if own.has(m)), "PFD") if is_value else "remark"
        if role == "condition" and is_named:
            return (above if said.role == "likelihood" else "probability") if is_value else "remark"
        if is_value:
            return (
                f"{label} {above}" if said.role == "frequency" or role in BARRIER_ROLES else label
            )
        if role in ("tolerable", "declared_frequency", "frequency", "subtotal", "pfd"):
            return ""
        return (above if said.role != "ignore" else "remark") if is_named else label
