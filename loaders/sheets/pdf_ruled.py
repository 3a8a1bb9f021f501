"""Tables whose columns are parted by rules."""

import itertools

from .pdf_grid import Box, Grid
from .pdf_lines import phrases_of
from .pdf_marks import Glyph, Page, Rect
from .pdf_rows import UnsafeError, are_rows, cuts, strips_of
from .pdf_rules import level, usual_size


def _networks(rules: list[Rect], near: float) -> list[list[Rect]]:
    """The rules that cross or touch, in groups."""
    across = [rule for rule in level(rules, near, near) if rule.width > 1.5 * near]
    down = [rule.turned(-1) for rule in level((own.turned(1) for own in rules), near, near)]
    groups = {rule: [rule] for rule in (*across, *(own for own in down if own.height > 1.5 * near))}
    for one, other in itertools.product(across, down):
        reach = Rect(one.left - near, other.top - near, one.right + near, other.bottom + near)
        if (
            other in groups
            and groups[one] is not groups[other]
            and reach.holds(other.left, one.top)
        ):
            smaller, larger = sorted((groups[one], groups[other]), key=len)
            larger += smaller
            groups |= dict.fromkeys(smaller, larger)
    return list({id(group): group for group in groups.values()}.values())


def _edges(ruled: set[float], first: float, last: float, near: float) -> list[float]:
    """With one more on each side where the table is left open."""
    outer = [own for own in (first, last) if all(abs(own - edge) > 1.5 * near for edge in ruled)]
    return sorted([*ruled, *outer])


def _lines_of_grid(rules: list[Rect], near: float) -> tuple[list[float], list[float]]:
    bounds = Rect.around([corner for rule in rules for corner in (rule[:2], rule[2:])])
    xs, ys = {own.left for own in rules if own.height}, {own.top for own in rules if own.width}
    return _edges(xs, bounds.left, bounds.right, near), _edges(ys, bounds.top, bounds.bottom, near)


def _missing_uprights(grid: Grid, box: Box) -> list[Rect]:
    """A cell that seems merged is not, if its text keeps to the columns."""
    if len(box.columns) < 2 or any(glyph.turn for glyph in box.glyphs):
        return []
    phrases, inner = phrases_of(box.glyphs), grid.xs[box.columns.start + 1 : box.columns.stop]
    used = {sum(x < phrase.left for x in inner) for phrase in phrases}
    if len(used) < 2 or any(own.left < x < own.right for own in phrases for x in inner):
        return []
    if max(len(phrases_of(line.glyphs)) for line in box.lines) < 2:
        return []
    return [Rect(x, box.rect.top, x, box.rect.bottom) for x in inner]


def _missing_levels(grid: Grid) -> list[float]:
    """In a table with few level rules, the rows between them."""
    found, bands = [], [grid.row(n) for n in range(len(grid.ys) - 1)]
    for boxes in bands:
        if all(len(box.rows) == 1 and not any(g.turn for g in box.glyphs) for box in boxes):
            strips = strips_of([box.lines for box in boxes])
            if (len(bands) <= 3 or len(strips) > 8) and are_rows(strips):
                found += cuts(strips)
    return found


def _without_empty_ends(grid: Grid) -> list[float]:
    """At a page break, a table's outer border may run on past its rows."""
    rows = [n for box in grid.boxes if box.lines for n in box.rows]
    return grid.ys[min(rows) : max(rows) + 2] if rows else grid.ys


def _grid(rules: list[Rect], near: float, glyphs: list[Glyph]) -> tuple[Grid, list[Glyph]]:
    xs, ys = _lines_of_grid(rules, near)
    others = (grid := Grid(xs, ys, rules)).fill(glyphs)
    if len(kept := _without_empty_ends(grid)) < len(ys):
        others = (grid := Grid(xs, ys := kept, rules)).fill(glyphs)
    if more := [rule for box in grid.boxes for rule in _missing_uprights(grid, box)]:
        (grid := Grid(xs, ys, rules := rules + more)).fill(glyphs)
    if levels := _missing_levels(grid):
        rules = rules + [Rect(xs[0], y, xs[-1], y) for y in levels]
        (grid := Grid(xs, sorted(ys + levels), rules)).fill(glyphs)
    return grid, others


def _is_frame(grid: Grid, page: Page) -> bool:
    """A border round the page, perhaps with a title block."""
    return any(
        len(box.columns) == len(grid.xs) - 1 and box.rect.height > 0.5 * page.paper.height
        for box in grid.boxes
    )


def _is_nested(inner: Grid, outer: Grid) -> bool:
    box = outer.box_at(*inner.rect.middle)
    is_within = (
        box is not None and box.rect.holds(*inner.rect[:2]) and box.rect.holds(*inner.rect[2:])
    )
    return inner is not outer and is_within


def ruled_tables(page: Page) -> tuple[list[Grid], list[Glyph], list[Rect], bool]:
    """Also the glyphs and the level rules that are in none, and whether one could not be read."""
    near, is_unsafe = min(4.0, 0.7 * usual_size(page)), False
    outlines, loose = list[tuple[Grid, list[Rect]]](), list[Rect]()
    for rules in _networks(page.rules, near):
        xs, ys = _lines_of_grid(rules, near)
        if len(xs) > 2 and len(ys) > 1 and not _is_frame(outline := Grid(xs, ys, rules), page):
            outlines.append((outline, rules))
        else:
            loose += [rule for rule in rules if rule.width]
    grids, glyphs = [], page.glyphs
    for outline, rules in outlines:
        if any(_is_nested(outline, other) for other, _ in outlines):
            continue
        try:
            grid, glyphs = _grid(rules, near, glyphs)
        except UnsafeError:
            is_unsafe, glyphs = True, outline.fill(glyphs)
            continue
        if any(box.lines for box in grid.boxes):
            grids.append(grid)
    return grids, glyphs, loose, is_unsafe
