"""Kinds of finding, and the order in which findings are listed."""

from collections.abc import Iterable
from typing import NamedTuple

from ..schema import Finding, Ref
from ..schema.results import LEVELS, Level
from ..text.messages import english, localised


class FindingType(NamedTuple):
    """A kind of finding. Call it with a message and the nodes concerned."""

    code: str
    level: Level
    remedy: str

    def __call__(self, message: str, *nodes: Ref) -> Finding:
        texts = localised(message), localised(self.remedy)
        return Finding(self.code, self.level, *texts, tuple(dict.fromkeys(nodes)))


def ranked(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """Each finding once, the gravest first, in an order that no language changes."""
    unique = {(LEVELS.index(f.level), f.code, english(f.message)): f for f in findings}
    return tuple(unique[key] for key in sorted(unique))
