"""Studies whose risk lies where two features meet. cases/expected.csv has the right values."""

import csv
import json
import shlex
from pathlib import Path

import pytest

import kb
from kb.cli import main
from support.studies import codes

CASES = Path(__file__).with_name("cases")
with (CASES / "expected.csv").open(encoding="utf-8") as file:
    WITH_NO_STORE = [row for row in csv.DictReader(file) if row["run"].startswith("evaluate")]


def case(name):
    return kb.read(CASES / f"{name}.yaml")[0]


@pytest.mark.parametrize("row", WITH_NO_STORE, ids=lambda row: f"{row['run']} {row['event']}")
def test_a_row_holds(row, capsys):
    command, name, *options = shlex.split(row["run"])
    with pytest.raises(SystemExit) as stop:
        main([command, str(CASES / name), *options, "--json"])
    status, right = stop.value.code, row["right"]
    assert status == (3 if right == "exit 3" else 0)
    if status:
        return
    (event,) = [
        event
        for bowtie in json.loads(capsys.readouterr().out)["studies"][0]["bowties"]
        for name, event in bowtie["events"].items()
        if row["event"] in (name, f"{bowtie['id']}/{name}")
    ]
    value = event["frequency"] or event["at_least"]
    if right == "leaves E":
        assert event["stays_in_e"] is False
    elif right.startswith(">="):
        assert value >= 0.98 * float(right[2:])
    else:
        assert value == pytest.approx(float(right), rel=0.02)


def test_the_curve_spans_a_whole_test_interval():
    row = kb.assess(case("over-time-five-years")).analyse("over-time", "b").rows("plans")[0]
    assert (row["mean"], row["peak"]) == pytest.approx((6.7e-5, 2e-4), rel=0.02)


def test_an_outage_reaches_through_an_and_of_frequencies():
    outage = {"outages": "trip from 0 h for 8760 h"}
    row = kb.assess(case("and-held")).analyse("over-time", "b", outage).rows("plans")[0]
    assert row["mean"] == pytest.approx(2.74e-5, rel=0.01)


def test_experience_is_drawn_from_its_posterior():
    details = kb.evaluate(case("mc-rex")).bowties["b"].events["o"].details
    assert sum(details["classes"][letter] for letter in "CDE") == pytest.approx(0.26, abs=0.015)
    assert details["p95"] == pytest.approx(4.7e-3, rel=0.03)


@pytest.mark.parametrize(
    ("name", "code"),
    [("conditions-round-thrice", "conditions-rounded"), ("kind-omitted", "kind-not-stated")],
)
def test_what_changes_no_number_is_a_finding(name, code):
    assert code in codes(case(name))
