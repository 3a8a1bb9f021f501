"""The single upgrades that help most. Each one is checked by evaluating it."""

import dataclasses
import itertools
from collections.abc import Collection, Iterator
from dataclasses import asdict, dataclass
from typing import Any, Literal, NamedTuple

from ...engine.evaluation.repairs import is_unfit
from ...engine.grid import risk
from ...engine.views import StudyView
from ...schema import CommonMode
from ...store.base import Transaction
from ...text.messages import english, t
from ..stored.equipment import Equipment, resolve
from ..stored.outcomes import Move, value_of
from ..stored.studies import select
from .scenario import Scenario
from .workbench import Evaluations, Focus, Workbench

#: A common mode of more studies than this would take too long to try on them all.
_MOST_STUDIES = 20


@dataclass(frozen=True)
class Upgrade:
    """`site` is None for a fleet-wide common mode."""

    site: str | None
    kind: str
    id: str
    name: str
    change: str
    #: How many outcomes it takes out of the unacceptable cells.
    cleared: int
    risk_removed: float
    outcomes: list[Move]
    #: It was tried on the worst bow-ties alone, so its gain is at least this.
    partial: bool = False

    def to_json(self) -> dict[str, Any]:
        return asdict(self) | {"outcomes": [move.to_json() for move in self.outcomes]}


class _Candidate(NamedTuple):
    site: str | None
    kind: str
    id: str
    name: str
    change: str
    scenario: Scenario
    equipment: set[Equipment]
    partial: bool = False


def improve(
    transaction: Transaction,
    site: str | None,
    by: Literal["grid", "risk"],
    top: int,
    outcomes: int,
    sites: Collection[str] | None = None,
) -> list[Upgrade]:
    """Candidates come from the bow-ties of the worst `outcomes`, and are judged fleet-wide."""
    if site is not None:
        select(transaction, site)
    column = "priority" if by == "grid" else "risk"
    worst = transaction.nodes(
        f"MATCH (n:Result) WHERE n.{column} IS NOT NULL AND n.risk > 0 "
        "AND ($every OR n.site IN $keys) "
        f"WITH n ORDER BY n.{column} DESC, n.key LIMIT $top",
        every=not (site or sites),
        keys=sorted(sites or [site or ""]),
        top=outcomes,
    )
    workbench = Workbench(transaction)
    seeds = workbench.prepare((row["site"], row["study"], row["bowtie"]) for row in worst)
    places = {(row["site"], row["study"], row["bowtie"], row["event"]) for row in worst}
    workbench.focus = Focus(events=frozenset(places))
    studies, rated = {own[:2] for own in seeds}, workbench.baseline(workbench.with_sharers(seeds))
    views = [view for view, result in rated if (result.site, result.study) in studies]
    found = [*itertools.chain(*map(_candidates, views)), *_mode_candidates(transaction, views)]
    candidates = {(*candidate[:3], english(candidate.change)): candidate for candidate in found}
    users = workbench.users(set[Equipment]().union(*(c.equipment for c in candidates.values())))
    workbench.prepare(bowtie for own in users.values() for bowtie in own)
    upgrades = []
    for candidate in candidates.values():
        workbench.focus = Focus(equipment=frozenset(candidate.equipment))
        touched = workbench.with_sharers(b for own in candidate.equipment for b in users[own])
        spared = _rated_higher(candidate.scenario, workbench.baseline(touched))
        moves = workbench.try_out(dataclasses.replace(candidate.scenario, spared=spared), touched)
        pairs = [(move.before, move.after) for move in moves if move.before and move.after]
        cleared = sum(
            (a.verdict == "unacceptable") - (b.verdict == "unacceptable")
            for a, b in pairs
            if not b.unknown  # A bound that falls does not show that the outcome does.
        )
        removed = sum(
            risk(value_of(a), a.severity) - risk(value_of(b), b.severity)
            for a, b in pairs
            if a.probability is None
        )
        if removed > 0:
            upgrades.append(Upgrade(*candidate[:5], cleared, removed, moves, candidate.partial))
    upgrades.sort(
        key=lambda u: (
            -u.cleared * (by == "grid"),
            -float(f"{u.risk_removed:.9g}"),
            u.site or "",
            u.id,
        )
    )
    return upgrades[:top]


def _rated_higher(scenario: Scenario, evaluations: Evaluations) -> frozenset[tuple[str, str]]:
    """An upgrade takes nothing from a study that already rates the equipment above its new NC."""
    found = set()
    for (site, name), nc in scenario.ncs.items():
        for view in (view for view, _ in evaluations if view.study.site.id == site):
            levels = [view.rating(name).nc] if name in view.barriers else []
            if name in view.elements:
                rated = (own for barrier in view.barriers for own in view.rating(barrier).elements)
                levels = [level for element, level in rated if element == name]
            if levels and min(levels) > nc:
                found.add((site, view.study.study.id))
    return frozenset(found)


def _candidates(view: StudyView) -> Iterator[_Candidate]:
    site = view.study.site.id
    members = [m for b in view.bowties.values() for _, p in b.protections() for m in p.members]
    used = {own.barrier.id for own in members}
    hindered = {own.barrier.id for own in members if own.level < view.rating(own.barrier.id).nc}
    for barrier in (view.barriers[name] for name in sorted(used)):
        rating, own = view.rating(barrier.id), (site, barrier.id)
        if is_unfit(barrier):
            mending = Scenario(mended=frozenset([own]))
            yield _Candidate(
                site, "barrier", barrier.id, barrier.label, t("back in service"), mending, {own}
            )
            continue
        if barrier.id in hindered and any(
            one.startswith("architecture=") for one in barrier.inferred
        ):
            freeing, change = Scenario(freed=frozenset([own])), t("equipment of its own")
            yield _Candidate(site, "barrier", barrier.id, barrier.label, change, freeing, {own})
        raised = [("barrier", barrier.id, barrier.label, rating.nc)]
        if barrier.architecture is not None and barrier.nc is None and barrier.pfd is None:
            raised = []  # Only its elements can raise it.
        raised += [("element", n, view.elements[n].label, nc) for n, nc in rating.elements]
        for kind, name, label, nc in raised:
            if nc < 3 and not (kind == "element" and _is_blank(view, name)):
                scenario = Scenario(ncs={(site, name): nc + 1})
                yield _Candidate(
                    site, kind, name, label, _raised(nc, nc + 1), scenario, {(site, name)}
                )


def _is_blank(view: StudyView, name: str) -> bool:
    """True for an element whose NC is only its barriers', and that none of them shares."""
    element = view.elements[name]
    is_shared = (
        sum(name in view.footprint(own) for own in view.barriers) > 1 if element.unrated else True
    )
    return not (
        is_shared
        or element.nc is not None
        or element.sil
        or element.pfd
        or element.model
        or element.standard_plc
    )


def _mode_candidates(transaction: Transaction, views: list[StudyView]) -> Iterator[_Candidate]:
    cypher = "MATCH (:Study)-[:SHARES]->(m:CommonMode) RETURN m.id AS id, count(*) AS studies"
    sharers = {row["id"]: row["studies"] for row in transaction.query(cypher)}
    groups: dict[
        tuple[str | None, str | None, str], dict[tuple[str, str, str], set[Equipment]]
    ] = {}
    definitions: dict[object, CommonMode] = {}
    for view in views:
        site, study = view.study.site.id, view.study.study.id
        for mode in view.common_modes.values():
            key = (None, None, mode.id) if mode.scope == "fleet" else (site, study, mode.id)
            groups.setdefault(key, {})[site, study, mode.id] = {
                (site, name) for name in mode.affects
            }
            definitions[key] = mode
    for group, modes in groups.items():
        where, mode = group[0], definitions[group]
        partial = where is None and sharers.get(mode.id, 0) > _MOST_STUDIES
        if not partial:
            everywhere = resolve(transaction, mode.id, where).modes
            modes = {name: own for name, own in everywhere.items() if group[1] in (None, name[1])}
        nc = 6 if mode.nc is None else min(mode.nc + 1, 6)
        change = t("removed", "common mode") if mode.nc is None else _raised(mode.nc, nc)
        scenario, equipment = (
            Scenario(modes=dict.fromkeys(modes, nc)),
            set[Equipment]().union(*modes.values()),
        )
        yield _Candidate(
            where, "common-mode", mode.id, mode.label, change, scenario, equipment, partial
        )


def _raised(before: int, after: int) -> str:
    return t("NC{before} to NC{after}", before=before, after=after)
