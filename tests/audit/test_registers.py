"""Lists as plants keep them. The cause is 0.1 a year, and each of two trips states a PFD of 0.01."""

import openpyxl
import pytest
from openpyxl.comments import Comment
from pytest import approx

from kb.extension.registry import registry
from support.sheets import save_rows

LOPA = [
    ["Cause", "Frequency (/yr)", "Consequence", "IPL 1", "PFD 1", "IPL 2", "PFD 2"],
    ["Overfill", 0.1, "Fire", "LSHH-1 closes XV-1", 0.01, "SIF-2: PSHH-2 closes XV-2", 0.01],
]
BOTH, ONE = approx(1e-5), approx(1e-3)


@pytest.fixture
def fire(cli):
    def evaluate(rows, name="list.csv"):
        ran = cli(
            "evaluate", save_rows("lopa.csv", LOPA), save_rows(name, rows), "--site", "s", "--json"
        )
        evaluate.notes = ran.err
        return ran.json["studies"][0]["bowties"][0]["events"]["Fire"]["frequency"]

    return evaluate


@pytest.mark.parametrize(
    ("heading", "first", "second", "value"),
    [
        ("Process connection", "T-1 N1", "t1 n1", ONE),
        ("Process connection", "T-1 N1", "T-1 N2", BOTH),
        ("Process connection", '1/2" NPT', '1/2" NPT', BOTH),
        ("Piquage", "N1", "N1", ONE),
        ("Power supply", "UPS-1; IA-2", "ups 1", ONE),
        ("Alimentation", "24 VCC", "24 VCC", BOTH),
        ("Process connection", "T-1 N1", "Same as LSHH-1", ONE),
        ("Process connection", "T-1 N1", "T-1 N1 (shared with LSHH-1)", ONE),
        ("Piquage", "", "Piquage commun avec LSHH-1", ONE),
        ("Isolated (Y/N)", "Y", "N", ONE),
        ("Installed?", "No", "Yes", ONE),
        ("Logic solver", "PLC-A", "PLC A", ONE),
        ("Logic solver", "Hardwired", "Hardwired", BOTH),
        ("System", "DCS", "DCS", approx(1e-2)),
        ("SIL", "SIL 1", "", approx(1e-4)),
        ("SIL", "Non-SIL", "TBD", approx(1e-4)),
        ("Required SIL", 1, 1, BOTH),
        ("PFD", 0.05, "", approx(5e-5)),
        ("Status", "Bypassed", "In service", ONE),
        ("SIF", "SIF-2", "SIF-2", ONE),
        ("Status", "Consigné", "As built", ONE),
        ("Bypassed?", "Yes", "No", ONE),
        ("Remarks", "Removed 2022", "Painted", ONE),
        ("Logic solver", "PLC-7", "idem", ONE),
        ("Tapping", "T-1 N4", "T-1 nozzle N4", ONE),
    ],
)
def test_what_an_index_says(fire, heading, first, second, value):
    rows = [
        ["Tag", "Service", "Model", heading],
        ["lshh 1", "T-1", "A", first],
        ["PSHH-02", "T-1", "B", second],
    ]
    assert fire(rows) == value


def test_a_function_with_a_row_for_each_part(fire):
    rows = [
        ["Safety functions"],
        ["SIF No.", "Sensors", "Logic solver", "Final elements"],
        [2, "PSHH-2", "", "XV-2"],
        ["", "", "", "XV-1"],
    ]
    assert fire(rows, "list.xlsx") == ONE


def test_a_tag_that_is_listed_twice_takes_the_worse_and_is_reported(fire):
    assert fire([["Tag", "Model", "SIL"], ["XV-1", "A", 2], ["XV 1", "A", 1]]) == approx(1e-4)
    assert "listed twice" in fire.notes and "row 2" in fire.notes and "row 3" in fire.notes


def test_a_maintenance_export_gives_the_last_test_that_passed():
    rows = [
        ["Work order", "Equipment", "Description", "Done", "Result", "Status", "Interval"],
        [4001, "XV-1", "Proof test", "2024-03-01", "Pass", "Closed", "12 M"],
        [4002, "XV-1", "Proof test", "2025-03-01", "Failed", "Planned", "12 M"],
    ]
    (register,) = (
        registry().manager.hook.read_register(path=save_rows("export.csv", rows)).registers
    )
    found = [(own.tag, own.last_test, own.test_interval, own.out) for own in register.entries]
    assert found == [("XV-1", "2024-03-01", "12 months", None), ("XV-1", None, "12 months", None)]


@pytest.mark.parametrize(
    "rows",
    [
        LOPA,
        [["Department", "Extension"], ["Gatehouse", 2200]],
        [["Date", "Tag", "Model", "Failures"], [2020, "XV-1", "A", 1]],
    ],
)
def test_what_is_no_register(rows):
    assert registry().manager.hook.read_register(path=save_rows("other.csv", rows)) is None


def test_as_written_reads_no_tag(cli):
    rows = [LOPA[0], ["LSHH-1 fails", *LOPA[1][1:]]]
    for option, value in (([], ONE), (["--as-written"], BOTH)):
        found = cli("evaluate", save_rows("lopa.csv", rows), *option, "--json").json
        assert found["studies"][0]["bowties"][0]["events"]["Fire"]["frequency"] == value


@pytest.mark.parametrize(
    "rows",
    [
        [
            ["SIF", "Initiators", "Final elements", "Status"],
            ["SIF-7", "LSHH-1", "XV-1", "Bypassed"],
        ],
        [["SIF", "Tag", "Model"], ["SIF-2", "PSHH-2", "A"], ["", "XV-1", "B"]],
        [["Tag", "Model"], ["XV-9", "A"], ["Removed from service"], ["LSHH-1", "B"]],
        [["Liste des sécurités shuntées"], ["Repère", "Modèle"], ["LSHH-1", "B"]],
        [["SIF", "Description", "SIL"], ["SIF-2", "PSHH 2 ferme XV 1", 2]],
        [["Functional location", "Model", "Status"], ["UK01-TF-LSHH-1", "A", "Isolated"]],
    ],
)
def test_layouts_that_take_one_trip_away(fire, rows):
    assert fire(rows) == ONE


def test_a_status_that_is_not_understood_is_said(fire):
    assert fire([["Tag", "Model", "Status"], ["XV-1", "A", "Zorbed"]]) == BOTH
    assert "Zorbed" in fire.notes


@pytest.mark.parametrize(
    ("remark", "value", "noted"),
    [
        ("Isolated since March", ONE, ""),
        ("Strappé en armoire", ONE, ""),
        ("Inlet block valve locked closed", ONE, ""),
        ("Can be isolated for testing", BOTH, "is not understood"),
        ("Replaced in 2019", BOTH, "a remark that says nothing"),
    ],
)
def test_a_remark_is_used_or_told(fire, remark, value, noted):
    assert fire([["Tag", "Model", "Remarks"], ["XV-1", "KV", remark]]) == value
    assert noted in fire.notes


@pytest.mark.parametrize(
    ("title", "removed", "value"),
    [
        ("Override register", "", ONE),
        ("Registre des shunts", "", ONE),
        ("Override register", "2020-03-02", BOTH),
        ("Override register", "2999-03-02", ONE),
        ("Bypass valves", "", BOTH),
        ("Demolished", "", ONE),
    ],
)
def test_a_list_of_what_is_out(fire, title, removed, value):
    head = ["Tag", "Description", "Date applied", "Date removed"]
    assert fire([[title], head, ["LSHH-1", "High level", "2020-03-01", removed]]) == value


@pytest.mark.parametrize("heading", ["Description", "Signal source"])
def test_two_switches_that_read_one_transmitter(fire, heading):
    rows = [["Tag", "Model", heading], ["LSHH-1", "A", "From LT-9"], ["SIF-2", "B", "LT-9"]]
    assert fire(rows) == ONE


@pytest.mark.parametrize(
    ("sil", "value"), [("< SIL 2", 1e-4), ("2 not met", 1e-4), ("<1", 1e-3), ("Not achieved", 1e-3)]
)
def test_a_sil_that_is_not_reached(fire, sil, value):
    head = ["SIF", "Initiators", "Final elements", "Achieved SIL"]
    assert fire([head, ["SIF-2", "PSHH-2", "XV-2", sil]]) == approx(value)


def test_a_controller_takes_out_its_signal_source(cli):
    lopa = [LOPA[0][:5], ["LIC-6 fails", 0.1, "Fire", "LSHH-7 closes XV-7", 0.01]]
    index = [["Tag", "Model", "Signal source"], ["LIC-6", "A", "LT-5"], ["LSHH-7", "B", "LT-5"]]
    files = save_rows("lopa.csv", lopa), save_rows("index.csv", index)
    (study,) = cli("evaluate", *files, "--site", "s", "--json").json["studies"]
    assert study["bowties"][0]["events"]["Fire"]["frequency"] == approx(0.1)


def fire_of(cli, cause, barrier, rows, name="index.csv"):
    files = (
        save_rows("lopa.csv", [LOPA[0][:5], [cause, 0.1, "Fire", barrier, 0.01]]),
        save_rows(name, rows),
    )
    (study,) = cli("evaluate", *files, "--site", "s", "--json").json["studies"]
    return study["bowties"][0]["events"]["Fire"]["frequency"]


@pytest.mark.parametrize(
    ("supply", "value"),
    [("Instrument air 6 barg", 0.1), ("Inst. air", 0.1), ("IA", 0.1), ("Nitrogen", 1e-3)],
)
def test_a_lost_utility_in_any_spelling(cli, supply, value):
    rows = [["Tag", "Supply"], ["XV-5", supply]]
    assert fire_of(cli, "Loss of instrument air", "PSHH-5 opens XV-5", rows) == approx(value)


@pytest.mark.parametrize(("cause", "value"), [("LT-3 reads low", 0.1), ("Overfill", 1e-3)])
def test_interlocks_by_cause_and_effect(cli, cause, value):
    rows = [["Interlock", "Cause", "Effect"], ["I-301", "LT-3 high", "Close XV-3"]]
    assert fire_of(cli, cause, "Interlock I-301", rows) == approx(value)


def test_a_list_of_bypasses_that_only_its_file_names(fire):
    rows = [["Tag", "Reason", "Expected removal date"], ["LSHH-1", "Noisy", "2020-01-01"]]
    assert fire(rows, "bypass register.csv") == ONE


@pytest.mark.parametrize(
    ("cause", "supply", "value"),
    [
        ("Power failure", "MCC-1", 0.1),
        ("Perte d'alimentation électrique", "TGBT 2", 0.1),
        ("Power failure", "UPS-1", 1e-3),
        ("Loss of utilities (instrument air)", "IAS-2", 0.1),
        ("Power failure on LT-9", "MCC-1", 1e-3),
        ("Loss of instrument air, FV-370 fails open", "IA-1", 0.1),
    ],
)
def test_the_supplies_that_an_outage_takes_out(cli, cause, supply, value):
    rows = [["Tag", "Supply"], ["XV-5", supply]]
    assert fire_of(cli, cause, "PSHH-5 closes XV-5", rows) == approx(value)


def test_a_comment_on_a_cell_is_a_remark(cli):
    book = openpyxl.load_workbook(
        save_rows("list.xlsx", [["Tag", "Status"], ["XV-1", "In service"]])
    )
    book.active["B2"].comment = Comment("Isolated since March", "")
    book.save("list.xlsx")
    ran = cli("evaluate", save_rows("lopa.csv", LOPA), "list.xlsx", "--site", "s", "--json")
    assert ran.json["studies"][0]["bowties"][0]["events"]["Fire"]["frequency"] == ONE
