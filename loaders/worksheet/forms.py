"""Sheets with their labels down the side: a form for each scenario, or a column for each.

Either is laid out again as a table of rows, whose cells remember where they stand.
"""

import re
from dataclasses import dataclass, field

from kb.plugin import t

from ..sheets.table import Cell, Sheet, column_name
from .barrier_text import is_rating
from .finding import holds_scenarios, is_figure, own_cells, roles_in, table_at
from .headings import Heading, heading_of
from .roles import LAYERS, MEASURES
from .tables import BARRIER_ROLES, Table
from .vocabulary import Vocabulary

_At = tuple[int, int]
_LONGEST = 2000
_LABELLED = re.compile(r"([^:\n]{2,60}?) ?: +(\S.*)", re.DOTALL)
_COUNT = re.compile(r"0[.,]\d|\d+([.,]\d+)? ?([eE]-|[x\u00d7\u00b7]|/|\^)|\d+ \w+ \d")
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


def _is_value(cell: Cell) -> bool:
    return is_figure(cell) or is_rating(str(cell)) or bool(_COUNT.match(str(cell)))


def _role(label: Heading) -> str:
    """ "Layers (PFD)" names the barriers, and says what stands beside them."""
    is_list = label.role in MEASURES and label.has("barrier") and not label.has("total")
    return "barriers" if is_list else label.role


def _label(cell: Cell, words: Vocabulary) -> Heading | None:
    own = heading_of(cell, words) if isinstance(cell, str) and not _is_value(cell) else None
    return own if own and own.tokens and not own.unknown else None


def side_tables(sheet: Sheet, words: Vocabulary) -> list[Table]:
    """Nothing, unless the labels name what a scenario needs."""
    if len(sheet.rows) > _LONGEST:
        return []
    found = [_turned(sheet, words)] if _has_columns(sheet, words) else _Forms(sheet, words).forms
    tables = [table_at(own, range(1), len(own.rows), words) for own in found if len(own.rows) > 1]
    return [own for own in tables if holds_scenarios(roles_in(own.columns))]


def is_form(sheet: Sheet, words: Vocabulary) -> bool:
    """True if its first column is made of labels, and not of one heading and its values."""
    rows = [own_cells(sheet, row) for row in range(min(len(sheet.rows), 40))]
    margin = min((min(own) for own in rows if own), default=0)
    firsts = [own[margin] for own in rows if margin in own and len(own) > 1]
    labels = [label for own in firsts if (label := _label(own, words))]
    roles = {own.role for own in labels} - {"ignore"}
    return 2 * len(labels) > len(firsts) and len(roles) > 4 and "cause" in roles


def names_a_scenario(sheet: Sheet, words: Vocabulary) -> bool:
    """As a piece of a form does, or a table whose other headings we do not know."""
    rows = (own_cells(sheet, row) for row in range(min(len(sheet.rows), 40)))
    cells = (own for row in rows if len(row) > 1 for own in row.values() if len(str(own)) < 60)
    roles = {label.role for own in cells if (label := _label(own, words))}
    return (
        bool(roles & {"cause", "outcome"})
        and len(roles & {"cause", "outcome", "frequency", *_LISTS}) > 1
    )


def _has_columns(sheet: Sheet, words: Vocabulary) -> bool:
    """True if the label of the causes, or that of their frequency, has several of them beside it."""
    for row in range(len(sheet.rows)):
        first, *others = [*own_cells(sheet, row).values(), ""]
        if len(others) > 2 and (label := _label(first, words)):
            figures = sum(is_figure(own) or bool(_COUNT.match(str(own))) for own in others[:-1])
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
        is_loose = first is None and not self._section and not any(map(_is_value, cells.values()))
        own = _label(first or "", self._words)
        is_field = own and own.role in (
            "frequency",
            "likelihood",
            "declared_frequency",
            "tolerable",
        )
        is_head = all(labels.values()) and any(o and o.role in figures for o in labels.values())
        if is_loose or (is_head and not is_field):
            self._above = {n: str(cell) for n, cell in cells.items()}
            if own and own.role in _LISTS:
                self._section, self._is_bare = own.text, True
            return
        if first is None:
            self._field(self._section, row, cells)
            return
        own = heading_of(str(first), self._words)
        is_item = first == "" or own.unknown or own.role == "ignore"
        if (
            self._is_bare
            and cells
            and is_item
            and _role(heading_of(self._section, self._words)) != "remark"
        ):
            self._field(self._section, row, {self._margin: first} | cells)
        elif isinstance(first, str) and (labelled := _LABELLED.fullmatch(first)):
            self._pairs(labelled[1], row, {self._margin: labelled[2]} | cells)
        elif self._is_bare and cells and own.has(*LAYERS) and not own.has("total"):
            self._field(f"{self._section} {own.text}", row, cells)
        else:
            self._section = own.text if _role(own) in (*_LISTS, "cause", "outcome") else ""
            self._is_bare = not cells and _role(own) in _LISTS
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
        role = _role(heading_of(label, self._words))
        starts = role in ("cause", "outcome", "scenario", "ref") and label in self._seen
        if not self.forms or starts:
            sheet = self._sheet
            self.forms.append(Relaid(sheet.name, [], before=sheet.before, after=sheet.after))
            self._seen = set()
        self._seen.add(label)
        form, is_named = self.forms[-1], False
        for n, cell in cells.items():
            is_next = is_named or role in ("frequency", "likelihood")
            is_value = cell != "" and (_is_value(cell) or (str(cell)[:1].isdigit() and is_next))
            is_value = is_value or (role == "frequency" and len(cells) == 1)
            heading = self._heading(label, role, self._above.get(n, ""), is_value, is_named)
            position = len(form.rows[0]) if form.rows else 0
            form.take(self._sheet, (row, n), (0, position), heading)
            form.take(self._sheet, (row, n), (1, position), "" if is_struck else cell)
            is_named = is_named or not is_value

    def _heading(self, label: str, role: str, above: str, is_value: bool, is_named: bool) -> str:
        # What it adds are words of the vocabulary, not a message.
        said, own = heading_of(above, self._words), heading_of(label, self._words)
        if (
            own.has("cause")
            and role in ("cause", "frequency", "likelihood")
            and (role == "cause" or is_named or not is_value)
        ):
            if is_value:
                return f"cause {above if said.has('frequency', 'likelihood') else 'frequency'}"
            return "remark" if is_named else "cause"
        if role in BARRIER_ROLES and is_named:
            if said.role not in ("ignore", "frequency"):
                return "PFD" if said.role == "likelihood" else above
            return (
                next((name for name in MEASURES if own.has(name)), "PFD") if is_value else "remark"
            )
        if role == "condition" and is_named:
            named = above if said.role == "likelihood" else "probability"
            return named if is_value else "remark"
        if is_value:
            has_unit = said.role == "frequency" or role in BARRIER_ROLES
            return (
                f"{label} {above}" if has_unit and role not in (*MEASURES, "condition") else label
            )
        if role in ("tolerable", "declared_frequency", "subtotal", "pfd"):
            return ""
        if role != own.role:
            return " ".join(one.text for one in own.tokens if not one.meanings & {*MEASURES})
        following = above if said.role != "ignore" else "remark"
        return following if is_named else label
