"""A table that goes on after a break, and the headings that it repeats there."""

from collections.abc import Sequence
from typing import NamedTuple

#: Headings, with any title over them, take no more rows than this.
MOST_HEADING_ROWS = 6


class Row(NamedTuple):
    """The texts of its cells that are not empty, and whether a merge starts in it."""

    texts: tuple[str, ...]
    has_merge: bool

    @classmethod
    def of(cls, texts: Sequence[str], has_merge: bool) -> "Row":
        return cls(tuple(filter(None, ("".join(own.split()) for own in texts))), has_merge)


def _start(rows: Sequence[Row]) -> list[int]:
    """The rows at which the headings may start: the first, or one under a title."""
    titles = next((n for n, row in enumerate(rows) if len(row.texts) > 1), 0)
    return list(range(min(titles + 1, len(rows))))


def repeated_rows(first: Sequence[Row], later: Sequence[Row]) -> int:
    """How many rows at the top of a later part only repeat the headings of the first."""
    best = 0
    for start in _start(first):
        count = 0
        for place, (row, other) in enumerate(zip(first[start:], later, strict=False), start):
            has_digits = any(letter.isdigit() for text in row.texts for letter in text)
            under_heading = count and (
                first[place - 1].has_merge or len(first[place - 1].texts) < 2
            )
            if row.texts != other.texts or (count and has_digits and not under_heading):
                break
            count += 1
        best = max(best, count if any(row.texts for row in later[:count]) else 0)
    return min(best, MOST_HEADING_ROWS)


def has_other_headings(first: Sequence[Row], later: Sequence[Row]) -> bool:
    """Whether the later part starts with headings that are like those of the first, but not the same."""
    if not first or not later:
        return False
    own, other = first[_start(first)[-1]].texts, later[_start(later)[-1]].texts
    shared = sum(text in own for text in set(other) if text[0].isalpha())
    return own != other and 2 * shared >= max(len(own), len(other), 3)
