"""Columns that only the alignment of their text shows."""

import itertools
from collections import Counter
from dataclasses import dataclass, field

from .pdf_lines import Line
from .pdf_rows import UnsafeError


@dataclass(eq=False)
class Column:
    left: float
    right: float
    lines: list[Line] = field(default_factory=list)
    #: The baselines on which it has text, by number. Two columns that share one are surely two.
    strips: set[int] = field(default_factory=set)

    def meets(self, line: Line) -> bool:
        return line.left < self.right and self.left < line.right

    def take(self, other: "Column") -> None:
        self.left, self.right = min(self.left, other.left), max(self.right, other.right)
        self.lines += other.lines
        self.strips |= other.strips

    @property
    def is_set_left(self) -> bool:
        return 2 * sum(line.left - self.left < 1 for line in self.lines) > max(len(self.lines), 2)


def columns_of(
    strips: list[list[Line]], known: list[tuple[float, float]]
) -> tuple[list[Column], list[Line]]:
    """The columns, and the phrases that lie across several. `known` are those of the page before."""
    columns, across = [Column(*own, strips={-1}) for own in known], []
    numbered = [(n, line) for n, strip in enumerate(strips) for line in strip]
    for n, line in sorted(numbered, key=lambda own: own[1].right - own[1].left):
        met = [column for column in columns if column.meets(line)]
        counts = Counter(strip for column in met for strip in column.strips) if met[1:] else {}
        if any(count > 1 for count in counts.values()) or any(n in own.strips for own in met):
            across.append(line)
            continue
        columns.append(Column(line.left, line.right, [line], {n}))
        for column in met:
            columns[-1].take(column)
            columns.remove(column)
    return sorted(columns, key=lambda column: column.left), across


def _pairs(rows: list[set[int]], places: range) -> set[int]:
    found, free = set(), True
    for one, other in itertools.pairwise(places):
        is_headed = (0 in rows[one]) != (0 in rows[other])
        free = not (free and is_headed and rows[one].isdisjoint(rows[other]))
        if not free:
            found.add(min(one, other))
    return found


def under_headings(columns: list[Column], rows: list[set[int]]) -> list[Column]:
    """Joins a column with no heading to the one beside it, if they never share a row.

    That is what a heading that is centred makes of text that is not. `rows` says where each has text.
    """
    places = range(len(columns))
    if (pairs := _pairs(rows, places)) != _pairs(rows, places[::-1]):
        raise UnsafeError
    for place in pairs:
        columns[place].take(columns[place + 1])
    return [column for place, column in enumerate(columns) if place - 1 not in pairs]


def edges_of(columns: list[Column], end: float) -> list[float]:
    """Where the rules would be. `end` is where the level ones stop."""
    gutters = [other.left - one.right for one, other in itertools.pairwise(columns)]
    padding = min(min(gutters) / 2, 6)
    inner = [
        other.left - padding if other.is_set_left else one.right + padding
        for one, other in itertools.pairwise(columns)
    ]
    return [columns[0].left - padding, *inner, max(columns[-1].right + padding, end)]
