"""What a row's own names and dates have against its numbers, though no cell refuses a credit."""

import datetime
import re
from collections.abc import Iterable, Sequence

from kb.plugin import folded
from kb.schema import seconds

from .barrier_text import Layer
from .cells_of_row import Cells
from .headings import heading_of
from .layer_details import duration_in
from .lexicon import stem
from .objections import TAG, Objection, devices_in, strong_in, tags_in, tokens_of
from .remarks import weigh_mention
from .roles import PERIODS
from .tables import Column
from .values import pfd_of
from .vocabulary import Vocabulary

_PART = re.compile(r"[LPTFA]D?I?T|XV|E?SDV")
#: A cause that says one of these is isolated or left open is about that barrier.
_LOSABLE = frozenset(("relief", "bund", "water", "trip"))
# A pattern, not a message.
_PER = re.compile(r"\b(?:per|par|pro|por|je|for each|each of the \d+|pour chaque) (\w{3,})")


def _letters(name: str) -> str:
    return match[1].strip(" -").upper() if (match := TAG.search(name)) else ""


def _says(text: str, meaning: str, words: Vocabulary) -> bool:
    return any(meaning in own.meanings for own in tokens_of(text, words))


def weigh_names(layers: Sequence[Layer], cause: str, outcome: str, words: Vocabulary) -> None:
    """A barrier may be out in its cause, what the outcome needs to work, or a part of a loop."""
    rated = [own for own in layers if own.factor < 1]
    failed = tags_in(cause) if rated else set()
    if rated and (said := strong_in(cause, words)) and said.kind in ("out", "bypassed"):
        weigh_mention(cause, rated, words, is_near=True)
    lost = devices_in(cause, words) & _LOSABLE if rated and _says(cause, "lost", words) else set()
    for own in rated:
        if lost & devices_in(own.name, words) and not (failed and tags_in(own.name)):
            own.object(Objection("unclear", cause, False))
        if own.side != "prevention" and _says(outcome, "working", words):
            own.object(Objection("unclear", outcome, False))
    parts = [own for own in rated if _is_part(own.name, words)] if len(rated) > 1 else []
    weakest = max(parts, key=lambda own: pfd_of(own.rating), default=None)
    for own in parts:
        if weakest and own is not weakest:
            own.object(Objection("part", weakest.name, False))


def _is_part(name: str, words: Vocabulary) -> bool:
    is_whole = devices_in(TAG.sub("", name), words) & {"trip", "alarm", "control"}
    is_bare = len(TAG.sub("", name).split()) < 4
    return (
        is_bare
        and not is_whole
        and bool(_PART.fullmatch(_letters(name)) or _says(name, "piece", words))
    )


def date_columns(cells: Cells) -> list[Column]:
    """Those that can only be about the barriers."""
    table = cells.table
    due = [] if table.having("recommendation") else table.having("due")
    named = (own for own in table.having("ignore", "node") if own.heading.has("date"))
    fitted = [own for own in table.having("ignore") if own.heading.has("existing")]
    return due + fitted + [own for own in named if _says(own.heading.text, "fitting", cells.words)]


def weigh_dates(layers: Sequence[Layer], cells: Cells, row: int, columns: Iterable[Column]) -> None:
    """A deadline, or a date of installation that is not in a year gone by."""
    for column in columns:
        text = str(cells.get(row, column)).removesuffix(".0")
        years = [int(own) for own in re.findall(r"\b20\d\d\b", text)]
        if text and (column.role == "due" or max(years, default=0) >= datetime.date.today().year):
            for own in layers:
                if column.of is None or column.of.heading.number == own.number:
                    own.object(Objection("unclear", f"{column.heading.text}: {text}", False))


def weigh_times(layers: Sequence[Layer], cells: Cells, row: int, columns: Iterable[Column]) -> None:
    """A barrier is not faster than the time that the row says is available."""
    for column in columns:
        text = str(cells.get(row, column))
        available = duration_in(text, column, cells.words)
        for own in layers if available else ():
            if (taken := own.keys.get("response_time")) and seconds(taken) >= seconds(
                available or ""
            ):
                own.object(Objection("unclear", f"{column.heading.text}: {text}", False))


def count_in(texts: Iterable[str], words: Vocabulary) -> int | None:
    """How many there are of the thing that a frequency is said to be for.

    >>> from .vocabulary import vocabulary
    >>> count_in(["Hose failure (per hose, 8 hoses)"], vocabulary())
    8
    """
    whole = re.sub(r"(?<=\d)[ ,.'](?=\d{3}\b)", "", " ; ".join(texts))
    if times := re.search(r"\([x\u00d7] ?(\d{1,4})(?: [^\W\d]+)*\)", whole):
        return int(times[1])
    text = folded(whole)
    for thing in _PER.findall(text):
        counts = re.findall(r"\b(\d{1,6}) (\w+)", text)
        found = [int(n) for n, own in counts if stem(own).startswith(stem(thing))]
        if found and not heading_of(thing, words).has(*PERIODS):
            return max(found)
    return None
