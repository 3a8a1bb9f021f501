"""A store that migrates itself when it is first used, and tells whoever is watching."""

from __future__ import annotations

import contextlib
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from typing import TYPE_CHECKING, Any

from ....store.base import Step, Store, T, Transaction, Workshop
from ....store.formats import OutdatedStoreError
from ....text.messages import join, t

if TYPE_CHECKING:
    from ...stored.migrations import Migration


class Watcher:
    """A script gets a warning. The command line has a watcher of its own."""

    def started(self, store: str) -> None:
        """The studies are about to be evaluated again."""

    def finished(self, store: str, migration: Migration) -> None:
        said = join([*migration.summary(), t("`Fleet.migrations()` gives the details.")], " ")
        warnings.warn(str(join((store, said), ": ")), stacklevel=1)


_WATCHER: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


@contextlib.contextmanager
def watching(watcher: Watcher) -> Iterator[None]:
    token = _WATCHER.set(watcher)
    try:
        yield
    finally:
        _WATCHER.reset(token)


class MigratingStore(Store):
    def __init__(self, store: Store) -> None:
        self._store, self.name = store, store.name

    def read(self, work: Callable[[Transaction], T]) -> T:
        return self._once_current(lambda: self._store.read(work), to_write=False)

    def write(self, steps: Iterable[Step[T]], afresh: bool = False) -> list[T]:
        begun = False

        def marked() -> Iterator[Step[T]]:
            nonlocal begun
            begun = True
            yield from steps

        try:
            return self._store.write(marked(), afresh)
        except OutdatedStoreError:
            if begun:  # Another release came between two steps, and these cannot be taken again.
                raise
        self._bring_up_to_date(to_write=True)
        return self._store.write(steps, afresh)

    def typed(self, cypher: str, write: bool, seconds: float) -> tuple[list[str], list[list[Any]]]:
        return self._once_current(lambda: self._store.typed(cypher, write, seconds), write)

    def migrate(self, work: Callable[[Workshop], T], to_write: bool) -> T | None:
        return self._store.migrate(work, to_write)

    def close(self) -> None:
        self._store.close()

    def _once_current(self, operation: Callable[[], T], to_write: bool) -> T:
        with contextlib.suppress(OutdatedStoreError):
            return operation()
        self._bring_up_to_date(to_write)
        return operation()

    def _bring_up_to_date(self, to_write: bool) -> None:
        from .steps import migrate

        watcher = _WATCHER.get() or Watcher()
        if done := self.migrate(
            lambda shop: migrate(shop, lambda: watcher.started(self.name)), to_write
        ):
            watcher.finished(self.name, done)
