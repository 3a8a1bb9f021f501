"""What could not be read in a PDF, or may have been misread, and on which pages."""

from collections.abc import Iterator

from kb.plugin import join, t, tn

from .pdf_grid import Grid
from .pdf_layout import Layout
from .pdf_marks import Page
from .symbols import UNKNOWN


def has_text(page: Page) -> bool:
    return 2 * sum(glyph.text == UNKNOWN for glyph in page.glyphs) < len(page.glyphs)


def _grids(layout: Layout) -> list[Grid]:
    return [item for item in layout.items if isinstance(item, Grid)]


def scanned_pages(pages: list[Page], layouts: list[Layout]) -> list[int]:
    """The pages that are pictures, in whole or in good part, and have no table that could be read."""
    read = {layout.page.number for layout in layouts if _grids(layout)}
    return [
        page.number
        for page in pages
        if not page.is_blank
        and page.number not in read
        and (not has_text(page) or page.pictured > 0.2 * page.paper.width * page.paper.height)
    ]


def on_pages(numbers: list[int]) -> str:
    return tn("page {pages}", "pages {pages}", len(numbers), pages=join(map(str, numbers)))


def too_few_lines(numbers: list[int]) -> str:
    return t(
        "{pages}: a table has too few lines to tell its rows and columns apart, so it is not read; "
        "print it with all its borders, or load the file that it was made from",
        pages=on_pages(numbers),
    )


def overprinted(layout: Layout) -> int:
    return sum(box.is_overprinted for grid in _grids(layout) for box in grid.boxes)


def too_tall(layouts: list[Layout]) -> str:
    return t(
        "{pages}: text is printed over other text; "
        "make the rows taller and print it again, or load the file that it was made from",
        pages=on_pages([layout.page.number for layout in layouts if overprinted(layout)]),
    )


def doubts(layouts: list[Layout]) -> Iterator[str]:
    unruled, marked, unknown, slanting = (list[int]() for _ in range(4))
    for layout in layouts:
        page, grids = layout.page, _grids(layout)
        boxes = [box for grid in grids for box in grid.boxes]
        unruled += [page.number] * any(grid.has_no_rules for grid in grids)
        marked += [page.number] * any(
            g.rect.holds(*own.middle) for g in grids for own in page.scribbles
        )
        unknown += [page.number] * any(UNKNOWN in box.text for box in boxes)
        slanting += [page.number] * bool(grids and page.slanting_text.strip())
    if unsafe := [layout.page.number for layout in layouts if layout.has_unsafe_table]:
        yield too_few_lines(unsafe)
    if any(map(overprinted, layouts)):
        yield too_tall(layouts)
    if unruled:
        yield t(
            "{pages}: a table has no lines, so its rows and columns are found from how its text is "
            "aligned; check them",
            pages=on_pages(unruled),
        )
    if marked:
        yield t(
            "{pages}: a line, a drawing or a form field lies over a table; check what it strikes out or adds",
            pages=on_pages(marked),
        )
    if unknown:
        yield t(
            "{pages}: some characters cannot be read, and are shown as {sign}; check them",
            pages=on_pages(unknown),
            sign=UNKNOWN,
        )
    if slanting:
        text = next(own.page.slanting_text for own in layouts if own.page.number == slanting[0])
        yield t(
            "{pages}: slanting text, such as {text!r}, is not read",
            pages=on_pages(slanting),
            text=text[:40],
        )
