"""Spreadsheets: bow-tie, MMR, LOPA and HAZOP worksheets as people keep them, and our own workbook."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Annotated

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
    write_whole,
)

from ..sheets import ENDINGS, read_sheets


class WorksheetLoader(Loader):
    name = "worksheet"
    endings = ENDINGS

    def read(self, path: Path, options: ReadOptions) -> list[Document]:
        from ..workbook.reading import is_ours, read_workbook
        from .reading import read_worksheets

        sheets, assumed = read_sheets(path)
        if is_ours(sheets):
            return [read_workbook(path, sheets)]
        return read_worksheets(path, sheets, assumed, options)

    def columns(self, path: Path, headers: Mapping[str, int]) -> list[SheetColumns]:
        from ..workbook.reading import is_ours
        from .mapping import columns_of

        sheets = read_sheets(path)[0]
        return [] if is_ours(sheets) else list(columns_of(sheets, dict(headers)))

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
    text = t("Draft a file that says what each column of a worksheet holds, for you to correct.")
    app.command("mapping", help=text)(draft_mapping)


def draft_mapping(
    file: Annotated[Path, typer.Argument(help=t("A worksheet."), readable=False)],
    output: Annotated[
        Path | None, typer.Option(help=t("Default: FILE.mapping.yaml, beside it."))
    ] = None,
) -> None:
    from .mapping import draft, sidecar

    text, output = draft(read_sheets(file)[0]), output or sidecar(file)
    if output.exists() and output.is_file():
        raise KbError(
            t("{file} exists already; edit it, or remove it to start again", file=str(output))
        )
    write_whole(output, text.encode())
    typer.echo(t("Correct {mapping}, then load {file}", mapping=str(output), file=str(file)))
