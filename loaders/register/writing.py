"""A site's register as one table, under headings that read back."""

import io
from collections.abc import Sequence
from pathlib import Path

from kb.plugin import RegisterEntry, csv_text

#: Not a message: they are read back, so they are the same in every language.
_HEADINGS = {
    "tag": "Tag", "service": "Service", "type": "Type", "maker": "Manufacturer", "model": "Model",
    "sil": "SIL", "pfd": "PFD", "out": "Status", "test_interval": "Test interval",
    "last_test": "Last test", "owner": "Owner", "protects": "Protects", "solvers": "Logic solver",
    "connections": "Process connection", "supplies": "Supplies", "initiators": "Initiators",
    "voting": "Voting", "final_elements": "Final elements", "final_voting": "Final element voting",
}  # fmt: skip
_OUT = "Out of service"  # Not a message, likewise.


def _cell(entry: RegisterEntry, name: str) -> object:
    value = getattr(entry, name)
    if name == "out" and value:
        return value if _OUT in value else f"{_OUT} ({value})"
    return "; ".join(value) if isinstance(value, tuple) else value


def register_bytes(entries: Sequence[RegisterEntry], path: Path) -> bytes | None:
    rows = [[_cell(own, name) for name in _HEADINGS] for own in entries]
    if path.suffix.lower() == ".csv":
        return csv_text(list(_HEADINGS.values()), rows).encode("utf-8-sig")
    if path.suffix.lower() != ".xlsx":
        return None
    import openpyxl

    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in (list(_HEADINGS.values()), *rows):
        book.active.append(row)
    for cell in (own for row in book.active.iter_rows() for own in row if own.data_type == "f"):
        cell.data_type = "s"
    book.active.freeze_panes = "B2"
    book.save(content)
    return content.getvalue()
