"""Where a stored thing came from. That is kept as English text, and translated when it is shown."""

import re
from collections.abc import Callable

from .messages import join, t

_PIECES: dict[str, Callable[[str], str]] = {
    r"line (\d+)": lambda line: t("line {line}", line=line),
    r"row (\d+)": lambda row: t("row {row}", row=row),
}


def origin_text(origin: str) -> str:
    """An `origin` in the reader's language. The user's own words in it stay as they are."""
    return join((join(map(_piece, clause.split(", "))) for clause in origin.split("; ")), "; ")


def _piece(text: str) -> str:
    for pattern, said in _PIECES.items():
        if match := re.fullmatch(pattern, text):
            return said(*match.groups())
    return text
