"""A Boolean model as one binary decision diagram."""

import itertools
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from oxidd.bcdd import BCDDFunction, BCDDManager

from kb import KbError
from kb.plugin import Logic, t

MAX_VARIABLES = 20_000
MAX_NODES = 40_000_000
MAX_SECONDS = 120
Array = np.ndarray[Any, Any]


def _order(logic: Logic, roots: Sequence[int], by_size: int) -> list[int]:
    """The gates under the roots, each after its inputs, depth first.

    Inputs are taken as listed, the largest first or the smallest first, for `by_size` 0, -1 or 1.
    """
    sizes: list[float] = []
    for gate in logic.gates:
        sizes.append(min(1.0 + sum([sizes[n] for n in gate.inputs]), 1e300))

    def inputs(number: int) -> Iterator[int]:
        own = logic.gates[number].inputs
        return iter(sorted(own, key=lambda n: by_size * sizes[n]))

    order, seen = [], set()
    for root in sorted(set(roots), key=lambda n: -sizes[n]):
        stack = [] if root in seen else [(root, inputs(root))]
        seen.add(root)
        while stack:
            if (below := next((n for n in stack[-1][1] if n not in seen), None)) is None:
                order.append(stack.pop()[0])
            else:
                seen.add(below)
                stack.append((below, inputs(below)))
    return order


def _combine(
    manager: BCDDManager, operator: str, inputs: list[BCDDFunction], count: int
) -> BCDDFunction:
    if operator == "not":
        return ~inputs[0]
    # The deepest first, so that each step adds nodes on top and copies little.
    inputs.sort(key=lambda function: -(function.node_level() or 0))
    if operator == "atleast":
        reached = [manager.true()] + [manager.false()] * count
        for function in inputs:
            reached[1:] = [function.ite(reached[n], reached[n + 1]) for n in range(count)]
        return reached[count]
    result = manager.true() if operator == "and" else manager.false()
    for function in inputs:
        if operator == "and":
            result = result & function
        elif operator == "or":
            result = result | function
        else:
            result = result ^ function
    return result


class _Attempt:
    """The diagram under one order of the variables, built a gate at a time."""

    def __init__(self, logic: Logic, order: list[int], capacity: int) -> None:
        self._logic, self._order = logic, order
        self.manager = BCDDManager(capacity, min(capacity >> 3, 2**22), 1)
        self.variables = [
            logic.gates[n].number for n in order if logic.gates[n].operator == "variable"
        ]
        self._levels = iter(self.manager.add_vars(len(self.variables)))
        self.made: dict[int, BCDDFunction] = {}
        self.cost = 0

    def advance(self) -> bool:
        """True once it is whole."""
        operator, inputs, count = self._logic.gates[number := self._order[len(self.made)]]
        if operator == "variable":
            self.made[number] = self.manager.var(next(self._levels))
        else:
            self.made[number] = _combine(
                self.manager, operator, [self.made[n] for n in inputs], count
            )
            self.cost = self.manager.approx_num_inner_nodes()
        return len(self.made) == len(self._order)


def _race(attempts: list[_Attempt], deadline: float) -> _Attempt | None:
    """The cheapest so far goes on. Costs are in nodes, so that the same order always wins."""
    while attempts and time.monotonic() < deadline:
        own = min(attempts, key=lambda attempt: attempt.cost)
        try:
            if own.advance():
                return own
        except MemoryError:
            attempts.remove(own)
    return None


class Level(NamedTuple):
    """References to one variable's nodes, and to what each becomes if it is true and if it is false."""

    variable: int
    nodes: Array
    high: Array
    low: Array


class Diagram:
    """The nodes as arrays. A reference is twice a node's number, plus one if it is negated."""

    def __init__(self, logic: Logic, roots: Sequence[int], name: str) -> None:
        cure = t(
            "split it, or pass --method quantitative for a gate-by-gate value that is not exact"
        )
        if len(logic.variables) > MAX_VARIABLES:
            raise KbError(
                t(
                    "{bowtie} has more than {most:,} variables for the exact method; {cure}",
                    bowtie=name,
                    most=MAX_VARIABLES,
                    cure=cure,
                )
            )
        deadline = time.monotonic() + MAX_SECONDS
        # The order of the variables decides the size, and none of these always wins.
        for ways, capacity in (
            ((0,), 2**16),
            ((0, -1, 1), 2**23),
            ((-1,), MAX_NODES),
            ((0,), MAX_NODES),
        ):
            orders = [_order(logic, roots, way) for way in ways]
            if won := _race(
                [_Attempt(logic, own, min(capacity, MAX_NODES)) for own in orders], deadline
            ):
                break
        else:
            raise KbError(
                t(
                    "{bowtie} is too large for the exact method, which stops at {most:,} nodes or "
                    "{seconds} s; {cure}",
                    bowtie=name,
                    most=MAX_NODES,
                    seconds=MAX_SECONDS,
                    cure=cure,
                )
            )
        # oxidd has no probabilities, and walking its nodes from Python is slow: it writes them out.
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "diagram")
            won.manager.export_dddmp(file, [won.made[n] for n in roots], ascii=True)
            self._read(file.read_bytes(), won.variables)

    def _read(self, text: bytes, variables: list[int]) -> None:
        head, _, body = text.partition(b".nodes\n")
        fields = {words[0]: words[1:] for line in head.splitlines() if (words := line.split())}

        def references(signed: Array) -> Array:
            return np.asarray(2 * (np.abs(signed) - 1) + (signed < 0))

        self.roots = references(np.array(fields[b".rootids"], dtype=np.int64))
        rows = body[body.index(b"\n") + 1 : body.rindex(b".end")]  # The first row is the terminal.
        table = (
            np.fromstring(rows, dtype=np.int32, sep=" ").reshape(-1, 4)
            if rows
            else np.zeros((0, 4), int)
        )
        self._high, self._low = references(table[:, 2]), references(table[:, 3])
        support = [variables[int(level)] for level in fields[b".ids"]]
        # Nodes come bottom level first, so each level is one slice.
        starts = [0, *(np.flatnonzero(np.diff(table[:, 1])) + 1).tolist(), len(table)]
        self._levels = [
            (support[table[a, 1]], a, b) for a, b in itertools.pairwise(starts) if b > a
        ]

    def levels(self) -> list[Level]:
        """What the roots reach, from the bottom up.

        A negation is a node of its own here, so that no probability is ever found by subtraction.
        """
        reached, levels = np.zeros(2 * len(self) + 2, bool), []
        reached[self.roots] = True
        for variable, first, last in reversed(self._levels):
            own = np.flatnonzero(reached[2 * first + 2 : 2 * last + 2]).astype(np.int32)
            positions, negated = first + (own >> 1), own & 1
            high, low = self._high[positions] ^ negated, self._low[positions] ^ negated
            reached[high] = reached[low] = True
            levels.append(Level(variable, own + (2 * first + 2), high, low))
        return levels[::-1]

    def plain(self) -> tuple[list[tuple[int, int, int]], list[int]]:
        """The same nodes in a list, each as (variable, high, low); and the roots.

        Nodes 0 and 1 are false and true. The order settles which of two equal cut sets comes first.
        """
        nodes, numbers = [(-1, 0, 0), (-1, 1, 1)], {0: 1, 1: 0}
        for variable, *arrays in self.levels():
            references, highs, lows = (own.tolist() for own in arrays)
            below = dict(zip(references, zip(highs, lows, strict=True), strict=True))
            for own in set(references):
                numbers[own], (high, low) = len(nodes), below[own]
                nodes.append((variable, numbers[high], numbers[low]))
        return nodes, [numbers[root] for root in self.roots.tolist()]

    def __len__(self) -> int:
        return len(self._high)
