"""Domino effects: causes that are outcomes of other bow-ties."""

import dataclasses
from collections.abc import Iterable, Mapping, Sequence

from ...schema import BowtieResult, Leg, StudyResult
from ...schema.order import causal_order, loop_text
from ...text.errors import KbError
from ...text.messages import t
from ..model.fleet_facts import BowtieId, Facts, OutcomeId, Upstream


def upstream_of(name: OutcomeId, bowtie: BowtieResult | None) -> Upstream | None:
    """What an outcome passes on; None if there is no such outcome with a frequency."""
    event = bowtie.events.get(name.event) if bowtie else None
    if not (bowtie and event and event.outcome) or event.frequency is None:
        return None
    paths = [
        (p.share, (*p.upstream, Leg(*name[:3], p.cause, bowtie.events[p.cause].name, name.event)))
        for p in event.paths
    ]
    return Upstream(event.frequency, tuple(paths), event.rests_on)


def with_outcomes(
    facts: Facts, wanted: Iterable[OutcomeId], results: Sequence[StudyResult]
) -> Facts:
    """The facts, with the `wanted` outcomes taken from these results where they are among them."""
    by_study = {(result.site, result.study): result for result in results}
    upstream = dict(facts.upstream)
    for name in wanted:
        result = by_study.get(name[:2])
        if result and name.bowtie in result.bowties:
            upstream[name] = upstream_of(name, result.bowties[name.bowtie])
    return dataclasses.replace(facts, upstream=upstream)


def loops_in(dominoes: Iterable[tuple[OutcomeId, BowtieId]]) -> list[list[BowtieId]]:
    causes: dict[BowtieId, list[BowtieId]] = {}
    for outcome, bowtie in dominoes:
        causes.setdefault(bowtie, []).append(outcome[:3])
    return causal_order(causes)[1]


def loop_message(loop: list[BowtieId]) -> str:
    members = loop_text(["/".join(bowtie) for bowtie in loop])
    return t(
        "domino effects run in a loop: {members}; give one of these causes a frequency instead",
        members=members,
    )


def in_order(
    own: Mapping[str, BowtieId], dominoes: Sequence[tuple[OutcomeId, BowtieId]]
) -> list[str]:
    """A study's bow-ties, each after those whose outcomes it takes."""
    if not dominoes:
        return list(own)
    causes: dict[BowtieId, list[BowtieId]] = {bowtie: [] for bowtie in own.values()}
    for outcome, bowtie in dominoes:
        causes[bowtie] += [outcome[:3]] if outcome[:3] in causes else []
    order, loops = causal_order(causes)
    if loops:
        raise KbError(loop_message(loops[0]))
    return [bowtie[2] for bowtie in order]
