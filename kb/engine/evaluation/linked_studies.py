"""A group of studies, evaluated as one model. Most studies are a group of one."""

import dataclasses
import datetime
import functools
from collections.abc import Mapping

from ...schema import BowtieResult, Leg, Step, Study
from ...text.messages import t
from .. import scales
from ..findings import FindingType
from ..linking.joining import joined, upstream_of
from ..linking.parting import entry_of, parted
from ..method import Method, Options
from ..model.fleet_facts import BowtieId, Facts, Needs, OutcomeId, StudyKey, Upstream, dominoes_of
from ..model.starting_values import NO_UPSTREAM
from ..names import called
from ..views import BowtieView, StudyView
from .demand import high_demand
from .dominoes import in_order
from .plugins import Plugins
from .solving import raise_to, run, solve, take, value_of

_NUMBERS_ALONE = Options(paths=0)
_MOST_RAISES = 12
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
        self._plugins, self._method = plugins, method
        self._order = in_order(own for study in studies.values() for own in dominoes_of(study))
        known = {key: facts.narrowed(Needs.of(study)) for key, study in studies.items()}
        for key, study in studies.items():
            if outside := [own for own, _ in dominoes_of(study) if own[:2] != key]:
                followed = functools.partial(self._followed, outside)
                known[key] = dataclasses.replace(known[key], followed=followed)
        today, high = datetime.date.today(), set[tuple[StudyKey, str]]()
        while (
            True
        ):  # A barrier found in high demand may lose NC, which raises the demand on others.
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
        for raised, names in _less_raised(bowtie).items():
            take(result, solve(method, _raised(whole, dict(raised)), options), names)
        for name in whole.outcomes:
            result.events[name].rests_on = whole.study.holdings.rests_on(result.events[name].paths)
        if whole is bowtie:
            return result
        self._tell_dominoes(bowtie, result, options)
        result = parted(bowtie, result)
        if mixed := self._mixed(bowtie):
            plain = solve(method, _cut_off(bowtie), options)
            lower = [
                n
                for n, own in result.events.items()
                if _is_below(value_of(own), value_of(plain.events[n]))
            ]
            if set(lower).isdisjoint(mixed):  # Raising their causes was enough.
                return result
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
        for site, study, name in self._order:
            view = self.views.get((site, study))
            if view and (bowtie := view.bowties.get(name)):
                bowtie.joined = joined(bowtie, self.views.get, self._plugins)
                if mixed := self._mixed(bowtie):
                    self._raise_to_filed(bowtie, mixed)

    def _numbers(self, bowtie: BowtieView) -> dict[str, float]:
        result = solve(self._plugins.method("quantitative"), bowtie.joined, _NUMBERS_ALONE)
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
        return [name for name in bowtie.entries if apart and apart & whole.behind([name])]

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
            causes = [own for own in whole.behind([name]) if whole.is_frequency(own)]
            for _ in range(_MOST_RAISES):
                found = value_of(run(method, _raised(whole, raised), _NUMBERS_ALONE).events[name])
                if found <= scales.NEGLIGIBLE or not _is_below(found, value_of(least[name])):
                    break
                factor = value_of(least[name]) / found
                raised = {cause: raised.get(cause, 1.0) * factor for cause in causes}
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
            if factors := bowtie.raised_for([name]).values():
                text = t(
                    "{event} is more frequent than its causes explain, so each is raised up to "
                    "{factor:.3g} times. If the excess comes from one that is less well guarded, "
                    "what follows is too low.",
                    event=bowtie.placed(name),
                    factor=max(factors),
                )
                result.findings.append(RAISED(text, bowtie.ref(name)))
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


def _domino_steps(bowtie: BowtieView, name: str, outcome: str, value: float) -> list[Step]:
    text = t("The outcome {outcome}: {value:.4g} a year", outcome=outcome, value=value)
    together = t("It is evaluated with all that leads to it, as one bow-tie")
    steps = [Step(text), Step(together, t("our reading"))]
    if factors := bowtie.raised_for([name]).values():
        text = t(
            "Its own study or its experience gives it more than this method would, so its causes "
            "are raised {factor:.3g} times",
            factor=max(factors),
        )
        steps.append(Step(text, t("our reading")))
    return steps


def _cut_off(bowtie: BowtieView) -> BowtieView:
    """The bow-tie alone, with each domino effect as a plain cause."""
    alone = BowtieView(bowtie.study, bowtie.bowtie)
    alone.unknown = bowtie.unknown
    return alone


def _is_below(value: float, other: float) -> bool:
    return value < other * (1 - 1e-9)


def _of(study: StudyKey, high: set[tuple[StudyKey, str]]) -> frozenset[str]:
    return frozenset(name for key, name in high if key == study)
