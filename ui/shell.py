"""What is common to all pages: language, login, navigation, and failures as messages."""

import functools
from collections.abc import Callable

import streamlit as st

from kb import KbError, speaking
from kb.plugin import LANGUAGES, reason_of, t

from .blocks import notice
from .controls import choose, given, heading, show
from .screens import (
    audit,
    bowtie,
    dependencies,
    experience,
    fleet,
    migration,
    paths,
    questions,
    studies,
    welcome,
    what_if,
)
from .server import served
from .visit import claims, read, role, writing
from .widget_words import translate_widgets

_MARK = '<path d="M2 6L14 14V18L2 26ZM30 6L18 14V18L30 26Z" fill="#14508c"/>'
_MARK += '<circle cx="16" cy="16" r="5" fill="#e08a1e"/>'
_SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {} 32">{}</svg>'
_NAME = '<text x="38" y="23" font-family="Arial" font-size="19" font-weight="bold">bowtie-kb</text>'
# CSS, not a message.
_STYLE = """<style>
.stMainBlockContainer { padding: 4.2rem 2.2rem 2rem; max-width: 1700px }
.stAppHeader { background: #fff; border-bottom: 1px solid #dde3ea }
.st-key-corner { position: fixed; top: .55rem; right: 1.5rem; z-index: 999991; width: auto }
[data-testid=stLayoutWrapper]:has(> .st-key-corner) { position: absolute }
[data-testid=stStatusWidget], .st-key-widget-words { display: none }
[data-testid=stForm], [class*=st-key-white] { background: #fff }
</style>"""


def run() -> None:
    st.session_state["language"] = spoken = _visitors_language()
    if given("lang") != spoken:
        st.query_params["lang"] = spoken
    with speaking(spoken):
        _frame()


def _visitors_language() -> str:
    browser = (st.context.locale or "").partition("-")[0]
    wishes = (given("lang"), st.session_state.get("language"), served().language, browser)
    return next((own for own in wishes if own in LANGUAGES), "en")


def _frame() -> None:
    state = st.session_state
    st.set_page_config("bowtie-kb", _SVG.format(32, _MARK), "wide")
    st.logo(_SVG.format(150, _MARK + _NAME), size="large")
    st.html(_STYLE)
    translate_widgets()
    screens = {
        "": (t("Fleet"), fleet.page),
        "paths": (t("Critical paths"), paths.page),
        "bowtie": (t("Bow-tie"), bowtie.page),
        "dependencies": (t("Dependencies"), dependencies.page),
        "what-if": (t("What if"), what_if.page),
        "experience": (t("Experience"), experience.page),
        "questions": (t("Questions"), questions.page),
        "audit": (t("Audit"), audit.page),
        "studies": (t("Studies"), studies.page),
    }
    state["pages"] = {
        path: st.Page(
            functools.partial(_guarded, page),
            title=title,
            url_path=path or "fleet",
            default=not path,
        )
        for path, (title, page) in screens.items()
    }
    st.navigation(list(state["pages"].values()), position="top").run()


def _guarded(page: Callable[[], None]) -> None:
    with st.container(key="corner", horizontal=True, gap="small"):
        choose(t("Language"), "lang", {code: code.upper() for code in LANGUAGES}, compact=True)
        if claims():
            st.button(t("Log out"), on_click=st.logout)
        elif served().access.login:
            st.button(t("Log in"), on_click=st.login, type="primary")
    if role() == "stranger":
        refusal = t("Your account is not on the list of readers. Ask the administrator.")
        heading("bowtie-kb", refusal if claims() else t("Log in to see the studies."))
        return
    try:
        st.session_state["version"] = "unreachable"
        st.session_state["version"] = served().fleet.version()
        with st.container():
            if done := st.session_state.pop("done", None):
                show("done", notice(done, "done"))
            if st.session_state["version"]:
                migration.banner()
            if st.session_state["version"] and (stale := read("stale")):
                text = t(
                    "Studies whose results come from other software than is installed: {count}.",
                    count=len(stale),
                )
                show("stale-results", notice(text, "warning"))
                if role() == "editor" and st.button(t("Evaluate them again")):
                    with st.spinner(t("Working…")), writing() as own:
                        own.stale(refresh=True)
                    st.rerun()
        (page if st.session_state["version"] else welcome.page)()
    except KbError as error:
        show("failure", notice(reason_of(error), "error"))
    st.session_state["just_drawn"] = True
    _watch()


@st.fragment(run_every=5)
def _watch() -> None:
    """Show a change that was made elsewhere, and a store that has gone or come back."""
    if st.session_state.pop("just_drawn", False):
        return
    try:
        with speaking(st.session_state["language"]):  # A fragment runs outside `run`.
            version = served().fleet.version()
    except KbError:
        version = "unreachable"
    if version != st.session_state["version"]:
        st.rerun()
