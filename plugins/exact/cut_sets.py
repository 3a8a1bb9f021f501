"""Minimal cut sets, kept as a zero-suppressed diagram (Rauzy's minimal solutions)."""

import heapq
import itertools
import math
import sys
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from kb import KbError
from kb.plugin import Answer, Case, Plot, Table, t, tn

from .model import Function, Model

MAX_STEPS = 2_000_000


class CutSets:
    """Node 0 is no set at all, and node 1 the empty set."""

    def __init__(self, function: Function, name: str) -> None:
        self._name = name
        self.nodes = [(-1, 0, 0), (-1, 1, 1)]
        self._known: dict[tuple[int, int, int], int] = {}
        self._left: dict[tuple[int, int], int] = {}
        nodes, roots = function.diagram.plain()  # From the bottom level up.
        order = dict.fromkeys(variable for variable, *_ in nodes)
        self._height = {variable: height for height, variable in enumerate(order)}
        sys.setrecursionlimit(max(sys.getrecursionlimit(), 4 * len(order) + 1000))
        minimal = [0, 1]
        for variable, high, low in nodes[2:]:
            minimal.append(
                self._node(variable, self._without(minimal[high], minimal[low]), minimal[low])
            )
        self.root = minimal[roots[0]]

    def _node(self, variable: int, high: int, low: int) -> int:
        if high and (key := (variable, high, low)) not in self._known:
            self._known[key] = len(self.nodes)
            self.nodes.append(key)
        return self._known[key] if high else low

    def _without(self, sets: int, others: int) -> int:
        """The sets that contain none of the others."""
        if not sets or others == 1 or sets == others:
            return 0
        if not others:
            return sets
        if (sets, others) not in self._left:
            if len(self._left) > MAX_STEPS:
                raise KbError(
                    t(
                        "{bowtie} has too many cut sets to work out; look at a smaller event",
                        bowtie=self._name,
                    )
                )
            (x, high, low), (y, other_high, other_low) = self.nodes[sets], self.nodes[others]
            if self._height[x] < self._height[y]:
                found = self._without(sets, other_low)
            elif x != y:
                found = self._node(x, self._without(high, others), self._without(low, others))
            else:
                high = self._without(self._without(high, other_high), other_low)
                found = self._node(x, high, self._without(low, other_low))
            self._left[sets, others] = found
        return self._left[sets, others]

    def used(self) -> list[int]:
        """The nodes under the root, the lowest first."""
        needed = {self.root}
        for number in range(self.root, 1, -1):
            needed.update(self.nodes[number][1:] if number in needed else ())
        return sorted(needed - {0, 1})

    def by_order(self) -> Counter[int]:
        counts = {0: Counter[int](), 1: Counter([0])}
        for number in self.used():
            _, high, low = self.nodes[number]
            counts[number] = counts[low] + Counter({n + 1: c for n, c in counts[high].items()})
        return counts[self.root]

    def largest_first(self, values: list[float]) -> Iterator[tuple[int, ...]]:
        best = {0: 0.0, 1: 1.0}
        for number in self.used():
            variable, high, low = self.nodes[number]
            best[number] = max(values[variable] * best[high], best[low])
        # Among equals, the lowest node goes first, so that a set is finished before another starts.
        waiting: list[tuple[float, int, float, tuple[int, ...]]] = [(0.0, self.root, 1.0, ())]
        while waiting and self.root:
            _, number, product, members = heapq.heappop(waiting)
            if number == 1:
                yield members
                continue
            variable, high, low = self.nodes[number]
            for node, own, more in (
                (high, product * values[variable], (variable,)),
                (low, product, ()),
            ):
                if node:
                    heapq.heappush(waiting, (-own * best[node], node, own, members + more))


def run(case: Case, arguments: Mapping[str, Any]) -> Answer:
    event, model = case.event(arguments["event"]), Model(case.bowtie)
    sets = CutSets(model.function(model.logic.events[event]), model.name)
    counts = sets.by_order()
    leading = [
        {
            "members": sorted(model.about(own)["id"] for own in members),
            "order": len(members),
            "value": math.prod(model.nominal[own] for own in members),
        }
        for members in itertools.islice(sets.largest_first(model.nominal), arguments["top"])
    ]
    orders = [{"order": order, "cut_sets": counts[order]} for order in sorted(counts)]
    note = t(
        "{event} has {sets}. A set's value is the product of its members'. What must work or must "
        "not hold is left out, so each value is an upper bound.",
        event=case.bowtie.named(event),
        sets=tn("{count:,} minimal cut set", "{count:,} minimal cut sets", counts.total()),
    )
    tables = [
        Table(
            "cut_sets",
            t("The leading cut sets"),
            leading,
            Plot("bars", "members", ("value",), True),
        ),
        Table("orders", t("Cut sets by order"), orders),
    ]
    return Answer(tables, [note, *model.notes])
