"""What the credits along a path rest on."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ...schema import Path, Ref, elements_of
from ...schema.results import Support
from .rated_study import RatedStudy


class Holds(NamedTuple):
    """For one path: the levels that go with each thing that its barriers depend on."""

    lost: Mapping[Ref, int]
    #: The elements that counted barriers use, but only in redundancy.
    spare: frozenset[str]
    total: int


class Holdings:
    def __init__(self, study: RatedStudy) -> None:
        self._study = study
        self._parts: dict[str, tuple[list[Ref], list[str]]] = {}
        self._known: dict[tuple[tuple[str, ...], tuple[int, ...]], Holds] = {}

    def _parts_of(self, barrier: str) -> tuple[list[Ref], list[str]]:
        if barrier not in self._parts:
            rating = self._study.rating(barrier)
            vital = [shared.node for shared in rating.depends_on if shared.node.label != "Block"]
            elements = list(elements_of(self._study.barriers[barrier].parts))
            self._parts[barrier] = [Ref("Barrier", barrier), *vital], elements
        return self._parts[barrier]

    def vital(self, barrier: str) -> list[Ref]:
        """The barrier, and each element and common mode whose failure alone defeats it."""
        return self._parts_of(barrier)[0]

    def of(self, path: Path) -> Holds:
        key = path.barriers, path.levels
        if key not in self._known:
            lost: dict[Ref, int] = {}
            used: set[str] = set()
            for name, level in zip(*key, strict=True):
                if level:
                    vital, elements = self._parts_of(name)
                    used.update(elements)
                    for node in vital:
                        lost[node] = lost.get(node, 0) + level
            spare = frozenset(used - {node.id for node in lost})
            self._known[key] = Holds(lost, spare, sum(path.levels))
        return self._known[key]

    def rests_on(self, paths: Iterable[Path]) -> tuple[Support, ...]:
        """The most levels that one of an outcome's paths owes to each thing."""
        study, lost = self._study, dict[Ref, int]()
        for path in paths:
            for node, levels in self.of(path).lost.items():
                lost[node] = max(lost.get(node, 0), levels)
        found = []
        for (label, name, *_), levels in lost.items():
            fleet_wide = label == "CommonMode" and study.common_modes[name].scope == "fleet"
            found.append(Support("" if fleet_wide else study.study.site.id, label, name, levels))
        return tuple(sorted(found))
