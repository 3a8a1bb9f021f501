"""How each variable of a model changes with time, and when it is tested. Times are in hours."""

import math
from typing import NamedTuple

from kb.plugin import BowtieView, unavailability
from kb.schema import Law, elements_of, seconds

from .model import Model

#: A moment before or after a jump.
JUST = 1e-6


class Course(NamedTuple):
    """A failure law, and how long it has run since its last test when the curve starts."""

    law: Law
    age: float = 0.0

    @property
    def first_test(self) -> float:
        """On the curve's clock."""
        law = self.law
        return (
            (law.test_interval or math.inf) if law.first_test is None else law.first_test
        ) - self.age

    def unavailable(self, time: float, repair: float) -> float:
        """What a test finds failed stays so until it is repaired."""
        law, own = self.law, unavailability(self.law, time + self.age)
        since = (time - self.first_test) % law.test_interval if law.test_interval else 0
        if time > self.first_test and 0 < since < repair:
            return 1 - (1 - own) * (1 - unavailability(law, time + self.age - since - JUST))
        return max(own, law.on_demand)  # No repair cures that for the next call.


def _rate_for(mean: float, interval: float) -> float:
    """The failure rate at which a tested component has this average unavailability."""
    from scipy.optimize import brentq

    if mean < 1e-6:
        return 2 * mean / interval
    exposure = brentq(lambda x: 1 + math.expm1(-x) / x - mean, mean, 2 / (1 - mean), xtol=1e-15)
    return float(exposure) / interval


def courses(bowtie: BowtieView, model: Model, variables: list[int]) -> dict[int, Course]:
    """Equipment keeps its PFD as its average. An element is tested with the slowest of its barriers.

    The curve starts at the latest of the last tests, so that it depends on no date. What is overdue by
    then waits for the end of its current interval.
    """
    study = bowtie.study
    barriers = [study.barriers[name] for name in model.logic.barriers]
    start = max((own.last_test for own in barriers if own.last_test), default=None)
    tests: dict[str, tuple[float, float]] = {}
    for barrier in barriers:
        if barrier.test_interval:
            age = 24.0 * (start - barrier.last_test).days if start and barrier.last_test else 0.0
            own = seconds(barrier.test_interval) / 3600, age
            for name in map(study.same, (barrier.id, *elements_of(barrier.parts))):
                tests[name] = max(tests.get(name, own), own)
    found = {}
    for number in variables:
        (label, name, *_), chance = model.logic.variables[number][:2]
        if label == "Event" and name in bowtie.events and (law := bowtie.events[name].law):
            found[number] = Course(law)
        elif label in ("Barrier", "Element") and study.same(name) in tests and chance < 1:
            interval, age = tests[study.same(name)]
            first = interval * (age // interval + 1)
            law = Law(rate=_rate_for(chance, interval), test_interval=interval, first_test=first)
            found[number] = Course(law, age)
    return found


def whole_cycles(own: dict[int, Course], least: float) -> float:
    """The shortest horizon, from `least` up, that holds whole cycles of the longest test interval."""
    tested = [course for course in own.values() if course.law.test_interval]
    if not tested:
        return least
    longest = max(course.law.test_interval or 0.0 for course in tested)
    least = max(least, *(course.first_test for course in tested))
    return longest * math.ceil(round(least / longest, 9))


def _staggered(stated: dict[int, Course]) -> dict[int, Course]:
    """Each is as old as it would be had the tests always been staggered."""
    found = dict(stated)
    for interval in {own.law.test_interval for own in stated.values() if own.law.test_interval}:
        group = [number for number, own in stated.items() if own.law.test_interval == interval]
        for place, number in enumerate(group):
            law = stated[number].law.model_copy(update={"first_test": None})
            found[number] = Course(law, interval * place / len(group))
    return found


def _halved(course: Course) -> Course:
    times = {"test_interval": course.law.test_interval, "first_test": course.law.first_test}
    law = course.law.model_copy(update={key: own / 2 for key, own in times.items() if own})
    return Course(law, course.age / 2)


def plans(stated: dict[int, Course]) -> dict[str, dict[int, Course]]:  # Codes, not a message.
    """The courses as they are, first; and under other plans for the tests, if there are any."""
    found = {"as stated": stated}
    if any(own.law.test_interval for own in stated.values()):
        found["tests staggered"] = _staggered(stated)
        found["tests twice as often"] = {number: _halved(own) for number, own in stated.items()}
    return found
