"""Barriers that perform the same function (Omega 25, 5.2.2)."""

from collections.abc import Sequence

from kb.plugin import t


def redundant(levels: Sequence[int]) -> int:
    """The best NC, plus one for each further barrier, at most 3.

    >>> redundant([1, 1]), redundant([1, 1, 1]), redundant([3, 2])
    (2, 3, 3)
    """
    return min(3, max(levels) + len(levels) - 1) if levels else 0


def redundant_text(levels: Sequence[int]) -> str:
    if len(levels) == 1:
        return t("its own level")
    return t("the best, {best}, plus one for each further barrier, at most 3", best=max(levels))
