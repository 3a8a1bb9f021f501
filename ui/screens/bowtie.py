"""One bow-tie, and what stands behind each part of it."""

import streamlit as st
from markupsafe import Markup

from kb import KbError
from kb.plugin import Assessment, catalogue, join, reason_of, t
from kb.schema import EventResult

from ..blocks import aside, card, findings_table, notice, result_badge, table, value_text
from ..controls import choose, choose_site, given, heading, show, switch
from ..details import barrier_details, condition_details, event_details
from ..diagrams.bowtie import bowtie_svg
from ..labels import label_of
from ..markup import address, joined, link, tag
from ..visit import ask, names_of, read
from . import analysis

_WITHIN = ("event", "barrier", "condition", "link", "cause", "outcome", "p_event")


def page() -> None:
    if not given("site") and (worst := ask("outcomes", top=1)):
        st.query_params.update({name: worst[0][name] for name in ("site", "study", "bowtie")})
    columns = st.columns([1.7, 2, 2, 2.6, 2], vertical_alignment="bottom")
    with columns[0]:
        heading(t("Bow-tie"), "")
    with columns[1]:
        site = choose_site(("study", "bowtie", *_WITHIN), every=False)
    rows = ask("bowties", site=site, top=10**6)
    with columns[2]:
        known = names_of(("Study", site, r["study"]) for r in rows)
        study = choose(
            t("Study"),
            "study",
            {r["study"]: known.study(site, r["study"]) for r in rows},
            resets=("bowtie", *_WITHIN),
        )
    with columns[3]:
        names = {r["bowtie"]: r["name"] or r["bowtie"] for r in rows if r["study"] == study}
        bowtie = choose(t("Bow-tie"), "bowtie", names, resets=_WITHIN)
    with columns[4]:
        methods = {"": t("The study's own")} | {
            name: label_of(name) for name in catalogue().methods
        }
        method = choose(t("Method"), "method", methods)
    own = read("assess_bowtie", site, study, bowtie, method=method or None)
    show("diagram", _diagram(own, bowtie, method))
    view = switch(
        "view",
        {
            "trace": t("Calculation"),
            "findings": t("Findings"),
            "compare": t("Compare the methods"),
            "analysis": t("Second opinions"),
        },
    )
    if view == "analysis":
        analysis.section(own, bowtie)
    elif view == "compare":
        show("below", _comparison(site, study, bowtie, own))
    elif view == "findings":
        used = {guard.barrier for account in own.links(bowtie) for guard in account.guards}
        findings = [
            finding.to_json()
            for finding in own.result.findings
            if {node.bowtie for node in finding.nodes} - {None} in ({bowtie}, set())
            or any(node.id in used or node.bowtie == bowtie for node in finding.nodes)
        ]
        show("below", card(t("Findings"), findings_table(findings)))
    else:
        show("below", _details(own, bowtie))


def _diagram(own: Assessment, bowtie: str, method: str) -> Markup:
    here = {"site": own.result.site, "study": own.result.study, "bowtie": bowtie, "method": method}
    path = {"cause": given("cause"), "outcome": given("outcome")}
    outcome = own.result.bowties[bowtie].events.get(path["outcome"])
    lit = [p.events for p in outcome.paths if p.cause == path["cause"]] if outcome else []
    chosen = next(((kind, given(kind)) for kind in _WITHIN[:3] if given(kind)), ("", ""))
    try:
        picture = bowtie_svg(
            own,
            bowtie,
            lambda kind, name, n: address("bowtie", **here, **path, **{kind: name}, link=n),
            lit,
            chosen,
        )
    except KbError as error:
        return notice(reason_of(error))
    label = next(b.label for b in own.study.bowties if b.id == bowtie)
    buttons = (("\u2212", 0.8, t("Zoom out")), ("+", 1.25, t("Zoom in")), (t("Fit"), 0, t("Fit")))
    tools = tag(
        "div",
        tag("h3", label, " ", tag("span", label_of(own.result.method), class_="aside")),
        lit and link(address("bowtie", **here), t("Unlight the path")),
        (tag("button", sign, data_zoom=str(by), aria_label=name) for sign, by, name in buttons),
        class_="tools",
    )
    frame = tag("div", picture, class_="zoom", data_name=address("bowtie", **here))
    return tag("section", tools, frame, class_="card")


def _details(own: Assessment, bowtie: str) -> Markup:
    events = own.result.bowties[bowtie].events
    if (name := given("barrier")) in {barrier.id for barrier in own.study.barriers}:
        links = [
            account
            for number, account in enumerate(own.links(bowtie))
            if given("link") in ("", str(number))
            and name in [guard.barrier for guard in account.guards]
        ]
        return barrier_details(own, bowtie, name, links)
    if (name := given("condition")) in {condition.id for condition in own.study.conditions}:
        return condition_details(own, name)
    if (name := given("event") or given("outcome")) in events:
        return event_details(own, bowtie, name)
    hint = aside(
        t(
            "Click an event, a barrier or a condition to see its calculation and its source. A "
            "dashed bar counts for nothing; “NC1 of 2” is a barrier credited below its own NC."
        )
    )
    worst = max(events, key=lambda name: _rank(events[name]))
    return joined(tag("p", hint), event_details(own, bowtie, worst))


def _rank(event: EventResult) -> int:
    if event.cell:
        return event.cell.rank
    return 1 if event.outcome else -1


def _comparison(site: str, study: str, bowtie: str, own: Assessment) -> Markup:
    outcomes = {name: e for name, e in own.result.bowties[bowtie].events.items() if e.outcome}
    rows: list[list[object]] = [[event.name] for event in outcomes.values()]
    refusals = []
    for method in catalogue().methods:
        try:
            events = (
                read("assess_bowtie", site, study, bowtie, method=method)
                .result.bowties[bowtie]
                .events
            )
        except KbError as error:
            events = {}
            refusals.append(aside(join((label_of(method), reason_of(error)), ": ")))
        for row, event in zip(rows, map(events.get, outcomes), strict=True):
            row.append(event and joined(result_badge(event), aside(value_text(event))))
    return card(
        t("Compare the methods"),
        table([t("Outcome"), *map(label_of, catalogue().methods)], rows),
        refusals,
    )
