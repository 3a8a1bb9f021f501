"""Revisions, removals and backups."""

import getpass
import io
import json
import zipfile
from pathlib import Path

import pytest

import kb
from kb.extension.registry import registry
from support.stores import contents, query, version
from support.studies import ROOT, one_link

STUDY = ["--site", "s", "--study", "t"]


def edition(nc, **more):
    return one_link([{"id": "trip", "nc": nc}], top={"severity": "serious"}, **more)


def test_each_load_keeps_what_it_replaced_and_it_can_be_brought_back(db, cli):
    with kb.Fleet(db) as fleet:
        fleet.load(edition(3))
        assert "nothing to compare" in cli("diff", *STUDY, "--db", db, status=1).err
        fleet.load(edition(1, conditions=[{"id": "wind", "probability": 0.5}]))
        new, old = cli("history", "--db", db, "--json").json["revisions"]
        assert (new["revision"], new["replaced_at"], old["revision"]) == (2, None, 1)
        assert (
            old["loaded_by"] == old["replaced_by"] == getpass.getuser()
            and old["loaded_at"] <= old["replaced_at"]
        )
        found = cli("diff", *STUDY, "--db", db, "--json").json
        assert found["inputs"] == [
            {"place": "barriers[trip].nc", "before": 3, "after": 1},
            {
                "place": "conditions[wind]",
                "before": None,
                "after": {"id": "wind", "probability": 0.5},
            },
        ]
        (move,) = found["outcomes"]
        assert (move["before"]["cell"], move["after"]["cell"]) == ("MMR 1", "NO 1")
        cli("revert", *STUDY, "--revision", 1, "--db", db)
        assert fleet.study("s", "t") == edition(3)
        assert fleet.diff("s", "t", before=1, after=3).inputs == []
        assert "it has 1, 2, 3" in cli("revert", *STUDY, "--revision", 9, "--db", db, status=1).err
        fleet.load(one_link([]))
        shown = cli("diff", *STUDY, "--db", db).out
        assert (
            "bowties[b].events[top].causes[cause].barriers" in shown and "barriers[trip]" in shown
        )


def test_removing_asks_first_and_keeps_what_others_share(db, cli, monkeypatch):
    def sharing(site):
        modes = [
            {"id": name, "scope": "fleet", "affects": ["trip"]} for name in ("air", f"only-{site}")
        ]
        return edition(1, site=site, common_modes=modes)

    with kb.Fleet(db) as fleet:
        fleet.load(sharing("other"))
        alone = contents(db)
        fleet.load(sharing("s"))
        for answer in ("", "n\n"):
            monkeypatch.setattr("sys.stdin", io.StringIO(answer))
            assert "nothing was changed" in cli("remove", "--site", "s", "--db", db, status=1).err
        assert len(fleet.studies()) == 2
        monkeypatch.setattr("sys.stdin", io.StringIO("y\n"))
        cli("remove", "--site", "s", "--db", db)
        assert contents(db) == alone
        fleet.revert("s", "t", 1)
        assert fleet.study("s", "t") == sharing("s") and fleet.history(site="s")[0].revision == 2
        cli("remove", *STUDY, "--with-history", "--yes", "--db", db)
        assert contents(db, leaving_out=()) == alone


def answers(fleet):
    arguments = {"dependents": {"id": "KV-200"}, "search": {"text": "fire"}}
    asked = {name: fleet.ask(name, arguments.get(name)) for name in registry().questions}
    return asked, fleet.studies(), fleet.history(), fleet.diff("s", "t"), fleet.impact("KV-200")


def test_a_backup_moves_a_fleet_to_the_other_store_and_back(neo4j, cli):
    cli("demo", "--db", "first.lbug")
    with kb.Fleet("first.lbug") as fleet:
        for own in (version(1), version(2), version(1, "removed")):
            fleet.load(own)
        fleet.remove("s", "removed")
        expected = answers(fleet)
    saved = cli("backup", "one.zip", "--db", "first.lbug", "--json").json
    assert saved == {"studies": 7, "revisions": 2, "records": 12}
    cli("restore", "one.zip", "--db", neo4j.address)
    cli("backup", "two.zip", "--db", neo4j.address)
    cli("restore", "two.zip", "--db", "second.lbug")
    for db in (neo4j.address, "second.lbug"):
        with kb.Fleet(db) as fleet:
            assert answers(fleet) == expected
        assert contents(db, leaving_out=()) == contents("first.lbug", leaving_out=())


def test_restore_refuses_a_store_in_use_or_a_damaged_backup_and_can_replace(db, cli):
    with kb.Fleet(db) as fleet:
        fleet.load(version(1))
        fleet.backup("good.zip")
        fleet.load([version(2), version(1, "later")])
        assert "--replace" in cli("restore", "good.zip", "--db", db, status=1).err
        Path("cut.zip").write_bytes(Path("good.zip").read_bytes()[:-40])
        with zipfile.ZipFile("newer.zip", "w") as archive:
            archive.writestr("manifest.json", json.dumps({"format": 3}))
        for name, words in (
            ("cut.zip", "not a whole"),
            ("newer.zip", "upgrade"),
            ("none.zip", "cannot be read"),
        ):
            assert words in cli("restore", name, "--replace", "--db", db, status=1).err
        assert len(fleet.studies()) == 2
        cli("restore", "good.zip", "--replace", "--db", db)
        assert fleet.studies() == [version(1)] and len(fleet.history()) == 1


def test_restoring_over_the_embedded_store_compacts_it():
    with kb.Fleet("fleet.lbug") as fleet:
        for number in range(1, 5):
            fleet.load(version(number))
        grown = Path("fleet.lbug").stat().st_size
        with pytest.raises(kb.KbError, match="the store itself"):
            fleet.backup("fleet.lbug")
        fleet.backup("backup.zip")
        fleet.restore("backup.zip", replace=True)
        assert Path("fleet.lbug").stat().st_size < grown and len(fleet.history()) == 4


def test_replacing_on_neo4j_leaves_others_nodes_alone(neo4j):
    neo4j.run("CREATE (:Event {title: 'theirs'}), (:Site {title: 'theirs'})")
    with kb.Fleet(neo4j.address) as fleet:
        fleet.load(version(1))
        fleet.load(version(2))
        fleet.backup("backup.zip")
        fleet.restore("backup.zip", replace=True)
    assert len(query(neo4j.address, "MATCH (n {title: 'theirs'}) RETURN n.title")) == 2


@pytest.mark.filterwarnings("ignore:.*converted from format 1")
def test_what_format_1_stored_still_opens():
    """These files were written by the release of format 1. Never make them again."""
    released = ROOT / "tests" / "released"
    with zipfile.ZipFile(released / "store-1.zip") as archive:
        archive.extractall()
    with kb.Fleet("store-1.lbug") as old, kb.Fleet("restored.lbug") as restored:
        restored.restore(released / "backup-1.zip")
        assert old.studies() == restored.studies() and len(old.studies()) == 6
        assert old.history() == restored.history() and len(old.history()) == 7
        assert old.paths()[0].outcome == restored.paths()[0].outcome == "toxic-cloud"
        assert (
            old.load(version(1)).added
            and str(old.experience("KV-200")[0].pool) == "8 in 900 demands"
        )
