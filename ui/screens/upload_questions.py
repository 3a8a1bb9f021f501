"""What an uploaded worksheet leaves unclear, as questions; and its matrix, to correct and confirm."""

from collections.abc import Sequence
from typing import Any

import streamlit as st
from pydantic import ValidationError

from kb import KbError
from kb.plugin import SEVERITIES, OpenQuestion, mistake_in, t
from kb.schema import Matrix

from ..blocks import aside, only_first
from ..controls import show
from ..labels import label_of, title_of
from ..markup import tag

_SHOWN = 30
_VERDICTS = ("acceptable", "reduce", "unacceptable")


def answers() -> dict[str, str]:
    """This visitor's, until the study is stored with them."""
    own: dict[str, str] = st.session_state.setdefault(
        f"answers-{st.session_state.get('uploads', 0)}", {}
    )
    return own


def _keep(question: str, widget: str) -> None:
    answers()[question] = st.session_state[widget] or ""


def ask(file: str, questions: Sequence[OpenQuestion]) -> Matrix | None:
    """Gives the file's matrix, if the visitor has taken its draft."""
    if not questions:
        return None
    matrix = None
    with st.container(border=True):
        told = t("Your answers are stored with the study, and serve the next sheet of this layout.")
        show(f"questions-{file}", tag("h3", t("Questions on {file}", file=file)), aside(told))
        for own in sorted(questions, key=lambda own: own.draft is None)[:_SHOWN]:
            _ask(own, key := f"answer-{file}-{own.key}")
            if own.draft and own.taken == "draft":
                matrix = _edited(own.draft, key)
        if len(questions) > _SHOWN:
            show(f"more-{file}", aside(only_first(_SHOWN)))
    return matrix


def _ask(question: OpenQuestion, key: str) -> None:
    left, right = st.columns([3, 2], vertical_alignment="center")
    with left:
        taken = t("Until you answer: {choice}", choice=question.choices[question.taken])
        show(key, tag("div", question.text), not question.answered and aside(taken))
    st.session_state[key] = question.taken if question.answered else None
    labels = {code: str(text) for code, text in question.choices.items()}
    right.selectbox(
        t("Your answer"),
        list(labels),
        None,
        labels.__getitem__,
        key=key,
        on_change=_keep,
        args=(question.key, key),
        placeholder=t("Choose"),
        label_visibility="collapsed",
    )


def _edited(draft: Matrix, key: str) -> Matrix:
    told = t(
        "Only the ranks come from the file. The bands, the severities and the cells are a guess: "
        "correct them before you confirm. Each list runs from the least to the worst."
    )
    show(f"{key}-told", aside(told))
    name = st.text_input(t("Name of the matrix"), draft.id, key=f"{key}-name", width=300).strip()
    data: dict[str, Any] = {"id": name}
    if draft.likelihoods:
        left, right = st.columns(2)
        with left:
            data["likelihoods"] = _ranks(draft, key)
        with right:
            data["cells"] = _cells(draft, key) if draft.cells else []
    if draft.severities:
        data["severities"] = _steps(draft, [own["id"] for own in data.get("cells", ())], key)
    try:
        return Matrix.model_validate(data)
    except ValidationError as error:
        raise KbError(
            t("The matrix cannot be used: {reason}.", reason=mistake_in(error.errors()[0])[1])
        ) from None


def _rows(rows: list[dict[str, Any]], columns: dict[str, Any], key: str) -> list[dict[str, Any]]:
    edited = st.data_editor(
        rows, column_config=columns, num_rows="dynamic", key=key, hide_index=True
    )
    return [{k: v for k, v in own.items() if v and v == v} for own in edited if own.get("id")]


def _choice(label: str, codes: Sequence[str]) -> Any:
    return st.column_config.SelectboxColumn(
        label, options=codes, format_func=lambda own: label_of(str(own)), required=True
    )


def _ranks(draft: Matrix, key: str) -> list[dict[str, Any]]:
    columns = {
        "id": st.column_config.TextColumn(title_of("likelihood")),
        "below": st.column_config.NumberColumn(str(t("Below, a year")), format="%g"),
    }
    names = {own.id: own.name for own in draft.likelihoods}
    rows = _rows(
        [{"id": o.id, "below": o.below} for o in draft.likelihoods], columns, f"{key}-ranks"
    )
    return [own | {"name": names.get(own["id"])} for own in rows]


def _cells(draft: Matrix, key: str) -> list[dict[str, Any]]:
    columns = {
        "id": st.column_config.TextColumn(str(t("Cell"))),
        "verdict": _choice(title_of("verdict"), _VERDICTS),
    }
    return _rows([own.model_dump() for own in draft.cells], columns, f"{key}-cells")


def _steps(draft: Matrix, cells: list[str], key: str) -> list[dict[str, Any]]:
    """A cell that is renamed keeps its places."""
    renamed = dict(zip((own.id for own in draft.cells), cells, strict=False))
    places = [f"cell-{n}" for n in range(len(draft.likelihoods) if cells else 0)]
    columns = {
        "id": st.column_config.TextColumn(title_of("severity")),
        "counts_as": _choice(str(t("Counts as")), SEVERITIES),
        "tolerable_frequency": st.column_config.NumberColumn(title_of("tolerable"), format="%g"),
    }
    for place, rank in zip(places, draft.likelihoods, strict=False):
        columns[place] = st.column_config.SelectboxColumn(rank.id, options=cells, required=True)
    rows = [
        {"id": own.id, "counts_as": own.counts_as, "tolerable_frequency": float("nan")}
        | {place: renamed.get(cell) for place, cell in zip(places, own.cells, strict=False)}
        for own in draft.severities
    ]
    names = {own.id: own.name for own in draft.severities}
    edited = _rows(rows, columns, f"{key}-steps-{len(cells)}")
    for own in edited:
        own |= {"cells": [own.pop(place, "") for place in places], "name": names.get(own["id"])}
    return edited
