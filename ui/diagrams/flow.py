"""Routes through columns of named things: the critical paths, and what rests on a thing."""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from ..markup import link, tag
from .layers import Box, place
from .shapes import LINE_HEIGHT, MUTED, TONES, curve, picture, text, wrapped

_WIDTH, _TOP = 1240, 30


class Stop(NamedTuple):
    """Stops with one `key` in one column are one box."""

    key: object
    label: str
    note: str = ""
    tone: str = "event"
    href: str | None = None


class Route(NamedTuple):
    stops: Sequence[Stop]
    tone: str
    weight: float = 2
    href: str | None = None
    title: str = ""


def flow_svg(title: str, headings: Sequence[str], routes: Sequence[Route]) -> Markup:
    count = len(headings)
    width = _WIDTH / (count * 1.45 - 0.45)
    boxes: dict[tuple[int, object], tuple[Box, Stop, list[str], list[str]]] = {}
    chains = []
    for route in routes:
        for column, stop in enumerate(route.stops):
            if (column, stop.key) not in boxes:
                lines = wrapped(stop.label, width - 16, 13, 5)
                notes = wrapped(stop.note, width - 16, 11, 1) if stop.note else []
                half = (len(lines) * 13 + len(notes) * 11) * LINE_HEIGHT / 2 + 4
                boxes[column, stop.key] = Box(column, half, half), stop, lines, notes
        chains.append([boxes[column, stop.key][0] for column, stop in enumerate(route.stops)])
        for box, following in itertools.pairwise(chains[-1]):
            box.join(following)
    height = place((box for box, *_ in boxes.values()), 7, _TOP) - _TOP + 6

    def left(box: Box) -> float:
        return 1 + box.column * width * 1.45

    drawn = [
        text([heading], 1 + n * width * 1.45 + width / 2, 4, 13, fill=MUTED, font_weight="bold")
        for n, heading in enumerate(headings)
    ]
    for route, chain in zip(routes, chains, strict=True):
        line = "".join(
            curve(left(a) + width, a.y, left(b), b.y) for a, b in itertools.pairwise(chain)
        )
        style = {
            "stroke": TONES[route.tone][1],
            "stroke_width": route.weight,
            "stroke_opacity": 0.45,
        }
        drawn.append(
            link(route.href, tag("path", tag("title", route.title), d=line, fill="none", **style))
        )
    for box, stop, lines, notes in boxes.values():
        (fill, outline), top, middle = TONES[stop.tone], box.y - box.above, left(box) + width / 2
        white = {"fill": "#fff"} if stop.tone == "central" else {}
        drawn.append(
            link(
                stop.href,
                tag("title", stop.label),
                tag(
                    "rect",
                    x=left(box),
                    y=top,
                    width=width,
                    height=2 * box.above,
                    rx=6,
                    fill=fill,
                    stroke=outline,
                ),
                text(lines, middle, top + 4, 13, **white),
                text(
                    notes,
                    middle,
                    top + 4 + len(lines) * 13 * LINE_HEIGHT,
                    11,
                    **white or {"fill": MUTED},
                ),
            )
        )
    return tag("div", picture(title, _WIDTH + 2, height, drawn), class_="picture")
