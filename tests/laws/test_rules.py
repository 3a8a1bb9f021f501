"""The rules that the laws call for, each against a calculation by hand."""

import datetime
import re

import pytest
from pytest import approx

import kb
from kb.engine.evaluation.study_results import calculate_all, evaluate_all
from kb.engine.experience.pools import Subject, Tally
from kb.engine.model.fleet_facts import Facts
from kb.extension.conformance.readings import read
from kb.extension.conformance.worlds import World
from kb.extension.registry import registry
from support.studies import codes, credited, events_of, one_link, study, top_of


def after(name, source, *barriers, **more):
    return {"id": name, "causes": [{"event": source, "barriers": barriers}], **more}


@pytest.mark.parametrize(
    ("keys", "levels"),
    [
        ({"kind": "bpcs", "nc": 1}, 1),
        ({"kind": "active", "nc": 2, "function": "relief"}, 3),  # 2, plus one for the second.
        ({"kind": "active", "nc": 2}, 4),
        ({"kind": "human", "nc": 1, "function": "stop"}, 1),
        ({"kind": "human", "nc": 2, "function": "stop", "stage": "verification"}, 3),
        ({"kind": "instrumented", "nc": 2, "function": "stop"}, 4),
    ],
)
def test_some_credits_hold_along_a_path(keys, levels):
    events = [{"id": "c", "frequency": 0.5}, after("g", "c", "A"), after("o", "g", "B")]
    barriers = [{"id": name, **keys} for name in "AB"]
    found = events_of(events, barriers=barriers, method="quantitative")
    assert found["o"].frequency == approx(0.5 * 10**-levels)


@pytest.mark.parametrize(("members", "nc"), [(9, 2), (10, 1)])
def test_ten_alike_in_series_lose_a_level(members, nc):
    elements = [{"id": f"e{n}", "nc": 2 if n else 3} for n in range(members + 1)]
    barrier = {"id": "A", "architecture": [own["id"] for own in elements]}
    assert credited([barrier], elements=elements) == nc


@pytest.mark.parametrize(("mode", "nc"), [(0, 1), (1, 2), (2, 3)])
def test_a_partial_common_mode_gives_its_nc_plus_what_is_left(mode, nc):
    elements = [{"id": name, "nc": 1} for name in "xyz"]
    modes = [{"id": "m", "nc": mode, "affects": ["x", "y"]}]
    barrier = {"id": "A", "architecture": {"any": list("xyz")}}
    assert credited([barrier], elements=elements, common_modes=modes) == nc


@pytest.mark.parametrize("method", ["quantitative", "exact"])
def test_a_holding_time_is_judged_for_each_outcome(method):
    events = [{"id": "c", "frequency": 0.1, "duration": "1 h"}, after("g", "c", "coat")]
    events += [after("short", "g", duration="90 min"), after("long", "g", duration="6 h")]
    coat = {"id": "coat", "kind": "passive", "holding_time": "2 h"}
    found = events_of(events, barriers=[coat], method=method)
    assert (found["short"].frequency, found["long"].frequency) == approx((1e-3, 0.1))


@pytest.mark.parametrize("method", ["quantitative", "exact"])
def test_at_an_and_only_the_cause_that_defeats_a_barrier_loses_it(method):
    events = [
        {"id": "blackout", "frequency": 0.01, "defeats": ["pump"]},
        {"id": "slip", "frequency": 0.2},
        {"id": "upset", "causes": ["blackout", "slip"]},
        {"id": "hot", "probability": 0.5},
        {"id": "o", "gate": "and", "causes": ["upset", {"event": "hot", "barriers": ["pump"]}]},
    ]
    found = events_of(events, barriers=[{"id": "pump", "nc": 2}], method=method)
    assert found["o"].frequency == approx(0.01 * 0.5 + 0.2 * 0.5 * 0.01)


@pytest.mark.parametrize(("cause", "taken"), [(0.011, 10**-2.5), (0.09, 0.009)])
def test_a_domino_effect_takes_the_higher_of_two_methods(cause, taken):
    """Its own study gives F1 + NC1, which is F2; the other gives a tenth of the cause."""
    events = [{"id": "c", "frequency": cause}, after("fire", "c", "A")]
    up = study(events, name="up", method="without-history", barriers=[{"id": "A", "nc": 1}])
    domino = {"id": "d", "outcome_of": {"study": "up", "bowtie": "b", "event": "fire"}}
    events = [domino, after("o", "d", "B")]
    down = study(events, method="quantitative", barriers=[{"id": "B", "nc": 2}])
    _, result = evaluate_all(registry(), [up, down], Facts())
    assert result.bowties["b"].events["o"].frequency == approx(taken / 100)


@pytest.mark.parametrize(
    ("failures", "exposure", "unit", "value"),
    [
        (5, 40, "demands", 7.994 / 40),  # Zone 3 gives 0.192; 4 failures give chi2(0.9, 10) / 2.
        (10, 100, "demands", 14.206 / 100),  # Zone 3 gives 0.138; 9 give chi2(0.9, 20) / 2.
        (20, 100, "demands", 0.2513),  # (20 + 1.2816 x 4) / 100 stands.
    ],
)
def test_one_more_failure_gives_no_less_where_the_zone_changes(failures, exposure, unit, value):
    source = {"id": "r", "failures": failures, "exposure": exposure, "unit": unit}
    found = events_of([{"id": "p", "rex": "r"}], rex_sources=[source])
    assert found["p"].probability == approx(value, rel=1e-3)


@pytest.mark.parametrize(
    ("frequencies", "crowded"),
    [([5e-5] * 5, False), ([5e-5] * 6, True), ([5e-5] * 5 + [0.1], True)],
)
def test_an_outcome_that_gets_worse_than_mmr_2_still_counts(frequencies, crowded):
    events = [
        {"id": f"o{n}", "frequency": own, "severity": "catastrophic"}
        for n, own in enumerate(frequencies)
    ]
    assert ("too-many-mmr2" in codes(study(events))) is crowded


def test_the_curve_starts_from_the_last_tests():
    """Two ramps from 0 to 2p, half a cycle apart: their product averages 5/6 p^2, and peaks at 2 p^2."""
    first = datetime.date(2024, 1, 1)
    barriers = [
        {
            "id": name,
            "pfd": 1e-3,
            "test_interval": "200 d",
            "last_test": first + datetime.timedelta(days),
        }
        for name, days in (("A", 0), ("B", 100))
    ]
    own = study([{"id": "c", "frequency": 0.5}, after("o", "c", "A", "B")], barriers=barriers)
    row = kb.assess(own).analyse("over-time", "b").rows("plans")[0]
    assert (row["mean"], row["peak"]) == approx((0.5 * 5 / 6 * 1e-6, 0.5 * 2e-6), rel=0.01)


def test_diagnosis_reaches_behind_an_and_of_frequencies():
    events = [
        {"id": "rare", "frequency": 1e-3, "duration": "10 d"},
        {"id": "often", "frequency": 0.5},
    ]
    events += [after("upset", "often", "trip", duration="10 d")]
    events += [{"id": "o", "gate": "and", "causes": ["rare", "upset"]}]
    assessed = kb.assess(study(events, barriers=[{"id": "trip", "nc": 2}], method="exact"))
    (row,) = assessed.analyse("diagnosis", "b", {"seen": "trip"}).rows("outcomes")
    assert row["after"] == approx(1e-3 * 0.5 * 20 / 365)
    suspects = assessed.analyse("diagnosis", "b", {"seen": "o"}).rows("suspects")
    assert [own["after"] for own in suspects if own["id"] == "trip"] == approx([1.0])


@pytest.mark.parametrize(("models", "mean"), [("vv", 0.02**2 / 3), ("vw", 0.01**2)])
def test_one_draw_serves_all_the_items_of_a_model(models, mean):
    spread = {"shape": "uniform", "low": 0, "high": 0.02}
    barriers = [
        {"id": name, "pfd": 0.01, "model": model, "uncertainty": spread}
        for name, model in zip("AB", models, strict=True)
    ]
    events = [{"id": "c", "frequency": 0.5}, after("o", "c", "A", "B")]
    found = events_of(events, barriers=barriers, method="monte-carlo")
    assert found["o"].details["mean"] == approx(0.5 * mean, rel=0.03)


@pytest.mark.parametrize("method", ["quantitative", "exact"])
def test_one_cause_s_duration_is_not_that_of_another_at_an_and(method):
    events = [{"id": "c", "frequency": 0.1}, {"id": "d", "frequency": 1e-3, "duration": "1 h"}]
    events += [{"id": "upset", "causes": ["c", "d"]}, {"id": "hot", "probability": 0.5}]
    events += [{"id": "o", "gate": "and", "causes": ["upset", {"event": "hot", "barriers": ["A"]}]}]
    coat = {"id": "A", "kind": "passive", "holding_time": "2 h"}
    assert events_of(events, barriers=[coat], method=method)["o"].frequency == approx(0.101 * 0.5)


def with_log(own, thing):
    """3 failures in 20 tests contradict NC2 and not NC1. So few tests support NC0."""
    facts = Facts({Subject("equipment", thing, "s"): (Tally(3, 20, "demands", "s"),)})
    return evaluate_all(registry(), [own], facts)[0].bowties["b"].events["o"].frequency


def test_a_high_demand_does_not_hide_an_element_s_failures():
    own = study(
        [{"id": "c", "frequency": 2}, after("o", "c", "A")],
        elements=[{"id": "x", "role": "sensor", "proven_in_use": True}],
        barriers=[{"id": "A", "architecture": "x"}],
        method="quantitative",
    )
    assert with_log(own, "x") == approx(2)


@pytest.mark.parametrize("method", ["quantitative", "exact"])
@pytest.mark.parametrize(("nc", "defeats"), [(0, []), (1, ["x"])])
def test_a_lost_element_does_not_hide_a_barrier_s_failures(method, nc, defeats):
    own = study(
        [{"id": "c", "frequency": 0.1, "defeats": defeats}, after("o", "c", "A")],
        elements=[{"id": "x", "nc": nc}, {"id": "y", "nc": 1}],
        barriers=[{"id": "A", "architecture": {"any": ["x", "y"]}}],
        method=method,
    )
    assert with_log(own, "A") == approx(0.1)


def test_a_lost_element_is_a_warning_though_its_barrier_works():
    elements = [{"id": "x", "nc": 0}, {"id": "y", "nc": 1}]
    barrier = {"id": "A", "architecture": {"any": ["x", "y"]}}
    assert "element-at-nc0" in codes(one_link([barrier], elements=elements))


def test_an_unrated_common_mode_that_only_weakens_a_barrier_is_nc1():
    found = events_of(
        [{"id": "c", "frequency": 0.1}, after("o", "c", "A")],
        elements=[{"id": name, "nc": 2} for name in "xy"],
        barriers=[{"id": "A", "architecture": {"any": ["x", "y"]}}],
        common_modes=[{"id": "m", "affects": ["x"]}],
        method="exact",
    )
    assert found["o"].frequency == approx(0.1 * (1 - 0.99 * 0.9) * 0.01)


def test_a_domino_effect_s_experience_raises_no_other_effect():
    up = {"id": "up", "events": [{"id": "c", "frequency": 1e-3}, after("g", "c")]}
    events = [{"id": own, "outcome_of": {"bowtie": "up", "event": own}} for own in "cg"]
    events[1]["rex"] = "r"
    source = {"id": "r", "failures": 0, "exposure": 10, "unit": "years"}
    bowties = [up, {"id": "b", "events": events}]
    found = events_of([], bowties=bowties, rex_sources=[source], method="quantitative")
    assert (found["c"].frequency, found["g"].frequency) == approx((1e-3, 0.2303), rel=1e-3)


def test_an_element_in_high_demand_for_one_barrier_keeps_its_nc_in_another():
    """Twice a year is low demand for A alone, which is tested more often than that."""
    barriers = [
        {"id": "A", "architecture": "x", "test_interval": "1 d"},
        {"id": "B", "architecture": "x"},
        {"id": "last", "nc": 1},
    ]
    events = [{"id": "c", "frequency": 2}, after("low", "c", "A"), after("o", "c", "B")]
    found = events_of(
        [*events, after("end1", "low", "last"), after("end2", "o", "last")],
        elements=[{"id": "x", "role": "sensor", "proven_in_use": True}],
        barriers=barriers,
        method="exact",
    )
    assert (found["low"].frequency, found["o"].frequency) == approx((0.02, 0.2))


@pytest.mark.parametrize("first", [{"nc": 3}, {"nc": 3, "status": "bypassed"}, {"nc": 0}])
def test_a_rival_with_a_better_pfd_gains_nothing_from_a_loss(first):
    barriers = [{"id": "a", **first}, {"id": "b", "pfd": 2e-4}]
    barriers = [own | {"kind": "instrumented"} for own in barriers]
    own = one_link(barriers, cause={"frequency": 0.1}, method="quantitative")
    assert top_of(own).frequency == pytest.approx(1e-4)


@pytest.mark.parametrize(("method", "value"), [("exact", 0.04), ("quantitative", 0.08)])
def test_two_domino_effects_of_one_cause_count_it_once_unless_their_values_are_not_split(
    method, value
):
    events = [{"id": "c", "frequency": 0.04}, {"id": "g", "causes": [{"event": "c"}]}]
    first = study(events, name="first", method=method)
    home = {"study": "first", "bowtie": "b"}
    events = [{"id": name, "outcome_of": home | {"event": name}} for name in "cg"]
    events.append({"id": "top", "causes": [{"event": "c"}, {"event": "g"}]})
    world = World([first.to_data(), study(events, method="exact").to_data()])
    assert read(world, "exact").events["top"].frequency == pytest.approx(value)


def test_a_plugin_still_finds_the_outcomes_that_a_study_follows():
    first = study([{"id": "c", "frequency": 0.04}, after("g", "c")], name="first", method="exact")
    home = {"study": "first", "bowtie": "b"}
    second = study([{"id": name, "outcome_of": home | {"event": name}} for name in ("g", "gone")])
    (view, _), _ = calculate_all(registry(), [second, first], Facts())
    found = {name.event: own for name, own in view.facts.upstream.items()}
    assert found["gone"] is None and found["g"].frequency == approx(0.04)
    assert found["g"].paths == ((approx(1), (("s", "first", "b", "c", "c", "g"),)),)


@pytest.mark.parametrize(
    "loss",
    [
        {},
        {"response_time": "5 min"},
        {"demand": "continuous"},
        {"energise_to_trip": True},
    ],
)
def test_a_barrier_gains_nothing_from_any_way_of_being_refused(loss):
    barriers = [{"id": "a", "nc": 3, "response_time": "1 s"} | loss, {"id": "b", "pfd": 2e-4}]
    barriers = [{"kind": "instrumented", "response_time": "1 s"} | own for own in barriers]
    cause, link = {"frequency": 0.1}, {"time_available": "1 min"}
    assert top_of(one_link(barriers, link, cause, method="quantitative")).frequency == approx(1e-4)


@pytest.mark.parametrize(("other", "factor"), [(0.01, 0.01), (5, 0.1), ("unknown", 0.1)])
def test_an_unknown_cause_is_not_taken_for_no_demand(other, factor):
    """A proven simple device is NC2 in low demand, and NC1 in high (Omega 10, 4.5.4.1)."""
    events = [{"id": "a", "frequency": 0.005}, after("top", "a", "trip")]
    events += [{"id": "b", "frequency": other}, after("more", "b", "trip")]
    elements = [{"id": "e", "role": "sensor", "proven_in_use": True}]
    barriers = [{"id": "trip", "architecture": "e"}]
    own = study(events, elements=elements, barriers=barriers, method="quantitative")
    assert top_of(own).frequency == approx(0.005 * factor)
    assert ("demand-not-known" in codes(own)) == (other == "unknown")


@pytest.mark.parametrize("method", ["without-history", "with-history", "quantitative", "exact"])
def test_a_trace_gives_an_unknown_cause_no_value(method):
    events = [{"id": "F201", "frequency": "unknown"}, {"id": "b", "frequency": 0.0025}]
    own = study([*events, {"id": "top", "causes": ["F201", "b"]}], method=method)
    text = " ".join(step.text for step in top_of(own).steps)
    assert "F201" in text and "not known" in text
    assert not re.search(r"e-[23]\d\d|F29\d", text)


def test_a_better_barrier_elsewhere_makes_an_unrated_common_mode_no_rarer():
    links = [{"event": "c", "barriers": ["A", "B"]}, {"event": "d", "barriers": ["C"]}]
    events = [{"id": "c", "frequency": 0.5}, {"id": "d", "frequency": 0.2}]
    barriers = [{"id": "A", "nc": 1}, {"id": "B", "nc": 1}, {"id": "C", "nc": 3}]
    more = {"barriers": barriers, "common_modes": [{"id": "m", "affects": list("ABC")}]}
    found = events_of([*events, {"id": "o", "causes": links}], method="exact", **more)
    assert found["o"].frequency == approx(0.5 * (0.1 + 0.9 * 0.01) + 0.2 * (1 - 0.999**2))


@pytest.mark.parametrize("method", ["quantitative", "lopa", "exact"])
@pytest.mark.parametrize("lost", ["bund", "wall"])
def test_an_infallible_barrier_is_defeated_on_its_own_link_and_across_an_and(method, lost):
    events = [{"id": "c", "frequency": 0.1}, {"id": "quake", "frequency": 1e-3, "defeats": [lost]}]
    events += [{"id": "p", "probability": 0.5, "defeats": [lost]}, after("g", "c", "bund")]
    events += [after("direct", "quake", "bund"), {"id": "o", "gate": "and", "causes": ["g", "p"]}]
    bund = {"id": "bund", "kind": "passive", "infallible": True, "architecture": "wall"}
    found = events_of(events, barriers=[bund], elements=[{"id": "wall", "nc": 2}], method=method)
    assert [found[name].frequency for name in ("g", "direct", "o")] == approx([0, 1e-3, 0.05])


def test_a_barrier_that_must_work_twice_counts_once():
    events = [{"id": "c", "frequency": 0.1}]
    events += [{"id": b, "causes": [{"event": a, "working": ["W"]}]} for a, b in ("cg", "go")]
    found = events_of(events, barriers=[{"id": "W", "pfd": 0.1}], method="quantitative")
    assert found["o"].frequency == approx(0.09)


@pytest.mark.parametrize(("modes", "nc"), [((0, 0), 0), ((0, 1), 1), ((1, 1), 2), ((1, 2), 3)])
def test_common_modes_that_each_take_a_channel_count_together(modes, nc):
    own = [
        {"id": f"m{e}", "nc": level, "affects": [e]} for e, level in zip("xy", modes, strict=True)
    ]
    barrier, elements = (
        {"id": "A", "architecture": {"any": list("xy")}},
        [{"id": e, "nc": 2} for e in "xy"],
    )
    assert credited([barrier], elements=elements, common_modes=own) == nc


def test_an_element_is_in_high_demand_through_any_of_its_barriers():
    events = [{"id": "c", "frequency": 0.9}, {"id": "d", "frequency": 20}]
    barriers = [{"id": name, "architecture": "valve"} for name in "AB"]
    more = {
        "elements": [{"id": "valve", "role": "device", "proven_in_use": True}],
        "barriers": barriers,
    }
    found = events_of(
        [*events, after("o", "c", "A"), after("p", "d", "B")], method="quantitative", **more
    )
    assert found["o"].frequency == approx(0.09)


def test_an_outcome_does_not_stay_in_e_behind_an_infallible_barrier():
    events = [{"id": "c", "frequency": 0.1}, {"id": "d", "frequency": 1e-7}]
    events += [{"id": "o", "causes": [{"event": "c", "barriers": ["bund"]}, "d"]}]
    found = events_of(events, barriers=[{"id": "bund", "kind": "passive", "infallible": True}])
    assert (found["o"].probability_class, found["o"].stays_in_e) == ("E", False)


@pytest.mark.parametrize(("defeats", "value"), [([], 0.02), (["k"], 0.2)])
def test_only_a_barrier_that_counts_lets_two_calls_a_year_be_low_demand(defeats, value):
    events = [
        {"id": "c", "frequency": 2, "defeats": defeats},
        after("g", "c", "w"),
        after("o", "g", "k"),
    ]
    barriers = [{"id": "w", "architecture": "valve", "test_interval": "30 d"}, {"id": "k", "nc": 1}]
    elements = [{"id": "valve", "role": "device", "proven_in_use": True}]
    found = events_of(events, barriers=barriers, elements=elements, method="quantitative")
    assert found["g"].frequency == approx(value)


@pytest.mark.parametrize("method", ["quantitative", "exact"])
def test_a_barrier_lost_by_its_parts_is_lost_where_it_is_described_without_them(method):
    more = {"elements": [{"id": "plc", "nc": 2}], "name": "first"}
    first = one_link(
        [{"id": "trip", "architecture": "plc"}],
        cause={"frequency": 0.1, "defeats": ["plc"]},
        **more,
    )
    domino = {"id": "d", "outcome_of": {"study": "first", "bowtie": "b", "event": "top"}}
    second = study([domino, after("o", "d", "trip")], barriers=[{"id": "trip", "nc": 2}])
    _, result = evaluate_all(registry(), [first, second], Facts(), method)
    assert result.bowties["b"].events["o"].frequency == approx(0.1)


def test_a_wall_that_a_later_study_outlasts_is_named_there():
    wall = {"id": "wall", "kind": "passive", "holding_time": "2 h"}
    first = one_link([wall], cause={"duration": "1 h"}, name="first")
    domino = {"id": "d", "outcome_of": {"study": "first", "bowtie": "b", "event": "top"}}
    second = study([domino, after("o", "d", duration="5 h")])
    results = evaluate_all(registry(), [first, second], Facts())
    assert ["holding-time" in {f.code for f in own.findings} for own in results] == [False, True]
