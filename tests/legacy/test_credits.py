"""What earns a credit in a worksheet, and what does not. Each value is a product of the row's numbers."""

import pytest

import kb
from support.sheets import Commented, Runs, Struck, read_quietly, save_rows

HEAD = ["Cause", "Frequency (/yr)", "Consequence"]
LEAK = ["Leak", 0.1, "Fire"]


def read(rows, name="w.csv", **options):
    """The outcome's frequency, and whether anything was asked."""
    path = save_rows(name, rows, **options)
    result = kb.evaluate(read_quietly(path)[0], method="lopa")
    found = [own.frequency for *_, own in result.outcomes() if own.name == "Fire"]
    asked = [own for own in kb.questions(path) if "none" not in own.choices]
    return None if None in found else pytest.approx(sum(found), rel=1e-3), bool(asked)


def one(headings, cells, **options):
    return read([[*HEAD, *headings], [*LEAK, *cells]], **options)


@pytest.mark.parametrize(
    ("text", "factor"),
    [
        ("Trip (PFD 0,01 à 0,1)", 0.1), ("Trip (NC 2 ou 1)", 0.1), ("Trip (RRF 1 000)", 1e-3),
        ("Trip (PFD 1/10)", 0.1), ("Trip (SIL 1-2)", 0.1), ("Trip (PFD < 0.01)", 0.01),
        ("Trip (RRF > 100)", 0.01), ("Trip (0.01)", 0.01), ("Trip\nPFD = 10⁻²", 0.01),
        ("Trip (SIL 2 required; SIL 1 achieved)", 0.1), ("Alarm NC1, Bund NC2", 1e-3),
        ("PSV-1 (set at 10 barg, sized for fire, PFD 0.01)", 0.01), ("Trip (2 credits)", 0.01),
        ("No flow trip (SIL 1)", 0.1), ("Planned maintenance (NC1)", 0.1), ("SIL 2 level trip", 0.01),
        ("Trip (SIL 2 required)", 1), ("Trip (target SIL 2)", 1), ("Proposed trip (SIL 2)", 1),
        ("Trip (SIL 2) - removed", 1), ("Trip (SIL 2); not tested", 1), ("Trip (SIL 2, bypased)", 1),
        ("Sécurité de niveau (NC2, à installer)", 1), ("Abschaltung (SIL 2) außer Betrieb", 1),
        ("Alarm (PFD 0.1, geen IPL)", 1), ("Disparo (SIL 2, fuera de servicio)", 1),
        ("Blocco (SIL 2, da installare)", 1), ("Bund (NC1)\nProposed:\nTrip (SIL 2)", 0.1),
    ],
)  # fmt: skip
def test_what_a_cell_says_of_its_barriers(text, factor):
    assert one(["Safeguards"], [text]) == (0.1 * factor, False)


@pytest.mark.parametrize(
    "text",
    ["Trip (SIL 2, went in the skip)", "Trip* (SIL 2)", "Trip (SIL 2) (1)", "Trip (SIL 2?)",
     "Trip (PFD 0,001 9)", "New trip (SIL 2)", "Trip (SIL 2 if tested)", "Trip (PFD > 0.01)"],
)  # fmt: skip
def test_what_is_not_understood_earns_nothing_and_is_asked(text):
    assert one(["Safeguards"], [text])[0] == 0.1
    assert "PFD >" in text or one(["Safeguards"], [text])[1]


@pytest.mark.parametrize(
    ("heading", "cell", "counts"),
    [
        ("Credited?", "Yes", True), ("Credited?", "No", False), ("Retenue (O/N)", "N", False),
        ("Independent", "✗", False), ("Bypassed?", "No", True), ("Bypassed?", "Yes", False),
        ("Status", "Installed", True), ("Status", "On order", False), ("Type", "Safeguard", False),
        ("Comments", "Reviewed by the team in June", True), ("Comments", "Trip tested yearly", True),
        ("Comments", "No credit taken", False), ("Comments", "The trip went in the skip", False),
        ("Auditor's view", "not independent", False), ("Gremlins seen?", "No", False),
        ("PFD (proposed)", 0.001, True), ("Required SIL", 3, True), ("Risk acceptable?", "No", True),
    ],
)  # fmt: skip
def test_a_column_beside_a_barrier(heading, cell, counts):
    assert one(["IPL", "PFD", heading], ["Trip", 0.01, cell])[0] == (1e-3 if counts else 0.1)


def test_a_remark_refuses_the_barrier_that_it_names():
    headings = ["IPL 1", "PFD 1", "IPL 2", "PFD 2", "Notes"]
    for remark in ("IPL 2 is out of service", "LSHH-2 is shelved", "The interlock is not credited"):
        assert one(headings, ["Bund", 0.1, "Level trip LSHH-2", 0.01, remark])[0] == 0.01


@pytest.mark.parametrize(
    ("heading", "cell", "value"),
    [
        ("Frequency (per month)", 0.01, 0.12),
        ("Fréquence (/j)", 0.001, 0.365),
        ("Häufigkeit [1/a]", 0.2, 0.2),
        ("Frequency (per 1000 h)", 0.01, 0.0876),
        ("Frequency (x 1e-3 /yr)", 5, 5e-3),
        ("Frequency (1 in x years)", 20, 0.05),
        ("Return period (years)", 50, 0.02),
        ("Failure rate (FIT)", 100, 8.76e-4),
        ("Frequentie per 10 jaar", 2, 0.2),
        ("Frequncy (h-1)", 1e-5, 0.0876),
        ("Frequency", "2 per month", 24),
        ("Frequency", "once in 10 years", 0.1),
        ("Frequency", "0.1 or 0.2", 0.2),
        ("Frequency", "<1e-3", 1e-3),
        ("Frecuencia (% anual)", 5, 0.05),
        ("Frequency", "> 1", None),
        ("Frequency (per fortnight)", 0.1, None),
        ("Frequency (per delivery)", 1e-4, None),
        ("Frequency", 0, None),
    ],
)
def test_a_frequency_is_brought_to_a_year(heading, cell, value):
    assert read([["Cause", heading, "Consequence"], ["Leak", cell, "Fire"]])[0] == value


def test_a_frequency_for_each_operation_goes_by_their_count():
    rows = [
        ["Cause", "Frequency per delivery", "Deliveries per week", "Effect"],
        ["Hose", 1e-4, 7, "Fire"],
    ]
    assert read(rows) == (0.0365, False)


def test_headings_that_are_not_understood_whole_are_asked():
    assert one(["IPL (blue sky)", "PFD"], ["Trip", 0.01]) == (0.1, True)
    assert one(["Probability of no ignition"], [0.1]) == (0.1, True)
    assert one(["Safeguards", "TMEL", "SIL"], ["Round", 1e-5, 2]) == (0.1, True)


def test_a_group_of_proposed_layers_over_two_rows():
    rows = [
        ["", "", "", "Existing", "", "Proposed", ""],
        [*HEAD, "IPL", "PFD", "IPL", "PFD"],
        [*LEAK, "Bund", 0.1, "Trip", 0.01],
    ]
    assert read(rows) == (0.01, False)


def test_what_is_struck_hidden_or_commented():
    head, options = [*HEAD, "IPL", "PFD"], {"name": "w.xlsx"}
    struck = [Struck(own) for own in ("Hose", 1, "Fire", "Alarm", 0.1)]
    more = ["", "", "", "Trip", 0.01]
    assert read([head, [*LEAK, "Bund", 0.1], struck, more], **options) == (0.01, False)
    assert read([head, [*LEAK, "Bund", 0.1], more], hidden_rows=[2], **options) == (0.01, True)
    assert read([head, [*LEAK, Commented("Bund", "cracked"), 0.1]], **options) == (0.1, True)
    listed = Runs(Struck("Trip\n"), "Bund")
    assert read([head, [*LEAK, listed, "0.001\n0.1"]], **options)[0] == 0.01


def test_a_reference_brings_all_the_rows_of_its_scenario():
    rows = [
        ["No.", *HEAD, "Safeguards", "PFD"],
        [12, "Hose", 1, "Fire", "see 13", ""],
        [13, *LEAK, "Bund", 0.1],
        ["", "", "", "", "Trip", 0.01],
        [14, "Seal", 0.01, "Fire", "see 99", ""],
    ]
    assert read(rows) == (1e-3 + 1e-4 + 0.01, False)


def test_a_repeated_row_with_no_number_is_another_way_until_answered():
    rows = [[*HEAD, "Safeguard", "PFD"], [*LEAK, "Bund", 0.1], [*LEAK, "Trip", 0.01]]
    assert read(rows) == (0.011, True)


def test_a_protective_barrier_serves_only_the_causes_that_it_is_listed_for():
    rows = [
        ["Top event", "Threat", "Frequency", "Preventive barriers", "Consequence", "Mitigation"],
        ["Spill", "Leak", 0.1, "", "Fire", "Bund (PFD 0.01)"],
        ["Spill", "Hose", 0.2, "", "Fire", "Foam (PFD 0.1)"],
    ]
    assert read(rows) == (1e-3 + 0.02, True)


def test_a_note_under_the_table_and_a_section_of_proposals():
    head = ["No.", *HEAD, "IPL", "PFD"]
    assert (
        read([head, [1, *LEAK, "LSHH-2 trip", 0.01], [], ["Note: LSHH-2 is not yet installed"]])[0]
        == 0.1
    )
    assert (
        read(
            [head, [1, *LEAK, "Bund", 0.1], ["Proposed measures"], ["", "", "", "", "Trip", 0.01]]
        )[0]
        == 0.01
    )


def test_a_scenario_in_each_column():
    rows = [
        ["Cause", "Leak", "Hose"],
        ["Frequency (/yr)", 0.1, 0.2],
        ["Consequence", "Fire", "Fire"],
    ]
    assert read([*rows, ["IPL 1", "Bund", "Trip"], ["PFD 1", 0.1, 0.01]]) == (0.012, False)


def test_a_result_that_differs_is_said_first(cli):
    save_rows("w.csv", [[*HEAD, "IPL", "PFD", "Mitigated frequency"], [*LEAK, "Trip", 0.01, 0.1]])
    first = " ".join(cli("evaluate", "w.csv").err.split())
    assert first.index("we may have misread row 2") < first.index("the site is called")
    assert "own result is 0.1, and its cells give 0.001" in first
