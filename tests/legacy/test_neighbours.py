"""Columns and rows that are read by what stands around them. Each value is a product of the cells."""

import pytest

import kb
from support.sheets import read_quietly, save_rows

HEAD = ["Cause", "Frequency (/yr)", "Consequence"]
LEAK = ["Leak", 0.1, "Fire"]
LIST = [["Tag", "Description", "PFD"], ["B1", "Bund", 0.1], ["B2", "Trip", 0.01]]


def fire(rows, name="w.xlsx", **options):
    result = kb.evaluate(read_quietly(save_rows(name, rows, **options))[0], method="lopa")
    found = [own.frequency for *_, own in result.outcomes() if own.name == "Fire"]
    return pytest.approx(sum(found), rel=1e-3)


def asked():
    return [own.text for own in kb.questions("w.xlsx")]


def test_a_status_is_of_the_barrier_on_its_left_and_not_of_a_proposed_one():
    head = [*HEAD, "Safeguard", "PFD", "Existing / proposed", "Additional IPL", "PFD", "Action"]
    assert fire([head, [*LEAK, "Trip", 0.01, "Not yet installed", "Relay", 0.1, "Ask"]]) == 0.1
    assert fire([head, [*LEAK, "Trip", 0.01, "Installed", "Relay", 0.1, "Ask"]]) == 1e-3


def test_a_status_under_a_groups_heading():
    rows = [
        [*HEAD, "IPL 1", "", "", "IPL 2", "", ""],
        ["", "", "", *["Description", "PFD", "Existing / proposed"] * 2],
        [*LEAK, "Bund", 0.1, "Installed", "Trip", 0.01, "To be installed"],
    ]
    assert fire(rows) == 0.01


def test_a_number_sign_numbers_a_layer():
    head = [*HEAD, "Safeguard #1", "PFD", "Safeguard #2", "PFD"]
    assert fire([head, [*LEAK, "Bund", 0.1, "Camera (not credited)", 0.1]]) == 0.01


@pytest.mark.parametrize("cell", ["Relay (RRF 10²)", "B2"])
def test_a_hidden_column_has_no_credit_wherever_its_rating_is(cell):
    rows = [[*HEAD, "Safeguards", "Other IPL"], [*LEAK, "Bund (PFD 0.1)", cell]]
    sheets = {"Rows": rows} | ({"List": LIST} if cell == "B2" else {})
    assert fire(sheets, hidden_columns=[4]) == 0.01


def test_a_frequency_with_the_safeguards_takes_no_credit_from_a_list():
    rows = [["Cause", "Consequence", "Safeguards", "Frequency with safeguards (/yr)"]]
    assert fire({"Rows": [*rows, ["Leak", "Fire", "B1, B2", 1e-4]], "List": LIST}) == 1e-4


def test_a_reference_among_a_cells_own_barriers():
    rows = [
        ["No.", *HEAD, "Safeguards"],
        [13, *LEAK, "Bund (PFD 0.1)"],
        [14, "Hose", 1, "Fire", "Same as 13\nTrip (PFD 0.01)"],
    ]
    assert fire(rows) == 0.01 + 1e-3


def test_a_proposal_on_its_own_line_leaves_the_barrier_above_alone():
    cell = "Bund (PFD 0.1)\nProposed: Remote valve (PFD 0.01)"
    assert fire([[*HEAD, "Safeguards"], [*LEAK, cell]]) == 0.01


def test_barriers_with_no_credit_and_no_side_do_not_cut_a_bow_tie_into_rows():
    head = ["Threat", "Frequency (/yr)", "Preventive barriers", "Top event", "Recovery barriers"]
    rows = [
        [*head, "Consequence", "Non-IPL safeguards"],
        ["Leak", 0.1, "Trip (PFD 0.1)", "Spill", "Bund (PFD 0.1)", "Fire", "Rounds"],
        ["Hose", 1, "", "Spill", "", "Pollution", "Rounds"],
    ]
    assert fire(rows) == (0.01 + 1) * 0.1


def test_each_column_of_ratings_is_a_layer_beside_one_that_is_refused():
    head = [*HEAD, "BPCS (PFD)", "Alarm and operator action (PFD)", "Safeguards not credited"]
    assert fire([head, [*LEAK, 0.1, "", "Rounds"], ["Hose", 1, "Fire", "", 0.1, ""]]) == 0.11


FORM = [
    ["Scenario no.", 13],
    ["", "Description", "Value"],
    ["Cause", "Leak"],
    ["Cause frequency", "", "1 in 10 years"],
    ["Consequence", "Fire"],
    ["Protection layers (PFD)", "Bund", 0.1],
    ["", "Trip", "SIL 2"],
]


def test_a_form_with_a_column_of_values():
    assert fire(FORM) == 1e-4


def test_a_piece_of_a_form_is_asked_about():
    assert fire({"Whole": FORM, "Cut": FORM[:4]}) == 1e-4
    assert ["'Cut' names a cause" in own for own in asked()] == [True]


def test_an_unknown_column_of_words_is_asked_about_where_the_outcome_is_missing():
    save_rows("w.xlsx", [[*HEAD[:2], "Aftermath", "IPL", "PFD"], [*LEAK, "Bund", 0.1]])
    question = kb.questions("w.xlsx")[0]
    (study,) = read_quietly("w.xlsx", answers={question.key: "outcome"})
    assert [own.name for *_, own in kb.evaluate(study).outcomes()] == ["Fire"]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Comments", "Too slow for this scenario"),
        ("Comments", "Not credited in this scenario"),
        ("Comments", "Not credited for this cause"),
        ("Comments", "Assumes recommendation 4 is implemented"),
        ("Independent of initiator?", "No"),
        ("Common cause with IE", "Y"),
        ("Temps de réponse adapté", "Non"),
        ("Umgesetzt", "offen"),
        ("Status", "Unknown"),
        ("Installation date", "Q3 2098"),
        ("Deadline", "March"),
        ("Year installed", 2098),
        ("Phase", "Planned"),
        ("Effectiveness", "0%"),
        ("Test interval", "Never tested"),
    ],
)
def test_a_cell_beside_a_barrier_that_takes_its_credit(heading, cell):
    assert fire([[*HEAD, "IPL", "PFD", heading], [*LEAK, "Trip", 0.01, cell]]) == 0.1


@pytest.mark.parametrize(
    ("cause", "barriers", "frequency"),
    [
        ("LIC-12 fails", "LIC-12 (PFD 0.1)", 0.1),
        ("Wrong line-up with the level trip bypassed", "Level trip (PFD 0.1)", 0.1),
        ("TK-12 overfills", "Bund of TK-12 (PFD 0.1)", 0.01),
        ("Leak", "LSHH-12 trip (PFD 0.01)\nLSHH-12 (PFD 0.1)", 1e-3),
        ("Leak", "LT-12 (SIL 2)\nSafety PLC (SIL 3)\nXV-12 (SIL 2)", 1e-3),
        ("Leak", "LSHH-12 to be upgraded to SIL 2", 0.1),
        ("Hose failure (per hose, 8 hoses)", "Bund (PFD 0.1)", 0.08),
    ],
)
def test_what_a_rows_names_say_of_its_numbers(cause, barriers, frequency):
    assert fire([[*HEAD, "Safeguards"], [cause, 0.1, "Fire", barriers]]) == frequency


def test_an_outcome_that_needs_its_barrier_to_work_has_no_credit_from_it():
    row = ["Leak", 0.1, "Small fire (deluge works)", "Deluge (PFD 0.1)"]
    (study,) = read_quietly(save_rows("w.csv", [[*HEAD, "Safeguards"], row]))
    assert [own.frequency for *_, own in kb.evaluate(study, method="lopa").outcomes()] == [0.1]


def test_a_second_rating_that_is_not_understood_can_only_make_it_worse():
    head = [*HEAD, "IPL", "PFD", "Actual PFD from bench trials"]
    assert fire([head, [*LEAK, "Trip", 0.01, 0.1]]) == 0.01
    assert fire([head, [*LEAK, "Trip", 0.01, 0.001]]) == 1e-3


def test_a_bypass_in_a_list_on_another_sheet():
    rows = [[*HEAD, "Safeguards"], [*LEAK, "B1, B2"]]
    assert fire({"Rows": rows, "List": LIST, "Log": [["Tag", "State"], ["B2", "Bypassed"]]}) == 0.01


@pytest.mark.parametrize(
    ("title", "advice", "frequency"),
    [
        ("LOPA of the tank farm", "Test LSHH-2 yearly", 1e-3),
        ("LOPA of the tank farm", "LSHH-2 is not yet installed", 0.1),
        ("LOPA after implementation of recommendations", "", 0.1),
        ("Frequencies are per tank; there are 6 tanks", "", 6e-3),
    ],
)
def test_a_title_or_a_recommendation_that_bears_on_the_numbers(title, advice, frequency):
    head = [*HEAD, "IPL", "PFD", "Recommendation"]
    assert fire([[title], head, [*LEAK, "LSHH-2 trip", 0.01, advice]]) == frequency


def test_a_form_that_has_lost_its_outcome_is_asked_about():
    assert fire({"Whole": FORM, "Cut": FORM[:4] + FORM[5:]}) == 1e-4
    assert ["'Cut' names a cause" in own for own in asked()] == [True]


def test_a_status_that_is_not_understood_under_a_groups_heading():
    rows = [[*HEAD, "IPL 1", "", ""], ["", "", "", "Description", "PFD", "Existing / proposed"]]
    assert fire([*rows, [*LEAK, "Trip", 0.01, "In the crate"]]) == 0.1
