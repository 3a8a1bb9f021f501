"""Words that the reader has no use for either take a credit away, or are put to the user."""

import pytest

import kb
from support.sheets import read_quietly, save_rows

HEAD = ["Cause", "Frequency (/yr)", "Consequence", "Safeguard", "PFD"]
LEAK = ["Leak", 0.1, "Fire", "High level trip", 0.01]


def fire(rows, **options):
    result = kb.evaluate(read_quietly(save_rows("w.xlsx", rows), **options)[0], method="lopa")
    found = [own.frequency for *_, own in result.outcomes() if own.name == "Fire"]
    return pytest.approx(sum(found), rel=1e-3)


def unread():
    return [own for own in kb.questions("w.xlsx") if "unread" in own.choices]


@pytest.mark.parametrize(
    ("heading", "bad", "good"),
    [
        ("Health", "Red", "Green"),
        ("Override", "Active", "None"),
        ("Condition", "Failed", "Good"),
        ("E/P", "P", "E"),
        ("Santé", "Rouge", "Vert"),
        ("IPL tag", "TBD (new)", "LSHH-3"),
        ("Action", "Install this trip", "Install a second trip"),
    ],
)
def test_a_column_that_speaks_against_a_barrier(heading, bad, good):
    assert fire([[*HEAD, heading], [*LEAK, good]]) == 1e-3
    assert fire([[*HEAD, heading], [*LEAK, bad]]) == 0.1
    assert kb.questions("w.xlsx")


@pytest.mark.parametrize(
    "name",
    [
        "or LSHH-3 trip",
        "Trip on the sister tank only",
        "SIL 3 capable transmitter LT-1",
        "SIL 3 certified logic solver",
        "LT-14 suitable for SIL 2",
        "Capteur apte SIL 2",
        "PSV-1A (50% capacity)",
        "PSV-5B standby",
    ],
)
def test_a_name_that_limits_its_barrier(name):
    assert fire([HEAD, [*LEAK[:3], name, 0.01]]) == 0.1


def test_a_cited_action_that_says_to_install_the_barrier():
    actions = [["Action no.", "Action"], ["A1", "Install LSHH-3 (not yet fitted)"]]
    rows = [[*HEAD, "Action"], [*LEAK[:3], "LSHH-3 trip", 0.01, "A1"]]
    assert fire({"Rows": rows, "Actions": actions}) == 0.1


@pytest.mark.parametrize(
    ("sheets", "words"),
    [
        ([[*HEAD, "Comments"], [*LEAK, "Descoped to save money"]], "Descoped"),
        ([[*HEAD, "Comments"], [*LEAK, "Farm has 6 such spheres"]], "6 such"),
        ([[*HEAD, "Zorblat"], [*LEAK, "Q"]], "Zorblat"),
        ([HEAD, LEAK, [], ["Note: the farm holds six identical spheres"]], "six identical"),
        ({"Rows": [HEAD, LEAK], "Basis": [["Frequencies are per tank; there are 6"]]}, "per tank"),
    ],
)
def test_what_is_not_understood_is_asked_about(sheets, words):
    assert fire(sheets) == 1e-3
    (question,) = unread()
    assert words in question.text
    assert fire(sheets, answers={question.key: "against"}) == 0.1


def test_an_answer_does_not_serve_other_words():
    fire([[*HEAD, "Comments"], [*LEAK, "Quibbled over at length"]])
    (first,) = unread()
    fire([[*HEAD, "Comments"], [*LEAK, "Descoped to save money"]])
    assert unread()[0].key != first.key


def test_what_is_understood_is_not_asked_about():
    assert (
        fire([["Tank farm"], [*HEAD, "Comments", "Drawing"], [*LEAK, "Tested yearly", "D1"]])
        == 1e-3
    )
    assert not kb.questions("w.xlsx")


@pytest.mark.parametrize(
    "name", ["Bund (110% capacity)", "Trip at 90% level", "SIL 2 certified trip"]
)
def test_a_name_that_only_looks_as_if_it_did(name):
    assert fire([HEAD, [*LEAK[:3], name, 0.01]]) == 1e-3


@pytest.mark.parametrize(("available", "value"), [(5, 0.1), (45, 1e-3)])
def test_a_response_time_against_the_time_available(available, value):
    head = [*HEAD, "Response time (min)", "Process safety time (min)"]
    assert fire([head, [*LEAK, 30, available]]) == value


@pytest.mark.parametrize(
    ("cause", "value"),
    [("Blocked outlet with relief valve isolated", 0.1), ("Exchanger isolated", 1e-3)],
)
def test_a_cause_that_has_its_barrier_isolated(cause, value):
    assert fire([HEAD, [cause, 0.1, "Fire", "Relief valve", 0.01]]) == value


@pytest.mark.parametrize(("kept", "value"), [("-", 0.1), (1, 0.01), (2, 1e-3)])
def test_the_rating_that_is_retained(kept, value):
    assert fire([[*HEAD[:4], "NC", "NC retenu"], [*LEAK[:4], 2, kept]]) == value


@pytest.mark.parametrize("name", ["Se recomienda enclavamiento", "Si raccomanda blocco di livello"])
def test_a_recommendation_among_the_safeguards(name):
    assert fire([HEAD, [*LEAK[:3], name, 0.01]]) == 0.1


def test_a_second_rating_is_no_second_layer():
    assert fire([[*HEAD, "Design PFD", "Site factor"], [*LEAK, 0.01, 10]]) == 1e-3
    assert "Site factor" in unread()[0].text


def test_a_second_column_of_outcomes_is_asked_about():
    head = [*HEAD[:2], "Safety consequence", *HEAD[3:], "Environmental consequence"]
    assert fire([head, [*LEAK, "Spill to river"]]) == 1e-3
    assert "Spill to river" in unread()[0].text


@pytest.mark.parametrize("heading", ["Temps de réponse", "Efficacité"])
@pytest.mark.parametrize(("said", "value"), [("Inadapté", 0.1), ("Adapté", 1e-3)])
def test_a_criterion_in_words(heading, said, value):
    assert fire([[*HEAD, heading], [*LEAK, said]]) == value


@pytest.mark.parametrize(
    ("aside", "value"), [("already included in frequency", 1e-3), ("nights", 1e-4)]
)
def test_a_bracket_on_a_condition(aside, value):
    head = [*HEAD, "Enabling condition", "Probability"]
    assert fire([head, [*LEAK, f"Time at risk ({aside})", 0.1]]) == value
    assert any(aside in own.text for own in kb.questions("w.xlsx")) == (value == 1e-3)


@pytest.mark.parametrize(("taken", "value"), [(1, 0.01), (2, 1e-3), ("Yes", 1e-4), ("No", 0.1)])
def test_the_credit_that_is_taken(taken, value):
    assert fire([[*HEAD[:4], "SIL", "Credit taken"], [*LEAK[:4], "SIL 3", taken]]) == value


@pytest.mark.parametrize(
    ("heading", "orders", "value"),
    [
        ("Frequency (-log)", (1, 2, -1), 0.1),
        ("Frequency (-log)", (0, 0, -1), 0.1),
        ("Log frequency (/yr)", (-1, -2, 1), 0.1),
        ("Log frequency (/yr)", (1, 0, -2), 1e-4),
        ("Initiating event factor", (1, 2, -1), 0.1),
    ],
)
def test_orders_of_both_signs(heading, orders, value):
    names = ("Spill", "Cloud", "Fire")
    rows = [[f"Leak {n}", order, n, *LEAK[3:]] for n, order in zip(names, orders, strict=True)]
    assert fire([[HEAD[0], heading, *HEAD[2:]], *rows]) == value


@pytest.mark.parametrize(("is_below", "value"), [(True, 0.25), (False, 1e-3)])
def test_a_title_that_counts_is_for_the_rows_below_it(is_below, value):
    title = ["Batch operations (250 batches a year; frequencies are per batch)"]
    other = ["Wrong charge", 0.001, "Runaway", "Quench", 0.01]
    rows = [other, [], title, LEAK] if is_below else [LEAK, [], title, other]
    assert fire([HEAD, *rows]) == value


def test_a_line_for_each_cause_and_its_frequency():
    assert fire([HEAD, ["Leak\nOverfill", "0.1\n0.2", *LEAK[2:]]]) == 3e-3


def test_a_column_for_each_scenario_with_a_frequency_in_words():
    columns = [["Scenario", *HEAD], ["S1", "Spill", 0.1, "Pool", "Bund", 0.1]]
    columns.append(["S2", "Leak", "2 in 5 years", *LEAK[2:]])
    assert fire([list(own) for own in zip(*columns, strict=True)]) == 4e-3


def test_a_title_with_another_unit_and_no_count():
    rows = [HEAD, ["Batch operations (frequencies per batch)"], LEAK]
    result = kb.evaluate(read_quietly(save_rows("w.xlsx", rows))[0])
    assert [own.unknown for *_, own in result.outcomes()] == [True]


def test_a_count_in_the_causes_bracket():
    assert fire([HEAD, ["Seal leak (x6 pumps)", *LEAK[1:]]]) == 6e-3


@pytest.mark.parametrize(
    ("barrier", "working", "failed"),
    [
        ("Rideau d'eau", "Nuage avec rideau d'eau", "Nuage sans rideau d'eau"),
        ("Bund", "Spill contained in bund", "Spill outside bund"),
        ("PSV", "PSV lifts to atmosphere", "Vessel rupture"),
        ("Détection et isolement", "UVCE fuite 30 s", "UVCE fuite longue (échec MMR)"),
    ],
)
def test_the_outcome_where_a_barrier_works_has_no_credit_for_it(barrier, working, failed):
    rows = [HEAD, *(["Leak", 0.1, own, barrier, 0.01] for own in (working, failed))]
    result = kb.evaluate(read_quietly(save_rows("w.xlsx", rows))[0], method="lopa")
    found = {own.name: own.frequency for *_, own in result.outcomes()}
    assert found == pytest.approx({working: 0.1, failed: 1e-3})


def test_a_barrier_for_one_of_the_causes_of_its_cell():
    barriers = "1. Trip (PFD 0.01)\n2. Checklist for cause 2 (PFD 0.1)"
    assert fire([HEAD[:4], ["1. Leak\n2. Overfill", "1. 0.1\n2. 0.1", "Fire", barriers]]) == 2e-3


def test_a_stray_minus_among_frequencies_a_year_makes_no_orders():
    rows = [[f"Leak {n}", n, *LEAK[2:]] for n in (1, 2, -1)]
    with pytest.raises(kb.InputError, match="cannot be negative"):
        fire([HEAD, *rows])
