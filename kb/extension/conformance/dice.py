"""Random values of the kinds that a study holds."""

import random
from collections.abc import Sequence
from typing import Any, TypeVar

from .worlds import Data

_Item = TypeVar("_Item")
_SHAPES = (
    "lognormal",
    "normal",
    "uniform",
    "beta",
    "gamma",
    "triangular",
    "trapezoidal",
    "experts",
)


class Dice(random.Random):
    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def pick(self, *options: _Item) -> _Item:
        return self.choice(options)

    def maybe(self, probability: float, key: str, *options: Any) -> Data:
        """One key with one of some values, or nothing."""
        return {key: self.choice(options)} if options and self.chance(probability) else {}

    def some(self, items: Sequence[_Item], least: int, most: int) -> list[_Item]:
        return self.sample(items, min(self.randint(least, most), len(items)))

    def counts(self, unit: str) -> Data:
        """Near the edges of DRA-71's zones, and of its large samples, as often as not."""
        exposure = self.pick(20, 40, 60, 100, 600, 3000)
        failures = min(self.pick(0, 0, 1, 2, 4, 5, 9, 20, 59, 199), exposure)
        return {
            "failures": failures,
            "exposure": exposure * (8760 if unit == "hours" else 1),
            "unit": unit,
        }

    def uncertainty(self, value: float) -> Data:
        """Around a value, or far below it."""
        mean, shape = min(value * self.pick(1, 1, 1, 2, 0.3, 0.01), 0.9), self.choice(_SHAPES)
        keys: dict[str, Data] = {
            "lognormal": {"mean": mean, **self.pick({"error_factor": 3.0}, {"deviation": mean})},
            "normal": {"mean": mean, "deviation": mean / 4},
            "uniform": {"low": mean / 2, "high": mean * 1.5},
            "beta": {"alpha": 2, "beta": 2 / mean - 2},
            "gamma": {"alpha": 2, "beta": 2 / mean},
            "triangular": {"low": mean / 3, "mode": mean, "high": mean * 2},
            "trapezoidal": {"low": mean / 3, "mode": mean / 2, "mode_high": mean, "high": mean * 2},
            "experts": {"judgements": self.some(["L", "FL", "M", "H"], 1, 2)},
        }
        return {"shape": shape, **keys[shape]}
