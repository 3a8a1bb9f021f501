"""Studies that between them raise every finding of the built-in plugins."""

import datetime

import kb
from kb.plugin import SiteView
from kb.schema import CommonMode
from kb_plugins.checks.sites import check_site

from .studies import ROOT, one_link, study

WORST_MARKS = dict.fromkeys(
    ["traceability", "exploitation", "review", "completeness", "technology", "period"], 1
) | {"representativeness": 1, "adequacy": -1}


def faulty_barriers():
    def barrier(name, **keys):
        return {"id": name, "name": f"Barrière {name}", "nc": 1, "response_time": "1 s"} | keys

    barriers = [
        barrier("b1", tested=False, safety_specified=False, demand="continuous", status="bypassed"),
        barrier("b2", energise_to_trip=True, response_time="150 min"),
        barrier("b3", response_time=None),
        barrier("b4", kind="passive", holding_time="2 h"),
        barrier("b5", kind="bpcs", nc=2, effectiveness=0.955, demand="low"),
        barrier("b6", last_test=datetime.date(2001, 2, 3), test_interval="1 d"),
        barrier("b7", nc=None, degradation_factors=[{"id": "gel", "name": "Gel des prises"}]),
        barrier("b8", nc=None, architecture=["e1", "e2", "e3", "e4"]),
        barrier("b9", rex="r"),
        barrier("h1", kind="human", response_time="3 min", task={"detection": 0}, nc=None),
        barrier("h2", kind="human", response_time="3 min"),
        barrier("h3", kind="human", response_time="3 min"),
    ]
    elements = [
        {"id": "e1", "name": "Automate", "standard_plc": True, "nc": 2},
        {"id": "e2"},
        {"id": "e3", "role": "human"},
        {"id": "e4", "role": "sensor", "diagnostics": True, "justification": "Essais"},
    ]
    source = {"id": "r", "failures": 1, "exposure": 500, "unit": "demands", "quality": WORST_MARKS}
    return one_link(
        barriers,
        link={"time_available": "5.5 min"},
        cause={"frequency": 30, "name": "Surpression"},
        top={"name": "Rupture de la sphère", "severity": "moderate", "declared_class": "E",
             "exposed": {"significant_lethal": 20, "lethal": 20, "irreversible": 20},
             "declared_frequency": 5000.5},
        elements=elements,
        rex_sources=[source],
    )  # fmt: skip


def faulty_paths():
    elements = [{"id": name, "name": f"Capteur {name}", "nc": 2} for name in "uvwxyz"]
    barriers = [
        {"id": "s1", "kind": "instrumented", "architecture": {"any": ["x", "y"]}},
        {"id": "s2", "kind": "instrumented", "architecture": {"any": ["x", "z"]}},
        {"id": "s3", "kind": "instrumented", "architecture": ["u", "v"]},
        {"id": "s4", "architecture": ["w"]},
        {"id": "mur", "kind": "passive", "infallible": True},
    ]
    events = [
        {"id": "c1", "name": "Choc", "frequency": 0.015},
        {"id": "c2", "frequency": "F2"},
        {"id": "c3", "frequency": "unknown"},
        {"id": "m", "causes": [{"event": "c1", "barriers": ["s1", "s2"], "given": ["vent"]}]},
        {"id": "o1", "causes": [{"event": "m", "barriers": ["s3"], "given": ["vent"]}]},
        {"id": "o2", "causes": [{"event": "c1", "barriers": ["s3"]}]},
        {"id": "o3", "causes": [{"event": "c1", "barriers": ["s4"]}]},
        {"id": "o4", "causes": [{"event": "c2", "barriers": ["mur"]}]},
        {"id": "o5", "gate": "and", "causes": ["c1", "c2"], "severity": "disastrous"},
        {"id": "o6", "causes": ["c3"]},
        *({"id": f"p{n}", "frequency": "F4", "severity": "catastrophic"} for n in range(6)),
    ]
    conditions = [{"id": "vent", "name": "Vent du nord", "probability": 0.25}]
    return study(events, elements=elements, barriers=barriers, conditions=conditions)


def competing_barriers():
    elements = [{"id": f"e{n}", "nc": 3} for n in range(61)]
    barriers = [{"id": f"b{n}", "architecture": [f"e{n}", f"e{(n + 1) % 61}"]} for n in range(61)]
    return one_link(barriers, elements=elements)


def site_findings():
    one = one_link([{"id": "v", "name": "Vanne", "pfd": 0.05, "kind": "active"}, {"id": "x"}])
    two = one_link([{"id": "v", "nc": 2}], elements=[{"id": "x"}])
    equipment = {"un": one.barriers, "deux": (*two.barriers, *two.elements)}
    pair = one_link([{"id": "p", "nc": 1}, {"id": "q", "nc": 1}]).barriers
    modes = {"un": (CommonMode(id="m", affects=("p", "q")),), "deux": ()}
    shared = SiteView("s", {"un": pair, "deux": pair}, (), common_modes=modes)
    return [*check_site(SiteView("s", equipment, ())), *check_site(shared)]


def every_finding():
    runs = [(faulty_barriers(), "lopa"), (faulty_paths(), "lopa"), (faulty_paths(), "exact")]
    runs.append((competing_barriers(), "quantitative"))
    cases = ("mc-distribution-overrides", "bayes-prior-wins", "infallible-with-failures")
    for name in (*cases, "conditions-round-thrice"):
        runs.append((kb.read(ROOT / "tests" / "laws" / "cases" / f"{name}.yaml")[0], None))
    spare = [{"id": "u", "nc": 0}, {"id": "v", "nc": 2}]
    runs.append(
        (one_link([{"id": "s", "architecture": {"any": ["u", "v"]}}], elements=spare), None)
    )
    mode = {"id": "m", "nc": 2, "affects": ["s"]}
    runs.append((one_link([{"id": "s", "pfd": 0.002}], common_modes=[mode]), None))
    loops = [{"id": name, "kind": "bpcs", "nc": 1} for name in "pqr"]
    vague = {"shape": "triangular", "low": 0.1, "mode": 0.2, "high": 0.4}
    runs.append((one_link(loops, cause={"frequency": 0.2, "uncertainty": vague}), "fuzzy"))
    runs.append(
        (
            study(
                [
                    {"id": "o", "causes": ["g", "c", "d"]},
                    {"id": "g", "causes": ["a", "b"]},
                    *({"id": n, "frequency": "F3"} for n in "abcd"),
                ]
            ),
            None,
        )
    )
    runs.append((runs[-2][0], "monte-carlo"))
    inputs = [{"event": "c", "barriers": ["p"]}, {"event": "d", "barriers": ["q"]}]
    events = [{"id": "c", "frequency": 0.1}, {"id": "d", "probability": 0.5}]
    runs.append(
        (study([*events, {"id": "o", "gate": "and", "causes": inputs}], barriers=loops), None)
    )
    wide = {"shape": "lognormal", "mean": 0.1, "error_factor": 1000}
    runs.append((one_link([], cause={"frequency": 0.1, "uncertainty": wide}), "monte-carlo"))
    parts = [{"id": name, "nc": 2, "pfd": 0.004} for name in "xyz"]
    built = [{"id": "s", "architecture": list("xyz")}]
    built += [{"id": name, "pfd": 0.012, "architecture": "w"} for name in "pq"]
    built.append({"id": "r", "pfd": 0.001, "architecture": "e"})
    elements = [*parts, {"id": "w", "nc": 2}, {"id": "e", "nc": 2}]
    runs.append((one_link(built, elements=elements), "lopa"))
    found = [f for own, method in runs for f in kb.evaluate(own, method=method).findings]
    return found + site_findings()
