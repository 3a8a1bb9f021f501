"""Where rows end, when no rule says so."""

import itertools
import statistics

from .pdf_lines import Line, side_by_side

#: The lines on one baseline, by their columns.
Strip = dict[int, Line]
#: In sizes of type. The lines of one cell are never further apart.
_WIDEST_LEADING = 1.65


class UnsafeError(Exception):
    """The text could be cut into rows or columns in more than one way."""


def strips_of(columns: list[list[Line]]) -> list[Strip]:
    places = {line: n for n, lines in enumerate(columns) for line in lines}
    return [{places[line]: line for line in strip} for strip in side_by_side(places)]


def _baseline(strip: Strip) -> float:
    return next(iter(strip.values())).baseline


def _carries_on(strip: Strip, earlier: list[Strip]) -> list[bool]:
    """For each line, whether it reads as the rest of a sentence that starts above it."""
    starts = {n: line.text[0] for own in reversed(earlier) for n, line in own.items()}
    return [
        starts.get(n, "").isupper() and (line.text.split()[0].islower() or line.text[0] == "(")
        for n, line in strip.items()
    ]


def _row_starts(strips: list[Strip], first: int, width: int) -> list[Strip]:
    """Those that look like a whole row."""
    return [
        strip
        for n, strip in enumerate(strips)
        if first in strip
        and len(strip) >= max(2, width / 2)
        and not any(_carries_on(strip, strips[:n]))
    ]


def _has_numbers(starts: list[Strip], least: int) -> bool:
    columns = [n for strip in starts for n, line in strip.items() if line.is_number]
    return any(columns.count(n) >= least for n in set(columns))


def _tight_rows(strips: list[Strip], starts: list[Strip]) -> list[list[Strip]]:
    """Rows with no more space between them than between the lines of a cell."""
    rows = [strips[:1]]
    for strip in strips[1:]:
        carries_on = _carries_on(strip, rows[-1])
        has_number = len(strip) > 1 and any(line.is_number for line in strip.values())
        if all(carries_on) and strip.keys() <= rows[-1][-1].keys():
            rows[-1].append(strip)
        elif not any(carries_on) and (has_number or strip in starts):
            rows.append([strip])
        else:
            raise UnsafeError
    return rows


def are_rows(strips: list[Strip]) -> bool:
    """Whether what lies between two rules is several rows, and not one row of tall cells."""
    columns = {n for strip in strips for n in strip}
    if len(strips) < 2 or len(columns) < 2:
        return False
    starts = _row_starts(strips, min(columns), len(columns))
    if len(starts) < 2 or any(sum(n in own for own in strips) < 2 for n in sorted(columns)[:2]):
        return False
    size = statistics.median(line.size for strip in strips for line in strip.values())
    steps = [_baseline(b) - _baseline(a) for a, b in itertools.pairwise(strips) if b in starts]
    is_spaced = bool(steps) and min(steps) > 1.45 * size
    is_whole = all(len(own) == len(columns) for own in starts)
    return (is_spaced and (is_whole or _has_numbers(starts, 2))) or _has_numbers(
        starts, 4 - is_whole
    )


def _without_paragraphs(groups: list[list[Strip]], first: int) -> list[list[Strip]]:
    """A gap in a cell ends no row if it is less than any before a row with a first cell."""
    pairs = [(_baseline(b[0]) - _baseline(a[-1]), b) for a, b in itertools.pairwise(groups)]
    sure = [gap for gap, group in pairs if any(first in strip for strip in group)]
    kept = groups[:1]
    for gap, group in pairs:
        if len(sure) > 1 and gap < min(sure) - 0.9:
            kept[-1] = kept[-1] + group
        else:
            kept.append(group)
    return kept


def cuts(strips: list[Strip]) -> list[float]:
    """The heights at which one row ends and the next begins."""
    columns = {n for strip in strips for n in strip}
    size = statistics.median(line.size for strip in strips for line in strip.values())
    stacks = ([_baseline(strip) for strip in strips if n in strip] for n in columns)
    leading = min((b - a for own in stacks for a, b in itertools.pairwise(own)), default=1.2 * size)
    step = leading + 0.9 if leading <= _WIDEST_LEADING * size else 0.7 * size
    groups = [strips[:1]]
    for last, strip in itertools.pairwise(strips):
        if _baseline(strip) - _baseline(last) > step:
            groups.append([])
        groups[-1].append(strip)
    rows, groups = [], _without_paragraphs(groups, min(columns))
    for group in groups:
        starts = _row_starts(group, min(columns), len(columns))
        is_alone = len(starts) < 2 or (len(groups) > 2 and not are_rows(group))
        is_heading = len(groups) > 1 and group is groups[0] and not _has_numbers(group, 1)
        is_spaced = len(groups) > 1 and (is_alone or (is_heading and len(group) < 4))
        rows += [group] if is_spaced else _tight_rows(group, starts)
    return [
        (_baseline(above[-1]) + _baseline(below[0])) / 2 - 0.3 * size
        for above, below in itertools.pairwise(rows)
    ]
