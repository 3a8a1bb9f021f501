"""The units and layouts of a HAZOP trace, against conversions done by hand."""

import re

import pytest

import kb
from support.studies import one_link


@pytest.fixture(scope="module")
def answer():
    own = kb.assess(one_link([{"id": "trip", "nc": 1}], top={"central": True}))
    return lambda trace: own.analyse("hazop", "b", {"trace": trace})


@pytest.mark.parametrize(
    ("heading", "size"),
    [
        *((f"Pressure ({unit})", 0.0689476) for unit in ("psi", "psig", "PSIA", "psi g")),
        *((f"P [{unit}]", 1) for unit in ("barg", "bar(a)", "bar abs")),
        ("pressure_kPa", 0.01),
        ("p / MPa(g)", 10),
        ("Druck in mbar", 1e-3),
        ("Pressure R-100 (atm)", 1.01325),
        ("Pressure (kgf/cm²)", 0.980665),
        ("PT-101 (psig)", 0.0689476),
        *(
            (f"Temp {unit}", 5 / 9)
            for unit in ("(F)", "°F", "[deg F]", "degF", "(℉)", "Fahrenheit")
        ),
        ("T (°C)", 1),
    ],
)
def test_a_unit_in_its_heading(answer, heading, size):
    (row,) = answer(f"t (s),{heading}\n0,10\n60,100\n").rows("scores")
    assert row["rise"] == pytest.approx(90 * size, rel=1e-6)


@pytest.mark.parametrize(
    "trace",
    [
        "Time,Temperature,Pressure,Flow\ns,°F,psig,kg/h\n0,68,0,1\n600,104,29.00755,1\n",
        "Time;T;P\n[h];[K];[kPa]\n0;300;100\n0,1666666667;320;300\n",
        "Pressure vs time; run 2, made up\n\nTime (min),T,P (bar)\n,(C),bar\n0,0,0\n10,20,2\n",
        'sep=,\ntime (ms),T (K),P (Pa)\n0,0,"101,325.0"\n600 000,20,"301,325.0"\n',
        "Time,T-1 outlet,PT-1,Flow,x\nmin,°C,barg,t/h,1\n0,0,0,3,0\n10,20,2,3,0\n",
        "```csv\nt (min),T (K),P (bar),flow (t/h)\n0 min,0 K,0,1\n10 min,\uff120 K,2e0,1\n```\n",
        "time (min)\tT (K)\tP (bar)\n0\t\u221210\t0\n10\t10\t2\n",
    ],
)
def test_layouts(answer, trace):
    rows = answer(trace).rows("scores")
    assert [row["rise"] for row in rows] == pytest.approx([20, 2], rel=1e-6)
    assert [row["minutes_to_limit"] for row in rows] == pytest.approx([5, 5], rel=1e-6)


@pytest.mark.parametrize(
    "heading",
    [
        "Pressure", "Pressure (inHg)", "Pressure (bar/min)", "Pressure (100 kPa)", "P (10^5 Pa)",
        "Pressure x1000 (Pa)", "pressure 1e5 Pa", "log pressure (bar)", "Pressure (K)", "P (a)",
        "T K/min", "Temperature (%)", "Temperature (mK)", "Pressure (bar) x10", "P (psi) (bar)",
    ],
)  # fmt: skip
def test_a_unit_that_is_not_understood_is_refused(answer, heading):
    with pytest.raises(kb.KbError, match=re.escape(repr(heading))):
        answer(f"time (s),{heading}\n0,10\n60,100\n")


@pytest.mark.parametrize(
    ("trace", "said"),
    [
        ("time,P (bar)\ns,psi\n0,1\n1,2\n", "'P (bar) (psi)'"),
        ("time,P\ns,furlongs\n0,1\n1,2\n", "'P (furlongs)'"),
        ("time,P\ns,\n0,1\n1,2\n", "'P'"),
        ("time (s),PT-1 (bar),PT-2 (bar)\n0,1,1\n1,2,3\n", "'PT-2 (bar)'"),
        ("time (s),P (bar)\n0,n/a\n1,2\n2,3\n", "line 2"),
        ("time (s),P (bar)\n0,1\n1,2 MPa\n", "line 3, column 'P (bar)': '2 MPa'"),
        ("time (s)\tP (mbar)\n0,5\t900\n1\t2.900\n", "could be 2900"),
    ],
)
def test_an_unclear_trace_is_refused(answer, trace, said):
    with pytest.raises(kb.KbError, match=re.escape(said)):
        answer(trace)
