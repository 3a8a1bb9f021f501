"""Risk over time against its closed forms, and HAZOP traces against Laurent, 1.2.5."""

import math

import pytest

import kb
from support.studies import ROOT, one_link, saved, study

TRACE = ROOT / "examples" / "cooling-loss-trace.csv"


def plans(own, **parameters):
    return {
        row["plan"]: row
        for row in kb.assess(own).analyse("over-time", "b", parameters).rows("plans")
    }


def test_two_tested_barriers_together_staggered_and_more_often():
    own = one_link(
        [{"id": n, "pfd": 1e-4, "test_interval": "1 year"} for n in "ab"], cause={"frequency": 1}
    )
    found = plans(own, horizon="100 years")
    # With x = rate x interval = 2e-4, the mean is x^2 / 3 tested together, and 5 x^2 / 24 staggered.
    means = {
        "as stated": 4e-8 / 3,
        "tests staggered": 4e-8 * 5 / 24,
        "tests twice as often": 1e-8 / 3,
    }
    assert {plan: row["mean"] for plan, row in found.items()} == pytest.approx(means, rel=0.005)
    assert found["as stated"]["peak"] == pytest.approx(4e-8, rel=1e-3)


def test_a_bypass_and_a_repair():
    own = one_link([{"id": "trip", "pfd": 0.001}], cause={"frequency": 0.1})
    row = plans(own, outages="trip from 30 d for 876 h")["as stated"]
    assert (row["mean"], row["peak"]) == pytest.approx((0.1 * (0.1 + 0.9 * 0.001), 0.1))
    own = one_link([{"id": "trip", "pfd": 1e-4, "test_interval": "1000 h"}], cause={"frequency": 1})
    assert plans(own, horizon="100000 h", repair="50 h")["as stated"]["mean"] == pytest.approx(
        2e-7 * 550, rel=0.002
    )
    with pytest.raises(kb.KbError, match="plays no part"):
        plans(own, outages="trap from 1 h for 1 h")


def test_a_failure_law_behind_a_scheduled_house_event():
    events = [
        {"id": "pump", "law": {"rate": 1e-4}},
        {"id": "spare-out", "house": True, "probability": 0},
    ]
    own = study([*events, {"id": "top", "gate": "and", "causes": ["pump", "spare-out"]}])
    row = plans(own, outages="spare-out from 1000 h for 1000 h")["as stated"]
    integral = 1000 - (math.exp(-0.1) - math.exp(-0.2)) / 1e-4
    assert (row["mean"], row["peak"]) == pytest.approx(
        (integral / 8760, 1 - math.exp(-0.2)), rel=1e-5
    )


def guarded():
    barriers = [
        {"id": "quick", "nc": 1, "response_time": "2 min"},
        {"id": "slow", "nc": 2, "response_time": "20 min"},
    ]
    return one_link(
        barriers, cause={"frequency": 0.1}, top={"central": True}, method="quantitative"
    )


def scores(trace):
    rows = kb.assess(guarded()).analyse("hazop", "b", {"trace": trace}).rows("scores")
    return [(r["minutes_to_limit"], r["severity_score"], r["likelihood_score"]) for r in rows]


def test_traces_score_as_laurents_do():
    assert scores(TRACE.read_text()) == [(13, 3, 2), (46, 3, 1)]
    french = "Essai 12;;\r\nTemps [s];Température [°C];Pression [kPa]\r\n"
    french += "0;20;100\r\n216;30;150\r\n396;71,0;200\r\n"
    assert scores(french) == [(3.6, 3, 3), (6.6, 3, 3)]
    with pytest.raises(kb.KbError, match="unit"):
        scores("time,temperature\n0,1\n1,2\n")


@pytest.mark.parametrize(
    "trace",
    [
        'time (s),pressure (mbar)\n0,900\n120,"2,900"\n',
        "temps (s);pression (mbar)\n0;900\n120;2.900\n",
    ],
)
def test_a_thousands_separator_is_not_taken_for_a_decimal_one(trace):
    with pytest.raises(kb.KbError, match=r"line 3.*could be 2900"):
        scores(trace)
    assert (
        scores(trace.replace("mbar", "bar").replace("0,900", '0,"0,9"').replace(";900", ";0.9"))[0][
            1
        ]
        == 3
    )


def test_a_trace_sets_the_time_available(cli):
    cli("load", saved(guarded(), "s.json"))
    (row,) = cli("analyse", "hazop", "--set", f"trace={TRACE}", "--save", "--json").json["tables"][
        "outcomes"
    ]
    assert (row["before"], row["after"]) == pytest.approx((1e-4, 1e-2))
    assert "too-slow" in cli("check").out
