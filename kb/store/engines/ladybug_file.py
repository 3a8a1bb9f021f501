"""One open Ladybug file: its schema, its queries and its bulk writes."""

import re
import uuid
import warnings
from pathlib import Path
from typing import Any, Self

import ladybug

from ...schema.graph import NODES, RELATIONSHIPS, Properties
from ...schema.properties import Row
from ...text.errors import StoreError
from ...text.messages import t
from ..base import Graph, Transaction, typed_failure
from ..formats import check_marks, first_store_row, marks_of
from .ladybug_schema import missing_schema

_BUFFER_BYTES = 512 * 2**20
#: The engine reserves this much address space for each open file; its default is 8 TB.
_MAX_FILE_BYTES = 2**37
_ENDS: Properties = {"start": "text", "end": "text"}
_INTERNAL = ("_ID", "_LABEL", "_SRC", "_DST")
_COMMENTS = re.compile(r"(\s+|//[^\n]*|/\*.*?\*/)*", re.DOTALL)
#: Other statements fetch extensions, attach other databases, or write files.
_QUERY = re.compile(
    r"((EXPLAIN|PROFILE)\s+)?(MATCH|OPTIONAL|UNWIND|WITH|RETURN|CALL|MERGE|CREATE\s*\()",
    re.IGNORECASE,
)
_IN_KEYS = re.compile(r"(?<=\w) IN \$keys\b")


def is_ladybug(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(4) == b"LBUG"


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {k: _plain(v) for k, v in value.items() if v is not None and k not in _INTERNAL}
    return list(map(_plain, value)) if isinstance(value, list) else value


class LadybugFile(Transaction):
    class Error(Exception):
        """The engine failed. Its transaction is gone, and the copy must be thrown away."""

    def __init__(self, path: Path, read_only: bool) -> None:
        self._folder = path.parent
        try:
            self._database = ladybug.Database(
                path,
                read_only=read_only,
                buffer_pool_size=_BUFFER_BYTES,
                max_db_size=_MAX_FILE_BYTES,
            )
            self._connection = ladybug.Connection(self._database)
        except RuntimeError as error:
            is_foreign = "not a valid" in str(error)  # The engine's words, not a message.
            raise self.Error(t("it is not a store's file") if is_foreign else error) from error

    @classmethod
    def create(cls, path: Path) -> Self:
        file = cls(path, read_only=False)
        file.extend_schema()
        row = first_store_row()
        values = ", ".join(f"{name}: ${name}" for name in row)
        file.change(f"CREATE (:Store {{{values}}})", **row)
        return file

    @classmethod
    def open(cls, path: Path, name: str, read_only: bool, may_be_outdated: bool = False) -> Self:
        file = None
        try:
            file = cls(path, read_only)
            check_marks(name, marks_of(file), may_be_outdated)
        except (cls.Error, StoreError) as error:
            if file:
                file.close()
            if isinstance(error, StoreError) or not read_only:
                raise
            raise StoreError(
                t(
                    "{store}: this is not a bowtie-kb store, or it is damaged or in use "
                    "({reason}); check --db",
                    store=name,
                    reason=str(error).splitlines()[0],
                )
            ) from error
        return file

    def extend_schema(self) -> None:
        """Add whatever the declaration has and the file lacks."""
        for statement in ("BEGIN TRANSACTION", *missing_schema(self), "COMMIT"):
            self.change(statement)

    def _execute(self, cypher: str, parameters: dict[str, Any]) -> tuple[list[str], list[Any]]:
        if len(parameters.get("keys", ())) > 30:
            # IN tries every key on every row; UNWIND is a hash join, a hundred times faster.
            cypher = "UNWIND $keys AS one_key " + _IN_KEYS.sub(" = one_key", cypher, count=1)
        try:
            result = self._connection.execute(cypher, parameters)
            assert not isinstance(result, list)
            with result:
                return result.get_column_names(), result.get_all()
        except RuntimeError as error:
            raise self.Error(error) from error

    def query(self, cypher: str, /, **parameters: Any) -> list[Row]:
        names, rows = self._execute(cypher, parameters)
        return [dict(zip(names, row, strict=True)) for row in rows]

    def nodes(self, match: str, /, **parameters: Any) -> list[Row]:
        return [
            {name: value for name, value in node.items() if value is not None and name[0] != "_"}
            for (node,) in self._execute(f"{match} RETURN n", parameters)[1]
        ]

    def change(self, cypher: str, /, **parameters: Any) -> None:
        self._execute(cypher, parameters)

    def typed(self, cypher: str, seconds: float) -> tuple[list[str], list[list[Any]]]:
        leading = _COMMENTS.match(cypher)
        if not _QUERY.match(cypher, leading.end() if leading else 0):
            raise StoreError(t("only queries can be typed; start with MATCH, RETURN or the like"))
        self._connection.set_query_timeout(max(1, int(seconds * 1000)))
        try:
            with warnings.catch_warnings(action="ignore"):
                statement = self._connection.prepare(cypher)  # It refuses several statements.
            result = self._connection.execute(statement)
            assert not isinstance(result, list)
            with result:
                return result.get_column_names(), _plain(result.get_all())
        except RuntimeError as error:
            raise typed_failure(str(error), seconds) from None
        finally:
            self._connection.set_query_timeout(0)

    def insert(self, graph: Graph) -> None:
        """COPY from Parquet is the only fast way in that gives its memory back."""
        self.change("BEGIN TRANSACTION")
        for label, rows in graph.nodes.items():
            self._copy(label, {}, NODES[label].properties, rows, "")
        for (name, start, end), rows in graph.edges.items():
            options = f"(from='{start}', to='{end}')"
            self._copy(name, _ENDS, RELATIONSHIPS[name].properties, rows, options)
        self.change("COMMIT")

    def _copy(
        self, table: str, ends: Properties, properties: Properties, rows: list[Row], options: str
    ) -> None:
        if not rows:
            return
        from .parquet import write_parquet

        file = self._folder / f"{uuid.uuid4().hex}.parquet"
        write_parquet(file, {**ends, **properties}, rows)
        # COPY takes a glob pattern, and no parameter. The file's name is unique, so a wildcard
        # can stand for each character of its folder that would need an escape.
        pattern = re.sub(r"[\[\]*?'\\]", "?", file.as_posix())
        # The table may have other columns, or these in another order, so they are named.
        columns = ", ".join(f"`{name}`" for name in properties)
        self.change(f"COPY `{table}`({columns}) FROM '{pattern}' {options}")
        file.unlink()

    def finish(self) -> None:
        """Leave everything in the one file."""
        self.change("CHECKPOINT")
        self.close()

    def close(self) -> None:
        self._connection.close()
        self._database.close()
