"""The shared store: a Neo4j server, through the official driver.

A Neo4j transaction isolates neither a replacement nor a read of several queries. So every
transaction first writes to the one Store node, which locks it until the transaction ends.
"""

import contextlib
import logging
import os
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import neo4j
import neo4j.graph
from neo4j import exceptions

from ...schema.graph import NODES, RELATIONSHIPS
from ...schema.properties import Row
from ...text.errors import StoreError
from ...text.messages import t
from ..base import (
    COUNT_WRITE,
    EmptyStoreError,
    Graph,
    SpoiltDataError,
    Step,
    Store,
    T,
    Transaction,
    Workshop,
    typed_failure,
)
from ..formats import STORE_NODE, check_marks, current_marks, first_store_row, set_marks
from .server_additions import ServerCarrier

_LOCK = "SET s.locked = true REMOVE s.locked RETURN properties(s) AS marks"
_ROWS_A_QUERY = 20_000
#: A migration cannot be put off, so its transactions must fit a small server's memory.
_BOWTIES_A_STEP = 200

# The driver logs each retry, and with no handler Python would print those to the user.
logging.getLogger("neo4j").addHandler(logging.NullHandler())


def _schema() -> dict[str, str]:
    """The statement that creates each constraint and index, by its name."""
    statements = {}
    for label, node in NODES.items():
        name = f"bowtie_{label}_key"
        statements[name] = (
            f"CREATE CONSTRAINT {name} IF NOT EXISTS FOR (n:{label}) REQUIRE n.key IS UNIQUE"
        )
        for column in ("study_key", *node.indexes):
            if column in node.properties:
                name = f"bowtie_{label}_{column}"
                statements[name] = (
                    f"CREATE INDEX {name} IF NOT EXISTS FOR (n:{label}) ON (n.{column})"
                )
    return statements


def _discard_some(transaction: Transaction) -> bool:
    """Studies go first, so that none is seen in part. Nodes that we did not make have no key."""
    for label in sorted(NODES.keys() - {"Store"}, key=lambda label: label != "Study"):
        match = f"MATCH (n:{label}) WHERE n.key IS NOT NULL WITH n LIMIT 50000"
        if transaction.query(f"{match} RETURN count(n) AS found")[0]["found"]:
            transaction.delete(match)
            return True
    set_marks(transaction, *current_marks())  # Nothing is left to migrate.
    return False


def _plain(value: Any) -> Any:
    if isinstance(value, neo4j.graph.Path):
        return {"_NODES": _plain(value.nodes), "_RELS": _plain(value.relationships)}
    if isinstance(value, dict | neo4j.graph.Entity):
        return {name: _plain(own) for name, own in value.items()}
    return list(map(_plain, value)) if isinstance(value, list | tuple) else value


class ServerStore(Store):
    def __init__(self, address: str) -> None:
        self.name = address
        password = os.environ.get("NEO4J_PASSWORD")
        self._database = os.environ.get("NEO4J_DATABASE") or None
        try:
            self._driver = neo4j.GraphDatabase.driver(
                address,
                auth=(os.environ.get("NEO4J_USERNAME") or "neo4j", password) if password else None,
                telemetry_disabled=True,
                notifications_min_severity="OFF",
                connection_timeout=10,
                connection_acquisition_timeout=20,
                max_transaction_retry_time=10,
            )
        except (exceptions.DriverError, ValueError) as error:
            raise StoreError(
                t(
                    "{store}: not a valid address ({reason}); correct --db",
                    store=address,
                    reason=str(error),
                )
            ) from None
        try:
            with self._plain_errors():
                self._driver.verify_connectivity()
        except StoreError:
            self.close()
            raise

    def read(self, work: Callable[[Transaction], T]) -> T:
        def locked(transaction: neo4j.ManagedTransaction) -> T:
            found = transaction.run(f"MATCH (s:Store {{key: 'store'}}) {_LOCK}").single()
            if found is None:
                raise EmptyStoreError(self.name)
            check_marks(self.name, found["marks"])
            return work(_ServerTransaction(transaction))

        with self._session() as session:
            return session.execute_write(locked)

    def write(self, steps: Iterable[Step[T]], afresh: bool = False) -> list[T]:
        """Each step is a transaction of its own, so that the server's memory bounds no load."""
        with self._session() as session:
            self._check(session, may_be_outdated=afresh)
            self._create_schema(session)
            while afresh and session.execute_write(self._locked, _discard_some, True):
                pass
            return [session.execute_write(self._locked, step) for step in steps]

    def migrate(self, work: Callable[[Workshop], T], to_write: bool) -> T | None:
        """Each step is a transaction, and other processes may take steps in between."""

        def run(step: Step[Any]) -> Any:
            with self._session() as session:
                return session.execute_write(self._locked, step, True)

        with self._session() as session:
            self._create_schema(session)
        return work(Workshop(run, ServerCarrier(), _BOWTIES_A_STEP))

    def _check(self, session: neo4j.Session, may_be_outdated: bool = False) -> None:
        cypher = f"{STORE_NODE} RETURN properties(n)"
        for marks in session.execute_read(lambda transaction: transaction.run(cypher).value()):
            check_marks(self.name, marks, may_be_outdated)

    def _locked(
        self, transaction: neo4j.ManagedTransaction, step: Step[T], may_be_outdated: bool = False
    ) -> T:
        merge = f"MERGE (s:Store {{key: 'store'}}) ON CREATE SET s = $first {_LOCK}"
        found = transaction.run(merge, first=first_store_row()).single(strict=True)
        check_marks(self.name, found["marks"], may_be_outdated)
        result = step(opened := _ServerTransaction(transaction))
        if opened.changed:
            opened.change(COUNT_WRITE)
        return result

    def typed(self, cypher: str, write: bool, seconds: float) -> tuple[list[str], list[list[Any]]]:
        mode = neo4j.WRITE_ACCESS if write else neo4j.READ_ACCESS
        with self._session(mode) as session:
            self._check(session)
            try:
                with session.begin_transaction(timeout=seconds) as transaction:
                    if write:
                        transaction.run(COUNT_WRITE).consume()  # It takes the lock too.
                    result = transaction.run(cypher)
                    columns = list(result.keys())
                    return columns, [[_plain(value) for value in record] for record in result]
            except (exceptions.AuthError, exceptions.DatabaseUnavailable):
                raise
            except exceptions.Neo4jError as error:
                raise typed_failure(error.message or "", seconds) from None

    def close(self) -> None:
        self._driver.close()

    def _create_schema(self, session: neo4j.Session) -> None:
        def create(transaction: neo4j.ManagedTransaction) -> bool:
            present = set(transaction.run("SHOW INDEXES YIELD name").value())
            missing = [text for name, text in _schema().items() if name not in present]
            for statement in missing:
                transaction.run(statement).consume()
            return bool(missing)

        for attempts_left in (2, 1, 0):
            try:
                if session.execute_write(create):
                    session.run("CALL db.awaitIndexes(600)").consume()
                return
            except (exceptions.ClientError, exceptions.DatabaseError):
                if not attempts_left:  # Until then, another first load may be creating them too.
                    raise

    @contextlib.contextmanager
    def _session(self, mode: str = neo4j.WRITE_ACCESS) -> Iterator[neo4j.Session]:
        # The driver's own bookmarks make a cluster show this process what it has written.
        bookmarks = self._driver.execute_query_bookmark_manager
        with (
            self._plain_errors(),
            self._driver.session(
                database=self._database, bookmark_manager=bookmarks, default_access_mode=mode
            ) as session,
        ):
            yield session

    @contextlib.contextmanager
    def _plain_errors(self) -> Iterator[None]:
        try:
            yield
        except exceptions.AuthError:
            raise StoreError(
                t(
                    "{store}: the server refused the login; set NEO4J_USERNAME and NEO4J_PASSWORD",
                    store=self.name,
                )
            ) from None
        except (exceptions.DriverError, exceptions.DatabaseUnavailable, OSError) as error:
            raise StoreError(
                t(
                    "{store}: cannot reach the server; check that it is running at this address, "
                    "then run the command again (no study is ever half written)",
                    store=self.name,
                )
            ) from error
        except exceptions.Neo4jError as error:
            reason = (error.message or "").partition("\n")[0]
            kind = SpoiltDataError if isinstance(error, exceptions.CypherTypeError) else StoreError
            raise kind(
                t(
                    "{store}: the server failed ({reason}); see its log",
                    store=self.name,
                    reason=reason,
                )
            ) from error


class _ServerTransaction(Transaction):
    def __init__(self, transaction: neo4j.ManagedTransaction) -> None:
        self._transaction = transaction
        self.changed = False

    def query(self, cypher: str, /, **parameters: Any) -> list[Row]:
        result = self._transaction.run(cypher, parameters)
        names = result.keys()
        return [dict(zip(names, record, strict=True)) for record in result]

    def nodes(self, match: str, /, **parameters: Any) -> list[Row]:
        """One record for them all is several times faster than a record each."""
        found: list[Row] = self.query(
            f"{match} RETURN collect(properties(n)) AS found", **parameters
        )[0]["found"]
        return found

    def change(self, cypher: str, /, **parameters: Any) -> None:
        self.changed = True
        self._transaction.run(cypher, parameters).consume()

    def insert(self, graph: Graph) -> None:
        for label, rows in graph.nodes.items():
            self._unwind(f"CREATE (n:{label}) SET n = row", rows)
        for (name, start, end), rows in graph.edges.items():
            properties = ", ".join(f"{key}: row.{key}" for key in RELATIONSHIPS[name].properties)
            self._unwind(
                f"MATCH (a:{start} {{key: row.start}}) MATCH (b:{end} {{key: row.end}}) "
                f"CREATE (a)-[:{name} {{{properties}}}]->(b)",
                rows,
            )

    def _unwind(self, cypher: str, rows: list[Row]) -> None:
        for first in range(0, len(rows), _ROWS_A_QUERY):
            self.change(f"UNWIND $rows AS row {cypher}", rows=rows[first : first + _ROWS_A_QUERY])
