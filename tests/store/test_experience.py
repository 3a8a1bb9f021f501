"""The fleet's experience, on both stores."""

from pathlib import Path

import pytest
from scipy import stats

import kb
from kb.fleet.changes import prepared_study as prepared
from kb.schema import RexRecord
from support.stores import contents, query, revision
from support.studies import ROOT, one_link, saved

NEXT_YEAR = ROOT / "examples" / "kv-200-next-year.csv"


def test_one_more_year_moves_outcomes_on_several_sites_and_evaluates_no_other_study(
    db, cli, monkeypatch
):
    cli("demo", "--db", db)
    found = cli("check", "--db", db, "--json").json["findings"]
    assert len({f["site"] for f in found if f["code"] == "experience-contradicts"}) == 4
    assert [f["site"] for f in found if f["code"] == "rex-outlier-site"] == ["demo-ammonia-store"]
    evaluated, evaluate = [], prepared.calculate_all
    monkeypatch.setattr(
        prepared,
        "calculate_all",
        lambda rules, own, *more: (
            evaluated.extend(s.study.id for s in own) or evaluate(rules, own, *more)
        ),
    )
    before = contents(db)
    report = cli("rex", "import", NEXT_YEAR, "--db", db, "--json").json
    with_the_valve = ["refrigerated-tank", "nitration", "storage-and-loading", "petrol-tanks"]
    assert evaluated == [name["study"] for name in report["reevaluated"]] == with_the_valve
    # 23 failures in 1,200 tests make the valve NC1, which takes one level off its NC2 trips.
    moved = {(m["site"], m["event"]): m for m in report["moved"]}
    assert moved.keys() == {
        ("demo-lpg-depot", "uvce"),
        ("demo-tank-farm", "vce"),
        ("demo-tank-farm", "bund-fire"),
    }
    assert all(
        m["after"]["frequency_class"] == m["before"]["frequency_class"] - 1 for m in moved.values()
    )
    assert moved["demo-tank-farm", "vce"]["after"]["cell"] == "NO 1"
    assert "23 in 1,200 demands" in cli("explain", "vce", "--db", db).out

    written = revision(db)
    again = cli("rex", "import", NEXT_YEAR, "--db", db, "--json").json
    assert (again["added"], again["known"], again["reevaluated"]) == (0, 4, [])
    assert len(cli("demo", "--db", db, "--json").json["unchanged"]) == 6
    assert revision(db) == written

    (pool,) = cli("rex", "show", "KV-200", "--db", db, "--json").json["sources"]
    assert (pool["failures"], pool["exposure"], pool["trend"]) == (23, 1200, "rising")
    assert "rim-seal-fires" in cli("rex", "list", "--db", db).out
    assert "2026" in cli("rex", "show", "KV-200", "--db", db).out
    assert "Bund fire" in cli("rex", "import", NEXT_YEAR, "--remove", "--db", db).out
    assert contents(db) == before


def valve(site, name="t", **more):
    barriers = [{"id": "XV-1", "nc": 2, "model": "V"}, {"id": "PSV-1", "nc": 2}]
    return one_link(barriers, site=site, name=name, **more)


def log(*rows, name="log.csv"):
    Path(name).write_text("\n".join(["date,site,equipment,model,failures,exposure,unit", *rows]))
    return name


def levels(fleet):
    return {path.site: sum(path.levels) for path in fleet.paths()}


def test_rows_reach_a_model_through_its_equipment_or_stay_with_the_equipment(db):
    with kb.Fleet(db) as fleet:
        fleet.load([valve("a"), valve("b")])
        assert not fleet.import_log(log("2023,a,XV-1,,0,10,demands")).moved  # Thin, but not bad.
        assert len(fleet.import_log(log("2024,A,xv-1,,9,100,demands")).moved) == 2
        report = fleet.import_log(log("2024,b,PSV-1,,9,100,demands"))
        assert report.reevaluated == [("b", "t")] and levels(fleet) == {"a": 3, "b": 2}
        fleet.load(valve("c"))
        assert levels(fleet)["c"] == 3


def test_a_log_that_has_grown_or_been_corrected(db):
    row = "2025-01-05,a,,V,1,40,demands"
    with kb.Fleet(db) as fleet:
        fleet.load(valve("a"))
        assert fleet.import_log(log(row, row)).added == 2
        report = fleet.import_log(
            log("2025-02-01,a,,V,0,40,demands", row, row, row, name="copy.csv")
        )
        assert (report.added, report.known) == (2, 2)
        corrected = log("2025-02-01,a,,V,2,40,demands")
        with pytest.raises(
            kb.InputError, match=r"row 2: 0 in 40 is already stored.*copy\.csv.*--replace"
        ):
            fleet.import_log(corrected)
        fleet.import_log(corrected, mode="replace")
        assert str(fleet.experience("V")[0].pool) == "5 in 160 demands"


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("2025,a,,V,1,5000,hours", "model V is counted in demands"),
        ("2025,a,,W,1,50,demands", "no stored study has the model 'W'"),
        ("2025,z,,V,1,50,demands", "no stored study has the site 'z'"),
        ("2025,a,XV-2,,1,50,demands", "did you mean 'XV-1'"),
        ("2025,a,XV-1,W,1,50,demands", "the studies give XV-1 the model V"),
        ("2025,a,,V,-1,50,demands", "too low"),
    ],
)
def test_one_bad_row_and_nothing_is_imported(db, cli, row, words):
    cli("load", saved(valve("a"), "a.json"), "--db", db)
    before = revision(db)
    error = cli("rex", "import", log("2024,a,,V,1,50,demands", row), "--db", db, status=1).err
    assert "log.csv: row 3" in error and words in error and revision(db) == before


def test_experience_may_be_kept_for_studies_that_come_later(db):
    with kb.Fleet(db) as fleet:
        assert fleet.import_log(log("2025,a,,V,9,100,demands"), keep_unknown=True).notes
        fleet.load(valve("a"))
        assert levels(fleet) == {"a": 3}


def sharing(site, failures=1, nc=2):
    source = {
        "id": "leaks",
        "scope": "fleet",
        "failures": failures,
        "exposure": 1000,
        "unit": "years",
    }
    mode = {"id": "air", "name": f"Air at {site}", "scope": "fleet", "nc": nc, "affects": ["b"]}
    cause = {"frequency": None, "rex": "leaks"}
    more = {"rex_sources": [source], "common_modes": [mode], "method": "quantitative"}
    return one_link([{"id": "b", "nc": 3}], cause=cause, site=site, **more)


@pytest.mark.parametrize(
    ("change", "factor"), [({"failures": 20}, 27.045 / 3.8897), ({"nc": 1}, 10)]
)
def test_a_fleet_wide_item_defined_two_ways_is_refused_unless_it_is_an_update(
    db, cli, change, factor
):
    saved(sharing("a"), "a.json")
    saved(sharing("b", **change), "b.json")
    error = cli("load", "a.json", "b.json", "--db", db, "--update-shared", status=1).err
    assert "a.json" in error and "b.json" in error and "Make the two agree" in error
    assert cli("load", "a.json", "--db", db, "--json").json["added"]
    error = cli("load", "b.json", "--db", db, status=1).err
    assert "b/t defines" in error and "the stored a/t" in error and "--update-shared" in error
    (move,) = cli("load", "b.json", "--db", db, "--update-shared", "--json").json["moved"]
    assert move["site"] == "a"
    assert move["after"]["frequency"] / move["before"]["frequency"] == pytest.approx(
        factor, rel=1e-4
    )
    with kb.Fleet(db) as fleet:
        assert fleet.study("a", "t") == sharing("a", **change)
        assert len(fleet.load([sharing("a"), sharing("b")]).replaced) == 2


def test_counts_may_be_added_to_a_fleet_wide_source(db):
    with kb.Fleet(db) as fleet:
        fleet.load([sharing("a"), sharing("b")])
        record = RexRecord(
            date="2025", site="a", source="leaks", failures=19, exposure=100, unit="years"
        )
        assert len(fleet.import_log([record]).reevaluated) == 2
        pooled = stats.chi2.ppf(0.9, 42) / 2 / 1100
        assert fleet.paths(site="b")[0].frequency == pytest.approx(pooled / 100)


def test_a_source_of_one_study_bears_on_a_model_in_others_while_it_is_stored(db):
    source = {
        "id": "tests",
        "scope": "fleet",
        "model": "V",
        "failures": 9,
        "exposure": 100,
        "unit": "demands",
    }
    with kb.Fleet(db) as fleet:
        fleet.load(valve("a"))
        assert fleet.load(valve("b", rex_sources=[source])).reevaluated == [("a", "t")]
        assert levels(fleet) == {"a": 3, "b": 3}
        assert query(
            db, "MATCH (:RexSource)-[:OF_MODEL]->(m:EquipmentModel) RETURN m.id AS id"
        ) == [{"id": "V"}]
        assert fleet.load(valve("b")).reevaluated == [("a", "t")]
        assert levels(fleet) == {"a": 4, "b": 4}
