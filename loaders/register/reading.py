"""A file's lists of equipment, as registers."""

from pathlib import Path

from kb.plugin import (
    ImportAccount,
    Register,
    RegisterEntry,
    RegisterFile,
    join,
    t,
    term,
    terms,
    tn,
)

from ..sheets import read_sheets
from ..sheets.table import column_name
from ..worksheet.inquiry import Inquiry, with_places
from ..worksheet.vocabulary import vocabulary
from .columns import Listing, listing_in
from .rows import Rows

ROLES = terms(
    "tag", "service", "type", "maker", "model", "sil", "pfd", "rrf", "status", "test_interval",
    "last_test", "result", "owner", "protects", "solvers", "connections", "supplies", "initiators",
    "voting", "final_elements", "final_voting", "function", "site", "remark", "impaired",
)  # fmt: skip


def read_lists(path: Path) -> RegisterFile | None:
    sheets, assumed = read_sheets(path)
    filled = [own for own in sheets if any(cell != "" for row in own.rows[:100] for cell in row)]
    listings = [found for own in filled if (found := listing_in(own, path.stem))]
    if not listings:
        return None
    sure = [own for own in listings if own.is_sure]
    inquiry, account = Inquiry(str(path), vocabulary(), {}), ImportAccount()
    entries: dict[str, list[RegisterEntry]] = {}
    doubts: dict[str, list[str]] = {}
    is_whole = len(listings) == len(filled)
    for listing in listings if is_whole or not sure else sure:
        for site, entry in Rows(listing, inquiry, path.name, doubts).entries():
            entries.setdefault(site, []).append(entry)
        _tell(listing, account)
    account.doubts = [with_places(*own) for own in doubts.items()]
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
