"""An empty store: the demo fleet, or a first study."""

import streamlit as st

from kb.plugin import t

from ..controls import heading, may_write, switch
from ..visit import finish, writing
from . import audit_upload, upload


def page() -> None:
    heading(
        t("No study is stored yet"),
        t("Try a made-up fleet of five sites, or bring a study of your own."),
    )
    if may_write():
        if st.button(t("Load the demo fleet"), type="primary"):
            with st.spinner(t("Working…")), writing() as fleet:
                fleet.load_demo()
            finish(t("The demo fleet is loaded. All its data is made up."))
        views = {"study": t("Bring a study"), "upload": t("Audit a company")}
        is_audit = switch("start", views) == "upload"
        (audit_upload if is_audit else upload).section()
