"""Where a rule leaves a result open to doubt, a finding says so."""

import pytest
from pytest import approx

import kb
from kb.engine.evaluation.study_results import evaluate_all
from kb.engine.model.fleet_facts import Facts
from kb.extension.registry import registry
from support.studies import one_link, study


def codes(result):
    return {finding.code for finding in result.findings}


@pytest.mark.parametrize(
    ("mode", "value", "noted"), [(1, 0.1, False), (2, 0.002, True), (3, 0.002, False)]
)
def test_a_pfd_beside_a_common_mode_of_its_own_nc(mode, value, noted):
    modes = [{"id": "m", "nc": mode, "affects": ["s"]}]
    own = one_link([{"id": "s", "pfd": 0.002}], cause={"frequency": 0.5}, common_modes=modes)
    result = kb.evaluate(own, method="quantitative")
    assert result.bowties["b"].events["top"].frequency == approx(0.5 * value)
    assert ("pfd-below-common-mode" in codes(result)) is noted


@pytest.mark.parametrize("loops", [1, 2])
def test_exact_says_where_it_passes_the_caps(loops):
    barriers = [{"id": f"b{n}", "kind": "bpcs", "nc": 1} for n in range(loops)]
    result = kb.evaluate(one_link(barriers, cause={"frequency": 0.5}), method="exact")
    assert ("rarer-than-ineris" in codes(result)) is (loops == 2)


def test_an_estimate_that_dips_at_a_zone_boundary_says_so():
    before, after = (kb.estimate(n, 40, "demands") for n in (4, 5))
    assert after.value < before.value  # 7.99 / 40 in zone 2, and 7.68 / 40 in zone 3.
    assert (codes(before), codes(after)) == (set(), {"estimate-dips"})


@pytest.mark.parametrize(("stated", "noted"), [(0.2, True), (0.4, False)])
def test_a_record_above_a_cause_that_could_be_chance(tmp_path, stated, noted):
    row = kb.schema.RexRecord(
        date="2020", site="s", model="pump", failures=3, exposure=10, unit="years"
    )
    with kb.Fleet(tmp_path / "fleet.lbug") as fleet:
        fleet.load(
            study([{"id": "c", "frequency": stated, "model": "pump"}], method="quantitative")
        )
        fleet.import_log([row])
        (result,) = fleet.evaluate()
    assert result.bowties["b"].events["c"].frequency == stated
    assert ("experience-above-stated" in codes(result)) is noted


def test_only_the_domino_effect_with_experience_is_raised():
    first = {"id": "first", "events": [{"id": name, "frequency": 1e-3} for name in "cd"]}
    dominoes = [{"id": name, "outcome_of": {"bowtie": "first", "event": name}} for name in "cd"]
    dominoes[0]["rex"] = ["leaks"]
    source = {"id": "leaks", "failures": 0, "exposure": 100, "unit": "years"}
    bowties = [first, {"id": "second", "events": dominoes}]
    result = kb.evaluate(study([], bowties=bowties, rex_sources=[source], method="quantitative"))
    events = result.bowties["second"].events
    assert [events[name].frequency for name in "cd"] == approx([2.3026e-2, 1e-3], rel=1e-4)
    assert "domino-contradicted" not in codes(result)


def test_a_lost_domino_effect_is_an_error_even_if_its_frequency_is_unknown():
    lost = {"study": "absent", "bowtie": "b", "event": "fire"}
    result = kb.evaluate(study([{"id": "c", "outcome_of": lost, "frequency": "unknown"}]))
    assert result.bowties["b"].events["c"].unknown and "domino-unresolved" in codes(result)


@pytest.mark.parametrize("method", ["quantitative", "lopa", "exact"])
@pytest.mark.parametrize("state", [{}, {"status": "bypassed"}, {"nc": 0}])
def test_a_loss_does_not_explain_away_a_domino_effects_experience(state, method):
    causes = [{"id": "quake", "frequency": 1e-5, "defeats": ["D"]}, {"id": "c", "frequency": 2e-3}]
    first = [*causes, {"id": "o", "causes": ["quake", {"event": "c", "barriers": ["B"]}]}]
    domino = {"id": "d", "rex": "r", "outcome_of": {"bowtie": "first", "event": "o"}}
    second = [domino, {"id": "top", "causes": [{"event": "d", "barriers": ["D"]}]}]
    own = study(
        [],
        bowties=[{"id": "first", "events": first}, {"id": "second", "events": second}],
        barriers=[{"id": "B", "nc": 2} | state, {"id": "D", "nc": 3}],
        rex_sources=[{"id": "r", "failures": 0, "exposure": 1000, "unit": "years"}],
    )
    result = kb.evaluate(own, method=method, trace=True)
    assert result.bowties["second"].events["top"].frequency == approx(2.3026e-3, rel=1e-4)
    assert "domino-unsplit" in codes(result)


@pytest.mark.parametrize(("inputs", "noted"), [("abcd", False), ("gcd", True)])
def test_causes_that_small_ors_keep_apart(inputs, noted):
    events = [{"id": name, "frequency": "F3"} for name in "abcd"]
    events += [{"id": "g", "causes": ["a", "b"]}, {"id": "o", "causes": list(inputs)}]
    assert ("or-rounded" in codes(kb.evaluate(study(events)))) is noted


@pytest.mark.parametrize(("method", "noted"), [("fuzzy", False), ("monte-carlo", True)])
def test_an_uncertainty_of_the_other_methods_shape(method, noted):
    vague = {"shape": "triangular", "low": 0.2, "mode": 0.3, "high": 0.4}
    result = kb.evaluate(one_link([{"id": "s", "nc": 2, "uncertainty": vague}]), method=method)
    assert ("uncertainty-not-used" in codes(result)) is noted


@pytest.mark.parametrize(("kind", "noted"), [("bpcs", True), ("passive", False)])
def test_a_credit_for_a_whole_path_that_an_and_takes_twice(kind, noted):
    inputs = [{"event": "c", "barriers": ["p"]}, {"event": "d", "barriers": ["q"]}]
    events = [{"id": "c", "frequency": 0.1}, {"id": "d", "probability": 0.5}]
    barriers = [{"id": name, "kind": kind, "nc": 1} for name in "pq"]
    own = study([*events, {"id": "o", "gate": "and", "causes": inputs}], barriers=barriers)
    assert ("credit-across-and" in codes(kb.evaluate(own))) is noted


@pytest.mark.parametrize(
    ("stated", "noted"), [(0.1, True), (0.002, False), ("F2", False), ("F1", True)]
)
def test_a_domino_effect_that_states_more_than_it_takes(stated, noted):
    domino = {"id": "d", "frequency": stated, "outcome_of": {"bowtie": "first", "event": "o"}}
    first = [{"id": "c", "frequency": 0.002}, {"id": "o", "causes": ["c"]}]
    bowties = [{"id": "first", "events": first}, {"id": "second", "events": [domino]}]
    result = kb.evaluate(study([], bowties=bowties), method="quantitative")
    assert ("domino-below-stated" in codes(result)) is noted


@pytest.mark.parametrize("factor", [10, 1000])
def test_a_distribution_that_the_draws_do_not_cover(factor):
    spread = {"shape": "lognormal", "mean": 0.1, "error_factor": factor}
    own = one_link([], cause={"frequency": 0.1, "uncertainty": spread})
    assert ("uncertainty-too-wide" in codes(kb.evaluate(own, method="monte-carlo"))) is (
        factor > 100
    )


@pytest.mark.parametrize(("demand", "nc"), [("low", 2), ("high", 1), ("continuous", 1)])
def test_a_declared_demand_holds_for_the_barriers_elements(demand, nc):
    """A proven device is NC2 in low demand and NC1 in high (Omega 10, tables 6 to 9)."""
    events = [{"id": "c", "frequency": 0.01}]
    events += [{"id": f"o{n}", "causes": [{"event": "c", "barriers": [n]}]} for n in "ab"]
    barriers = [{"id": "a", "demand": demand}, {"id": "b"}]
    own = study(
        events,
        barriers=[each | {"architecture": ["valve"]} for each in barriers],
        elements=[{"id": "valve", "role": "actuator", "proven_in_use": True}],
    )
    result = kb.evaluate(own, method="quantitative")
    assert result.bowties["b"].events["ob"].frequency == approx(0.01 / 10**nc)


def test_an_analysis_keeps_a_domino_effects_own_value():
    """3 failures in 20 years are at most 6.68 / 20 a year, and the wall is NC2."""
    domino = {"id": "d", "rex": "r", "outcome_of": {"bowtie": "first", "event": "o"}}
    first = [{"id": "c", "frequency": 1e-4}, {"id": "o", "causes": ["c"]}]
    second = [domino, {"id": "top", "causes": [{"event": "d", "barriers": ["wall"]}]}]
    own = study(
        [],
        bowties=[{"id": "first", "events": first}, {"id": "second", "events": second}],
        barriers=[{"id": "wall", "nc": 2}],
        rex_sources=[{"id": "r", "failures": 3, "exposure": 20, "unit": "years"}],
    )
    assessed = kb.assess(own, method="quantitative")
    for name in ("cut-sets", "importance", "fuzzy", "over-time", "lopa", "flattery"):
        answer = assessed.analyse(name, "second")
        assert "0.00334" in answer.notes[0]
    (found,) = assessed.analyse("cut-sets", "second").tables[0].rows
    assert approx(3.34e-3, rel=1e-3) in found.values()
    spread = assessed.analyse("monte-carlo", "second", {"draws": 2000}).tables[1].rows[0]
    assert spread["mean"] == approx(4 / 20 / 10**2.41, rel=0.2)  # Gamma(4, 20), over a decade.


@pytest.mark.parametrize("demand", ["high", "continuous"])
def test_a_declared_demand_on_no_link(demand):
    events = [{"id": "c", "frequency": 0.01}]
    own = study(events, barriers=[{"id": "loop", "demand": demand}])
    assert "demand-not-counted" in codes(kb.evaluate(own))


def test_a_new_frequency_keeps_the_experience_in_demands(tmp_path):
    hose = {"id": "c", "frequency": 1e-5, "per": "operation", "operations_per_year": 200}
    source = {"id": "r", "failures": 5, "exposure": 1000, "unit": "demands"}
    own = study([hose | {"rex": "r"}], rex_sources=[source], method="quantitative")
    with kb.Fleet(tmp_path / "fleet.lbug") as fleet:
        fleet.load(own)
        assert fleet.impact(frequency={"c": 0.005}) == []  # 9.27 / 1000 x 200 is higher still.
        assert fleet.impact(frequency={"c": 5})[0].after.frequency == approx(5)


def test_a_common_mode_that_another_study_has_as_an_element():
    blackout = {"id": "c", "frequency": 0.01, "defeats": ["power"]}
    first = study(
        [blackout, {"id": "o", "causes": [{"event": "c", "barriers": ["quench"]}]}],
        barriers=[{"id": "quench", "nc": 2}],
        common_modes=[{"id": "power", "nc": 2, "affects": ["quench"]}],
        method="quantitative",
    )
    domino = {"id": "d", "outcome_of": {"study": first.study.id, "bowtie": "b", "event": "o"}}
    second = study(
        [domino, {"id": "top", "causes": [{"event": "d", "barriers": ["deluge"]}]}],
        barriers=[{"id": "deluge", "nc": 1, "supply": "power"}],
        elements=[{"id": "power", "role": "supply", "nc": 2}],
        study={"id": "second"},
        method="quantitative",
    )
    results = evaluate_all(registry(), [first, second], Facts())
    assert results[1].bowties["b"].events["top"].frequency == approx(0.01)


def test_a_route_that_leaves_by_a_domino_effect_has_no_later_barrier():
    """Called on twice a year with nothing after it, a proven device is NC1 (Omega 10, 4.5.4.1)."""
    first = [
        {"id": "c", "frequency": 2},
        {"id": "m", "causes": [{"event": "c", "barriers": ["relief"]}]},
        {"id": "o", "causes": [{"event": "m", "barriers": ["bund"]}]},
    ]
    second = [{"id": "d", "outcome_of": {"bowtie": "first", "event": "m"}}]
    relief = {"id": "relief", "architecture": "psv", "test_interval": "3 months"}
    own = study(
        [],
        bowties=[{"id": "first", "events": first}, {"id": "second", "events": second}],
        barriers=[relief, {"id": "bund", "nc": 2}],
        elements=[{"id": "psv", "role": "device", "proven_in_use": True}],
    )
    result = kb.evaluate(own, method="quantitative")
    assert result.bowties["second"].events["d"].frequency == approx(0.2)


def test_a_site_that_is_new_in_one_study_alone(tmp_path):
    cause = [{"id": "c", "frequency": 1e-6, "severity": "disastrous"}]
    new = study(cause, name="new").model_copy(update={"site": kb.schema.Site(id="s", new=True)})
    with kb.Fleet(tmp_path / "fleet.lbug") as fleet:
        fleet.load([new, study(cause)])
        assert "site-new-in-part" in {row["code"] for row in fleet.ask("findings")}


@pytest.mark.parametrize(("pfd", "noted"), [(0.001, True), (0.002, False)])
def test_a_pfd_that_is_better_than_the_hardware(pfd, noted):
    barrier = {"id": "s", "pfd": pfd, "architecture": "e"}
    result = kb.evaluate(one_link([barrier], elements=[{"id": "e", "nc": 2}]))
    assert ("pfd-beyond-nc" in codes(result)) is noted


@pytest.mark.parametrize(("pfd", "noted"), [(0.003, False), (0.004, True)])
def test_elements_in_series_that_add_up_past_their_nc(pfd, noted):
    elements = [{"id": name, "nc": 2, "pfd": pfd} for name in "xyz"]
    result = kb.evaluate(one_link([{"id": "s", "architecture": list("xyz")}], elements=elements))
    assert ("parts-above-nc" in codes(result)) is noted


def test_an_infallible_barrier_with_a_pfd_can_fail():
    wall = {"id": "s", "kind": "passive", "infallible": True, "pfd": 0.01}
    result = kb.evaluate(one_link([wall], cause={"frequency": 0.5}), method="quantitative")
    assert result.bowties["b"].events["top"].frequency == approx(0.005)
    assert "not-infallible" in codes(result)


@pytest.mark.parametrize(("failures", "warned"), [(0, False), (3, True)])
def test_good_years_do_not_hide_a_bad_one_in_silence(tmp_path, failures, warned):
    """At 0.1 a year, three in one year has a chance of 0.00015, and three in 101 is usual."""
    rows = [
        kb.schema.RexRecord(
            date=date, site="s", model="pump", failures=count, exposure=years, unit="years"
        )
        for date, count, years in (("2010", 0, 100), ("2025", failures, 1))
    ]
    with kb.Fleet(tmp_path / "fleet.lbug") as fleet:
        fleet.load(study([{"id": "c", "frequency": 0.1, "model": "pump"}], method="quantitative"))
        fleet.import_log(rows)
        (result,) = fleet.evaluate()
    assert result.bowties["b"].events["c"].frequency == 0.1
    assert ("experience-worsening" in codes(result)) is warned


@pytest.mark.parametrize("method", ["quantitative", "lopa", "exact", "monte-carlo", "fuzzy"])
@pytest.mark.parametrize("stated", [{}, {"probability": 0.1}])
def test_a_not_gate_does_not_turn_thin_experience_into_no_risk(method, stated):
    events = [
        {"id": "a", "frequency": 0.1},
        {"id": "p", "rex": "r"} | stated,
        {"id": "n", "gate": "not", "causes": ["p"]},
        {"id": "top", "gate": "and", "causes": ["a", "n"]},
    ]
    sources = [{"id": "r", "failures": 0, "exposure": 10, "unit": "demands"}]
    result = kb.evaluate(study(events, rex_sources=sources), method=method)
    assert 0.0899 < result.bowties["b"].events["top"].frequency <= 0.1001


def test_a_failure_on_demand_is_not_repaired_away():
    law = {"rate": 1e-6, "repair_rate": 0.1, "on_demand": 0.05}
    events = [
        {"id": "a", "frequency": 0.1},
        {"id": "p", "law": law},
        {"id": "top", "gate": "and", "causes": ["a", "p"]},
    ]
    result = kb.evaluate(study(events), method="quantitative")
    assert result.bowties["b"].events["top"].frequency == approx(0.1 * (0.05 + 0.95e-5))


def test_a_cut_does_not_hide_another_studys_common_mode(tmp_path):
    trip, vent = {"id": "trip", "nc": 2}, {"id": "vent", "nc": 2}
    modes = [{"id": "air", "nc": 1, "affects": ["trip", "vent"]}]
    domino = {"frequency": None, "outcome_of": {"study": "first", "bowtie": "b", "event": "top"}}
    with kb.Fleet(tmp_path / "fleet.lbug") as fleet:
        fleet.load([one_link([trip], name="first"), one_link([vent], name="next", cause=domino)])
        fleet.load(one_link([trip, vent], name="other", common_modes=modes))
        stored = fleet.cypher("MATCH (f:Finding {code: 'common-mode-elsewhere'}) RETURN f.key")
        assert "common-mode-elsewhere" in codes(fleet.evaluate(study="next")[0])
    assert len(stored) == 1


def test_redundant_hardware_that_two_links_share():
    elements = [{"id": name, "nc": 1} for name in "xy"]
    barriers = [
        {"id": "alarm", "architecture": "x"},
        {"id": "trip", "architecture": {"any": ["x", "y"]}},
    ]
    events = [
        {"id": "c", "frequency": 0.05},
        {"id": "high", "causes": [{"event": "c", "barriers": ["alarm"]}]},
        {"id": "top", "causes": [{"event": "high", "barriers": ["trip"]}]},
    ]
    result = kb.evaluate(study(events, elements=elements, barriers=barriers))
    assert "shared-redundant-hardware" in codes(result)


@pytest.mark.parametrize(("pfd", "warned"), [(0.012, True), (0.1, False)])
def test_two_pfds_that_multiply_past_their_shared_valve(pfd, warned):
    barriers = [{"id": name, "pfd": pfd, "architecture": "valve"} for name in "ab"]
    result = kb.evaluate(one_link(barriers, elements=[{"id": "valve", "nc": 2}]), method="lopa")
    assert ("pfds-pass-shared" in codes(result)) is warned


@pytest.mark.parametrize(("failures", "least", "most"), [(18, 0.09, 1), (1, 0.01, 0.03)])
def test_a_distribution_does_not_hide_a_log(tmp_path, failures, least, most):
    spread = {"shape": "lognormal", "mean": 0.01, "error_factor": 2}
    cause = {"id": "c", "frequency": 0.09, "model": "pump", "uncertainty": spread}
    row = kb.schema.RexRecord(
        date="2020", site="s", model="pump", failures=failures, exposure=200, unit="years"
    )
    with kb.Fleet(tmp_path / "fleet.lbug") as fleet:
        fleet.load(study([cause], method="monte-carlo"))
        fleet.import_log([row])
        (result,) = fleet.evaluate()
    assert least <= result.bowties["b"].events["c"].frequency <= most


def test_a_distribution_rises_with_the_frequency_that_is_tried(tmp_path):
    spread = {"shape": "lognormal", "mean": 0.01, "error_factor": 3}
    own = one_link([], cause={"frequency": 0.01, "uncertainty": spread}, method="monte-carlo")
    with kb.Fleet(tmp_path / "fleet.lbug") as fleet:
        fleet.load(own)
        (move,) = fleet.impact(frequency={own.bowties[0].events[0].id: 0.09})
    assert move.after.frequency == pytest.approx(9 * move.before.frequency, rel=0.05)
