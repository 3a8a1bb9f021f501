"""Any analysis of a bow-tie: its form, tables and plots."""

import re
import tempfile
from collections.abc import Mapping
from pathlib import Path

import streamlit as st

from kb.plugin import (
    Answer,
    Assessment,
    Parameter,
    Table,
    catalogue,
    read_text,
    t,
)

from ..blocks import aside, card, notice, only_first, table
from ..bounds import figure, marked
from ..controls import choose, show, type_in
from ..diagrams.charts import table_chart
from ..labels import label_of, title_of
from ..markup import joined, tag
from ..names import Row, item_names
from ..visit import finish, read, role, writing

_SHOWN = 200
#: The columns that hold codes, and those that hold the ids of a study's items.
_CODES = ("kind", "plan", "quantity", "required_sil")
_IDS = ("outcome", "cause", "event", "id", "members", "layers")


def section(own: Assessment, bowtie: str) -> None:
    analyses, columns = catalogue().analyses, st.columns([3, 2, 2, 2, 2])
    with columns[0]:
        analysis = analyses[
            choose(
                t("Analysis"),
                "analysis",
                {n: str(a.title) for n, a in analyses.items()},
                "flattery",
            )
        ]
    values = {}
    for number, parameter in enumerate(analysis.parameters):
        with columns[1 + number % 4]:
            values[parameter.name] = _field(parameter, own, bowtie)
    if missing := [p for p in analysis.parameters if p.default is None and not values[p.name]]:
        show("answer", notice(str(missing[0].help)))
        return
    with st.spinner(t("Working…")):
        answer = own.analyse(analysis.name, bowtie, values)
    show("notes", tag("div", map(aside, answer.notes)))
    for number, part in enumerate(part for part in answer.tables if part.rows):
        _table(part, f"answer-{number}", item_names(own.study, bowtie))
    _take_away(answer, own, bowtie)


def _field(parameter: Parameter, own: Assessment, bowtie: str) -> str:
    label, name = title_of(parameter.name), f"p_{parameter.name}"
    if parameter.from_file:
        if not (file := st.file_uploader(label, key=name, help=str(parameter.help))):
            return ""
        with tempfile.TemporaryDirectory() as folder:
            (path := Path(folder, parameter.name)).write_bytes(file.getvalue())
            return read_text(path)[0]
    if parameter.name == "event":
        events = {key: event.name for key, event in own.result.bowties[bowtie].events.items()}
        return choose(label, name, {"": t("By default")} | events)
    if parameter.choices:
        return choose(
            label, name, {"": t("By default")} | {c: label_of(c) for c in parameter.choices}
        )
    return type_in(label, name, str(parameter.default or ""), str(parameter.help))


def _said(column: str, value: object, names: Mapping[str, str]) -> object:
    if isinstance(value, list | tuple):
        return [_said(column, own, names) for own in value]
    if not isinstance(value, str):
        return value
    if column == "layers" and (layer := re.fullmatch(r"(.+)( NC\d)", value)):
        return names.get(layer[1], layer[1]) + layer[2]
    if column in _IDS:
        return names.get(value, value)
    return label_of(value) if column in _CODES else str(value)


def _cell(column: str, value: object, said: object) -> object:
    """An id stays in view, as it is what the fields above take."""
    return (
        joined(said, " ", tag("code", value, class_="aside"))
        if column == "id" and said != value
        else said
    )


def _bounds(row: Row) -> dict[str, object]:
    """In place of a gap's values, where an unknown cause makes them only the least."""
    if row.get("unknown") is not True:
        return {}
    texts: dict[str, object] = {n: figure(row[n], True) for n in ("frequency", "gap") if n in row}
    if sil := row.get("required_sil"):
        texts["required_sil"] = marked(label_of(sil), sil != "unknown")
    return texts


def _table(part: Table, key: str, names: Mapping[str, str]) -> None:
    said = [{name: _said(name, value, names) for name, value in row.items()} for row in part.rows]
    rows = (
        [_bounds(row).get(name) or _cell(name, value, own[name]) for name, value in row.items()]
        for row, own in zip(part.rows[:_SHOWN], said, strict=False)
    )
    cut = len(part.rows) > _SHOWN and aside(only_first(_SHOWN))
    listed = table([*map(title_of, part.rows[0])], rows)
    if part.plot is None:
        show(key, card(str(part.title), listed, cut))
        return
    with st.container(border=True, key=f"white-{key}"):
        show(key, tag("h3", str(part.title)))
        height = 260 if part.plot.kind == "line" else 90 + 24 * min(len(part.rows), 12)
        st.echarts_chart(table_chart(said, part.plot), height=height, renderer="svg")
        if not part.plot_only:
            show(f"{key}-rows", listed, cut)


def _take_away(answer: Answer, own: Assessment, bowtie: str) -> None:
    site, study = own.result.site, own.result.study
    if answer.export:
        st.download_button(t("Download the model"), answer.export[1], answer.export[0])
    if answer.correction and role() == "editor":
        # The revision of the answer that was on the screen, which may be older than this run's.
        latest = max(revision.revision for revision in read("history", site=site, study=study))
        shown, st.session_state["analysed"] = st.session_state.get("analysed", latest), latest
        if st.button(t("Save as a new revision"), type="primary"):
            with writing() as fleet:
                report = fleet.correct(site, study, shown, *answer.correction, bowtie=bowtie)
            finish(
                t("Saved as revision {n}.", n=shown + 1)
                if report.replaced
                else t("That is the stored value already.")
            )
