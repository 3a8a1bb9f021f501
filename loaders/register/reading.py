"""The rows of a list of equipment, as entries."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from kb.plugin import (
    ImportAccount,
    Register,
    RegisterEntry,
    RegisterFile,
    english,
    equipment_in,
    join,
    reason_of,
    t,
    term,
    terms,
    tn,
)

from ..sheets import read_sheets
from ..sheets.cells import CellError, shows_day_first
from ..sheets.table import Cell, column_name
from ..worksheet.inquiry import Inquiry
from ..worksheet.objections import strong_in
from ..worksheet.values import flag_of
from ..worksheet.vocabulary import vocabulary
from . import values
from .columns import Listing, listing_in
from .words import has

ROLES = terms(
    "tag", "service", "type", "maker", "model", "sil", "pfd", "rrf", "status", "test_interval",
    "last_test", "result", "owner", "protects", "solvers", "connections", "supplies", "initiators",
    "voting", "final_elements", "final_voting", "function", "site",
)  # fmt: skip
Facts = dict[str, Any]


def read_lists(path: Path) -> RegisterFile | None:
    sheets, assumed = read_sheets(path)
    filled = [own for own in sheets if any(cell != "" for row in own.rows[:100] for cell in row)]
    listings = [found for own in filled if (found := listing_in(own))]
    if not listings:
        return None
    sure = [own for own in listings if own.is_sure]
    inquiry, account = Inquiry(str(path), vocabulary(), {}), ImportAccount()
    entries: dict[str, list[RegisterEntry]] = {}
    is_whole = len(listings) == len(filled)
    for listing in listings if is_whole or not sure else sure:
        for site, entry in _Rows(listing, inquiry, path.name).entries():
            entries.setdefault(site, []).append(entry)
        _tell(listing, account)
    taken, unused = inquiry.texts()
    account.assumed, account.unused = [*assumed, *taken], account.unused + unused
    registers = [Register(site, path.stem, tuple(own)) for site, own in entries.items()]
    return RegisterFile(registers, account, bool(sure), is_whole) if registers else None


def _tell(listing: Listing, account: ImportAccount) -> None:
    roles = {column: role for role, own in listing.columns.items() for column in own}
    unused = []
    for column, heading in enumerate(listing.headings):
        told = t("{letter} {heading!r}", letter=column_name(column), heading=heading)
        if column in roles:
            text = t("column {column}: {role}", column=told, role=term(roles[column]))
            account.read.append(listing.sheet.within(text))
        elif heading:
            unused.append(told)
    if unused:
        text = tn("column {columns}", "columns {columns}", len(unused), columns=join(unused))
        account.unused.append(listing.sheet.within(text))


class _Rows:
    def __init__(self, listing: Listing, inquiry: Inquiry, file: str) -> None:
        self._listing, self._inquiry, self._sheet = listing, inquiry, listing.sheet
        self._origin = f"{file}, {english(self._sheet.place(0))}".removesuffix("1")
        self._body = range(listing.header + 1, len(self._sheet.rows))
        dates = (
            self._sheet.cell(n, c) for c in listing.columns.get("last_test", ()) for n in self._body
        )
        shown = shows_day_first(dates)
        self._day_first = (
            True if shown is None and inquiry.words.is_french(listing.headings) else shown
        )
        self._columns = [
            (role, n) for role, own in listing.columns.items() for n in own if role != "tag"
        ]
        #: What each cell of a column gave, as most values come many times.
        self._known: dict[tuple[int, Cell], tuple[Any, Callable[[str], None] | None]] = {}

    def entries(self) -> list[tuple[str, RegisterEntry]]:
        sheet, (column,) = self._sheet, self._listing.columns["tag"]
        rows: list[Facts] = []
        for row in self._body:
            cell = sheet.cell(row, column)
            if (row, column) in sheet.struck and cell == "":
                self._inquiry.leave(t("what is struck out"), sheet.place(row))
            elif cell != self._listing.headings[column]:
                self._take(rows, row, cell)
        rows += self._functions(rows)
        return [(facts.pop("site", ""), RegisterEntry.of(facts)) for facts in rows]

    def _take(self, rows: list[Facts], row: int, cell: Cell) -> None:
        facts = self._facts(row)
        try:
            name = values.line(cell)
        except CellError:
            name = ""
        is_function = "initiators" in facts or "final_elements" in facts
        if is_function and rows and name in ("", rows[-1]["tag"]):  # A row for each of its parts.
            for key, value in facts.items():
                earlier: Any = rows[-1].setdefault(key, value)
                if isinstance(value, tuple):
                    rows[-1][key] = tuple(dict.fromkeys(earlier + value))
                elif key in ("sil", "pfd"):
                    rows[-1][key] = (min if key == "sil" else max)(earlier, value)
        elif name and (facts or any(map(str.isdigit, name))):
            several = equipment_in(name) if "/" in name or "," in name else []
            if name.isdigit():  # As 3 under "SIF".
                heading = self._listing.headings[self._listing.columns["tag"][0]]
                name = (
                    f"{next((own for own in heading.split() if own.isupper()), '')} {name}".strip()
                )
            facts["origin"] = f"{self._origin}{row + 1}"
            rows += [facts | {"tag": own} for own in (several if len(several) > 1 else [name])]
        elif facts:
            self._inquiry.leave(t("a row with no tag"), self._sheet.place(row))

    def _facts(self, row: int) -> Facts:
        facts: Facts = {}
        for role, column in self._columns:
            if (cell := self._sheet.cell(row, column)) == "":
                continue
            if (known := self._known.get((column, cell))) is None:
                known = self._known[column, cell] = self._read(role, column, cell)
            value, tell = known
            if tell:
                tell(self._sheet.place(row, column))
            if value or value == 0:
                adds = role in facts and role != "sil"
                facts[role] = facts[role] + value if adds else min(facts.get(role, value), value)
        return self._completed(facts, row)

    def _read(self, role: str, column: int, cell: Cell) -> tuple[Any, Callable[[str], None] | None]:
        """Its value, and what is to be said at each place where it stands."""
        inquiry, heading = self._inquiry, self._listing.headings[column]
        try:
            if role == "status":
                is_out = flag_of(cell, inquiry.words) is False or strong_in(
                    str(cell), inquiry.words
                )
                return (f"{heading}: {cell}"[:500] if is_out else None), None
            if not values.plain(cell):
                return None, None
            if role in ("solvers", "connections", "supplies"):
                things, sorts = values.shared_in(cell)
                text = t("{heading!r} says what sort it is, and not which one", heading=heading)
                return things, (lambda place: inquiry.leave(text, place)) if sorts else None
            if role == "last_test":
                day, is_doubtful = values.day_of(cell, self._day_first)
                text = t("a date that could be two is taken as the earlier")
                return day, (lambda place: inquiry.assume(text, place)) if is_doubtful else None
            readers: dict[str, Callable[[Cell], Any]] = {
                "sil": values.sil_of,
                "pfd": lambda own: values.pfd_of(own, False),
                "rrf": lambda own: values.pfd_of(own, True),
                "test_interval": lambda own: values.interval_of(own, heading),
                "voting": values.voting_of,
                "final_voting": values.voting_of,
            }
            if role in ("initiators", "final_elements", "function"):
                return tuple(values.tags_of(cell)), None
            return readers.get(role, values.line)(cell), None
        except CellError as error:
            reason = reason_of(error)
            return None, lambda place: inquiry.leave(reason, place)

    def _completed(self, facts: Facts, row: int) -> Facts:
        if "rrf" in facts:
            facts["pfd"] = max(facts.pop("rrf"), facts.get("pfd", 0))
        if "status" in facts:
            facts["out"] = facts.pop("status")
        if facts.get("sil") == 0:
            is_function = "initiators" in facts or "final_elements" in facts
            facts |= {"sil": None, "out": "SIL 0"} if is_function else {"sil": 1}
            text = t("with no SIL, an instrument is at most NC1 and a function is NC0")
            self._inquiry.assume(text, self._sheet.place(row))
        if "result" in facts and has(facts.pop("result"), "failed"):
            facts.pop("last_test", None)
            text = t("a test that failed, which belongs in a log of failures")
            self._inquiry.leave(text, self._sheet.place(row))
        if kind := facts.get("type"):
            facts["role"] = role = values.role_of(kind)
            facts["standard_plc"] = (role == "logic" and has(kind, "standard")) or None
        if any(map(values.is_bare_nozzle, facts.get("connections", ()))):
            self._place_nozzles(facts, row)
        return facts

    def _place_nozzles(self, facts: Facts, row: int) -> None:
        """A nozzle is that of the vessel that the row names."""
        said = f"{facts.get('protects', '')} ; {facts.get('service', '')}"
        vessel = "".join(equipment_in(said, with_vessels=True)[:1])
        named = [own for own in facts["connections"] if not values.is_bare_nozzle(own)]
        if not vessel:
            self._inquiry.leave(t("a nozzle of no named vessel"), self._sheet.place(row))
        bare = [f"{vessel} {own}" for own in facts["connections"] if vessel and own not in named]
        facts["connections"] = (*named, *bare)

    def _functions(self, rows: list[Facts]) -> list[Facts]:
        """Those that an index gives by naming, beside each tag, the function that it is in."""
        found: dict[tuple[str, str], Facts] = {}
        for facts in rows:
            key = {"actuator": "final_elements", "logic": "solvers"}.get(
                facts.get("role") or "", "initiators"
            )
            for name in facts.pop("function", ()):
                first = {"tag": name, "origin": facts["origin"], "site": facts.get("site", "")}
                own = found.setdefault((first["site"], name), first)
                own[key] = (*own.get(key, ()), facts["tag"])
        return list(found.values())
