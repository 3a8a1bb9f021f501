"""Spreadsheets: bow-tie, MMR, LOPA and HAZOP worksheets as people keep them, and our own workbook."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import typer

from kb import KbError, Study
from kb.plugin import (
    Document,
    Loader,
    ReadOptions,
    SheetColumns,
    hookimpl,
    only_study,
    t,
    with_settings,
)

from ..sheets import ENDINGS, read_sheets


class WorksheetLoader(Loader):
    name = "worksheet"
    endings = ENDINGS

    def read(self, path: Path, options: ReadOptions) -> list[Document]:
        from ..workbook.reading import is_ours, read_workbook
        from .reading import Reading

        sheets, assumed = read_sheets(path)
        if is_ours(sheets):
            return [read_workbook(path, sheets, assumed)]
        return Reading(path, sheets, options).documents(assumed)

    def columns(self, path: Path, headers: Mapping[str, int]) -> list[SheetColumns]:
        from ..workbook.reading import is_ours
        from .answers import known
        from .inquiry import Inquiry
        from .layout import sheet_columns
        from .vocabulary import vocabulary

        sheets, options = read_sheets(path)[0], with_settings(ReadOptions())
        inquiry = Inquiry(str(path), vocabulary(options.vocabulary), known(options).answers)
        return [] if is_ours(sheets) else sheet_columns(sheets, headers, inquiry)

    def write(self, studies: Sequence[Study], path: Path) -> bytes:
        from ..workbook.writing import workbook_bytes

        if path.suffix.lower() != ".xlsx":
            raise KbError(
                t(
                    "{file}: a study is written as a workbook in .xlsx only; use that ending",
                    file=str(path),
                )
            )
        return workbook_bytes(only_study(studies, path))


@hookimpl
def loaders() -> list[Loader]:
    return [WorksheetLoader()]


@hookimpl
def commands(app: typer.Typer) -> None:
    from .command_line import add_commands

    add_commands(app)
