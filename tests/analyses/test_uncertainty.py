"""Monte Carlo, fuzzy logic and LOPA, against Omega 25 annex 5 and Laurent."""

import pytest

import kb
from support.studies import REFERENCE, events_of, one_link, study


def table(own, analysis, name, **parameters):
    return kb.assess(own).analyse(analysis, own.bowties[0].id, parameters).rows(name)


@pytest.mark.parametrize(
    ("classes", "leaving"),
    [((3, 4), 0.017), ((3, 5), 0.002), ((3, 3), 0.272), ((3, 3, 3), 0.622), ((3, 3, 3, 3), 0.866)],
)
def test_an_or_leaves_its_class_as_annex_5_says(classes, leaving):
    causes = [{"id": f"c{n}", "frequency": f"F{own}"} for n, own in enumerate(classes)]
    own = study([*causes, {"id": "top", "causes": [cause["id"] for cause in causes]}])
    (row,) = table(own, "monte-carlo", "classes", draws=400_000)
    assert row["B"] == pytest.approx(leaving, abs=0.0005 + leaving * 0.004)


@pytest.mark.parametrize(
    ("count", "shares"), [(1, {"B": 1 / 2, "C": 1 / 2}), (2, {"C": 1 / 6, "D": 2 / 3, "E": 1 / 6})]
)
def test_barriers_spread_a_class_as_annex_5_says(count, shares):
    own = one_link([{"id": f"b{n}", "nc": 1} for n in range(count)], cause={"frequency": "F1"})
    (row,) = table(own, "monte-carlo", "classes")
    assert {letter: row[letter] for letter in shares} == pytest.approx(shares, abs=0.005)
    assert (
        table(own, "monte-carlo", "classes")
        == [row]
        != table(own, "monte-carlo", "classes", seed=2)
    )


def lognormal(mean, deviation):
    return {"uncertainty": {"shape": "lognormal", "mean": mean, "deviation": deviation}}


def test_the_lopa_of_a_column():
    barriers = [
        {"id": "alarm", "pfd": 0.1, **lognormal(0.1, 0.1)},
        {"id": "trip", "pfd": 0.01, **lognormal(0.005, 0.002)},
    ]
    own = one_link(barriers, cause={"frequency": 0.1, **lognormal(0.1, 0.1)})
    (gap,), (spread,) = table(own, "lopa", "gaps"), table(own, "lopa", "uncertain", draws=400_000)
    assert (gap["frequency"], gap["required_sil"]) == (pytest.approx(1e-4), "none")
    assert (spread["mean"], spread["p95"]) == pytest.approx((5e-5, 1.78e-4), rel=0.015)
    assert spread["required_sil"] == "SIL 1"
    assert table(own, "monte-carlo", "drivers")[-1]["id"] == "trip"
    assert kb.evaluate(own, method="monte-carlo").bowties["b"].events[
        "top"
    ].frequency == pytest.approx(1.78e-4, rel=0.05)


def test_beta_medians_give_table_3_7():
    data = kb.read(REFERENCE / "buffer-tank.yaml")[0].to_data()
    priors = [(0.25, 2.1), (0.15, 0.76), (1.5, 7), (1, 3), (0.4, 3.4)]
    for barrier, (alpha, beta) in zip(data["barriers"], priors, strict=True):
        barrier["uncertainty"] = {"shape": "beta", "alpha": alpha, "beta": beta}
    rows = table(kb.Study.model_validate(data), "monte-carlo", "spread", draws=100)
    printed = {"1A": 0.961, "2A": 9.9e-3, "3B": 2.46e-3, "4C": 1.17e-4, "5B": 2.11e-3, "6C": 1.01e-4,
               "7A": 1.66e-2, "8B": 4.13e-3, "9C": 1.97e-4, "10B": 3.55e-3, "11C": 1.69e-4}  # fmt: skip
    assert {row["outcome"]: row["at_medians"] for row in rows} == pytest.approx(printed, rel=0.005)


def test_the_lpg_event_tree():
    chances = {"lit": 0.9, "blast": 0.1, "wind": 0.4, "late": 0.9}
    ends = {
        "A": ("lit blast", ""),
        "B": ("lit", "blast"),
        "C": ("wind late", "lit"),
        "D": ("wind", "lit late"),
        "E": ("", "lit wind"),
    }
    events = [
        {"id": n, "causes": [{"event": "leak", "given": a.split(), "unless": b.split()}]}
        for n, (a, b) in ends.items()
    ]
    conditions = [{"id": name, "probability": p} for name, p in chances.items()]
    found = events_of(
        [{"id": "leak", "frequency": 6.8e-5}, *events], conditions=conditions, method="fuzzy"
    )
    assert [float(f"{found[name].frequency:.1e}") for name in ends] == [
        6.1e-6,
        5.5e-5,
        2.4e-6,
        2.7e-7,
        4.1e-6,
    ]


def triangle(name, low, mode, high):
    return {
        "id": name,
        "probability": mode,
        "uncertainty": {"shape": "triangular", "low": low, "mode": mode, "high": high},
    }


@pytest.mark.parametrize(
    ("gate", "ends"),
    [
        ("and", (0.1 * 0.3, 0.2 * 0.4, 0.6 * 0.8)),
        ("or", (0.37, 0.52, 0.92)),
        ("xor", (0.34, 0.44, 0.74)),
    ],
)
def test_fuzzy_numbers_pass_through_gates(gate, ends):
    inputs = [triangle("a", 0.1, 0.2, 0.6), triangle("b", 0.3, 0.4, 0.8)]
    own = study([*inputs, {"id": "top", "gate": gate, "causes": ["a", "b"]}])
    top, a = (table(own, "fuzzy", "outcomes", event=name)[0] for name in ("top", "a"))
    assert (top["low"], top["mode"], top["high"]) == pytest.approx(ends)
    assert a["centroid"] == pytest.approx(0.3)


def test_weighted_experts_and_a_working_barrier():
    judged = {"shape": "experts", "judgements": ["M", "fl"], "weights": [3, 1]}
    link = {"event": "cause", "working": ["b"]}
    own = study(
        [{"id": "cause", "frequency": 1}, {"id": "top", "causes": [link]}],
        barriers=[{"id": "b", "pfd": 0.01, "uncertainty": judged}],
    )
    scores = (0.75 * 0.65 + 0.25 * 0.37, 0.75 * 0.5 + 0.25 * 0.27, 0.75 * 0.35 + 0.25 * 0.17)
    (row,) = table(own, "fuzzy", "outcomes")
    assert [1 - row[end] for end in ("low", "mode", "high")] == pytest.approx(
        [10 ** (-2.301 * (1 / s - 1) ** (1 / 3)) for s in scores]
    )
    assert "is not used" in " ".join(kb.assess(own).analyse("monte-carlo", "b").notes)


def test_an_uncertainty_is_stored_and_follows_its_items_unit(db):
    spread = {"shape": "uniform", "low": 1e-5, "high": 3e-5}
    judged = {"shape": "experts", "judgements": ["L", "M"], "weights": [2, 0.5]}
    own = one_link(
        [{"id": "b", "nc": 1, "uncertainty": judged}],
        cause={"frequency": 2e-5, "per": "hour", "uncertainty": spread},
    )
    with kb.Fleet(db) as fleet:
        fleet.load(own)
        assert fleet.study("s", "t") == own
        rows = (
            fleet.assess_bowtie("s", "t", "b")
            .analyse("monte-carlo", "b", {"event": "cause"})
            .rows("spread")
        )
    assert rows[0]["mean"] == pytest.approx(2e-5 * 8760, rel=0.01)
    kb.write(own, "w.xlsx")
    assert kb.read("w.xlsx") == [own]
    with pytest.raises(ValueError, match="low and high"):
        one_link([{"id": "b", "uncertainty": {"shape": "uniform", "low": 0.1}}])


def test_a_distribution_does_not_hide_the_only_evidence():
    record = {"id": "log", "failures": 5, "exposure": 10, "unit": "years"}
    cause = {
        "id": "leak",
        "rex": "log",
        "uncertainty": {"shape": "uniform", "low": 1e-6, "high": 2e-6},
    }
    answer = kb.assess(
        study([cause, {"id": "top", "causes": ["leak"]}], rex_sources=[record])
    ).analyse("monte-carlo", "b")
    # Gamma(6, 10): its 5th percentile is chi2(0.05, 12) / 20, and its mean 0.6.
    (spread,) = answer.rows("spread")
    assert (spread["p05"], spread["mean"]) == pytest.approx((5.226 / 20, 0.6), rel=0.02)


def test_an_answer_says_what_it_could_not_follow():
    causes = [
        {"id": name, "frequency": f, "duration": "3 h"} for name, f in (("a", 0.01), ("c", 0.5))
    ]
    causes[0]["outcome_of"] = {"study": "elsewhere", "bowtie": "x", "event": "y"}
    own = study([*causes, {"id": "top", "gate": "and", "causes": ["a", "c"]}])
    notes = " ".join(kb.assess(own).analyse("over-time", "b").notes)
    assert "no such outcome" in notes
