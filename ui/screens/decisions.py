"""Accepting and rejecting what is inferred or proposed; merging, parting and renaming."""

from collections.abc import Mapping, Sequence
from typing import Any

import streamlit as st

from kb import KbError
from kb.plugin import folded, join, origin_text, t, term, tn

from ..blocks import aside, card, notice, only_first, table
from ..controls import choose_site, show, site_options, type_in
from ..formats import moment, number
from ..markup import joined, tag
from ..visit import finish, read, role, writing

_SHOWN = 15


def proposals() -> None:
    found = read("proposals")
    told = t(
        "None of these counts until you accept it. The one that would move the most risk comes first."
    )
    show("proposals", notice(told if found else t("Nothing is proposed.")))
    _list(found, {"accept": t("Accept"), "reject": t("Reject")})


def inferences() -> None:
    left, right = st.columns([1, 2])
    with left:
        site = choose_site(every=False)
    with right:
        words = folded(type_in(t("Search"), "words"))
    found = [
        own
        for own in read("inferences", site=site)
        if own.state == "inferred" and words in folded(f"{own.text} {own.id}")
    ]
    told = t("Each of these counts until you reject it. Those that take a credit away come first.")
    show("inferences", notice(told if found else t("Nothing was inferred.")))
    _list(found, {"reject": t("Reject"), "accept": t("Confirm")})


def _list(found: Sequence[Any], verbs: Mapping[str, str]) -> None:
    for own in found[:_SHOWN]:
        about = [own.why, own.site, origin_text(own.origin), own.id]
        about += [t("risk moved: {value}", value=number(own.risk))] if own.risk is not None else []
        text = tag("b" if own.matters else "span", own.text)
        _row(own.id, joined(text, aside(join(filter(None, about), " · "))), verbs)
    if len(found) > _SHOWN:
        show("more", aside(only_first(_SHOWN)))


def _row(name: str, told: object, verbs: Mapping[str, str]) -> None:
    """One matter, with a button for each method of `Fleet` that decides it."""
    if role() != "editor":
        show(f"matter-{name}", told)
        return
    with st.container(key=f"matter-{name}"), st.form(f"decide-{name}", enter_to_submit=False):
        left, middle, right = st.columns([5, 3, 2], vertical_alignment="center")
        with left:
            show(f"matter-{name}", told)
        reason = middle.text_input(
            t("Reason"), key=f"reason-{name}", placeholder=t("Reason"), label_visibility="collapsed"
        )
        with right, st.container(horizontal=True):
            chosen = [
                verb
                for verb, label in verbs.items()
                if st.form_submit_button(label, key=f"{verb}-{name}")
            ]
        if chosen:
            _take(chosen[0], name, reason)


def _take(verb: str, *arguments: str, **named: str | None) -> None:
    try:
        with st.spinner(t("Working…")), writing() as fleet:
            report = getattr(fleet, verb)(*arguments, **named)
    except KbError as error:
        show(f"refused-{verb}", notice(str(error), "error"))
        return
    moved = tn("{count} outcome moved.", "{count} outcomes moved.", len(report.moved))
    finish(join((join((report.decision.text, term(report.decision.verdict)), ": "), moved), ". "))


def taken() -> None:
    standing = read("decisions")
    left, right = st.columns([3, 1])
    with left:
        words = folded(type_in(t("Search"), "words"))
    found = [
        own for own in reversed(standing) if words in folded(f"{own.text} {own.id} {own.reason}")
    ]
    with right:
        show(
            "count",
            aside(
                tn(
                    "{count} decision is in force.",
                    "{count} decisions are in force.",
                    len(standing),
                )
            ),
        )
    for own in found[:_SHOWN]:
        about = join(
            filter(None, (own.reason, own.site, own.decided_by, moment(own.decided_at))), " · "
        )
        _row(
            own.id,
            joined(own.text, " · ", tag("b", term(own.verdict)), aside(about)),
            {"withdraw": t("Withdraw")},
        )
    if len(found) > _SHOWN:
        show("more", aside(only_first(_SHOWN)))
    if role() == "editor":
        _names()
    if past := [own for own in read("decisions", with_past=True) if own not in standing]:
        rows = (
            [own.text, term(own.verdict), own.reason, own.decided_by, moment(own.decided_at)]
            for own in past[:-200:-1]
        )
        show(
            "past",
            card(
                t("Earlier decisions"),
                table([t("What"), t("State"), t("Reason"), t("By"), t("Date")], rows),
            ),
        )


def _names() -> None:
    verbs = {"merge": str(t("Merge")), "rename": str(t("Rename")), "part": str(t("Keep apart"))}
    kinds = {"site": str(t("Site")), "equipment": str(t("Equipment")), "model": str(t("Model"))}
    sites = site_options()
    with st.form("names"):
        show(
            "names",
            tag("h3", t("Merge, rename or keep apart")),
            aside(
                t(
                    "After a merge or a renaming, the second name stands. Files may go on using the first."
                )
            ),
        )
        top, bottom = st.columns(3), st.columns(3)
        verb = top[0].selectbox(
            t("Action"), list(verbs), format_func=verbs.__getitem__, placeholder=t("Choose")
        )
        kind = top[1].selectbox(
            t("What"), list(kinds), format_func=kinds.__getitem__, placeholder=t("Choose")
        )
        site = top[2].selectbox(
            t("Site of the equipment"),
            list(sites),
            format_func=sites.__getitem__,
            placeholder=t("Choose"),
        )
        texts = [
            own.text_input(label)
            for own, label in zip(
                bottom, (t("First name", "of two"), t("Second name"), t("Why")), strict=True
            )
        ]
        if st.form_submit_button(t("Save the decision"), type="primary"):
            _take(verb, kind, *texts, site=site if kind == "equipment" else None)
