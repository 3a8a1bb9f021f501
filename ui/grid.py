"""The severity and probability grid, with its counts."""

from collections import Counter
from collections.abc import Callable, Iterable
from typing import NamedTuple

from markupsafe import Markup

from kb.plugin import CLASSES, SEVERITIES, Grid, catalogue, t, tn

from .blocks import MARKS, aside, badge
from .bounds import legend, marked
from .formats import number
from .labels import label_of
from .markup import joined, link, tag
from .names import Row


class Place(NamedTuple):
    severity: str | None
    probability_class: str | None
    cell: str | None
    verdict: str | None
    #: The class and the cell are those of the known causes alone.
    is_least: bool

    @classmethod
    def of(cls, row: Row) -> "Place":
        """A bound with no cell stands in no square, as that square would say acceptable."""
        bound = row["at_least_class"] if row["cell"] else None
        letter = row["probability_class"] or bound
        return cls(row["severity"], letter, row["cell"], row["verdict"], bool(bound))


def counted(rows: Iterable[Row]) -> Counter[Place]:
    """From outcomes, or from the rows of the `grid` question."""
    counts = Counter[Place]()
    for row in rows:
        counts[Place.of(row)] += row.get("outcomes", 1)
    return counts


def with_verdict(counts: Counter[Place], verdict: str | None) -> int:
    return sum(count for place, count in counts.items() if place.verdict == verdict)


def grid_html(
    own: Grid,
    counts: Counter[Place],
    href: Callable[[str, str], str | None] = lambda *_: None,
    chosen: tuple[str, str] = ("", ""),
    before: Counter[Place] | None = None,
) -> Markup:
    """A square takes the worst verdict among its outcomes, which a new site or another grid may raise."""

    grids = (own, *catalogue().grids.values())
    known = {cell.name for one in grids for cell in (*one.cells.values(), *one.new_site.values())}

    def square(severity: str, letter: str) -> Markup:
        def here(all_: Counter[Place]) -> dict[Place, int]:
            return {p: n for p, n in all_.items() if p[:2] == (severity, letter) and n > 0}

        usual, places = own.cells[severity, letter], here(counts)  # type: ignore[index]
        cells = {(p.verdict or "", p.cell or "") for p in places} or {(usual.verdict, usual.name)}
        if any(
            name not in known for _, name in cells
        ):  # A company's matrix does not repaint the grid.
            cells.add((usual.verdict, usual.name))
        verdict, count = min((v for v, _ in cells), key=list(MARKS).index), sum(places.values())
        change = 0 if before is None else count - sum(here(before).values())
        bounded = sum(n for place, n in places.items() if place.is_least)
        or_worse = bounded > 0 and tn("{count} here or worse", "{count} here or worse", bounded)
        names = " / ".join(sorted(label_of(name) for _, name in cells))
        inside = joined(
            tag(
                "b", number(count) if count else "\u2013", change != 0 and tag("sup", f"{change:+}")
            ),
            tag("small", f"{MARKS[verdict]} ", marked(names, bounded == count > 0)),
            or_worse and tag("small", or_worse, class_="bounded"),
        )
        classes = f"{verdict}{' empty' * (not count)}{' chosen' * (chosen == (severity, letter))}"
        label = t(
            "{severity} {letter}: {count}", severity=label_of(severity), letter=letter, count=count
        )
        label = f"{label} ({or_worse})" if or_worse else label
        return tag(
            "td",
            link(href(severity, letter) if count else None, inside, aria_label=label),
            class_=classes,
        )

    rows = [
        tag(
            "tr", tag("th", label_of(severity), scope="row"), (square(severity, c) for c in CLASSES)
        )
        for severity in reversed(SEVERITIES)
    ]
    foot = tag(
        "tr",
        tag("th", t("Probability"), class_="aside"),
        (tag("th", c, scope="col") for c in CLASSES),
    )
    return tag("table", rows, foot, class_="grid")


def grid_key(grid: Grid, counts: Counter[Place]) -> Markup:
    bounds = any(place.is_least for place in counts) and tag("p", aside(legend()))
    key = (joined(badge(label_of(v), v), " ") for v in ("unacceptable", "reduce", "acceptable"))
    return joined(tag("p", key), bounds, aside(str(grid.caution) or grid.source))
