"""Tags and kinds from text. Each cause is 0.1 a year, and values are products of the layers that count."""

from pathlib import Path

import pytest
from pytest import approx

import kb
from kb.hardware.inferring import inferred
from kb.hardware.knowledge import Knowledge
from kb.hardware.marks import as_written
from kb.hardware.tags import Scheme
from support.companies import write_company
from support.sentences import drawn, is_dependent, judged_rows
from support.sheets import read_quietly
from support.studies import METHODS, SAMPLES


def top(study, method=None):
    return kb.evaluate(study, method=method).bowties["b"].events["top"].frequency


@pytest.mark.parametrize(
    "name", ["XV-101", "XV 101", "xv101", "xv-0101", "XV_101", "XV\u2013101", "XV n°101"]
)
def test_one_tag_in_any_spelling(name):
    assert is_dependent("Overfill", "LSHH-1 closes XV-101", f"PSHH-2 closes {name}")


@pytest.mark.parametrize(
    ("cause", "first", "second", "is_shared"),
    [
        ("LT-101 reads low", "LAH-101 and operator", "Bund", True),
        ("LV-101 sticks open", "LAH-101 and operator", "Bund", False),
        ("LV-101 sticks open", "Level control LIC-101", "Bund", True),
        ("LIC-101 fails", "LSHH-101 trip", "PAH-101 and operator", False),
        ("Leak near LT-101", "LAH-101 and operator", "Bund", False),
        ("Overfill", "Trip on 20-LT-101", "Alarm on 30-LT-101", False),
        ("Overfill", "Trip on 20-LT-101", "Alarm on LT-101", True),
        ("Overfill", "Trip on LT-101A", "Alarm on LT-101B", False),
        ("Overfill", "Trip closes XV-101/102", "Gas trip closes XV-102", True),
        ("Overfill", "LAH-1 at 90 % within 10 min", "Trip at 90 % within 10 min", False),
        ("Overfill", "LSHH-1 stops the feed to P-3", "PSHH-2 stops the feed to P-3", False),
        ("P-3 fails", "PSL-1 starts P-3", "Bund", True),
        ("P-3 runs dry", "FSL-1 stops P-3", "Bund", False),
        ("Overfill", "LSHH-2 acts if LIC-1 fails", "LAH-1 and operator", False),
        ("LT-12 sticks", "LAH-12 on its own transmitter LT-13", "Bund", False),
        ("LIC-12 fails", "LAH-12, independent of LIC-12", "Bund", False),
        ("LV-18 sticks open", "LSHH-19 closes LCV-18", "Bund", True),
        ("Overfill", "XV-1 fails closed on LSHH-2", "PSHH-3 shuts XV-1", True),
    ],
)
def test_what_the_words_share(cause, first, second, is_shared):
    assert is_dependent(cause, first, second) is is_shared


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("LAH-101, operator stops the transfer", "manual"),
        ("Ronde de l'opérateur", "human"),
        ("Level control LIC-101", "bpcs"),
        ("LSHH-102 closes XV-101", "instrumented"),
        ("LSHH-3 closes XV-3, independent of the BPCS", "instrumented"),
        ("Soupape PSV-3", "active"),
        ("Rupture disc PSE-4", "active"),
        ("Bund", "passive"),
        ("Good design", "other"),
    ],
)
def test_a_kind_from_its_words(name, kind):
    assert drawn("Overfill", name).barriers[0].kind == kind


@pytest.mark.parametrize("method", ["lopa", "quantitative", "exact"])
def test_a_tag_alone_lowers_nothing_and_is_counted_once(method):
    assert top(drawn("Overfill", "LSHH-2 closes XV-3, XV-4 and XV-5", nc=3), method) == approx(1e-4)
    shared = drawn("Overfill", "LSHH-2 closes XV-3", "PSHH-4 closes XV-3", nc=2)
    assert top(shared, method) == approx(1e-3)


def test_losing_one_member_of_a_vote_costs_a_level():
    name = "2oo3 LT-1A/B/C closes XV-3"
    assert [top(drawn(cause, name, nc=2)) for cause in ("Overfill", "LT-1A fails")] == approx(
        [1e-3, 1e-2]
    )


def test_a_companys_own_scheme():
    known = Knowledge(scheme=Scheme({"MN": "LT", "AN": "LAH"}))
    assert top(drawn("MN-12 drifts", "AN-12 and operator")) == approx(0.01)
    assert top(drawn("MN-12 drifts", "AN-12 and operator", known=known)) == approx(0.1)


@pytest.mark.parametrize(
    "file", sorted(Path(__file__).parent.glob("sentences-*.json")), ids=lambda own: own.stem
)
def test_sentences_written_without_the_rules(file):
    rows = judged_rows(file)
    planted, decoys = ([found for _, own, found in rows if own is side] for side in (True, False))
    assert sum(planted) >= 0.95 * len(planted) and sum(decoys) <= 0.02 * len(decoys)


@pytest.mark.parametrize("seed", range(4))
def test_inference_is_valid_can_be_undone_and_lowers_no_outcome(seed):
    write_company("company", seed, sites=1, scenarios=25)
    (bare,) = read_quietly("company/site-1/lopa.csv", as_written=True)
    bare = bare.model_copy(update={"infer": True})
    study = inferred(bare, Knowledge())
    assert kb.Study.model_validate(study.to_data()) == study != bare
    assert as_written(study) == bare and inferred(study, Knowledge()) == study
    method = [*METHODS, "lopa"][seed]
    before, after = (kb.evaluate(own, method=method).outcomes() for own in (bare, study))
    assert all(
        new.frequency >= old.frequency * 0.999
        for (*_, old), (*_, new) in zip(before, after, strict=True)
    )


def test_an_edit_outlasts_the_next_inference():
    data = drawn("LT-1 fails", "LSHH-2 closes XV-3").to_data()
    data["bowties"][0]["events"][0]["defeats"] = ["XV-3"]
    data["barriers"][0]["kind"] = "bpcs"
    again = inferred(kb.Study.model_validate(data), Knowledge(), afresh=True)
    assert (top(again), again.barriers[0].kind) == (approx(0.1), "bpcs")
    assert kb.Study.model_validate(again.to_data()) == again


@pytest.mark.parametrize(
    "name",
    [
        "PHA-tool/worksheet-example.csv",
        "HAZOP2RDF/PEA-HAZOP-DoppelDosierer-F03_v04.xlsx",
        "bowtie_app/environmental_bowtie_data_2025-06-19.xlsx",
    ],
)
def test_the_public_worksheets_gain_no_dependence(name):
    if not SAMPLES.is_dir():
        pytest.skip("the sample files are not here")
    (study,) = read_quietly(SAMPLES / "public" / name)
    assert study.barriers and not study.elements and not study.common_modes
    assert not any(
        own.defeats and own.inferred for bowtie in study.bowties for own in bowtie.events
    )


@pytest.mark.parametrize(
    ("cause", "barrier"),
    [
        ("LT-106B reads low", "LT-106A, B high level trip (2oo2)"),
        ("XV-304 sticks open", "LSHH-1 closes XV-303, 304"),
        ("XV-307B sticks open", "LSHH-1 closes XV-307A-C"),
        ("XV-401B bloquée", "LSHH-1 ferme XV-401 A et B"),
        ("XV-403 bloquée", "LSHH-1 ferme XV-402 à 404"),
        ("Pressure rise upstream of PV-500 stuck closed", "PSHH-600 opens PV-500"),
        ("Control valve downstream of P-310 (FV-310) fails open", "LSHH-1 closes FV-310"),
        ("XV-312 sticks", "LSHH-1 closes valve upstream of T-312 (XV-312)"),
        ("LT-501 A fails low", "LT-501A high level trip"),
        ("LT-502A fails low", "LT-502 A high level trip"),
    ],
)
def test_a_cause_finds_its_tag_however_it_is_written(cause, barrier):
    assert top(drawn(cause, barrier)) == approx(0.1)
    assert top(drawn("Overfill", barrier)) == approx(0.01)
