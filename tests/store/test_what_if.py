"""`impact` and `improve` against editing the files and evaluating them afresh."""

import copy
import math

import pytest

import kb
from kb.fleet.what_if import workbench
from support.fleet import studies
from support.random_studies import random_data
from support.stores import revision
from support.studies import one_link, study


def fleet_data():
    seeds = [seed for seed in range(13) if seed != 2]  # That one takes seconds to evaluate.
    data = [*studies(2, bowties=6, per_study=3, modes=6), *map(random_data, seeds)]
    for own in data[4:]:  # Two bow-ties that share their barriers, and so their demand.
        own["site"] = {"id": own["study"]["id"]}
        calm = [
            {"id": "c", "frequency": 0.5},
            {"id": "top", "causes": [{"event": "c", "barriers": ["b0"]}]},
        ]
        own["bowties"].append({"id": "second", "events": calm})
    return data


def values(data):
    results = [kb.evaluate(kb.Study.model_validate(own)) for own in data]
    return {
        (r.site, r.study, b, name): event.frequency
        for r in results
        for b, name, event in r.outcomes()
    }


def failing(name):
    def edit(own):
        affected = [
            item for mode in own["common_modes"] if mode["id"] == name for item in mode["affects"]
        ]
        for key, change in (("elements", {"nc": 0}), ("barriers", {"status": "out-of-service"})):
            for item in own[key]:
                if item["id"] in (name, *affected) or item.get("model") == name:
                    item.update(change)

    return edit


def setting(name, **change):
    def edit(own):
        events = [event for bowtie in own["bowties"] for event in bowtie["events"]]
        for item in (*own["elements"], *own["barriers"], *own["common_modes"], *events):
            if item["id"] == name:
                item.update(change)

    return edit


SCENARIOS = [
    *(
        ({"fail": [name]}, [failing(name)])
        for name in ("bt1-b2", "bt4-b0-logic", "mode-2", "b1", "e0", "valve-37")
    ),
    ({"fail": ["person", "b2"]}, [failing("person"), failing("b2")]),
    ({"fail": ["e1"], "site": "study-3"}, [failing("e1")]),
    ({"nc": {"e2": 3}}, [setting("e2", nc=3)]),
    ({"nc": {"mode-1": 0}}, [setting("mode-1", nc=0)]),
    ({"frequency": {"c0": 0.9}}, [setting("c0", frequency=0.9)]),
    ({"frequency": {"c0": "F3"}, "fail": ["e2"]}, [setting("c0", frequency="F3"), failing("e2")]),
]


def test_impact_equals_editing_the_files(db):
    data = fleet_data()
    before = values(data)
    with kb.Fleet(db) as fleet:
        fleet.load(map(kb.Study.model_validate, data))
        written, telling = revision(db), 0
        for options, edits in SCENARIOS:
            edited = copy.deepcopy(data)
            for own in edited:
                for edit in edits if options.get("site") in (None, own["site"]["id"]) else ():
                    edit(own)
            after = values(edited)
            moved = {
                key for key in before if not math.isclose(before[key], after[key], rel_tol=1e-9)
            }
            moves = fleet.impact(
                *options.get("fail", ()), **{k: v for k, v in options.items() if k != "fail"}
            )
            found = {
                (m.site, m.study, m.bowtie, m.event): (m.before.frequency, m.after.frequency)
                for m in moves
            }
            assert found == {key: (before[key], after[key]) for key in moved}, options
            telling += bool(moved)
    assert revision(db) == written and telling >= len(SCENARIOS) - 1


def test_impact_evaluates_only_the_bow_ties_that_are_touched(db, cli, monkeypatch):
    with kb.Fleet(db) as fleet:
        fleet.load(map(kb.Study.model_validate, studies(2, bowties=4)))
    seen, calculate = set(), workbench.calculate_all

    def spy(plugins, some, facts, options):
        seen.update((own.site.id, bowtie.id) for own in some for bowtie in own.bowties)
        return calculate(plugins, some, facts, options=options)

    monkeypatch.setattr(workbench, "calculate_all", spy)
    first, *_ = cli("impact", "bt2-b2", "--site", "site-001", "--db", db, "--json").json["outcomes"]
    assert seen == {("site-001", "bt2")}
    assert first.keys() == {"site", "study", "bowtie", "event", "before", "after"}
    assert first["after"].keys() >= {"name", "frequency", "frequency_class", "probability_class"}
    assert "cell_after" in cli("impact", "bt2-b2", "--db", db, "--csv").out
    assert "did you mean" in cli("impact", "bt2-b9", "--db", db, status=1).err
    assert "not a frequency" in cli("impact", "--frequency", "c0=-1", "--db", db, status=1).err
    assert "no cause" in cli("impact", "--frequency", "loss=1", "--db", db, status=1).err
    cli("impact", "--db", db, status=2)


def test_demand_from_a_bow_tie_that_is_not_touched_still_counts(db):
    def bowtie(name):
        link = {"event": name, "barriers": ["trip"]}
        return {
            "id": name,
            "events": [{"id": name, "frequency": 0.4}, {"id": "top", "causes": [link]}],
        }

    more = {"barriers": [{"id": "trip", "architecture": "e"}], "method": "quantitative"}
    more["elements"] = [{"id": "e", "role": "sensor", "proven_in_use": True}]
    with kb.Fleet(db) as fleet:
        fleet.load(study([], bowties=[bowtie("one"), bowtie("two")], **more))
        moves = fleet.impact(frequency={"one": 0.7})
    assert {m.bowtie: m.after.frequency for m in moves} == pytest.approx({"one": 0.07, "two": 0.04})


def test_improve_finds_the_shared_plc_and_not_the_sensors_behind_it(db, cli):
    elements = [{"id": name, "nc": 1} for name in ("plc", "a", "b")]
    barriers = [{"id": f"trip-{name}", "architecture": [name, "plc"]} for name in "ab"]
    more = {"cause": {"frequency": "F2"}, "top": {"severity": "catastrophic"}}
    frequent = {"cause": {"frequency": "F0"}, "top": {"severity": "disastrous"}}
    with kb.Fleet(db) as fleet:
        fleet.load(
            [one_link(barriers, name=name, elements=elements, **more) for name in ("one", "two")]
        )
        fleet.load(one_link([{"id": "disc", "nc": 1, "status": "bypassed"}], site="z", **frequent))
    plc, disc = cli("improve", "--db", db, "--json").json["upgrades"]
    assert (plc["id"], plc["change"], plc["cleared"], len(plc["outcomes"])) == (
        "plc",
        "NC1 to NC2",
        2,
        2,
    )
    assert plc["risk_removed"] == pytest.approx(2 * 1000 * (10**-3.5 - 10**-4.5))
    assert (disc["id"], disc["change"], disc["cleared"]) == ("disc", "back in service", 0)
    assert cli("improve", "--by", "risk", "--top", 1, "--db", db, "--csv").out.count("disc") == 2


def test_a_common_mode_of_many_studies_is_tried_on_the_worst_alone(monkeypatch):
    with kb.Fleet("demo.lbug") as fleet:
        mode = {"id": "air", "scope": "fleet", "nc": 1, "affects": ["a", "b"]}
        for name, frequency in (("worst", "F-2"), ("other", "F0")):
            barriers = [{"id": "a", "nc": 1}, {"id": "b", "nc": 1}]
            own = one_link(
                barriers,
                cause={"frequency": frequency},
                top={"severity": "disastrous"},
                name=name,
                site=name,
                common_modes=[mode],
            )
            fleet.load(own)
        whole = {u.id: u for u in fleet.improve(outcomes=1)}["air"]
        monkeypatch.setattr("kb.fleet.what_if.improve._MOST_STUDIES", 1)
        partial = {u.id: u for u in fleet.improve(outcomes=1)}["air"]
    assert [(len(u.outcomes), u.partial) for u in (whole, partial)] == [(2, False), (1, True)]
