"""A mapping file: what each column holds, for a worksheet whose headings do not say."""

import json
import re
from collections.abc import Iterable
from pathlib import Path

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from kb import InputError, Problem
from kb.plugin import MAPPING_ENDING, SEVERITIES, SheetColumns, join, read_text, t, term
from kb.schema import Severity

from ..library_errors import model_failure
from ..sheets.table import Sheet
from ..yaml_tree import Tree
from .roles import MEASURES
from .tables import BARRIER_ROLES, ROLES, TIED_ROLES, Table, is_role_text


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


def columns_of(table: Table) -> SheetColumns:
    columns = [
        (own.letter, own.heading.text, "ignore" if table.sheet.hidden else own.role_text)
        for own in table.columns
    ]
    roles = [role for role in ROLES if role not in MEASURES]
    # What is typed in a mapping, not a message.
    roles += [
        f"{role} of {own.letter}" for role in (*MEASURES, "kind", "flag") for own in table.columns
    ]
    roles += [role for *_, role in columns if role not in roles]
    return SheetColumns(table.sheet.name, table.head.stop, columns, roles)


def _glossed(codes: Iterable[str]) -> str:
    """Words to type, each with its meaning where the reader's language has another word for it."""
    return ", ".join(
        code if term(code).lower() == code else f"{code} ({term(code)})" for code in codes
    )


def _comment(text: str) -> list[str]:
    return [f"# {line}" for line in text.splitlines()]


def draft(sheets: Iterable[SheetColumns]) -> str:
    """Its comments are in the reader's language. Its keys and roles are the same in all."""
    introduction = t(
        "What each column holds. `header` is the last row of the headings. The roles are:\n"
        "  {roles};\n"
        "  and {ratings}, each followed by its barriers' column, as in `nc of D`.",
        roles=_glossed(role for role in ROLES if role not in TIED_ROLES),
        ratings=_glossed(TIED_ROLES),
    )
    lines = [*_comment(introduction), "sheets:"]
    for own in sheets:
        name = json.dumps(own.name, ensure_ascii=False)
        lines += [f"  - name: {name}", f"    header: {own.header}", "    columns:"]
        lines += [
            f"      {letter}: {role:<20} # {heading}" for letter, heading, role in own.columns
        ]
    lines[-1] += " []" if lines[-1] == "sheets:" else ""
    lines += _comment(t("Your own severities, as any of {ours}:", ours=_glossed(SEVERITIES)))
    lines.append("# severities: {S1: moderate}")
    return "\n".join(lines) + "\n"


def read_mapping(path: Path, sheets: list[Sheet]) -> tuple[Mapping, dict[str, SheetMapping]]:
    """The mapping, and its part for each sheet that it names."""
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
    parts, by_name = {}, {sheet.name: sheet for sheet in sheets}
    for number, own in enumerate(mapping.sheets):
        if (sheet := sheets[0] if len(sheets) == 1 else by_name.get(own.name)) is None:
            text = t(
                "there is no sheet {name!r}; the sheets are {sheets}",
                name=own.name,
                sheets=join(by_name),
            )
            report(text, "sheets", number)
            continue
        own.columns = {letter: " ".join(text.split()) for letter, text in own.columns.items()}
        for letter, text in own.columns.items():
            of = text.partition(" of ")[2]
            is_tied = not of or own.columns.get(of) in BARRIER_ROLES
            if not (re.fullmatch("[A-Z]{1,2}", letter) and is_role_text(text) and is_tied):
                message = t(
                    "cannot use `{letter}: {role}`; "
                    "write a column's letter and one of the roles at the top of the file",
                    letter=letter,
                    role=text,
                )
                report(message, "sheets", number, "columns", letter)
        parts[sheet.name] = own
    if tree.problems:
        raise InputError(tree.problems)
    return mapping, parts
