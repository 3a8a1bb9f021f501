"""Static Galileo fault trees, against sums done by hand."""

import math
import warnings
from pathlib import Path

import pytest

import kb
from support.sheets import read_quietly

CASES = Path(__file__).parent / "cases" / "formats"
EVENTS = "A prob=0.1;\nB prob=0.2;\nC prob=0.3;\n"


def written(text):
    Path("t.dft").write_text(text)
    return "t.dft"


def top(path, name="T"):
    return kb.evaluate(read_quietly(path)[0]).bowties[name].events[name].probability


def test_the_case():
    assert top(CASES / "galileo.dft", "Top") == pytest.approx(0.02)


@pytest.mark.parametrize(
    ("gates", "right"),
    [
        ("T or A B C;", 1 - 0.9 * 0.8 * 0.7),
        ('"T" AND "A" B A;', 0.02),
        ("T 2of3 A B C;", 0.02 + 0.03 + 0.06 - 2 * 0.006),
        ("T vot3 A B C;", 0.006),
        ('T and "x; // y" Y; "x; // y" or A B; Y or A C;', 0.1 + 0.9 * 0.06),
        ("/* T or B;\n*/ T or // B\n A; # B;", 0.1),
        ("T or L; L lambda = 1E-5 dorm=0.5 cov=1 res=0 repl=1;", -math.expm1(-0.0876)),
        ("T prob=.5;", 0.5),
    ],
)
def test_gates_events_and_comments(gates, right):
    assert top(written(f"toplevel T;\n{gates}\n{EVENTS}")) == pytest.approx(right)


def test_the_account_has_the_mission_time_and_what_is_unused():
    with warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always")
        kb.read(written("toplevel T; T or L A; L lambda=1e-5 dorm=0;" + EVENTS))
    said = "\n".join(str(note.message) for note in notes)
    assert "8,760 h" in said and "`dorm`" in said and "top event: B, C" in said


DYNAMIC = "pand por seq fdep pdep=0.2 wsp csp hsp spare mutex pand-excl PAND"


@pytest.mark.parametrize(
    ("line", "said"),
    [
        *((f"X {own} A B;", f"`{own.lower().partition('=')[0]}` gate") for own in DYNAMIC.split()),
        *((f"X lambda=1e-5 {own};", own) for own in ("cov=0.9", "res=0.1", "repl=2", "repair=1")),
        ("X lambda=1e-5 shape=2;", "`shape`"),
        ("X lambda=1e-5 prob=0.1;", "either"),
        ("X prob=0.1 prob=0.2;", "twice"),
        ("X prob=1.5;", "'1.5'"),
        ("X prob=0,5;", "'0,5'"),
        ("X lambda=-1;", "'-1'"),
        ("X prob=0.1 0.2;", "no attribute"),
        ("X 2of3 A B;", "does not fit"),
        ("X vot2 A A B;", "does not fit"),
        ("X xor A B;", "not a known gate"),
        ("X or;", "no input"),
        ("X or D;", "'D' is not defined"),
        ("X or A T;", "cycle"),
        ("X or A", "add its `;`"),
        ("X prob=0.1", "add its `;`"),
        ('X or "A;', "never closed"),
        ("T or A;", "defined twice"),
        ("toplevel A;", "just one"),
        ("param x;", "`param`"),
    ],
)
def test_a_mistake_is_refused_by_name_at_its_line(line, said):
    with pytest.raises(kb.InputError) as refusal:
        kb.read(written(f"toplevel T;\nT or X;\n{line}\n{EVENTS}"))
    problem = refusal.value.problems[0]
    assert said in problem.message and problem.file == "t.dft"
    assert problem.line == 3 or (said, problem.line) == ("cycle", 2)


def test_a_file_that_is_cut_short_is_refused():
    with pytest.raises(kb.InputError, match="add its"):
        kb.read(written("toplevel T; T lambda=1.5"))
