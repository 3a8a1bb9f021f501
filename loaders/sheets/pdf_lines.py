"""Glyphs as lines of text."""

import itertools
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from .pdf_marks import Glyph, Rect
from .runs import MARKER, Look, Run

_NUMBER = re.compile(r"[-+<>≤≥]?[.,]?\d[-+\u2212\d.,Ee/ x\u00d7^]*%?")


@dataclass(eq=False)
class Line:
    #: From left to right.
    glyphs: list[Glyph]
    baseline: float
    size: float
    #: The cell that it stands in, as seen with the line upright.
    cell: Rect | None = None

    @property
    def left(self) -> float:
        return self.glyphs[0].left

    @property
    def right(self) -> float:
        return self.glyphs[-1].right

    @cached_property
    def words(self) -> list[list[Glyph]]:
        words = [self.glyphs[:1]]
        for last, glyph in itertools.pairwise(self.glyphs):
            gap = (glyph.left - last.right) / self.size
            if gap > (0.08 if last.spaces else 0.19):
                words.append([])
            words[-1].append(glyph)
        return words

    @cached_property
    def text(self) -> str:
        """With nothing raised or struck out."""
        return " ".join("".join(glyph.text for glyph in word) for word in self.words)

    @property
    def is_number(self) -> bool:
        return bool(_NUMBER.fullmatch(self.text))

    def look(self, glyph: Glyph) -> Look:
        return Look(glyph.struck, self.baseline - glyph.baseline > 0.15 * self.size)

    def runs(self) -> list[Run]:
        runs: list[Run] = []
        for word in self.words:
            if runs:
                runs.append(between(runs[-1][1], self.look(word[0]), " "))
            runs += [(glyph.text, self.look(glyph)) for glyph in word]
        return runs


def between(one: Look, other: Look, text: str) -> Run:
    return text, Look(one.struck and other.struck, one.raised and other.raised)


def _levels(glyphs: Iterable[Glyph]) -> list[Line]:
    levels: list[Line] = []
    for glyph in sorted(glyphs, key=lambda own: own.baseline):
        if not levels or glyph.baseline - levels[-1].baseline > 0.1 * glyph.size:
            levels.append(Line([], glyph.baseline, glyph.size))
        levels[-1].glyphs.append(glyph)
        levels[-1].size = max(levels[-1].size, glyph.size)
    for own in levels:
        own.glyphs.sort(key=lambda glyph: glyph.left)
    return levels


def overlap(one: Line, other: Line) -> bool:
    middles = [(glyph.left + glyph.right) / 2 for glyph in other.glyphs]
    return any(glyph.left < x < glyph.right for glyph in one.glyphs for x in middles)


def lines_of(glyphs: Iterable[Glyph]) -> list[Line]:
    """Of one cell. What is raised or lowered belongs to the line of the larger text beside it."""
    lines: list[Line] = []
    for own in sorted(_levels(glyphs), key=lambda own: (-round(own.size, 1), own.left)):
        near = [
            line
            for line in lines
            if -0.6 <= (line.baseline - own.baseline) / line.size <= 0.7 and not overlap(line, own)
        ]
        if near:
            line = min(near, key=lambda line: abs(line.baseline - own.baseline))
            line.glyphs = sorted(line.glyphs + own.glyphs, key=lambda glyph: glyph.left)
        else:
            lines.append(own)
    return sorted(lines, key=lambda line: line.baseline)


def _follows(last: Glyph, glyph: Glyph, has_spaces: bool) -> bool:
    """Where spaces are not drawn as glyphs, only a wider gap parts two cells."""
    gap, spaces = last.gap_to(glyph), last.spaces / last.size
    return gap > -0.3 and gap + spaces <= (0.2 if has_spaces and not spaces else 0.75)


def phrases_of(glyphs: list[Glyph]) -> list[Line]:
    """Outside any cell: each stretch of upright text with no wide gap in it."""
    has_spaces, stretches = any(glyph.spaces for glyph in glyphs), list[list[Glyph]]()
    for glyph in glyphs:
        if not stretches or not _follows(stretches[-1][-1], glyph, has_spaces):
            stretches.append([])
        stretches[-1].append(glyph)
    phrases: list[list[Glyph]] = []
    for own in sorted(stretches, key=lambda own: own[0].left):  # Not all is drawn in order.
        for phrase in phrases:
            is_item = (
                len(phrase) == 1 and MARKER.fullmatch(phrase[0].text) and phrase[0].text != "-"
            )
            if _follows(phrase[-1], own[0], has_spaces) or (
                is_item and 0 <= phrase[0].gap_to(own[0]) < 2
            ):
                phrase += own
                break
        else:
            phrases.append(own)
    return [line for phrase in phrases for line in lines_of(phrase)]


def side_by_side(phrases: Iterable[Line]) -> list[list[Line]]:
    """The phrases of each baseline, from the top down and from left to right."""
    strips: list[list[Line]] = []
    for phrase in sorted(phrases, key=lambda own: own.baseline):
        if not strips or phrase.baseline - strips[-1][0].baseline > 0.33 * phrase.size:
            strips.append([])
        strips[-1].append(phrase)
    return [sorted(strip, key=lambda own: own.left) for strip in strips]
