"""The two stores, behind one interface."""

import os

from ..text.errors import StoreError
from ..text.messages import t
from .base import Store

_SCHEMES = ("bolt", "bolt+s", "bolt+ssc", "neo4j", "neo4j+s", "neo4j+ssc")


def open_store(db: str | os.PathLike[str]) -> Store:
    """The store at a path or an address. An engine is imported only when it is needed."""
    scheme, is_address, rest = os.fspath(db).partition("://")
    if not is_address:
        from .engines.embedded import EmbeddedStore

        return EmbeddedStore(db)
    if "@" in rest:
        raise StoreError(
            t(
                "the store's address holds credentials; remove them, and set NEO4J_USERNAME and "
                "NEO4J_PASSWORD"
            )
        )
    if scheme.lower() not in _SCHEMES:
        raise StoreError(
            t(
                "{store}: not a store; give a path, or a bolt://, neo4j:// or neo4j+s:// address",
                store=os.fspath(db),
            )
        )
    from .engines.server import ServerStore

    return ServerStore(f"{scheme.lower()}://{rest}")
