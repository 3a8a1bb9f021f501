"""A group of studies, evaluated as one model. Most studies are a group of one."""

import dataclasses
import datetime
import functools
from collections.abc import Mapping

from ...schema import BowtieResult, Leg, Study
from ..linking.joining import joined
from ..linking.parting import parted
from ..method import Method, Options
from ..model.fleet_facts import (
    BowtieId,
    Facts,
    Needs,
    OutcomeId,
    StudyKey,
    Upstream,
    dominoes_of,
    sources_beside,
)
from ..views import BowtieView, StudyView
from .demand import high_demand
from .domino_account import tell_dominoes
from .dominoes import in_order
from .groups import domino_ties, grouped
from .own_values import raise_to_own_values
from .plugins import Plugins
from .solving import scaled, solve, value_of

_NUMBERS_ALONE = Options(paths=0)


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
        self._plugins, self._method = plugins, method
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
        followed_events = {own for study in studies.values() for own, _ in dominoes_of(study)}
        today, high = datetime.date.today(), set[tuple[StudyKey, str]]()
        # A barrier found in high demand may lose NC, which raises the demand on others.
        while True:
            self.views = {
                key: StudyView(study, known[key], bis or study.bis, today, _of(key, high), plugins)
                for key, study in studies.items()
            }
            for key, view in self.views.items():
                view.followed = frozenset(own[2:] for own in followed_events if own[:2] == key)
                view.known = dataclasses.replace(facts, linked=studies)
            #: Each bow-tie's result under its own study's method, as far as domino effects need it.
            self._filed: dict[BowtieId, BowtieResult] = {}
            self._mixed: dict[BowtieView, list[str]] = {}
            self._join()
            if (found := high_demand(list(self.views.values()), self._numbers)) <= high:
                return
            high |= found

    def method_of(self, study: StudyView) -> Method:
        return self._plugins.method(self._method or study.study.method)

    def result(self, bowtie: BowtieView, options: Options) -> BowtieResult:
        """In terms of its own events, which are not placed yet."""
        method, whole = self.method_of(bowtie.study), bowtie.joined
        result = solve(method, whole, options)
        for name in whole.outcomes:
            result.events[name].rests_on = whole.study.holdings.rests_on(result.events[name].paths)
        if whole is bowtie:
            return result
        tell_dominoes(self.views, bowtie, result, options.trace)
        joined_events = {name: result.events[name] for name in bowtie.outcomes}
        paths = {name: own.paths for name, own in joined_events.items()}
        result = parted(bowtie, result)
        raise_to_own_values(method, bowtie, self._mixed.get(bowtie, ()), result, options)
        if options.paths:
            bowtie.whole_paths = {
                name: scaled(paths[name], value_of(result.events[name]) / own.frequency)
                for name, own in joined_events.items()
                if own.frequency
            }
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
                if mixed := self._with_own_values(bowtie):
                    self._mixed[bowtie] = mixed
                    self._file_upstream(bowtie)

    def _numbers(self, bowtie: BowtieView) -> dict[str, float]:
        method = self._plugins.method("quantitative")
        result = solve(method, bowtie.joined, _NUMBERS_ALONE)
        raise_to_own_values(method, bowtie, self._mixed.get(bowtie, ()), result, _NUMBERS_ALONE)
        return {name: value_of(event) for name, event in result.events.items()}

    def _with_own_values(self, bowtie: BowtieView) -> list[str]:
        """The domino effects whose own value may be above what this bow-tie's method makes of it."""
        whole, method = bowtie.joined, self.method_of(bowtie.study)
        apart = {
            name
            for name, place in whole.earlier.items()
            if self.method_of(self.views[place[:2]]) is not method
        }
        dominoes = (event for event in whole.events.values() if event.outcome_of)
        apart |= {event.id for event in dominoes if whole.study.inputs.has_record(event)}
        return [name for name in bowtie.entries if apart & whole.behind([name])] if apart else []

    def _file_upstream(self, bowtie: BowtieView) -> None:
        """Give each domino effect the value that its outcome has in its own study."""
        whole = bowtie.joined
        for name in bowtie.entries:
            place = whole.earlier[whole.events[name].causes[0].event]
            if place[:3] not in self._filed:
                upstream = self.views[place[:2]].bowties[place.bowtie]
                self._filed[place[:3]] = self.result(upstream, _NUMBERS_ALONE)
            filed = self._filed[place[:3]].events[place.event]
            bowtie.study.inputs.upstream[place] = value_of(filed)


def _of(study: StudyKey, high: set[tuple[StudyKey, str]]) -> frozenset[str]:
    return frozenset(name for key, name in high if key == study)
