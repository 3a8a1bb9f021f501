"""Where a study's results are worse than it says as written, and the credits that it loses."""

import dataclasses
import math
from collections.abc import Iterator

from ...engine import scales
from ...engine.credit.ratings import Member, Protection
from ...engine.evaluation.study_results import calculate
from ...engine.method import Options
from ...engine.model.fleet_facts import Facts
from ...engine.model.pieces import Pieces, Place
from ...engine.views import BowtieView, StudyView
from ...extension.registry import registry
from ...hardware.marks import as_written, is_marked
from ...schema import Barrier, Event, StudyResult
from ...store.base import Graph
from ...store.mapping.keys import key_of, study_key
from ...store.mapping.results_to_graph import said
from ..stored.outcomes import standing, value_of
from .credit_reasons import why_less


def shortfalls(view: StudyView, result: StudyResult) -> Graph:
    """Only the scenarios in which something counts for less than it states are worked out twice."""
    graph, study = Graph(), view.study
    is_told = bool(view.state_findings or view.inputs.support)
    if not (is_told or is_marked(study)) or not (places := _doubted(view, result.method)):
        return graph
    pieces = Pieces(study)
    part = pieces.around(places)
    bare = as_written(part)
    linked = {} if pieces.is_cut else {k: as_written(own) for k, own in view.known.linked.items()}
    before, written = calculate(registry(), bare, Facts(linked=linked), options=Options(paths=0))
    owner = {"study_key": study_key(study), "site": study.site.id, "study": study.study.id}
    worse: set[Place] = set()
    for bowtie, name, was in written.outcomes():
        now = result.bowties[bowtie].events[name]
        if not math.isclose(value_of(was), value_of(now), rel_tol=1e-9):
            worse |= {(bowtie, name)} if value_of(now) > value_of(was) else set()
            row = {k: v for k, v in dataclasses.asdict(standing(was)).items() if v is not None}
            graph.nodes["AsWritten"].append(
                row | owner | {"key": f"{owner['study_key']}/{key_of(bowtie, name)}"}
            )
    old_ids = {new.id: old.id for new, old in zip(part.barriers, bare.barriers, strict=True)}
    for name, earlier in before.bowties.items():
        for row in _lost(view.bowties[name], earlier, old_ids, worse):
            key = f"{owner['study_key']}/{len(graph.nodes['LostCredit']):06}"
            graph.nodes["LostCredit"].append(row | owner | {"key": key})
    return graph


def _stated(barrier: Barrier) -> float:
    ncs = [barrier.nc, scales.nc_from_pfd(barrier.pfd) if barrier.pfd else None]
    return min((own for own in ncs if own is not None), default=math.inf)


def _doubted(view: StudyView, method: str) -> set[Place]:
    places = {(own.bowtie or "", own.id) for own in view.inputs.support if own.label == "Event"}
    tested = {own.id for own in view.inputs.support}
    for bowtie in view.bowties.values():
        for event, protection in bowtie.protections():
            merged = (own.members[0].barrier.kind for own in protection.credits if own.members[1:])
            if (
                any(
                    own.level < _stated(own.barrier)
                    or (own.barrier.pfd and own.barrier.pfd != own.rating.pfd)
                    for own in protection.members
                )
                or any(method != "lopa" or kind in ("bpcs", "human") for kind in merged)
                or any(own.barrier.kind == "bpcs" and own.barrier.pfd for own in protection.members)
                or protection.link.working
                or not tested.isdisjoint(protection.link.given + protection.link.unless)
                or bowtie.events[protection.link.event].outcome_of
            ):
                places.add((bowtie.id, event.id))
    return places


def _lost(
    bowtie: BowtieView, written: BowtieView, old_ids: dict[str, str], worse: set[Place]
) -> Iterator[dict[str, object]]:
    claimed: dict[tuple[str, str, str], int] = {}
    for event, protection in written.protections():
        for barrier, _, level in protection.members:
            key = protection.link.event, event.id, barrier.id
            claimed[key] = max(level, claimed.get(key, 0))
    leading = {name: written.behind([name]) for name in written.outcomes}
    seen = set()
    for event, protection in bowtie.protections():
        for member in protection.members if event.id in written.events else ():
            barrier, link = member.barrier, protection.link
            level = claimed.get(key := (link.event, event.id, old_ids[barrier.id]), 0)
            outcomes = [name for name, behind in leading.items() if event.id in behind]
            is_worse = any((bowtie.id, name) in worse for name in outcomes)
            kept = _kept(member, protection) if is_worse else member.level
            if kept < level and key not in seen:
                seen.add(key)
                why = why_less(bowtie, protection, member, level)
                yield {
                    "bowtie": bowtie.id,
                    "cause": bowtie.events[link.event].label,
                    "barrier": barrier.id,
                    "name": barrier.label,
                    "origin": _row_of(bowtie.events[link.event], event, barrier),
                    "written_nc": level,
                    "nc": kept,
                    "outcomes": outcomes,
                    "kind": why.kind,
                    "things": why.things,
                    "inferences": why.inferences,
                    **said("reason", why.text),
                }


def _row_of(source: Event, target: Event, barrier: Barrier) -> str:
    """An item keeps the first row that names it, so the last of them is where they all meet."""
    origins = [own.origin for own in (barrier, source, target) if own.origin]
    rows = [own for own in origins if own.rpartition(" row ")[2].isdecimal()]
    alike = [own for own in rows if own.rpartition(" ")[0] == rows[-1].rpartition(" ")[0]]
    if source.central or target.central or not alike:
        return "".join(origins[:1])
    return max(alike, key=lambda own: int(own.rpartition(" ")[2]))


def _kept(member: Member, protection: Protection) -> int:
    """Where several make one credit that is less than their sum, the weakest give way."""
    for credit in (own for own in protection.credits if member in own.members):
        left = credit.nc
        for own in sorted(credit.members, key=lambda own: -own.level):
            if own == member:
                return min(own.level, left)
            left = max(left - own.level, 0)
    return member.level
