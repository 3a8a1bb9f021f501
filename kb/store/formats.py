"""The marks on the Store node, which say whether a store is as this release needs it.

`format` is what releases refuse when it is too high. `declaration` is a digest of the labels,
properties and relationships that the store has room for. `edition` is that of its results, and is
set last of all: a store whose migration was cut short has the new format and the old edition.
"""

import functools
import hashlib
import json
import uuid

from ..schema.graph import NODES, RELATIONSHIPS, RESULTS_EDITION, STORE_FORMAT
from ..schema.properties import Row
from ..text.errors import StoreError
from ..text.messages import t
from .base import Transaction

STORE_NODE = "MATCH (n:Store {key: 'store'})"


class OutdatedStoreError(StoreError):
    """The store must be migrated. Nothing was read from it or written to it."""

    def __init__(self, name: str) -> None:
        super().__init__(
            t(
                "{store}: another release has been using this store; run the command again",
                store=name,
            )
        )


@functools.cache
def declaration_digest() -> str:
    nodes = {label: (own.properties, sorted(own.indexes)) for label, own in NODES.items()}
    kinds = {name: (own.properties, sorted(own.ends)) for name, own in RELATIONSHIPS.items()}
    return hashlib.sha256(json.dumps([nodes, kinds], sort_keys=True).encode()).hexdigest()[:32]


def current_marks() -> Row:
    return {"format": STORE_FORMAT, "declaration": declaration_digest(), "edition": RESULTS_EDITION}


def first_store_row() -> Row:
    return {"key": "store", "revision": 0, "uid": uuid.uuid4().hex, **current_marks()}


def marks_of(transaction: Transaction) -> Row:
    return next(iter(transaction.nodes(STORE_NODE)), {})


def set_marks(transaction: Transaction, *names: str) -> None:
    """Give these marks the values of this release."""
    values = ", ".join(f"n.{name} = ${name}" for name in names)
    transaction.change(
        f"{STORE_NODE} SET {values}", **{name: current_marks()[name] for name in names}
    )


def is_current(marks: Row) -> bool:
    return current_marks().items() <= marks.items()


def has_old_results(marks: Row) -> bool:
    return marks.get("edition") != RESULTS_EDITION


def check_marks(name: str, marks: Row, may_be_outdated: bool = False) -> None:
    if (found := marks.get("format")) not in range(1, STORE_FORMAT + 1):
        raise StoreError(
            t(
                "{store}: this store has format {found}, and this release knows {known}; "
                "upgrade bowtie-kb",
                store=name,
                found=found,
                known=STORE_FORMAT,
            )
        )
    if marks.get("edition", 0) not in range(RESULTS_EDITION + 1):
        raise StoreError(
            t(
                "{store}: a later release worked out this store's results; upgrade bowtie-kb",
                store=name,
            )
        )
    if not (may_be_outdated or is_current(marks)):
        raise OutdatedStoreError(name)
