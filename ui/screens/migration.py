"""The notice that a new release has evaluated the store again, with the results that moved."""

import datetime

import streamlit as st

from kb.plugin import join, t

from ..blocks import aside, moves_table, notice, only_first, table
from ..controls import show
from ..formats import moment
from ..markup import joined, tag
from ..visit import names_of, read

_SHOWN = 200
#: Each visitor sees it for this long, since the first use may well have been a nightly job's.
_LASTS = datetime.timedelta(days=30)


def banner() -> None:
    latest = next(iter(read("migrations")), None)
    since = (datetime.datetime.now(datetime.UTC) - _LASTS).isoformat()
    if not latest or latest.finished_at <= max(since, st.session_state.get("migration", "")):
        return
    moved, left = latest.moved, latest.not_evaluated
    title = t("Update of {moment}.", moment=moment(latest.finished_at))
    text = joined(tag("b", title), " ", join(latest.summary(), " "))
    show("migration", notice(text, "warning" if moved or left else "note"))
    with st.container(horizontal=True, vertical_alignment="center"):
        opened = bool(moved or left) and st.toggle(t("Show what changed"))
        if st.button(t("Hide this notice"), type="tertiary"):
            st.session_state["migration"] = latest.finished_at
            st.rerun()
    if opened:
        names = names_of(("Study", own.site, own.study) for own in left[:_SHOWN])
        rows = (
            [names.study(site, study), names.site(site), why] for site, study, why in left[:_SHOWN]
        )
        show(
            "migration-details",
            bool(moved) and moves_table(moved[:_SHOWN], names),
            bool(left) and table([t("Study not evaluated"), t("Site"), t("Reason")], rows),
            max(len(moved), len(left)) > _SHOWN and aside(only_first(_SHOWN)),
        )
