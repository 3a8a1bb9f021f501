"""Made-up Open-PHA studies, in the shapes that its vendor describes."""

import json
from pathlib import Path

import pytest

import kb
from support.sheets import results_by_name
from support.studies import sample

CASES = Path(__file__).parent / "cases" / "formats"


def opha(mode="Explicit", causes_first=True, hidden=(), frequency="0.1"):
    cause = {"ID": "c", "Cause": "Valve sticks", "Frequency": frequency, "Likelihood_ID": "l"}
    cause["Enabling_Events"] = [
        {"ID": "e", "EE_Probability": "0.5", "EE_Credit": "1"},
        {"ID": "empty"},
    ]
    consequence = {"ID": "o", "Consequence": "Fire"}
    guards = {"Safeguard_IDs": [{"ID": "trip"}, {"ID": "round"}, {"ID": "empty"}]}
    if causes_first:
        consequence["Conditional_Modifiers"] = [
            {"ID": "m", "CM_Probability": "0.2", "CM_Credit": "1"}
        ]
        tree = {"Causes": [cause | {"Consequences": [consequence | guards]}, {"ID": "empty"}]}
    else:
        consequence["Conditional_Modifiers_Safety"] = [
            {"ID": "m", "CM_S_Probability": "0.2", "CM_S_Credit": "1"}
        ]
        tree = {"Consequences": [consequence | {"Causes": [cause | guards]}]}
    data = {
        "Overview": {"Study_Name": "Made up"},
        "Settings": {
            "Lopa_Mode": mode,
            "Column_Visibility": {"Nodes": dict.fromkeys(hidden, False)},
        },
        "Risk_Criteria": {"Likelihoods": [{"ID": "l", "Frequency": "1E-2"}]},
        "Safeguards": [
            {"ID": "trip", "Safeguard": "Trip", "Is_Ipl": "true", "Pfd": "0.02", "Ipl_Credit": "2"},
            {
                "ID": "round",
                "Safeguard": "Round",
                "Is_Ipl": "false",
                "Pfd": "0.1",
                "Ipl_Credit": "1",
            },
        ],
        "Nodes": [{"ID": "n", "Deviations": [{"ID": "d", "Deviation": "High level", **tree}]}],
    }
    Path("s.opha").write_text(json.dumps(data))
    return "s.opha"


@pytest.mark.parametrize("causes_first", [True, False])
@pytest.mark.parametrize(
    ("mode", "expected"), [("Explicit", 0.1 * 0.5 * 0.2 * 0.02), ("Implicit", 1e-2 * 1e-4)]
)
def test_both_orders_and_both_modes(causes_first, mode, expected):
    assert results_by_name(opha(mode, causes_first))["Fire"].frequency == pytest.approx(expected)


def test_a_hidden_column_gives_no_credit():
    fire = results_by_name(opha(hidden=["Enabling_Events"]))["Fire"]
    assert fire.frequency == pytest.approx(0.1 * 0.2 * 0.02)


def test_a_missing_frequency_is_unknown_and_a_wrong_one_is_an_error(cli):
    assert results_by_name(opha(frequency=""))["Fire"].unknown
    assert "deviation 1" in cli("evaluate", opha(frequency="often"), status=1).err


def test_the_vendors_blank_study_is_refused_as_blank(cli):
    assert (
        "blank"
        in cli(
            "evaluate", sample("public", "Software-Utilities", "pha_template.opha"), status=1
        ).err
    )


def test_the_cases():
    rupture = results_by_name(CASES / "checklist-column-hidden.opha")["Vessel rupture"]
    assert rupture.frequency == pytest.approx(1e-5)
    assert results_by_name(CASES / "entities.opha")["P > 5 bar & PCV shut"].frequency == 0.1


def vendors(name):
    return json.loads(sample("public", "Software-Utilities", name).read_text(encoding="utf-8"))


def filled_template(mode, causes_first, shown=(), **safeguard):
    """The template is cause-first. For the other order, its columns move as the records do."""
    data, blank = vendors("pha_template.opha"), vendors("pha_skeletons.json")
    likelihood = next(r for r in data["Risk_Criteria"]["Likelihoods"] if r["Frequency"] == "1E-2")
    cause = blank["Causes"] | {"ID": "c", "Cause": "P &gt; 5 bar", "Frequency": "1E-1"}
    cause["Likelihood_ID"] = likelihood["ID"]
    cause["Enabling_Events"] = [
        blank["Enabling_Events"] | {"ID": "e", "EE_Probability": "0.5", "EE_Credit": "1"}
    ]
    consequence = blank["Consequences"] | {"ID": "o", "Consequence": "Fire &amp; smoke"}
    prefix, key = ("CM", "") if causes_first else ("CM_S", "_Safety")
    consequence[f"Conditional_Modifiers{key}"] = [
        {"ID": "m", f"{prefix}_Probability": "0.2", f"{prefix}_Credit": "1"}
    ]
    tree = data["Settings"]["Column_Visibility"]
    above = tree["Nodes_Children"]["Deviations_Children"]
    of_cause = above["Causes_Children"]
    of_consequence = of_cause["Consequences_Children"]
    if causes_first:
        consequence["Safeguard_IDs"] = [{"ID": "s"}]
        inside = {"Causes": [cause | {"Consequences": [consequence]}]}
    else:
        inside = {
            "Consequences": [consequence | {"Causes": [cause | {"Safeguard_IDs": [{"ID": "s"}]}]}]
        }
        above["Consequences_Children"] = of_cause.pop("Consequences_Children")
        of_consequence["Causes_Children"] = above.pop("Causes_Children")
        of_consequence["Conditional_Modifiers_Safety"] = of_consequence.pop("Conditional_Modifiers")
    places = {
        "enablers": (of_cause, "Enabling_Events"),
        "modifiers": (of_consequence, f"Conditional_Modifiers{key}"),
        "safeguards": (of_consequence if causes_first else of_cause, "Safeguard_IDs"),
        "credit": (tree["Safeguards_Children"], "Pfd" if mode == "Explicit" else "Ipl_Credit"),
    }
    for name, value in dict(shown).items():
        places[name][0][places[name][1]] = value
    data["Settings"] |= {
        "Lopa_Mode": mode,
        "Analysis_Mode": "CauseConsequence" if causes_first else "ConsequenceCause",
    }
    credit = {"ID": "s", "Safeguard": "PSV", "Is_Ipl": "true", "Pfd": "0.02", "Ipl_Credit": "2"}
    data["Safeguards"] = [blank["Safeguards"] | credit | safeguard]
    deviation = blank["Deviations"] | {"ID": "d", "Deviation": "High pressure"} | inside
    data["Nodes"] = [blank["Nodes"] | {"ID": "n", "Deviations": [deviation]}]
    Path("s.opha").write_text(json.dumps(data))
    return results_by_name("s.opha")["Fire & smoke"].frequency


@pytest.mark.parametrize("causes_first", [True, False])
@pytest.mark.parametrize(
    ("shown", "explicit", "implicit"),
    [
        ({}, 0.1 * 0.02, 1e-4),
        ({"enablers": True}, 0.1 * 0.5 * 0.02, 1e-5),
        ({"enablers": True, "modifiers": True}, 0.1 * 0.5 * 0.2 * 0.02, 1e-6),
        ({"safeguards": False}, 0.1, 1e-2),
        ({"credit": False}, 0.1, 1e-2),
    ],
)
def test_the_vendors_template_filled_in(causes_first, shown, explicit, implicit):
    assert filled_template("Explicit", causes_first, shown) == pytest.approx(explicit)
    assert filled_template("Implicit", causes_first, shown) == pytest.approx(implicit)


@pytest.mark.parametrize("keys", [{"Disabled": True}, {"Safeguard_Independent": "false"}])
def test_an_ipl_that_its_own_record_denies_has_no_credit(keys):
    assert filled_template("Explicit", True, **keys) == pytest.approx(0.1)


def edited(old, new):
    Path(opha()).write_text(Path("s.opha").read_text().replace(old, new))
    return "s.opha"


def test_a_placeholder_that_was_typed_in_is_read():
    fire = results_by_name(edited('"ID": "c"', '"ID": "empty"'))["Fire"]
    assert fire.frequency == pytest.approx(0.1 * 0.5 * 0.2 * 0.02)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('"Explicit"', '"Hybrid"', "Hybrid"),
        ('"Lopa_Mode"', '"Encrypt": true, "Lopa_Mode"', "encrypted"),
        ('"round", "Safeguard"', '"trip", "Safeguard"', "two rows have the id trip"),
        ('"Overview":', '"Overview"', "not valid JSON"),
    ],
)
def test_an_unclear_study_is_refused(old, new, said):
    with pytest.raises(kb.InputError, match=said):
        kb.read(edited(old, new))
