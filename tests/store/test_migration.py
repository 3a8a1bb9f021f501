"""Stores that the release of format 1 wrote, first used by this one."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import kb
from kb.fleet.changes.migration import steps
from kb.fleet.stored.migrations import moved_text
from kb.store.engines import embedded, server
from support.released import (
    DOWNSTREAM,
    SITE,
    UPSTREAM,
    answers,
    is_server,
    member,
    planted,
    put_released,
    raw,
)
from support.stores import contents, edit, query, revision, version
from support.studies import ROOT

pytestmark = pytest.mark.filterwarnings("ignore:.*evaluated again")
STUDIES = 8


def as_json(data):
    return json.loads(json.dumps(data, default=str))


def ours(moves):
    """Those of the site whose numbers no later correction of a method will change."""
    return [
        (m.study, m.before.frequency, pytest.approx(m.after.frequency))
        for m in moves
        if m.site == SITE
    ]


def assert_whole(fleet, released):
    assert [own.to_data() for own in fleet.studies()] == released["studies"]
    assert [own.to_json() for own in fleet.history()] == released["history"]
    edits = fleet.diff(SITE, "sphère", before=1, after=3).to_json()["inputs"]
    assert as_json(edits) == released["diff"]["inputs"]
    assert fleet.cypher("MATCH (n:RexRecord) RETURN n ORDER BY n.key") == released["records"]


@pytest.fixture
def one_study_a_step(monkeypatch):
    for engine in (embedded, server):
        monkeypatch.setattr(engine, "_BOWTIES_A_STEP", 1)


def test_the_fleet_comes_through_whole_and_once(db):
    put_released(db, planted(UPSTREAM, 0.0021))
    with kb.Fleet(db) as fleet:
        with pytest.warns(UserWarning, match="from format 1 to format 2. 8 studies were evaluated"):
            assert fleet.cypher("MATCH (n:Store) RETURN n.format AS format") == [{"format": 2}]
        writes = revision(db)
        assert_whole(fleet, answers(db))
        (migration,) = fleet.migrations()
        assert ours(migration.moved) == [("sphère", 0.0021, 0.002)]  # Within its class.
        assert (migration.studies, migration.not_evaluated, migration.set_aside) == (
            STUDIES,
            [],
            [],
        )
        assert not fleet.stale() and fleet.evaluate() and revision(db) == writes
        english = fleet.ask("findings")
        with kb.speaking("fr"):
            assert all(
                a["remedy"] != b["remedy"]
                for a, b in zip(english, fleet.ask("findings"), strict=True)
            )
        fleet.backup("backup.zip")
        with kb.Fleet("restored.lbug") as other:
            assert not other.restore("backup.zip").moved
            assert other.migrations() == [migration]
        assert contents(db, leaving_out=("Store",)) == contents(
            "restored.lbug", leaving_out=("Store",)
        )
        fleet.revert(SITE, "retirée", 2)
        assert fleet.study(SITE, "retirée").bowties[0].events[0].frequency == 0.4
        fleet.remove(SITE, "sphère", with_history=True)
        assert not ours(fleet.migrations()[0].moved)


@pytest.mark.long_on_neo4j
def test_an_edit_is_kept_and_its_effect_is_followed_downstream(db, one_study_a_step):
    """The study downstream comes first. Its one barrier has already
    failed upstream, so its outcome is as frequent as its cause."""
    put_released(
        db,
        f"MATCH (n:Event {{key: '{UPSTREAM}/bac/fuite'}}) SET n.frequency = 0.02",
        planted(DOWNSTREAM, 0.5),
    )
    with kb.Fleet(db) as fleet:
        assert fleet.load(version(1)).added  # A write may come first too.
        moved = fleet.migrations()[0].moved
        assert sorted(ours(moved)) == [("aval", 0.5, 2e-4), ("sphère", 0.002, 2e-4)]
        assert fleet.study(SITE, "sphère").bowties[0].events[0].frequency == 0.02
        writes = revision(db)
        assert fleet.evaluate() and revision(db) == writes


def test_the_command_line_tells_on_standard_error_and_again_later(cli):
    put_released("fleet.lbug", planted(UPSTREAM, 0.5))
    ran = cli("paths", "--json", "--db", "fleet.lbug")
    assert ran.json["paths"] and "converted from format 1 to format 2" in ran.err
    (row,) = [line for line in ran.err.splitlines() if "sphère" in line]
    assert "Feu de cuvette" in row and row.index("0.5") < row.index("2.00e-03")
    assert cli("paths", "--json", "--db", "fleet.lbug").err == ""
    (record,) = cli("migration", "--json", "--db", "fleet.lbug").json["migrations"]
    assert [move["before"]["frequency"] for move in record["moved"] if move["site"] == SITE] == [
        0.5
    ]
    french = cli("migration", "--db", "fleet.lbug", "--language", "fr").out
    assert "du format 1 au format 2" in french and "2,00e-03" in french
    cli("restore", ROOT / "tests/released/backup-1.zip", "--db", "new.lbug")
    assert "never been migrated" in cli("migration", "--db", "new.lbug").out


@pytest.mark.long_on_neo4j
def test_studies_that_cannot_be_evaluated_keep_what_they_had(db):
    loop = "n.outcome_of = true, n.outcome_of_study = 'aval', n.outcome_of_bowtie = 'bac'"
    put_released(
        db,
        "MATCH (n:Study {id: 'gravity-dam'}) SET n.method = 'acme'",
        "MATCH (n:Barrier {id: 'bund', study_key: 'demo-batch-plant/solvent-store'}) SET n.nc = 99",
        "MATCH (n:Event {study_key: 'demo-ammonia-store/refrigerated-tank'}) SET n.id = n.id + '2'",
        "MATCH (n:Evaluation {study: 'petrol-tanks'}) SET n.software = n.software + ['acme-rules 1']",
        f"MATCH (n:Event {{key: '{UPSTREAM}/bac/fuite'}}) SET n.frequency = NULL, {loop}, "
        "n.outcome_of_event = 'feu'",
    )
    reasons = {
        "refrigerated-tank": "an id but not its key",
        "solvent-store": "nc",
        "gravity-dam": "acme",
        "petrol-tanks": "not installed here: acme-rules",
        "aval": "in a loop",
        "sphère": "in a loop",
    }
    with kb.Fleet(db) as fleet:
        (migration,) = fleet.migrations()
        assert [own.study for own in migration.not_evaluated] == list(reasons)
        assert all(reasons[own.study] in own.reason for own in migration.not_evaluated)
        assert migration.studies == 2 and [row["study"] for row in fleet.stale()] == list(reasons)
        now, then = fleet.ask("outcomes", {"top": 1000}), answers(db)["outcomes"]
        assert [{key: row[key] for key in then[0]} for row in now if row["study"] in reasons] == [
            row for row in then if row["study"] in reasons
        ]
        assert [own.to_json() for own in fleet.history()] == answers(db)["history"]
        with kb.speaking("fr"):
            assert "boucle" in fleet.migrations()[0].not_evaluated[-1].reason


@pytest.mark.long_on_neo4j
def test_a_spoilt_log_row_does_not_lock_the_user_out_of_mending_it(db):
    spoilt = "'two'" if is_server(db) else "NULL"
    put_released(
        db, f"MATCH (n:RexRecord {{site: '{SITE}'}}) SET n.year = NULL, n.failures = {spoilt}"
    )
    with kb.Fleet(db) as fleet:
        fleet.cypher(
            f"MATCH (n:RexRecord {{site: '{SITE}'}}) SET n.year = 2024, n.failures = 1", write=True
        )
        assert len(fleet.migrations()[0].not_evaluated) == len(fleet.stale(refresh=True)) == STUDIES
        assert not fleet.stale()


@pytest.mark.long_on_neo4j
def test_a_study_that_was_left_out_adds_its_moves_when_it_is_evaluated(db):
    lacking = f"MATCH (n:Evaluation {{key: '{UPSTREAM}'}}) SET n.software = ['acme 1']"
    put_released(db, lacking, planted(UPSTREAM, 0.5))
    with kb.Fleet(db) as fleet:
        assert len(fleet.migrations()[0].not_evaluated) == 1
        assert 0.5 not in [before for _, before, _ in ours(fleet.migrations()[0].moved)]
        with pytest.warns(UserWarning, match="left out by a migration"):
            fleet.evaluate(site=SITE)
        (migration,) = fleet.migrations()
    assert not migration.not_evaluated and migration.studies == STUDIES
    assert 0.5 in [before for _, before, _ in ours(migration.moved)]


@pytest.mark.long_on_neo4j
def test_a_study_that_was_left_out_adds_its_moves_when_it_is_replaced(db):
    lacking = f"MATCH (n:Evaluation {{key: '{UPSTREAM}'}}) SET n.software = ['acme 1']"
    put_released(db, lacking, planted(UPSTREAM, 0.5))
    with kb.Fleet(db) as fleet:
        stored = fleet.study(SITE, "sphère")
        with pytest.warns(UserWarning, match="left out by a migration"):
            fleet.load(stored.model_copy(update={"mission_time": "2 years"}))
        assert 0.5 in [before for _, before, _ in ours(fleet.migrations()[0].moved)]


def test_a_least_value_that_format_1_did_not_keep_counts_as_a_move():
    before = {"bowtie": "b", "event": "o", "cell": "NO 3"}
    after = before | {"at_least": 0.5, "at_least_class": "A"}
    assert json.loads(moved_text([before], [after])) == [[before], [after]]


def test_a_restore_evaluates_a_study_that_was_left_out_and_says_so(db, tmp_path):
    lacking = f"MATCH (n:Evaluation {{key: '{UPSTREAM}'}}) SET n.software = ['acme 1']"
    put_released(db, lacking, planted(UPSTREAM, 0.5))
    with kb.Fleet(db) as fleet:
        fleet.backup(tmp_path / "fleet.zip")
        fleet.restore(tmp_path / "fleet.zip", replace=True)
        (migration,) = fleet.migrations()
    assert not migration.not_evaluated and migration.studies == STUDIES
    assert 0.5 in [before for _, before, _ in ours(migration.moved)]


def test_what_users_added_comes_through(db):
    tables = [
        "CREATE NODE TABLE Action (number INT64, due DATE, PRIMARY KEY (number))",
        "CREATE REL TABLE ABOUT (FROM Action TO Finding, FROM Action TO Barrier, since DATE)",
        "CREATE REL TABLE LIKE_IT (FROM Result TO Result)",
        "ALTER TABLE Result ADD checked STRING[]",
        "ALTER TABLE Barrier ADD maker STRING",
        "ALTER TABLE Finding ADD accepted BOOL",
        "ALTER TABLE CROSSES ADD doubt STRING",
    ]
    finding = "(f:Finding {key: 'demo-batch-plant/nitration/000001'})"
    outcomes = (
        f"(a:Result {{key: '{UPSTREAM}/bac/feu'}}), (b:Result {{key: '{DOWNSTREAM}/bac/feu'}})"
    )
    put_released(
        db,
        *([] if is_server(db) else tables),
        "CREATE (:Action {number: 7, due: date('2027-01-31')})",
        f"MATCH (a:Action), {finding} CREATE (a)-[:ABOUT {{since: date('2026-05-01')}}]->(f)",
        f"MATCH (a:Action), (b:Barrier {{key: '{UPSTREAM}/détection'}}) SET b.maker = 'Été' "
        "CREATE (a)-[:ABOUT]->(b)",
        f"MATCH {outcomes} SET a.checked = ['Zoé'] CREATE (a)-[:LIKE_IT]->(b)",
        f"MATCH (:Path {{study_key: '{UPSTREAM}'}})-[r:CROSSES]->(:Barrier) SET r.doubt = 'low'",
        "CREATE (:Finding {key: 'demo-dam/gravity-dam/000099', study_key: 'demo-dam/gravity-dam', "
        "site: 'demo-dam', code: 'withdrawn', message: 'No longer raised', accepted: true})",
    )
    if is_server(db):
        raw(
            db,
            f"MATCH {outcomes} SET a:`Filed `` 2026`",
            "CREATE (:Finding {site: 'demo-dam', by: 'us'})",
        )
    checks = [
        "MATCH (a:Action)-[r:ABOUT]->(f:Finding)-[:CONCERNS]->(n) "
        "RETURN a.due, r.since, f.code, n.key ORDER BY n.key",
        "MATCH (a:Action)-[:ABOUT]->(b:Barrier) RETURN a.number, b.maker",
        "MATCH (a:Result)-[:LIKE_IT]->(b:Result) RETURN a.key, a.checked, b.key, labels(a)",
        "MATCH (p:Path)-[r:CROSSES]->(:Barrier) WHERE r.doubt = 'low' RETURN p.key, r.level",
        *(["MATCH (n:Finding {by: 'us'}) RETURN n.site"] if is_server(db) else []),
    ]
    before = [raw(db, cypher, write=False) for cypher in checks]
    with kb.Fleet(db) as fleet:
        (aside,) = fleet.migrations()[0].set_aside
        assert all(before) and [raw(db, cypher, write=False) for cypher in checks] == before
        assert (aside["node"]["message"], aside["properties"]) == (
            "No longer raised",
            {"accepted": True},
        )
        assert fleet.load(version(1)).added


def test_a_migration_that_stops_after_any_step_goes_on_and_reports_every_move(
    neo4j, one_study_a_step, monkeypatch
):
    db, take_some = neo4j.address, steps._take_some
    put_released(db, planted(UPSTREAM, 0.5), planted(DOWNSTREAM, 0.25))
    inputs = (
        "MATCH (n) WHERE n:Study OR n:Event OR n:Barrier OR n:Revision RETURN id(n), properties(n)"
    )
    before, stops = raw(db, inputs), 0

    def one_and_a_half(transaction, **arguments):
        if (more := take_some(transaction, **arguments)) and taken:
            raise KeyboardInterrupt
        taken.append(more)
        return more

    monkeypatch.setattr(steps, "_take_some", one_and_a_half)
    with kb.Fleet(db) as fleet:
        while not raw(db, "MATCH (n:Store) RETURN n.edition")[0][0]:
            taken = []
            try:
                fleet.paths()
            except KeyboardInterrupt:
                stops += 1
                assert raw(db, "MATCH (n:Store) RETURN n.format") == [
                    [2]
                ]  # The release refuses it.
        assert stops >= STUDIES - 1 and raw(db, inputs) == before
        assert sorted(ours(fleet.migrations()[0].moved)) == [
            ("aval", 0.25, 2e-3),
            ("sphère", 0.5, 2e-3),
        ]


def test_a_newer_store_is_refused_even_to_cypher(db):
    put_released(db, "MATCH (n:Store) SET n.format = 3")
    with kb.Fleet(db) as fleet:
        for use in (fleet.paths, lambda: fleet.cypher("RETURN 1"), lambda: fleet.load(version(1))):
            with pytest.raises(kb.StoreError, match=r"format 3.*upgrade"):
                use()


def test_a_later_declaration_is_only_an_edit_to_graph_py(db):
    shutil.copytree(ROOT / "kb", "later/kb")
    declaration = Path("later/kb/schema/graph.py")

    def later(old, new, *arguments):
        text = declaration.read_text()
        assert old in text
        declaration.write_text(text.replace(old, new))
        environment = os.environ | {"PYTHONPATH": "later"}
        command = [sys.executable, "-B", "-m", "kb", *arguments, "--json", "--db", db]
        ran = subprocess.run(command, capture_output=True, text=True, env=environment)
        assert ran.returncode == 0, ran.stderr
        return ran

    with kb.Fleet(db) as fleet:
        fleet.load(version(1, bowties=1))
    edit(db, "MATCH (n:Result) WHERE n.outcome SET n.frequency = 0.5")
    more = """
_NODES = tuple(
    NodeType(n.label, n.part, n.meaning, {"tags": "texts", **n.properties}, n.indexes) for n in _NODES
) + (_node("Tag", "fleet", "New.", indexes="id", text="id"),)
_RELATIONSHIPS = (
    *(kind for kind in _RELATIONSHIPS if kind.name != "POWERED_BY"),
    _relationship("POWERED_BY", "Barrier Tag", "Element Tag", "Wider.", text="since"),
    _relationship("TAGGED", "Barrier", "Tag", "New."),
)
# fmt: on"""
    create = (
        "MATCH (b:Barrier) SET b.tags = ['x'] CREATE (b)-[:TAGGED]->(t:Tag {key: 'a', id: 'a'}), "
        "(b)-[:POWERED_BY {since: 'May'}]->(t)"
    )
    assert "evaluated again" not in later("# fmt: on", more, "cypher", create, "--write").stderr
    ran = later("RESULTS_EDITION = ", "RESULTS_EDITION = 1 + ", "migration")
    (record,) = json.loads(ran.stdout)["migrations"]
    (move,) = record["moved"]
    assert (record["from_format"], move["before"]["frequency"]) == (2, 0.5)
    assert move["after"]["frequency"] == pytest.approx(1e-4)
    added = "MATCH (t:Tag)<-[:TAGGED]-(b:Barrier)-[r:POWERED_BY]->(t) RETURN b.tags, r.since"
    assert raw(db, added, write=False) == [[["x"], "May"]]
    if is_server(db):
        assert raw(db, "SHOW INDEXES YIELD name WHERE name = 'bowtie_Tag_id'")
    with kb.Fleet(db) as fleet, pytest.raises(kb.StoreError, match=r"later release.*upgrade"):
        fleet.paths()


def test_a_backup_of_format_1_restores_whole_even_over_an_old_store(db, cli):
    Path("old.zip").write_bytes(member("backup.zip"))
    put_released(db)
    ran = cli("restore", "old.zip", "--replace", "--json", "--db", db)
    assert "converted from format 1, which holds no results" in ran.err
    assert (ran.json["studies"], ran.json["format"], ran.json["moved"]) == (STUDIES, 1, [])
    with kb.Fleet(db) as fleet:
        assert_whole(fleet, answers("fleet.lbug"))
        assert fleet.migrations() == fleet.stale() == []
        revised = next(own for own in fleet.history() if own.revision > 1 and not own.replaced_at)
        assert "earlier release" in fleet.diff(revised.site, revised.study).notes[0]
        fleet.revert(revised.site, revised.study, revised.revision - 1)
        assert not fleet.diff(revised.site, revised.study).notes


def test_a_restore_says_what_moved_and_refuses_what_it_would_lose(db, cli):
    with kb.Fleet("first.lbug") as fleet:
        fleet.load(version(1, bowties=1))
        edit("first.lbug", "MATCH (n:Result) WHERE n.outcome SET n.frequency = 0.5")
        fleet.backup("backup.zip")
    with zipfile.ZipFile("backup.zip") as archive, zipfile.ZipFile("later.zip", "w") as later:
        manifest = json.loads(archive.read("manifest.json"))
        manifest["members"]["drawings"] = 1
        later.writestr("manifest.json", json.dumps(manifest))
    assert manifest["format"] == 2
    assert (
        "'drawings', which this release would lose"
        in cli("restore", "later.zip", "--db", db, status=1).err
    )
    out = cli("restore", "backup.zip", "--db", db).out
    assert "1 result differs" in out and out.index("0.5") < out.index("1.00e-04")
    assert query(db, "MATCH (n:Study) RETURN n.id AS id") == [{"id": "t"}]
