"""What stands on each page, from the top down: tables and lines of text."""

from dataclasses import dataclass, field

from .pdf_aligned import Extents, aligned_table
from .pdf_blocks import Block, blocks_of
from .pdf_grid import Grid
from .pdf_lines import Line, lines_of, phrases_of, side_by_side
from .pdf_marks import Page
from .pdf_rows import UnsafeError
from .pdf_ruled import ruled_tables
from .pdf_rules import join_dots, set_upright, strike_out

Item = Grid | list[Line]


def top_of(item: Item) -> float:
    return item.rect.top if isinstance(item, Grid) else item[0].baseline - item[0].size


def bottom_of(item: Item) -> float:
    return item.rect.bottom if isinstance(item, Grid) else item[0].baseline


def lines_in(item: Item) -> list[Line]:
    return [line for box in item.boxes for line in box.lines] if isinstance(item, Grid) else item


@dataclass(eq=False)
class Layout:
    page: Page
    items: list[Item] = field(default_factory=list)
    #: A running header, on the first page that has it, and text that is not upright.
    asides: list[Item] = field(default_factory=list)
    has_unsafe_table: bool = False

    def __post_init__(self) -> None:
        join_dots(self.page)
        set_upright(self.page)
        strike_out(self.page)
        grids, glyphs, self.page.rules, self.has_unsafe_table = ruled_tables(self.page)
        strips = side_by_side(phrases_of([glyph for glyph in glyphs if not glyph.turn]))
        self.items = sorted([*grids, *strips], key=top_of)
        for turn in (1, 2, 3):
            self.asides += [[line] for line in lines_of(own for own in glyphs if own.turn == turn)]

    def find_aligned(self, known: Extents) -> None:
        """`known` are the columns of such a table that ends the page before."""
        strips = [item for item in self.items if isinstance(item, list)]
        walls = [top_of(item) for item in self.items if isinstance(item, Grid)]
        for block in blocks_of(strips, self.page.rules, walls):
            try:
                grid = self._aligned(block, known)
            except UnsafeError:
                self.has_unsafe_table |= sum(len(strip) > 2 for strip in block) > 1
                continue
            if grid:
                others = (item for item in self.items if item not in block)
                self.items, known = sorted([*others, grid], key=top_of), []

    def _aligned(self, block: Block, known: Extents) -> Grid | None:
        goes_on = aligned_table(block, self.page.rules, known) if known else None
        if goes_on:
            goes_on.keeps_columns = True
        grid = goes_on or aligned_table(block, self.page.rules, [])
        turned = (
            own.middle
            for item in self.asides
            for line in lines_in(item)
            for own in line.glyphs
            if own.turn
        )
        if grid and any(grid.rect.holds(x, y) for x, y in turned):
            raise UnsafeError
        return grid
