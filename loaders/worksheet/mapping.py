"""A mapping file: what each column holds, for a worksheet whose headings do not say."""

import json
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from kb import InputError, Problem
from kb.plugin import MAPPING_ENDING, SEVERITIES, SheetColumns, join, read_text, t, term
from kb.schema import Severity

from ..library_errors import model_failure
from ..sheets.table import Sheet, column_name
from ..yaml_tree import Tree
from .headings import BARRIER_ROLES, RATING_ROLES, ROLES, Column, Layout, find_layout, role_of


class SheetMapping(BaseModel):
    model_config = ConfigDict(extra="forbid")
    name: str = ""
    header: int = Field(ge=0)
    columns: dict[str, str]


class Mapping(BaseModel):
    model_config = ConfigDict(extra="forbid")
    sheets: list[SheetMapping]
    method: str | None = None
    severities: dict[str, Severity] = {}


def sidecar(path: Path) -> Path:
    return path.with_name(path.name + MAPPING_ENDING)


def columns_of(sheets: list[Sheet], headers: dict[str, int]) -> Iterator[SheetColumns]:
    for sheet in sheets:
        widths = [sum(cell != "" for cell in row) for row in sheet.rows[:30]]
        if not any(widths):
            continue
        layout = find_layout(sheet)
        header = (
            headers.get(sheet.name, (layout.header if layout else widths.index(max(widths))) + 1)
            - 1
        )
        if layout is None or layout.header != header:
            headings = [str(sheet.cell(header, n)) for n in range(max(map(len, sheet.rows[:30])))]
            layout = Layout(
                header, [Column(n, text, role_of(text)) for n, text in enumerate(headings)]
            )
        columns = [
            (
                column_name(own.position),
                " ".join(own.heading.split()),
                "ignore" if sheet.hidden else _role_text(own),
            )
            for own in layout.columns
        ]
        roles = [role for role in ROLES if role not in RATING_ROLES]
        roles += [_rating_text(role, letter) for role in RATING_ROLES for letter, _, _ in columns]
        yield SheetColumns(sheet.name, header + 1, columns, roles)


def _rating_text(role: str, letter: str) -> str:
    return f"{role} of {letter}"  # What is typed in a mapping, not a message.


def _role_text(column: Column) -> str:
    return column.role if column.of is None else _rating_text(column.role, column_name(column.of))


def _glossed(codes: Iterable[str]) -> str:
    """Words to type, each with its meaning where the reader's language has another word for it."""
    return ", ".join(
        code if term(code).lower() == code else f"{code} ({term(code)})" for code in codes
    )


def _comment(text: str) -> list[str]:
    return [f"# {line}" for line in text.splitlines()]


def draft(sheets: list[Sheet]) -> str:
    """Its comments are in the reader's language. Its keys and roles are the same in all."""
    introduction = t(
        "What each column holds. `header` is the last row of the headings. The roles are:\n"
        "  {roles};\n"
        "  and {ratings}, each followed by its barriers' column, as in `nc of D`.",
        roles=_glossed(role for role in ROLES if role not in RATING_ROLES),
        ratings=_glossed(RATING_ROLES),
    )
    lines = [*_comment(introduction), "sheets:"]
    for own in columns_of(sheets, {}):
        name = json.dumps(own.name, ensure_ascii=False)
        lines += [f"  - name: {name}", f"    header: {own.header}", "    columns:"]
        lines += [
            f"      {letter}: {role:<20} # {heading}" for letter, heading, role in own.columns
        ]
    lines += _comment(t("Your own severities, as any of {ours}:", ours=_glossed(SEVERITIES)))
    lines.append("# severities: {S1: moderate}")
    return "\n".join(lines) + "\n"


def read_mapping(path: Path, sheets: list[Sheet]) -> tuple[Mapping, dict[str, Layout]]:
    """The mapping, and the layout of each sheet that it gives roles to."""
    tree = Tree(read_text(path)[0], path, with_lines=True)

    def report(message: str, *at: str | int) -> None:
        tree.problems.append(Problem(str(path), message, tree.line_of(at)))

    try:
        mapping = Mapping.model_validate(tree.data)
    except ValidationError as error:
        for detail in error.errors():
            message = model_failure(detail, t("`bowtie-kb mapping` drafts a valid file"))
            report(join([*detail["loc"][-1:], message], ": "), *detail["loc"])
        raise InputError(tree.problems) from None
    layouts, by_name = {}, {sheet.name: sheet for sheet in sheets}
    positions = {column_name(n): n for n in range(702)}
    for number, own in enumerate(mapping.sheets):
        if (sheet := sheets[0] if len(sheets) == 1 else by_name.get(own.name)) is None:
            report(
                t(
                    "there is no sheet {name!r}; the sheets are {sheets}",
                    name=own.name,
                    sheets=join(by_name),
                ),
                "sheets",
                number,
            )
            continue
        columns = []
        for letter, text in own.columns.items():
            role, _, of = re.sub(r"\s+", " ", text.strip()).partition(" of ")
            rated = own.columns.get(of, "").strip() in BARRIER_ROLES
            if letter not in positions or role not in ROLES or rated != (role in RATING_ROLES):
                message = t(
                    "cannot use `{letter}: {role}`; "
                    "write a column's letter and one of the roles at the top of the file",
                    letter=letter,
                    role=text,
                )
                report(message, "sheets", number, "columns", letter)
                continue
            heading = str(sheet.cell(own.header - 1, positions[letter])) if own.header else ""
            columns.append(Column(positions[letter], heading or letter, role, positions.get(of)))
        if any(column.role != "ignore" for column in columns):
            layouts[sheet.name] = Layout(own.header - 1, columns)
    if tree.problems:
        raise InputError(tree.problems)
    return mapping, layouts
