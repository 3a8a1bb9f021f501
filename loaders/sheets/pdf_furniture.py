"""The headers, footers and page numbers of a PDF, which are no part of its tables."""

import re
from collections import defaultdict

from .pdf_grid import Grid
from .pdf_layout import Item, Layout, bottom_of, lines_in, top_of

PAGE_LABEL = re.compile(
    r"\b(page|pag\.|p\.|seite|blatt|blad|p[aá]gina|folio|sheet|feuille) ?:? ?(\d+)"
    r"( ?(/|of|sur|von|van|de|di) ?\d+)?",
    re.IGNORECASE,
)
_BARE_LABEL = re.compile(r"[-\u2013 ]*(\d+)(?: ?(?:/|of|sur|von|van|de|di) ?(\d+))?[-\u2013 ]*")
#: The share of a page's height in which headers and footers lie.
_MARGIN = 0.2


def _key(item: Item, number: int) -> tuple[str, int]:
    """What it says and where, whatever its page's number."""
    texts = [line.text for line in lines_in(item)]
    for n, text in enumerate(texts):
        bare = _BARE_LABEL.fullmatch(text) if len(texts) <= 3 else None
        texts[n] = f"#{int(bare[1]) - number}" if bare else PAGE_LABEL.sub("#", text)
    return "|".join(texts), round(top_of(item) / 4)


def _is_label(item: Item, layout: Layout, count: int) -> bool:
    """Whether it is at the very edge of its page, and gives that page's number."""
    paper, number = layout.page.paper, layout.page.number
    is_outermost = item is layout.items[0] or item is layout.items[-1]
    edge = min(bottom_of(item) - paper.top, paper.bottom - top_of(item)) / paper.height
    if isinstance(item, Grid) or len(item) > 3 or not is_outermost or edge > 0.1:
        return False
    for line in item:
        worded, bare = PAGE_LABEL.search(line.text), _BARE_LABEL.fullmatch(line.text)
        if worded and (int(worded[2]) == number or worded[0] == line.text):
            return True
        if (
            bare
            and int(bare[1]) == number
            and (bare[2] == str(count) or (len(item) == 1 and edge < 0.07))
        ):
            return True
    return False


def _is_furniture(item: Item, body: list[Item], everywhere: list[Item]) -> bool:
    """Of one that many pages repeat. `body` is the rest of its page, and `everywhere` of those near."""
    if not body:
        return False
    if all(top_of(item) > bottom_of(own) for own in everywhere):
        return True
    widest = max((len(own) for own in body if isinstance(own, list)), default=0)
    is_heading = isinstance(item, list) and widest > 1 and len(item) >= max(2, 0.75 * widest)
    return not is_heading and all(bottom_of(item) < top_of(own) for own in everywhere)


def remove_furniture(layouts: list[Layout]) -> None:
    """Headers and footers repeat, and lie where no page has anything else."""
    found = defaultdict[tuple[str, int], list[tuple[Layout, Item]]](list)
    for layout in layouts:
        paper = layout.page.paper
        layout.items = [own for own in layout.items if not _is_label(own, layout, len(layouts))]
        for item in layout.items:
            if (
                min(bottom_of(item) - paper.top, paper.bottom - top_of(item))
                < _MARGIN * paper.height
            ):
                found[_key(item, layout.page.number)].append((layout, item))
    repeated = [places for places in found.values() if len(places) > 1]
    known = {id(item) for places in repeated for _, item in places}
    bodies = {own: [item for item in own.items if id(item) not in known] for own in layouts}
    headings = dict[Layout, float]()
    for places in sorted(repeated, key=lambda own: -len(lines_in(own[0][1]))):
        (first, item), last = places[0], places[-1][0]
        near = range(first.page.number, last.page.number + 2)
        alike = (
            own for own in layouts if own.page.number in near and own.page.paper == first.page.paper
        )
        everywhere = [other for own in alike for other in bodies[own]]
        is_top = top_of(item) < first.page.paper.middle[1]
        if is_top and top_of(item) > headings.get(first, float("inf")):
            continue
        if not _is_furniture(item, bodies[first], everywhere):
            if is_top and isinstance(item, list):  # The lines of a heading may be staggered.
                headings.setdefault(first, top_of(item) - 1.4 * item[0].size)
            continue
        first.asides += [item] * is_top
        for layout, own in places:
            layout.items.remove(own)
