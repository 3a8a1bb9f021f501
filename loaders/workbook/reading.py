"""Our workbook as a study."""

import datetime
import json
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from kb import InputError, Problem
from kb.plugin import Document, ImportAccount, join, reason_of, t

from ..sheets.cells import CellError, number_of, text_of
from ..sheets.table import Cell, Sheet
from ..typed_text import typed_attributes
from ..yaml_tree import Tree
from .layout import SHEETS, STUDY_SHEET, Field, fields_of

Data = dict[str, Any]


def is_ours(sheets: list[Sheet]) -> bool:
    own = (sheet for sheet in sheets if sheet.name == STUDY_SHEET)
    return any("format" in (s.cell(n, 0), s.struck.get((n, 0))) for s in own for n in range(5))


def _unquoted(text: str) -> str:
    try:
        return str(json.loads(text)) if text.startswith('"') else text
    except ValueError:
        return text


def _value(cell: Cell, field: Field, path: Path) -> Any:
    if isinstance(cell, datetime.date) and field.name != "last_test":
        raise CellError(
            t("a spreadsheet has made a date of this; format the cell as text, and type it again")
        )
    text = cell if isinstance(cell, str) and field.shape == "tree" else text_of(cell)
    if field.shape == "list":
        return [_unquoted(line.strip()) for line in text.split("\n") if line.strip()]
    if field.shape == "tree":
        try:
            tree = Tree(text, path)
        except InputError as error:
            raise CellError(t("this cell {problem}", problem=error.problems[0].message)) from None
        return typed_attributes(tree.data) if "attributes" in field.name else tree.data
    if field.numeric and isinstance(cell, str) and not text[:1].isalpha() and not _is_plain(text):
        return number_of(cell)
    return _unquoted(text)


def _is_plain(text: str) -> bool:
    try:
        float(text)
    except ValueError:
        return False
    return True


class _Reader:
    def __init__(self, path: Path) -> None:
        self.path, self.problems = path, list[Problem]()
        #: The place of each item, by its identity.
        self.places: dict[int, str] = {}

    def report(self, place: str, message: str) -> None:
        self.problems.append(Problem(str(self.path), message, None, place))

    def refuse_struck(self, sheet: Sheet) -> None:
        for place, text in sorted(sheet.struck.items()):
            self.report(
                sheet.place(*place),
                t(
                    "{text!r} is struck out, which means nothing in this workbook; "
                    "delete it, or take the line off it",
                    text=text,
                ),
            )

    def fill(self, item: Data, field: Field, sheet: Sheet, row: int, column: int) -> None:
        if (cell := sheet.cell(row, column)) == "":
            return
        outer, _, inner = field.name.partition(".")
        try:
            if not inner:
                item[outer] = _value(cell, field, self.path)
            elif cell == "{}":
                item.setdefault(outer, {})
            else:
                item.setdefault(outer, {})[inner] = _value(cell, field, self.path)
        except CellError as error:
            self.report(sheet.place(row, column), reason_of(error))

    def items(self, sheet: Sheet) -> Iterator[Data]:
        model, _, parents = SHEETS[sheet.name]
        known = {field.name: field for field in (*map(Field, parents), *fields_of(model))}
        columns: dict[int, Field] = {}
        for column in range(max(map(len, sheet.rows), default=0)):
            if (field := known.get(str(sheet.cell(0, column)))) and field not in columns.values():
                columns[column] = field
            elif any(sheet.cell(row, column) != "" for row in range(1, len(sheet.rows))):
                self.report(
                    sheet.place(0, column),
                    t("this heading is unknown or repeated; put your own data under attributes"),
                )
        for row in range(1, len(sheet.rows)):
            item: Data = {}
            for column, field in columns.items():
                self.fill(item, field, sheet, row, column)
            if item:
                self.places[id(item)] = sheet.place(row)
                yield item


def _not_listed(kind: str, name: str, column: str) -> str:
    values = {"name": name, "column": column}
    return {
        "bow-tie": t("no bow-tie {name!r} is listed; correct `{column}`", **values),
        "event": t("no event {name!r} is listed; correct `{column}`", **values),
        "barrier": t("no barrier {name!r} is listed; correct `{column}`", **values),
    }[kind]


def read_workbook(path: Path, sheets: list[Sheet], assumed: Sequence[str] = ()) -> Document:
    """`assumed` are the notes that came with the sheets."""
    reader, data = _Reader(path), dict[str, Any](bowties=[], infer=False)
    by_name = {sheet.name: sheet for sheet in sheets}
    sheet, keys = by_name[STUDY_SHEET], {field.name: field for field in fields_of(None)}
    for own in sheets:
        if own.name in (STUDY_SHEET, *SHEETS):
            reader.refuse_struck(own)
    for row in range(1, len(sheet.rows)):
        if field := keys.get(str(sheet.cell(row, 0))):
            reader.fill(data, field, sheet, row, 1)
        elif sheet.cell(row, 1) != "":
            reader.report(
                sheet.place(row, 0), t("unknown key; the keys are {keys}", keys=join(keys))
            )
    owners: dict[tuple[str, ...], Data] = {(): data}
    for title, (_, key, parents) in SHEETS.items():
        for item in reader.items(by_name[title]) if title in by_name else ():
            family = tuple(text for name in parents for text in (name[3:], item.pop(name, "")))
            if (
                key == "events" and family[1] and family not in owners
            ):  # Its bow-tie need not be listed.
                data["bowties"].append(owners.setdefault(family, {"id": family[1]}))
            if family not in owners:
                reader.report(
                    reader.places[id(item)], _not_listed(family[-2], family[-1], parents[-1])
                )
                continue
            owners[family].setdefault(key, []).append(item)
            noun = {"bowties": "bow-tie", "events": "event", "barriers": "barrier"}.get(key)
            owners.setdefault((*family, noun or "", item.get("id", "")), item)

    def place_of(location: tuple[str | int, ...]) -> str | None:
        found, at = None, data
        for part in location:
            try:
                at = at[part]  # type: ignore[index]
            except (LookupError, TypeError):
                break
            found = reader.places.get(id(at), found)
        return found

    unused = [
        t("the sheet {name!r}", name=name) for name in by_name if name not in (STUDY_SHEET, *SHEETS)
    ]
    account = ImportAccount(assumed=list(assumed), unused=unused)
    return Document(data, problems=reader.problems, account=account, place_of=place_of)
