"""A file of worksheets as studies, one for each site that it names."""

import re
from pathlib import Path

from kb import InputError
from kb.plugin import Document, ImportAccount, ReadOptions, join, origin_text, t, term, tn

from ..drawing import Data, Drawing
from ..sheets.cells import CellError
from ..sheets.table import Cell, Sheet, column_name, refusal
from . import values
from .assembly import Assembler
from .headings import Layout, conflicts, find_layout
from .mapping import read_mapping, sidecar
from .rows import Remarks, RowReader


def read_worksheets(
    path: Path, sheets: list[Sheet], assumed: list[str], options: ReadOptions
) -> list[Document]:
    account, remarks = ImportAccount(assumed=assumed), Remarks(str(path))
    mapping_file = options.mapping or (sidecar(path) if sidecar(path).is_file() else None)
    method, severities = None, dict[str, str]()
    if mapping_file:
        mapping, layouts = read_mapping(mapping_file, sheets)
        method, severities = mapping.method, dict(mapping.severities)
        account.read.append(t("the mapping in {file}", file=mapping_file.name))
    else:
        layouts = {
            s.name: layout for s in sheets if not s.hidden and (layout := _recognised(s, remarks))
        }
    cure = t(
        "`bowtie-kb mapping {file}` drafts a file in which you say what each column holds",
        file=str(path),
    )
    if not layouts:
        raise refusal(
            path,
            t("no headings for causes, outcomes or central events were found; {cure}", cure=cure),
        )
    drawings: dict[str, Drawing] = {}
    for sheet in sheets:
        if (layout := layouts.get(sheet.name)) is None:
            if any(cell != "" for row in sheet.rows for cell in row):
                account.unused.append(
                    t("the hidden sheet {name!r}", name=sheet.name)
                    if sheet.hidden
                    else t("the sheet {name!r}", name=sheet.name)
                )
            continue
        _tell_columns(sheet, layout, account)
        for column, text in conflicts(layout):
            remarks.mistake(sheet.place(layout.header, column.position), join((text, cure), "; "))
        reader, assembler = (
            RowReader(sheet, layout, severities, remarks),
            Assembler(layout, sheet.name, drawings, remarks, path.name),
        )
        width = max(len(row) for row in sheet.rows[: layout.header + 1] or [[]]) or max(
            map(len, sheet.rows)
        )
        for number in range(layout.header + 1, len(sheet.rows)):
            if not sheet.name and any(cell != "" for cell in sheet.rows[number][width:]):
                remarks.mistake(
                    sheet.place(number),
                    t(
                        "this row has more cells than headings; "
                        "put quotes around a cell that holds the separator"
                    ),
                )
            elif row := reader.read(number):
                assembler.add(row)
        if not assembler.has_knot and layout.having("prevention") and layout.having("protection"):
            text = t("with no central event, an outcome follows only the causes in its own rows")
            remarks.assume(text, sheet.place(layout.header))
        is_lopa = layout.having("tolerable") or any(
            re.search(r"\bIPL", c.heading, re.IGNORECASE) for c in layout.columns
        )
        method = method or (
            "lopa" if is_lopa or (layout.having("pfd", "rrf") and not assembler.has_knot) else None
        )
    if remarks.problems:
        raise InputError(dict.fromkeys(remarks.problems))
    if not drawings:
        raise refusal(path, t("has headings, and no scenario under them; fill it in"))
    return [
        _document(site, drawing, method, _title(sheets, layouts), account, remarks)
        for site, drawing in drawings.items()
    ]


def _recognised(sheet: Sheet, remarks: Remarks) -> Layout | None:
    """A column called likelihood is a frequency or a class only where all its values say so."""
    layout = find_layout(sheet)
    for column in layout.having("likelihood") if layout else ():
        assert layout is not None
        cells = [
            sheet.cell(row, column.position) for row in range(layout.header + 1, len(sheet.rows))
        ]
        cells = [cell for cell in cells if not values.is_nothing(cell)]
        place = sheet.place(layout.header, column.position)
        if cells and all(re.fullmatch("[A-E]", str(cell)) for cell in cells):
            if not layout.having("declared_class") and layout.having(
                "frequency", "frequency_class"
            ):
                column.role = "declared_class"
                remarks.assume(
                    t("{heading!r} is the class that the study declared", heading=column.heading),
                    place,
                )
        elif (
            cells
            and not layout.having("frequency", "frequency_class")
            and all(map(_is_frequency, cells))
        ):
            column.role = "frequency"
            remarks.assume(
                t("{heading!r} is the cause's frequency a year", heading=column.heading), place
            )
    return layout


def _is_frequency(cell: Cell) -> bool:
    try:
        value = values.frequency_of(cell, False)
    except CellError:
        return False
    return isinstance(value, str) or 0 < value < 1


def _tell_columns(sheet: Sheet, layout: Layout, account: ImportAccount) -> None:
    unused = []
    for column in layout.columns:
        told = t(
            "{letter} {heading!r}",
            letter=column_name(column.position),
            heading=" ".join(column.heading.split()),
        )
        if column.role != "ignore":
            text = t("column {column}: {role}", column=told, role=term(column.role))
            account.read.append(sheet.within(text))
        elif any(
            sheet.cell(row, column.position) != ""
            for row in range(layout.header + 1, len(sheet.rows))
        ):
            unused.append(told)
    if unused:
        text = tn("column {columns}", "columns {columns}", len(unused), columns=join(unused))
        account.unused.append(sheet.within(text))


def _title(sheets: list[Sheet], layouts: dict[str, Layout]) -> str | None:
    """A text that stands alone in a row above the headings."""
    sheet = next(sheet for sheet in sheets if sheet.name in layouts)
    for row in sheet.rows[: max(layouts[sheet.name].header, 0)]:
        if len(filled := [cell for cell in row if cell != ""]) == 1 and isinstance(filled[0], str):
            return filled[0]
    return None


def _place_of(item: Data) -> str:
    return origin_text(item["origin"].partition(", ")[2])


def _document(
    site: str,
    drawing: Drawing,
    method: str | None,
    title: str | None,
    account: ImportAccount,
    remarks: Remarks,
) -> Document:
    data: Data = drawing.data() | {"study": {"title": title} if title else {}}
    data |= {
        key: value for key, value in (("site", site and {"id": site}), ("method", method)) if value
    }
    for bowtie in data["bowties"]:
        for event in bowtie["events"]:
            if event.get("frequency") == "unknown":
                remarks.assume(
                    t("a cause with no frequency makes what follows it unknown"), _place_of(event)
                )
    for barrier in data["barriers"]:
        if not barrier.keys() & {"nc", "pfd"}:
            barrier["nc"] = 0
            remarks.assume(t("a barrier with no NC, SIL or PFD is NC0"), _place_of(barrier))
        elif "kind" not in barrier:
            remarks.assume(
                t(
                    "a barrier of no stated type is independent of the others, with a credit of its own"
                ),
                _place_of(barrier),
            )
    assumed, unused = remarks.texts()
    return Document(
        data,
        account=ImportAccount(account.read, account.assumed + assumed, account.unused + unused),
    )
