"""What a cause carries from link to link."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple


class Past(NamedTuple):
    """What a cause defeats, and the barriers that it has met."""

    failed: frozenset[str] = frozenset()
    #: One bit for each met barrier, as numbered by the `Ledger`.
    met: int = 0
    #: The human recovery barriers already tried, with their response times.
    tried: frozenset[tuple[str, float]] = frozenset()

    def joined(self, other: Past) -> Past:
        return Past(self.failed | other.failed, self.met | other.met, self.tried | other.tried)


def bits(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest
