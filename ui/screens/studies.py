"""Bringing studies in, correcting them, and their history."""

import streamlit as st

from kb.plugin import t

from ..controls import choose, choose_site, heading, may_write, switch
from ..visit import names_of, read
from . import correction, history, upload


def page() -> None:
    title, views = st.columns([3, 2], vertical_alignment="bottom")
    with title:
        heading(
            t("Studies"),
            t("Each change is saved as a new revision, and the earlier ones are kept."),
        )
    with views, st.container(horizontal_alignment="right"):
        view = switch(
            "view",
            {"upload": t("Import"), "correct": t("Correct a value"), "history": t("History")},
        )
    if view == "upload":
        if may_write():
            upload.section()
        return
    left, right = st.columns(2)
    with left:
        site = choose_site(("study", "revision"), every=False)
    revisions = read("history", site=site)
    with right:
        ids = sorted({own.study for own in revisions if view == "history" or not own.replaced_at})
        names = names_of(("Study", site, own) for own in ids)
        study = choose(
            t("Study"), "study", {own: names.study(site, own) for own in ids}, resets=("revision",)
        )
    revisions = sorted(
        (own for own in revisions if own.study == study), key=lambda own: -own.revision
    )
    if view == "history":
        history.section(site, study, revisions)
    elif may_write():
        correction.section(site, study, revisions[0].revision)
