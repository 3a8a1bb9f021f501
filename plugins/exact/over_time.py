"""Risk over time: failure laws, periodic tests, repairs and outages (Laurent, 2.2). Times are in hours."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from kb import KbError
from kb.plugin import Answer, BowtieView, Case, Plot, Table, join, reason_of, t
from kb.schema import seconds

from .diagnosis import listed
from .diagram import Array
from .evaluator import Value
from .model import Function, Model
from .names import thing_name
from .proof_tests import JUST, Course, courses, plans, whole_cycles

_MAX_POINTS, _PLOTTED = 200_000, 600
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


class _Timeline(NamedTuple):
    model: Model
    function: Function
    outages: list[Outage]
    horizon: float
    repair: float
    same: Callable[[str], str]

    def curve(self, laws: dict[int, Course]) -> tuple[Array, Array]:
        """It is sampled 100 times in the shortest test interval, and on both sides of each jump."""
        intervals = [own.law.test_interval for own in laws.values() if own.law.test_interval]
        count = max(2000, 100 * self.horizon / min(intervals, default=math.inf))
        if count > _MAX_POINTS or count * len(laws) > 25 * _MAX_POINTS:
            raise KbError(t("the horizon holds too many tests; shorten it"))
        jumps = [time for outage in self.outages for time in outage[1:]]
        for own in laws.values():
            every = own.law.test_interval
            tests = np.arange(own.first_test, self.horizon + JUST, every) if every else ()
            jumps += [time + delay for time in tests for delay in {0, self.repair}]
        sides = [time + side for time in jumps for side in (-JUST, JUST)]
        times = np.unique(
            np.clip([*np.linspace(0, self.horizon, int(count) + 1), *sides], 0, self.horizon)
        )
        inputs: list[Value] = list(self.model.nominal)
        for number, law in laws.items():
            inputs[number] = np.array(
                [law.unavailable(time, self.repair) for time in times.tolist()]
            )
        for name, start, end in self.outages:
            for number, variable in enumerate(self.model.logic.variables):
                if (
                    variable.node.id == self.same(name)
                    and variable.node.label in ("Outage", "Event")
                    and variable.frequency is None
                ):
                    inputs[number] = np.where((start <= times) & (times < end), 1.0, inputs[number])
        return times, self.function(inputs, len(times))[0]


def run(case: Case, arguments: Mapping[str, Any]) -> Answer:
    bowtie, event = case.bowtie, case.event(arguments["event"])
    outages = list(_outages(arguments["outages"], bowtie))
    study = bowtie.study
    model = Model(bowtie, {study.same(outage.id) for outage in outages}, varying=True)
    function = model.function(root := model.logic.events[event])
    laws = courses(bowtie, model, model.under(root))
    horizon = _hours(arguments["horizon"] or study.study.mission_time)
    if not arguments["horizon"]:
        horizon = whole_cycles(laws, horizon)
    if late := [own.id for own in outages if own.start >= horizon]:
        raise KbError(
            t(
                "the outage of {thing} starts after the horizon; set a longer horizon",
                thing=thing_name(bowtie, late[0]),
            )
        )
    if not horizon:
        raise KbError(t("the horizon is 0; give a duration, such as `2 years`"))
    repair = _hours(arguments["repair"] or "0")
    timeline = _Timeline(model, function, outages, horizon, repair, study.same)
    curves, rows = {plan: timeline.curve(own) for plan, own in plans(laws).items()}, []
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
        "{event}, over {hours:,.0f} h from the latest of the last tests, or from new. The mean is a "
        "numerical integral. What varies with time: {varying}.",
        hours=horizon,
        event=bowtie.named(event),
        varying=varying or t("nothing"),
    )
    tables = [
        Table(
            "curve", t("Risk over time"), points, Plot("line", "hour", ("value",)), plot_only=True
        ),
        Table("plans", t("Its mean and its peak"), rows),
    ]
    notes = [note, *model.notes]
    if any(own.law.test_interval and own.first_test > horizon for own in laws.values()):
        notes.append(t("The horizon ends before a first test, so the peak is still to come."))
    return Answer(tables, notes)
