"""Auditing a company's folder, and what follows: decisions, names and registers."""

import streamlit as st

from kb.plugin import t

from ..audit_report import audit_html, details, first_page
from ..blocks import card
from ..controls import heading, may_write, show, switch
from ..visit import read
from . import audit_upload, decisions, registers

_SHOWN = 100


def page() -> None:
    title, views = st.columns([2, 3], vertical_alignment="bottom")
    with title:
        heading(t("Audit"), t("What the hardware that old studies name does to their credits."))
    with views, st.container(horizontal_alignment="right"):
        options = {
            "report": t("Report"),
            "upload": t("Upload"),
            "proposals": t("Proposals"),
            "inferences": t("Inferences"),
            "decisions": t("Decisions"),
            "registers": t("Registers"),
        }
        view = switch("view", options)
    if view != "upload":
        {
            "report": _report,
            "proposals": decisions.proposals,
            "inferences": decisions.inferences,
            "decisions": decisions.taken,
            "registers": registers.section,
        }[view]()
    elif may_write():
        audit_upload.section()


def _report() -> None:
    audit = read("audit").to_json()
    if last := st.session_state.get("audited"):  # What was refused or passed over is not stored.
        latest = {own.file: own.to_json() for own in last}
        audit["files"] = [
            *latest.values(),
            *(own for own in audit["files"] if own["file"] not in latest),
        ]
    st.download_button(
        t("Download the report"), audit_html(audit), "audit.html", "text/html", on_click="ignore"
    )
    show("first-page", card(t("Summary"), first_page(audit, linked=True)))
    show("details", (card(name, content) for name, content in details(audit, _SHOWN, linked=True)))
