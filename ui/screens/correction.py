"""Correcting a frequency, an NC or a barrier's status."""

from typing import Any, get_args

import streamlit as st

from kb import KbError
from kb.plugin import origin_text, t
from kb.schema import Barrier

from ..blocks import aside, notice
from ..controls import choose, show
from ..labels import label_of
from ..markup import address, joined, link
from ..names import told_apart
from ..visit import finish, read, writing


def section(site: str, study: str, revision: int) -> None:
    # The revision that this visitor set out from. Only a save, done or refused, moves it on.
    starts = st.session_state.setdefault("based_on", {})
    based_on = starts.setdefault((site, study), revision)
    own = read("study", site, study)
    left, right = st.columns(2)
    with left:
        key = choose(
            t("Value to correct"),
            "key",
            {
                "frequency": t("A cause's frequency"),
                "nc": t("An NC"),
                "status": t("A barrier's status"),
            },
        )
    items: dict[tuple[str | None, str], Any]
    if key == "frequency":
        items = {(b.id, e.id): e for b in own.bowties for e in b.events if e.frequency is not None}
    else:
        items = {(None, i.id): i for i in (*own.barriers, *(own.elements if key == "nc" else ()))}
    bowties = told_apart({bowtie.id: bowtie.label for bowtie in own.bowties})
    labels = {
        name: " · ".join(
            dict.fromkeys(filter(None, (item.label, name[1], bowties.get(name[0] or ""))))
        )
        for name, item in items.items()
    }
    chosen = right.selectbox(
        t("Item"),
        list(labels),
        placeholder=t("Choose"),
        format_func=labels.__getitem__,
        key=f"item-{site}-{study}-{key}",
    )
    if chosen is None:
        return
    item = items[chosen]
    with st.form("correction"):
        caution = key == "nc" and aside(
            t(
                "A stated NC is a ceiling: the architecture, a PFD or experience may still give less."
            )
        )
        show(
            "now",
            joined(
                t("In revision {n}: {value}", n=revision, value=_stated(item, key)),
                aside(origin_text(item.origin or "")),
                caution,
            ),
        )
        value = _new_value(key)
        saving = st.form_submit_button(t("Save as a new revision"), type="primary")
    history = link(address("studies", view="history", site=site, study=study), t("History"))
    if not saving:
        if based_on != revision:
            show(
                "stale",
                notice(
                    joined(t("Someone has changed this study since you opened it."), " ", history),
                    "warning",
                ),
            )
        return
    if value in (None, ""):
        raise KbError(t("Give the new value."))
    del starts[site, study]
    with writing() as fleet:
        report = fleet.correct(site, study, based_on, chosen[1], key, value, bowtie=chosen[0])
    finish(
        t("Saved as revision {n}.", n=based_on + 1)
        if report.replaced
        else t("That is the stored value already.")
    )


def _stated(item: Any, key: str) -> str:
    now = getattr(item, key)
    if now is None:
        return t("not stated")
    if isinstance(now, float):
        return t("{value} / {unit}", value=now, unit=label_of(item.per))
    return label_of(str(now))


def _new_value(key: str) -> object:
    if key == "frequency":
        return st.text_input(
            t("New frequency a year, or class"), placeholder="0.01, F2", key="new-frequency"
        ).strip()
    statuses = get_args(Barrier.model_fields["status"].annotation)
    options = (
        {n: f"NC{n}" for n in range(5)}
        if key == "nc"
        else {name: label_of(name) for name in statuses}
    )
    return st.selectbox(
        t("New value"),
        list(options),
        None,
        options.__getitem__,
        key=f"new-{key}",
        placeholder=t("Choose"),
    )
