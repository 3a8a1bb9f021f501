"""The states in which a bow-tie's impaired equipment could be, were some of it put right.

The published credits go by whole levels and by rank, so now and then they give more once a barrier
is lost: a rival with a better PFD takes its place, or a budget is freed twice over. Bad news must
never help, so no event is shown rarer than it would be in any of these states.
"""

import itertools
import math
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from ...schema import Barrier, Element, elements_of
from ..credit.link_credit import contested
from ..model.bowtie_index import combines
from ..model.site_state import FIT
from ..views import BowtieView, StudyView

#: Past this many states, one bound stands for them all.
MOST_STATES = 128
_MOST_TAKEN_WHOLE = 40


class Repair(NamedTuple):
    """One way to put one thing right."""

    id: str
    keys: dict[str, Any] | None = None
    #: Its tests support this NC.
    tested_nc: int | None = None
    low_demand: bool = False
    #: It acts in time, and holds for long enough.
    timely: bool = False
    #: `id` is a cause, and it defeats nothing.
    harmless: bool = False


class State(NamedTuple):
    bowtie: BowtieView
    #: Empty for the bound that stands for all the states.
    repairs: tuple[Repair, ...]


def repaired_states(bowtie: BowtieView, by_credits: bool) -> Iterator[State]:
    """`by_credits` is false for a method that works on the Boolean model.

    A worksheet's bow-tie may hold hundreds of scenarios that never meet. Each has its own states.
    """
    if len(bowtie.events) <= _MOST_TAKEN_WHOLE:
        yield from _states(bowtie, by_credits)
    elif not by_credits or _rivals(bowtie):
        for part in bowtie.parts():
            yield from _states(part, by_credits)


def _states(bowtie: BowtieView, by_credits: bool) -> Iterator[State]:
    barriers = _rivals(bowtie) if by_credits else _topped_up(bowtie)
    choices = _by_thing(bowtie.study, _choices(bowtie, barriers, by_credits))
    if math.prod(len(own) + 1 for own in choices) > MOST_STATES:
        as_new = _repaired(bowtie, [one for own in choices for one in own[-1]]).study
        doubted = bowtie.study.supposing({}, dict(_at_their_record(bowtie.study, barriers)))
        yield State(bowtie.supposing(bowtie.premises._replace(as_new=as_new), doubted), ())
        return
    seen = {_signature(bowtie, barriers)} if choices else set()
    for chosen in itertools.product(*([(), *own] for own in choices)):
        if repairs := tuple(one for own in chosen for one in own):
            state = _repaired(bowtie, repairs)
            if (signature := _signature(state, barriers)) not in seen:
                seen.add(signature)
                yield State(state, repairs)


def _at_their_record(study: StudyView, barriers: Iterable[str]) -> Iterator[tuple[str, int]]:
    """With better parts a barrier would claim more, and its own failures could then contradict it."""
    for name in barriers:
        barrier = study.barriers[name]
        if barrier.parts and (found := study.inputs.weigh_tests(barrier, 3, record=False)):
            yield name, found.estimate.nc or 0


def _by_thing(study: StudyView, choices: Iterable[list[Repair]]) -> list[list[tuple[Repair, ...]]]:
    """A thing that several studies describe is put right in all of them at once."""
    alike: dict[str, list[list[Repair]]] = {}
    for own in filter(None, choices):
        alike.setdefault(repr([(study.same(one.id), *one[1:]) for one in own]), []).append(own)
    return [list(zip(*own, strict=True)) for own in alike.values()]


def needing(bowtie: BowtieView, repairs: Sequence[Repair]) -> set[str]:
    """The events that a repair may rightly make likelier: by a `working` barrier, a not or an xor.

    So may a cause's being harmless, until it has met others at a gate.
    """
    study, names, found = bowtie.study, {own.id for own in repairs}, set[str]()
    for event in bowtie.events.values():
        barriers = {name for link in event.causes for name in link.working}
        behind = bowtie.behind([event.id]) if event.gate in ("not", "xor") else set()
        for link in (link for name in behind for link in bowtie.events[name].causes):
            barriers.update(link.barriers, link.working)
        rests_on = behind.union(*map(study.footprint, barriers))
        if rests_on & names or any(link.event in found for link in event.causes):
            found.add(event.id)
    harmless = [own.id for own in repairs if own.harmless]
    return found.union(*(bowtie.events.keys() - _past_a_gate(bowtie, own) for own in harmless))


def _past_a_gate(bowtie: BowtieView, cause: str) -> set[str]:
    """The events for which what a cause defeats has become what other causes do."""
    reached, past = {cause}, set[str]()
    for name, event in bowtie.events.items():
        if not reached.isdisjoint(inputs := {link.event for link in event.causes}):
            reached.add(name)
            if combines(event) or inputs & past:
                past.add(name)
    return past


def _rivals(bowtie: BowtieView) -> dict[str, bool]:
    """The barriers in use, each with whether its loss could change what another counts for."""
    study, found = bowtie.study, dict[str, bool]()
    for link, _ in bowtie.links():
        found |= {name: found.get(name, False) for name in link.barriers + link.working}
    if not (
        any(_is_impaired(study, name) for name in found) or _refused(bowtie) or _defeating(bowtie)
    ):
        return {}
    found |= dict.fromkeys(contested(bowtie, study), True)
    for link, _ in bowtie.links():
        barriers = [study.barriers[name] for name in link.barriers]
        uses = Counter(thing for own in barriers for thing in study.things(own.id))
        groups = [(family := study.family(own), family.group(own)) for own in barriers]
        refined = {group for own, group in zip(barriers, groups, strict=True) if own.pfd}
        for own, group in zip(barriers, groups, strict=True):
            shares = any(uses[thing] > 1 for thing in study.things(own.id))
            found[own.id] |= shares or (groups.count(group) > 1 and group in refined)
    return found


def _topped_up(bowtie: BowtieView) -> dict[str, bool]:
    """A barrier that states a figure beside its architecture keeps it as its parts get worse."""
    study = bowtie.study
    used = {name for link, _ in bowtie.links() for name in link.barriers}
    return {
        name: False
        for name in used
        if (own := study.barriers[name]).parts
        and (study.rating(name).ceiling is not None or study.inputs.has_failed(own))
    }


def _refused(bowtie: BowtieView) -> set[str]:
    """The barriers that get nothing on some link, whatever they are built from. A defeat may hide that."""
    things = {
        bowtie.study.same(barrier.id)
        for _, protection in bowtie.protections()
        for barrier, rating, _ in protection.members
        if rating.unfit
        or (rating.defeated and (protection.link.time_available or barrier.holding_time))
    }
    return (
        {name for name in bowtie.study.barriers if bowtie.study.same(name) in things}
        if things
        else things
    )


def is_unfit(barrier: Barrier) -> bool:
    return any(getattr(barrier, key) != value for key, value in FIT.items())


def _made_fit(barrier: Barrier, is_timed: bool) -> list[Repair]:
    """Back in service, it may still be too slow on some link."""
    keys: dict[str, Any] = {**FIT, "energise_to_trip": False}
    keys |= {"demand": "high"} if barrier.demand == "continuous" else {}
    still_late = [Repair(barrier.id, keys)] if is_timed and is_unfit(barrier) else []
    return [*still_late, Repair(barrier.id, keys, timely=True)]


def _is_impaired(study: StudyView, name: str) -> bool:
    barrier = study.barriers[name]
    if is_unfit(barrier) or name in study.high_demand or study.inputs.has_experience:
        return True
    return barrier.nc == 0 or any(study.elements[own].nc == 0 for own in elements_of(barrier.parts))


def _defeating(bowtie: BowtieView) -> list[str]:
    """The causes whose defeats become those of other causes, at a gate."""
    gates = [name for name, event in bowtie.events.items() if combines(event)]
    return sorted(name for name in bowtie.behind(gates) if bowtie.events[name].defeats)


def _choices(
    bowtie: BowtieView, barriers: dict[str, bool], by_credits: bool
) -> Iterator[list[Repair]]:
    """For each impairment, its repairs, the fullest last."""
    study, elements, stakes = bowtie.study, set[str](), set[str]()
    refused = _refused(bowtie) if any(barriers.values()) else set()
    timed = {
        study.same(n)
        for link, _ in bowtie.links()
        if link.time_available
        for n in link.barriers + link.working
    }
    for name, is_rival in sorted(barriers.items()):
        barrier, parts = study.barriers[name], set(elements_of(study.barriers[name].parts))
        if is_rival and (is_unfit(barrier) or name in refused):
            yield _made_fit(barrier, bool(barrier.holding_time) or study.same(name) in timed)
        # One of no kind that shares nothing is no rival to any other, whatever its NC.
        if (
            is_rival
            and barrier.nc == 0
            and (
                barrier.kind != "other" or (study.footprint(name) - {name} and not barrier.inferred)
            )
        ):
            yield [Repair(name, {"nc": nc}) for nc in (1, 2, 3)]
        tests = _test_repairs(study, barrier)
        # Worse parts lower its claim, which its own failures may then no longer contradict.
        is_doubted = tests or not by_credits or study.inputs.has_failed(barrier)
        if is_rival or barrier.pfd or len(parts) > 1 or (parts and is_doubted):
            yield tests
            elements |= parts
            stakes |= study.footprint(name)
            by_table = any(study.elements[own].nc is None for own in parts)
            if by_table and name in study.high_demand and barrier.demand != "high":
                yield [Repair(name, low_demand=True)]
    for element in (study.elements[name] for name in sorted(elements)):
        if element.nc == 0:
            yield [Repair(element.id, {"nc": nc}) for nc in (None, 1, 2, 3)]
        yield _test_repairs(study, element)
    for name in _defeating(bowtie) if by_credits else ():
        if not stakes.isdisjoint(bowtie.defeated_by(bowtie.events[name])):
            yield [Repair(name, harmless=True)]


def _test_repairs(study: StudyView, item: Element | Barrier) -> list[Repair]:
    best = item.nc or 3
    found = study.inputs.weigh_tests(item, best, record=False)
    levels = range((found.estimate.nc or 0) + 1, best + 1) if found else ()
    return [Repair(item.id, tested_nc=nc) for nc in levels]


def _repaired(bowtie: BowtieView, repairs: Sequence[Repair]) -> BowtieView:
    study = bowtie.study.supposing(
        {own.id: own.keys for own in repairs if own.keys},
        {own.id: own.tested_nc for own in repairs if own.tested_nc},
        {own.id for own in repairs if own.low_demand},
        {own.id for own in repairs if own.timely},
    )
    harmless = frozenset(own.id for own in repairs if own.harmless)
    return bowtie.supposing(bowtie.premises._replace(harmless=harmless), study)


def _signature(bowtie: BowtieView, barriers: dict[str, bool]) -> Hashable:
    ratings = map(bowtie.study.rating, barriers)
    return (
        bowtie.premises.harmless,
        bowtie.study.timely,
        tuple(
            (r.nc, r.pfd, r.row, r.depends_on, r.infallible, r.unfit, r.ceiling, r.elements)
            for r in ratings
        ),
    )
