"""The embedded store's file before a migration: kept beside it, or migrated in a temporary copy."""

import atexit
import filecmp
import itertools
import os
import shutil
import tempfile
import threading
from collections.abc import Callable
from pathlib import Path

from ..base import T

#: For each store that cannot be written: what its file was like, and its migrated copy.
_COPIES: dict[Path, tuple[tuple[int, ...], Path]] = {}
_COPYING = threading.Lock()


def name_to_keep(path: Path, store_format: int) -> Path:
    """A name that is free, or that already holds this very file after a migration was killed."""
    for number in itertools.count(1):
        again = f".{number}" if number > 1 else ""
        kept = path.with_name(f"{path.stem}.format-{store_format}{again}{path.suffix}")
        if not os.path.lexists(kept) or _is_twin(path, kept):
            break
    return kept


def _is_twin(path: Path, other: Path) -> bool:
    if other.is_symlink() or other.stat().st_mode != path.stat().st_mode:
        return False
    return other.samefile(path) or filecmp.cmp(path, other, shallow=False)


def keep(path: Path, kept: Path, workshop: Path) -> None:
    """A second link takes no space, keeps the owner and the permissions, and overwrites nothing."""
    if os.path.lexists(kept) and _is_twin(path, kept):
        return
    try:
        os.link(path, kept)
    except OSError:
        if os.path.lexists(kept):
            raise
        shutil.copy2(path, spare := workshop / "kept")  # This file system has no links.
        with spare.open("r+b") as file:
            os.fsync(file.fileno())
        spare.rename(kept)


def _signature(status: os.stat_result) -> tuple[int, ...]:
    return status.st_ino, status.st_size, status.st_mtime_ns


def stand_in(path: Path) -> Path:
    """The migrated copy of a store that cannot be written, if it has one; or else the store."""
    signature, copy = _COPIES.get(path, ((), path))
    return copy if signature == _signature(path.stat()) and copy.exists() else path


def migrate_aside(path: Path, migrate: Callable[[Path], T]) -> T | None:
    """The copy serves the whole process, until it ends or the store changes."""
    with _COPYING:
        if stand_in(path) != path:
            return None
        if path in _COPIES:
            shutil.rmtree(_COPIES.pop(path)[1].parent, ignore_errors=True)
        folder = Path(tempfile.mkdtemp(prefix="bowtie-kb-"))
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
        try:
            with path.open("rb") as source, (copy := folder / "store").open("wb") as target:
                signature = _signature(os.fstat(source.fileno()))
                shutil.copyfileobj(source, target)
            result = migrate(copy)
        except BaseException:
            shutil.rmtree(folder, ignore_errors=True)
            raise
        _COPIES[path] = signature, copy
        return result
