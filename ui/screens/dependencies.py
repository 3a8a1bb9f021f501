"""What rests on one element, model or common mode."""

from typing import Any

import streamlit as st

from kb.plugin import t, tn

from ..blocks import (
    MARKS,
    aside,
    bowtie_address,
    card,
    cell_text,
    figures,
    notice,
    only_first,
    outcomes_table,
)
from ..controls import choose_site, heading, name_one, show
from ..diagrams.flow import Route, Stop, flow_svg
from ..formats import number
from ..labels import label_of
from ..markup import address, link
from ..names import Names, Row, bowtie_of
from ..visit import ask, names_of, read

_DRAWN, _LISTED = 20, 200


def things(site: str) -> dict[str, str]:
    """Those that hold back the most risk, the shared ones first."""
    rows = sorted(ask("relied-on", site=site, top=300), key=lambda row: -row["sites"])
    found: dict[str, str] = {}
    for row in rows:
        name = row["id"] if row["name"] in (None, row["id"]) else f"{row['id']} · {row['name']}"
        found.setdefault(row["id"], f"{name} ({label_of(row['kind'])})")
    return found


def page() -> None:
    heading(
        t("Dependencies"),
        t("The barriers, outcomes and sites that rest on one element, model or common mode."),
    )
    left, right = st.columns([1, 2])
    with left:
        site = choose_site(("thing",))
    with right:
        known = things(site)
        name = name_one(t("Element, model or common mode"), "thing", known, next(iter(known), ""))
    found = read("dependents", name, site=site or None) if name else []
    if not found:
        show("none", notice(t("No outcome rests on it.")))
        return
    sites, barriers = {own.site for own in found}, {b for own in found for b in own.barriers}
    failing = link(address("what-if", fail=name, site=site), t("What if it fails?"))
    show(
        "totals",
        figures(
            [
                (number(len(barriers)), tn("barrier", "barriers", len(barriers)), ""),
                (number(len(found)), tn("outcome", "outcomes", len(found)), ""),
                (number(len(sites)), tn("site", "sites", len(sites)), ""),
                ("→", failing, ""),
            ]
        ),
    )
    names = names_of(
        [bowtie_of(vars(own)) for own in found[:_LISTED]]
        + [
            ("Barrier", at, own.study, b)
            for own in found[:_DRAWN]
            for at, b in own.barriers
            if at == own.site
        ]
    )
    called = _name_of(name, site)
    routes = [
        _route(called, own, barrier, names) for own in found[:_DRAWN] for barrier in own.barriers
    ]
    graph = flow_svg(called, ["", t("Barriers"), t("Outcomes"), t("Sites")], routes)
    cut = len(found) > _DRAWN and aside(only_first(_DRAWN))
    show("graph", card(t("What rests on {name}", name=called), graph, cut))
    cut = len(found) > _LISTED and aside(only_first(_LISTED))
    show(
        "list",
        card(
            t("Outcomes, the worst first"),
            outcomes_table(map(_row, found[:_LISTED]), names),
            cut,
        ),
    )


def _row(own: Any) -> Row:
    return {**vars(own), **vars(own.standing), "unknown": own.standing.unknown}


def _name_of(thing: str, site: str) -> str:
    """Its id, where sites give that to things of different names."""
    rows = ask("dependents", id=thing)
    names = {row["name"] for row in rows if site in ("", row["site"])} - {None}
    return str(names.pop()) if len(names) == 1 else thing


def _route(name: str, own: Any, barrier: tuple[str, str], names: Names) -> Route:
    at = own.standing
    tone = at.verdict or "unplaced"
    place = f"{MARKS.get(tone, '○')} {cell_text(at.cell, at.unknown)}"
    stops = [
        Stop(name, name, "", "central"),
        Stop(
            barrier,
            names.of(("Barrier", barrier[0], own.study, barrier[1])),
            names.site(barrier[0]),
            "cause",
            bowtie_address(vars(own), barrier=barrier[1]),
        ),
        Stop(
            (own.site, own.study, own.bowtie, own.event),
            at.name,
            place,
            tone,
            bowtie_address(vars(own), event=own.event),
        ),
        Stop(own.site, names.site(own.site), "", "event", address("", site=own.site)),
    ]
    return Route(stops, "unplaced")
