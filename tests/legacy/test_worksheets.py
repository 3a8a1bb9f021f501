"""Worksheets as people keep them. Each expected value is the product of its row's numbers."""

import csv
import random
import shutil
from pathlib import Path

import pytest

import kb
from support.sheets import read_quietly, results_by_name, save_rows
from support.studies import ROOT, sample

MMR, LOPA = ROOT / "examples" / "tableau-mmr.csv", ROOT / "examples" / "lopa-worksheet.csv"
MMR_CLASSES = {
    "Rupture du bras de chargement": 3, "UVCE": 5, "Jet enflammé": 3,
    "Surremplissage de la sphère": 3, "Rejet par la soupape": 3,
}  # fmt: skip
HEAD = ["Cause", "Frequency", "IPL", "Consequence", "Conditional modifier"]


def mmr_rows():
    with MMR.open(encoding="cp1252", newline="") as file:
        return list(csv.reader(file, delimiter=";"))


def classes(path):
    return {
        name: e.frequency_class for name, e in results_by_name(path).items() if name in MMR_CLASSES
    }


def frequency(rows, outcome="Fire", name="w.csv", **options):
    return results_by_name(save_rows(name, rows, **options))[outcome].frequency


def test_the_mmr_table_gives_its_classes_and_its_understated_outcome():
    assert classes(MMR) == MMR_CLASSES
    (study,) = read_quietly(MMR, site="depot", study="2019")
    assert (study.site.id, study.study.id) == ("depot", "2019")
    errors = [
        f.message
        for f in kb.evaluate(study).findings
        if f.code.startswith("declared") and f.level == "error"
    ]
    assert len(errors) == 1 and "Jet enflammé" in errors[0]


def test_the_lopa_worksheet_lacks_one_sil():
    events = results_by_name(LOPA)
    assert events["Vapour cloud"].frequency == pytest.approx(6e-4)
    assert events["Pool fire"].frequency == pytest.approx(1e-6)
    (gap,) = [f for f in kb.evaluate(read_quietly(LOPA)[0]).findings if f.code == "lopa-gap"]
    assert "Vapour cloud" in gap.message and "SIL 1" in gap.message


@pytest.mark.parametrize("ending", [".xlsx", ".xls", ".ods", ".csv"])
def test_any_format_and_any_order_of_columns(ending):
    rows, order = mmr_rows(), random.Random(ending).sample(range(9), 9)
    shuffled = [[row[n] for n in order] for row in rows[2:]]
    shuffled[0] = [heading.upper() for heading in shuffled[0]]
    assert classes(save_rows(f"w{ending}", rows[:2] + shuffled)) == MMR_CLASSES


@pytest.mark.parametrize(
    "text", ["5.10-5", "5\u00d710⁻⁵", "5,0E-05", "0,00005", "5e-5 /an", "1/20000"]
)
def test_spellings_of_a_number(text):
    assert frequency([HEAD, ["Leak", text, "Trip (PFD 0.1)", "Fire", "50 %"]]) == pytest.approx(
        2.5e-6
    )


def test_german_headings_over_two_rows_with_merged_cells():
    rows = [
        ["Auslösendes Ereignis", "", "Schutzebene 1", "", "Auswirkung"],
        ["Beschreibung", "Häufigkeit", "Name", "PFD", ""],
        ["Pumpe fällt aus", 0.1, "Abschaltung", 0.01, "Brand"],
        ["Ventil klemmt", 0.02, "Alarm", 0.1, ""],
    ]
    merged = ["A1:B1", "C1:D1", "E1:E2", "E3:E4"]
    assert frequency(rows, "Brand", "w.xlsx", merged=merged) == pytest.approx(3e-3)


def test_several_sheets_and_the_account_of_them(cli):
    rows = {
        "Notes": [["Made up"]],
        "Tank": [[*HEAD, "Remarks"], ["Leak", 0.1, "Bund (PFD 0.01)", "Fire", 1, "to check"]],
        "Pump": [HEAD, [], ["Seal", 0.3, "Round", "Spill", 1]],
    }
    out = " ".join(cli("load", save_rows("w.xlsx", rows), "--dry-run").out.split())
    assert "'Notes'" in out and "'Remarks'" in out and "is NC0" in out and "pass --site" in out
    assert not Path("bowtie-kb.lbug").exists()
    (study,) = read_quietly("w.xlsx")
    assert [b.origin for b in study.barriers] == [
        "w.xlsx, sheet 'Tank', row 2",
        "w.xlsx, sheet 'Pump', row 3",
    ]


def test_a_study_with_no_numbers_is_unknown_and_can_be_searched(cli):
    rows = [
        ["Node", "Deviation", "Causes", "Consequences", "Safeguards"],
        ["R1", "More flow", "Valve fails open", "Overflow", "Level alarm"],
    ]
    cli("load", save_rows("w.csv", rows))
    (bowtie,) = cli("evaluate", "--json").json["studies"][0]["bowties"]
    assert bowtie["events"]["Overflow"]["frequency"] is None
    assert "unknown" in cli("evaluate").out
    assert "Valve fails open" in cli("ask", "search", "valve", "--json").out


def test_a_drafted_mapping_reads_other_headings(cli):
    save_rows("w.csv", [["Origine", "Combien", "Effet", "Rang"], ["Leak", 0.02, "Fire", "S5"]])
    assert "bowtie-kb mapping" in cli("evaluate", "w.csv", status=1).err
    cli("mapping", "w.csv")
    text = Path("w.csv.mapping.yaml").read_text()
    for letter, role in zip("ABCD", ("cause", "frequency", "outcome", "severity"), strict=True):
        text = text.replace(f"{letter}: ignore", f"{letter}: {role}")
    Path("w.csv.mapping.yaml").write_text(text + "severities: {S5: disastrous}\n")
    fire = results_by_name("w.csv")["Fire"]
    assert (fire.frequency_class, fire.severity) == (1, "disastrous")
    Path("w.csv.mapping.yaml").write_text(text.replace("B: frequency", "B: often"))
    assert "B: often" in cli("evaluate", "w.csv", status=1).err


@pytest.mark.parametrize("cell", ["0.1.2", "1,000", "-0.1", "=B1*2"])
def test_an_unclear_cell_is_an_error_with_its_place(cli, cell):
    save_rows("w.xlsx", {"Unit 2": [HEAD, ["Leak", cell, "", "Fire", 1]]})
    assert "sheet 'Unit 2', row 2, column B" in " ".join(
        cli("evaluate", "w.xlsx", status=1).err.split()
    )


def test_a_bad_file_in_a_folder_stops_only_itself(cli):
    Path("in").mkdir()
    shutil.copy(MMR, "in")
    Path("in/broken.xlsx").write_bytes(b"PK\x03\x04 cut short")
    assert "broken.xlsx" in cli("load", "in", "--site", "depot", status=1).err
    with kb.Fleet() as fleet:
        assert [study.study.id for study in fleet.studies()] == ["tableau-mmr"]


@pytest.mark.parametrize(
    "name", ["HAZOP2RDF/PEA-HAZOP-DoppelDosierer-F03_v04.xlsx", "PHA-tool/worksheet-example.csv",
             "bowtie_app/environmental_bowtie_data_2025-06-19.xlsx"],
)  # fmt: skip
def test_public_worksheets_with_no_frequencies_load_as_unknown(name):
    (study,) = read_quietly(sample("public", name))
    outcomes = [event for *_, event in kb.evaluate(study).outcomes()]
    assert outcomes and all(event.unknown and event.frequency is None for event in outcomes)
