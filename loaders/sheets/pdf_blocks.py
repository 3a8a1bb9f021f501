"""The stretches of a page's free text that may be tables."""

import itertools

from .pdf_columns import columns_of
from .pdf_lines import Line
from .pdf_marks import Rect

#: The phrases of each baseline, from the top down.
Block = list[list[Line]]


def rules_between(rules: list[Rect], top: float, bottom: float) -> list[Rect]:
    return [rule for rule in rules if top < rule.top < bottom]


def _is_prose(strip: list[Line], others: Block) -> bool:
    """One phrase that lies across two of another line."""
    (line, *more) = strip
    return not more and any(
        sum(own.left < line.right and line.left < own.right for own in other) > 1
        for other in others
    )


def _is_apart(above: list[Line], below: list[Line], rules: list[Rect]) -> bool:
    size, top, bottom = min(above[0].size, below[0].size), above[0].baseline, below[0].baseline
    levels = {rule.top for rule in rules_between(rules, top, bottom)}
    is_ruled_twice = bool(levels) and max(levels) - min(levels) > 0.6 * size
    return is_ruled_twice or bottom - top > (7 if levels else 3.6) * size


def _belongs(line: Line, inner: Line, rows: Block, rules: list[Rect]) -> bool:
    """Whether a phrase that is alone on its line, at one end of a table, is part of it."""
    if _is_prose([line], rows) or line.size > 1.1 * inner.size:
        return False
    if line.left > min(strip[1].left for strip in rows) - line.size:
        return True
    is_under, (top, bottom) = (
        line.baseline > inner.baseline,
        sorted((line.baseline, inner.baseline)),
    )
    beyond = (bottom, bottom + 3 * line.size) if is_under else (top - 3 * line.size, top)
    if rules_between(rules, *beyond):
        return True
    return (
        not rules_between(rules, top, bottom)
        and bottom - top < (1.35 if is_under else 1) * line.size
    )


def _trimmed(block: Block, rules: list[Rect]) -> Block:
    """Without the paragraphs over it and under it."""
    if not (wide := [n for n, strip in enumerate(block) if len(strip) > 1]):
        return []
    rows, first, last = [block[n] for n in wide], wide[0], wide[-1]
    while first and _belongs(block[first - 1][0], block[first][0], rows, rules):
        first -= 1
    while block[last + 1 :] and _belongs(block[last + 1][0], block[last][0], rows, rules):
        last += 1
    return block[first : last + 1]


def _parted(block: Block) -> list[Block]:
    """At each paragraph after which the columns are others, or the headings come again."""
    rows = [strip for strip in block if len(strip) > 1]
    for n, strip in enumerate(block):
        if not _is_prose(strip, rows):
            continue
        above, below = ([own for own in part if len(own) > 1] for part in (block[:n], block[n:]))
        if len(above) < 2 or not below:
            continue
        is_headed = [own.text for own in above[0]] == [own.text for own in below[0]]
        (one, _), (both, across) = columns_of(above, []), columns_of(above[1:] + below, [])
        if is_headed or across or len(both) > len(one):
            return [block[:n], *_parted(block[n + 1 :])]
    return [block]


def blocks_of(strips: Block, rules: list[Rect], walls: list[float]) -> list[Block]:
    """What may be tables. `walls` are the heights of the page's ruled ones."""
    blocks = [strips[:1]]
    for above, below in itertools.pairwise(strips):
        is_walled = any(above[0].baseline < y < below[0].baseline for y in walls)
        if is_walled or _is_apart(above, below, rules):
            blocks.append([])
        blocks[-1].append(below)
    return [own for block in blocks for part in _parted(block) if (own := _trimmed(part, rules))]
