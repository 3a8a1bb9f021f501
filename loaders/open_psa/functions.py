"""The format's operators, failure laws and random deviates."""

import itertools
import math
import operator
from collections.abc import Callable

from kb.plugin import unavailability
from kb.schema import Law

Function = Callable[..., float]

#: Their arguments have no unit.
OF_NUMBERS: dict[str, Function] = {
    "exp": math.exp, "log": lambda x: math.log(x), "log10": math.log10, "sqrt": math.sqrt,
    "pow": math.pow, "pi": lambda: math.pi, "ceil": math.ceil, "floor": math.floor,
    "sin": math.sin, "cos": math.cos, "tan": math.tan,
    "asin": math.asin, "acos": math.acos, "atan": math.atan,
    "sinh": math.sinh, "cosh": math.cosh, "tanh": math.tanh,
    "not": operator.not_, "and": lambda a, *x: all((a, *x)), "or": lambda a, *x: any((a, *x)),
    "beta-deviate": lambda a, b: a / (a + b),
    "lognormal-deviate": lambda mu, sigma: math.exp(mu + sigma * sigma / 2),
}  # fmt: skip
#: Their arguments have one unit, which is that of the result.
OF_LIKE_TERMS: dict[str, Function] = {
    "neg": operator.neg, "abs": abs, "add": lambda a, *x: a + sum(x), "sub": lambda a, *x: a - sum(x),
    "min": lambda *x: min(x), "max": lambda *x: max(x), "mean": lambda *x: sum(x) / len(x),
    "mod": lambda a, b: math.fmod(int(a), int(b)),
    "uniform-deviate": lambda low, high: (low + high) / 2,
}  # fmt: skip
COMPARISONS: dict[str, Function] = {
    "eq": operator.eq, "df": operator.ne, "lt": operator.lt, "gt": operator.gt,
    "leq": operator.le, "geq": operator.ge,
}  # fmt: skip
#: The keys of our failure law for each expression's arguments, before the time.
LAW_KEYS = {
    ("exponential", 2): ("rate",),
    ("GLM", 4): ("on_demand", "rate", "repair_rate"),
    ("periodic-test", 4): ("rate", "test_interval", "first_test"),
}
#: The power of time of each law's arguments.
LAW_POWERS = {
    ("exponential", 2): (-1, 1),
    ("GLM", 4): (0, -1, -1, 1),
    ("Weibull", 4): (1, 0, 1, 1),
    ("periodic-test", 4): (-1, 1, 1, 1),
    ("periodic-test", 5): (-1, -1, 1, 1, 1),
}


def by_law(tag: str, arguments: list[float]) -> float:
    if min(arguments) < 0:
        raise ValueError(tag)
    if keys := LAW_KEYS.get((tag, len(arguments))):
        law = Law.model_validate(dict(zip(keys, arguments, strict=False)))
        return unavailability(law, arguments[-1])
    return _weibull(*arguments) if tag == "Weibull" else _tested_and_repaired(*arguments)


def _weibull(scale: float, shape: float, start: float, at: float) -> float:
    return -math.expm1(-math.pow(max(at - start, 0) / scale, shape))


def _tested_and_repaired(
    rate: float, repair: float, interval: float, first: float, at: float
) -> float:
    """A test sends a failed component to repair, after which it may fail again unseen.

    >>> round(_tested_and_repaired(1e-4, 0.0, 100, 100, 1000), 6)  # Never repaired: 1 - exp(-0.1).
    0.095163
    """

    def over(hours: float) -> tuple[float, float]:
        """If a share u is down at a test, then a + b u is down so many hours later."""
        gap = abs(repair - rate)
        window = -math.expm1(-gap * hours) / gap if gap else hours
        back_up = repair * window * math.exp(-min(rate, repair) * hours)
        return -math.expm1(-rate * hours), math.exp(-rate * hours) - back_up

    down = -math.expm1(-rate * min(at, first))
    if at <= first or not rate:
        return down
    tests, since = divmod(at - first, interval)
    a, b = over(interval)
    kept = math.pow(b, tests)
    down = down * kept + a * (tests if b == 1 else (1 - kept) / (1 - b))
    a, b = over(since)
    return float(a + b * down)


def histogram_mean(bounds: list[float], weights: list[float]) -> float:
    """
    >>> histogram_mean([0, 2, 6], [3, 1])
    1.75
    """
    if min(weights) < 0 or bounds != sorted(bounds):
        raise ValueError(bounds)
    middles = [(low + high) / 2 for low, high in itertools.pairwise(bounds)]
    return sum(map(operator.mul, middles, weights)) / sum(weights)
