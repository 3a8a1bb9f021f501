"""A company's folder in a store. The right values are products of its cells, by the manual's rules."""

import shutil
import zipfile
from pathlib import Path

import pytest
from pytest import approx

import kb
from support.companies import taken, write_company
from support.sheets import save_rows
from support.stores import revision
from support.studies import ROOT, one_link

COMPANY = Path(__file__).with_name("company")
RIGHT = {
    "T-101 overflows": 1e-3,
    "Vapour cloud from T-101": 1e-3,
    "V-120 bursts": 1e-6,
    "V-130 bursts": 1e-3,
    "Tube rupture": 1e-3,
    "Seal fire": 1e-3,
    "Feu de cuvette": 10**-3.5,
}


def values(fleet):
    return {own.name: own.audited.frequency for own in fleet.audit().outcomes}


def the(found, *words):
    (own,) = (one for one in found if all(word in one.text for word in words))
    return own


def test_an_audit_its_decisions_and_its_backup(db, cli):
    shutil.copytree(COMPANY, "company")
    before = sorted(Path("company").rglob("*"))
    said = cli("audit", "company", "--db", db, "--output", "audit.html", "--json").json
    assert {own["name"]: own["audited"]["frequency"] for own in said["outcomes"]} == approx(RIGHT)
    assert [
        own["as_written"]["frequency"] for own in said["outcomes"] if own["name"] == "V-130 bursts"
    ] == [approx(1e-5)]
    lost = {(own["origin"], *own["things"]) for own in said["credits"]}
    assert lost == {
        ("lopa-tank-farm.csv, row 2", "LT-101"),
        ("lopa-tank-farm.csv, row 3", "XV-101"),
        ("lopa-tank-farm.csv, row 5", "PLC-2"),
        ("lopa-tank-farm.csv, row 6", "H-140 N3"),
        ("edd-2019.csv, row 2", "LT-201"),
    }
    first_page = Path("audit.html").read_text("utf-8").partition("<section")[0]
    assert all(thing in first_page for _, thing in lost)
    assert "PSV-120" in said["linking"][0]["unlisted"] and said["upgrades"]
    assert sorted(Path("company").rglob("*")) == before
    with kb.Fleet(db) as fleet:
        moved = {own.name: own.after.frequency for own in fleet.impact("kv200")}
        assert moved["Feu de cuvette"] == approx(10**-1.5) and moved["T-101 overflows"] == approx(
            0.1
        )
        assert {own.site for own in fleet.dependents("KV 200")} == {"north", "sud"}

        written = revision(db)
        assert {own.state for own in fleet.audit("company").files} == {"unchanged"}
        assert revision(db) == written

        fleet.reject(the(fleet.inferences(site="north"), "SIF-04", "PLC-2").id, "It has a relay")
        sheet = Path("company/north/lopa-tank-farm.csv")
        sheet.write_text(sheet.read_text("utf-8") + "7,Hail,0.1,Dent,Serious,,,,,,\n", "utf-8")
        again = fleet.audit("company")
        assert [own.file for own in again.files if own.state == "loaded"] == [
            "north/lopa-tank-farm.csv"
        ]
        assert values(fleet) == approx(expected := RIGHT | {"V-130 bursts": 1e-5, "Dent": 0.1})

        fleet.backup("fleet.zip")
        assert not fleet.restore("fleet.zip", replace=True).moved
        assert len(fleet.registers()) == 3 and values(fleet) == approx(expected)
        fleet.withdraw(fleet.decisions()[0].id, "It has not")
        assert values(fleet)["V-130 bursts"] == approx(1e-3)


def test_any_order_of_loading_and_a_log_that_reaches_another_site(db):
    log = save_rows(
        "log.csv",
        [["date", "site", "tag", "failures", "demands"], [2025, "sud", "xv 201", 30, 100]],
    )
    with kb.Fleet(db) as fleet:
        fleet.import_log(log, keep_unknown=True)
        fleet.load(COMPANY / "north/lopa-tank-farm.csv", site="north")
        assert values(fleet)["V-130 bursts"] == approx(1e-5)
        report = fleet.load(
            [COMPANY / "north/sif-list.csv", COMPANY / "north/instrument-index.csv"], site="north"
        )
        assert {own.name for own in report.moved} == {"V-130 bursts", "Tube rupture"}
        # Only the south's list tells that the valve which fails is of the north's model.
        fleet.load(COMPANY / "sud/liste-instruments.csv", site="sud")
        assert values(fleet)["T-101 overflows"] == approx(0.1)
        assert fleet.import_log(log).known == 1
        fleet.part("model", "KV 200", "KV-200", "Two makers")
        fleet.remove_register("north", "sif-list")
        assert values(fleet)["V-130 bursts"] == approx(1e-5)
        fleet.revert_register("north", "sif-list", 1)
        assert values(fleet)["V-130 bursts"] == approx(1e-3)


@pytest.fixture
def fleet():
    with kb.Fleet("fleet.lbug") as own:
        yield own


def test_sites_and_equipment_are_merged_renamed_and_parted(fleet):
    fleet.load(COMPANY / "north/lopa-tank-farm.csv", site="North terminal")
    fleet.load(COMPANY / "north/sif-list.csv", site="north")
    proposal = the(fleet.proposals(), "North terminal")
    assert proposal.risk == approx((1e-3 - 1e-5) * 1000)
    fleet.accept(proposal.id, "One site")
    assert fleet.load(COMPANY / "north/lopa-tank-farm.csv", site="North terminal").unchanged == [
        ("north", "lopa-tank-farm")
    ]
    assert values(fleet)["V-130 bursts"] == approx(1e-3)
    fleet.merge("equipment", "psv 151", "FSL-150", "A slip", site="north")
    fleet.rename("equipment", "XV-101", "XV-9101", "Retagged", site="north")
    assert values(fleet)["Seal fire"] == approx(1e-2)
    assert len(fleet.impact("XV-9101")) == len(fleet.impact("XV-101")) == 2
    with pytest.raises(kb.KbError, match="is taken"):
        fleet.rename("equipment", "XV-140", "XV-9101", "Retagged", site="north")
    fleet.part("site", "North terminal", "north", "Two sites")
    assert [own.site.id for own in fleet.studies()] == ["North terminal"]
    assert values(fleet)["V-130 bursts"] == approx(1e-5) and not fleet.proposals()


def test_a_register_bears_on_a_hand_written_study_and_is_exported(fleet):
    elements = [{"id": "PT-140", "nc": 2}, {"id": "PSHH-141", "nc": 3}]
    barriers = [{"id": "a", "architecture": "PT-140"}, {"id": "b", "architecture": "PSHH-141"}]
    study = one_link(barriers, cause={"frequency": 0.1}, elements=elements, method="lopa")
    fleet.load([study, COMPANY / "north/instrument-index.csv"], site="s")
    assert values(fleet)["top"] == approx(1e-3)
    kb.write(fleet.study("s", "t"), "exported.yaml")
    assert kb.evaluate(kb.read("exported.yaml")[0]).bowties["b"].events["top"].frequency == approx(
        1e-3
    )
    for name in ("register.csv", "register.xlsx"):
        fleet.export_register("s", name)
        fleet.load(name, site=name)
        old, new = (
            [own._replace(origin="") for own in fleet.equipment(site)] for site in ("s", name)
        )
        assert old == new
    fleet.remove_register("s", "instrument-index")
    assert fleet.study("s", "t") == study


def test_a_bad_file_stops_only_itself_and_an_unrelated_one_is_no_error(cli):
    shutil.copytree(COMPANY / "sud", "company/sud")
    for name, content in (("notes.txt", "Lunch"), ("tool.json", '{"a": 1}'), ("logo.png", "x")):
        Path("company/sud", name).write_text(content)
    assert "Feu de cuvette" in cli("audit", "company", "--language", "fr").out
    Path("company/sud/old.xlsx").write_bytes(b"PK\x03\x04 cut short")
    said = cli("audit", "company", "--json", status=1).json
    assert [own["file"] for own in said["errors"]] == ["sud/old.xlsx"]
    assert [own["worse"] for own in said["outcomes"]] == [True]


@pytest.mark.parametrize(
    ("name", "words"),
    [("../out.csv", "leads out"), ("/tmp/out.csv", "leads out"), ("a/B.csv", "twice")],
)
def test_a_zip_file_is_held_to_its_own_folder(fleet, name, words):
    with zipfile.ZipFile("company.zip", "w") as archive:
        archive.writestr("a/b.csv", "x")
        archive.writestr(name, "x")
    with pytest.raises(kb.InputError, match=words):
        fleet.audit("company.zip")
    assert not Path("fleet.lbug").exists()


def test_a_zip_file_is_held_to_its_limits(fleet):
    with zipfile.ZipFile("company.zip", "w") as archive:
        for number in range(5001):
            archive.writestr(f"a/{number}.csv", "")
    with pytest.raises(kb.InputError, match="more than 5,000 files"):
        fleet.audit("company.zip")


def test_a_scheme_is_kept_by_the_store(fleet):
    Path("company/a").mkdir(parents=True)
    rows = [
        ["Cause", "Frequency (/yr)", "Consequence", "IPL", "PFD"],
        ["MN-12 drifts", 0.1, "Fire", "AN-12", 0.1],
    ]
    save_rows("company/a/lopa.csv", rows)
    assert [own.worse for own in fleet.audit("company").outcomes] == [False]
    Path("company/ours.tags.yaml").write_text("letters: {MN: LT, AN: LAH}")
    assert [own.worse for own in fleet.audit("company").outcomes] == [True]
    assert fleet.load("company/a/lopa.csv", site="a").unchanged


def test_a_generated_company(fleet):
    truth = write_company("company", 1, sites=2, scenarios=40)
    assert taken(fleet.audit("company"), truth) == [own for own in truth if own.is_planted]


def test_one_large_bow_tie_is_improved_piece_by_piece(fleet):
    rows = [["Cause", "Frequency (/yr)", "Consequence", "IPL 1", "PFD 1", "IPL 2", "PFD 2"]]
    rows += [
        [
            f"Cause {n}",
            n / 100,
            f"Fire {n}",
            f"LSHH-{n} closes XV-{n}",
            0.01,
            f"PSHH-{n} closes XV-{n}",
            0.01,
        ]
        for n in range(1, 31)
    ]
    fleet.load(save_rows("lopa.csv", rows))
    (best,) = fleet.improve(top=1, outcomes=3)
    assert [(own.name, own.after.frequency) for own in best.outcomes] == [("Fire 30", approx(3e-5))]


def test_the_example_has_the_figures_that_the_readme_gives(fleet):
    audit = fleet.audit(ROOT / "examples/company")
    assert (sum(own.worse for own in audit.outcomes), len(audit.outcomes)) == (6, 11)
    assert audit.proposals[0].thing == "LT-320" and audit.proposals[0].risk == approx(
        (3e-4 - 3e-5) * 100
    )
    assert len({own.site for own in fleet.import_log(ROOT / "examples/valve-tests.csv").moved}) == 3
