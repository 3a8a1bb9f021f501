"""A company's own matrix, and the answers that serve the next sheet."""

import json
from pathlib import Path

import pytest
import yaml

import kb
from kb.schema import Matrix
from kb_ui.report import report_html
from support.sheets import read_quietly, save_rows
from support.studies import sample, study

ACME = {
    "id": "acme",
    "severities": [
        {"id": "1", "name": "Minor", "counts_as": "moderate", "cells": ["green", "green", "amber"]},
        {"id": "2", "name": "Moderate", "counts_as": "important", "cells": ["green", "amber", "red"]},
        {"id": "3", "counts_as": "disastrous", "cells": ["amber", "red", "red"], "tolerable_frequency": 1e-6},
    ],
    "likelihoods": [{"id": "A", "below": 1e-4}, {"id": "B", "below": 0.04}, {"id": "C", "below": 1}],
    "cells": [
        {"id": "green", "verdict": "acceptable"},
        {"id": "amber", "verdict": "reduce"},
        {"id": "red", "verdict": "unacceptable"},
    ],
}  # fmt: skip
HAZOP = [
    ["Deviation", "Cause", "Consequence", "S", "L", "Safeguards", "Action", "By whom", "Due date"],
    ["More level", "Valve", "Spill", "Moderate", "B", "Trip (SIL 2)", "Test it", "Shift", "31/03/2027"],
    ["More heat", "Fan stops", "Fire", 3, "C", "", "", "", ""],
]  # fmt: skip


def outcomes(own, **options):
    return {event.name: event for *_, event in kb.evaluate(own, **options).outcomes()}


def test_ranks_give_a_judged_place_on_the_companys_cells():
    (own,) = read_quietly(save_rows("w.csv", HAZOP), matrix=Matrix.model_validate(ACME))
    spill, fire = outcomes(own, trace=True).values()
    # The rank may allow for the trip already. The middle of 1e-4 and 0.04 is 2e-3.
    assert (spill.frequency, spill.severity) == (pytest.approx(2e-3), "important")
    assert [(e.severity_rank, e.likelihood_rank, e.cell.name) for e in (spill, fire)] == [
        ("2", "B", "amber"),
        ("3", "C", "red"),
    ]
    assert spill.to_json()["judged"] and "judged and not calculated" in str(spill.steps)
    assert own.bowties[1].events[1].tolerable_frequency == 1e-6
    assert "judged-not-calculated" in {finding.code for finding in kb.evaluate(own).findings}


@pytest.mark.parametrize(("method", "rank"), [("quantitative", "B"), ("without-history", "C")])
def test_a_class_that_straddles_two_bands_takes_the_worse(method, rank):
    own = study([{"id": "c", "frequency": 0.035, "severity_rank": "1"}], matrix=ACME)
    found = outcomes(own, method=method)["c"]
    assert (found.likelihood_rank, found.judged) == (rank, False)


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"likelihood_rank": "Z"}, "has no rank 'Z'"),
        ({"likelihood_rank": "C", "frequency": 1e-6}, "not in the band"),
    ],
)
def test_a_rank_must_be_on_the_matrix_and_hold_its_frequency(keys, said):
    with pytest.raises(ValueError, match=said):
        study([{"id": "c", **keys}], matrix=ACME)


def test_a_matrix_where_bad_news_would_help_is_refused(cli):
    bad = json.loads(json.dumps(ACME).replace('"amber", "red", "red"', '"amber", "red", "green"'))
    Path("m.yaml").write_text(yaml.safe_dump(bad))
    said = cli("evaluate", save_rows("w.csv", HAZOP), "--matrix", "m.yaml", status=1).err
    assert "m.yaml" in said and "better cell" in " ".join(said.split())


def test_an_unknown_cause_meets_fail_on_by_the_companys_cells(cli):
    kb.write(
        study([{"id": "c", "frequency": "unknown", "severity_rank": "1"}], matrix=ACME), "s.yaml"
    )
    cli("evaluate", "s.yaml", "--fail-on", "reduce", status=3)
    cli("evaluate", "s.yaml", "--fail-on", "unacceptable")


@pytest.mark.parametrize(
    ("name", "placed"),
    [
        ("HAZOP2RDF/PEA-HAZOP-DoppelDosierer-F03_v04.xlsx", 6),
        ("PHA-tool/worksheet-example.csv", 2),
        ("bowtie_app/environmental_bowtie_data_2025-06-19.xlsx", 10),
    ],
)
def test_public_worksheets_are_placed_once_their_scale_is_confirmed(name, placed):
    (question,) = kb.questions(path := sample("public", name))
    result = kb.evaluate(read_quietly(path, answers={question.key: "draft"})[0])
    ranked = [event for *_, event in result.outcomes() if event.severity_rank]
    assert len(ranked) == placed and all(event.cell and event.judged for event in ranked)


def test_a_drafted_matrix_is_used_only_once_it_is_named(cli):
    rows = [HAZOP[0][:5], ["More", "Leak", "Fire", 4, 3], ["Less", "Frost", "Burst", 2, 5]]
    cli("matrix", save_rows("w.csv", rows))
    assert not any(own.cell for own in outcomes(read_quietly("w.csv")[0]).values())
    Path("bowtie-kb.toml").write_text('matrix = "company.matrix.yaml"')
    found = outcomes(read_quietly("w.csv")[0]).values()
    assert [(own.severity_rank, own.likelihood_rank) for own in found] == [("4", "3"), ("2", "5")]


def test_an_answer_in_the_terminal_serves_the_next_sheet_of_its_layout(cli, monkeypatch):
    head = ["Cause", "Frequency (per fortnight)", "Consequence"]
    monkeypatch.setattr("builtins.input", lambda _: "week")
    assert (
        "0 questions are open"
        in cli("answer", save_rows("a.csv", [head, ["Leak", 0.1, "Fire"]])).out
    )
    (own,) = read_quietly(save_rows("b.xlsx", [head, ["Hose", 0.007, "Spill"]]))
    assert own.bowties[0].events[0].frequency == pytest.approx(0.365)
    (question,) = cli("answer", "b.xlsx", "--json").json["questions"]
    assert (
        "use one of" in cli("answer", "b.xlsx", "--set", f"{question['key']}=often", status=1).err
    )
    cli("answer", "b.xlsx", "--set", f"{question['key']}=year")
    assert read_quietly("b.xlsx")[0].bowties[0].events[0].frequency == 0.007


def test_headings_in_no_known_language_are_asked_one_by_one(cli, monkeypatch):
    replies = iter(["cause", "frequency", "outcome", "year"])
    monkeypatch.setattr("builtins.input", lambda _: next(replies))
    cli("answer", save_rows("a.csv", [["Syy", "Taajuus", "Seuraus"], ["Vuoto", 0.1, "Palo"]]))
    assert outcomes(read_quietly("a.csv")[0], method="lopa")["Palo"].frequency == 0.1


def test_a_companys_own_words():
    Path("bowtie-kb.toml").write_text('vocabulary = "own.vocabulary.yaml"')
    words = (
        "headings: {cause: [syy], frequency: taajuus, outcome: seuraus}\nremarks: {out: [rikki]}"
    )
    Path("own.vocabulary.yaml").write_text(words)
    rows = [["Syy", "Taajuus", "Seuraus", "IPL"], ["Vuoto", 0.1, "Palo", "Allas (NC2, rikki)"]]
    assert read_quietly(save_rows("a.csv", rows))[0].barriers[0].status == "out-of-service"
    Path("own.vocabulary.yaml").write_text("headings: {causes: [syy]}")
    with pytest.raises(kb.InputError, match=r"own.vocabulary.yaml:1.*the keys here are"):
        read_quietly("a.csv")


@pytest.mark.parametrize("ending", [".yaml", ".xlsx"])
def test_a_matrix_and_recommendations_are_written_and_read_back(ending):
    (own,) = read_quietly(save_rows("w.csv", HAZOP), matrix=Matrix.model_validate(ACME))
    kb.write(own, f"again{ending}")
    assert read_quietly(f"again{ending}") == [own]


def test_a_store_remembers_the_matrix_and_its_backup_does_too(db, tmp_path):
    first, second = save_rows("a.csv", HAZOP), save_rows("b.csv", HAZOP[::2])
    with kb.Fleet(db) as fleet:
        fleet.load(first, site="s", matrix=Matrix.model_validate(ACME))
        assert fleet.studies() == read_quietly(first, site="s", matrix=Matrix.model_validate(ACME))
        assert [own.judged for own in fleet.paths()] == [True, True]
        (advice,) = fleet.ask("recommendations")
        assert (advice["text"], advice["owner"], advice["due"]) == (
            "Test it",
            "Shift",
            "2027-03-31",
        )
        assert "The matrix acme" in report_html(fleet, None)
        fleet.backup("all.zip")
    with kb.Fleet(tmp_path / "restored.lbug") as fleet:
        fleet.restore("all.zip")
        fleet.load(second, site="s")
        counts = {row["cell"]: row["outcomes"] for row in fleet.ask("matrices")}
        assert counts == {"amber": 1, "red": 2}


def test_open_pha_keeps_its_recommendations_and_takes_a_matrix():
    consequence = {"ID": "o", "Consequence": "Fire", "Consequence_Severity_ID": "s"}
    consequence["Pha_Recommendation_IDs"] = [{"ID": "r"}]
    cause = {"ID": "c", "Cause": "Leak", "Frequency": "0.1", "Consequences": [consequence]}
    source = {
        "Overview": {},
        "Settings": {},
        "Risk_Criteria": {"Severities": [{"ID": "s", "Code": "2"}]},
        "Pha_Recommendations": [{"ID": "r", "Pha_Recommendation": "Add a bund"}],
        "Nodes": [{"ID": "n", "Deviations": [{"ID": "d", "Causes": [cause]}]}],
    }
    Path("s.opha").write_text(json.dumps(source))
    (own,) = read_quietly("s.opha", matrix=Matrix.model_validate(ACME))
    assert own.bowties[0].events[1].recommendations[0].text == "Add a bund"
    assert outcomes(own)["Fire"].cell.name == "red"
