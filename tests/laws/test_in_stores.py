"""The laws that involve a store, on a sample and on the cases that need one."""

from collections import Counter
from pathlib import Path

import pytest

import kb
from kb.engine.evaluation.study_results import evaluate_all
from kb.engine.model.fleet_facts import Facts
from kb.extension.registry import registry
from support.stored_laws import Site, breaches_in_store
from support.stores import edit, query
from support.studies import one_link, saved, study

CASES = Path(__file__).with_name("cases")


def frequencies(db):
    rows = query(db, "MATCH (n:Result) WHERE n.outcome RETURN n.study AS study, n.frequency AS f")
    return {row["study"]: row["f"] for row in rows}


def test_a_store_agrees_with_the_files_before_and_after_an_edit(db):
    trials = Counter()
    assert list(breaches_in_store(db, list(map(Site, range(20))), trials)) == []
    assert trials.keys() >= {"impact, fail", "impact, nc", "impact, frequency", "improve"}


def test_a_bypass_holds_in_the_next_study_for_as_long_as_it_is_recorded(db):
    def using(name, site="s", **state):
        barrier = {"id": "trip", "kind": "instrumented", "nc": 2, **state}
        cause = {"frequency": 0.1}
        return one_link([barrier], cause=cause, site=site, name=name, method="quantitative")

    with kb.Fleet(db) as fleet:
        fleet.load([using("b"), using("elsewhere", "other")])
        report = fleet.load(using("a", status="bypassed"))
        assert [(move.study, move.after.frequency) for move in report.moved] == [("b", 0.1)]
        assert frequencies(db) == pytest.approx({"a": 0.1, "b": 0.1, "elsewhere": 1e-3})
        assert fleet.try_out(using("c")).bowties["b"].events["top"].frequency == 0.1
        (upgrade,) = fleet.improve(site="s")
        assert [move.after.frequency for move in upgrade.outcomes] == pytest.approx([1e-3] * 2)
        fleet.remove("s", "a")
        assert frequencies(db) == pytest.approx({"b": 1e-3, "elsewhere": 1e-3})
        fleet.load(using("a"))
        edit(db, "MATCH (n:Barrier {key: 's/a/trip'}) SET n.tested = false")
        fleet.evaluate(site="s", study="a")
        assert frequencies(db)["b"] == 0.1
    cypher = "MATCH (:Barrier)-[:STANDS_FOR]->(e:SiteEquipment) RETURN e.key AS key, count(*) AS n"
    assert {row["key"]: row["n"] for row in query(db, cypher)} == {"s/trip": 2, "other/trip": 1}


def test_a_valves_own_log_counts_beside_its_models(db):
    with kb.Fleet(db) as fleet:
        fleet.load(CASES / "log-dilution.yaml")
        fleet.import_log(CASES / "log-dilution.csv")
        (result,) = fleet.evaluate()
        assert result.bowties["b"].events["o"].frequency == pytest.approx(5e-3, rel=0.02)
        assert [report.kind for report in fleet.experience()] == ["model"]


def test_a_number_cannot_replace_a_domino_effect_that_carries_a_defeat(tmp_path):
    link = {"event": "d", "barriers": ["trip"]}
    first = {"id": "first", "events": [{"id": "c", "frequency": 0.1, "defeats": ["trip"]}]}
    domino = {"id": "d", "outcome_of": {"bowtie": "first", "event": "c"}}
    second = {"id": "second", "events": [domino, {"id": "top", "causes": [link]}]}
    more = {"barriers": [{"id": "trip", "nc": 2}], "method": "quantitative"}
    with kb.Fleet(tmp_path / "fleet.lbug") as fleet:
        fleet.load(study([], bowties=[first, second], **more))
        with pytest.raises(kb.KbError, match="would lose what the two bow-ties share"):
            fleet.impact(frequency={"d": 0.5})
        assert [move.after.frequency for move in fleet.impact(frequency={"c": 0.5})] == [0.5, 0.5]


@pytest.mark.parametrize(
    ("name", "asked", "least", "most"),
    [
        ("mc-impact", {"frequency": {"c": 1}}, 1e-2, 1),
        ("impact-nc-keeps-pfd", {"nc": {"trip": 1}}, 4.9e-4, 5.1e-4),
    ],
)
def test_a_what_if_is_not_overridden(tmp_path, name, asked, least, most):
    with kb.Fleet(tmp_path / "fleet.lbug") as fleet:
        fleet.load(CASES / f"{name}.yaml")
        (move,) = fleet.impact(**asked)
    assert least * 0.98 <= move.after.frequency <= most


def test_an_upgrade_lowers_no_studys_nc(tmp_path):
    with kb.Fleet(tmp_path / "fleet.lbug") as fleet:
        fleet.load(one_link([{"id": "r", "nc": nc}], name=f"nc{nc}") for nc in (1, 3))
        (upgrade,) = fleet.improve()
    assert [move.study for move in upgrade.outcomes] == ["nc1"]


@pytest.mark.parametrize("other", [0.6, "unknown"])
def test_the_calls_on_a_barrier_add_up_over_a_sites_studies(db, other):
    def calling(name, frequency, site="s"):
        """A proven valve is NC2 in low demand, and NC1 in high."""
        valve = {"id": "valve", "role": "device", "proven_in_use": True}
        trip = {"id": "trip", "architecture": [{"any": ["valve"]}]}
        more = {"elements": [valve], "method": "quantitative", "site": site, "name": name}
        return one_link([trip], cause={"frequency": frequency}, **more)

    with kb.Fleet(db) as fleet:
        fleet.load([calling("a", 0.6), calling("elsewhere", 0.6, "other")])
        assert [move.study for move in fleet.load(calling("b", other)).moved] == ["a"]
        found = frequencies(db)
        assert (found["a"], found["elsewhere"]) == pytest.approx((0.06, 0.006))
        moves = {move.study: move for move in fleet.impact(frequency={"cause": 0.1}, site="s")}
        assert (moves["a"].before.frequency, moves["a"].after.frequency) == pytest.approx(
            (0.06, 1e-3)
        )
        assert fleet.assess_bowtie("s", "a", "b").result.bowties["b"].events[
            "top"
        ].frequency == pytest.approx(0.06)
        fleet.remove("s", "b")
        assert frequencies(db)["a"] == pytest.approx(0.006)


def test_what_a_risk_rests_on_is_followed_through_dominoes_ands_and_exclusions(db):
    def behind(name, source, *barriers, **more):
        return {"id": name, "causes": [{"event": source, "barriers": barriers}], **more}

    first = [{"id": "c", "frequency": 0.1}, behind("leak", "c", "trip", severity="moderate")]
    second = [
        {"id": "d", "outcome_of": {"site": "s", "study": "t", "bowtie": "b", "event": "leak"}}
    ]
    second += [behind("fire", "d", severity="disastrous"), {"id": "e", "frequency": 0.2}]
    second += [{"id": "p", "probability": 0.5}, behind("q", "p", "guard")]
    second += [{"id": "both", "gate": "and", "causes": ["e", "q"], "severity": "serious"}]
    second += [behind("spill", "e", "bund", severity="important")]
    bund = {"id": "bund", "kind": "passive", "infallible": True}
    with kb.Fleet(db) as fleet:
        fleet.load(study(first, barriers=[{"id": "trip", "nc": 2}], method="quantitative"))
        barriers = [{"id": "guard", "nc": 1}, bund]
        fleet.load(study(second, site="next", barriers=barriers, method="quantitative"))
        found = {(row["site"], row["id"]): row["risk"] for row in fleet.ask("single-points")}
    wanted = {
        ("s", "trip"): 0.1,
        ("next", "trip"): 1000,
        ("next", "guard"): 1,
        ("next", "bund"): 20,
    }
    assert found == pytest.approx(wanted)


def test_what_a_later_study_knows_of_earlier_equipment_holds_everywhere(db):
    def passing(cause, barrier):
        return [cause, {"id": "o", "causes": [{"event": "c", "barriers": [barrier]}]}]

    barriers, more = [{"id": name, "nc": 2} for name in "ab"], {"method": "quantitative"}
    first = study(
        passing({"id": "c", "frequency": 0.1}, "a"), name="first", barriers=barriers[:1], **more
    )
    domino = {"id": "c", "outcome_of": {"study": "first", "bowtie": "b", "event": "o"}}
    flood = {"id": "flood", "nc": 1, "affects": ["a", "b"]}
    second = study(
        passing(domino, "b"), name="second", barriers=barriers, common_modes=[flood], **more
    )
    with kb.Fleet(db) as fleet:
        fleet.load(first)
        fleet.load(second)
        assert frequencies(db) == pytest.approx({"first": 0.01, "second": 0.01})
        moves = {own.study: own.after.frequency for own in fleet.impact(nc={"flood": 3})}
        assert moves == pytest.approx({"first": 1e-3, "second": 1e-4})
        alone = fleet.assess_bowtie("s", "second", "b").result.bowties["b"]
        assert alone.events["o"].frequency == pytest.approx(0.01)
        assert [own.id for own in fleet.improve()] == ["flood"]


def test_a_models_source_holds_in_the_linked_study_before_it():
    valve = {"id": "a", "nc": 2, "model": "valve"}
    first = one_link([valve], cause={"frequency": 0.1}, name="first", method="quantitative")
    domino = {"id": "c", "outcome_of": {"study": "first", "bowtie": "b", "event": "top"}}
    source = {"id": "r", "model": "valve", "failures": 30, "exposure": 100, "unit": "demands"}
    second = study([domino], name="second", rex_sources=[source])
    result, _ = evaluate_all(registry(), [first, second], Facts())
    assert result.bowties["b"].events["top"].frequency == 0.1


def test_a_load_fails_on_what_it_does_to_another_study(cli):
    trip, top = {"id": "trip", "nc": 3}, {"severity": "disastrous"}
    guarded = one_link([trip], cause={"frequency": 1e-3}, top=top, name="a")
    news = one_link([trip | {"status": "bypassed"}], top={"severity": "moderate"}, name="b")
    asked = ("--db", "fleet.lbug", "--fail-on", "unacceptable")
    assert cli("load", str(saved(guarded, "a.json")), *asked).status == 0
    assert cli("load", str(saved(news, "b.json")), *asked, status=None).status == 3


def test_an_element_is_called_on_through_a_barrier_that_a_study_gives_only_an_nc(db):
    def calling(name, frequency, barrier):
        valve = [{"id": "valve", "role": "device", "proven_in_use": True}] * ("nc" not in barrier)
        more = {"elements": valve, "method": "quantitative", "name": name}
        return one_link([barrier], cause={"frequency": frequency}, **more)

    with kb.Fleet(db) as fleet:
        fleet.load(calling("a", 0.7, {"id": "w", "architecture": "valve"}))
        fleet.load(calling("b", 0.01, {"id": "other", "architecture": "valve"}))
        fleet.load(calling("c", 0.4, {"id": "other", "nc": 1}))
        assert frequencies(db)["a"] == pytest.approx(0.07)
        changes = {own.id: own.change for own in fleet.improve(outcomes=1, by="risk")}
        assert changes["valve"] == "NC1 to NC2"
