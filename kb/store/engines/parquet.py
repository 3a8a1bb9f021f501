"""Rows as a Parquet file, for the embedded engine's bulk load."""

from pathlib import Path

import pyarrow
import pyarrow.parquet

from ...schema.graph import Properties
from ...schema.properties import Row

_TYPES = {
    "text": pyarrow.string(),
    "integer": pyarrow.int64(),
    "number": pyarrow.float64(),
    "boolean": pyarrow.bool_(),
}
_TYPES |= {f"{name}s": pyarrow.list_(kind) for name, kind in _TYPES.items()}


def write_parquet(file: Path, properties: Properties, rows: list[Row]) -> None:
    row_type = pyarrow.struct([(name, _TYPES[kind]) for name, kind in properties.items()])
    table = pyarrow.Table.from_struct_array(pyarrow.array(rows, row_type))
    with file.open("wb") as opened:
        pyarrow.parquet.write_table(table, opened, write_statistics=False)
