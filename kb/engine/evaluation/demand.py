"""Which barriers are in high demand (Omega 10, 4.5.4.1). Demand is summed as numbers."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence

from ...schema import Finding, Ref, years
from ...text.messages import t
from .. import scales
from ..findings import FindingType
from ..model.fleet_facts import StudyKey, id_of
from ..model.site_state import EquipmentId
from ..views import BowtieView, Demand, StudyView
from .groups import is_by_table

NOT_KNOWN = FindingType(
    "demand-not-known",
    "warning",
    t("Give the cause a frequency, or declare the barrier's `demand`."),
)
#: Gives each event of a bow-tie as a frequency a year, or a probability.
Numbers = Callable[[BowtieView], Mapping[str, float]]


def high_demand(studies: Sequence[StudyView], numbers: Numbers) -> set[tuple[StudyKey, str]]:
    """The barriers called on more than once a year, over all the bow-ties of some linked studies.

    Up to three times still counts as low if tests are at least as frequent as demands and an
    independent barrier lies downstream. Those already rated so may be left out. Each study is left
    with its `demands`.
    """
    bowties = [bowtie for study in studies if study.barriers for bowtie in study.bowties.values()]
    most = _demands(bowties, _unprotected)
    doubtful = {
        thing
        for thing, (demand, own) in most.items()
        if demand > 1 and not all(thing[1] in bowtie.study.high_demand for bowtie in own)
    }
    users = {id(bowtie): bowtie for thing in doubtful for bowtie in most[thing][1]}
    found = _demands(list(users.values()), numbers)
    unknown = {thing for bowtie in bowties for thing in _called_by_unknowns(bowtie)}
    for thing, (demand, own) in (most | {thing: found[thing] for thing in doubtful}).items():
        at_most = scales.MOST_FREQUENT if thing in unknown else demand
        for bowtie in own:
            bowtie.study.demands[thing[1]] = Demand(at_most, len(own) > 1, thing in unknown)
    high = {(id_of(study.study), name) for study in studies for name in _taken_as_high(study)}
    for thing, (demand, own) in found.items():
        if thing in doubtful and demand and scales.log10(demand) > 0:
            name = thing[1]
            backed = demand <= 3 and all(_backed(bowtie, name) for bowtie in own)
            for study in {bowtie.study for bowtie in own}:
                interval = study.barriers[name].test_interval
                if not (backed and interval and scales.log10(years(interval) * demand) <= 0):
                    high.add((id_of(study.study), name))
    return high


def _called_by_unknowns(bowtie: BowtieView) -> Iterator[EquipmentId]:
    for link, _ in bowtie.links() if bowtie.unknown else ():
        if link.event in bowtie.unknown:
            yield from ((bowtie.study.study.site.id, own) for own in link.barriers + link.working)


def _taken_as_high(study: StudyView) -> list[str]:
    """The barriers whose demand cannot be worked out, is not declared, and could change their NC."""
    unknown = (study.barriers[name] for name, own in study.demands.items() if own.is_unknown)
    return sorted(own.id for own in unknown if not own.demand and is_by_table(own, study.elements))


def unknown_demands(study: StudyView) -> list[Finding]:
    return [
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
    bowties: Sequence[BowtieView], numbers: Numbers
) -> dict[EquipmentId, tuple[float, list[BowtieView]]]:
    found: dict[EquipmentId, tuple[float, list[BowtieView]]] = {}
    for bowtie in bowties:
        calls: dict[str, dict[str, float]] = {}
        for barrier, event, frequency in _calls(bowtie, numbers(bowtie)):
            own = calls.setdefault(barrier, {})
            own[event] = max(own.get(event, 0.0), frequency)
        for barrier, own in calls.items():
            demand, users = found.get(thing := (bowtie.study.study.site.id, barrier), (0.0, []))
            users.append(bowtie)
            found[thing] = demand + math.fsum(own.values()), users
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
        elif event.outcome_of and (event.rex or event.model):
            values[name] = scales.MOST_FREQUENT
        else:
            values[name] = min(
                sum(inputs) if event.gate == "or" else min(inputs), scales.MOST_FREQUENT
            )
    return values


def _backed(bowtie: BowtieView, barrier: str) -> bool:
    """Every route from the barrier's failure to an outcome meets an independent barrier."""
    study = bowtie.study
    own = study.footprint(barrier)
    exposed: set[str] = set()
    for link, event in bowtie.links():
        if barrier in link.barriers or (
            link.event in exposed
            and not any(
                own.isdisjoint(study.footprint(other)) and study.rating(other).nc
                for other in link.barriers + link.working
            )
        ):
            exposed.add(event.id)
    return exposed.isdisjoint(bowtie.outcomes)
