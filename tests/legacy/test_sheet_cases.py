"""Made-up worksheets, each of a kind that is easily misread, with their right values."""

import csv
from pathlib import Path

import pytest

import kb
from support.sheets import read_quietly

CASES = Path(__file__).with_name("cases")
with (CASES / "sheets.csv").open(encoding="utf-8") as file:
    ROWS = list(csv.DictReader(file))


def read(name):
    return read_quietly(CASES / "sheets" / name)[0]


def events(study):
    return [event for bowtie in study.bowties for event in bowtie.events]


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["run"].split()[1])
def test_the_right_value(row):
    _, path, *options = row["run"].split()
    result = kb.evaluate(read(Path(path).name), method=options[-1] if options else None)
    found = [event for *_, event in result.outcomes() if event.name == row["event"]]
    if row["right"] == "unknown":
        assert found and all(event.unknown for event in found)
    else:
        assert sum(own.frequency for own in found) == pytest.approx(float(row["right"]), rel=0.02)


def test_one_word_of_another_scale_is_not_ours():
    assert {event.severity for event in events(read("five-step-severity.csv"))} == {None}


def test_the_first_severity_stands():
    assert events(read("before-and-after-severity.csv"))[1].severity == "catastrophic"


def test_a_new_guideword_ends_as_above():
    bowtie = read("blank-text-new-guideword.csv").bowties[1]
    assert (bowtie.id, bowtie.events[1].name) == ("Brine loop: Less Temperature", "Line freezes")


def test_undesired_events_are_central():
    study = read("undesired-event-mitigations.csv")
    assert [own.name for own in events(study) if own.central] == ["Tank leaks", "Tank overflows"]
    assert len(study.barriers) == 4


def test_numbering_is_no_part_of_a_name():
    study = read("numbered-hazop.xlsx")
    causes = [own.name for own in events(study) if not own.causes]
    outcomes = [own for own in events(study) if own.causes]
    assert [own.id for own in study.bowties] == [
        f"Feed drum V-101: High {own}" for own in ("level", "pressure")
    ]
    assert causes == ["LV-101 fails closed", "Pump P-101 trips", "External fire"]
    assert [own.attributes for own in outcomes] == [{"S": "4", "L": "2"}, {"S": "5", "L": "1"}]
    assert [own.name[:4] for own in study.barriers] == ["LAH-", "LSHH", "PSV-", "Delu"]
    (advice,) = outcomes[0].recommendations
    assert (advice.text, advice.owner) == ("Check LSHH test interval", "JM")


def test_one_column_of_barriers_serves_both_sides():
    by_name = {own.name: own for own in events(read("one-barrier-column.xlsx"))}
    assert by_name["Loss of containment"].causes[0].barriers == (
        "High level alarm",
        "High level trip",
    )
    for name, barrier in (
        ("Vapour cloud explosion", "Ignition control"),
        ("BLEVE", "Water deluge"),
    ):
        assert [(own.event, own.barriers) for own in by_name[name].causes] == [
            ("Loss of containment", (barrier,))
        ]


def test_an_fmea_is_drafted_from_its_first_row(cli):
    cli("mapping", CASES / "sheets" / "fmea-draft-wrong-header.csv", "--output", "m.yaml")
    text = Path("m.yaml").read_text()
    assert "header: 1\n" in text and "D: outcome" in text


def test_a_proposed_layer_is_planned_and_actions_are_kept():
    assert [own.status for own in read("proposed-layer-credited.csv").barriers] == [
        "in-service",
        "planned",
    ]
    assert len(events(read("row-per-action.csv"))[1].recommendations) == 3
