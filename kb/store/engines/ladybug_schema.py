"""The tables of a Ladybug file, and the statements that give it all that graph.py declares."""

from typing import NamedTuple

from ...schema.graph import NODES, RELATIONSHIPS, Properties
from ...text.errors import StoreError
from ...text.messages import t
from ..base import Transaction

_TYPES = {"text": "STRING", "integer": "INT64", "number": "DOUBLE", "boolean": "BOOL"}
_TYPES |= {f"{name}s": f"{kind}[]" for name, kind in _TYPES.items()}


class Table(NamedTuple):
    #: The engine's type for each column.
    columns: dict[str, str]
    #: A node table has a primary key; a relationship table has pairs of labels.
    primary_key: str | None
    ends: list[tuple[str, str]]


def tables_of(file: Transaction) -> dict[str, Table]:
    """Ours, and those that the user has added."""
    found = {}
    for table in file.query("CALL show_tables() RETURN *"):
        name = table["name"].replace("\\", "\\\\").replace("'", "\\'")
        columns = file.query(f"CALL table_info('{name}') RETURN *")
        ends = (
            file.query(f"CALL show_connection('{name}') RETURN *") if table["type"] == "REL" else []
        )
        found[table["name"]] = Table(  # Not a message: the engine's headings.
            {column["name"]: column["type"] for column in columns},
            next((column["name"] for column in columns if column.get("primary key")), None),
            [(row["source table name"], row["destination table name"]) for row in ends],
        )
    return found


def missing_schema(file: Transaction) -> list[str]:
    """Nothing is ever dropped or retyped."""
    present, statements = tables_of(file), []
    for label, node in NODES.items():
        if label in present:
            statements += _missing_columns(label, present[label], node.properties)
        else:
            columns = ", ".join(_columns(node.properties))
            statements.append(f"CREATE NODE TABLE `{label}` ({columns}, PRIMARY KEY (`key`))")
    for name, kind in RELATIONSHIPS.items():
        table = present.get(name)
        ends = [
            f"FROM `{a}` TO `{b}`" for a, b in kind.ends if not (table and (a, b) in table.ends)
        ]
        if table:
            statements += _missing_columns(name, table, kind.properties)
            statements += [f"ALTER TABLE `{name}` ADD {pair}" for pair in ends]
        else:
            parts = ", ".join(ends + _columns(kind.properties))
            statements.append(f"CREATE REL TABLE `{name}` ({parts})")
    return statements


def _columns(properties: Properties) -> list[str]:
    return [f"`{name}` {_TYPES[kind]}" for name, kind in properties.items()]


def _missing_columns(name: str, table: Table, declared: Properties) -> list[str]:
    for column, kind in declared.items():
        if table.columns.get(column, _TYPES[kind]) != _TYPES[kind]:
            raise StoreError(
                t(
                    "the store has its own {column} of type {found}, where this release needs "
                    "{needed}; rename it with Ladybug, then try again",
                    column=f"{name}.{column}",
                    found=table.columns[column],
                    needed=_TYPES[kind],
                )
            )
    missing = {column: kind for column, kind in declared.items() if column not in table.columns}
    return [f"ALTER TABLE `{name}` ADD {column}" for column in _columns(missing)]
