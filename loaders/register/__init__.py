"""Instrument indexes, lists of safety functions, relief valves and MMRs, and maintenance exports."""

from collections.abc import Sequence
from pathlib import Path

from kb.plugin import RegisterEntry, RegisterFile, hookimpl

from ..sheets import ENDINGS


@hookimpl(trylast=True)
def read_register(path: Path) -> RegisterFile | None:
    if path.suffix.lower() not in ENDINGS:
        return None
    from .reading import read_lists

    return read_lists(path)


@hookimpl(trylast=True)
def write_register(entries: Sequence[RegisterEntry], path: Path) -> bytes | None:
    from .writing import register_bytes

    return register_bytes(entries, path)
