"""What a register's words say of whether a thing is in service."""

from ..sheets.table import Cell
from ..worksheet.objections import doubts, in_status, strong_in, tokens_of
from ..worksheet.values import flag_of
from ..worksheet.vocabulary import Vocabulary
from .values import plain
from .words import has


def says_out(text: str, words: Vocabulary) -> bool:
    """For a remark, a title or a sheet's name. One that gives a legend says nothing of every row."""
    found = strong_in(text, words)
    is_legend = any("marking" in own.meanings for own in tokens_of(text, words))
    is_said = has(text, "impairing") and not has(text, "supposing")
    return (is_said or bool(found and found.is_sure and found.kind != "refused")) and not is_legend


def lists_bypasses(title: str) -> bool:
    return has(title, "bypasses") and not has(title, "fittings")


def is_out(role: str, cell: Cell, words: Vocabulary) -> bool | None:
    """By a `status`, by a flag under a heading that says `impaired`, or by a `remark`. None if unclear."""
    text, flag = str(cell), flag_of(cell, words)
    if role == "remark":
        is_doubtful = has(text, "impairing") or doubts(text, words) or strong_in(text, words)
        return says_out(text, words) or (None if is_doubtful else False)
    if flag is not None:
        return flag is (role == "impaired")
    if not plain(cell):
        return False
    if role == "impaired" or strong_in(text, words) or has(text, "down"):
        return cell != 0.0
    return False if has(text, "up") or not in_status(text, words) else None
