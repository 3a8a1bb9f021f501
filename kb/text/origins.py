"""Where a stored thing came from. That is kept as English text, and translated when it is shown."""

import ast
import re
from collections.abc import Callable

from .messages import join, t, term, terms

#: The keys that are usually corrected. Any other is shown as it is typed.
CORRECTED_KEYS = terms("frequency", "probability", "nc", "pfd", "status", "test_interval")

_ESCAPE = r"\\(?:[\\'nrt]|x[0-9a-f]{2}|u[0-9a-f]{4}|U(?:000[0-9a-f]|0010)[0-9a-f]{4})"
#: A text as `repr` writes it, which may hold the marks that part the pieces.
_QUOTED = "|".join(
    rf"{mark}(?:[^{mark}\\\x00-\x1f\ud800-\udfff]|{_ESCAPE})*{mark}" for mark in "'\""
)

# Its keys are not a message: they match all the pieces that we write, and those that a release did.
_PIECES: dict[str, Callable[..., str]] = {
    r"line (\d+)": lambda line: t("line {line}", line=line),
    r"row (\d+)": lambda row: t("row {row}", row=row),
    r"column ([A-Z]{1,3})": lambda letter: t("column {letter}", letter=letter),
    rf"sheet ({_QUOTED})": lambda quoted: _sheet(quoted),
    r"node (\d+)": lambda number: t("node {number}", number=number),
    r"deviation (\d+)": lambda number: t("deviation {number}", number=number),
    r"scenario (\d+)": lambda number: t("scenario {number}", number=number),
    r"record (\d+)": lambda number: t("record {number}", number=number),
    r"revision (\d+)": lambda number: t("revision {number}", number=number),
    r"(\w+) corrected since": lambda key: t("{key} corrected since", "origin", key=term(key)),
    r"correction of the (\w+) of (.+)": lambda key, item: t(
        "correction of the {key} of {item}", key=term(key), item=item
    ),
    r"the register": lambda: t("the register"),
    r"a decision": lambda: t("a decision"),
    r"one spelling of a model": lambda: t("one spelling of a model"),
    r"a backup": lambda: t("a backup"),
    r"entered counts": lambda: t("entered counts"),
}
#: A piece stands between commas or semicolons.
_PIECE = re.compile(rf"(?P<before>^|[,;] )(?P<piece>{'|'.join(_PIECES)})(?=\Z|[,;] )")


def origin_text(origin: str) -> str:
    """An `origin` in the reader's language. The user's own words in it stay as they are."""
    parts, end = [], 0
    for match in _PIECE.finditer(origin):
        before = join(("", ""), "; ") if match["before"] == "; " else match["before"]
        parts += [origin[end : match.start()], before, _piece(match["piece"])]
        end = match.end()
    return join([*parts, origin[end:]], "") if parts else origin


def _piece(text: str) -> str:
    for pattern, said in _PIECES.items():
        if match := re.fullmatch(pattern, text):
            return said(*match.groups())
    return text


def _sheet(quoted: str) -> str:
    name = ast.literal_eval(quoted)
    return t("sheet {name!r}", name=name) if repr(name) == quoted else f"sheet {quoted}"
