"""The fleet at a glance."""

import functools
from collections.abc import Iterable
from typing import Any

import streamlit as st
from markupsafe import Markup

from kb import speaking
from kb.plugin import language, t, tn

from ..blocks import (
    aside,
    card,
    figures,
    findings_table,
    only_first,
    outcomes_table,
    table,
    verdict_figure,
)
from ..bounds import figure
from ..controls import choose_site, given, heading, show
from ..formats import day, number
from ..grid import counted, grid_html, grid_key, with_verdict
from ..labels import label_of, title_of
from ..markup import address, joined, link, tag
from ..names import bowtie_of
from ..own_matrix import matrix_card
from ..report import report_html
from ..server import served
from ..visit import ask, names_of, read, usual_grid

_LISTED = 100


def page() -> None:
    title, choice, action = st.columns([5, 2.2, 1.5], vertical_alignment="bottom")
    with title:
        heading(
            t("Fleet"),
            t(
                "Where each dangerous outcome stands. Click a square of the grid to list its outcomes."
            ),
        )
    with choice:
        site = choose_site()
    action.download_button(
        t("Download the report"),
        functools.partial(_report, site, language()),
        "report.html",
        "text/html",
        type="primary",
        width="stretch",
    )
    counts, chosen = counted(ask("grid", site=site)), (given("severity"), given("class"))
    unplaced = link(address("", site=site, unplaced=1), t("not placed", "label"))
    totals = [
        verdict_figure(with_verdict(counts, v), v) for v in ("unacceptable", "reduce", "acceptable")
    ]
    show(
        "totals",
        figures(
            [
                (number(counts.total()), tn("outcome", "outcomes", counts.total()), ""),
                *totals,
                (number(with_verdict(counts, None)), unplaced, "unplaced"),
            ]
        ),
    )
    usual = usual_grid(site)
    grid = grid_html(
        usual, counts, lambda s, c: address("", site=site, severity=s, **{"class": c}), chosen
    )
    if given("unplaced"):
        side = _listed(
            t("Outcomes that the grid cannot place"), ask("unplaced", site=site, top=_LISTED), site
        )
    elif any(chosen):
        rows = ask("outcomes", site=site, severity=chosen[0], top=_LISTED, **{"class": chosen[1]})
        side = _listed(
            t("{severity}, class {letter}", severity=label_of(chosen[0]), letter=chosen[1]),
            rows,
            site,
        )
    else:
        side = card(t("Sites, the worst first"), _sites())
    changes = card(
        t("What changed lately"), _changes(r for r in read("history") if site in ("", r.site))
    )
    side = tag("div", side, changes, class_="stack")
    show(
        "grid",
        tag("div", card(t("The risk grid"), grid, grid_key(usual, counts)), side, class_="pair"),
    )
    if ranked := ask("matrices", site=site):
        cards = [
            matrix_card(own, rows)
            for own in read("matrices")
            if own.cells and (rows := [row for row in ranked if row["matrix"] == own.id])
        ]
        show("matrices", tag("div", cards, class_="pair"))
    findings = card(
        t("The gravest findings"),
        findings_table(ask("findings", site=site, top=6), names_of()),
        link(address("questions", question="findings", site=site), t("All findings")),
    )
    show("findings", findings)


def _report(site: str, spoken: str) -> str:
    """Streamlit calls it on a click, in a thread of its own."""
    with speaking(spoken):
        return report_html(served().fleet, site or None)


def _listed(title: str, rows: list[dict[str, Any]], site: str) -> Markup:
    more = len(rows) == _LISTED and aside(only_first(_LISTED))
    return card(
        title,
        outcomes_table(rows, names_of(map(bowtie_of, rows))),
        more,
        link(address("", site=site), t("Back to the sites")),
    )


def _sites() -> Markup:
    rows = (
        [link(address("paths", site=row["site"]), row["name"] or row["site"])]
        + [row[name] for name in ("unacceptable", "to_reduce", "unplaced", "outcomes")]
        + [figure(row["risk"], row["risk_is_least"])]
        for row in ask("sites")
    )
    listed = table(
        [
            t("Site"),
            t("Unacceptable"),
            t("To reduce"),
            title_of("unplaced"),
            t("Outcomes"),
            t("Risk index"),
        ],
        rows,
    )
    return joined(
        tag("div", listed, class_="short"),
        tag(
            "p",
            aside(
                t(
                    "The risk index is ours, for ranking only: "
                    "the frequency, times ten for each step of severity."
                )
            ),
        ),
    )


def _changes(revisions: Iterable[Any]) -> Markup:
    latest = list(revisions)[:3]
    names = names_of(("Study", own.site, own.study) for own in latest)
    rows = [
        [
            link(
                address(
                    "studies", view="history", site=own.site, study=own.study, revision=own.revision
                ),
                f"{names.site(own.site)} · {names.study(own.site, own.study)}",
            ),
            own.revision,
            day(own.loaded_at),
        ]
        for own in latest
    ]
    return table([t("Study"), t("Revision"), t("Loaded")], rows)
