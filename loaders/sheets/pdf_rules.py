"""The lines on a page: those that strike text out, those under it, and those that rule a table."""

import bisect
import itertools
import statistics
from collections import Counter
from collections.abc import Iterable

from .pdf_marks import Glyph, Page, Rect


def clusters(values: Iterable[float], within: float) -> dict[float, float]:
    """For each value, the least of those that are near it."""
    found, first = {}, float("-inf")
    for value in sorted(set(values)):
        found[value] = first = first if value - first <= within else value
    return found


def level(rules: Iterable[Rect], across: float, along: float) -> list[Rect]:
    """The level rules, with those joined that are nearly in line and nearly touch."""
    own = [rule for rule in rules if rule.width > rule.height]
    ys, joined = clusters((rule.top for rule in own), across), list[Rect]()
    for y, left, right in sorted((ys[rule.top], rule.left, rule.right) for rule in own):
        if joined and joined[-1].top == y and left <= joined[-1].right + along:
            joined[-1] = joined[-1]._replace(right=max(right, joined[-1].right))
        else:
            joined.append(Rect(left, y, right, y))
    return joined


def join_dots(page: Page) -> None:
    for turn in (0, 1):
        middles = (dot.turned(turn).middle for dot in page.dots)
        dotted = level((Rect(x - 0.5, y, x + 0.5, y) for x, y in middles), 0.3, 3)
        page.rules += [rule.turned(-turn) for rule in dotted if rule.width > 8]


def usual_size(page: Page) -> float:
    return statistics.median(glyph.size for glyph in page.glyphs)


def set_upright(page: Page) -> None:
    """Turns the page so that most of the text of its table is upright. Headings may still not be."""
    long = [rule for rule in page.rules if max(rule.width, rule.height) > 20]
    ruled = Rect.around([own for rule in long for own in (rule[:2], rule[2:])]) if long else None
    starts = [one for last, one in itertools.pairwise(page.glyphs) if abs(last.gap_to(one)) > 0.6]
    starts += page.glyphs[:1]
    inside = [glyph for glyph in starts if ruled and ruled.holds(*glyph.middle)]
    counts = Counter(glyph.turn for glyph in (inside if len(inside) > 3 else starts))
    counts[0] += 3 * counts[0] // 2
    page.turn(counts.most_common(1)[0][0])


def _height_on(glyph: Glyph, rule: Rect) -> float:
    return (glyph.baseline - rule.top) / glyph.size


def _is_pierced(glyph: Glyph, rule: Rect) -> bool:
    return 0.12 <= _height_on(glyph, rule) <= 0.62


def _is_as_long_as(rule: Rect, glyphs: list[Glyph], slack: float) -> bool:
    first, last = min(glyphs, key=lambda own: own.left), max(glyphs, key=lambda own: own.right)
    starts_there = -slack <= (first.left - rule.left) / first.size <= slack + 0.3
    return starts_there and -slack <= (rule.right - last.right) / last.size <= slack + 0.3


def _is_border(page: Page, rule: Rect, around: list[Glyph]) -> bool:
    """Whether the rule has nothing to do with the text near it. If it strikes that out, it is marked."""
    near = [own for own in around if rule.left <= (own.left + own.right) / 2 <= rule.right]
    pierced = [glyph for glyph in near if _is_pierced(glyph, rule)]
    if not pierced:
        # What is raised may be struck out at the height of the text beside it.
        size = max((own.size for own in around if _is_pierced(own, rule)), default=0)
        small = [
            own for own in near if own.size < 0.9 * size and -0.6 <= _height_on(own, rule) < 0.12
        ]
        if small and _is_as_long_as(rule, small, 0.1):
            for glyph in small:
                glyph.struck = True
            return False
        above = [glyph for glyph in near if -0.3 <= _height_on(glyph, rule) < 0.12]
        return not above or not _is_as_long_as(rule, above, 0.05)
    if not _is_as_long_as(rule, pierced, 1):
        # Drawn by hand across a row, or else a border that cuts off text that is too tall.
        page.scribbles.append(rule.turned(-pierced[0].turn))
        if 2 * len(pierced) < len(near):
            return True
    size = max(glyph.size for glyph in pierced)
    for glyph in near:  # A line through a text strikes out what is raised in it too.
        glyph.struck |= _is_pierced(glyph, rule) or (
            glyph.size < 0.9 * size and -0.6 <= _height_on(glyph, rule) <= 1
        )
    return False


def strike_out(page: Page) -> None:
    """Marks the glyphs that are struck out, and leaves only the rules that may be a table's."""
    borders = page.rules
    for turn in sorted({glyph.turn for glyph in page.glyphs}):
        glyphs = sorted((g for g in page.glyphs if g.turn == turn), key=lambda g: g.baseline)
        baselines, reach = [g.baseline for g in glyphs], max(g.size for g in glyphs)
        turned = [rule.turned(turn) for rule in borders]
        kept = [rule for rule in turned if rule.width <= rule.height]
        for rule in level(turned, 0.05, 0.1):
            start, end = (bisect.bisect(baselines, rule.top + n * reach) for n in (-1, 1.5))
            near = [
                glyph
                for glyph in glyphs[start:end]
                if rule.left - glyph.size <= glyph.right
                and glyph.left <= rule.right + glyph.size
                and -1 <= _height_on(glyph, rule) <= 1.5
            ]
            if _is_border(page, rule, near):
                kept.append(rule)
        borders = [rule.turned(-turn) for rule in kept]
    page.rules = borders
    for rect in page.struck:
        for glyph in page.glyphs:
            glyph.struck |= rect.holds(*glyph.middle)
