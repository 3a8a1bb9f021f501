"""The cells that rules mark out on a page, with their text."""

import bisect
import itertools
from dataclasses import dataclass, field

from .pdf_lines import Line, lines_of, overlap
from .pdf_marks import Glyph, Rect


@dataclass(eq=False)
class Box:
    """A cell. It covers several rows or columns if it is merged."""

    rows: range
    columns: range
    rect: Rect
    #: Whether no rule closes it there.
    open_top: bool
    open_bottom: bool
    lines: list[Line] = field(default_factory=list)
    comments: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return " ".join(line.text for line in self.lines)

    @property
    def glyphs(self) -> list[Glyph]:
        return [glyph for line in self.lines for glyph in line.glyphs]

    @property
    def is_overprinted(self) -> bool:
        """Text that is too tall for its row lies over that of another."""
        return any(
            0 <= other.baseline - one.baseline < 0.6 * one.size and overlap(one, other)
            for one, other in itertools.pairwise(self.lines)
        )


class Grid:
    def __init__(self, xs: list[float], ys: list[float], rules: list[Rect]) -> None:
        """Each rule lies on one of `xs` or `ys`. Cells that none parts are merged."""
        self.xs, self.ys, self.rect = xs, ys, Rect(xs[0], ys[0], xs[-1], ys[-1])
        #: For a table with no upright rules, from where to where the text of each column runs.
        self.extents: list[tuple[float, float]] = []
        #: Whether those are the columns of the table before.
        self.keeps_columns = False
        self.has_no_rules = False
        self._level, self._upright = dict[float, list[Rect]](), dict[float, list[Rect]]()
        for rule in rules:
            if rule.width > rule.height:
                self._level.setdefault(rule.top, []).append(rule)
            else:
                self._upright.setdefault(rule.left, []).append(rule)
        self.boxes: list[Box] = []
        self._at: dict[tuple[int, int], Box] = {}
        for place in itertools.product(range(len(ys) - 1), range(len(xs) - 1)):
            if place not in self._at:
                self.boxes.append(box := self._box_from(*place))
                self._at |= dict.fromkeys(itertools.product(box.rows, box.columns), box)

    def _is_ruled_above(self, row: int, column: int) -> bool:
        x, y = (self.xs[column] + self.xs[column + 1]) / 2, self.ys[row]
        return any(rule.holds(x, y) for rule in self._level.get(y, ()))

    def _is_ruled_before(self, row: int, column: int) -> bool:
        x, y = self.xs[column], (self.ys[row] + self.ys[row + 1]) / 2
        return any(rule.holds(x, y) for rule in self._upright.get(x, ()))

    def _box_from(self, top: int, left: int) -> Box:
        right, bottom = left + 1, top + 1
        while right < len(self.xs) - 1 and not (
            self._is_ruled_before(top, right) or (top, right) in self._at
        ):
            right += 1
        columns = range(left, right)
        while bottom < len(self.ys) - 1 and not any(
            self._is_ruled_above(bottom, own) or (own > left and self._is_ruled_before(bottom, own))
            for own in columns
        ):
            bottom += 1
        rect = Rect(self.xs[left], self.ys[top], self.xs[right], self.ys[bottom])
        open_top, open_bottom = (not self._is_ruled_above(row, left) for row in (top, bottom))
        return Box(range(top, bottom), columns, rect, open_top, open_bottom)

    def box_at(self, x: float, y: float) -> Box | None:
        return self._at.get((bisect.bisect(self.ys, y) - 1, bisect.bisect(self.xs, x) - 1))

    def row(self, number: int) -> list[Box]:
        return list(dict.fromkeys(self._at[number, own] for own in range(len(self.xs) - 1)))

    def fill(self, glyphs: list[Glyph]) -> list[Glyph]:
        """Takes the glyphs that are in it, and gives back the others."""
        taken, others, box = dict[tuple[Box, int], list[Glyph]](), list[Glyph](), None
        for last, glyph in itertools.pairwise([*glyphs[:1], *glyphs]):
            # Text that runs over the edge of its cell still belongs to it.
            if box is None or abs(last.gap_to(glyph)) > 0.06:
                box = self.box_at(*glyph.middle)
            (taken.setdefault((box, glyph.turn), []) if box else others).append(glyph)
        for (box, turn), own in taken.items():
            for line in lines_of(own):
                line.cell = box.rect.turned(turn)
                box.lines.append(line)
        return others
