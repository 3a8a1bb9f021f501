"""Sources that feed a study's numbers."""

import json
from pathlib import Path

import pytest
from scipy import stats

import kb
from support.studies import codes, credited, one_link, top_of, trace_of


def bound(failures):
    return stats.chi2.ppf(0.9, 2 * failures + 2) / 2


def source(failures, exposure, unit, name="r", **more):
    return {"id": name, "failures": failures, "exposure": exposure, "unit": unit, **more}


def caused(sources, **cause):
    cause = {"frequency": None, "rex": [own["id"] for own in sources], **cause}
    return one_link([], cause=cause, rex_sources=sources, method="quantitative")


@pytest.mark.parametrize(
    ("sources", "cause", "frequency"),
    [
        ([source(0, 500, "years")], {}, bound(0) / 500),
        ([source(7, 4_380_000, "hours")], {}, bound(7) / 500),
        ([source(12, 600, "demands")], {"operations_per_year": 60}, bound(12) / 10),
        ([source(1, 200, "years"), source(2, 300, "years", "q")], {}, bound(3) / 500),
        ([source(0, 500, "years")], {"frequency": 0.1}, 0.1),
        ([source(0, 500, "years")], {"frequency": 1e-4}, bound(0) / 500),
    ],
)
def test_a_cause(sources, cause, frequency):
    assert top_of(caused(sources, **cause)).frequency == pytest.approx(frequency)


def test_a_cause_in_demands_is_a_probability_and_its_trace_shows_why():
    events = kb.evaluate(caused([source(12, 600, "demands")]), trace=True).bowties["b"].events
    assert events["top"].probability == pytest.approx(bound(12) / 600)
    for shown in ("12 in 600 demands", "Zone 2", "Confidence 90 %, by default"):
        assert shown in trace_of(events["cause"])


@pytest.mark.parametrize(("key", "count"), [("given", 30), ("unless", 70)])
def test_both_branches_of_a_condition_take_an_upper_bound(key, count):
    more = {"conditions": [{"id": "c", "rex": "r"}], "rex_sources": [source(30, 100, "demands")]}
    own = one_link([], {key: ["c"]}, {"frequency": 1}, method="quantitative", **more)
    assert top_of(own).frequency == pytest.approx((count + stats.norm.ppf(0.9) * 21**0.5) / 100)


def test_a_thin_record_rules_out_neither_branch():
    more = {"conditions": [{"id": "c", "rex": "r"}], "rex_sources": [source(0, 10, "demands")]}
    assert top_of(one_link([], {"unless": ["c"]}, **more)).frequency_class == 0


@pytest.mark.parametrize(
    ("tests", "built", "nc"), [(2000, None, 3), (2000, 1, 1), (200, 3, 2), (20, 3, 0)]
)
def test_a_barrier_keeps_the_lower_of_its_tests_and_its_architecture(tests, built, nc):
    barrier = {"id": "b", "rex": "r", "architecture": built and "e"}
    more = {
        "elements": [{"id": "e", "nc": built or 0}],
        "rex_sources": [source(0, tests, "demands")],
    }
    assert credited([barrier], **more) == nc


@pytest.mark.parametrize("tie", [{"rex": "r"}, {"model": "V"}])
def test_an_element_is_supported_directly_or_through_its_model(tie):
    sources = [source(1, 100, "demands", model="V")]
    more = {"elements": [{"id": "e", "nc": 3, **tie}], "rex_sources": sources}
    assert credited([{"id": "b", "architecture": "e"}], **more) == 1


def test_a_stated_pfd_is_not_better_than_the_record():
    more = {
        "rex_sources": [source(1, 100, "demands")],
        "cause": {"frequency": 1},
        "method": "quantitative",
    }
    own = one_link([{"id": "b", "pfd": 0.011, "rex": "r"}], **more)
    assert top_of(own).frequency == pytest.approx(bound(1) / 200)


@pytest.mark.parametrize("failures", range(6))
def test_experience_contradicts_a_frequency_only_when_chance_would_not_explain_it(failures):
    unlikely = stats.poisson.sf(failures - 1, 0.01 * 100) < 0.05
    for stated in (0.01, "F2"):
        own = caused([source(failures, 100, "years")], frequency=stated)
        assert ("experience-contradicts" in codes(own)) == unlikely


def test_a_rate_says_nothing_of_a_barrier_and_a_note_tells_so():
    own = one_link(
        [{"id": "b", "nc": 2, "model": "V"}], rex_sources=[source(9, 10, "years", model="V")]
    )
    assert top_of(own).frequency_class == 2 and "experience-not-used" in codes(own)


def test_a_study_picks_its_estimator():
    own = caused([source(1, 100, "years", prior={"alpha": 2, "beta": 50})])
    bayesian = own.model_copy(update={"estimator": "bayesian"})
    assert top_of(bayesian).frequency == pytest.approx(stats.gamma.ppf(0.9, 3, scale=1 / 150))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"rex_sources": [source(-1, 5, "years")]}, "at least 0"),
        ({"rex_sources": [source(1, 0, "years")]}, "too low"),
        ({"rex_sources": [source(6, 5, "demands")]}, "more failures than demands"),
        ({"rex_sources": [source(1, 5, "years", quality={"adequacy": 1})]}, "at most 0"),
        ({"conditions": [{"id": "c", "rex": "r"}]}, "gives a rate"),
        ({"barriers": [{"id": "b", "rex": "r"}]}, "gives a rate"),
        ({"barriers": [{"id": "b", "rex": "missing"}]}, "unknown REX source"),
        ({"rex_sources": [source(1, 5, "years", model="V"), source(1, 5, "hours", "q", model="V")]},
         "one unit"),
        (
            {"rex_sources": [source(1, 5, "years"), source(1, 5, "demands", "q")],
             "conditions": [{"id": "c", "rex": ["r", "q"]}]},
            "cannot be pooled",
        ),
    ],
)  # fmt: skip
def test_bad_experience_is_a_located_error(change, words):
    Path("a.json").write_text(
        json.dumps(caused([source(1, 5, "years")]).to_data() | change, indent=1)
    )
    with pytest.raises(kb.InputError) as refusal:
        kb.read("a.json")
    assert any(words in problem.message and problem.line > 1 for problem in refusal.value.problems)


def test_a_source_of_no_stated_place_does_not_hide_the_sites_own():
    site = caused([source(0, 1, "years")]).site.id
    sources = [source(5, 50_000, "years", "generic"), source(8, 40, "years", observed_at=site)]
    own = caused(sources, frequency=1e-3)
    assert top_of(own).frequency == pytest.approx(bound(8) / 40)
    assert "experience-contradicts" in codes(own)
