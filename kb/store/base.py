"""What a store must do. All else is Cypher that both engines share."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, TypeVar

from ..schema.properties import Row
from ..text.errors import StoreError
from ..text.messages import t
from .additions import Additions, End, Tie

T = TypeVar("T")
#: A relationship's type, and the labels at its start and end.
EdgeKind = tuple[str, str, str]


class Graph:
    """Nodes and relationships as rows. A relationship's row names its ends as `start` and `end`."""

    def __init__(self) -> None:
        self.nodes: dict[str, list[Row]] = defaultdict(list)
        self.edges: dict[EdgeKind, list[Row]] = defaultdict(list)

    def extend(self, other: "Graph") -> None:
        for label, rows in other.nodes.items():
            self.nodes[label] += rows
        for kind, rows in other.edges.items():
            self.edges[kind] += rows

    def __len__(self) -> int:
        return sum(map(len, self.nodes.values())) + sum(map(len, self.edges.values()))


class Transaction(ABC):
    """A view of the store that no other writer can change."""

    @abstractmethod
    def query(self, cypher: str, /, **parameters: Any) -> list[Row]: ...

    @abstractmethod
    def nodes(self, match: str, /, **parameters: Any) -> list[Row]:
        """The properties, nulls left out, of each node that a MATCH clause calls `n`."""

    @abstractmethod
    def change(self, cypher: str, /, **parameters: Any) -> None: ...

    def delete(self, match: str, /, **parameters: Any) -> None:
        """Delete each node that a MATCH clause calls `n`, with its relationships."""
        self.change(f"{match} DETACH DELETE n", **parameters)

    @abstractmethod
    def insert(self, graph: Graph) -> None:
        """Create new nodes, and relationships between nodes that are new or stored."""


Step = Callable[[Transaction], T]


class Carrier(ABC):
    """Finds what users added to our nodes, and puts it on others."""

    @abstractmethod
    def find(
        self, transaction: Transaction, label: str, where: str, keys: list[str], found: Additions
    ) -> None:
        """Add to `found` what is on each node `n` that meets `where`, which uses `$keys`."""

    @abstractmethod
    def put_on_node(
        self, transaction: Transaction, node: End, properties: Row, labels: list[str]
    ) -> None: ...

    @abstractmethod
    def put_tie(self, transaction: Transaction, tie: Tie) -> bool:
        """False if there is nothing to put it on."""


class Workshop(NamedTuple):
    """An outdated store that has been given room for all that is declared."""

    #: Runs a step, perhaps more than once. It is kept whole or not at all.
    run: Callable[[Step[Any]], Any]
    carrier: Carrier
    bowties_a_step: int
    #: The name under which the old file will be kept.
    kept_as: str | None = None
    #: It is a copy, as the store cannot be written.
    temporary: bool = False


class Store(ABC):
    """Reading and writing raise `OutdatedStoreError`, before doing anything, until it is migrated."""

    #: How the user named it.
    name: str

    @abstractmethod
    def read(self, work: Callable[[Transaction], T]) -> T:
        """Run `work`, perhaps more than once. Raises `EmptyStoreError` before the first write."""

    @abstractmethod
    def write(self, steps: Iterable[Step[T]], afresh: bool = False) -> list[T]:
        """Run each step, perhaps more than once. A step is kept whole or not at all.

        `afresh` first discards all that is stored.
        """

    @abstractmethod
    def typed(self, cypher: str, write: bool, seconds: float) -> tuple[list[str], list[list[Any]]]:
        """The columns and rows of one statement that a user typed. A node is its properties."""

    @abstractmethod
    def migrate(self, work: Callable[[Workshop], T], to_write: bool) -> T | None:
        """Run `work`, which must leave the marks current. None if another process has done it."""

    @abstractmethod
    def close(self) -> None: ...


def typed_failure(reason: str, seconds: float) -> StoreError:
    """Both engines' refusals of a typed statement, in the same words."""
    said = reason.lower()
    if "interrupted" in said or "timeout" in said:
        return StoreError(
            t(
                "the query took more than {seconds:g} s; narrow it, or raise --timeout",
                seconds=seconds,
            )
        )
    if "read-only" in said or "read access mode" in said:  # Not a message: the engines' words.
        return StoreError(t("this query writes; pass --write if you mean it"))
    return StoreError(t("the query failed: {reason}", reason=" ".join(reason.split())))


class EmptyStoreError(StoreError):
    def __init__(self, name: str) -> None:
        super().__init__(
            t(
                "{store}: nothing is stored here yet; check --db, or fill it with `bowtie-kb load` "
                "or `bowtie-kb demo`",
                store=name,
            )
        )


class SpoiltDataError(StoreError):
    """One of our queries met a property to which an edit has given another type."""


COUNT_WRITE = "MATCH (s:Store {key: 'store'}) SET s.revision = s.revision + 1"
