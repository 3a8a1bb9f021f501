"""One barrier's own NC. Table values are copied from Omega 10, section 4.5.4.1."""

import pytest

from support.studies import METHODS, codes, credited, one_link, study, top_of, trace_of

# Table, role, proven in use, diagnostics, demand, and the NC for fault tolerance 0, 1 and 2.
# A + marks "by default, or one more".
TABLES = [
    (6, "device", False, False, "low", "1 2 3"),
    (6, "device", False, False, "high", "1 1 2+"),
    (7, "sensor", False, False, "low", "1 2 3"),
    (7, "sensor", False, False, "high", "1 1 2+"),
    (7, "sensor", False, True, "low", "1+ 2+ 3"),
    (7, "sensor", False, True, "high", "1 2 3"),
    (8, "device", True, False, "low", "2 3 3"),
    (8, "device", True, False, "high", "1 2 3"),
    (9, "actuator", True, False, "low", "2 3 3"),
    (9, "actuator", True, False, "high", "1 2 3"),
    (9, "actuator", True, True, "low", "2 3 3"),
    (9, "actuator", True, True, "high", "1+ 2+ 3"),
]


@pytest.mark.parametrize("justified", [False, True])
@pytest.mark.parametrize("tolerance", [0, 1, 2])
@pytest.mark.parametrize(("table", "role", "proven", "diagnostics", "demand", "row"), TABLES)
def test_each_cell_of_tables_6_to_9(
    table, role, proven, diagnostics, demand, row, tolerance, justified
):
    facts = {"role": role, "proven_in_use": proven, "diagnostics": diagnostics}
    facts |= {"justification": "Reliability study"} if justified else {}
    elements = [{"id": f"e{n}", **facts} for n in range(tolerance + 1)]
    block = {"any": [element["id"] for element in elements]}
    barrier = {"id": "b", "kind": "instrumented", "demand": demand, "architecture": block}
    top = top_of(one_link([barrier], elements=elements))
    cell = row.split()[tolerance]
    assert top.frequency_class == int(cell[0]) + (justified and cell.endswith("+"))
    assert f"Omega 10, table {table}" in {step.source for step in top.steps}


def built(architecture, elements, barrier=(), **more):
    named = [{"id": name, "role": "sensor", **facts} for name, facts in elements.items()]
    return credited(
        [{"id": "trip", "architecture": architecture, **dict(barrier)}], elements=named, **more
    )


@pytest.mark.parametrize(
    ("facts", "nc"),
    [
        ({"sil": 2}, 2), ({"sil": 4}, 3), ({"nc": 1, "sil": 3}, 1), ({"nc": 3, "pfd": 0.05}, 1),
        ({"pfd": 0.001}, 1), ({"proven_in_use": True, "pfd": 0.05}, 1),
        ({"role": "logic", "standard_plc": True, "proven_in_use": True}, 1),
        ({"role": "logic", "standard_plc": True, "nc": 3}, 1),
        ({"role": "device", "diagnostics": True, "justification": "Study"}, 1),
        ({"role": None}, 0), ({"role": "human"}, 0), ({"role": "human", "nc": 3}, 2),
        ({"role": "human", "task": {"detection": 0, "diagnosis": 0, "action": 0}}, 2),
        ({"role": "human", "task": {"detection": 0, "diagnosis": 1, "action": 0}}, 1),
        ({"role": "human", "task": {"detection": 2, "diagnosis": 1, "action": 0}}, 0),
        ({"role": "human", "task": {"detection": 0, "diagnosis": 0}}, 0),
    ],
)  # fmt: skip
def test_one_element(facts, nc):
    assert built("e", {"e": facts}) == nc


@pytest.mark.parametrize(
    ("vote", "ncs", "nc"),
    [
        ("1oo2", [0, 1], 1), ("1oo2", [0, 0], 0), ("1oo3", [0, 1, 1], 2), ("1oo2", [1, 2], 3),
        ("2oo3", [0, 0, 3], 0), ("2oo3", [0, 1, 3], 1), ("2oo3", [1, 1, 3], 2),
        ("2oo3", [1, 2, 3], 3), ("3oo4", [1, 1, 1, 1], 1), ("1oo4", [2, 2, 2, 2], 3),
        ("3oo4", [1, 2, 3, 3], 2), ("2oo4", [1, 1, 3, 3], 2), ("2oo4", [0, 1, 3, 3], 2),
    ],
)  # fmt: skip
def test_votes(vote, ncs, nc):
    elements = {f"e{n}": {"nc": own} for n, own in enumerate(ncs)}
    assert built({"vote": vote, "of": list(elements)}, elements) == nc


def test_the_table_never_lifts_a_vote_above_omega_25():
    elements = {name: {} for name in "abcd"}
    assert built({"vote": "2oo4", "of": list(elements)}, elements) == 2


def test_an_element_in_two_members_of_a_block_counts_once():
    elements = {name: {"nc": 1} for name in ("a", "b", "c", "plc")}
    assert built({"any": [["a", "plc"], ["b", "plc"]]}, elements) == 1
    assert built({"any": [["a", "plc"], ["b", "plc"], "c"]}, elements) == 2


@pytest.mark.parametrize(
    ("defeats", "nc"), [([], 3), (["a"], 2), (["a", "b"], 1), (["mode"], 1), (["trip"], 0)]
)
def test_the_architecture_is_worked_out_again_on_what_a_cause_leaves(defeats, nc):
    modes = [{"id": "mode", "affects": ["a", "b"]}]
    elements = {name: {"nc": 1} for name in "abc"}
    assert (
        built({"any": list("abc")}, elements, cause={"defeats": defeats}, common_modes=modes) == nc
    )


def test_a_stated_pfd_lapses_when_the_cause_takes_out_an_element():
    barrier = {"id": "trip", "pfd": 0.002, "architecture": {"any": ["a", "b"]}}
    elements = [{"id": name, "nc": 2} for name in "ab"]
    cause = {"frequency": 0.1, "defeats": ["a"]}
    own = one_link([barrier], cause=cause, elements=elements, method="quantitative")
    assert top_of(own).frequency == pytest.approx(1e-3)


@pytest.mark.parametrize(
    ("facts", "nc", "code"),
    [
        ({"kind": "bpcs", "nc": 2}, 1, "nc-above-cap"),
        ({"kind": "human", "nc": 3}, 2, "nc-above-cap"),
        ({"kind": "active", "pfd": 1e-5}, 3, "nc-above-cap"),
        ({"kind": "passive", "nc": 4}, 3, "nc-above-cap"),
        ({"nc": 5}, 5, "kind-not-stated"),
        ({"nc": 3, "pfd": 0.01}, 2, None),
        ({"kind": "passive"}, 2, None),
        ({"kind": "passive", "extra_measures": "Yearly inspection"}, 3, None),
        ({"kind": "human", "task": {"detection": 1, "diagnosis": 0, "action": 0}}, 1, None),
        ({"kind": "active"}, 0, "no-nc"),
        ({"nc": 2, "tested": False}, 0, "barrier-unfit"),
        ({"nc": 2, "safety_specified": False}, 0, "barrier-unfit"),
        ({"nc": 2, "demand": "continuous"}, 0, "barrier-unfit"),
        ({"nc": 2, "energise_to_trip": True}, 0, "barrier-unfit"),
        *(({"nc": 2, "status": status}, 0, "barrier-unfit")
          for status in ("bypassed", "degraded", "out-of-service", "planned")),
    ],
)  # fmt: skip
def test_what_a_barrier_states(facts, nc, code):
    own = one_link([{"id": "b", **facts}], top={"severity": "moderate"})
    assert top_of(own).frequency_class == nc
    assert codes(own) - {"pfd-beyond-nc"} == ({code} if code else set())


def test_an_energise_to_trip_barrier_has_its_supply_in_series():
    elements = {"sensor": {"nc": 3}, "ups": {"role": "supply", "nc": 1}}
    assert built("sensor", elements, {"energise_to_trip": True, "supply": "ups"}) == 1
    assert built(["sensor", "ups"], elements, {"energise_to_trip": True}) == 1
    assert built("sensor", elements, {"energise_to_trip": True}) == 0


@pytest.mark.parametrize(("available", "nc"), [("101 s", 2), ("100 s", 0), (None, 2)])
def test_response_time_is_the_sum_in_series_and_must_be_below_the_time_available(available, nc):
    times = {"slow": "20 s", "fast": "5 s", "valve": "1 min"}
    elements = {name: {"nc": 2, "response_time": time} for name, time in times.items()}
    architecture, link = [{"any": ["slow", "fast"]}, "valve"], {"time_available": available}
    assert built(architecture, elements, {"detection_delay": "20 s"}, link=link) == nc


def test_a_response_time_that_is_missing_earns_nothing():
    elements = {"a": {"nc": 2, "response_time": "1 s"}, "b": {"nc": 2}}
    assert built(["a", "b"], elements, link={"time_available": "1 h"}) == 0
    assert credited([{"id": "bund", "kind": "passive"}], link={"time_available": "1 h"}) == 2


@pytest.mark.parametrize(("available", "nc"), [("21 min", 3), ("20 min", 1), ("9 min", 0)])
def test_human_barriers_wait_for_those_tried_before_them(available, nc):
    barriers = [
        {
            "id": f"b{own}",
            "kind": "human",
            "nc": own,
            "function": f"f{own}",
            "response_time": "10 min",
        }
        for own in (2, 1)
    ]
    assert credited(barriers, link={"time_available": available}) == nc


def test_a_human_barrier_upstream_uses_up_time_too():
    barriers = [{"id": name, "kind": "human", "nc": 1, "response_time": "10 min"} for name in "ab"]
    events = [
        {"id": "cause", "frequency": "F0"},
        {"id": "middle", "causes": [{"event": "cause", "barriers": ["a"]}]},
        {
            "id": "top",
            "causes": [{"event": "middle", "barriers": ["b"], "time_available": "15 min"}],
        },
    ]
    own = study(events, barriers=barriers)
    assert top_of(own).frequency_class == 1 and "too-slow" in codes(own)


@pytest.mark.parametrize(("lasts", "nc"), [("2 h", 2), ("121 min", 0), (None, 0)])
def test_a_passive_barrier_must_hold_as_long_as_the_scenario(lasts, nc):
    wall = {"id": "wall", "kind": "passive", "holding_time": "2 h"}
    assert credited([wall], cause={"duration": lasts}) == nc


@pytest.mark.parametrize("method", METHODS)
def test_an_infallible_barrier_excludes_its_link_and_says_so(method):
    mound = {"id": "mound", "kind": "passive", "infallible": True}
    own = one_link([mound], method=method)
    top = top_of(own)
    assert (top.frequency, top.to_json()["excluded"]) == (0, True)
    assert "excluded, not calculated" in trace_of(top) and "excluded-by-infallible" in codes(own)
    assert credited([mound], cause={"defeats": ["mound"]}, method=method) == 0
    assert credited([mound | {"status": "planned"}], method=method) == 0


def test_effectiveness_lowers_no_nc_but_asks_for_a_residual_outcome():
    barriers = [{"id": "curtain", "architecture": ["a", "b"]}]
    elements = [{"id": "a", "nc": 2, "effectiveness": 0.8}, {"id": "b", "nc": 2}]
    own = one_link(barriers, elements=elements)
    assert top_of(own).frequency_class == 2 and "missing-residual-outcome" in codes(own)
    residual = {"id": "residual", "causes": [{"event": "cause", "working": ["curtain"]}]}
    mended = study(
        [*own.to_data()["bowties"][0]["events"], residual], barriers=barriers, elements=elements
    )
    assert "missing-residual-outcome" not in codes(mended)


def demanded(frequencies, interval=None, downstream=()):
    """The level of a barrier that is NC2 in low demand and NC1 in high."""
    causes = [{"id": f"c{n}", "frequency": f} for n, f in enumerate(frequencies)]
    events = [
        *causes,
        {"id": "middle", "causes": [{"event": c["id"], "barriers": ["trip"]} for c in causes]},
        {"id": "top", "causes": [{"event": "middle", "barriers": list(downstream)}]},
    ]
    barriers = [
        {"id": "trip", "architecture": "probe", "demand": "low", "test_interval": interval},
        {"id": "independent", "nc": 1},
        {"id": "same-probe", "architecture": "probe"},
    ]
    elements = [{"id": "probe", "role": "sensor", "proven_in_use": True}]
    own = study(events, barriers=barriers, elements=elements)
    level = top_of(own).paths[0].levels[0]
    assert ("demand-is-high" in codes(own)) == (level == 1)
    return level


def test_demand_is_calculated_and_is_high_above_one_a_year():
    assert [demanded(f) for f in ([1.0], [1.1], [0.6, 0.6])] == [2, 1, 1]


def test_up_to_three_demands_are_low_with_enough_tests_and_an_independent_barrier():
    assert demanded([3], "4 months", ["independent"]) == 2
    assert demanded([3.1], "1 month", ["independent"]) == 1
    assert demanded([3], "6 months", ["independent"]) == 1
    assert demanded([3], "4 months", ["same-probe"]) == 1
