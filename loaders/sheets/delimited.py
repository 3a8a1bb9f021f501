"""CSV with any usual separator."""

import csv
import io
import itertools
import re
from collections import Counter
from pathlib import Path

from kb import InputError, Problem
from kb.plugin import read_text, t

from ..library_errors import csv_failure
from .table import ERROR_VALUE, MAX_CELLS, Cell, Sheet, too_large

_ERRORS = re.compile(r"#(REF!|DIV/0!|VALUE!|VALEUR!|WERT!|BEZUG!|NAME\?|NOM\?|NUM!|N/A|NV)|#{3,}")


def _separator(text: str) -> str:
    """The one that splits the most rows into the same, and the most, cells."""

    def merit(separator: str) -> int:
        rows = itertools.islice(csv.reader(io.StringIO(text[:100_000]), delimiter=separator), 200)
        widths = Counter(map(len, rows))
        return max((count * (width - 1) for width, count in widths.items()), default=0)

    return max(";\t,|", key=merit)


def _cell(text: str) -> Cell:
    text = text.strip()
    if text.startswith('="') and text.endswith('"'):  # How spreadsheets are told to keep a text.
        return text[2:-1]
    return ERROR_VALUE if text.startswith("#") and _ERRORS.fullmatch(text) else text


def read_delimited(path: Path) -> tuple[list[Sheet], list[str]]:
    text, notes = read_text(path)
    if declared := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):
        text = text[declared.end() - 1 :]
    separator = declared[1] if declared else _separator(text)
    if text.count(separator) > MAX_CELLS:
        raise too_large(path)
    # A space may stand between a closing quote and the separator.
    padded = re.sub(rf'" +(?={re.escape(separator)}|\n)', '"', text)
    reader = csv.reader(
        io.StringIO(padded), delimiter=separator, skipinitialspace=True, strict=True
    )
    rows: list[list[Cell]] = []
    try:
        rows.extend([_cell(cell) for cell in row] for row in reader)
    except csv.Error as error:
        place = t("row {row}", row=len(rows) + 1)
        raise InputError([Problem(str(path), csv_failure(str(error)), None, place)]) from None
    return [Sheet("", rows)], notes
