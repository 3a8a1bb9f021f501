"""From an uploaded file to a stored study: its columns, the import report, a preview, then a yes."""

import json
import os
import re
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import streamlit as st
from markupsafe import Markup

import kb
from kb.plugin import (
    MAPPING_ENDING,
    MATRIX_ENDING,
    Register,
    SheetColumns,
    catalogue,
    join,
    t,
)

from ..blocks import (
    card,
    class_text,
    findings_table,
    notice,
    only_first,
    result_badge,
    table,
    value_text,
)
from ..controls import show
from ..labels import label_of
from ..markup import joined, tag
from ..server import served
from ..visit import finish, writing
from . import upload_questions

_SHOWN = 200


def section() -> None:
    turn, endings = (
        st.session_state.get("uploads", 0),
        sorted(set(catalogue().loaders) - {".graphml"}),
    )
    left, middle, right = st.columns([2, 1, 1])
    label = t(
        "A worksheet (Excel, CSV, Word, PDF), or a YAML, JSON, Open-PSA, Open-PHA or Galileo file"
    )
    files = left.file_uploader(label, endings, accept_multiple_files=True, key=f"upload-{turn}")
    names: dict[str, Any] = {
        "site": middle.text_input(t("Site, if the file names none")).strip() or None,
        "study": right.text_input(t("Study, if the file names none")).strip() or None,
    }
    names["as_written"] = st.checkbox(t("As written: read no tags or kinds from the names"))
    if not files:
        show(
            "how",
            notice(t("You will see what was read, and the results, before anything is stored.")),
        )
        return
    with tempfile.TemporaryDirectory() as folder:
        paths = [
            Path(folder, re.sub(r"^\.+|[\\/:\x00-\x1f]", "_", file.name)[-150:]) for file in files
        ]
        if len(set(paths)) < len(paths):
            raise kb.KbError(t("Two files have the same name; remove one."))
        for path, file in zip(paths, files, strict=True):
            path.write_bytes(file.getvalue())
        try:
            for path, file in zip(paths, files, strict=True):
                if not Path(f"{path}{MAPPING_ENDING}").exists():
                    _adjust_columns(path, file.file_id)
            _review(folder, names, ", ".join(path.name for path in paths))
        except kb.KbError as error:
            raise kb.KbError(_bare(str(error), folder)) from None


def _bare(text: str, folder: str) -> str:
    """With no temporary folder, and no advice that is for the command line, in any language."""
    text = re.sub(r"(?m)\s?; [^;\n]*--(site|study)$", "", str(text).replace(folder + os.sep, ""))
    cure = t("say above what each column holds")
    # A command, not a message.
    return re.sub(r"`bowtie-kb mapping .*", lambda _: str(cure), text)


def _adjust_columns(path: Path, key: str) -> None:
    """A mapping is written only where the visitor changes something."""
    loader = catalogue().loaders.get(path.suffix.lower())
    if not (found := loader.columns(path, {}) if loader else []) or loader is None:
        return
    unknown = not any(role == "cause" for sheet in found for *_, role in sheet.columns)
    headers = {s.name: st.session_state.get(f"header-{key}-{s.name}", s.header) for s in found}
    sheets: list[dict[str, Any]] = []
    with st.expander(t("Adjust what each column holds"), unknown):
        for sheet in loader.columns(path, headers):
            show(f"sheet-{key}-{len(sheets)}", tag("h4", sheet.name or path.name))
            st.number_input(
                t("Row of the headings"),
                0,
                1000,
                sheet.header,
                key=f"header-{key}-{sheet.name}",
                width=200,
            )
            sheets.append(
                {
                    "name": sheet.name,
                    "header": sheet.header,
                    "columns": _roles(sheet, f"{key}-{len(sheets)}"),
                }
            )
    if [(s["header"], s["columns"]) for s in sheets] != [
        (s.header, {c[0]: c[2] for c in s.columns}) for s in found
    ]:
        Path(f"{path}{MAPPING_ENDING}").write_text(
            json.dumps({"sheets": sheets}, ensure_ascii=False), "utf-8"
        )


def _roles(sheet: SheetColumns, key: str) -> dict[str, str]:
    labels = {}
    for role in sheet.roles:
        own, _, of = role.partition(" of ")
        labels[role] = (
            str(t("{role} of column {letter}", role=label_of(own), letter=of))
            if of
            else label_of(role)
        )
    roles = {}
    for first in range(0, len(sheet.columns), 5):
        for column, (letter, heading, role) in zip(
            st.columns(5), sheet.columns[first : first + 5], strict=False
        ):
            # Each punctuation mark is escaped, as a label is Markdown.
            label = re.sub(r"([!-/:-@\[-`{-~])", "\\\\\\1\u200b", f"{letter} {heading[:40]}")
            roles[letter] = column.selectbox(
                label,
                sheet.roles,
                sheet.roles.index(role),
                labels.__getitem__,
                placeholder=t("Choose"),
                key=f"role-{key}-{sheet.header}-{letter}",
            )
    return roles


def _read(folder: str, names: dict[str, Any]) -> Any:
    answers = upload_questions.answers()
    report = served().fleet.load(folder, dry_run=True, answers=answers, **names)
    if report.problems:
        raise kb.InputError(report.problems[:_SHOWN])
    return report


def _questioned(folder: str, names: dict[str, Any]) -> Any:
    """What a load would do, with the visitor's answers. A corrected matrix goes beside its file."""
    report, is_edited = _read(folder, names), False
    doubts = [
        join((Path(file).name, own), ": ") for file, told in report.imports for own in told.doubts
    ]
    if doubts:
        show("doubts", notice(joined(tag("div", own) for own in doubts), "warning"))
    for file, account in report.imports:
        if matrix := upload_questions.ask(Path(file).name, account.questions):
            Path(f"{file}{MATRIX_ENDING}").write_text(
                matrix.model_dump_json(exclude_none=True), "utf-8"
            )
            is_edited = True
    return _read(folder, names) if is_edited else report


def _review(folder: str, names: dict[str, Any], origin: str) -> None:
    if len(shared := list(Path(folder).glob(f"*{MATRIX_ENDING}"))) == 1:
        names = names | {"matrix": shared[0]}
    report = _questioned(folder, names)
    plan = [
        *(t("{name} will be added.", name=str(own)) for own in report.added),
        *(
            t("{name} will be replaced by a new revision.", name=str(own))
            for own in report.replaced
        ),
        *(t("{name} is stored as it is already.", name=str(own)) for own in report.unchanged),
        *(t("{name} is a register, and will be stored.", name=str(own)) for own in report.lists),
    ]
    left, right = st.columns([4, 1], vertical_alignment="center")
    with left:
        show(
            "plan",
            notice(
                join(plan, " "),
                "warning" if report.replaced else "note",
            ),
        )
    if right.button(t("Confirm and store"), type="primary", width="stretch"):
        with st.spinner(t("Working…")), writing() as fleet:
            stored = fleet.load([*report.studies, *report.lists], origin=origin)
        if stored.problems:
            raise kb.InputError(stored.problems)
        st.session_state["uploads"] = st.session_state.get("uploads", 0) + 1
        finish(
            t(
                "Stored: {names}.",
                names=", ".join(
                    map(str, [*stored.added, *stored.replaced, *stored.unchanged, *report.lists])
                ),
            )
        )
    parts = ((t("Assumed"), "assumed"), (t("Left unused"), "unused"), (t("Read"), "read"))
    account = [
        joined(
            tag("h4", title),
            tag("ul", (tag("li", _bare(line, folder)) for line in lines), class_="steps"),
        )
        for title, part in parts
        if (lines := [line for _, own in report.imports for line in getattr(own, part)])
    ]
    show(
        "review",
        tag(
            "div",
            card(t("Import report"), account),
            _preview(report.studies, report.lists),
            class_="pair",
        ),
    )


def _preview(studies: Sequence[kb.Study], registers: Sequence[Register]) -> Markup:
    results = [served().fleet.try_out(study, registers=registers) for study in studies]
    rows = [
        [
            e.name,
            value_text(e),
            class_text(e),
            result_badge(e),
        ]
        for result in results
        for _, _, e in result.outcomes()
    ]
    findings = [finding.to_json() for result in results for finding in result.findings]
    cut = max(len(rows), len(findings)) > _SHOWN and only_first(_SHOWN)
    outcomes = table([t("Outcome"), t("Result"), t("Class"), t("Grid")], rows[:_SHOWN])
    return card(t("Preview"), outcomes, findings_table(findings[:_SHOWN]), cut)
