"""The draws of each variable. A class, and the PFD of an NC, is log-uniform (Omega 25, annex 5)."""

import math
import zlib
from collections import Counter
from typing import NamedTuple

import numpy as np

from kb.plugin import BowtieView, Variable
from kb.schema import Condition, Ref, Uncertainty

from ..exact.diagram import Array
from ..exact.evaluator import Value
from .spreads import Spreads, sigma_of

SHAPES = ("lognormal", "normal", "uniform", "beta", "gamma")
#: A posterior's quantiles are worked out at these normal scores, and interpolated between them.
_SCORES = np.linspace(-6, 6, 481)


class Drawn(NamedTuple):
    values: Value
    median: float


def _distribution(
    own: Uncertainty, rng: np.random.Generator, draws: int
) -> tuple[Array, float, float]:
    """The draws, the median and the mean."""
    a, b, mean = own.alpha or 0.0, own.beta or 0.0, own.mean or 0.0
    if own.shape == "lognormal":
        sigma = sigma_of(own)
        median = mean * math.exp(-sigma * sigma / 2)
        return median * np.exp(sigma * rng.standard_normal(draws)), median, mean
    if own.shape == "normal":
        return rng.normal(mean, own.deviation or 0, draws), mean, mean
    if own.shape == "uniform":
        middle = sum(own.corners) / 2
        return rng.uniform(own.low or 0, own.high or 0, draws), middle, middle
    from scipy import special

    if own.shape == "beta":
        return rng.beta(a, b, draws), float(special.betaincinv(a, b, 0.5)), a / (a + b)
    return rng.gamma(a, 1 / b, draws), float(special.gammaincinv(a, 0.5)) / b, a / b


def _quantiles(posterior: tuple[float, float], demands: bool) -> Array:
    from scipy import special

    (a, b), levels = posterior, special.ndtr(_SCORES)
    return np.asarray(
        special.betaincinv(a, b, levels) if demands else special.gammaincinv(a, levels) / b
    )


def _average_pfd(p: Array) -> Array:
    """Of equipment that is found failed at a test with probability p (DRA-71, 4.2.1.1)."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(p < 1e-5, p / 2, 1 + p / np.log1p(-p))


class Drawer:
    """Each thing has its own stream, so neither the order of items nor a cut changes a draw."""

    def __init__(
        self, bowtie: BowtieView, spreads: Spreads, draws: int, seed: int, decades: bool
    ) -> None:
        self._bowtie, self._spreads = bowtie, spreads
        self._draws, self._seed, self._decades = draws, seed, decades
        self._namesakes: Counter[tuple[str, str]] = Counter()

    def draw(self, variable: Variable) -> Drawn:
        """What the study states, or what experience shows where that is higher."""
        node = variable.node
        values, median = self._stated(self._spreads.own(variable))
        for applied in self._bowtie.study.inputs.applied(node):
            estimate = applied.estimate
            if estimate.posterior is None or not self._decades:
                values, median = np.maximum(values, variable.value), max(median, variable.value)
                continue
            curve = _quantiles(estimate.posterior, applied.pool.unit == "demands")
            is_equipment = node.label in ("Element", "Barrier")
            curve = (
                _average_pfd(curve) if is_equipment else curve * (applied.value / estimate.value)
            )
            # One draw serves all that rests on one model or source.
            sources = sorted({tally.source for tally in applied.pool.tallies if tally.source})
            stream = self._stream(
                "Experience", self._model(node) or ",".join(sources) or self._id(node)
            )
            values = np.maximum(
                values, np.interp(stream.standard_normal(self._draws), _SCORES, curve)
            )
            median = max(median, float(curve[len(curve) // 2]))
        most = 1.0 if variable.frequency is None else 1e100
        if np.ndim(values):
            return Drawn(np.clip(values, 0, most), min(median, most))
        return Drawn(min(float(values), most), min(median, most))

    def _stated(self, own: Variable) -> Drawn:
        if spread := self._spreads.of(own):
            rng = self._stream_of(own.node, spread.uncertainty)
            values, median, mean = _distribution(spread.uncertainty, rng, self._draws)
            if factor := self._spreads.correction(own, mean * spread.scale):
                return Drawn(values * (spread.scale * factor), median * spread.scale * factor)
        elif own.decade is not None and self._decades:
            uniform = self._stream_of(own.node, None).random(self._draws)
            return Drawn(own.decade * np.exp(uniform * -math.log(10)), own.decade / math.sqrt(10))
        return Drawn(own.value, own.value)

    def _model(self, node: Ref) -> str | None:
        item = self._spreads.item(node)
        return None if item is None or isinstance(item, Condition) else item.model

    def _id(self, node: Ref) -> str:
        if node.label != "Event":
            return self._bowtie.study.same(node.id)
        place = self._bowtie.earlier.get(node.id)
        return place.event if place else node.id

    def _stream_of(self, node: Ref, uncertainty: Uncertainty | None) -> np.random.Generator:
        """One draw serves all the items of one model with one distribution."""
        if model := self._model(node):
            return self._stream("Model", f"{model} {uncertainty and uncertainty.model_dump_json()}")
        key = node.label, self._id(node)
        self._namesakes[key] += 1
        return self._stream(key[0], key[1] + "'" * (self._namesakes[key] - 1))

    def _stream(self, label: str, name: str) -> np.random.Generator:
        return np.random.default_rng(
            [self._seed, zlib.crc32(repr((label, name)).encode()), *name.encode()]
        )
