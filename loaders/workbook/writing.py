"""A study as our workbook."""

import json
import re
import unicodedata
from collections.abc import Iterator
from typing import Any

import openpyxl
from openpyxl.comments import Comment
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from kb import Study
from kb.plugin import t

from ..yaml_file import flow_text
from .column_help import help_of
from .layout import REFERS_TO, SHEETS, STUDY_SHEET, Field, fields_of
from .styling import add_table, saved

Data = dict[str, Any]
_LISTED_ROWS = 2000
_NOT_KEPT = re.compile(
    r'^["{]|_x[0-9A-Fa-f]{4}_|[^\S \n]|'
    r"[^\n\x20-\x7e\xa1-\xac\xae-\u1fff\u2010-\u2027\u2030-\u205e\u2070-\ud7ff]"
)


def _text(text: str, one_line: bool = False) -> str:
    """A text that a cell would not keep as it is goes in quotes, as in JSON."""
    plain = (
        text and text == unicodedata.normalize("NFC", text).strip() and not _NOT_KEPT.search(text)
    )
    return text if plain and not (one_line and "\n" in text) else json.dumps(text)


def _cell(item: Data, field: Field) -> Any:
    outer, _, inner = field.name.partition(".")
    value = item.get(outer)
    if inner and value is not None:
        value = value.get(inner) if value else "{}"  # Present, with nothing in it.
        if value == "{}" and not item[outer]:
            return value
    if value is None:
        return None
    if field.shape == "tree":
        return flow_text(value)
    if field.shape == "list":
        return "\n".join(_text(str(own), one_line=True) for own in value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float) and float(f"{value:.15g}") != value:
        return repr(value)  # A spreadsheet keeps 15 digits of a number, and all of a text.
    return _text(value) if isinstance(value, str) else value


def _items(data: Data, key: str) -> Iterator[tuple[tuple[str, ...], Data]]:
    """The items of one sheet, each with the ids of its parents."""
    if key in ("events", "causes", "recommendations"):
        for bowtie in data.get("bowties", ()):
            for event in bowtie["events"]:
                if key == "events":
                    yield (bowtie["id"],), event
                for link in event.get(key, ()):
                    yield (
                        (bowtie["id"], event["id"]),
                        link if isinstance(link, dict) else {"event": link},
                    )
    elif key == "degradation_factors":
        yield from (((b["id"],), own) for b in data.get("barriers", ()) for own in b.get(key, ()))
    else:
        yield from (((), item) for item in data.get(key, ()))


def _offer(sheet: Any, cells: str, field: Field) -> None:
    """A drop-down list. One of ids only suggests, because a cell may name several."""
    if field.choices:
        rule = DataValidation(
            type="list", formula1=f'"{",".join(field.choices)}"', showErrorMessage=True
        )
    elif (other := REFERS_TO.get(field.name)) is not None:
        column = get_column_letter(len(SHEETS[other][2]) + 1)
        rule = DataValidation(
            type="list", formula1=f"'{other}'!${column}$2:${column}${_LISTED_ROWS}"
        )
    else:
        return
    rule.allow_blank = True
    rule.add(cells)
    sheet.add_data_validation(rule)


def workbook_bytes(study: Study | None) -> bytes:
    data, book = study.to_data() if study else {"format": 1}, openpyxl.Workbook()
    keys = fields_of(None)
    headings = [t("key", "heading"), t("value", "heading")]
    sheet = add_table(
        book, STUDY_SHEET, headings, [(field.name, _cell(data, field)) for field in keys]
    )
    sheet.column_dimensions["B"].width = 50
    for row, field in enumerate(keys, 2):
        _offer(sheet, f"B{row}", field)
    for title, (model, key, parents) in SHEETS.items():
        fields = fields_of(model)
        rows = [
            [*map(_text, ids), *(_cell(item, f) for f in fields)] for ids, item in _items(data, key)
        ]
        sheet = add_table(book, title, [*parents, *(field.name for field in fields)], rows)
        for number, field in enumerate([*map(Field, parents), *fields], 1):
            column = get_column_letter(number)
            _offer(sheet, f"{column}2:{column}{max(_LISTED_ROWS, len(rows) + 1)}", field)
            if text := help_of(field):
                sheet.cell(1, number).comment = Comment(str(text), "bowtie-kb")
            if field.name == "id" or field.name in REFERS_TO:  # So that 1.10 stays as typed.
                sheet.column_dimensions[column].number_format = "@"
    return saved(book)
