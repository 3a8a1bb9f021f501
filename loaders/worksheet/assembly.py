"""Rows into bow-ties. A blank name means "as above", within one bow-tie."""

from collections.abc import Callable
from typing import Any

from kb.plugin import SEVERITIES, english, origin_text, t, term, terms

from ..drawing import Data, Drawing, Invented, Names, shown
from .headings import Layout
from .rows import Remarks, Row

_TITLES = ("central", "hazard", "scenario", "deviation")
#: Of two values for one outcome, the one that asks more of the study stands.
_STRICTER: dict[str, Callable[[Any, Any], Any]] = {
    "severity": lambda a, b: max(a, b, key=SEVERITIES.index),
    "tolerable_frequency": min,
}
#: The keys on which two rows may disagree.
KEYS = terms("frequency", "declared_frequency", "tolerable_frequency", "severity")


class Assembler:
    """A sheet with a central event lists causes on its left and outcomes on its right. In any other
    sheet, and where barriers have no side, each row is one way from a cause to an outcome."""

    def __init__(
        self, layout: Layout, sheet: str, drawings: dict[str, Drawing], remarks: Remarks, file: str
    ) -> None:
        self._drawings, self._remarks, self._file = drawings, remarks, file
        roles = {column.role for column in layout.columns}
        self._title = next((role for role in _TITLES if role in roles), "")
        one_side = not {"cause", "outcome"} <= roles
        self.has_knot = self._title in ("central", "hazard") and (
            one_side or "barriers" not in roles
        )
        self._side_of_any = "prevention" if "cause" in roles else "protection"
        self._default = sheet or file.rpartition(".")[0]
        self._language = layout.language
        self._context: dict[str, str] = {}
        self._events = Names()
        self._last: dict[str, tuple[Data, Data]] = {}

    def add(self, row: Row) -> None:
        self._origin = f"{self._file}, {english(row.place)}"
        named = {
            role: name
            for role, name in row.names.items()
            if name and role not in ("cause", "outcome")
        }
        if any(self._context.get(role) != name for role, name in named.items()):
            self._last = {}
            if named.get("node", self._context.get("node")) != self._context.get("node"):
                self._context = {
                    role: name for role, name in self._context.items() if role == "site"
                }
            self._context |= named
        if not (
            row.cause
            or row.outcome
            or row.conditions
            or any(row.barriers.values())
            or row.names.get("cause")
            or row.names.get("outcome")
        ):
            if row.names:
                self._remarks.leave(t("a row with no cause and no outcome"), row.place)
            return
        context = self._context
        self._drawing = self._drawings.setdefault(context.get("site", ""), Drawing())
        words = " ".join(filter(None, (context.get("guideword"), context.get("parameter"))))
        title = context.get(self._title) or words
        if not title and self.has_knot:
            self._remarks.mistake(
                row.place, t("no central event is named in this row or above it; name one")
            )
            return
        title = title or self._default
        place = context.get("node") or (
            context.get("scenario") if self._title != "scenario" else ""
        )
        self._events = self._drawing.events(
            f"{place}: {title}" if place else title, self._origin, words
        )
        (self._add_to_knot if self.has_knot else self._add_scenario)(row, title)

    def _update(self, event: Data, facts: Data, row: Row) -> None:
        for key, value in facts.items():
            earlier = event.setdefault(key, value)
            if key == "attributes" or earlier == value:
                continue
            if key in _STRICTER:
                event[key] = _STRICTER[key](earlier, value)
                self._remarks.assume(
                    t("an outcome with two values of {key} takes the stricter", key=term(key)),
                    row.place,
                )
            elif key == "declared_frequency" and not self.has_knot:
                continue
            elif key == "declared_class":
                event[key] = (max if self.has_knot else min)(str(earlier), str(value))
            else:
                text = t(
                    "{name!r} has the {key} {earlier} in {origin}, and {value} here; "
                    "correct one, or give them different names",
                    name=shown(event["name"]),
                    key=term(key),
                    earlier=term(earlier) if isinstance(earlier, str) else earlier,
                    origin=origin_text(event["origin"]),
                    value=term(value) if isinstance(value, str) else value,
                )
                self._remarks.mistake(row.place, text)

    def _add_to_knot(self, row: Row, title: str) -> None:
        knot = self._events.item(title, self._origin, "central", central=True)
        sides = {side: row.barriers.get(side, []) for side in ("prevention", "protection")}
        sides[self._side_of_any] = sides[self._side_of_any] + row.barriers.get("barriers", [])
        if name := row.names.get("cause"):
            cause = self._events.item(name, self._origin, "cause")
            self._last["cause"] = cause, self._link(knot, cause, row)
        elif row.cause and "cause" not in self._last:
            name = Invented(t("Any cause of {event}", event=title), self._language)
            cause = self._events.item(name, self._origin, "cause")
            self._last["cause"] = cause, self._link(knot, cause, row)
        if name := row.names.get("outcome"):
            outcome = self._events.item(name, self._origin, "outcome")
            self._last["outcome"] = outcome, self._link(outcome, knot, row)
        for side, barriers, facts in (
            ("cause", sides["prevention"], row.cause),
            ("outcome", sides["protection"], row.outcome),
        ):
            if side in self._last:
                event, link = self._last[side]
                self._update(event, facts, row)
                self._drawing.guard(link, barriers, self._origin)
            elif side == "outcome" and not barriers:
                self._update(knot, facts, row)
            elif side == "outcome":
                self._remarks.leave(t("barriers with no outcome to stand beside"), row.place)
            elif barriers:
                self._remarks.leave(t("barriers with no cause to stand beside"), row.place)
        if "outcome" in self._last and row.conditions:
            link = self._last["outcome"][1]
            earlier = list(link.get("given", ()))
            self._drawing.condition(link, row.conditions, self._origin)
            if earlier and link["given"] != earlier:
                self._remarks.mistake(
                    row.place, t("this outcome has another probability above; keep one")
                )
        elif row.conditions:
            self._remarks.leave(t("a probability with no outcome"), row.place)

    def _link(self, event: Data, source: Data, row: Row) -> Data:
        """The one link between two events of a bow-tie with a knot."""
        links = self._events.links
        if (key := (source["id"], event["id"])) not in links:
            event.setdefault("causes", []).append(links.setdefault(key, {"event": source["id"]}))
        elif not {"cause", "outcome"} & row.carried:
            self._remarks.assume(
                t(
                    "a cause or an outcome named again is the same one, with all the barriers listed for it"
                ),
                row.place,
            )
        return links[key]

    def _add_scenario(self, row: Row, title: str) -> None:
        fresh = {
            side
            for side in ("cause", "outcome")
            if row.names.get(side) and (side not in row.carried or side not in self._last)
        }
        if (
            row.cause
            and not {"frequency", "frequency_class"} & row.carried
            and "cause" in self._last
            and row.cause["frequency"] != self._last["cause"][0].get("frequency")
        ):
            fresh.add("cause")
        facts = dict(row.outcome)
        if "cause" in fresh or "cause" not in self._last:
            name = row.names.get("cause") or (
                self._last["cause"][0]["name"]
                if "cause" in self._last
                else Invented(t("Cause not stated"), self._language)
            )
            self._last["cause"] = (
                self._events.item(name, self._origin, ("cause", row.cause), **row.cause),
                {},
            )
        if "outcome" in fresh or "outcome" not in self._last:
            self._last["outcome"] = (
                self._events.item(row.names.get("outcome") or title, self._origin, "outcome"),
                {},
            )
        (cause, _), (outcome, link) = self._last["cause"], self._last["outcome"]
        if fresh or not link:
            link = {"event": cause["id"]}
            if self._events.links.setdefault((cause["id"], outcome["id"]), link) is not link:
                link["attributes"] = {"row": english(row.place)}
                self._remarks.assume(
                    t(
                        "a cause and an outcome that are listed together again are another way to it"
                    ),
                    row.place,
                )
            if "declared_frequency" in facts:  # Each row declares its own part.
                outcome["declared_frequency"] = (
                    outcome.get("declared_frequency", 0) + facts["declared_frequency"]
                )
            outcome.setdefault("causes", []).append(link)
            self._last["outcome"] = outcome, link
        self._update(outcome, facts, row)
        self._drawing.guard(
            link, [own for listed in row.barriers.values() for own in listed], self._origin
        )
        self._drawing.condition(link, row.conditions, self._origin)
