"""What a bow-tie's trace and findings say of the bow-ties that it follows."""

import dataclasses
from collections.abc import Iterator, Mapping

from ...schema import BowtieResult, Finding, Step
from ...text.messages import t
from ..findings import FindingType
from ..linking.joining import upstream_of
from ..linking.parting import entry_of
from ..model.durations import holding_times
from ..model.fleet_facts import OutcomeId, StudyKey
from ..model.starting_values import NO_UPSTREAM, own_statement
from ..names import called
from ..views import BowtieView, StudyView
from .solving import value_of

BELOW_STATED = FindingType(
    "domino-below-stated",
    "warning",
    t("Remove the stated frequency, or draw what else leads to the event as another cause."),
)
_Views = Mapping[StudyKey, StudyView]


def tell_dominoes(views: _Views, bowtie: BowtieView, result: BowtieResult, trace: bool) -> None:
    """`result` is that of the joined model."""
    whole = bowtie.joined
    for name in bowtie.entries:
        source = whole.events[name].causes[0].event
        place = whole.earlier[source]
        value = bowtie.study.inputs.upstream.setdefault(place, value_of(result.events[source]))
        result.findings += _below_stated(bowtie, name, value)
        if trace:
            steps = _domino_steps(_called(views, place), value)
            result.events[name].steps = (*steps, *bowtie.cause(name).steps[1:])
    result.findings += [*_outlasted_upstream(bowtie), *_unresolved_upstream(views, bowtie)]


def _called(views: _Views, place: OutcomeId) -> str:
    """Its ids stay in view, since it may lie in any study of the fleet."""
    return called(views[place[:2]].bowties[place.bowtie].events[place.event].name, str(place), True)


def _domino_steps(outcome: str, value: float) -> tuple[Step, Step]:
    text = t("The outcome {outcome}: {value:.4g} a year", outcome=outcome, value=value)
    together = t("It is evaluated with all that leads to it, as one bow-tie")
    return Step(text), Step(together, t("our reading"))


def _below_stated(bowtie: BowtieView, name: str, value: float) -> Iterator[Finding]:
    stated = own_statement(bowtie.events[name])
    if stated and value < stated.value / (10**0.5 if stated.is_class else 1) * (1 - 1e-9):
        text = t(
            "{event} states {stated:.2g} a year, but takes {value:.2g} from the outcome that it follows.",
            event=bowtie.placed(name),
            stated=stated.value,
            value=value,
        )
        yield BELOW_STATED(text, bowtie.ref(name))


def _outlasted_upstream(bowtie: BowtieView) -> Iterator[Finding]:
    """A barrier further up may fail to hold only because of what happens here."""
    whole = bowtie.joined
    for event, protection in whole.protections() if holding_times(whole) else ():
        for barrier, rating, _ in protection.members if event.id in whole.earlier else ():
            if barrier.holding_time and rating.unfit:
                nodes = (bowtie.ref(entry_of(bowtie, event.id)),)
                yield from (dataclasses.replace(own, nodes=nodes) for own in rating.findings)


def _unresolved_upstream(views: _Views, bowtie: BowtieView) -> Iterator[Finding]:
    whole = bowtie.joined
    for name, place in whole.earlier.items():
        home = views[place[:2]].bowties[place.bowtie]
        event = home.events[place.event]
        lost = OutcomeId.behind(event, home.study.study)
        if lost and not upstream_of(home, event, views.get) and name not in whole.unknown:
            entry = entry_of(bowtie, name)
            text = t(
                "{event} comes from {cause}, which follows {outcome}, but no such outcome with "
                "a frequency is known.",
                event=bowtie.placed(entry),
                cause=_called(views, place),
                outcome=str(lost),
            )
            yield NO_UPSTREAM(text, bowtie.ref(entry))
