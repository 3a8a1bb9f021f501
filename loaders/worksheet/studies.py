"""Scenarios and central events as studies, one for each site that they name."""

from collections.abc import Iterable, Sequence

from kb.plugin import english, origin_text, t, term

from ..drawing import Data, Drawing, Names
from .barrier_text import Layer
from .conditions import Factor
from .credits import barrier_data, distinct
from .homes import Home
from .inquiry import Inquiry
from .knots import Knot, Side
from .rows import Row
from .scales import UNPLACED, Scales
from .scenarios import Scenario


class Studies:
    def __init__(self, scales: Scales, inquiry: Inquiry) -> None:
        self._scales, self._inquiry = scales, inquiry
        self.drawings: dict[str, Drawing] = {}

    def _events(self, home: Home, row: Row) -> tuple[Drawing, Names]:
        drawing = self.drawings.setdefault(home.site, Drawing())
        return drawing, drawing.events(home.name, row.origin, home.identity)

    def add_scenario(self, own: Scenario) -> None:
        row = own.row
        drawing, events = self._events(own.home, row)
        cause = events.item(own.cause, row.origin, ("cause", own.cause_keys), **own.cause_keys)
        outcome = events.item(own.outcome, row.origin, "outcome")
        link: Data = {"event": cause["id"]}
        if events.links.setdefault((cause["id"], outcome["id"]), link) is not link:
            link["attributes"] = {"row": english(row.place)}
            text = t("a cause and an outcome that are listed together again are another way to it")
            self._inquiry.assume(text, row.place)
        if own.declared:  # Each row declares its own part.
            outcome["declared_frequency"] = outcome.get("declared_frequency", 0) + own.declared
        self._describe(outcome, own.outcome_keys, own.advice, row)
        _protect(drawing, link, own.layers, own.conditions, row.origin)
        links = outcome.setdefault("causes", [])
        links += [] if link in links[-3:] else [link]  # One cell may list a name twice.

    def add_knot(self, home: Home, knot: Knot) -> None:
        drawing, events = self._events(home, knot.row)
        centre = events.item(home.title, knot.row.origin, "central", central=True)
        self._describe_side(centre, knot.centre, knot.row)
        made = []
        for role, sides in knot.sides.items():
            made += [(role, side) for side in sides.values()]
        for role, side in sorted(made, key=lambda own: own[1].listings[0].row.number):
            row = side.listings[0].row
            event = events.item(side.name, row.origin, role)
            source, target = (event, centre) if role == "cause" else (centre, event)
            target.setdefault("causes", []).append(link := {"event": source["id"]})
            _protect(drawing, link, [], side.conditions, row.origin)
            for listing in side.listings:
                kept = set(distinct(side.layers))
                _protect(
                    drawing, link, [o for o in listing.layers if o in kept], [], listing.row.origin
                )
            if role == "cause":
                event |= side.keys[0] if side.keys else {}
                self._describe(event, [], side.advice, row)
            else:
                self._describe_side(event, side, row)
        for side in knot.sides["cause"].values():
            if side.lacks:
                _protect(drawing, lacking := Data(), side.lacks, [], knot.row.origin)
                events.item(side.name, "", "cause")["defeats"] = lacking["barriers"]

    def _describe_side(self, event: Data, side: Side, row: Row) -> None:
        classes = [own["declared_class"] for own in side.keys if "declared_class" in own]
        self._describe(event, side.keys, side.advice, row)
        event |= {"declared_class": max(classes)} if classes else {}
        event |= {"declared_frequency": side.declared} if side.declared else {}

    def _describe(
        self, event: Data, keys: Iterable[Data], advice: Iterable[Data], row: Row
    ) -> None:
        for own in keys:
            for key in self._scales.take_worse(event, own):
                if key != "declared_class":
                    name = term("severity" if key == "severity_rank" else key)
                    text = t("an outcome with two values of {key} takes the stricter", key=name)
                    self._inquiry.assume(text, row.place)
        for own in advice:
            listed = event.setdefault("recommendations", [])
            listed += [] if any(_same(own, other) for other in listed) else [own]

    def data(self, site: str) -> Data:
        data = self.drawings[site].data()
        for event in (own for bowtie in data["bowties"] for own in bowtie["events"]):
            for key in ("severity", "severity_rank") if event.pop(UNPLACED, False) else ():
                event.pop(key, None)
            if event.get("frequency") == "unknown":
                text = t("a cause with no frequency makes what follows it unknown")
                self._inquiry.assume(text, _place_of(event))
        for barrier in data["barriers"]:
            if not barrier.keys() & {"nc", "pfd"}:
                barrier["nc"] = 0
                self._inquiry.assume(
                    t("a barrier with no NC, SIL or PFD is NC0"), _place_of(barrier)
                )
            elif "kind" not in barrier and barrier.get("nc") != 0:
                text = t(
                    "a barrier of no stated type is independent of the others, with a credit of its own"
                )
                self._inquiry.assume(text, _place_of(barrier))
        return data | ({"site": {"id": site}} if site else {})


def _protect(
    drawing: Drawing, link: Data, layers: Sequence[Layer], conditions: Sequence[Factor], origin: str
) -> None:
    for layer in distinct(layers):
        data = barrier_data(layer)
        attributes = layer.keys.get("attributes", {}) | data.pop("attributes", {})
        more = layer.keys | ({"attributes": attributes} if attributes else {})
        drawing.guard(link, [data], origin, more)
    given = [(own.name, own.probability) for own in conditions if own.counted]
    drawing.condition(link, given, origin)


def _same(one: Data, other: Data) -> bool:
    return one | {"origin": ""} == other | {"origin": ""}


def _place_of(item: Data) -> str:
    return origin_text(item["origin"].partition(", ")[2])
