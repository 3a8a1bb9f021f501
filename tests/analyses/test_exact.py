"""The exact method and its analyses, against enumeration, SCRAM and sums done by hand."""

import itertools
import json
import math
import random

import pytest

import kb
from support.sheets import read_quietly
from support.studies import REFERENCE, events_of, sample, saved, study, trace_of


def analyse(own, name, **parameters):
    return kb.assess(own).analyse(name, own.bowties[0].id, parameters)


def small(seed):
    """Barriers that share elements and a common mode, on gates of every kind."""
    rng = random.Random(seed)
    chances = {name: rng.choice([0.02, 0.05, 0.1]) for name in ("e0", "e1", "e2", "e3")}
    elements = [{"id": name, "role": "device", "pfd": p} for name, p in chances.items()]
    builds = {f"b{n}": (rng.sample(list(chances), 3), rng.randint(1, 3)) for n in range(3)}
    barriers = [
        {"id": b, "architecture": {"vote": f"{k}oo3", "of": of}} for b, (of, k) in builds.items()
    ]
    mode = {"id": "m", "nc": 1, "affects": rng.sample([*chances, *builds], 2)}
    timed = seed % 2
    causes = {f"c{n}": rng.choice([0.3, 3.1] if timed else [0, 0.3, 0.6, 1]) for n in range(3)}
    events = [{"id": c, "frequency" if timed else "probability": v} for c, v in causes.items()]
    for n in range(4):
        gate = "or" if timed else rng.choice(["or", "and", "xor", "atleast", "not"])
        links = []
        for source in rng.sample(events, {"not": 1, "xor": 2}.get(gate, 3)):
            own = rng.sample(list(builds), rng.randint(0, 2))
            working = [own.pop()] if own and rng.random() < 0.3 else []
            links.append(
                {
                    "event": source["id"],
                    "barriers": own,
                    "working": working,
                    "given": ["i"] * rng.randint(0, 1),
                }
            )
        events.append(
            {"id": f"g{n}", "gate": gate, "causes": links}
            | ({"at_least": 2} if gate == "atleast" else {})
        )
    own = study(events, elements=elements, barriers=barriers, common_modes=[mode], method="exact",
                conditions=[{"id": "i", "probability": 0.4}])  # fmt: skip
    return own, chances | {"m": 0.1, "i": 0.4}, causes, builds, mode["affects"], events


def enumerated(seed):
    """Each state with its weight, and the truth of everything in it."""
    _, chances, causes, builds, affected, events = small(seed)
    chances = chances if seed % 2 else chances | causes
    starts = (
        [({c: c == one for c in causes}, f) for one, f in causes.items()] if seed % 2 else [({}, 1)]
    )
    for truths, (start, weight) in itertools.product(
        itertools.product((False, True), repeat=len(chances)), starts
    ):
        state = dict(zip(chances, truths, strict=True)) | start
        weight *= math.prod(p if state[name] else 1 - p for name, p in chances.items())
        for name, (of, needed) in builds.items():
            sound = sum(not (state[e] or (state["m"] and e in affected)) for e in of)
            state[name] = sound < needed or (state["m"] and name in affected)
        for event in events[3:]:
            count = sum(
                all(state[n] for n in (own["event"], *own["barriers"], *own["given"]))
                and not any(state[n] for n in own["working"])
                for own in event["causes"]
            )
            rules = {
                "or": count > 0,
                "and": count == 3,
                "xor": count == 1,
                "atleast": count > 1,
                "not": count == 0,
            }
            state[event["id"]] = rules[event["gate"]]
        yield weight, state


@pytest.mark.parametrize("seed", range(30))
def test_exact_and_diagnosis_equal_enumeration(seed):
    own, states = small(seed)[0], list(enumerated(seed))

    def total(*names):
        return math.fsum(weight for weight, state in states if all(state[name] for name in names))

    for name, event in kb.evaluate(own).bowties["b"].events.items():
        assert (event.frequency or event.probability or 0) == pytest.approx(total(name), abs=1e-12)
    if total("g3"):
        for row in analyse(own, "diagnosis", seen="g3").rows("suspects"):
            assert row["after"] == pytest.approx(total("g3", row["id"]) / total("g3"), abs=1e-9)
    if total("g3") and not seed % 2:
        for row in analyse(own, "network", seen="g3").rows("beliefs"):
            assert row["after"] == pytest.approx(total("g3", row["id"]) / total("g3"), abs=1e-9)


@pytest.mark.parametrize(("needed", "expected"), [(2, 0.0523), (3, 0.0037), (4, 0.0001)])
def test_at_least_out_of_four(needed, expected):
    events = [{"id": name, "probability": 0.1} for name in "abcd"]
    top = {"id": "top", "gate": "atleast", "at_least": needed, "causes": list("abcd")}
    assert events_of([*events, top], method="exact")["top"].probability == pytest.approx(expected)


def tripped(frequency=3.1):
    link = {"event": "cause", "barriers": ["trip"]}
    events = [{"id": "cause", "frequency": frequency}, {"id": "top", "causes": [link]}]
    return study(events, barriers=[{"id": "trip", "pfd": 0.01}], method="exact")


def test_a_frequent_cause_and_an_infinite_reduction_worth(cli):
    assert kb.evaluate(tripped()).bowties["b"].events["top"].frequency == pytest.approx(0.031)
    out = cli("analyse", "importance", saved(tripped(), "s.json"), "--json").out
    rows = json.loads(out, parse_constant=pytest.fail)["tables"]["importance"]
    assert [row["reduction"] for row in rows] == ["infinite", "infinite"]
    assert rows[1]["achievement"] == pytest.approx(100)


def test_a_barrier_seen_failed_raises_the_risk():
    (row,) = analyse(tripped(0.2), "diagnosis", seen="trip").rows("outcomes")
    assert (row["before"], row["after"]) == pytest.approx((0.002, 0.2))
    with pytest.raises(kb.KbError, match="cannot be seen"):
        analyse(tripped(), "diagnosis", seen="top", not_seen="trip")


def test_fussell_vesely_is_by_cut_sets_and_differs_from_diagnosis():
    events = [
        {"id": name, "probability": p} for name, p in zip("abc", (0.1, 0.2, 0.3), strict=True)
    ]
    events += [
        {"id": "ab", "gate": "and", "causes": ["a", "b"]},
        {"id": "top", "causes": ["ab", "c"]},
    ]
    rows = {row["id"]: row for row in analyse(study(events), "importance").rows("importance")}
    assert rows["a"]["fussell_vesely"] == pytest.approx(0.02 / 0.314)
    assert rows["a"]["diagnostic"] == pytest.approx(0.1 * 0.44 / 0.314)


def test_gate_by_gate_flatters_the_sprinkler_twelve_times():
    (own,) = kb.read(REFERENCE / "sprinkler.yaml")
    (row,) = analyse(own.model_copy(update={"method": "quantitative"}), "flattery").rows("outcomes")
    assert 11.5 < row["ratio"] < 12.5


def test_cut_sets_and_importance_are_scrams():
    files = sorted(sample("open-psa").glob("*.json"))
    names = {
        "MIF": "birnbaum",
        "CIF": "criticality",
        "DIF": "diagnostic",
        "RAW": "achievement",
        "RRW": "reduction",
    }
    for file in files:
        theirs = json.loads(file.read_text())
        (own,) = read_quietly(file.with_suffix(".xml"))
        answer = analyse(own, "cut-sets", event=theirs["top"], top=50)
        assert {str(r["order"]): r["cut_sets"] for r in answer.rows("orders")} == theirs[
            "cut_sets_by_order"
        ]
        values = [row["value"] for row in answer.rows("cut_sets")]
        assert values == pytest.approx(sorted(values, reverse=True))

        def plain(name):
            return " ".join(
                sorted(name.rpartition("[")[2].rstrip("]").replace(",", " ").split())
            ).rpartition(".")[2]

        ours = {
            plain(r["id"]): r
            for r in analyse(own, "importance", event=theirs["top"], top=99).rows("importance")
        }
        for name, factors in theirs["importance"].items():
            for key, column in names.items():
                assert ours[plain(name)][column] == pytest.approx(factors[key], rel=1e-5), (
                    file.name,
                    name,
                    key,
                )
    assert len(files) == 10


def test_a_variable_of_three_states_and_the_export(cli):
    import pyagrum

    events = [
        {"id": "leak", "probability": 0.5},
        {"id": "fire", "causes": [{"event": "leak", "given": ["lit"]}]},
    ]
    own = study(events, conditions=[{"id": "lit", "probability": 0.1}])
    tables = """
wind: {states: [calm, breeze, strong], table: [[0.2, 0.5, 0.3]]}
wet: {table: [[0.6, 0.4]]}
lit: {parents: [wind, wet], table: [[0.5, 0.5], [1, 0], [0.8, 0.2], [1, 0], [0.9, 0.1], [1, 0]]}
"""
    answer = analyse(own, "network", tables=tables, seen="fire")
    rows = {row["id"]: row for row in answer.rows("beliefs")}
    assert rows["fire"]["before"] == pytest.approx(0.5 * 0.6 * 0.23)
    assert rows["wind = calm"]["after"] == pytest.approx(0.1 / 0.23)
    cli("analyse", "network", saved(own, "s.json"), "--output", "n.bifxml")
    assert pyagrum.getPosterior(pyagrum.loadBN("n.bifxml"), target="fire").tolist()[
        1
    ] == pytest.approx(0.05)
    with pytest.raises(kb.KbError, match="6 row"):
        analyse(own, "network", tables=tables.replace("[1, 0]]", "[1, 1]]"))


def test_a_model_past_its_limit_is_refused(monkeypatch):
    monkeypatch.setattr("kb_plugins.exact.diagram.MAX_VARIABLES", 1)
    with pytest.raises(kb.KbError, match="more than 1 variables"):
        kb.evaluate(tripped())


def test_compare_goes_on_without_a_method_that_refuses(cli, monkeypatch):
    monkeypatch.setattr("kb_plugins.exact.diagram.MAX_VARIABLES", 1)
    ran = cli("compare", saved(tripped(), "s.json"), "--json")
    assert "exact is left out" in ran.err and "quantitative" in ran.json["methods"]


@pytest.mark.parametrize(("limit", "refusal"), [("MAX_NODES", "nodes"), ("MAX_WORK", "cases")])
def test_the_analyses_have_limits_that_the_method_has_not(limit, refusal, monkeypatch):
    monkeypatch.setattr(f"kb_plugins.exact.model.{limit}", 1)
    assert kb.evaluate(tripped()).bowties["b"].events["top"].frequency == pytest.approx(0.031)
    with pytest.raises(kb.KbError, match=refusal):
        analyse(tripped(), "importance")


@pytest.mark.parametrize("at_once", [1, 3, 100])
def test_each_cause_has_its_part_however_the_cases_are_batched(at_once, monkeypatch):
    monkeypatch.setattr("kb_plugins.exact.evaluator._CASES_AT_ONCE", at_once)
    causes = [{"id": f"c{n}", "frequency": n} for n in range(1, 8)]
    links = [{"event": f"c{n}", "barriers": ["trip"] * (n % 2)} for n in range(1, 8)]
    own = study([*causes, {"id": "top", "causes": links}], barriers=[{"id": "trip", "pfd": 0.01}])
    paths = kb.evaluate(own, method="exact").bowties["b"].events["top"].paths
    assert {path.cause: path.frequency for path in paths} == pytest.approx(
        {"c1": 0.01, "c2": 2, "c3": 0.03, "c4": 4, "c5": 0.05, "c6": 6, "c7": 0.07}
    )
    rows = analyse(own, "importance").rows("importance")
    assert {row["id"]: row["birnbaum"] for row in rows} == pytest.approx(
        {"trip": 16} | {f"c{n}": 0.01 if n % 2 else 1 for n in range(1, 8)}
    )


def test_no_cause_adds_a_frequency_to_a_probability():
    events = [{"id": name, "probability": 0.1} for name in "ab"]
    events += [
        {"id": "either", "causes": ["a", "b"]},
        {"id": "leak", "frequency": 2},
        {"id": "top", "gate": "and", "causes": ["leak", "either"]},
    ]
    found = events_of(events, method="exact")
    assert (found["either"].probability, found["top"].frequency) == pytest.approx((0.19, 0.38))
    assert trace_of(found["either"]) == "OR of a, b"
    assert "leak adds 0.38 a year" in trace_of(found["top"])
