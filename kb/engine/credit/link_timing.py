"""A link's barriers, each rated against the time that it has and the time that it must hold."""

from collections.abc import Iterable, Sequence

from ...schema import Barrier, Link, seconds
from .past import Past
from .rated_study import RatedStudy
from .ratings import Member


def rate_on_link(
    study: RatedStudy, names: Sequence[str], link: Link, lasts: float, past: Past
) -> list[Member]:
    if not names:
        return []
    available = seconds(link.time_available) if link.time_available else None

    barriers = [study.barriers[name] for name in sorted(names)]
    waits = _waits(study, barriers, past) if available else {}
    ratings = [
        study.rating_on_link(b, past.failed, available, waits.get(b.id, 0.0), lasts or None)
        for b in barriers
    ]
    return [Member(b, rating, rating.nc) for b, rating in zip(barriers, ratings, strict=True)]


def tried_after(members: Iterable[Member], past: Past) -> frozenset[tuple[str, float]]:
    tried = past.tried
    for barrier, rating, _ in members:
        if barrier.kind == "human" and barrier.stage == "recovery" and rating.response_time:
            tried |= {(barrier.id, rating.response_time)}
    return tried


def _waits(study: RatedStudy, barriers: list[Barrier], past: Past) -> dict[str, float]:
    """How long each barrier that needs a person waits for the human ones tried before it.

    A link does not order its barriers, so the weakest, then the slowest, is tried first.
    """
    by_hand = [
        (barrier, study.rating(barrier.id, past.failed))
        for barrier in barriers
        if barrier.kind in ("human", "manual") and barrier.stage == "recovery"
    ]
    by_hand.sort(key=lambda p: (p[0].kind != "human", p[1].nc, -(p[1].response_time or 0)))
    tried, waits = dict(past.tried), {}
    for barrier, rating in by_hand:
        waits[barrier.id] = sum(sorted(t for name, t in tried.items() if name != barrier.id))
        if barrier.kind == "human" and rating.response_time:
            tried[barrier.id] = rating.response_time
    return waits
