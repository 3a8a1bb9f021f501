"""Streamlit's own texts, which no argument changes. widget_words.js rewrites them in the browser."""

import functools
from pathlib import Path
from typing import Any

import streamlit as st

from kb.plugin import english, language, t

#: Where a text of the user's, or a number, stands in one of Streamlit's.
_A, _B = "\ue000", "\ue001"


def _texts() -> dict[str, list[str]]:
    """By the CSS selector of what holds them, so that the user's own words are left alone."""
    return {
        "[data-testid=stFileUploaderDropzone] button": [
            t("Upload", "widget"),
            t("add icon", "widget"),
        ],
        "[data-testid=stFileUploaderDropzone]": [
            t("{size}MB per file", "widget", size=_A),
            t("Drag and drop a file here", "widget"),
            t("Drag and drop files here", "widget"),
        ],
        "[data-testid=stFileChipName] + *": [
            t("{whole}.{tenth}MB", "widget", whole=_A, tenth=_B),
            t("{whole}.{tenth}KB", "widget", whole=_A, tenth=_B),
            t("{whole}.{tenth}B", "widget", whole=_A, tenth=_B),
        ],
        "[data-testid=stFileChip] [role=alert], [data-testid=stTooltipErrorContent]": [
            t("Error", "widget"),
            t("Error: ", "widget"),
            t("{type} files are not allowed.", "widget", type=_A),
            t(" files are not allowed.", "widget"),
            t("File must be {size}.0MB or smaller.", "widget", size=_A),
            t("Only one file is allowed.", "widget"),
            t("Unexpected error. Please try again.", "widget"),
            t(
                "Number is below the allowed range. Please enter a value greater than or equal to {least}.",
                "widget",
                least=_A,
            ),
            t(
                "Number is outside the allowed range. Please enter a value between {least} and {most}.",
                "widget",
                least=_A,
                most=_B,
            ),
            t(
                ": Date set outside allowed range. Please select a date between {first} and {last}.",
                "widget",
                first=_A,
                last=_B,
            ),
            t(
                ": Date set outside allowed range. Please select a date on or before {last}.",
                "widget",
                last=_A,
            ),
            t(
                ": Date set outside allowed range. Please select a date on or after {first}.",
                "widget",
                first=_A,
            ),
        ],
        "[data-testid=InputInstructions]": [
            t("Press Enter to apply", "widget"),
            t("Press Enter to submit form", "widget"),
        ],
        "[role=listbox]": [t("No results", "widget"), t("Add: {text}", "widget", text=_A)],
        "[data-testid=stDateInput]": [t("dd", "widget"), t("yyyy", "widget")],
        "[data-testid=stHeader]": [t("{count} more", "widget", count=_A)],
        "[data-testid=stSkipToContent]": [t("Skip to main content", "widget")],
        "[data-testid=stTooltipContent]": _tools(),
        "[role=dialog]": [
            t("Connection error", "widget"),
            t(
                "Is Streamlit still running? If you accidentally stopped Streamlit, just restart it "
                "in your terminal:",
                "widget",
            ),
            t("Streamlit server is not responding. Are you connected to the internet?", "widget"),
            t("Connection timed out.", "widget"),
            t("Page not found", "widget"),
            t(
                "The page that you have requested does not seem to exist. Running the app's main page.",
                "widget",
            ),
        ],
    }


def _tools() -> list[str]:
    return [
        t("Fullscreen", "widget"),
        t("Close fullscreen", "widget"),
        t("Download as {format}", "widget", format=_A),
        t("Show data", "widget"),
        t("Show chart", "widget"),
    ]


def _spoken_labels() -> list[str]:
    """Those of buttons with no text, for screen readers."""
    return [
        *_tools(),
        t("Navigate to home page", "widget"),
        t("Open", "widget"),
        t("Close", "widget"),
        t("Clear value", "widget"),
        t("Clear all", "widget"),
        t("Add files", "widget"),
        t("Choose date", "widget"),
        t("Previous month", "widget"),
        t("Next month", "widget"),
        t("Increment", "widget"),
        t("Decrement", "widget"),
        t("Remove {name}", "widget", name=_A),
        t("Help for {name}", "widget", name=_A),
    ]


@functools.cache
def _component() -> Any:
    script = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    return st.components.v2.component("widget_words", js=script)


def translate_widgets() -> None:
    def pairs(texts: list[str]) -> list[tuple[str, str]]:
        return [(english(own), str(own)) for own in texts if english(own) != str(own)]

    thousand = t("{value:,.1f}", value=1000)
    data = {
        "language": language(),
        "texts": {where: pairs(own) for where, own in _texts().items()},
        "labels": pairs(_spoken_labels()),
        "separators": {",": thousand[1], ".": thousand[-2]},
    }
    _component()(key="widget-words", data=data)
