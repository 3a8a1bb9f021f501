"""The rows of a list of equipment, as entries."""

import functools
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from kb.plugin import (
    RegisterEntry,
    english,
    equipment_in,
    reason_of,
    t,
)

from ..sheets.cells import CellError, shows_day_first
from ..sheets.table import Cell
from ..worksheet.inquiry import Inquiry
from ..worksheet.values import is_ditto
from . import values
from .columns import Listing
from .references import follow_references
from .status import is_out, lists_bypasses, says_out
from .words import has

Facts = dict[str, Any]
_STATES = ("status", "impaired", "remark")
_is_ditto = functools.lru_cache(maxsize=4096)(is_ditto)


class Rows:
    def __init__(
        self, listing: Listing, inquiry: Inquiry, file: str, doubts: dict[str, list[str]]
    ) -> None:
        self._doubts = doubts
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
        self._above: dict[int, Cell] = {}
        self._comments: dict[int, list[tuple[int, str]]] = {}
        for (row, column), comment in self._sheet.comments.items():
            if column < len(listing.headings):
                self._comments.setdefault(row, []).append((column, comment))
        #: A list of functions may name each only on its first row, left of its tags.
        first, (tags,) = listing.header + 1, listing.columns["tag"]
        self._grouping = [
            n
            for n in listing.columns.get("function", ())
            if n < tags and self._sheet.cell(first, n) != ""
        ]
        above = (own for row in self._sheet.rows[: listing.header] for own in row)
        titles = [
            own
            for own in (self._sheet.name, *above, Path(file).stem)
            if own and isinstance(own, str)
        ]
        outs = (self._out_by(own, self._sheet.place(0)) for own in titles)
        self._all_out = self._heading_out = next(filter(None, outs), "")
        #: In a list of bypasses, the columns that say when one ended.
        self._ends = [
            n
            for n, own in enumerate(listing.headings)
            if self._all_out
            and any(map(lists_bypasses, titles))
            and has(own, "ended")
            and not has(own, "headings", "unused")
        ]
        self._columns = [own for own in self._columns if own[1] not in self._ends]

    def _doubt(self, text: str, place: str) -> None:
        self._doubts.setdefault(text, []).append(place)

    def _out_by(self, title: str, place: str) -> str:
        if len(title) > 100 or not (says_out(title, self._inquiry.words) or lists_bypasses(title)):
            return ""
        self._doubt(
            t("all that stands under {title!r} is taken as out of service", title=title), place
        )
        return title

    def _cell(self, row: int, column: int) -> Cell:
        """With a ditto mark followed."""
        cell, above = self._sheet.cell(row, column), self._above
        if (
            cell == ""
            and column in self._grouping
            and self._sheet.cell(row, self._listing.columns["tag"][0]) != ""
        ):
            self._inquiry.assume(t("a blank function is the one above"), self._sheet.place(row))
            return above.get(column, "")
        if type(cell) is str and cell and len(cell) < 15 and _is_ditto(cell, self._inquiry.words):
            return above.get(column, "")
        if cell != "":
            above[column] = cell
        return cell

    def entries(self) -> list[tuple[str, RegisterEntry]]:
        sheet, (column,) = self._sheet, self._listing.columns["tag"]
        rows: list[Facts] = []
        for row in self._body:
            cell, filled = self._cell(row, column), [own for own in sheet.rows[row] if own != ""]
            if (
                len(filled) == 1
                and isinstance(title := filled[0], str)
                and not equipment_in(title)
                and (" " in title or title.isalpha())
            ):
                self._heading_out = self._out_by(title, sheet.place(row)) or self._all_out
                self._above.clear()
            elif (row, column) in sheet.struck and cell == "":
                self._doubt(
                    t("a tag that is struck out is not read; is it still there?"), sheet.place(row)
                )
            elif cell != self._listing.headings[column]:
                self._take(rows, row, cell)
        follow_references(rows)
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
            if (cell := self._cell(row, column)) == "":
                continue
            if (known := self._known.get((column, cell))) is None:
                known = self._known[column, cell] = self._read(role, column, cell)
            value, tell = known
            if tell:
                tell(self._sheet.place(row, column))
            if value or value == 0:
                adds = role in facts and role != "sil"
                facts[role] = facts[role] + value if adds else min(facts.get(role, value), value)
        for column, comment in self._comments.get(row, ()):
            value, tell = self._read("remark", column, comment)
            if tell:
                tell(self._sheet.place(row, column))
            facts |= {"remark": value} if value else {}
        return self._completed(facts, row)

    def _read(self, role: str, column: int, cell: Cell) -> tuple[Any, Callable[[str], None] | None]:
        """Its value, and what is to be said at each place where it stands."""
        inquiry, heading = self._inquiry, self._listing.headings[column]
        try:
            if role in _STATES:
                if (is_down := is_out(role, cell, inquiry.words)) is None:
                    text = t(
                        "the status {text!r} is not understood, and is taken as in service",
                        text=str(cell)[:100],
                    )
                    return None, lambda place: self._doubt(text, place)
                if role == "remark" and not is_down and values.plain(cell):
                    text = t("a remark that says nothing we know of being out of service")
                    return None, lambda place: inquiry.leave(text, place)
                return (f"{heading}: {cell}"[:500] if is_down else None), None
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
        tag = self._sheet.cell(row, self._listing.columns["tag"][0])
        if "rrf" in facts:
            facts["pfd"] = max(facts.pop("rrf"), facts.get("pfd", 0))
        if said := [
            own for own in (*(facts.pop(role, "") for role in _STATES), self._heading_out) if own
        ]:
            facts["out"] = said[0]
        if said == [self._all_out] and any(
            values.is_past(self._sheet.cell(row, n)) for n in self._ends
        ):
            del facts["out"]
        is_device = values.role_of(facts.get("type", "")) == "device" or re.match(
            r"(?i)P[SR][VE]|RV", str(tag)
        )
        if facts.get("sil") == 0 and is_device:
            del facts["sil"]
        elif facts.get("sil") == 0:
            is_function = "initiators" in facts or "final_elements" in facts
            facts |= {"sil": None, "out": "SIL 0"} if is_function else {"sil": 1}
            text = t("with no SIL, an instrument is at most NC1 and a function is NC0")
            self._inquiry.assume(text, self._sheet.place(row))
        if "result" in facts and has(facts.pop("result"), "failed"):
            facts.pop("last_test", None)
            text = t("a test that failed, which belongs in a log of failures")
            self._doubt(text, self._sheet.place(row))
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
            text = t("a nozzle of no named vessel is not used; write both, as in T-1 N2")
            self._doubt(text, self._sheet.place(row))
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
