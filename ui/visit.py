"""One visitor's hold on the store: cached reading, and guarded writing."""

import contextlib
from collections.abc import Iterable, Iterator
from typing import Any

import streamlit as st

import kb
from kb.plugin import (
    Grid,
    acting_as,
    catalogue,
    language,
    t,
)

from .access import Role
from .names import Names, Thing
from .server import served


def claims() -> dict[str, Any] | None:
    logged_in = served().access.login and st.user.get("is_logged_in")
    return st.user.to_dict() if logged_in else None


def role() -> Role:
    return served().access.role_of(claims())


@st.cache_resource(max_entries=200, ttl=300, show_spinner=False)
def _cached(
    version: str | None, spoken: str, method: str, arguments: tuple[Any, ...], named: dict[str, Any]
) -> Any:
    """Answers are shared between visitors, so never change one. Cypher typed elsewhere outlives `ttl`."""
    return getattr(served().fleet, method)(*arguments, **named)


def read(method: str, /, *arguments: Any, **named: Any) -> Any:
    """What a method of `Fleet` gives, for the store's version and in the visitor's language."""
    return _cached(st.session_state["version"], language(), method, arguments, named)


def ask(question: str, /, **parameters: Any) -> list[dict[str, Any]]:
    rows: list[dict[str, Any]] = read("ask", question, parameters)
    return rows


def names_of(things: Iterable[Thing] = ()) -> Names:
    """Those of the sites, and of these things."""
    return Names.in_store(things, ask("site-names"), lambda query: read("cypher", query))


def usual_grid(site: str) -> Grid:
    """The grid of most studies. It labels the empty squares; each outcome keeps its own cell."""
    grids = catalogue().grids
    return next(
        (grids[r["grid"]] for r in ask("methods", site=site) if r["grid"] in grids),
        grids["circular-2010"],
    )


@contextlib.contextmanager
def writing() -> Iterator[kb.Fleet]:
    if role() != "editor":
        raise kb.KbError(t("Only an editor who has logged in can change the store."))
    with acting_as((claims() or {}).get("email")):
        yield served().fleet


def finish(message: str) -> None:
    """After a write: show the page afresh, with a word on what was done."""
    st.session_state["done"] = message
    st.rerun()
