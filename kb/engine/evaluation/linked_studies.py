"""A group of studies, evaluated as one model. Most studies are a group of one."""

import dataclasses
import datetime
import functools
import itertools
from collections.abc import Iterator, Mapping

from ...schema import BowtieResult, Leg, Step, Study
from ...text.messages import t
from .. import scales
from ..findings import FindingType
from ..linking.joining import joined, upstream_of
from ..linking.parting import entry_of, parted
from ..method import Method, Options
from ..model.durations import holding_times
from ..model.fleet_facts import (
    BowtieId,
    Facts,
    Needs,
    OutcomeId,
    StudyKey,
    Upstream,
    dominoes_of,
    id_of,
    sources_beside,
)
from ..model.site_state import EquipmentId, in_service, records_in_service
from ..model.starting_values import NO_UPSTREAM
from ..names import called
from ..views import BowtieView, StudyView
from .demand import high_demand
from .dominoes import in_order
from .groups import domino_ties, grouped
from .plugins import Plugins
from .repairs import Repair, State, is_unfit, needing
from .solving import hold, raise_to, run, solve, take, value_of

_NUMBERS_ALONE = Options(paths=0)
_MOST_RAISES, _MOST_OUT, _MOST_FACTOR = 12, 5, 1e308
RAISED = FindingType(
    "domino-raised",
    "note",
    t("Give the linked studies one method, and put the experience on the causes that it is of."),
)


class LinkedStudies:
    """`method` and `bis` replace those of every study."""

    def __init__(
        self,
        plugins: Plugins,
        studies: Mapping[StudyKey, Study],
        facts: Facts,
        method: str | None,
        bis: str | None,
    ) -> None:
        self._plugins, self._method, self._facts, self._bis = plugins, method, facts, bis
        self._mended: dict[frozenset[EquipmentId], LinkedStudies] = {}
        self._order = in_order(own for study in studies.values() for own in dominoes_of(study))
        known = {key: facts.narrowed(Needs.of(study)) for key, study in studies.items()}
        for key, study in studies.items():
            if outside := [own for own, _ in dominoes_of(study) if own[:2] != key]:
                followed = functools.partial(self._followed, outside)
                known[key] = dataclasses.replace(known[key], followed=followed)
        linked = grouped(tie for tie in domino_ties(studies.values()) if tie[0] in studies)
        #: For each study: the others of its site that domino effects link it to.
        self._beside = {
            key: [own for own in sorted(linked.get(key, ())) if own[0] == key[0] and own != key]
            for key in studies
        }
        for key, others in self._beside.items():
            if tied := sources_beside(studies[key], [studies[own] for own in others]):
                known[key] = dataclasses.replace(known[key], tied=tied)
        today, high = datetime.date.today(), set[tuple[StudyKey, str]]()
        # A barrier found in high demand may lose NC, which raises the demand on others.
        while True:
            self.views = {
                key: StudyView(study, known[key], bis or study.bis, today, _of(key, high), plugins)
                for key, study in studies.items()
            }
            for view in self.views.values():
                view.known = dataclasses.replace(facts, linked=studies)
            #: Each bow-tie's result under its own study's method, as far as domino effects need it.
            self._filed: dict[BowtieId, BowtieResult] = {}
            self._join()
            if (found := high_demand(list(self.views.values()), self._numbers)) <= high:
                return
            high |= found

    def method_of(self, study: StudyView) -> Method:
        return self._plugins.method(self._method or study.study.method)

    def result(self, bowtie: BowtieView, options: Options) -> BowtieResult:
        """In terms of its own events, which are not placed yet."""
        result = self._as_it_is(bowtie, options)
        for other, repairs in self._put_right(bowtie):
            twin = other.views[id_of(bowtie.study.study)].bowties[bowtie.id]
            apart = needing(bowtie.joined, repairs)
            higher = other._as_it_is(twin, dataclasses.replace(options, trace=False))
            lower = [name for name in _lower(result, higher) if name not in apart]
            hold(result, higher, lower, State(bowtie.joined, repairs), options)
            result.findings += [own for own in higher.findings if lower and own.code == RAISED.code]
        return result

    def _put_right(
        self, bowtie: BowtieView
    ) -> Iterator[tuple["LinkedStudies", tuple[Repair, ...]]]:
        """The group with some barriers back in service, where that moves how causes are raised."""
        whole, out = bowtie.joined, dict[EquipmentId, list[Repair]]()
        shared = [name for name in self._mixed(bowtie) if len(_timed_causes(whole, name)) > 1]
        links = (link for n in whole.behind(shared) for link in whole.events[n].causes)
        used = {name for link in links for name in link.barriers}
        for name in sorted(own for own in used if is_unfit(whole.study.barriers[own])):
            home, own = whole.study.homes.get(("Barrier", name), (bowtie.study, name))
            out.setdefault((home.study.site.id, own), []).append(Repair(name))
        for things in _some_of(list(out)):
            if (key := frozenset(things)) not in self._mended:
                studies = {k: in_service(view.study, key) for k, view in self.views.items()}
                facts = dataclasses.replace(
                    self._facts, records=records_in_service(self._facts.records, key)
                )
                self._mended[key] = LinkedStudies(
                    self._plugins, studies, facts, self._method, self._bis
                )
            yield self._mended[key], tuple(own for thing in things for own in out[thing])

    def _as_it_is(self, bowtie: BowtieView, options: Options) -> BowtieResult:
        method, whole = self.method_of(bowtie.study), bowtie.joined
        result = _solved(method, bowtie, options)
        for name in whole.outcomes:
            result.events[name].rests_on = whole.study.holdings.rests_on(result.events[name].paths)
        if whole is bowtie:
            return result
        if options.paths:
            bowtie.whole_paths = {name: result.events[name].paths for name in bowtie.outcomes}
        self._tell_dominoes(bowtie, result, options)
        result = parted(bowtie, result)
        if mixed := self._mixed(bowtie):
            plain = solve(method, _cut_off(bowtie), options)
            lower = _lower(result, plain)
            # For the others, raising their causes was enough.
            if not (short := set(lower).intersection(mixed)):
                return result
            lower = [name for name in lower if short & bowtie.behind([name])]
            why = Step(
                t("Each domino effect at its own value gives more, so that stands"),
                t("our reading"),
            )
            raise_to(result, plain, lower, why if options.trace else None)
        return result

    def _followed(self, places: list[OutcomeId]) -> dict[OutcomeId, Upstream | None]:
        found: dict[OutcomeId, Upstream | None] = dict.fromkeys(places)
        for place in places:
            view = self.views.get(place[:2])
            if (
                bowtie := view and view.bowties.get(place.bowtie)
            ) and place.event in bowtie.outcomes:
                events = self.result(bowtie, Options()).events
                own = events[place.event]
                paths = tuple(
                    (
                        p.share,
                        (*p.upstream, Leg(*place[:3], p.cause, events[p.cause].name, place.event)),
                    )
                    for p in own.paths
                )
                if own.frequency is not None and place.event not in bowtie.unknown:
                    found[place] = Upstream(own.frequency, paths, own.rests_on)
        return found

    def _join(self) -> None:
        beside = {key: [self.views[own] for own in others] for key, others in self._beside.items()}
        rest = [(*key, name) for key in beside if beside[key] for name in self.views[key].bowties]
        for site, study, name in dict.fromkeys([*self._order, *rest]):
            view = self.views.get((site, study))
            if view and (bowtie := view.bowties.get(name)):
                bowtie.joined = joined(bowtie, self.views.get, self._plugins, beside)
                if mixed := self._mixed(bowtie):
                    self._raise_to_filed(bowtie, mixed)

    def _numbers(self, bowtie: BowtieView) -> dict[str, float]:
        result = _solved(self._plugins.method("quantitative"), bowtie, _NUMBERS_ALONE)
        return {name: value_of(event) for name, event in result.events.items()}

    def _mixed(self, bowtie: BowtieView) -> list[str]:
        """The domino effects whose own value may be above what this bow-tie's method makes of it."""
        whole, method = bowtie.joined, self.method_of(bowtie.study)
        apart = {
            name
            for name, place in whole.earlier.items()
            if self.method_of(self.views[place[:2]]) is not method
        }
        apart |= {n for n, own in whole.events.items() if own.outcome_of and (own.rex or own.model)}
        return [name for name in bowtie.entries if apart & whole.behind([name])] if apart else []

    def _raise_to_filed(self, bowtie: BowtieView, mixed: list[str]) -> None:
        """No domino effect is rarer than its outcome is in its own study, or than its experience.

        Its causes are raised in proportion, so that all that they carry is kept.
        """
        whole, method = bowtie.joined, self.method_of(bowtie.study)
        for name in bowtie.entries:
            place = whole.earlier[whole.events[name].causes[0].event]
            if place[:3] not in self._filed:
                upstream = self.views[place[:2]].bowties[place.bowtie]
                self._filed[place[:3]] = self.result(upstream, _NUMBERS_ALONE)
            bowtie.study.inputs.upstream[place] = value_of(
                self._filed[place[:3]].events[place.event]
            )
        least = run(method, _cut_off(bowtie), _NUMBERS_ALONE).events
        for name in mixed:
            raised = self._raised_upstream(bowtie, name)
            causes = _timed_causes(whole, name)
            for _ in range(_MOST_RAISES):
                found = value_of(run(method, _raised(whole, raised), _NUMBERS_ALONE).events[name])
                wanted = value_of(least[name])
                if not found or not _is_below(max(found, scales.NEGLIGIBLE), wanted):
                    break
                raised = {
                    own: min(raised.get(own, 1.0) * wanted / found, _MOST_FACTOR) for own in causes
                }
            bowtie.raises[name] = raised
        bowtie.joined = _raised(whole, bowtie.raised_for(bowtie.entries))

    def _raised_upstream(self, bowtie: BowtieView, entry: str) -> dict[str, float]:
        """What the bow-tie before has raised stays raised, if it has the same method."""
        whole = bowtie.joined
        place = whole.earlier[whole.events[entry].causes[0].event]
        upstream = self.views[place[:2]].bowties[place.bowtie]
        if self.method_of(upstream.study) is not self.method_of(bowtie.study):
            return {}
        here, there = {own: name for name, own in whole.earlier.items()}, upstream.joined.earlier
        raised = upstream.raised_for([place.event])
        return {here[there[name]]: factor for name, factor in raised.items() if name in there}

    def _called(self, place: OutcomeId) -> str:
        """Its ids stay in view, since it may lie in any study of the fleet."""
        name = self.views[place[:2]].bowties[place.bowtie].events[place.event].name
        return called(name, str(place), True)

    def _tell_dominoes(self, bowtie: BowtieView, result: BowtieResult, options: Options) -> None:
        whole = bowtie.joined
        for name in bowtie.entries:
            source = whole.events[name].causes[0].event
            place = whole.earlier[source]
            value = bowtie.study.inputs.upstream.setdefault(place, value_of(result.events[source]))
            if options.trace:
                steps = _domino_steps(bowtie, name, self._called(place), value)
                result.events[name].steps = tuple(steps)
            if factor := _factor(bowtie, name):
                text = t(
                    "{event} is more frequent than its causes explain, so they are raised in "
                    "proportion ({factor}). If the excess comes from one that is less well guarded, "
                    "what follows is too low.",
                    event=bowtie.placed(name),
                    factor=factor,
                )
                result.findings.append(RAISED(text, bowtie.ref(name)))
        for event, protection in whole.protections() if holding_times(whole) else ():
            for barrier, rating, _ in protection.members if event.id in whole.earlier else ():
                if barrier.holding_time and rating.unfit:  # It may be for what happens here.
                    nodes = (bowtie.ref(entry_of(bowtie, event.id)),)
                    result.findings += [
                        dataclasses.replace(own, nodes=nodes) for own in rating.findings
                    ]
        for name, place in whole.earlier.items():
            home = self.views[place[:2]].bowties[place.bowtie]
            event = home.events[place.event]
            lost = OutcomeId.behind(event, home.study.study)
            if lost and not upstream_of(home, event, self.views.get) and name not in whole.unknown:
                entry = entry_of(bowtie, name)
                text = t(
                    "{event} comes from {cause}, which follows {outcome}, but no such outcome with "
                    "a frequency is known.",
                    event=bowtie.placed(entry),
                    cause=self._called(place),
                    outcome=str(lost),
                )
                result.findings.append(NO_UPSTREAM(text, bowtie.ref(entry)))


def _timed_causes(whole: BowtieView, event: str) -> list[str]:
    causes = (name for name in whole.behind([event]) if not whole.events[name].causes)
    return [name for name in causes if whole.is_frequency(name)]


def _solved(method: Method, bowtie: BowtieView, options: Options) -> BowtieResult:
    """The values of its joined model."""
    result = solve(method, bowtie.joined, options)
    for raised, names in _less_raised(bowtie).items():
        take(result, solve(method, _raised(bowtie.joined, dict(raised)), options), names)
    return result


def _raised(whole: BowtieView, raised: Mapping[str, float]) -> BowtieView:
    return whole.supposing(whole.premises._replace(raised=raised))


def _less_raised(bowtie: BowtieView) -> dict[frozenset[tuple[str, float]], list[str]]:
    """A domino effect raises its causes only for the events that follow it."""
    whole, found = bowtie.joined, dict[frozenset[tuple[str, float]], list[str]]()
    for name in bowtie.events if whole.premises.raised else ():
        raised = bowtie.raised_for([name])
        if any(raised.get(own) != whole.premises.raised.get(own) for own in whole.behind([name])):
            found.setdefault(frozenset(raised.items()), []).append(name)
    return found


def _factor(bowtie: BowtieView, name: str) -> str:
    """By how much a domino effect's causes are raised, in words. Empty if they are not."""
    if not (factor := max(bowtie.raised_for([name]).values(), default=0)):
        return ""
    return t("x {factor:.4g}", factor=factor) if factor < 1e100 else t("from no known value")


def _domino_steps(bowtie: BowtieView, name: str, outcome: str, value: float) -> list[Step]:
    text = t("The outcome {outcome}: {value:.4g} a year", outcome=outcome, value=value)
    together = t("It is evaluated with all that leads to it, as one bow-tie")
    steps = [Step(text), Step(together, t("our reading"))]
    if factor := _factor(bowtie, name):
        text = t(
            "Its own study or its experience gives it more than this method would, so its causes "
            "are raised ({factor})",
            factor=factor,
        )
        steps.append(Step(text, t("our reading")))
    return steps


def _cut_off(bowtie: BowtieView) -> BowtieView:
    """The bow-tie alone, with each domino effect as a plain cause."""
    alone = BowtieView(bowtie.study, bowtie.bowtie)
    alone.unknown = bowtie.unknown
    return alone


def _some_of(things: list[EquipmentId]) -> Iterator[tuple[EquipmentId, ...]]:
    """Every choice of a few; of more, each alone and all together."""
    count = len(things)
    for size in range(1, count + 1) if count <= _MOST_OUT else (1, count):
        yield from itertools.combinations(things, size)


def _lower(result: BowtieResult, other: BowtieResult) -> list[str]:
    pairs = ((name, own, other.events[name]) for name, own in result.events.items())
    return [
        name
        for name, own, theirs in pairs
        if _is_below(max(value_of(own), scales.NEGLIGIBLE), value_of(theirs))
    ]


def _is_below(value: float, other: float) -> bool:
    return value < other * (1 - 1e-9)


def _of(study: StudyKey, high: set[tuple[StudyKey, str]]) -> frozenset[str]:
    return frozenset(name for key, name in high if key == study)
