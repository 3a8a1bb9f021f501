"""What the commands and the questions show of an outcome with an unknown cause."""

import csv
import io
import re
from pathlib import Path

import openpyxl
import pytest

import kb
from support.studies import saved, study
from support.unknown_causes import FLEET, fire


def test_sites_in_doubt_rank_after_the_unacceptable_and_before_the_placed(db):
    with kb.Fleet(db) as fleet:
        fleet.load(FLEET)
        rows = fleet.ask("sites")
    columns = ("site", "outcomes", "unplaced", "unknown_outcomes", "risk", "risk_is_least")
    assert [tuple(row[name] for name in columns) for row in rows] == [
        ("bad", 1, 0, 0, 5.0, False),
        ("bounded", 1, 0, 1, 0.05, True),
        ("blank", 1, 1, 1, None, False),
        ("low-bound", 1, 1, 1, 0.0005, True),
        ("empty", 0, 0, 0, None, False),
        ("placed", 1, 0, 0, 0.06, False),
    ]


def test_questions_give_the_bound_and_find_it_by_its_class(db):
    with kb.Fleet(db) as fleet:
        fleet.load(FLEET)
        grid = [row for row in fleet.ask("grid") if row["cell"] == "MMR 2"]
        assert [(r["probability_class"], r["at_least_class"], r["outcomes"]) for r in grid] == [
            (None, "C", 1),
            ("C", None, 1),
        ]
        for question in ("outcomes", "worst-paths"):
            rows = fleet.ask(question, {"class": "C", "severity": "important"})
            assert [(r["site"], r["at_least"], r["at_least_class"]) for r in rows] == [
                ("placed", None, None),
                ("bounded", 5e-4, "C"),
            ]
        unplaced = {row["site"]: row["at_least"] for row in fleet.ask("unplaced")}
        assert unplaced == {"low-bound": 5e-4, "blank": None}
        (path,) = fleet.paths(site="bounded")
        assert (path.at_least, path.at_least_class) == (pytest.approx(5e-4), "C")


def test_each_table_marks_a_bound(cli):
    with kb.Fleet() as fleet:
        fleet.load(FLEET)
    here = ("--site", "bounded")
    for command in (["evaluate"], ["ask", "outcomes"], ["impact", "--nc", "valve=2"]):
        out = cli(*command, *here).out
        assert all(text in out for text in ("≥ 5.00e-04", "≥ C", "≥ MMR 2", "≥ means")), out
    for command in (["paths"], ["ask", "grid"], ["ask", "worst-paths"]):
        assert "≥ MMR 2" in cli(*command, *here).out
    assert "at least 5.00e-04 a year; at least class C" in cli("explain", "fire", *here).out
    assert "≥ 0.045" in cli("improve", *here).out
    assert "≥ C" in cli("compare", *here).out
    sites = {line.split()[0]: line for line in cli("ask", "sites").out.splitlines()}
    assert "≥ 0.05" in sites["bounded"] and "unknown" in sites["blank"]
    (moved,) = csv.DictReader(io.StringIO(cli("impact", "valve", *here, "--csv").out))
    assert (moved["at_least_class_before"], moved["at_least_class_after"]) == ("C", "B")
    notes = cli("paths").err
    assert "2 outcomes have an unknown cause" in notes and "1 outcome has no path" in notes
    assert "No path has a known frequency" in cli("paths", "--site", "blank").out
    cli("load", saved(fire("bounded", "unknown"), "a.json"))
    assert "unknown  not placed" in cli("diff", *here, "--study", "t").out


@pytest.mark.parametrize("threshold", ["unacceptable", "reduce", "warning"])
@pytest.mark.parametrize("others", [[], [1e-7]])
def test_making_a_cause_unknown_does_not_pass_fail_on(cli, threshold, others):
    for frequency in (0.5, "unknown"):
        file = saved(fire("s", frequency, *others, method="lopa"), "a.json")
        cli("evaluate", file, "--fail-on", threshold, status=3)


def test_fail_on_passes_an_unknown_cause_only_where_no_frequency_could_meet_it(cli):
    file = saved(fire("s", "unknown", severity="moderate"), "a.json")
    assert not cli("check", file, "--fail-on", "unacceptable").err
    assert "could meet it" in cli("check", file, "--fail-on", "reduce", status=3).err


def test_the_report_and_the_drawing_mark_a_bound_that_crosses_a_domino_effect(cli):
    after = [
        {"id": "next-door", "outcome_of": {"study": "t", "bowtie": "b", "event": "fire"}},
        {"id": "bleve", "severity": "catastrophic", "causes": ["next-door"]},
    ]
    with kb.Fleet() as fleet:
        fleet.load([fire("s", 5e-3, "unknown"), study(after, name="u", method="quantitative")])
    cli("report")
    cli("draw", "b", "--study", "u")
    for file in ("report.html", "bowtie.svg"):
        text = Path(file).read_text(encoding="utf-8").replace("\u00a0", " ")
        assert all(own in text for own in ("≥ 5e-4/yr", "≥ C", "≥ NO 1"))
        assert "▲ NO 1</span>" not in text


def test_the_inspection_workbook_marks_a_bound(cli):
    cli("load", saved(fire("s", "unknown", 0.5), "a.json"))
    cli("tables", "t.xlsx")
    book = openpyxl.load_workbook("t.xlsx")
    row = dict(zip(*book["Outcomes"].values, strict=True))
    assert row["cell"].startswith("≥ NO") and row["at least class"] == "A"
    texts = [str(own) for line in book["Grid"].values for own in line]
    assert sum("1 here or worse" in own for own in texts) == 1
    assert any(own.startswith("0 outcomes have no severity") for own in texts)


def test_a_lopa_gap_with_an_unknown_cause_is_marked(cli):
    shown = cli("analyse", "lopa", saved(fire("s", "unknown", 0.5), "a.json")).out
    assert re.search(r"≥ 0\.05 .* ≥ 5,000 +≥ SIL 3", shown)  # 0.5 a year behind NC1, against 1e-5.
