"""One suite for both stores."""

import itertools

import pytest
from hypothesis import HealthCheck, Phase, given, settings

import kb
from kb.demo import FILES
from kb.hardware.marks import as_written
from support.awkward import awkward_studies
from support.random_studies import random_study
from support.stores import contents, edit, query, revision, version
from support.studies import REFERENCE, assert_row_holds, expected_rows, one_link, saved, study


@pytest.fixture
def fleet(db):
    with kb.Fleet(db) as opened:
        yield opened


def test_every_published_value_holds_from_the_graph(db, cli):
    rows = sorted(expected_rows(), key=lambda row: (row["file"], row["method"], row["bis"]))
    cli("load", *{REFERENCE / row["file"] for row in rows}, "--db", db)
    for (file, method, bis), own in itertools.groupby(
        rows, lambda r: (r["file"], r["method"], r["bis"])
    ):
        (read,) = kb.read(REFERENCE / file)
        options = ["--site", read.site.id, "--study", read.study.id, "--method", method]
        ran = cli("evaluate", "--db", db, *options, *(["--bis", bis] if bis else []), "--json")
        for row in own:
            assert_row_holds(row, ran.json["studies"][0])


def test_load_then_export_gives_an_equal_study(fleet):
    studies = {}

    @settings(max_examples=60, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
    @given(awkward_studies())
    def collect(own):
        studies[own.site.id, own.study.id] = own

    collect()
    report = fleet.load(studies.values())
    assert not report.problems and len(report.added) == len(studies) > 10
    for number, stored in enumerate(fleet.studies()):
        kb.write(stored, name := f"out.{'yaml' if number % 2 else 'json'}")
        original = studies[stored.site.id, stored.study.id]
        # A model takes the fleet's spelling, and keeps its own in `inferred`.
        assert kb.read(name)[0] == stored
        assert as_written(stored).model_dump_json() == original.model_dump_json()
    assert len(fleet.load(studies.values()).unchanged) == len(studies)
    for site, name in list(studies)[:10]:
        assert as_written(fleet.study(site, name)) == studies[site, name]


def test_loading_unchanged_does_nothing(db, cli):
    file = REFERENCE / "reactor.yaml"
    name = [{"site": "riverside", "study": "batch-reactor"}]
    assert cli("load", file, "--db", db, "--json").json["added"] == name
    before = revision(db)
    cli(
        "export",
        "--db",
        db,
        "--site",
        "riverside",
        "--study",
        "batch-reactor",
        "--output",
        "r.json",
    )
    assert cli("load", "r.json", "--db", db, "--json").json["unchanged"] == name
    cli("evaluate", "--db", db)
    cli("evaluate", "--db", db, "--method", "quantitative")
    assert revision(db) == before


def test_a_replaced_study_leaves_what_a_fresh_load_would(fleet, db):
    final = [random_study(seed) for seed in range(4)]
    others = [
        random_study(seed + 50).model_copy(update={"site": own.site, "study": own.study})
        for seed, own in enumerate(final)
    ]
    shared = {"common_modes": [{"id": "air", "scope": "fleet", "affects": ["x"]}]}
    barrier = {"id": "x", "nc": 1, "model": "only-here"}
    others[0] = one_link([barrier], site="site-0", name="study-0", **shared)
    fleet.load(others)
    assert len(fleet.load(final[:2]).replaced + fleet.load(final[2:]).replaced) == 4
    with kb.Fleet("fresh.lbug") as fresh:
        fresh.load(final)
    assert contents(db) == contents("fresh.lbug")


def test_a_value_changed_in_cypher_moves_the_next_evaluation(fleet, db):
    file = REFERENCE / "agitation-loss.yaml"
    fleet.load(file)

    def release():
        return fleet.evaluate()[0].bowties["containment-loss"].events["release"].frequency_class

    edit(db, "MATCH (e:Element {id: 'PSV1'}) SET e.nc = 3")
    assert release() == 9
    assert fleet.paths()[0].frequency == pytest.approx(10**-9.5, abs=0)
    edit(db, "MATCH (:Link)-[r:PROTECTED_BY]->(:Barrier {id: 'B9'}) DELETE r")
    assert release() == 6
    edit(db, "MATCH (e:Element {id: 'PSV1'}) SET e.nc = 17")
    with pytest.raises(kb.InputError, match=r"stored study riverside/agitation-loss.*PSV1"):
        release()
    assert fleet.load(file).replaced and release() == 7


def test_a_file_wins_over_an_edit_that_was_never_evaluated(fleet, db):
    fleet.load(version(1))
    edit(db, "MATCH (b:Barrier) SET b.nc = 3")
    assert fleet.load(version(1)).replaced and fleet.study("s", "t") == version(1)


def test_paths_rank_by_cell_then_frequency_across_sites(db, cli):
    for name, frequency, severity in [
        ("acceptable", 0.005, "moderate"), ("unplaced", 0.5, None), ("no-2-rare", 1e-4, "disastrous"),
        ("no-2", 0.05, "important"), ("mmr-1", 1e-7, "catastrophic"),
    ]:  # fmt: skip
        more = {"cause": {"frequency": frequency}, "top": {"severity": severity}}
        saved(one_link([], site=name, method="quantitative", **more), f"{name}.json")
    cli("load", ".", "--db", db)

    def sites(*options):
        return [path["site"] for path in cli("paths", "--db", db, *options, "--json").json["paths"]]

    assert sites() == ["no-2", "no-2-rare", "mmr-1", "unplaced", "acceptable"]
    assert sites("--by", "frequency", "--top", 3) == ["unplaced", "no-2", "acceptable"]
    assert sites("--site", "mmr-1") == ["mmr-1"]
    assert "did you mean 'mmr-1'" in cli("paths", "--db", db, "--site", "mmr1", status=1).err


def test_paths_beyond_those_stored_are_not_left_out(fleet):
    causes = [{"id": f"c{n}", "frequency": (n + 1) / 1000} for n in range(30)]
    events = [*causes, {"id": "top", "causes": [cause["id"] for cause in causes]}]
    rare = one_link([], name="rare", cause={"frequency": 1e-6}, method="quantitative")
    fleet.load([study(events, method="quantitative"), rare])
    assert [path.cause for path in fleet.paths(top=25)] == [f"c{n}" for n in range(29, 4, -1)]


def test_findings_and_paths_are_tied_to_what_they_concern(fleet, db):
    fleet.load(FILES)
    found = query(
        db, "MATCH (f:Finding {code: 'overdue-test'})-[:CONCERNS]->(b:Barrier) RETURN b.id AS id"
    )
    assert found == [{"id": "quench"}]
    crossed = query(
        db,
        "MATCH (p:Path {outcome: 'sphere-rupture'})-[c:CROSSES]->(b:Barrier) "
        "RETURN b.id AS id, c.level AS level ORDER BY id",
    )
    assert [tuple(row.values()) for row in crossed] == [
        ("high-level", 1),
        ("relief", 2),
        ("very-high-level", 0),
    ]
    shared = query(db, "MATCH (m:CommonMode {id: 'sentinel-firmware'}) RETURN count(m) AS nodes")
    assert shared == [{"nodes": 1}]


@pytest.mark.parametrize("scope", ["study", "fleet"])
def test_a_common_mode_that_one_study_lacks_is_a_finding(fleet, db, scope):
    cypher = (
        "MATCH (:Finding {code: 'common-mode-elsewhere'})-[:CONCERNS]->(b:Barrier) "
        "RETURN b.study_key AS key"
    )
    barriers = [{"id": "trip", "nc": 1}, {"id": "vent", "nc": 1}]
    modes = [{"id": "air", "scope": scope, "affects": ["trip", "vent"]}]
    fleet.load(one_link(barriers, name="one", common_modes=modes))
    fleet.load(one_link(barriers, name="two"))
    assert query(db, cypher) == [{"key": "s/two"}] * 2
    fleet.load(one_link(barriers, name="two", common_modes=modes))
    assert query(db, cypher) == []


def test_findings_on_a_site_follow_its_studies(fleet, db):
    cypher = "MATCH (:Site)-[:HAS_FINDING]->(f:Finding)-[:CONCERNS]->(b:Barrier) RETURN b.study_key AS key"
    fleet.load(one_link([{"id": "trip", "nc": 1}], name="one"))
    fleet.load(one_link([{"id": "trip", "nc": 2}], name="two"))
    assert sorted(row["key"] for row in query(db, cypher)) == ["s/one", "s/two"]
    assert "equipment-differs" in {f.code for f in fleet.evaluate(study="one")[0].findings}
    fleet.load(one_link([{"id": "trip", "nc": 2}], name="one"))
    assert query(db, cypher) == []


def test_a_bad_file_leaves_its_study_as_it_was_and_stops_only_itself(db, cli):
    cli("load", saved(version(1), "t.json"), "--db", db)
    bad = saved(version(2), "t.json")
    bad.write_text(bad.read_text().replace("0.002", "-1"))
    before = revision(db)
    cli("load", bad, "--db", db, status=1)
    assert revision(db) == before
    report = cli("load", bad, saved(version(1, "u"), "u.json"), "--db", db, "--json", status=1).json
    assert (
        report["added"] == [{"site": "s", "study": "u"}] and report["errors"][0]["file"] == "t.json"
    )


def test_one_study_in_two_files_is_refused(fleet):
    report = fleet.load([saved(version(1), "a.json"), saved(version(2), "b.json")])
    assert not report.added and "b.json: the study s/t is also in a.json" in str(report.problems[0])


def test_a_newer_store_is_refused(fleet, db):
    fleet.load(version(1))
    edit(db, "MATCH (s:Store) SET s.format = 3")
    for action in (fleet.paths, lambda: fleet.load(version(2))):
        with pytest.raises(kb.StoreError, match=r"format 3.*upgrade"):
            action()


def test_an_empty_store_says_how_to_fill_it(db, cli):
    assert "bowtie-kb load" in cli("paths", "--db", db, status=1).err
