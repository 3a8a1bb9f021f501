"""The critical paths across sites."""

import math
from typing import get_args

import streamlit as st

from kb.plugin import CLASSES, SEVERITIES, t, tn
from kb.schema import Barrier

from ..blocks import MARKS, aside, card, cell_text, path_address, paths_table, unknown_paths_notice
from ..bounds import marked
from ..controls import choose, choose_site, heading, show
from ..diagrams.flow import Route, Stop, flow_svg
from ..formats import number
from ..labels import label_of
from ..names import Names, Row, barriers_of, bowtie_of
from ..visit import ask, names_of

_DRAWN = 10


def page() -> None:
    heading(
        t("Critical paths"),
        t(
            "The ways from a cause to an outcome, by grid cell and then frequency. "
            "Click one to open its bow-tie."
        ),
    )
    columns, every = st.columns(5), {"": t("All")}
    kinds = get_args(Barrier.model_fields["kind"].annotation)
    with columns[0]:
        filters = {"site": choose_site()}
    for column, label, name, values in zip(
        columns[1:4],
        (t("Severity"), t("Class"), t("Kind of barrier")),
        ("severity", "class", "kind"),
        (SEVERITIES[::-1], CLASSES[::-1], kinds),
        strict=True,
    ):
        with column:
            filters[name] = choose(
                label, name, every | {value: label_of(value) for value in values}
            )
    with columns[4]:
        top = choose(t("How many"), "top", {n: n for n in ("20", "50", "200")})
    rows = ask("worst-paths", top=top, **filters)
    names = names_of(own for row in rows for own in (bowtie_of(row), *barriers_of(row)))
    cells = ask("grid", site=filters["site"])
    if unknown := sum(row["outcomes"] for row in cells if row["unknown"]):
        show("unknown", unknown_paths_notice(unknown))
    if drawn := rows[:_DRAWN]:
        highest = max(row["frequency"] for row in drawn)
        title = tn("The first", "The first {count}", len(drawn))
        flow = flow_svg(
            title,
            [t("Causes"), t("Barriers, as credited"), t("Outcomes")],
            [_route(r, highest, names) for r in drawn],
        )
        show(
            "flow",
            card(
                title,
                flow,
                aside(t("A thicker line is a more frequent path, on a logarithmic scale.")),
            ),
        )
    show("ranking", card(t("Ranking"), paths_table(rows, names)))


def _route(row: Row, highest: float, names: Names) -> Route:
    where, href, tone = (
        (row["site"], row["study"], row["bowtie"]),
        path_address(row),
        row["verdict"] or "unplaced",
    )
    credits = zip(names.barriers(row), row["levels"] or (), strict=True)
    barriers = " + ".join(f"{name}\u00a0NC{level}" for name, level in credits) or t("no barrier")
    place = f"{MARKS.get(tone, '○')} {cell_text(row['cell'], row['at_least_class'])}"
    stops = [
        Stop((where, row["cause"]), row["cause_name"], names.site(row["site"]), "cause", href),
        Stop((where, barriers), barriers, "", "event", href),
        Stop((where, row["outcome"]), row["outcome_name"], place, tone, href),
    ]
    weight = max(2.0, 14 + 3 * (math.log10(row["frequency"]) - math.log10(highest)))
    rate = t("{value}/yr", value=number(row["frequency"]))
    return Route(stops, tone, weight, href, marked(rate, row["at_least_class"]))
