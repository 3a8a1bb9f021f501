"""Fuzzy numbers and experts' judgements, through the exact model by alpha-cuts (Laurent, 2.4, 3.4)."""

import functools
import itertools
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import yaml

from kb import KbError
from kb.plugin import Answer, BowtieView, Case, FindingType, Options, Plot, Table, join, t
from kb.schema import BowtieResult, Step, Uncertainty

from ..exact.diagram import Array
from ..exact.evaluator import Value
from ..exact.model import Model
from ..exact.names import left_out
from ..exact.solution import Solution
from .restating import for_each_event, restated
from .spreads import Spreads

SHAPES = ("triangular", "trapezoidal", "experts")
LEVELS = np.linspace(0, 1, 101)
_MAX_TWO_WAY = 10
CENTROID = FindingType(
    "fuzzy-centroid", "note", t("To compare two versions, use both ends: see `analyse fuzzy`.")
)


@functools.cache
def _scale() -> dict[str, list[float]]:
    terms: dict[str, list[float]] = yaml.safe_load(
        Path(__file__).with_name("linguistic-scale.yaml").read_text("utf-8")
    )
    return terms


def onisawa(score: Array) -> Array:
    """A probability from a possibility score.

    >>> onisawa(np.array([0, 0.5, 1])).round(6).tolist()
    [0.0, 0.005, 1.0]
    """
    with np.errstate(divide="ignore"):
        return np.asarray(10 ** (-2.301 * np.cbrt((1 - score) / score)))


def _cuts(corners: Sequence[float]) -> Array:
    """The lower and the upper end at each level, for three corners or four."""
    low, first, last, high = corners[0], corners[1], corners[-2], corners[-1]
    return np.array([low + LEVELS * (first - low), high - LEVELS * (high - last)])


def _judged(text: str, item: str) -> Array:
    try:
        corners = _scale().get(text.strip().upper()) or [float(word) for word in text.split()]
    except ValueError:
        corners = []
    if (
        len(corners) not in (3, 4)
        or corners != sorted(corners)
        or not all(0 <= own <= 1 for own in corners)
    ):
        raise KbError(
            t(
                "{item}: {text!r} is no judgement; write one of {terms}, or three or four rising "
                "scores from 0 to 1",
                item=item,
                text=text,
                terms=join(_scale()),
            )
        )
    return _cuts(corners)


def _interval(own: Uncertainty, item: str) -> Array:
    if own.shape != "experts":
        return _cuts(own.corners)
    return onisawa(
        np.average([_judged(text, item) for text in own.judgements], 0, own.weights or None)
    )


def _signs(model: Model, root: int) -> dict[int, set[bool]]:
    """For each variable: True if it can raise the root, False if it can lower it."""
    signs, found, logic = {root: {True}}, {}, model.logic
    for number in range(root, -1, -1):
        if own := signs.get(number):
            operator, inputs, variable = logic.gates[number]
            if operator == "variable":
                found[variable] = own
                inputs = model.derived[variable].gates if variable in model.derived else ()
            own = (
                {True, False}
                if operator == "xor"
                else {sign != (operator == "not") for sign in own}
            )
            for below in inputs:
                signs.setdefault(below, set()).update(own)
    return found


class Cuts:
    def __init__(self, bowtie: BowtieView, events: Sequence[str] | None = None) -> None:
        self.model, self._inputs = Model(bowtie, varying=True), dict[int, Array]()
        self.spreads = Spreads(bowtie, self.model, SHAPES, events)
        self._named = bowtie.named
        for number, variable in enumerate(self.model.logic.variables):
            if spread := self.spreads.of(own := self.spreads.own(variable)):
                name = bowtie.study.names.of(variable.node)
                ends = _interval(spread.uncertainty, name) * spread.scale
                factor = self.spreads.correction(own, summary(ends)["centroid"])
                ends = ends * factor if factor else np.full_like(ends, own.value)
                for applied in bowtie.study.inputs.applied(
                    variable.node
                ):  # It hides no experience.
                    ends = np.maximum(
                        ends, variable.value if variable.value > own.value else applied.value
                    )
                self._inputs[number] = np.minimum(ends, 1) if variable.frequency is None else ends

    def __bool__(self) -> bool:
        return bool(self._inputs)

    def of(self, event: str) -> Array:
        """The value is linear in each input, so its extremes lie at the ends of theirs."""
        root = self.model.logic.events[event]
        signs = {n: own for n, own in _signs(self.model, root).items() if n in self._inputs}
        two_way = [number for number, own in signs.items() if len(own) > 1]
        if len(two_way) > _MAX_TWO_WAY:
            raise KbError(
                t(
                    "more than {most} fuzzy inputs both raise and lower {event}; make some plain "
                    "numbers",
                    most=_MAX_TWO_WAY,
                    event=self._named(event),
                )
            )
        corners = list(itertools.product((0, 1), repeat=len(two_way) + 1))
        inputs: list[Value] = list(self.model.nominal)
        for number, own in signs.items():
            ends = [
                c[two_way.index(number) + 1] if len(own) > 1 else int(c[0] == (True in own))
                for c in corners
            ]
            inputs[number] = self._inputs[number][ends].ravel()
        values = self.model.function(root)(inputs, len(corners) * len(LEVELS)).reshape(
            len(corners), -1
        )
        return np.array([values.min(axis=0), values.max(axis=0)])


def summary(cuts: Array) -> dict[str, Any]:
    """The centroid is by Simpson's rule over the levels."""
    low, high = cuts
    weights = np.array([1, *[4, 2] * (len(LEVELS) // 2 - 1), 4, 1]) * (high - low)
    centroid = np.average((low + high) / 2, weights=weights if weights.sum() > 0 else None)
    ends = {"low": low[0], "mode": low[-1], "mode_high": high[-1], "high": high[0]}
    return {name: float(value) for name, value in ({"centroid": centroid} | ends).items()}


def evaluate(bowtie: BowtieView, options: Options) -> BowtieResult:
    if not (cuts := Cuts(bowtie)):
        plain = Solution(bowtie).result(options)
        plain.findings += cuts.spreads.findings
        return plain
    each = for_each_event(bowtie, cuts, cuts.spreads.set_aside, functools.partial(Cuts, bowtie))

    def value_of(name: str) -> tuple[float, dict[str, object], Step]:
        own = summary(each[name].of(name))
        text = t(
            "Fuzzy: from {low:.3g} to {high:.3g}, centroid {centroid:.3g}",
            low=own["low"],
            high=own["high"],
            centroid=own["centroid"],
        )
        return own["centroid"], own, Step(text, t("Laurent, 2.4 and 3.4"))

    result = restated(bowtie, options, cuts.spreads.findings, value_of)
    spreads = {name: result.events[name].details for name in bowtie.outcomes}
    for name in (name for name, own in spreads.items() if own and own["low"] != own["high"]):
        text = t(
            "{outcome} is shown at the centroid of a fuzzy number. That can dip when an input "
            "rises, as the number changes shape.",
            outcome=bowtie.placed(name),
        )
        result.findings.append(CENTROID(text, bowtie.ref(name)))
    return result


def run(case: Case, arguments: Mapping[str, Any]) -> Answer:
    bowtie, event, cuts = case.bowtie, case.event(arguments["event"]), Cuts(case.bowtie)
    low, high = cuts.of(event).tolist()
    sides = [
        *zip(low, LEVELS.tolist(), strict=True),
        *zip(high[::-1], LEVELS[::-1].tolist(), strict=True),
    ]
    points = [{"value": value, "membership": level} for value, level in sides]
    events = dict.fromkeys(
        [event, *(name for name in bowtie.outcomes if name not in bowtie.unknown)]
    )
    tables = [
        Table(
            "outcomes",
            t("Fuzzy values"),
            [{"outcome": name, **summary(cuts.of(name))} for name in events],
        ),
        Table(
            "membership",
            t("Membership"),
            points if cuts else [],
            Plot("line", "value", ("membership",)),
            True,
        ),
    ]
    note = t("No input is fuzzy, so each value is the exact one. Give an item an uncertainty.")
    if cuts:
        note = t(
            "The plot is of {event}. Judgements become probabilities by Onisawa's formula, "
            "which was not checked against his paper.",
            event=bowtie.named(event),
        )
    return Answer(tables, [note, *left_out(bowtie), *cuts.spreads.notes, *cuts.model.notes])
