"""From a zip file of a company, or some files of one site, to an audit."""

import dataclasses
import os
import re
import tempfile
from pathlib import Path
from typing import Any

import streamlit as st

from kb import KbError
from kb.plugin import join, t

from ..blocks import notice
from ..controls import show, site_options
from ..visit import writing


def _safe(name: str) -> str:
    return re.sub(r"^\.+|[\\/:\x00-\x1f]", "_", name)[-150:]


def section() -> None:
    turn = st.session_state.get("audits", 0)
    left, right = st.columns([3, 1])
    label = t(
        "A zip file with a folder for each site, or the studies, registers and logs of one site"
    )
    files = left.file_uploader(label, accept_multiple_files=True, key=f"audit-{turn}")
    is_zipped = any(own.name.lower().endswith(".zip") for own in files)
    known = site_options() if st.session_state["version"] else {}
    site = right.selectbox(
        t("Their site"),
        list(known),
        None,
        lambda own: known.get(own, own),
        accept_new_options=True,
        disabled=is_zipped,
        placeholder=t("Pick, or type an id"),
    )
    show(
        "audit-how",
        notice(t("What has changed is stored as a new revision. Your decisions stand.")),
    )
    if not st.button(t("Audit these files"), type="primary", disabled=not files):
        return
    if is_zipped and len(files) > 1:
        raise KbError(t("Give one zip file alone, or files that are not zipped."))
    if not is_zipped and not (site or "").strip():
        raise KbError(t("Say which site these files are of."))
    with tempfile.TemporaryDirectory() as folder, st.spinner(t("Working…")):
        audit = _audit(Path(folder), files, None if is_zipped else (site or "").strip())
    st.session_state["audits"], st.session_state["audited"] = turn + 1, audit.files
    counts = {
        state: sum(
            own.state == state and own.kind not in ("aid", "unrelated") for own in audit.files
        )
        for state in ("loaded", "unchanged")
    }
    refused = [own.file for own in audit.files if own.state == "refused"]
    told = [t("Files loaded: {loaded}. Unchanged: {unchanged}.", **counts)]
    told += [join((t("Refused"), join(refused)), ": ")] if refused else []
    if not audit.outcomes:
        raise KbError(
            join(
                [*told, t("No study was found in these files."), *map(str, audit.problems[:20])],
                " ",
            )
        )
    st.session_state["done"] = join(told, " ")
    st.switch_page(st.session_state["pages"]["audit"], query_params={"view": "report"})


def _audit(scratch: Path, files: list[Any], site: str | None) -> Any:
    (folder := scratch / _safe(site) if site else scratch).mkdir(exist_ok=True)
    paths = [folder / _safe(own.name) for own in files]
    if len(set(paths)) < len(paths):
        raise KbError(t("Two files have the same name; remove one."))
    for path, file in zip(paths, files, strict=True):
        path.write_bytes(file.getvalue())
    try:
        with writing() as fleet:
            audit = fleet.audit(scratch if site else paths[0])
    except KbError as error:
        raise KbError(str(error).replace(f"{scratch}{os.sep}", "")) from None
    # A few files of a site say nothing of its others.
    return dataclasses.replace(
        audit, files=[own for own in audit.files if not site or own.state != "gone"]
    )
