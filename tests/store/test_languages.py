"""What is stored does not depend on the language of whoever stored it."""

import pytest

import kb
from kb.demo import FILES
from kb.fleet.changes.prepared_study import Evaluated
from kb.schema import Finding, RexRecord
from support.stores import contents, query, revision, version

ORIGINS = "MATCH (n:{}) RETURN n.key AS key, n.origin AS origin ORDER BY key"


def fill(db, language):
    record = RexRecord(
        date="2024-03-01", site="demo-dam", model="KV-200", failures=1, exposure=40, unit="demands"
    )
    with kb.speaking(language), kb.Fleet(db) as fleet:
        fleet.load_demo()
        fleet.import_log([record])
        fleet.load(version(1))
        fleet.correct("s", "t", 1, "b1", "nc", 2)
        fleet.revert("s", "t", 1)
    origins = [query(db, ORIGINS.format(label)) for label in ("Study", "Revision", "RexRecord")]
    return contents(db), origins


def test_both_languages_store_the_same_and_neither_rewrites_the_other(db):
    english = fill("english.lbug", "en")
    assert fill(db, "fr") == english
    assert "entered counts, record 1" in [row["origin"] for row in english[1][2]]
    assert [row["origin"] for row in english[1][1]] == ["s/t", "correction of the nc of b1"]
    for store, language in ((db, "en"), ("english.lbug", "fr")):
        writes = revision(store)
        with kb.speaking(language), kb.Fleet(store) as fleet:
            assert len(fleet.load(FILES).unchanged) == len(FILES)
            fleet.evaluate()
        assert revision(store) == writes


def test_stored_findings_are_read_in_the_readers_language(db):
    study = version(1, bowties=1).to_data()
    study["bowties"][0]["events"][0]["frequency"] = "unknown"
    with kb.Fleet(db) as fleet:
        fleet.load(study := kb.Study.model_validate(study))
        english = fleet.ask("findings")
        with kb.speaking("fr"):
            french, fresh = fleet.ask("findings"), kb.evaluate(study).findings
    assert list(french[0]) == ["level", "site", "study", "code", "message", "remedy"]
    assert [(row["message"], row["remedy"]) for row in french] == [
        (finding.message, finding.remedy) for finding in fresh
    ]
    assert not {row["remedy"] for row in french} & {row["remedy"] for row in english}
    plain = query(db, "MATCH (n:Finding) RETURN n.message AS message ORDER BY n.sort")
    assert [row["message"] for row in plain] == [row["message"] for row in english]


def test_a_plugins_plain_finding_passes_through(db, monkeypatch):
    theirs = Finding("acme", "note", "Ask {the} owner", "Call 100%")
    stored_form = Evaluated.stored_form

    def with_theirs(view, result, facts):
        object.__setattr__(result, "findings", (theirs,))
        return stored_form(view, result, facts)

    monkeypatch.setattr(Evaluated, "stored_form", with_theirs)
    with kb.speaking("fr"), kb.Fleet(db) as fleet:
        fleet.load(version(1))
        (row,) = fleet.ask("findings", {"code": "acme"})
    assert (row["message"], row["remedy"]) == ("Ask {the} owner", "Call 100%")


def test_upgrades_are_the_same_and_refusals_are_french():
    with kb.Fleet("fleet.lbug") as fleet:
        fleet.load_demo()
        english = fleet.improve(top=50)
        with kb.speaking("fr"):
            french = fleet.improve(top=50)
            with pytest.raises(kb.KbError, match="aucun site « nowhere » dans la base"):
                fleet.paths(site="nowhere")
    assert [(u.site, u.id, u.risk_removed) for u in french] == [
        (u.site, u.id, u.risk_removed) for u in english
    ]
    assert "NC1 to NC2" in [u.change for u in english]
    assert "de NC1 à NC2" in [u.change for u in french]
