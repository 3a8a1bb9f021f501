"""Showing our HTML, and widgets whose values live in the page's address.

Streamlit reads labels and messages as Markdown, so users' text goes through `show` or into options.
"""

import functools
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from urllib.parse import parse_qs

import streamlit as st

from kb import KbError
from kb.plugin import language, t

from .blocks import aside, notice
from .markup import joined, tag
from .names import told_apart
from .visit import ask, role


@functools.cache
def _view() -> Any:
    css, js = (
        Path(__file__).with_name(n).read_text(encoding="utf-8") for n in ("style.css", "view.js")
    )
    return st.components.v2.component("view", html='<div class="view"></div>', css=css, js=js)


def show(key: str, *children: object) -> None:
    result = _view()(key=f"view-{key}", data=str(joined(*children)), on_go_change=lambda: None)
    if isinstance(result.go, str):
        page, _, query = result.go.removeprefix("./").partition("?")
        if page in st.session_state["pages"]:
            st.switch_page(st.session_state["pages"][page], query_params=parse_qs(query))


def heading(title: str, purpose: str) -> None:
    show("heading", tag("h2", title), aside(purpose))


def given(name: str) -> str:
    return st.query_params.get(name, "")


def _keep(name: str, key: str, resets: tuple[str, ...]) -> None:
    for other in (name, *resets):
        st.query_params.pop(other, None)
    if (value := st.session_state[key]) not in (None, "", []):
        st.query_params[name] = value


def _bound(name: str, label: str, resets: tuple[str, ...] = ()) -> dict[str, Any]:
    """The address is the only truth: the widget is set from it on each run."""
    key = f"{name}-{label}-{language()}"
    return {"key": key, "on_change": _keep, "args": (name, key, resets)}


def choose(
    label: str,
    name: str,
    options: Mapping[str, str],
    default: str | None = None,
    resets: tuple[str, ...] = (),
    compact: bool = False,
) -> str:
    """A value in the address that is no option is an error, so that a stale link shows nothing false."""
    value = given(name) or (next(iter(options), "") if default is None else default)
    shown = told_apart({**options, value: options.get(value, value)})
    bound = _bound(name, label, resets)
    st.session_state[bound["key"]] = value
    bound |= {"label_visibility": "collapsed", "width": 76} if compact else {}
    st.selectbox(
        label,
        list(shown),
        format_func=lambda own: shown.get(own, own),
        placeholder=t("Choose"),
        **bound,
    )
    if options and value not in options:
        raise KbError(
            t(
                "{value} is not among the choices for “{label}”; pick another.",
                value=value,
                label=label,
            )
        )
    return value


def site_options() -> dict[str, str]:
    return told_apart({row["site"]: row["name"] or row["site"] for row in ask("site-names")})


def choose_site(resets: tuple[str, ...] = (), every: bool = True) -> str:
    sites = site_options()
    return choose(
        t("Site"), "site", {"": t("All sites"), **sites} if every else sites, resets=resets
    )


def name_some(label: str, name: str, known: Mapping[str, str]) -> list[str]:
    """Several ids, picked or typed."""
    values, bound = st.query_params.get_all(name), _bound(name, label)
    st.session_state[bound["key"]] = values
    st.multiselect(
        label,
        list({**known, **dict.fromkeys(values)}),
        format_func=lambda own: known.get(own, own),
        accept_new_options=True,
        placeholder=t("Pick, or type an id"),
        select_all=False,
        **bound,
    )
    return values


def name_one(label: str, name: str, known: Mapping[str, str], default: str = "") -> str:
    value, bound = given(name) or default, _bound(name, label)
    st.session_state[bound["key"]] = value or None
    st.selectbox(label, list(filter(None, {**known, value: ""})), None, lambda own: known.get(own, own),
                 accept_new_options=True, placeholder=t("Pick, or type an id"), **bound)  # fmt: skip
    return value


def type_in(label: str, name: str, placeholder: str = "", hint: str | None = None) -> str:
    bound = _bound(name, label)
    st.session_state[bound["key"]] = given(name)
    st.text_input(label, placeholder=placeholder, help=hint, **bound)
    return given(name).strip()


def switch(name: str, options: Mapping[str, str]) -> str:
    value, bound = (
        given(name) if given(name) in options else next(iter(options)),
        _bound(name, "|".join(options)),
    )
    st.session_state[bound["key"]] = value
    st.segmented_control(
        t("View"),
        list(options),
        format_func=told_apart(options).__getitem__,
        label_visibility="collapsed",
        **bound,
    )
    return value


def may_write() -> bool:
    if role() != "editor":
        show("read-only", notice(t("Only an editor who has logged in can change the store.")))
    return role() == "editor"
