"""Risk over time: failure laws, periodic tests, repairs and outages (Laurent, 2.2). Times are in hours."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from kb import KbError
from kb.plugin import Answer, BowtieView, Case, Plot, Table, join, reason_of, t, unavailability
from kb.schema import Law, elements_of, seconds

from .diagnosis import listed
from .diagram import Array
from .evaluator import Value
from .model import Function, Model
from .names import thing_name

_MAX_POINTS, _PLOTTED, _JUST = 200_000, 600, 1e-6
_OUTAGE = re.compile(r"(.+?)\s+from\s+(.+?)\s+for\s+(.+)")


class Outage(NamedTuple):
    id: str
    start: float
    end: float


def _hours(text: str) -> float:
    try:
        return 0.0 if re.fullmatch(r"0\s*[a-z]*", text.strip()) else seconds(text) / 3600
    except ValueError as error:
        raise KbError(reason_of(error)) from None


def _outages(text: str, bowtie: BowtieView) -> Iterator[Outage]:
    causes = [
        name
        for name, own in bowtie.events.items()
        if not own.causes and not bowtie.is_frequency(name)
    ]
    known = {*bowtie.study.barriers, *bowtie.study.elements, *causes}
    for entry in filter(None, map(str.strip, text.split(";"))):
        if not (match := _OUTAGE.fullmatch(entry)):
            raise KbError(
                t(
                    "cannot read the outage {entry!r}; write it as `trip from 30 d for 48 h`",
                    entry=entry,
                )
            )
        for name in listed(match[1], known):
            yield Outage(name, start := _hours(match[2]), start + _hours(match[3]))


def _rate_for(mean: float, interval: float) -> float:
    """The failure rate at which a tested component has this average unavailability."""
    from scipy.optimize import brentq

    if mean < 1e-6:
        return 2 * mean / interval
    return (
        float(brentq(lambda x: 1 + math.expm1(-x) / x - mean, mean, 2 / (1 - mean), xtol=1e-15))
        / interval
    )


def _laws(bowtie: BowtieView, model: Model, variables: list[int]) -> dict[int, Law]:
    """Equipment keeps its PFD as its average. An element is tested with the slowest of its barriers."""
    intervals: dict[str, float] = {}
    for barrier in bowtie.study.barriers.values():
        for name in (barrier.id, *elements_of(barrier.parts)) if barrier.test_interval else ():
            intervals[name] = max(intervals.get(name, 0), _hours(barrier.test_interval or ""))
    laws = {}
    for number in variables:
        node, chance = model.logic.variables[number][:2]
        if (
            node.label == "Event"
            and node.id in bowtie.events
            and (law := bowtie.events[node.id].law)
        ):
            laws[number] = law
        elif node.label in ("Barrier", "Element") and node.id in intervals and chance < 1:
            laws[number] = Law(
                rate=_rate_for(chance, intervals[node.id]), test_interval=intervals[node.id]
            )
    return laws


def _staggered(laws: dict[int, Law]) -> dict[int, Law]:
    found = dict(laws)
    for interval in {law.test_interval for law in laws.values() if law.test_interval}:
        group = [number for number, law in laws.items() if law.test_interval == interval]
        for place, number in enumerate(group, 1):
            found[number] = laws[number].model_copy(
                update={"first_test": interval * place / len(group)}
            )
    return found


def _halved(law: Law) -> Law:
    times = {"test_interval": law.test_interval, "first_test": law.first_test}
    return law.model_copy(update={key: own / 2 for key, own in times.items() if own})


def _plans(laws: dict[int, Law]) -> dict[str, dict[int, Law]]:  # Each key is a code, not a message.
    """The laws as they are, first; and under other plans for the tests, if there are any."""
    plans = {"as stated": laws}
    if any(law.test_interval for law in laws.values()):
        plans["tests staggered"] = _staggered(laws)
        plans["tests twice as often"] = {number: _halved(law) for number, law in laws.items()}
    return plans


def _first_test(law: Law) -> float:
    return (law.test_interval or math.inf) if law.first_test is None else law.first_test


def _unavailable(law: Law, time: float, repair: float) -> float:
    """What a test finds failed stays so until it is repaired."""
    own, first = unavailability(law, time), _first_test(law)
    if (
        law.test_interval
        and time > first
        and (since := (time - first) % law.test_interval) < repair
        and since
    ):
        own = 1 - (1 - own) * (1 - unavailability(law, time - since - _JUST))
    return own


class _Timeline(NamedTuple):
    model: Model
    function: Function
    outages: list[Outage]
    horizon: float
    repair: float

    def curve(self, laws: dict[int, Law]) -> tuple[Array, Array]:
        """It is sampled 100 times in the shortest test interval, and on both sides of each jump."""
        intervals = [law.test_interval for law in laws.values() if law.test_interval]
        count = max(2000, 100 * self.horizon / min(intervals, default=math.inf))
        if count > _MAX_POINTS or count * len(laws) > 25 * _MAX_POINTS:
            raise KbError(t("the horizon holds too many tests; shorten it"))
        jumps = [time for outage in self.outages for time in outage[1:]]
        for law in laws.values():
            tests = (
                np.arange(_first_test(law), self.horizon, law.test_interval)
                if law.test_interval
                else ()
            )
            jumps += [time + delay for time in tests for delay in {0, self.repair}]
        sides = [time + side for time in jumps for side in (-_JUST, _JUST)]
        times = np.unique(
            np.clip([*np.linspace(0, self.horizon, int(count) + 1), *sides], 0, self.horizon)
        )
        inputs: list[Value] = list(self.model.nominal)
        for number, law in laws.items():
            inputs[number] = np.array(
                [_unavailable(law, time, self.repair) for time in times.tolist()]
            )
        for name, start, end in self.outages:
            for number, variable in enumerate(self.model.logic.variables):
                if (
                    variable.node.id == name
                    and variable.node.label in ("Outage", "Event")
                    and variable.frequency is None
                ):
                    inputs[number] = np.where((start <= times) & (times < end), 1.0, inputs[number])
        return times, self.function(inputs, len(times))[0]


def run(case: Case, arguments: Mapping[str, Any]) -> Answer:
    bowtie, event = case.bowtie, case.event(arguments["event"])
    outages = list(_outages(arguments["outages"], bowtie))
    horizon = _hours(arguments["horizon"] or bowtie.study.study.mission_time)
    if late := [own.id for own in outages if own.start >= horizon]:
        raise KbError(
            t(
                "the outage of {thing} starts after the horizon; set a longer horizon",
                thing=thing_name(bowtie, late[0]),
            )
        )
    if not horizon:
        raise KbError(t("the horizon is 0; give a duration, such as `2 years`"))
    model = Model(bowtie, {outage.id for outage in outages})
    function = model.function(root := model.logic.events[event])
    timeline = _Timeline(model, function, outages, horizon, _hours(arguments["repair"] or "0"))
    laws = _laws(bowtie, model, model.under(root))
    curves, rows = {plan: timeline.curve(own) for plan, own in _plans(laws).items()}, []
    for plan, (times, values) in curves.items():
        mean = float((np.diff(times) * (values[1:] + values[:-1])).sum() / 2 / horizon)
        rows.append(
            {
                "plan": plan,
                "mean": mean,
                "peak": float(values.max()),
                "peak_hour": float(times[values.argmax()]),
            }
        )
    times, values = next(iter(curves.values()))
    # Each stretch is shown by its lowest and its highest point, so that no peak is lost.
    parts = np.array_split(np.arange(len(times)), _PLOTTED)
    kept = sorted({part[pick(values[part])] for part in parts for pick in (np.argmin, np.argmax)})
    points = [{"hour": float(times[n]), "value": float(values[n])} for n in kept]
    varying = join(bowtie.study.names.of(model.logic.variables[number].node) for number in laws)
    note = t(
        "{event}, from new. The mean is a numerical integral. What varies with time: {varying}.",
        event=bowtie.named(event),
        varying=varying or t("nothing"),
    )
    tables = [
        Table(
            "curve", t("Risk over time"), points, Plot("line", "hour", ("value",)), plot_only=True
        ),
        Table("plans", t("Its mean and its peak"), rows),
    ]
    return Answer(tables, [note, *model.notes])
