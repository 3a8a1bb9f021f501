"""The report, the drawing and the words."""

import itertools
import re
from pathlib import Path

import pytest
from lxml import etree

import kb
from kb_ui.labels import label_of
from kb_ui.names import Names
from support.random_studies import random_study
from support.studies import ROOT, one_link, saved, study


def test_the_report_is_one_file_that_prints(cli, page, demo_store):
    cli("report", "--db", demo_store, "--site", "demo-lpg-depot")
    page.goto(Path("report.html").resolve().as_uri())
    text = page.inner_text("body")
    for part in ("Breakaway coupling", "use one nozzle", "Omega 25", "bowtie-kb 0.", "not checked"):
        assert part in text
    assert "Dam-break" not in text and not page.locator("script, link, img").count()
    assert page.locator("figure svg").count() == 3
    assert page.pdf(prefer_css_page_size=True).startswith(b"%PDF")


def wide(causes):
    barriers = [
        {"id": f"b{n}", "name": f"High pressure trip <{n}> & vent", "nc": 1} for n in range(causes)
    ]
    events = [
        {"id": f"c{n}", "name": f"Corrosion under the insulation of line {n}", "frequency": "F2"}
        for n in range(causes)
    ]
    links = [
        {"event": f"c{n}", "barriers": [f"b{n}", f"b{n - 1}"][: min(n, n % 3)]}
        for n in range(causes)
    ]
    events += [{"id": "loss", "central": True, "causes": links}, {"id": "fire", "causes": ["loss"]}]
    return study(events, barriers=barriers)


@pytest.mark.parametrize(
    "own", [wide(40), random_study(3), random_study(11)], ids=["40 causes", "3", "11"]
)
def test_no_label_of_a_drawing_overlaps_another(cli, page, own):
    cli("load", saved(own, "s.json"))
    cli("draw", "b", "--output", "b.svg")
    drawn = {group.get("data-id") for group in etree.parse("b.svg").iter("{*}g")}
    assert drawn >= {event.id for event in own.bowties[0].events}
    page.goto(Path("b.svg").resolve().as_uri())
    boxes = page.evaluate(
        "[...document.querySelectorAll('text')].map(t => t.getBoundingClientRect().toJSON())"
    )
    for a, b in itertools.combinations(boxes, 2):
        across = min(a["right"], b["right"]) - max(a["left"], b["left"])
        assert min(across, min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])) < 3


def test_one_bowtie_alone_has_the_numbers_of_its_whole_study(db):
    """Each bow-tie calls on the trip 0.6 times a year, so that only together are they high demand."""
    events = [
        {"id": "c", "frequency": 0.6},
        {"id": "top", "causes": [{"event": "c", "barriers": ["trip"]}]},
    ]
    data = study(
        events,
        barriers=[{"id": "trip", "kind": "instrumented", "architecture": "e"}],
        elements=[{"id": "e", "role": "logic", "sil": 2, "pfd": 0.004}],
        method="quantitative",
    ).to_data()
    data["bowties"].append({"id": "other", "events": events})
    with kb.Fleet(db) as fleet:
        fleet.load(kb.Study.model_validate(data))
        fleet.load_demo()
        assert len(fleet.assess_bowtie("s", "t", "b").study.bowties) == 2
        for whole in fleet.assess():
            for name, bowtie in whole.result.bowties.items():
                alone = fleet.assess_bowtie(whole.result.site, whole.result.study, name)
                assert alone.result.bowties[name].events == bowtie.events
        resting = {(own.site, own.bowtie, own.event) for own in fleet.dependents("KV-200")}
        assert resting >= {(m.site, m.bowtie, m.event) for m in fleet.impact("KV-200")} != set()
        assert "demo-dam" not in {site for site, *_ in resting}


def test_every_finding_has_a_title():
    codes = re.findall(
        r"^\| `([\w-]+)` \|", (ROOT / "docs" / "findings.md").read_text("utf-8"), re.MULTILINE
    )
    assert codes and not [code for code in codes if label_of(code) == code]
    assert label_of("no-nc") == "No NC" and label_of("acme-code") == "acme-code"
    with kb.speaking("fr"):
        assert label_of("no-nc") == "Pas de NC" and label_of("sensor") == "détecteur"


def test_names_come_from_the_store_whatever_their_ids_hold(db):
    names = {"a/b%2F": "Relief", "l'évent; $x": "Vent", "p1": "Pump", "p2": "Pump", '"]\\': "Odd"}
    barriers = [{"id": own, "name": name, "nc": 1} for own, name in names.items()]
    row = {"site": "s", "study": "t", "barriers": [*names, "gone"]}
    with kb.Fleet(db) as fleet:
        fleet.load(one_link(barriers))
        things = [("Study", "s", "t"), *(("Barrier", "s", "t", own) for own in row["barriers"])]
        found = Names.in_store(things, [], fleet.cypher)
    assert found.barriers(row) == ["Relief", "Vent", "Pump (p1)", "Pump (p2)", '"]\\', "gone"]
