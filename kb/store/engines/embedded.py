"""The embedded store: one Ladybug file, which is never written in place.

Ladybug's transactions do not survive a crash. So a write takes a lock, changes a copy, syncs it
and renames it over the file. Readers open the file read-only, and see the old one or the new one.
"""

import contextlib
import os
import shutil
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, cast

import filelock

from ...schema.properties import Row
from ...text.errors import StoreError, reason_of
from ...text.messages import t
from ..base import COUNT_WRITE, EmptyStoreError, Graph, Step, Store, T, Transaction, Workshop
from ..formats import has_old_results, is_current, marks_of
from . import old_files
from .ladybug_additions import LadybugCarrier
from .ladybug_file import LadybugFile, is_ladybug
from .ladybug_schema import tables_of

_LOCK_WAIT_SECONDS = 900
#: A bulk load has a high fixed cost, so a migration takes many studies at once.
_BOWTIES_A_STEP = 1000


class EmbeddedStore(Store):
    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.name = os.fspath(path)
        self._path = Path(path).expanduser().resolve()
        if self._path.is_dir():
            raise StoreError(
                t("{store}: this is a folder; name a file, such as fleet.lbug", store=self.name)
            )

    def read(self, work: Callable[[Transaction], T]) -> T:
        with self._plain_errors(_unreadable), contextlib.closing(self._snapshot()) as file:
            return work(file)

    def write(self, steps: Iterable[Step[T]], afresh: bool = False) -> list[T]:
        """All the steps share one copy, so they are kept together or not at all."""
        with self._drafting(afresh) as draft:
            results = [step(draft) for step in steps]
            draft.publish()
        return results

    def migrate(self, work: Callable[[Workshop], T], to_write: bool) -> T | None:
        """It is one write, so a kill leaves the old file or the new one."""
        if not (to_write or self._is_writable()):
            with self._plain_errors(_not_copied):
                return old_files.migrate_aside(
                    self._path, lambda copy: self._migrate_copy(copy, work)
                )
        with self._drafting(afresh=False, may_be_outdated=True) as draft:
            if is_current(marks := marks_of(draft)):
                return None
            kept = (
                old_files.name_to_keep(self._path, marks["format"])
                if has_old_results(marks)
                else None
            )
            result = work(_extended(draft.writable())._replace(kept_as=kept.name if kept else None))
            draft.publish(kept)
        return result

    def typed(self, cypher: str, write: bool, seconds: float) -> tuple[list[str], list[list[Any]]]:
        if not write:
            with self._plain_errors(_unreadable), contextlib.closing(self._snapshot()) as file:
                return file.typed(cypher, seconds)
        if not self.exists():
            raise EmptyStoreError(self.name)
        return self.write([lambda draft: cast(_Draft, draft).writable().typed(cypher, seconds)])[0]

    def close(self) -> None:
        """Nothing stays open between operations."""

    def exists(self) -> bool:
        return self._path.exists() and self._path.stat().st_size > 0

    def _is_writable(self) -> bool:
        paths = self._path, self._path.parent, Path(f"{self._path}.writelock")
        return all(os.access(path, os.W_OK) for path in paths if path.exists())

    def _migrate_copy(self, copy: Path, work: Callable[[Workshop], T]) -> T:
        file = LadybugFile.open(copy, self.name, read_only=False, may_be_outdated=True)
        with contextlib.closing(file):
            result = work(_extended(file)._replace(temporary=True))
            file.finish()
        return result

    @contextlib.contextmanager
    def _drafting(self, afresh: bool, may_be_outdated: bool = False) -> Iterator["_Draft"]:
        folder = self._path.with_name(f"{self._path.name}.writing")
        with self._plain_errors(_not_migrated if may_be_outdated else _unwritable):
            self._path.parent.mkdir(parents=True, exist_ok=True)
            with filelock.FileLock(f"{self._path}.writelock", timeout=_LOCK_WAIT_SECONDS):
                shutil.rmtree(folder, ignore_errors=True)  # Left by a writer that was killed.
                try:
                    draft = _Draft(self, self._path, folder, afresh, may_be_outdated)
                    with contextlib.closing(draft):
                        yield draft
                finally:
                    shutil.rmtree(folder, ignore_errors=True)

    def _snapshot(self) -> LadybugFile:
        """The engine opens the path more than once, so a rename meanwhile means starting again."""
        while self.exists():
            with self._path.open("rb") as pinned:  # Held, so that its number is not reused.
                file = failure = None
                try:
                    file = LadybugFile.open(
                        old_files.stand_in(self._path), self.name, read_only=True
                    )
                except StoreError as error:
                    failure = error
                if os.path.samestat(os.fstat(pinned.fileno()), self._path.stat()):
                    if file is None:
                        raise failure or EmptyStoreError(self.name)
                    return file
                if file:
                    file.close()
        raise EmptyStoreError(self.name)

    @contextlib.contextmanager
    def _plain_errors(self, failure: Callable[[str, str], str]) -> Iterator[None]:
        try:
            yield
        except filelock.Timeout:
            raise StoreError(
                t("{store}: another write is still running; try again", store=self.name)
            ) from None
        except (OSError, LadybugFile.Error) as error:
            raise StoreError(failure(self.name, reason_of(error))) from error


def _unreadable(store: str, reason: str) -> str:
    return t(
        "{store}: the store could not be read ({reason}); check the free disk space and the "
        "permissions",
        store=store,
        reason=reason,
    )


def _unwritable(store: str, reason: str) -> str:
    return t(
        "{store}: the store could not be written, and is as it was ({reason}); check the free "
        "disk space and the permissions",
        store=store,
        reason=reason,
    )


def _not_migrated(store: str, reason: str) -> str:
    return t(
        "{store}: the store must be converted for this release, but could not be written, and "
        "is as it was ({reason}); check the free disk space and the permissions",
        store=store,
        reason=reason,
    )


def _not_copied(store: str, reason: str) -> str:
    return t(
        "{store}: the store is read-only, and a copy of it could not be converted for this "
        "release ({reason}); check the free disk space in the temporary folder",
        store=store,
        reason=reason,
    )


def _extended(file: LadybugFile) -> Workshop:
    file.extend_schema()
    return Workshop(lambda step: step(file), LadybugCarrier(tables_of(file)), _BOWTIES_A_STEP)


class _Draft(Transaction):
    """Reads the store itself until the first change, and a copy of it from then on."""

    def __init__(
        self, store: EmbeddedStore, path: Path, workshop: Path, afresh: bool, may_be_outdated: bool
    ) -> None:
        self._store, self._path, self._copy = store, path, workshop / "store"
        self._changed = afresh
        self._is_copy = afresh or not store.exists()
        if afresh and store.exists() and not is_ladybug(path):
            raise StoreError(
                t("{store}: this is not a bowtie-kb store, so it is left alone", store=store.name)
            )
        if self._is_copy:
            workshop.mkdir()
            self._file = LadybugFile.create(self._copy)
        else:
            self._file = LadybugFile.open(path, store.name, True, may_be_outdated)

    def query(self, cypher: str, /, **parameters: Any) -> list[Row]:
        return self._file.query(cypher, **parameters)

    def nodes(self, match: str, /, **parameters: Any) -> list[Row]:
        return self._file.nodes(match, **parameters)

    def change(self, cypher: str, /, **parameters: Any) -> None:
        self.writable().change(cypher, **parameters)

    def insert(self, graph: Graph) -> None:
        if graph:
            self.writable().insert(graph)

    def writable(self) -> LadybugFile:
        if not self._is_copy:
            self._file.close()
            self._path.open("r+b").close()  # A read-only file must not be replaced by a rename.
            self._copy.parent.mkdir()
            shutil.copyfile(self._path, self._copy)
            self._file = LadybugFile.open(
                self._copy, self._store.name, read_only=False, may_be_outdated=True
            )
            self._is_copy = True
        self._changed = True
        return self._file

    def publish(self, keep_old_as: Path | None = None) -> None:
        if not self._changed:
            return
        self._file.change(COUNT_WRITE)
        self._file.finish()
        with self._copy.open("r+b") as copy:
            os.fsync(copy.fileno())
        if self._path.exists():
            shutil.copymode(self._path, self._copy)
        if keep_old_as:
            old_files.keep(self._path, keep_old_as, self._copy.parent)
        self._copy.replace(self._path)
        if os.name == "posix":
            folder = os.open(self._path.parent, os.O_RDONLY)
            try:
                os.fsync(folder)
            finally:
                os.close(folder)

    def close(self) -> None:
        self._file.close()
