"""Units, instructions and mistakes in Open-PSA models, against sums done by hand."""

import math
import re
import warnings
from pathlib import Path

import pytest

import kb

CASES = Path(__file__).parent / "cases" / "formats"
TIME, YEARS = "<system-mission-time/>", '<system-mission-time unit="years"/>'
PARAMETERS = "".join(
    f'<define-parameter name="{name}" unit="{unit}"><float value="{value}"/></define-parameter>'
    for name, unit, value in (
        ("yearly", "years-1", 0.02),
        ("hourly", "hours-1", 1e-6),
        ("fit", "fit", 100),
        ("years", "years", 2),
        ("hours", "hours", 438),
        ("demands", "demands", 12),
    )
)
EVENTS = """<define-fault-tree name="ft">
<define-gate name="G"><or><house-event name="H"/><basic-event name="B"/></or></define-gate>
<define-house-event name="H"/><define-basic-event name="B"><float value="0.01"/></define-basic-event>
<define-basic-event name="R"><parameter name="yearly"/></define-basic-event></define-fault-tree>"""
GATE = '<collect-formula><gate name="G"/></collect-formula>'
LOSS, SAFE = '<sequence name="Loss"/>', '<sequence name="Safe"/>'


def term(own):
    if not isinstance(own, str):
        return f'<float value="{own}"/>'
    return own if own.startswith("<") else f'<parameter name="{own}"/>'


def tag(name, *inside):
    return f"<{name}>{''.join(map(term, inside))}</{name}>"


def collect(value):
    return tag("collect-expression", value)


def fork(*paths):
    inside = "".join(f'<path state="s{n}">{own}</path>' for n, own in enumerate(paths))
    return f'<fork functional-event="F">{inside}</fork>'


def written(body, name="m.xml"):
    Path(name).write_text(f"<opsa-mef>{body}<model-data>{PARAMETERS}</model-data></opsa-mef>")
    return name


def basic(value, more=""):
    return written(
        '<define-fault-tree name="ft"><define-gate name="top"><or><event name="A"/><event name="Z"/>'
        f'</or></define-gate><define-basic-event name="A">{term(value)}</define-basic-event>'
        f'<define-basic-event name="Z"><float value="0"/></define-basic-event>{more}</define-fault-tree>'
    )


def tree(steps, start="", more=""):
    return written(
        f'<define-initiating-event name="I" event-tree="T">{start}</define-initiating-event>'
        '<define-event-tree name="T"><define-functional-event name="F"/><define-sequence name="Loss"/>'
        f'<define-sequence name="Safe"/><initial-state>{steps}</initial-state></define-event-tree>'
        + EVENTS
        + more
    )


def read(path):
    """The events of the first bow-tie, and the notes."""
    with warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always")
        (study,) = kb.read(path)
    events = next(iter(kb.evaluate(study).bowties.values())).events
    return events, "\n".join(str(note.message) for note in notes)


def assert_refused(path, said):
    with pytest.raises(kb.InputError, match=re.escape(said)) as refusal:
        kb.read(path)
    assert refusal.value.problems[0].line and refusal.value.problems[0].file == path


@pytest.mark.parametrize(
    ("file", "event", "right"),
    [
        ("unit-years", "top", 9.995e-4),
        ("unit-fit", "top", 8.756e-4),
        ("direction-backward", "Loss", 1),
        ("et-rule-share", "Loss", 1),
        ("et-success-one", "Loss", 0.01),
        ("et-frequency", "Loss", 0.025),
        ("padded-name", "top", 0.28),
        ("just-after-proof-test", "top", 2.4e-5),
    ],
)
def test_the_cases(file, event, right):
    found = read(CASES / f"{file}.xml")[0][event]
    assert (found.frequency or found.probability) == pytest.approx(right, rel=1e-4)


def test_a_value_just_after_a_test_is_told():
    with pytest.warns(UserWarning):
        (study,) = kb.read(CASES / "just-after-proof-test.xml")
    assert any("0.0044" in finding.message for finding in kb.evaluate(study).findings)
    assert "below its average" in read(basic(tag("periodic-test", 1e-6, 100, 100, 101)))[1]


@pytest.mark.parametrize(
    ("value", "exposure"),
    [
        (tag("exponential", "yearly", TIME), 0.02),
        (tag("exponential", "hourly", YEARS), 8.76e-3),
        (tag("exponential", 1e-6, "years"), 1.752e-2),
        (tag("exponential", "yearly", "hours"), 1e-3),
        (tag("exponential", "fit", 1000), 1e-4),
        (tag("exponential", 1e-3, "demands"), 0.012),
        (tag("exponential", tag("mul", 3, "yearly"), "years"), 0.12),
        (tag("exponential", tag("add", "yearly", "fit"), TIME), 0.020876),
        (tag("exponential", tag("div", 1, "years"), TIME), 0.5),
        (tag("exponential", tag("lognormal-deviate", "yearly", 3, 0.95), TIME), 0.02),
        (tag("GLM", 0, "yearly", 0, TIME), 0.02),
        (tag("Weibull", "years", 2, 0, TIME), 0.25),
        (tag("periodic-test", "yearly", "hours", "hours", TIME), 1e-3),
        (tag("sub", 1, tag("exp", tag("neg", tag("mul", "yearly", TIME)))), 0.02),
        (tag("sub", 1, tag("exp", tag("neg", tag("mul", "fit", 8760)))), 8.76e-4),
    ],
)
def test_units_are_converted(value, exposure):
    assert read(basic(value))[0]["top"].probability == pytest.approx(-math.expm1(-exposure))


@pytest.mark.parametrize(
    ("value", "said"),
    [
        (tag("exponential", "yearly", 1), "units here do not agree"),
        (tag("GLM", 0, "yearly", 50, TIME), "units here do not agree"),
        (tag("exponential", tag("add", "yearly", 0.1), TIME), "units here do not agree"),
        (tag("exponential", "demands", TIME), "units here do not agree"),
        (tag("mul", 1e-6, "years"), "units here do not agree"),
        (tag("exponential", tag("div", "yearly", 8760), TIME), "a second time"),
        (tag("exponential", "yearly", tag("div", TIME, 24, 365)), "a second time"),
        (tag("div", tag("mul", "yearly", TIME), 8766), "a second time"),
        (tag("exponential", tag("mul", "fit", 1e-9), TIME), "a second time"),
        ('<parameter name="yearly" unit="fit"/>', "defined in `years-1` and used in `fit`"),
        ('<parameter name="yearly" unit="days-1"/>', "cannot be 'days-1'"),
        ('<system-mission-time unit="fit"/>', "cannot be 'fit'"),
        ('<float value="0.1" unit="fit"/>', "`unit` of <float>"),
        ('<float value="0,1"/>', "'0,1' is not a number"),
        ("<float>0.1</float>", "<float> has no `value`"),
        ('<float value="0.1">0.2</float>', "holds the text '0.2'"),
        (tag("exponential", -1e-3, TIME), "no finite value"),
        (tag("periodic-test", *[0.5] * 11), "4 or 5 arguments"),
        ('<test-initiating-event name="I"/>', "only along an event tree"),
    ],
)
def test_an_unclear_value_is_refused(value, said):
    assert_refused(basic(value), said)


def test_a_rate_that_is_ored_with_a_probability_counts_for_a_year():
    events, notes = read(basic("hourly"))
    assert events["top"].probability == pytest.approx(8.76e-3) and "for one year" in notes


@pytest.mark.parametrize(
    ("steps", "start", "frequency"),
    [
        (GATE + LOSS, term("yearly"), 2e-4),
        (GATE + LOSS, '<basic-event name="R"/>', 2e-4),
        (collect("hourly") + GATE + LOSS, "", 8.76e-5),
        (collect(3) + fork(collect(1) + LOSS, collect(0.5) + GATE + SAFE), term("yearly"), 0.06),
        (fork(collect(1) + LOSS, collect(0.5) + LOSS), term("yearly"), 0.03),
        (fork(collect("yearly") + GATE + LOSS, collect("hourly") + LOSS), "", 2e-4 + 8.76e-3),
    ],
)
def test_an_initiating_frequency(steps, start, frequency):
    assert read(tree(steps, start))[0]["Loss"].frequency == pytest.approx(frequency)


def test_a_rare_path_beside_a_certain_one_is_kept():
    events, notes = read(tree(fork(collect(1) + SAFE, collect(1e-14) + LOSS)))
    assert events["Loss"].probability == pytest.approx(1e-14, abs=0) and "more than 1" in notes


def test_numbers_and_formulas_in_one_tree():
    steps = fork(collect(0.9) + GATE + LOSS, collect(0.05) + LOSS, collect(0.05) + SAFE)
    assert read(tree(steps))[0]["Loss"].probability == pytest.approx(0.059)
    events = read(tree(fork(collect(0.2) + LOSS, collect(0.3) + LOSS), '<gate name="G"/>'))[0]
    assert events["Loss"].probability == pytest.approx(0.005)


def switch(direction, value="true"):
    setting = f'<constant value="{value}"/>'
    return f'<set-house-event name="H" direction="{direction}">{setting}</set-house-event>'


@pytest.mark.parametrize(
    ("direction", "before", "after"), [("forward", 0.01, 1), ("backward", 1, 0.01), ("both", 1, 1)]
)
def test_a_direction_holds_on_its_own_path(direction, before, after):
    events = read(tree(GATE + fork(switch(direction) + LOSS, SAFE)))[0]
    assert (events["Loss"].probability, events["Safe"].probability) == pytest.approx((before, 0.01))
    assert read(tree(switch(direction) + GATE + LOSS))[0]["Loss"].probability == pytest.approx(
        after
    )


def test_a_number_may_depend_on_the_path():
    chance = tag("ite", '<test-functional-event name="F" state="s0"/>', 0.2, 0.7)
    more = f'<model-data><define-parameter name="p">{chance}</define-parameter></model-data>'
    events = read(tree(fork(collect("p") + LOSS, collect("p") + SAFE), more=more))[0]
    assert (events["Loss"].probability, events["Safe"].probability) == pytest.approx((0.2, 0.7))


LOOP = '<define-rule name="r"><rule name="r"/></define-rule>'


@pytest.mark.parametrize(
    ("steps", "said"),
    [
        (GATE, "leads nowhere"),
        (fork(LOSS) + GATE, "must be the last step"),
        (fork(LOSS).replace("</fork>", GATE + "</fork>"), "<collect-formula> is not supported"),
        (f'<set-parameter name="fit">{term(1)}</set-parameter>{LOSS}', "<set-parameter>"),
        (switch("forward").replace('"H"', '"B"') + LOSS, "not a house event"),
        (switch("sideways") + LOSS, "cannot be 'sideways'"),
        (switch("forward") + GATE + switch("backward", "false") + LOSS, "set backward"),
        (collect("yearly") + collect("hourly") + LOSS, "second frequency"),
        (collect(-0.1) + LOSS, "negative"),
        (tag("collect-expression", 0.1, 0.2) + LOSS, "wrong number of arguments"),
        ('<rule name="r"/>' + LOSS, "loop"),
    ],
)
def test_a_wrong_instruction_is_refused(steps, said):
    assert_refused(tree(steps, more=LOOP), said)


@pytest.mark.parametrize(
    ("model", "factors", "said"),
    [
        ("alpha-factor", {1: 0.9, 3: 0.1}, "a level of its own"),
        ("alpha-factor", {2: 0.1}, "a factor for each level"),
        ("MGL", {2: 1.5}, "from 0 to 1"),
        ("phi-factor", {1: 0.5, 2: 0.1}, "do not add up to 1"),
    ],
)
def test_a_common_cause_group_loses_no_share(model, factors, said):
    levels = (f'<factor level="{level}">{term(own)}</factor>' for level, own in factors.items())
    group = (
        f'<define-CCF-group name="c" model="{model}"><members><basic-event name="x"/>'
        f'<basic-event name="y"/></members>{tag("distribution", 0.1)}{tag("factors", *levels)}'
        '</define-CCF-group><define-gate name="g"><event name="x"/></define-gate>'
    )
    assert_refused(basic(0.1, group), said)


def test_cardinality():
    inputs = '<event name="A"/><event name="B"/>'
    more = (
        f'<define-gate name="one"><cardinality min="1" max="1">{inputs}</cardinality></define-gate>'
    )
    more += f'<define-basic-event name="B">{term(0.2)}</define-basic-event>'
    assert read(basic(0.1, more))[0]["one"].probability == pytest.approx(0.1 * 0.8 + 0.9 * 0.2)


def test_what_plays_no_part_is_told():
    more = '<define-initiating-event name="idle" author="me"/>'
    notes = read(tree(GATE + LOSS, more=more))[1]
    assert all(
        re.search(f"left unused: .*: {own}", notes) for own in ("R", "Safe", "idle", "author")
    )


def test_the_mef_ending_and_a_rule_in_another_file(cli):
    Path(tree('<rule name="r"/>' + LOSS)).rename("tree.mef")
    rule = f'<define-rule name="r">{collect(0.25)}</define-rule>'
    Path("rule.mef").write_text(f'<opsa-mef xmlns="urn:made-up">{rule}</opsa-mef>')
    (study,) = cli("evaluate", "tree.mef", "rule.mef", "--json").json["studies"]
    assert study["bowties"][0]["events"]["Loss"]["probability"] == 0.25
