"""What the credits along a path rest on."""

import dataclasses
from collections.abc import Mapping
from typing import NamedTuple

from ...schema import EventResult, Path, Ref, elements_of
from ...schema.results import Support
from ..model.bowtie_index import BowtieIndex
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

    def follow_upstream(self, bowtie: BowtieIndex, result: EventResult, kept: int) -> None:
        """Note what an outcome rests on, and run its paths back through any domino effect."""
        study, site = self._study, self._study.study.site.id
        lost: dict[Ref, int] = {}
        inherited: dict[tuple[str, str, str], int] = {}
        paths: list[Path] = []
        for path in result.paths:
            for node, levels in self.of(path).lost.items():
                if levels > lost.get(node, 0):
                    lost[node] = levels
            upstream = study.upstream_of(bowtie.events[path.cause])
            for *thing, levels in upstream.rests_on if upstream else ():
                key = (thing[0], thing[1], thing[2])
                inherited[key] = max(inherited.get(key, 0), levels)
            paths += [
                dataclasses.replace(
                    path, frequency=frequency, share=path.share * share, upstream=legs
                )
                for share, legs in (upstream.paths if upstream else ())
                if (frequency := path.frequency * share)
            ] or [path]
        for node, levels in lost.items():
            fleet_wide = node.label == "CommonMode" and study.common_modes[node.id].scope == "fleet"
            key = ("" if fleet_wide else site, node.label, node.id)
            inherited[key] = inherited.get(key, 0) + levels
        result.rests_on = tuple(sorted(Support(*key, levels) for key, levels in inherited.items()))
        if any(path.upstream for path in paths):
            paths.sort(key=lambda path: -path.frequency)
            result.paths, result.more_paths = (
                tuple(paths[:kept]),
                result.more_paths or len(paths) > kept,
            )
