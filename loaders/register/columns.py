"""Finding a list of equipment in a sheet, and what each of its columns holds."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from kb.plugin import equipment_in

from ..sheets.table import Sheet
from ..worksheet.headings import heading_of
from ..worksheet.tables import BARRIER_ROLES
from ..worksheet.vocabulary import vocabulary
from .status import lists_bypasses
from .words import first_in, has, whole_of

#: No worksheet of scenarios has one of these beside its tags.
_TELLING = {
    "model",
    "maker",
    "solvers",
    "connections",
    "supplies",
    "initiators",
    "final_elements",
    "last_test",
}
_FACTS = {"sil", "pfd", "rrf", "test_interval", "status", "impaired"}
#: Several columns may hold one of these.
ADDING = ("solvers", "connections", "supplies", "initiators", "final_elements", "sil")
_SAMPLE = 40


@dataclass
class Listing:
    sheet: Sheet
    header: int
    headings: list[str]
    #: By role.
    columns: dict[str, list[int]]
    #: It could not be a worksheet of scenarios as well.
    is_sure: bool = False

    def sample(self, column: int) -> list[str]:
        rows = range(self.header + 1, min(len(self.sheet.rows), self.header + 1 + _SAMPLE * 5))
        cells = (self.sheet.cell(row, column) for row in rows)
        return [str(own) for own in cells if own != ""][:_SAMPLE]

    def share(self, column: int, of_equipment: bool = True) -> float:
        """How many of its cells are tags, or else could be ids."""
        found = [
            bool(equipment_in(own)) if of_equipment else bool(re.search(r"\d", own))
            for own in self.sample(column)
            if len(own) < 30
        ]
        return sum(found) / max(len(self.sample(column)), 1)


def listing_in(sheet: Sheet, file: str) -> Listing | None:
    for row in range(min(len(sheet.rows), 30)):
        texts = [own for own in sheet.rows[row] if isinstance(own, str) and 0 < len(own) < 60]
        if len(texts) < 2 or _holds_values(sheet.rows[row]):
            continue
        if found := _headed_at(sheet, row, file):
            return found
        if len(texts) > 3 and all(_study_roles(Listing(sheet, row, texts, {}))):
            return None  # What follows are its scenarios.
    return None


def _holds_values(cells: Sequence[object]) -> bool:
    """A row of headings may end in some years, and give one tag as an example."""
    texts = [str(own) for own in cells]
    tags = sum(bool(equipment_in(own)) for own in texts if len(own) < 200)
    return tags > 1 or any(re.fullmatch(r"0[.,]\d+|[\d.,]+[eE]-\d+", own) for own in texts)


def _headed_at(sheet: Sheet, row: int, file: str) -> Listing | None:
    width = max(map(len, sheet.rows[row : row + 2]))
    headings = [str(sheet.cell(row, n)) for n in range(width)]
    if any(at[0] == row and at[1] != origin[1] for at, origin in sheet.merged.items()):
        row += 1  # Its groups have headings below them.
        below = [str(sheet.cell(row, n)) for n in range(width)]
        headings = [
            " ".join(dict.fromkeys(own)).strip() for own in zip(headings, below, strict=True)
        ]
    listing = Listing(sheet, row, headings, {})
    for column, heading in enumerate(headings):
        if len(heading) < 80 and (
            role := whole_of(heading, "whole") or first_in(heading, "headings")
        ):
            listing.columns.setdefault(role, []).append(column)
    columns = listing.columns
    _causes_and_effects(listing, file)
    if "failures" in columns or not columns.keys() & {"tag", "function"}:
        return None
    _by_values(listing)
    if "tag" not in columns:
        return None
    is_functions = "initiators" in columns and bool(columns.keys() & {"final_elements", "solvers"})
    is_scenarios, is_timed = _study_roles(listing)
    if (is_timed and not is_functions) or (is_timed and is_scenarios):
        return None
    listing.is_sure = is_functions or (bool(columns.keys() & _TELLING) and not is_scenarios)
    is_described = columns.keys() & {"service", "type"} and listing.share(columns["tag"][0]) > 0.6
    above = (str(own) for cells in sheet.rows[:row] for own in cells if len(str(own)) < 100)
    is_described = is_described or any(map(lists_bypasses, (sheet.name, file, *above)))
    return listing if columns.keys() & (_TELLING | _FACTS) or is_described else None


def _causes_and_effects(listing: Listing, file: str) -> None:
    """A list of interlocks gives each one's number, and then its cause and its effect, by tags."""
    if not (ids := listing.columns.get("function") or listing.columns.get("tag")):
        return
    words = vocabulary()
    roles = [heading_of(own, words).role for own in listing.headings]
    if not {"cause", "outcome"} <= {*roles} or _study_roles(listing)[1]:
        return
    cause, effect = roles.index("cause"), roles.index("outcome")
    acting = [own for own in listing.sample(effect) if equipment_in(own, with_machines=True)]
    titles = f"{file} {listing.sheet.name}"
    is_named = bool(listing.columns.keys() & {"function", "sil"}) or has(titles, "interlocks")
    is_numbered = ids[0] < cause and is_named and listing.share(ids[0], False) > 0.6
    has_layers = any(own in BARRIER_ROLES for own in roles[cause:])
    if is_numbered and not has_layers and 2 * len(acting) > len(listing.sample(effect)):
        listing.columns.setdefault("initiators", []).append(cause)
        listing.columns.setdefault("final_elements", []).append(effect)


def _study_roles(listing: Listing) -> tuple[bool, bool]:
    """Whether it has causes and outcomes, and whether it has their frequencies or severities."""
    ours = {
        n for role in ("test_interval", "initiators", "pfd") for n in listing.columns.get(role, ())
    }
    words = vocabulary()
    roles = {heading_of(own, words).role for n, own in enumerate(listing.headings) if n not in ours}
    is_timed = bool(roles & {"frequency", "frequency_class", "likelihood", "severity"})
    return "cause" in roles and bool(roles & {"outcome", "central"}), is_timed


def _by_values(listing: Listing) -> None:
    columns = listing.columns
    for column in columns.pop("system", ()):
        if any(has(own, "logic") for own in listing.sample(column)):
            columns.setdefault("solvers", []).append(column)
    for role in ("initiators", "final_elements"):
        columns[role] = [
            own
            for own in columns.get(role, ())
            if any(re.search(r"\d", one) for one in listing.sample(own))
        ]
    ids = [
        own
        for own in (*columns.pop("tag", ()), *columns.get("function", ()))
        if listing.share(own, False) > 0.6
    ]
    functions = [
        own
        for own in columns.pop("function", ())
        if any(re.search(r"\d", one) and len(one) < 30 for one in listing.sample(own))
    ]
    is_built = bool(columns["initiators"] or columns["final_elements"])
    ids.sort(key=lambda own: ((own in functions) != is_built, -round(listing.share(own), 1), own))
    for column in ids[:1]:
        columns["tag"] = [column]
        columns["function"] = [own for own in functions if own != column and not is_built]
        columns.setdefault("protects", []).extend(
            own
            for own in ids[1:]
            if own not in functions
            and has(listing.headings[own], "headings", "tag")
            and not listing.share(own)
            and any(re.search("[A-Za-z]", one) for one in listing.sample(own))
        )
    if "order" in columns:  # Its status is that of the work order.
        columns.pop("status", None)
    for role in list(columns):
        if role in ("unused", "order") or not columns[role]:
            del columns[role]
        elif role not in ADDING:
            del columns[role][1:]
