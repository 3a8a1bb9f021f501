"""Failures and changes, tried without being stored; and the best upgrades."""

import re

import streamlit as st

from kb.plugin import t, tn

from ..blocks import aside, card, figures, moves_table, notice, only_first, table, verdict_figure
from ..bounds import figure
from ..controls import choose, choose_site, heading, name_one, name_some, show, switch, type_in
from ..formats import number
from ..grid import counted, grid_html, grid_key, with_verdict
from ..labels import label_of
from ..markup import joined, tag
from ..names import told_apart
from ..visit import ask, names_of, read, usual_grid
from .dependencies import things

_LISTED = 200


def page() -> None:
    title, views, choice = st.columns([4, 2.4, 2], vertical_alignment="bottom")
    with title:
        heading(
            t("What if"), t("Take things out of service, or change a value. Nothing is stored.")
        )
    with views:
        view = switch("view", {"try": t("Try a change"), "upgrades": t("The best upgrades")})
    with choice:
        site = choose_site()
    (_upgrades if view == "upgrades" else _trial)(site)


def _trial(site: str) -> None:
    known, columns = things(site), st.columns([3, 2.4, 1, 2, 1.3])
    with columns[0]:
        failed = name_some(t("Out of service"), "fail", known)
    with columns[1]:
        thing = name_one(t("Change the NC of"), "thing", known)
    with columns[2]:
        nc = choose(t("New NC"), "nc", {str(n): f"NC{n}" for n in range(5)}, "1")
    with columns[3]:
        causes = {r["cause"]: r["cause_name"] for r in ask("worst-paths", site=site, top=200)}
        cause = name_one(t("Change the frequency of"), "cause", told_apart(causes))
    with columns[4]:
        frequency = type_in(t("Per year"), "frequency", "0.01, F2")
    changes = {
        "nc": {thing: int(nc)} if thing else {},
        "frequency": {cause: frequency} if cause and frequency else {},
    }
    asked = failed or any(changes.values())
    with st.spinner(t("Working…")):
        moves = read("impact", *failed, site=site or None, **changes) if asked else []
    # A domino effect may reach other sites, so the grids are the fleet's whenever it does.
    before = counted(ask("grid", site=site if all(move.site == site for move in moves) else ""))
    after = before + counted(vars(m.after) for m in moves) - counted(vars(m.before) for m in moves)
    if not asked:
        show("totals", notice(t("Pick something above to see what moves.")))
    else:
        now, then = (with_verdict(counts, "unacceptable") for counts in (before, after))
        sites = len({move.site for move in moves})
        totals = [
            (number(len(moves)), tn("outcome moves", "outcomes move", len(moves)), ""),
            (number(sites), tn("site moves", "sites move", sites), ""),
        ]
        show(
            "totals",
            figures(
                [
                    *totals,
                    (f"{number(now)} → {number(then)}", *verdict_figure(then, "unacceptable")[1:]),
                ]
            ),
        )
    usual = usual_grid(site)
    grids = (
        card(t("Before"), grid_html(usual, before)),
        card(t("After"), grid_html(usual, after, before=before)),
    )
    show("grids", tag("div", grids, class_="pair"), grid_key(usual, before + after))
    if asked:
        cut = len(moves) > _LISTED and aside(only_first(_LISTED))
        show("moves", card(t("What moves"), moves_table(moves[:_LISTED], names_of()), cut))


def _upgrades(site: str) -> None:
    with st.spinner(t("Working…")):
        upgrades = read("improve", site=site or None, outcomes=15)
    names = names_of()
    bounded = [any(move.after.unknown for move in own.outcomes) for own in upgrades]
    rows = (
        [
            joined(
                own.name,
                aside(f"{own.id} · {label_of(own.kind)}"),
                own.partial
                and aside(t("At least this: it was tried on the worst bow-ties alone.")),
            ),
            names.site(own.site) if own.site else t("All sites"),
            re.sub(r".*(NC\d).*(NC\d)", r"\1 → \2", str(own.change)),
            own.cleared,
            len(own.outcomes),
            figure(own.risk_removed, is_least),
        ]
        for own, is_least in zip(upgrades, bounded, strict=True)
    )
    headings = [
        t("Upgrade"),
        t("Site"),
        t("Change"),
        t("No longer unacceptable"),
        t("Outcomes improved"),
        t("Risk removed"),
    ]
    note = aside(
        t("Each is one change to a barrier of the 15 worst outcomes, checked by evaluating it.")
    )
    caution = any(bounded) and aside(
        t(
            "≥ means at least: only the gain on known causes is counted, and an outcome "
            "with an unknown cause may still be unacceptable."
        )
    )
    show("upgrades", card(t("The best upgrades"), note, table(headings, rows), caution))
