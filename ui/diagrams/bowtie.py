"""A bow-tie, left to right. Events stand in the even columns, and what is on their links in the odd."""

import graphlib
import itertools
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from markupsafe import Markup

from kb import KbError
from kb.plugin import Assessment, LinkAccount, t
from kb.schema import Event

from ..markup import link, tag
from .bowtie_parts import (
    Part,
    barrier_part,
    condition_part,
    event_part,
    gate_drawing,
)
from .layers import Box, place
from .shapes import LINE, LIT, curve, picture

MAX_BOXES = 12_000
_JOINT, _GATE, _MARGIN = 22, 28, 10
#: Gives the address for a click on a part, which may stand on the link of that number.
Href = Callable[[str, str, int | None], str | None]


class _Lane(NamedTuple):
    """A link's way across the columns. Its parts stand in the box `holder`."""

    account: LinkAccount
    parts: list[Part]
    boxes: list[Box]
    holder: int


def _columns(events: Sequence[Event]) -> dict[str, int]:
    """Causes on the far left and ends on the far right; what leads to a knot, as near it as can be."""
    sources = {event.id: [own.event for own in event.causes] for event in events}
    order = list(graphlib.TopologicalSorter(sources).static_order())
    depth: dict[str, int] = {}
    for name in order:
        depth[name] = max((depth[source] + 1 for source in sources[name]), default=0)
    last, latest = max(depth.values()), dict[str, int]()
    left = {event.id for event in events if event.central}
    for name in reversed(order):
        if name not in latest:
            depth[name] = last if sources[name] else 0
        elif name in left and sources[name]:
            depth[name] = latest[name]
        for source in sources[name]:
            latest[source] = min(latest.get(source, last), depth[name] - 1)
        left.update(sources[name] if name in left else ())
    return {name: 2 * depth[name] for name in order}


class _Drawing:
    def __init__(self, own: Assessment, bowtie: str) -> None:
        self._own = own
        self._labels = {item.id: item.label for item in own.study.barriers}
        self._conditions = {item.id: item.label for item in own.study.conditions}
        self.bowtie = next(b for b in own.study.bowties if b.id == bowtie)
        results, columns = own.result.bowties[bowtie].events, _columns(self.bowtie.events)
        accounts = own.links(bowtie)
        spans = [range(columns[a.link.event] + 1, columns[a.target]) for a in accounts]
        if len(columns) + sum(map(len, spans)) > MAX_BOXES:
            raise KbError(
                t(
                    "the bow-tie {name} is too large to draw; `explain` shows its events",
                    name=own.names.bowtie(bowtie),
                )
            )
        # A tall bow-tie gets wide, flat boxes, and room for its lines to fan out.
        tallest = max(Counter(columns.values()).values())
        self.event_width, self.slot = (136, 82) if tallest <= 8 else (290, 170)
        self.parts = {
            e.id: event_part(e, results[e.id], self.event_width) for e in self.bowtie.events
        }
        self.boxes = {n: Box(columns[n], part.above, part.below) for n, part in self.parts.items()}
        self.gated = {e.id for e in self.bowtie.events if len(e.causes) > 1 or e.gate == "not"}
        self.widths = [0 if n % 2 else self.event_width for n in range(max(columns.values()) + 1)]
        lanes: dict[int, _Lane] = {}
        # Links that have a choice of column take one that is wide already.
        for number in sorted(range(len(accounts)), key=lambda n: len(spans[n])):
            parts, span = list(self._parts_on(accounts[number])), spans[number]
            holder = max(span[::2], key=lambda column: self.widths[column])
            self.widths[holder] = max(self.widths[holder], len(parts) * self.slot)
            boxes = [Box(column, 1, 1) for column in span]
            lanes[number] = _Lane(accounts[number], parts, boxes, holder - span[0])
            if parts:
                box = boxes[holder - span[0]]
                box.above, box.below = max(p.above for p in parts), max(p.below for p in parts)
        self.lanes = [lanes[number] for number in range(len(accounts))]
        for lane in self.lanes:
            for box, following in itertools.pairwise(self.chain(lane)):
                box.join(following)
        in_file = {name: number for number, name in enumerate(self.boxes)}
        ordered = sorted(
            self.lanes,
            key=lambda own: (in_file[own.account.target], in_file[own.account.link.event]),
        )
        everything = [*self.boxes.values(), *(box for lane in ordered for box in lane.boxes)]
        self.height = place(everything, 10, _MARGIN)
        self.gates = {columns[name] for name in self.gated}
        self.lefts, x = [], float(_MARGIN)
        for column, width in enumerate(self.widths):
            fan = max((len(box.before) for box in everything if box.column == column), default=0)
            x += _GATE * (column in self.gates) + min(8 * fan, 160) * (fan > 8)
            self.lefts.append(x)
            x += width + _JOINT
        self.width = x - _JOINT + _MARGIN

    def chain(self, lane: _Lane) -> list[Box]:
        return [self.boxes[lane.account.link.event], *lane.boxes, self.boxes[lane.account.target]]

    def _parts_on(self, account: LinkAccount) -> Iterator[Part]:
        for name, nc, level, working in account.guards:
            yield barrier_part(name, self._labels[name], nc, level, working, self.slot)
        for names, holds in ((account.link.given, True), (account.link.unless, False)):
            for name in names:
                yield condition_part(
                    name,
                    self._conditions[name],
                    self._own.condition(name, holds).value,
                    holds,
                    self.slot,
                )

    def line(self, lane: _Lane) -> str:
        return "".join(
            curve(
                self.lefts[a.column] + self.widths[a.column],
                a.y,
                self.lefts[b.column] - _GATE * (b.column in self.gates),
                b.y,
            )
            + f"H{self.lefts[b.column] + self.widths[b.column]:.1f}"
            for a, b in itertools.pairwise(self.chain(lane))
        )


def bowtie_svg(
    own: Assessment,
    bowtie: str,
    href: Href = lambda *_: None,
    lit: Sequence[Sequence[str]] = (),
    chosen: tuple[str, str] = ("", ""),
) -> Markup:
    """`lit` holds the events of each path to light. `chosen` is a part's kind and id."""
    drawing = _Drawing(own, bowtie)
    steps, lit_events = (
        {pair for path in lit for pair in itertools.pairwise(path)},
        {n for p in lit for n in p},
    )

    def shown(
        part: Part, x: float, y: float, dim: bool, number: int | None = None, more: object = None
    ) -> Markup:
        half = (drawing.event_width if part.kind == "event" else drawing.slot - 6) / 2 + 3
        frame = {
            "x": -half,
            "y": -part.above - 3,
            "width": 2 * half,
            "height": part.above + part.below + 6,
        }
        ring = part[:2] == chosen and tag(
            "rect", **frame, rx=8, fill="none", stroke=LIT, stroke_width=2, class_="chosen"
        )
        inside = link(
            href(part.kind, part.id, number), tag("title", part.title), part.drawing, more, ring
        )
        return tag("g", inside, transform=f"translate({x:.1f} {y:.1f})", opacity=0.5 if dim else None,
                   class_=part.kind, data_id=part.id)  # fmt: skip

    lines, parts = [], []
    for number, lane in enumerate(drawing.lanes):
        is_lit = (lane.account.link.event, lane.account.target) in steps
        style = (
            {"stroke": LIT, "stroke_width": 3.5, "class_": "lit"}
            if is_lit
            else {"stroke": LINE, "stroke_width": 1.4}
        )
        lines.append((is_lit, tag("path", d=drawing.line(lane), fill="none", **style)))
        box = lane.boxes[lane.holder]
        first = (
            drawing.lefts[box.column]
            + (drawing.widths[box.column] - drawing.slot * (len(lane.parts) - 1)) / 2
        )
        parts += [
            shown(part, first + n * drawing.slot, box.y, bool(lit) and not is_lit, number)
            for n, part in enumerate(lane.parts)
        ]
    for event in drawing.bowtie.events:
        box, gate = (
            drawing.boxes[event.id],
            event.id in drawing.gated and gate_drawing(event, drawing.event_width),
        )
        x, part = drawing.lefts[box.column] + drawing.event_width / 2, drawing.parts[event.id]
        parts.append(
            tag(
                "rect",
                x=x - drawing.event_width / 2,
                y=box.y - 4,
                width=drawing.event_width + 1,
                height=8,
                fill="#fff",
            )
        )
        parts.append(shown(part, x, box.y, bool(lit) and event.id not in lit_events, more=gate))
    ordered = (line for _, line in sorted(lines, key=lambda pair: pair[0]))
    return picture(drawing.bowtie.label, drawing.width, drawing.height, ordered, parts)
