"""How an event, a barrier and a condition look. Each is drawn about its own origin."""

from typing import NamedTuple

from markupsafe import Markup

from kb.plugin import t
from kb.schema import Event, EventResult

from ..blocks import MARKS, cell_text, class_text, value_text
from ..formats import number
from ..labels import label_of
from ..markup import joined, tag
from .shapes import BRAND, INK, LINE_HEIGHT, MUTED, TONES, text, wrapped

_NAME, _SMALL = 13, 11


class Part(NamedTuple):
    """`kind` and `id` say what a click on it shows."""

    kind: str
    id: str
    title: str
    above: float
    below: float
    drawing: Markup


def _tone(event: Event, result: EventResult) -> str:
    if result.outcome:
        return result.cell.verdict if result.cell else "unplaced"
    if event.central:
        return "central"
    return "event" if event.causes else "cause"


def event_part(event: Event, result: EventResult, width: float) -> Part:
    cell, notes = result.cell, [value_text(result)]
    tone = _tone(event, result)
    if result.outcome:
        notes.append(" · ".join(filter(None, (label_of(result.severity), class_text(result)))))
        notes.append(
            f"{MARKS[cell.verdict]} {cell_text(cell.name, result.unknown)}"
            if cell
            else f"○ {t('not placed', 'label')}"
        )
    notes = [note for note in notes if note]
    lines, (fill, outline) = wrapped(result.name, width - 16, _NAME, 5), TONES[tone]
    name_height = len(lines) * _NAME * LINE_HEIGHT
    half = (name_height + len(notes) * _SMALL * LINE_HEIGHT + (26 if event.central else 12)) / 2
    top, dark = -half + (13 if event.central else 6), tone == "central"
    frame = {"x": -width / 2, "y": -half, "width": width, "height": 2 * half}
    drawing = joined(
        tag(
            "rect",
            **frame,
            rx=24 if event.central else 6,
            fill=fill,
            stroke=outline,
            stroke_width=1.3,
        ),
        text(lines, 0, top, _NAME, fill="#fff" if dark else INK),
        text(
            notes,
            0,
            top + name_height + 1,
            _SMALL,
            fill="#dbe5ef" if dark else INK,
            font_weight="bold",
        ),
    )
    return Part("event", event.id, result.name, half, half, drawing)


def gate_drawing(event: Event, width: float) -> Markup:
    name = f"≥{event.at_least}" if event.gate == "atleast" else label_of(event.gate)
    x, rounded = -width / 2 - 14, 3 if event.gate == "and" else 11
    return joined(
        tag("rect", x=x - 14, y=-11, width=28, height=22, rx=rounded, fill="#fff", stroke=INK),
        text([name], x, -5.5, 10, font_weight="bold"),
    )


def barrier_part(name: str, label: str, nc: int, level: int, working: bool, width: float) -> Part:
    """A barrier that counts for nothing is hollow and dashed."""
    lines = wrapped(label, width - 4, _SMALL, 4)
    credit = f"NC{level}" if level == nc else t("NC{a} of {b}", a=level, b=nc)
    colour = BRAND if level else TONES["unacceptable"][1]
    if working:
        credit, colour = t("works"), TONES["acceptable"][1]
    above = 15 + len(lines) * _SMALL * LINE_HEIGHT
    solid = bool(level) and not working
    drawing = joined(
        tag("rect", x=-width / 2, y=-above, width=width, height=above + 28, fill_opacity=0),
        tag("rect", x=-5, y=-13, width=10, height=26, rx=2, fill=colour if solid else "#fff", stroke=colour,
            stroke_width=1.5, stroke_dasharray=None if solid or working else "3 2"),
        text(lines, 0, -above, _SMALL, fill=MUTED),
        text([credit], 0, 15, _SMALL, fill=colour, font_weight="bold"),
    )  # fmt: skip
    return Part("barrier", name, label, above, 28, drawing)


def condition_part(name: str, label: str, probability: float, holds: bool, width: float) -> Part:
    label = label if holds else t("not: {name}", name=label)
    lines = wrapped(label, width - 4, _SMALL, 4)
    above = 12 + len(lines) * _SMALL * LINE_HEIGHT
    drawing = joined(
        tag(
            "rect",
            x=-width / 2,
            y=-above,
            width=width,
            height=above + 25,
            fill="#fff",
            fill_opacity=0,
            rx=5,
        ),
        tag("path", d="M0 -9L9 0L0 9L-9 0Z", fill="#efe7fa", stroke="#6b46a8", stroke_width=1.5),
        text(lines, 0, -above, _SMALL, fill=MUTED, font_style="italic"),
        text([f"p = {number(probability)}"], 0, 12, _SMALL, fill="#6b46a8", font_weight="bold"),
    )
    return Part("condition", name, label, above, 25, drawing)
