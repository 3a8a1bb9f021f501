"""Operating experience: pools, their bounds, trends and outliers; and new counts."""

import datetime
from typing import Any

import streamlit as st
from pydantic import ValidationError

from kb import KbError
from kb.plugin import t, tn
from kb.schema import RexRecord

from ..blocks import aside, badge, card, notice, steps_list, table
from ..controls import given, heading, may_write, show, site_options
from ..diagrams.charts import sites_chart, trend_chart
from ..formats import number
from ..labels import label_of
from ..markup import address, joined, link, tag
from ..names import Names, Thing
from ..typed_numbers import typed_number
from ..visit import finish, names_of, read, writing


def _key(pool: Any) -> str:
    return "/".join(filter(None, (pool.kind, pool.site, pool.study, pool.id, pool.pool.unit)))


def _source(pool: Any, name: str) -> Thing:
    return ("RexSource", pool.site, pool.study, name) if pool.study else ("RexSource", name)


def _name(pool: Any, names: Names) -> str:
    return names.of(_source(pool, pool.id)) if pool.kind == "source" else str(pool.id)


def page() -> None:
    heading(
        t("Experience"),
        t(
            "Failures and proof tests, pooled across the fleet, and the bounds that the studies use."
        ),
    )
    pools = read("experience")
    if not pools:
        show("none", notice(t("No experience is stored yet.")))
        _enter_counts(None)
        return
    chosen = next((own for own in pools if _key(own) == given("pool")), pools[0])
    names = names_of(
        [_source(own, own.id) for own in pools if own.kind == "source"]
        + [_source(chosen, own.source) for own in chosen.pool.tallies if own.quality]
    )
    headings = [
        t("Source"),
        t("Failures"),
        t("Exposure"),
        t("Upper bound"),
        t("Confidence"),
        t("Quality score"),
        t("Trend"),
        t("Outlier sites"),
        t("Studies"),
    ]
    show(
        "pools",
        card(
            t("Sources"),
            tag(
                "div",
                table(headings, (_line(own, own is chosen, names) for own in pools)),
                class_="short",
            ),
        ),
    )
    _plots(chosen, names)
    marks = [(own.source, own.quality.model_dump()) for own in chosen.pool.tallies if own.quality]
    rows = [
        [label_of(name), *(own[name] for _, own in marks)]
        for name in (marks[0][1] if marks else ())
    ]
    quality = table(
        ["", *(names.of(_source(chosen, source)) for source, _ in marks)],
        rows,
        t("This source has no quality marks."),
    )
    show(
        "trace",
        tag(
            "div",
            card(t("Calculation"), steps_list(chosen.estimate.steps)),
            card(t("Quality marks"), quality),
            class_="pair",
        ),
    )
    _enter_counts(None if chosen.study else chosen)


def _plots(pool: Any, names: Names) -> None:
    plots = {}
    if len(pool.review.updates) > 1:
        title = t("{name}: the estimate, year by year", name=_name(pool, names))
        plots["trend"] = title, trend_chart(pool.review.updates)
    if len(pool.review.sites) > 1:
        plots["sites"] = t("Failures on each site"), sites_chart(pool.review.sites, names.site)
    for column, key in zip(st.columns(len(plots)) if plots else (), plots, strict=True):
        title, chart = plots[key]
        with column, st.container(border=True, key=f"white-{key}"):
            show(key, tag("h3", title))
            st.echarts_chart(chart, height=240, renderer="svg")


def _exposure(amount: float, unit: str) -> str:
    value = number(amount)
    return {
        "demands": tn("{value} demand", "{value} demands", amount, value=value),
        "years": tn("{value} year", "{value} years", amount, value=value),
        "hours": tn("{value} hour", "{value} hours", amount, value=value),
    }[unit]


def _line(own: Any, is_chosen: bool, names: Names) -> list[object]:
    called = _name(own, names)
    name = link(
        address("experience", pool=_key(own)), tag("b", f"▸ {called}") if is_chosen else called
    )
    trend = own.review.trend
    return [
        joined(
            name,
            aside(
                " · ".join(filter(None, (label_of(own.kind), own.site and names.site(own.site))))
            ),
        ),
        own.pool.failures,
        _exposure(own.pool.exposure, own.pool.unit),
        own.estimate.value,
        f"{own.estimate.confidence * 100:.0f}\u00a0%",
        own.estimate.score,
        badge(label_of(trend), "warning") if trend == "rising" else label_of(trend),
        joined(
            badge(names.site(site.site), "warning") for site in own.review.sites if site.outlier
        ),
        len(own.used_by),
    ]


def _enter_counts(pool: Any) -> None:
    if not may_write():
        return
    kinds = {name: label_of(name) for name in ("model", "equipment", "source")}
    units = {name: label_of(name) for name in ("demands", "years", "hours")}
    with st.form("counts"):
        show("counts", tag("h3", t("Enter new counts")))
        a, b, c, d, e, f, g = st.columns([1.2, 1.4, 2, 1.2, 1, 1, 1.3])
        kind = a.selectbox(
            t("Counted for"),
            list(kinds),
            list(kinds).index(pool.kind) if pool else 0,
            kinds.__getitem__,
            placeholder=t("Choose"),
        )
        name = b.text_input(t("Its id"), pool.id if pool else "")
        sites = site_options()
        site = c.selectbox(t("Site"), list(sites), None, sites.__getitem__, placeholder=t("Choose"))
        date = d.date_input(
            t("Date"), max_value=datetime.date.today(), format=str(t("YYYY-MM-DD", "date field"))
        )
        failures = e.text_input(t("Failures"))
        exposure = f.text_input(t("Exposure"))
        unit = g.selectbox(
            t("Unit"),
            list(units),
            list(units).index(pool.pool.unit) if pool else 0,
            units.__getitem__,
            placeholder=t("Choose"),
        )
        if not st.form_submit_button(t("Add the counts"), type="primary"):
            return
    data = {
        kind: name.strip(),
        "site": site,
        "date": str(date),
        "failures": typed_number(failures),
        "exposure": typed_number(exposure),
        "unit": unit,
    }
    try:
        record = RexRecord.model_validate(data)
    except ValidationError:
        raise KbError(
            t(
                "Give an id, a site, a date, the failures and an exposure above 0, "
                "with no more failures than demands."
            )
        ) from None
    with writing() as fleet:
        report = fleet.import_log([record])
    if not report.added:
        finish(t("These counts were stored already."))
    finish(
        t(
            "The counts are added. Studies evaluated again: {a}. Outcomes that moved: {b}.",
            a=len(report.reevaluated),
            b=len(report.moved),
        )
    )
