"""What a cause carries from link to link."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..model.bowtie_index import Span


class Past(NamedTuple):
    """What a cause defeats, and the barriers that it has met."""

    failed: frozenset[str] = frozenset()
    #: The part of that which is out whichever way it came about. Only this stops a working barrier.
    surely: frozenset[str] = frozenset()
    #: One bit for each met barrier, as numbered by the `Ledger`.
    met: int = 0
    #: The human recovery barriers already tried, with their response times.
    tried: frozenset[tuple[str, float]] = frozenset()
    #: The longest event so far. It is kept only where a barrier has a holding time.
    lasts: Span = Span()
    #: The things of the `working` barriers whose success is counted already.
    worked: frozenset[str] = frozenset()
    #: The part of `met` that only some of the causes behind a gate have met.
    maybe: int = 0

    def both(self, other: Past) -> Past:
        return Past(
            self.failed | other.failed,
            self.surely | other.surely,
            self.met | other.met,
            self.tried | other.tried,
            self.lasts.both(other.lasts),
            self.worked | other.worked,
            self.maybe | other.maybe,
        )

    def either(self, other: Past) -> Past:
        surely, lasts = self.surely & other.surely, self.lasts.either(other.lasts)
        return self.both(other)._replace(surely=surely, lasts=lasts)


def bits(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest
