"""A sample of the laws for each method, and proof that each check can fail."""

import dataclasses
import functools

import pytest

from kb.extension.conformance import laws
from kb.extension.conformance.bad_news import News
from kb.extension.conformance.cuts import Cut
from kb.extension.conformance.generator import generated
from kb.extension.conformance.readings import read
from kb.extension.conformance.shrinking import shrunk
from kb.extension.conformance.trials import Trial, breaches_of
from kb.extension.conformance.worlds import World, ids_in, study_of
from kb.extension.registry import catalogue
from kb.schema import Cell

METHODS = sorted(catalogue().methods)
ACCEPTABLE = Cell("", "acceptable", 0)
reader = functools.partial(read, method="quantitative")


@pytest.mark.parametrize("method", METHODS)
def test_the_laws_hold_on_a_sample(method):
    first, count = 1000 * (1 + METHODS.index(method)), 5 if method == "monte-carlo" else 15
    seeds = range(first, first + count)
    assert [own.text(seed) for seed in seeds for own in breaches_of(method, seed)] == []


#: Seeds where features meet that a sample seldom brings together.
RARE = {
    "exact": [1771, 5551, 6692, 10283],
    "fuzzy": [5552, 10361, 18166, 19146],
    "lopa": [842, 3243, 15556],
    "monte-carlo": [59, 6499, 6835, 10951, 13121, 14087, 16348],
    "quantitative": [1306, 1390, 15362, 5737, 10448, 14893, 17231],
    "with-history": [754, 6963, 13424, 17862, 2350, 3673],
    "without-history": [5270, 7552],
}


@pytest.mark.parametrize("method", RARE)
def test_the_laws_hold_where_rare_features_meet(method):
    assert [own.text(seed) for seed in RARE[method] for own in breaches_of(method, seed)] == []


def test_the_generator_gives_valid_studies_with_every_feature():
    worlds = [generated(seed) for seed in range(400)]
    studies = [study.to_data() for world in worlds for study in world.validated("exact")]
    words, text = ids_in(studies), repr(studies)
    values = "and atleast not xor unknown bayesian advanced bypassed verification 2oo3 human supply"
    values += " lognormal normal uniform beta gamma triangular trapezoidal experts bpcs passive"
    assert set(values.split()) <= words
    keys = "law house outcome_of holding_time time_available defeats working unless prior quality"
    keys += " tolerance infallible common_modes declared_class exposed task standard_plc model"
    assert [key for key in keys.split() if f"'{key}':" not in text] == []
    assert any(world.log for world in worlds) and generated(7) == worlds[7]


def chain(cause=0.1, **link):
    events = [
        {"id": "c", "frequency": cause},
        {"id": "g", "causes": [{"event": "c", **(link or {"barriers": ["trip"]})}]},
        {"id": "o", "severity": "disastrous", "declared_class": "D", "causes": [{"event": "g"}]},
    ]
    barriers = [{"id": name, "kind": "instrumented", "nc": 2} for name in ("trip", "spare")]
    return World([study_of("t", [{"id": "b", "events": events}], barriers=barriers)])


def lying(findings=True, **wrong):
    """A reader that gets the outcome wrong, or loses the findings."""

    def read_wrongly(world):
        found = reader(world)
        found.events["o"] = dataclasses.replace(found.events["o"], **wrong)
        return found if findings else found._replace(findings=[])

    return read_wrongly


def codes(world, trial, read_with):
    return {own.code for own in trial.breaches(world, reader(world), read_with)}


CUT, FAILED = Trial(1, Cut(("g",), across=True, trimmed=True)), Trial(2, News("failed", "trip"))
DOUBT = Trial(5, laws.Doubt("c"))


@pytest.mark.parametrize(
    ("cause", "trial", "liar", "code"),
    [
        (0.1, CUT, lying(frequency=9e-4), "rarer"),
        ("unknown", CUT, lying(unknown=False), "no-longer-unknown"),
        (1e-4, CUT, lying(stays_in_e=True), "stays-in-e"),
        (0.1, FAILED, lying(frequency=None, at_least=9e-4), "rarer"),
        (0.1, FAILED, lying(cell=ACCEPTABLE), "better-cell"),
        (0.1, FAILED, lying(cell=None), "fail-on-unmet"),
        (0.1, FAILED, lying(findings=False), "error-gone"),
        (0.1, Trial(4, laws.Record("trip", {"nc": 0})), lying(frequency=0.1), "not-its-own"),
        (0.1, DOUBT, lying(frequency=0.0), "shown-as-known"),
        (0.1, DOUBT, lying(at_least=0.0), "shown-as-known"),
        (0.1, DOUBT, lying(cell=ACCEPTABLE), "shown-as-acceptable"),
        (0.1, DOUBT, lying(findings=False), "unplaced-in-silence"),
    ],
)
def test_a_check_can_fail(cause, trial, liar, code):
    assert codes(chain(cause), trial, reader) == set()
    assert code in codes(chain(cause), trial, liar)


def test_a_study_that_ignores_its_neighbour_is_found():
    trial = Trial(4, laws.Record("trip", {"status": "bypassed"}))
    assert codes(chain(), trial, reader) == set()
    assert codes(chain(), trial, lambda world: reader(World(world.studies[:1]))) == {
        "state-differs"
    }


def test_only_the_barrier_that_must_work_is_exempt():
    world, liar = chain(working=["trip"], barriers=["spare"]), lying(frequency=1e-9)
    assert codes(world, FAILED, liar) == set()
    assert codes(world, Trial(2, News("failed", "spare")), liar) == {"rarer"}


def test_shrinking_keeps_only_what_is_needed():
    small = shrunk(chain(), lambda world: "spare" in ids_in(world.studies))
    assert small.studies == [{"barriers": [{"id": "spare"}]}]
