"""Made-up worksheets, saved in each format that holds tables."""

import warnings
from pathlib import Path

import kb

from . import documents, spreadsheets
from .cells import Commented, Formatted, Raised, Runs, Struck, Table

__all__ = [
    "WRITERS", "Commented", "Formatted", "Raised", "Runs", "Struck", "read_quietly",
    "results_by_name", "save_rows",
]  # fmt: skip

WRITERS = {
    ".csv": spreadsheets.save_csv,
    ".xlsx": spreadsheets.save_xlsx,
    ".xlsm": spreadsheets.save_xlsx,
    ".xls": spreadsheets.save_xls,
    ".ods": spreadsheets.save_ods,
    ".docx": documents.save_docx,
    ".pdf": documents.save_pdf,
}


def save_rows(path, sheets, merged=(), hidden_rows=(), hidden_columns=(), heading_rows=0):
    """`sheets` is rows, or rows by sheet name. In a document, a name is a paragraph over its table.

    `merged` holds ranges such as "A2:A4", and hidden rows and columns count from 0. Each is for the
    first sheet, or is a dict by sheet name. A PDF repeats `heading_rows` rows on every page.

    What a format cannot hold is left out: hiding in .csv, .docx and .pdf; comments in .csv and .pdf;
    merges and struck text in .csv.
    """
    path, named = Path(path), isinstance(sheets, dict)
    sheets = sheets if named else {"Sheet": sheets}

    def own(given, name):
        by_name = given if isinstance(given, dict) else {next(iter(sheets)): given}
        return by_name.get(name, ())

    tables = [
        Table.of(name, rows, *(own(given, name) for given in (merged, hidden_rows, hidden_columns)))
        for name, rows in sheets.items()
    ]
    for table in tables:
        table.caption, table.heading_rows = table.name * named, heading_rows
    WRITERS[path.suffix](path, tables)
    return path


def read_quietly(path, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return kb.read(path, **options)


def results_by_name(path, **options):
    (study,) = read_quietly(path, **options)
    bowties = kb.evaluate(study).bowties.values()
    return {event.name: event for bowtie in bowties for event in bowtie.events.values()}
