"""One made-up study, written in many ways. scripts/check_worksheets.py tries 2,000 of them."""

from pathlib import Path
from types import SimpleNamespace

import pytest

import kb
from support.sheets import read_quietly, save_rows
from support.worksheets import DIMENSIONS, FAILURES, Verdict, generated, judged, mix_of
from support.worksheets.study import truth
from support.worksheets.wording import words_in

HEADINGS = ["Initiating event", "Frequency (per year)", "Consequence", "IPL 1", "PFD 1"]
TRUTH = {"Pool fire": 1e-3}


def test_a_sample_is_never_low_in_silence_and_mostly_right():
    sheets = map(generated, range(60))
    verdicts = {own.seed: judged(own.save("."), own.truth).verdict for own in sheets}
    assert {seed: own for seed, own in verdicts.items() if own in FAILURES} == {}

    assert list(verdicts.values()).count(Verdict.RIGHT) >= 54


def test_every_value_of_every_dimension_occurs():
    seen = {pair for seed in range(2000) for pair in mix_of(seed).items()}
    assert {(name, own) for name, values in DIMENSIONS.items() for own in values} <= seen


def test_a_seed_always_gives_the_same_sheet():
    assert list(generated(7).lines()) == list(generated(7).lines())
    assert generated(7).mix == mix_of(7)


@pytest.mark.parametrize("language", DIMENSIONS["language"])
def test_each_language_has_every_key(language):
    def keys(words):
        parts = {part: words[part] for part in ("headings", "units", "phrases", "asides")}
        return {(part, key) for part, own in (parts | words["study"]).items() for key in own}

    assert keys(words_in(language)) == keys(words_in("en"))


def test_the_truth_is_plain_multiplication():
    assert truth() == pytest.approx({"fire": 2e-6, "cloud": 1e-5, "burns": 1e-3})
    assert truth(joined=True) == pytest.approx({"fire": 2e-6, "cloud": 1.1e-4, "burns": 1.1e-3})


def verdict_on(frequency=0.1, outcome="Pool fire", pfd=0.01, questions=()):
    """The verdict on a reader that sees this row, where the truth has the defaults."""
    path = save_rows("read.csv", [HEADINGS, ["Gauge sticks", frequency, outcome, "Bund", pfd]])
    return judged(path, TRUTH, lambda own: (read_quietly(own), questions)).verdict


def question(*choices, text="Which?", answered=False):
    return SimpleNamespace(text=text, choices=dict.fromkeys(choices, ""), answered=answered)


@pytest.mark.parametrize(
    ("seen", "verdict"),
    [
        ({}, Verdict.RIGHT),
        ({"frequency": 0.099}, Verdict.RIGHT),
        ({"frequency": 0.097}, Verdict.LOW_IN_SILENCE),
        ({"pfd": 0.001}, Verdict.LOW_IN_SILENCE),
        ({"outcome": "Flash fire"}, Verdict.LOW_IN_SILENCE),
        ({"pfd": 0.1}, Verdict.CAUTIOUS),
        ({"frequency": None}, Verdict.CAUTIOUS),
    ],
)
def test_the_judge_catches_a_reader_that_is_too_low(seen, verdict):
    assert verdict_on(**seen) is verdict


@pytest.mark.parametrize(
    ("asked", "verdict"),
    [
        (question("yes", "no"), Verdict.LOW_WITH_A_QUESTION),
        (question("yes", "no", answered=True), Verdict.LOW_IN_SILENCE),
        (question("none", "draft"), Verdict.LOW_IN_SILENCE),
        (question("none", text="Which matrix?"), Verdict.LOW_IN_SILENCE),
    ],
)
def test_only_an_open_question_that_is_not_of_the_matrix_excuses_it(asked, verdict):
    assert verdict_on(pfd=0.001, questions=[asked]) is verdict


def test_a_refusal_and_a_crash_are_told_apart():
    def crashes(path):
        raise kb.KbError("not about the file")

    assert judged(Path("missing.csv"), TRUTH).verdict is Verdict.REFUSED
    assert judged(Path("missing.csv"), TRUTH, crashes).verdict is Verdict.CRASH
