"""Rows around a central event, which list its causes on one side and its outcomes on the other."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from kb.plugin import folded, origin_text, t, term

from ..drawing import Invented, shown
from .barrier_text import Layer
from .conditions import Factor
from .homes import Home
from .inquiry import Inquiry
from .objections import Objection
from .rows import Row
from .tables import Table
from .values import Data


@dataclass(eq=False)
class Listing:
    """One place where a cause or an outcome is written, with what stands beside it there."""

    row: Row
    table: Table
    #: The causes or the outcomes of that row, folded.
    partners: tuple[str, ...]
    layers: list[Layer] = field(default_factory=list)
    conditions: list[Factor] = field(default_factory=list)

    @property
    def credited(self) -> set[str]:
        return {folded(own.name) for own in self.layers if own.factor < 1}


@dataclass(eq=False)
class Side:
    """A cause or an outcome of a central event."""

    name: str
    listings: list[Listing] = field(default_factory=list)
    keys: list[Data] = field(default_factory=list)
    advice: list[Data] = field(default_factory=list)
    declared: float | None = None
    #: For a cause: the protective barriers that are listed for other causes alone.
    lacks: list[Layer] = field(default_factory=list)

    @property
    def layers(self) -> list[Layer]:
        return [layer for own in self.listings for layer in own.layers]

    @property
    def conditions(self) -> list[Factor]:
        """Those of the listing where they leave the most."""
        given = [own.conditions for own in self.listings if own.conditions]
        return max(
            given, key=lambda own: math.prod(f.probability for f in own if f.counted), default=[]
        )


@dataclass(eq=False)
class Knot:
    row: Row
    centre: Side
    sides: dict[str, dict[str, Side]] = field(default_factory=lambda: {"cause": {}, "outcome": {}})


def is_knotted(table: Table, rows: Sequence[Row], title_role: str, is_judged: bool) -> bool:
    """Not where a row's barriers, or its rank, are those of its own way from cause to outcome."""
    if title_role not in ("central", "hazard"):
        return False
    if not table.having("outcome", "protection") and any(own.conditions for own in rows):
        return False
    paired = [own for own in rows if own.causes and own.outcomes]
    if not (table.having("cause") and table.having("outcome")) or not paired:
        return True
    has_sides = bool(table.having("prevention", "protection"))
    is_sideless = any(
        own.side == "barriers" and not (has_sides and _is_void(own))
        for row in rows
        for own in row.layers
    )
    is_sided = not table.having("barriers") or any(row.layers for row in rows)
    return is_sided and not is_sideless and not is_judged


def _is_void(layer: Layer) -> bool:
    return not layer.is_rated or bool(layer.objection and layer.objection.is_sure)


class Knots:
    """Those of a whole file: one bow-tie may run over several tables."""

    def __init__(self, inquiry: Inquiry) -> None:
        self._inquiry = inquiry
        self.found: dict[Home, Knot] = {}
        self.start_afresh()

    def start_afresh(self) -> None:
        self._open: dict[str, list[Side]] = {}
        self._last_role = "cause"

    def add(self, row: Row, home: Home, table: Table) -> None:
        if row.struck.keys() & {"central", "hazard"} and not row.causes and not row.outcomes:
            self._open = {"cause": [], "outcome": []}
            self._inquiry.leave(t("a scenario that is struck out"), row.place)
            return
        if not (
            row.cause
            or row.outcome
            or row.causes
            or row.outcomes
            or row.layers
            or row.advice
            or row.struck
        ):
            return
        home = home._replace(name=self._spelt(home))
        knot = self.found.setdefault(home, Knot(row, Side(home.title)))
        causes = row.causes
        if not causes and row.cause and "cause" not in self._open and "cause" not in row.struck:
            causes = [
                (Invented(t("Any cause of {event}", event=home.title), table.language), row.cause)
            ]
        self._list(knot, "cause", [name for name, _ in causes], row.outcomes, row, table)
        self._list(knot, "outcome", row.outcomes, [name for name, _ in causes], row, table)
        for side, (_, keys) in zip(
            self._open.get("cause", ()), causes or [("", row.cause)], strict=False
        ):
            self._time(side, keys, row)
        outcomes = self._open.get("outcome", [knot.centre])
        for side in outcomes:
            side.keys.append(row.outcome)
            side.declared = side.declared or row.declared
        for side in (self._open.get("cause") if causes and not row.outcomes else outcomes) or ():
            side.advice += row.advice
        self._guard(row)

    def _spelt(self, home: Home) -> str:
        key = home.site, folded(home.name), home.identity
        same = (
            own.name
            for own in reversed(self.found)
            if (own.site, folded(own.name), own.identity) == key
        )
        return home.name if home in self.found else next(same, home.name)

    def _list(
        self, knot: Knot, role: str, names: list[str], partners: list[str], row: Row, table: Table
    ) -> None:
        if role in row.struck:
            self._open[role], self._last_role = [], role
            self._inquiry.leave(t("what is struck out"), row.place)
        if not names or (role in row.carried and role in self._open):
            return
        beside = tuple(map(folded, partners))
        sides = [knot.sides[role].setdefault(folded(own) or own, Side(own)) for own in names]
        for side in sides:
            is_next = side in self._open.get(role, ()) and beside in (
                (),
                side.listings[-1].partners,
            )
            side.listings += [] if is_next else [Listing(row, table, beside)]
        self._open[role], self._last_role = sides, role

    def _time(self, side: Side, keys: Data, row: Row) -> None:
        earlier = side.keys[0] if side.keys else None
        if not keys or not earlier or earlier["frequency"] == "unknown":
            side.keys[:1] = [keys] if keys else side.keys[:1]
        elif "likelihood_rank" in keys and "likelihood_rank" in earlier:
            side.keys[0] = max(keys, earlier, key=lambda own: own["frequency"])
        elif (keys["frequency"], keys.get("per")) != (earlier["frequency"], earlier.get("per")):
            values = [
                own if not isinstance(own, str) else term(own)
                for own in (earlier["frequency"], keys["frequency"])
            ]
            text = t(
                "{name!r} has the {key} {earlier} in {origin}, and {value} here; "
                "correct one, or give them different names",
                name=shown(side.name),
                key=term("frequency"),
                earlier=values[0],
                origin=origin_text(side.listings[0].row.origin),
                value=values[1],
            )
            self._inquiry.mistake(row.place, text)

    def _guard(self, row: Row) -> None:
        for layer in row.layers:
            role = {"prevention": "cause", "protection": "outcome"}.get(layer.side, self._last_role)
            if role not in self._open:
                lone = (
                    t("barriers with no cause to stand beside"),
                    t("barriers with no outcome to stand beside"),
                )
                self._inquiry.leave(lone[role == "outcome"], row.place)
            for side in self._open.get(role, ()):
                if row.is_hidden and not side.listings[-1].row.is_hidden:
                    layer.object(Objection("hidden", layer.name, False))
                side.listings[-1].layers.append(layer)
        for side in self._open.get("outcome", ()) if row.conditions else ():
            listing = side.listings[-1]
            rival = listing.row is not row and listing.conditions
            side.listings += (
                [Listing(row, listing.table, listing.partners, listing.layers)] if rival else []
            )
            side.listings[-1].conditions = row.conditions
        if row.conditions and "outcome" not in self._open:
            self._inquiry.leave(t("a probability with no outcome"), row.place)

    def settle(self) -> None:
        """Where a name is written again with other barriers, they may not all stand together."""
        for knot in self.found.values():
            for role, sides in knot.sides.items():
                for side in sides.values():
                    if len({frozenset(own.credited) for own in side.listings}) > 1 and self._is_own(
                        side
                    ):
                        self._keep_apart(knot, role, side)

    def _is_own(self, side: Side) -> bool:
        choices = {
            "own": t("only for the row that lists them"),
            "all": t("together, for every row of that name"),
        }
        text = t("A cause or an outcome is written again, with other barriers. How do they count?")
        last = side.listings[-1]
        return self._inquiry.ask(last.table.key("relisted"), last.row.place, text, choices) == "own"

    @staticmethod
    def _keep_apart(knot: Knot, role: str, side: Side) -> None:
        if role == "cause" or not all(own.partners for own in side.listings):
            weakest = max(
                side.listings, key=lambda own: math.prod(one.factor for one in own.layers)
            )
            for layer in side.layers:
                if folded(layer.name) not in weakest.credited and layer.factor < 1:
                    layer.objection = Objection("elsewhere", layer.name)
            return
        for name, cause in knot.sides["cause"].items():
            beside = [own for own in side.listings if name in own.partners] or side.listings
            sure = set.intersection(*(own.credited for own in beside))
            cause.lacks += [
                own for own in side.layers if own.factor < 1 and folded(own.name) not in sure
            ]
