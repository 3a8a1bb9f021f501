"""Which barriers are in high demand (Omega 10, 4.5.4.1). Demand is summed as numbers."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from ...schema import Finding, Ref, elements_of, years
from ...text.messages import t
from .. import scales
from ..credit.ratings import Protection
from ..findings import FindingType
from ..model.fleet_facts import StudyKey, id_of
from ..model.site_state import EquipmentId
from ..views import BowtieView, Demand, StudyView
from .groups import by_table

NOT_KNOWN = FindingType(
    "demand-not-known",
    "warning",
    t("Give the cause a frequency, or declare the barrier's `demand`."),
)
NOT_COUNTED = FindingType(
    "demand-not-counted",
    "warning",
    t("Put the barrier on a link, or declare the demand on those that share its elements."),
)
_OFTEN = ("high", "continuous")
#: The calls a year that such a declared demand stands for: the fewest that never count as low.
_DECLARED_HIGH = 4.0
#: Gives each event of a bow-tie as a frequency a year, or a probability.
Numbers = Callable[[BowtieView], Mapping[str, float]]


#: For each barrier in use: itself, and every element that a study of its site builds it from.
_Parts = dict[EquipmentId, set[str]]


class _Calls(NamedTuple):
    """The calls on a barrier or an element."""

    a_year: float
    #: Each bow-tie that makes them, with the barriers by which it does.
    users: dict[BowtieView, set[str]]
    is_unknown: bool

    def rated_by(self, thing: str) -> list[tuple[BowtieView, str]]:
        """The barriers that go by this demand: the thing itself, or those that the tables rate by it."""
        return [
            (bowtie, name)
            for bowtie, names in self.users.items()
            for name in names
            if name == thing
            or thing in by_table(bowtie.study.barriers[name], bowtie.study.elements)
        ]


def high_demand(studies: Sequence[StudyView], numbers: Numbers) -> set[tuple[StudyKey, str]]:
    """The barriers called on more than once a year, over all the bow-ties of a group of studies.

    Up to three times still counts as low if tests are at least as frequent as demands and an
    independent barrier lies downstream. Those already rated so may be left out. Each study is left
    with its `demands`.
    """
    bowties = [bowtie for study in studies if study.barriers for bowtie in study.bowties.values()]
    parts = _parts(bowties)
    most = _demands(bowties, _unprotected, parts)
    doubtful = [
        thing
        for thing, calls in most.items()
        if calls.a_year > 1
        and any(name not in bowtie.study.high_demand for bowtie, name in calls.rated_by(thing[1]))
    ]
    users = dict.fromkeys(bowtie for thing in doubtful for bowtie in most[thing].users)
    found = _demands(list(users), numbers, parts)
    _record(most | {thing: found[thing] for thing in doubtful}, parts)
    high = {(id_of(study.study), name) for study in studies for name in _taken_as_high(study)}
    return high.union(*(_above_one(found[thing], thing[1]) for thing in doubtful))


def _parts(bowties: Sequence[BowtieView]) -> _Parts:
    found: _Parts = {}
    for bowtie in bowties:
        study = bowtie.study
        for name in {own for link, _ in bowtie.links() for own in link.barriers + link.working}:
            own = found.setdefault((study.study.site.id, name), {name})
            own.update(elements_of(study.barriers[name].parts))
    return found


def _record(demands: Mapping[EquipmentId, _Calls], parts: _Parts) -> None:
    """A barrier's figures cover its elements', so that a study that omits them still leads to them."""
    alone = {
        thing: Demand(
            scales.MOST_FREQUENT if calls.is_unknown else calls.a_year,
            len(calls.users) > 1,
            calls.is_unknown,
        )
        for thing, calls in demands.items()
        if thing in parts or calls.rated_by(thing[1])
    }
    for (site, name), demand in alone.items():
        own = [alone[site, part] for part in parts.get((site, name), ()) if (site, part) in alone]
        most = max(one.most for one in (demand, *own))
        is_shared = any(one.is_shared for one in (demand, *own))
        for bowtie in demands[site, name].users:
            bowtie.study.demands[name] = Demand(most, is_shared, demand.is_unknown)
    for thing in demands.keys() - alone.keys():
        for bowtie in demands[thing].users:
            bowtie.study.demands[thing[1]] = Demand(
                demands[thing].a_year, False, demands[thing].is_unknown
            )


def _above_one(calls: _Calls, thing: str) -> Iterator[tuple[StudyKey, str]]:
    if not (demand := calls.a_year) or scales.log10(demand) <= 0:
        return
    backed = demand <= 3 and all(
        _backed(bowtie, name) for bowtie, names in calls.users.items() for name in names
    )
    for bowtie, name in calls.rated_by(thing):
        interval = bowtie.study.barriers[name].test_interval
        if not (backed and interval and scales.log10(years(interval) * demand) <= 0):
            yield id_of(bowtie.study.study), name


def _taken_as_high(study: StudyView) -> list[str]:
    """The barriers whose demand cannot be worked out, is not declared, and could change their NC."""
    unknown = {name for name, own in study.demands.items() if own.is_unknown}
    return sorted(
        name
        for name, barrier in (study.barriers.items() if unknown else ())
        if name in study.demands
        and not barrier.demand
        and (parts := by_table(barrier, study.elements))
        and unknown.intersection([name, *parts])
    )


def _off_links(study: StudyView) -> Iterator[Finding]:
    for name, barrier in study.barriers.items():
        if barrier.demand in _OFTEN and name not in study.demands:
            text = t(
                "Barrier {barrier} is declared often in demand, but is on no link. So that does not "
                "count against its elements, nor in the site's other studies.",
                barrier=study.names.equipment(name),
            )
            yield NOT_COUNTED(text, Ref("Barrier", name))


def demand_findings(study: StudyView) -> list[Finding]:
    return list(_off_links(study)) + [
        NOT_KNOWN(
            t(
                "A cause with no frequency calls on barrier {barrier}, so it is rated as high-demand.",
                barrier=study.names.equipment(name),
            ),
            Ref("Barrier", name),
        )
        for name in _taken_as_high(study)
    ]


def _demands(
    bowties: Sequence[BowtieView], numbers: Numbers, parts: _Parts
) -> dict[EquipmentId, _Calls]:
    found: dict[EquipmentId, _Calls] = {}
    for bowtie in bowties:
        study = bowtie.study
        calls: dict[str, tuple[dict[str, float], set[str]]] = {}
        for barrier, event, frequency in _calls(bowtie, numbers(bowtie)):
            if study.barriers[barrier].demand in _OFTEN:
                frequency = max(frequency, _DECLARED_HIGH)
            for name in parts[study.study.site.id, barrier]:
                events, barriers = calls.setdefault(name, ({}, set()))
                events[event] = max(events.get(event, 0.0), frequency)
                barriers.add(barrier)
        for name, (events, barriers) in calls.items():
            so_far = found.get(thing := (study.study.site.id, name)) or _Calls(0.0, {}, False)
            so_far.users[bowtie] = barriers
            is_unknown = so_far.is_unknown or not bowtie.unknown.isdisjoint(events)
            found[thing] = _Calls(
                so_far.a_year + math.fsum(events.values()), so_far.users, is_unknown
            )
    return found


def _calls(bowtie: BowtieView, values: Mapping[str, float]) -> Iterator[tuple[str, str, float]]:
    """A barrier behind a probability is called on by each frequency that this meets at an AND."""
    meets: dict[str, set[str]] = {}
    for event in reversed(list(bowtie.events.values())):
        timed = {link.event for link in event.causes if bowtie.is_frequency(link.event)}
        callers = timed or meets.get(event.id, set())
        for link in event.causes:
            if link.event in timed:
                own = {link.event: values[link.event]}
            else:
                meets.setdefault(link.event, set()).update(callers)
                own = {name: values[name] * values[link.event] for name in callers}
                own = own or {link.event: 0.0}  # It is rated by what calls on it elsewhere.
            for barrier in link.barriers + link.working:
                yield from ((barrier, name, frequency) for name, frequency in own.items())


def _unprotected(own: BowtieView) -> dict[str, float]:
    """An upper bound that is quick to work out: as if there were no barrier and no condition."""
    bowtie, values = own.joined, dict[str, float]()
    for name, event in bowtie.events.items():
        inputs = [values[link.event] for link in event.causes if bowtie.is_frequency(link.event)]
        if not bowtie.is_frequency(name):
            values[name] = 1.0
        elif not event.causes:
            values[name] = bowtie.cause(name).value
        elif event.outcome_of and (event.rex or event.model or own.study.inputs.upstream):
            values[name] = scales.MOST_FREQUENT
        else:
            values[name] = min(
                sum(inputs) if event.gate == "or" else min(inputs), scales.MOST_FREQUENT
            )
    return values


def _backed(bowtie: BowtieView, barrier: str) -> bool:
    """Every route from the barrier's failure to an outcome meets an independent one that counts there."""
    study = bowtie.study
    own = study.footprint(barrier)
    exposed: set[str] = set()

    def stands(protection: Protection) -> bool:
        counted = [m for m in protection.members if m.level]
        counted += [m for m in protection.working if m.rating.nc]
        return any(own.isdisjoint(study.footprint(member.barrier.id)) for member in counted)

    for event, protection in bowtie.protections():
        link = protection.link
        if barrier in link.barriers or (link.event in exposed and not stands(protection)):
            exposed.add(event.id)
    leaves = (event for name, event in study.followed if name == bowtie.id)
    return exposed.isdisjoint([*bowtie.outcomes, *leaves])
