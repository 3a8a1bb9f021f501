"""A site's registers: what they say of each tag, and their revisions."""

import tempfile
from pathlib import Path

import streamlit as st

from kb.plugin import folded, origin_text, t, term

from ..blocks import aside, card, notice, only_first, table
from ..controls import choose, show, type_in
from ..formats import day, moment
from ..markup import address, joined, link
from ..server import served
from ..visit import finish, read, role, writing

_SHOWN = 200


def section() -> None:
    revisions = read("registers", with_past=True)
    if not revisions:
        show(
            "none",
            notice(
                t(
                    "No register is stored. Upload an instrument index or a list of safety functions."
                )
            ),
        )
        return
    left, middle, right = st.columns([1, 2, 1], vertical_alignment="bottom")
    with left:
        site = choose(t("Site"), "of", {own.site: own.site for own in revisions})
    with middle:
        words = folded(type_in(t("Search"), "words"))
    ours = [own for own in revisions if own.site == site]
    if any(not own.replaced_at for own in ours):
        right.download_button(
            t("Download as CSV"), _exported(site), "register.csv", "text/csv", on_click="ignore"
        )
        _entries(site, words)
    rows = (
        [
            o.id,
            o.revision,
            o.entries,
            origin_text(o.origin or ""),
            moment(o.loaded_at),
            o.loaded_by,
            moment(o.replaced_at),
        ]
        for o in ours
    )
    headings = [
        t("Register"),
        t("Revision"),
        t("Entries"),
        t("Origin"),
        t("Loaded"),
        t("By"),
        t("Replaced"),
    ]
    show("revisions", card(t("History"), table(headings, rows)))
    if role() == "editor":
        labels = {
            (own.id, own.revision, bool(own.replaced_at)): f"{own.id} ({own.revision})"
            for own in ours
        }
        with st.container(horizontal=True, vertical_alignment="bottom"):
            name, revision, is_past = st.selectbox(
                t("Revision"),
                list(labels),
                format_func=labels.__getitem__,
                placeholder=t("Choose"),
                width=350,
            )
            if st.button(t("Bring it back") if is_past else t("Remove this register")):
                with st.spinner(t("Working…")), writing() as fleet:
                    if is_past:
                        fleet.revert_register(site, name, revision)
                    else:
                        fleet.remove_register(site, name)
                finish(t("The studies of {site} were evaluated again.", site=site))


def _exported(site: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        served().fleet.export_register(site, path := Path(folder, "register.csv"))
        return path.read_bytes()


def _entries(site: str, words: str) -> None:
    found = [
        own
        for own in read("equipment", site)
        if not words or words in folded(str(list(own.to_json().values())))
    ]
    names = ("model", "sil", "solvers", "connections", "supplies", "initiators", "final_elements")
    rows = (
        [
            joined(
                link(address("dependencies", thing=own.tag), own.tag),
                aside(own.service or ""),
                own.out and notice(own.out, "warning"),
            ),
            *(getattr(own, name) for name in names),
            day(own.last_test),
            own.owner,
        ]
        for own in found[:_SHOWN]
    )
    headings = [
        str(term(name)).capitalize() if name != "sil" else "SIL"
        for name in ("tag", *names, "last_test", "owner")
    ]
    show(
        "entries",
        card(
            t("Equipment"),
            table([own.replace("_", " ") for own in headings], rows),
            len(found) > _SHOWN and aside(only_first(_SHOWN)),
        ),
    )
