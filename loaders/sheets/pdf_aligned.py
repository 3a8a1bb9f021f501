"""Tables with level rules only, or none, whose columns are aligned."""

import bisect
import itertools

from .pdf_blocks import Block, rules_between
from .pdf_columns import Column, columns_of, edges_of, under_headings
from .pdf_grid import Grid
from .pdf_lines import Line
from .pdf_marks import Rect
from .pdf_rows import UnsafeError, are_rows, cuts, strips_of

Extents = list[tuple[float, float]]


def _row_edges(
    block: Block, columns: list[Column], across: list[Line], ruled: list[float]
) -> list[float]:
    """The heights at which rows end and no rule does."""
    by_column = [[*column.lines] for column in columns]
    for line in across:
        next(own for own, c in zip(by_column, columns, strict=True) if c.meets(line)).append(line)
    found, bands = [], list(itertools.pairwise([float("-inf"), *ruled, float("inf")]))
    for top, bottom in bands:
        strips = strips_of([[n for n in own if top < n.baseline <= bottom] for own in by_column])
        is_body = len(ruled) < 2 and bottom > block[-1][0].baseline
        if len(strips) > 1 and (not ruled or are_rows(strips) or (is_body and _is_spaced(strips))):
            found += cuts(strips)
    return found


def _is_spaced(strips: list[dict[int, Line]]) -> bool:
    lines = [next(iter(strip.values())) for strip in strips]
    steps = [(b.baseline - a.baseline) / a.size for a, b in itertools.pairwise(lines)]
    return max(steps) > 1.45 or len(steps) > 4


def aligned_table(block: Block, rules: list[Rect], known: Extents) -> Grid | None:
    """None if it is no table. With `known` columns, it is one only if it keeps to them."""
    lines = [line for strip in block for line in strip]
    columns, across = columns_of(block, known)
    left, right, size = columns[0].left, columns[-1].right, block[0][0].size
    first, last = block[0][0].baseline, block[-1][0].baseline
    rules = [
        own for own in rules if min(own.right, right) - max(own.left, left) > (right - left) / 4
    ]
    inner = sorted({rule.top for rule in rules_between(rules, first, last)})
    rows = sum(len(strip) > 1 for strip in block)
    if len(columns) != len(known) if known else rows < 2 or len(columns) < 3 - bool(inner):
        return None
    guessed = _row_edges(block, columns, across, inner)
    top = max(
        (own.top for own in rules_between(rules, first - 4 * size, first)), default=first - size
    )
    bottom = min(
        (own.top for own in rules_between(rules, last, last + 4 * size)), default=last + size / 2
    )
    ys = [top, *sorted(inner + guessed), bottom]
    row_of = {line: bisect.bisect(ys, line.baseline - 0.3 * line.size) - 1 for line in lines}
    # Headings may lie across columns, and so may a title that has a row to itself.
    if any(
        row_of[own] > 1 and any(row_of[own] == row_of[n] for n in lines if n not in across)
        for own in across
    ):
        raise UnsafeError
    if not known:
        used = [{row_of[own] for own in (*c.lines, *filter(c.meets, across))} for c in columns]
        columns = under_headings(columns, used)
    if len(columns) < 2 or (len(ys) < 3 and not known):
        return None
    xs = edges_of(
        columns,
        max((own.right for own in rules_between(rules, top - 1, bottom + 1)), default=right),
    )
    drawn = [Rect(xs[0], y, xs[-1], y) for y in (guessed if len(inner) > 1 else ys)]
    for x, (n, (upper, lower)) in itertools.product(xs, enumerate(itertools.pairwise(ys))):
        if not any(row_of[own] == n and own.left < x < own.right for own in across):
            drawn.append(Rect(x, upper, x, lower))
    grid = Grid(xs, ys, rules + drawn)
    if grid.fill([glyph for line in lines for glyph in line.glyphs]):
        raise UnsafeError
    grid.extents, grid.has_no_rules = [(own.left, own.right) for own in columns], not inner
    return grid
