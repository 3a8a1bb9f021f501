"""A group of studies, evaluated as one model. Most studies are a group of one."""

import dataclasses
import datetime
import functools
from collections.abc import Mapping

from ...schema import BowtieResult, Leg, Step, Study
from ...text.lists import in_words
from ...text.messages import t
from .. import scales
from ..findings import FindingType
from ..linking.joining import joined, upstream_of
from ..linking.parting import entry_of, parted
from ..linking.unsplit import cut_off, own_paths, unsplit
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
    sources_beside,
)
from ..model.starting_values import NO_UPSTREAM
from ..names import called
from ..views import BowtieView, StudyView
from .demand import high_demand
from .dominoes import in_order
from .groups import domino_ties, grouped
from .plugins import Plugins
from .solving import raise_to, run, scaled, solve, value_of

_NUMBERS_ALONE = Options(paths=0)
UNSPLIT = FindingType(
    "domino-unsplit",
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
        method, whole = self.method_of(bowtie.study), bowtie.joined
        result = solve(method, whole, options)
        for name in whole.outcomes:
            result.events[name].rests_on = whole.study.holdings.rests_on(result.events[name].paths)
        if whole is bowtie:
            return result
        self._tell_dominoes(bowtie, result, options)
        joined_events = {name: result.events[name] for name in bowtie.outcomes}
        paths = {name: own.paths for name, own in joined_events.items()}
        result = parted(bowtie, result)
        self._raise_to_own_values(method, bowtie, result, options)
        if options.paths:
            bowtie.whole_paths = {
                name: scaled(paths[name], value_of(result.events[name]) / own.frequency)
                for name, own in joined_events.items()
                if own.frequency
            }
        return result

    def _raise_to_own_values(
        self, method: Method, bowtie: BowtieView, result: BowtieResult, options: Options
    ) -> None:
        """No domino effect is rarer than its outcome is in its own study, or than its experience.

        Nothing says which cause such a value is owed to. Shared out among them, it would let bad
        news on one cause relieve the others, so it is taken as coming from the worst.
        """
        if not (mixed := self._mixed(bowtie)):
            return
        after = [name for name in bowtie.events if bowtie.behind([name]).intersection(mixed)]
        alone = run(method, cut_off(bowtie, mixed), _NUMBERS_ALONE).events
        view = unsplit(bowtie, {name: value_of(alone[name]) for name in mixed})
        worst = solve(method, view, dataclasses.replace(options, trace=False))
        if not (lower := _lower(result, worst, after)):
            return
        for event in worst.events.values():  # These serve where it has no path of its own.
            event.paths = own_paths(bowtie, event.paths)
        text = t(
            "The value of {causes} comes from experience or from another method, and is not split by "
            "cause. It is taken as one cause that defeats and spends all that any of them does",
            causes=in_words(bowtie.named.each([n for n in mixed if n in bowtie.behind(lower)])),
        )
        findings = result.findings
        raise_to(result, worst, lower, Step(text, t("our reading")) if options.trace else None)
        result.findings = findings
        if outcomes := [name for name in bowtie.outcomes if name in lower]:
            events = in_words([bowtie.placed(name) for name in outcomes])
            text = t("{events}: {reason}.", events=events, reason=text)
            result.findings.append(UNSPLIT(text, *map(bowtie.ref, outcomes)))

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
                if self._mixed(bowtie):
                    self._file_upstream(bowtie)

    def _numbers(self, bowtie: BowtieView) -> dict[str, float]:
        method = self._plugins.method("quantitative")
        result = solve(method, bowtie.joined, _NUMBERS_ALONE)
        self._raise_to_own_values(method, bowtie, result, _NUMBERS_ALONE)
        return {name: value_of(event) for name, event in result.events.items()}

    def _mixed(self, bowtie: BowtieView) -> list[str]:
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
                steps = _domino_steps(self._called(place), value)
                result.events[name].steps = (*steps, *bowtie.cause(name).steps[1:])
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


def _domino_steps(outcome: str, value: float) -> tuple[Step, Step]:
    text = t("The outcome {outcome}: {value:.4g} a year", outcome=outcome, value=value)
    together = t("It is evaluated with all that leads to it, as one bow-tie")
    return Step(text), Step(together, t("our reading"))


def _lower(result: BowtieResult, other: BowtieResult, names: list[str]) -> list[str]:
    def is_lower(name: str) -> bool:
        own = max(value_of(result.events[name]), scales.NEGLIGIBLE)
        return own < value_of(other.events[name]) * (1 - 1e-9)

    return list(filter(is_lower, names))


def _of(study: StudyKey, high: set[tuple[StudyKey, str]]) -> frozenset[str]:
    return frozenset(name for key, name in high if key == study)
