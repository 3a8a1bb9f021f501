"""The probability that independent things fail together."""

import math
from collections.abc import Collection, Sequence

from ..schema import Architecture, Block, elements_of


def architecture_pfd(part: Architecture, pfds: dict[str, float]) -> float:
    """The exact probability that an architecture fails."""
    names = list(elements_of(part))
    if repeated := next((n for n in names if names.count(n) > 1 and 0 < pfds[n] < 1), None):
        failed, sound = (architecture_pfd(part, pfds | {repeated: state}) for state in (1.0, 0.0))
        return pfds[repeated] * failed + (1 - pfds[repeated]) * sound
    if isinstance(part, str):
        return pfds[part]
    members = [
        architecture_pfd(m, pfds) for m in (part.members if isinstance(part, Block) else part)
    ]
    return at_least(len(members) - part.needed + 1 if isinstance(part, Block) else 1, members)


def is_lost(part: Architecture, down: Collection[str]) -> bool:
    """True if an architecture cannot work without these elements."""
    return architecture_pfd(part, {own: float(own in down) for own in elements_of(part)}) >= 1


def at_least(count: int, probabilities: Sequence[float]) -> float:
    """The probability that `count` or more of some independent events happen.

    >>> round(at_least(2, [0.1, 0.2, 0.3]), 12)
    0.098
    """
    exactly = [1.0]
    for p in sorted(probabilities):
        exactly = [
            a * (1 - p) + b * p for a, b in zip([*exactly, 0.0], [0.0, *exactly], strict=True)
        ]
    return min(math.fsum(exactly[count:]), 1.0)
