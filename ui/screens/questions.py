"""Each named question as a form."""

from typing import Any

import streamlit as st
from markupsafe import Markup

from kb.plugin import (
    Parameter,
    catalogue,
    csv_text,
    t,
)

from ..blocks import aside, bowtie_address, card, notice, only_first, row_badge, table
from ..bounds import class_of, figure, frequency_of, marked
from ..controls import choose, choose_site, heading, show, type_in
from ..labels import label_of, title_of
from ..markup import link
from ..names import Names, Row, Thing
from ..visit import ask, names_of

_SHOWN = 500
_OUR_WORDS = ("severity", "verdict", "level", "kind", "code", "cell", "method", "grid", "label")
#: The column that a question's `name` is the name of, which stays an id.
_SUBJECTS = {"site-names": "site", "sites": "site", "bowties": "bowtie"}
#: Ids and levels that a reader sees through their names; the download has them all.
_HIDDEN = ("verdict", "cause_name", "outcome_name", "at_least", "at_least_class", "unknown")


def page() -> None:
    heading(t("Questions"), t("Put a question to the whole fleet, and take the answer as a table."))
    questions = catalogue().questions
    names = tuple(
        {own.name for question in questions.values() for own in question.parameters} - {"site"}
    )
    left, right = st.columns([4, 1], vertical_alignment="bottom")
    with left:
        question = questions[
            choose(
                t("Question"),
                "question",
                {n: str(q.title) for n, q in questions.items()},
                resets=names,
            )
        ]
    values = {}
    for column, parameter in zip(
        st.columns(max(len(question.parameters), 4)), question.parameters, strict=False
    ):
        with column:
            values[parameter.name] = _field(parameter)
    if any(own.default is None and not values[own.name] for own in question.parameters):
        show("answer", notice(t("Fill in the first field, then press Enter.")))
        return
    rows = ask(question.name, **values)
    content = csv_text(question.columns, [[row[name] for name in question.columns] for row in rows])
    right.download_button(
        t("Download as CSV"),
        content.encode("utf-8-sig"),
        f"{question.name}.csv",
        "text/csv",
        width="stretch",
    )
    columns = [
        name
        for name in question.columns
        if name != "risk_is_least" and (name not in _HIDDEN or "cell" not in question.columns)
    ]
    body = _answer(rows[:_SHOWN], columns, _SUBJECTS.get(question.name))
    cut = len(rows) > _SHOWN and aside(only_first(_SHOWN))
    show("answer", card(str(question.title), body, cut))


def _field(parameter: Parameter) -> str:
    if parameter.name == "site":
        return choose_site()
    if parameter.choices:
        return choose(
            title_of(parameter.name),
            parameter.name,
            {"": t("All")} | {c: label_of(c) for c in parameter.choices},
        )
    return type_in(title_of(parameter.name), parameter.name, str(parameter.default or ""))


def _answer(rows: list[dict[str, Any]], columns: list[str], subject: str | None) -> Markup:
    names = names_of(
        thing
        for row in rows
        for column in columns
        for value in _each(row[column])
        for thing in _things(row, column, value)
        if thing[0] != "Site"
    )
    cells = ([row[c] if c == subject else _cell(row, c, names) for c in columns] for row in rows)
    return table([*map(title_of, columns)], cells)


def _each(value: object) -> list[object]:
    return value if isinstance(value, list) else [value]


def _things(row: Row, column: str, value: object) -> list[Thing]:
    """What an id in this column may stand for."""
    site, study, bowtie = (row.get(own) for own in ("site", "study", "bowtie"))
    event, barrier = ("Event", site, study, bowtie), ("Barrier", site, study)
    either = [event, barrier, ("Element", site, study)]
    parents: dict[str, list[tuple[Any, ...]]] = {
        "site": [("Site",)],
        "sites": [("Site",)],
        "study": [("Study", site)],
        "studies": [("Study", site)],
        "bowtie": [("Bowtie", site, study)],
        "barriers": [barrier],
        "cause": [] if "cause_name" in row else [event],
        "outcome": [] if "outcome_name" in row else [event],
        "weak_experience": either,
        "no_experience": either,
    }
    things: list[tuple[Any, ...]] = [(*parent, value) for parent in parents.get(column, ())]
    return [own for own in things if all(part and isinstance(part, str) for part in own)]


def _cell(row: Row, column: str, names: Names) -> object:
    def named(own: object) -> object:
        things = _things(row, column, own)
        return names.of(*things) if things else own

    value = row.get(f"{column}_name") or row[column]
    if column == "cell" and "verdict" in row:
        return row_badge(row)
    if column == "cell" and value:
        return marked(label_of(value), row.get("at_least_class"))
    if column == "probability_class" and "at_least_class" in row:
        return class_of(row)
    if column == "frequency" and {"unknown", "at_least"} <= row.keys():
        return frequency_of(row)
    if column == "frequency" and "at_least_class" in row:
        return figure(value, row["at_least_class"])
    if column == "risk" and "risk_is_least" in row:
        return figure(value, row["risk_is_least"])
    if column in _OUR_WORDS and isinstance(value, str):
        return label_of(value)
    if column == "bowtie" and value and row.get("site") and row.get("study"):
        return link(bowtie_address(row), named(value))
    return [*map(named, value)] if isinstance(value, list) else named(value)
