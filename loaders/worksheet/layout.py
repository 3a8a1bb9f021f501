"""Step two of reading: a file's tables, with what each of their columns holds."""

import itertools
from collections.abc import Iterator, Mapping, Sequence

from kb.plugin import ImportAccount, SheetColumns, join, t, term, tn

from ..sheets.table import Sheet
from .column_doubts import doubt_columns
from .columns import set_role, sort_columns
from .conditions import settle_conditions
from .finding import headings_ending, holds_scenarios, likely_headings, table_at, tables_in
from .forms import Relaid, is_form, names_a_scenario, side_tables
from .frequencies import settle_frequencies
from .headings import heading_of
from .inquiry import Inquiry, digest
from .lines import Lines, sort_lines
from .mapping import SheetMapping, columns_of
from .roles import MEASURES
from .scales import Scales
from .tables import Column, Table
from .ties import tie_columns

#: A mapping that says `ignore` of these does not switch them off: they can only take a credit away.
_ALWAYS_READ = ("flag", "remark", "status", "unit", "count")


class Layout:
    def __init__(
        self,
        sheets: Sequence[Sheet],
        inquiry: Inquiry,
        mapped: Mapping[str, SheetMapping] | None = None,
        severities: Mapping[str, str] | None = None,
    ) -> None:
        self._inquiry = inquiry
        found = [
            own for sheet in sheets for own in self._tables(sheet, (mapped or {}).get(sheet.name))
        ]
        self.lines: dict[Table, Lines] = {}
        for before, table in zip([None, *found], found, strict=False):
            sort_columns(table, inquiry)
            is_next = before is not None and before.sheet is table.sheet
            rows = self.lines[before].rows if before and is_next else []
            self.lines[table] = sort_lines(table, inquiry, rows[-1] + 1 if rows else 0)
            table.body = self.lines[table].rows
        found = [own for own in found if own.is_list or _is_usable(own)]
        self.tables = [own for own in found if not own.is_list]
        self.lists = [own for own in found if own.is_list]
        used = {own.sheet.name for own in found}
        self.unread = [own for own in sheets if own.name not in used]
        for sheet in self._pieces(sheets):
            _ask_about_lost(sheet, inquiry)
        lines = (row for sheet in self.unread for row in sheet.rows[:300])
        texts = (" ".join(own for own in row if own and isinstance(own, str)) for row in lines)
        notes = [own for own in texts if " " in own]
        for table in found:
            table.far_notes = notes
            table.has_list = any(own.having(*MEASURES) for own in self.lists)
        self.scales = Scales(self.tables, self.unread, severities or {}, inquiry)
        for table in found:
            tie_columns(table, inquiry)
            settle_frequencies(table, inquiry, self.scales.is_foreign)
            settle_conditions(table, inquiry)
            doubt_columns(table, inquiry)

    def _pieces(self, sheets: Sequence[Sheet]) -> Iterator[Sheet]:
        """Those that hold a part of a scenario, as where a page's end cuts a form."""
        read = {own.sheet.name for own in self.tables}
        for sheet in sheets if read else ():
            is_left = sheet.name not in read and not sheet.hidden
            if is_left and names_a_scenario(sheet, self._inquiry.words):
                yield sheet
        forms = [own for own in self.tables if isinstance(own.sheet, Relaid)]
        for role in ("cause", "outcome"):
            if any(own.having(role) for own in forms):
                yield from (own.sheet for own in forms if not own.having(role))

    def _tables(self, sheet: Sheet, mapped: SheetMapping | None) -> list[Table]:
        if mapped:
            return list(self._mapped(sheet, mapped))
        found = tables_in(sheet, self._inquiry)
        if all(own.is_list for own in found) or is_form(sheet, self._inquiry.words):
            found = side_tables(sheet, self._inquiry.words) or found
        if not sheet.hidden or all(own.is_list for own in found):
            return found
        choices = {"leave": t("it is left out"), "read": t("it is read like the others")}
        text = t(
            "The sheet {name!r} is hidden, and holds scenarios. Do they count?", name=sheet.name
        )
        key = found[0].key("hidden", sheet.name)
        return found if self._inquiry.ask(key, "", text, choices) == "read" else []

    def _mapped(self, sheet: Sheet, mapped: SheetMapping) -> Iterator[Table]:
        """Where it only repeats what was drafted, the doubts about a column stay."""
        if set(mapped.columns.values()) <= {"ignore"}:
            return
        inquiry, words = self._inquiry, self._inquiry.words
        drafted = guessed(sheet, mapped.header, Inquiry("", words, {}))
        table = table_at(sheet, drafted.head, drafted.body_end, words)
        while {own.letter for own in table.columns}.isdisjoint(
            max(mapped.columns, key=_order).split()
        ):
            position = len(table.columns)
            table.columns.append(Column(position, heading_of("", words), "ignore"))
        before = {own.letter: own.role_text for own in drafted.columns}
        for column in table.columns:
            text, earlier = (
                mapped.columns.get(column.letter, "ignore"),
                before.get(column.letter, "ignore"),
            )
            if text != earlier and not (
                text == "ignore" and earlier.partition(" ")[0] in _ALWAYS_READ
            ):
                if not column.heading.text:
                    column.heading = heading_of("", words).named(column.letter)
                set_role(table, column, text)
                inquiry.used[table.column_key(column, "role")] = text
        table.is_list = table.is_list and not table.having("cause", "outcome")
        yield table
        yield from (own for own in tables_in(sheet, inquiry) if own.head.start >= drafted.body_end)

    def conflicts(self) -> Iterator[tuple[str, str]]:
        """Each with its place."""
        for table in self.tables:
            for roles in (("cause",), ("frequency", "frequency_class")):
                for first, own in itertools.pairwise(table.having(*roles)):
                    text = t(
                        "column {letter} gives the {role} too",
                        letter=first.letter,
                        role=term(roles[0]),
                    )
                    yield table.place(own), text
            for own in table.having(*MEASURES):
                if own.of is None:
                    yield (
                        table.place(own),
                        t("it is not clear which barriers this {role} is for", role=term(own.role)),
                    )

    def tell(self, account: ImportAccount) -> None:
        for table in (*self.tables, *self.lists):
            _tell_columns(table, account)
        for sheet in self.unread:
            if any(cell != "" for row in sheet.rows for cell in row):
                hidden = t("the hidden sheet {name!r}", name=sheet.name)
                account.unused.append(
                    hidden if sheet.hidden else t("the sheet {name!r}", name=sheet.name)
                )


def _ask_about_lost(sheet: Sheet, inquiry: Inquiry) -> None:
    choices = {
        "leave": t("the file is read without what is missing"),
        "refuse": t("the file is refused until that is mended"),
    }
    text = t(
        "The sheet {name!r} names a cause or an outcome, but no whole scenario. What of it?",
        name=sheet.name,
    )
    if inquiry.ask(f"{digest(sheet.name, size=8)}-lost", "", text, choices) == "refuse":
        inquiry.mistake(
            sheet.place(0), t("no scenario can be read here; put each on one sheet or page")
        )


def _order(letter: str) -> tuple[int, str]:
    return len(letter), letter


def _is_usable(table: Table) -> bool:
    roles = {own.role for own in table.columns}
    is_told = any(own.confirmed for own in table.columns)
    return holds_scenarios(roles) or (is_told and bool(roles & {"cause", "outcome"}))


def guessed(sheet: Sheet, header: int | None, inquiry: Inquiry) -> Table:
    """A sheet's first table as we would read it, with its headings ending at row `header` if given."""
    found = tables_in(sheet, inquiry)
    table = next((own for own in found if header in (None, own.head.stop)), None)
    if table is None:
        row = likely_headings(sheet) or 0 if header is None else header - 1
        table = table_at(
            sheet, headings_ending(sheet, row, inquiry.words), len(sheet.rows), inquiry.words
        )
        for position in range(len(table.columns), max(map(len, sheet.rows[:30]), default=0)):
            table.columns.append(Column(position, heading_of("", inquiry.words), "ignore"))
    sort_columns(table, inquiry)
    table.body = sort_lines(table, inquiry, 0).rows
    tie_columns(table, inquiry)
    settle_frequencies(table, inquiry, Scales([table], (), {}, inquiry).is_foreign)
    return table


def sheet_columns(
    sheets: Sequence[Sheet], headers: Mapping[str, int], inquiry: Inquiry
) -> list[SheetColumns]:
    """A form has no columns to map."""
    return [
        columns_of(guessed(sheet, headers.get(sheet.name), inquiry))
        for sheet in sheets
        if likely_headings(sheet) is not None
        and (tables_in(sheet, inquiry) or not side_tables(sheet, inquiry.words))
    ]


def _tell_columns(table: Table, account: ImportAccount) -> None:
    sheet, unused = table.sheet, []
    for column in table.columns:
        is_relaid = isinstance(sheet, Relaid)
        told = t("{heading!r}", heading=column.heading.text) if is_relaid else table.called(column)
        is_name = any(own.of is column for own in table.columns)
        if column.role not in ("ignore", "target") or is_name:
            role = term("condition" if column.role == "ignore" else column.role)
            text = (
                t("line {label}: {role}", label=told, role=role)
                if is_relaid
                else t("column {column}: {role}", column=told, role=role)
            )
            account.read.append(sheet.within(text))
        elif any(True for _ in table.cells(column)) and (column.heading.text or not is_relaid):
            unused.append(told)
    if unused:
        text = tn("column {columns}", "columns {columns}", len(unused), columns=join(unused))
        account.unused.append(sheet.within(text))
