"""The value of a diagram's roots, for one case or for many at once.

A node has two values. Its chance is its probability while no timed cause happens. Its rate is the
sum, over the timed causes, of their frequency times the probability that it follows from that cause
alone. With `high` and `low` the nodes for its variable being true and false:

    variable            chance                          rate
    of probability p    p high + (1 - p) low            p high + (1 - p) low
    of frequency f      low                             f chance(high) + low

A root that needs a timed cause has no chance, and any other has no rate: its value is their sum.
"""

import itertools
import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from kb.plugin import Logic

from .diagram import Array, Diagram

#: A variable's probability or frequency: one for all cases, or one for each.
Value = float | Array

_CELLS_AT_ONCE, _CASES_AT_ONCE = 20_000_000, 16_384
#: The first two rows of the table of values hold the constants.
_ZERO, _ONE = 0, 1


class _Stage(NamedTuple):
    """The chances, or the rates, of one variable's nodes: their rows, and the rows that they mix."""

    variable: int
    is_timed: bool
    rows: slice
    high: Array
    low: Array


class Evaluator:
    """Values are kept in a table, with a column for each case. A value that is always 0 has no row."""

    def __init__(self, logic: Logic, diagram: Diagram) -> None:
        self._stages: list[_Stage] = []
        self._height = 2
        levels = diagram.levels()
        #: With the two constants; a node and its negation count as two.
        self.node_count = 2 + sum(len(level.nodes) for level in levels)
        # The row of each node's chance and rate, by its reference. Reference 0 is true.
        chance, rate = np.full((2, 2 * len(diagram) + 2), _ZERO, np.int32)
        chance[0] = _ONE
        timed = {n for n, own in enumerate(logic.variables) if own.frequency is not None}
        for variable, nodes, high, low in levels:
            if variable in timed:
                chance[nodes] = chance[low]
            else:
                chance[nodes] = self._add(variable, False, chance[high], chance[low])
        # Below the lowest timed cause, nothing has a rate.
        for variable, nodes, high, low in itertools.dropwhile(
            lambda level: level.variable not in timed, levels
        ):
            if variable in timed:
                rate[nodes] = self._add(variable, True, chance[high], rate[low])
            else:
                rate[nodes] = self._add(variable, False, rate[high], rate[low])
        self._chances, self._rates = chance[diagram.roots], rate[diagram.roots]

    def _add(self, variable: int, is_timed: bool, high: Array, low: Array) -> Array:
        """The row of each mix of a row of `high` with one of `low`."""
        rows = np.full(len(high), _ZERO, np.int32)
        kept = np.flatnonzero((high != _ZERO) | (low != _ZERO))
        if len(kept):
            first, self._height = self._height, self._height + len(kept)
            rows[kept] = np.arange(first, self._height)
            own = slice(first, self._height)
            self._stages.append(_Stage(variable, is_timed, own, high[kept], low[kept]))
        return rows

    def __call__(self, inputs: Sequence[Value], cases: int = 1) -> Array:
        """A row for each root and a column for each case, given a value for each variable."""
        # Up to the first variable that differs between cases, one column serves them all.
        alike = list(
            itertools.takewhile(lambda own: isinstance(inputs[own.variable], float), self._stages)
        )
        values = np.zeros((self._height, 1))
        values[_ONE] = 1.0
        _fill(values, alike, inputs, slice(None))
        found = np.empty((len(self._chances), cases))
        if not (others := self._stages[len(alike) :]):
            found[:] = values[self._chances] + values[self._rates]
            return found
        most = min(max(_CELLS_AT_ONCE // self._height, 1), _CASES_AT_ONCE)
        width = math.ceil(cases / math.ceil(cases / most))
        table = np.empty((self._height, width))
        table[: others[0].rows.start] = values[: others[0].rows.start]
        for first in range(0, cases, width):
            part = slice(min(first, cases - width), first + width)  # The last may overlap a little.
            _fill(table, others, inputs, part)
            for row, (chance, rate) in enumerate(zip(self._chances, self._rates, strict=True)):
                np.add(table[chance], table[rate], out=found[row, part])
        return found


def _fill(values: Array, stages: Iterable[_Stage], inputs: Sequence[Value], cases: slice) -> None:
    for variable, is_timed, rows, high, low in stages:
        p = own if isinstance(own := inputs[variable], float) else own[cases]
        if_true, if_false = values.take(high, axis=0), values.take(low, axis=0)
        if_true *= p
        if not is_timed:
            if_false *= 1 - p
        np.add(if_true, if_false, out=values[rows])
