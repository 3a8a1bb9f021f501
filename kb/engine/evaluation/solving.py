"""One bow-tie under one method: its values, held to the laws that the published rules leave open."""

import dataclasses
import math
from collections.abc import Collection, Iterator

from ...schema import BowtieResult, EventResult, Finding, Path, Step
from ...text.errors import PluginError, blame
from ...text.lists import in_words
from ...text.messages import t
from ..findings import FindingType
from ..method import Method, Options
from ..model.durations import holding_times, lasting
from ..views import BowtieView
from .negation import lowered_states
from .repairs import MOST_STATES, State, needing, repaired_states

HELD = FindingType(
    "credit-held",
    "note",
    t("Put the equipment right. If it is gone for good, take it out of the study."),
)


BOUND = FindingType(
    "upper-bound",
    "note",
    t("Put some of the equipment right, or take what is gone for good out of the study."),
)


def value_of(event: EventResult) -> float:
    return event.frequency or event.probability or 0.0


def solve(method: Method, bowtie: BowtieView, options: Options) -> BowtieResult:
    """A barrier must outlast the events on the way to a result, and not those that come after it."""
    result = _never_helped(method, bowtie, options)
    if not (times := holding_times(bowtie)):
        return result

    def outlasted(among: Collection[str]) -> tuple[object, ...]:
        lasts = lasting(bowtie, among)
        return tuple(
            (link, lasts[link].is_stated, *(lasts[link].longest > time for time in own))
            for link, own in times.items()
            if link in lasts
        )

    everywhere, groups = set(outlasted(bowtie.events)), dict[object, list[str]]()
    for name in bowtie.events:
        if not everywhere.issuperset(own := outlasted(bowtie.behind([name]))):
            groups.setdefault(own, []).append(name)
    for names in groups.values():
        premises = bowtie.premises._replace(lasting=lasting(bowtie, bowtie.behind(names)))
        take(result, _never_helped(method, bowtie.supposing(premises), options), names)
    return result


def run(method: Method, bowtie: BowtieView, options: Options) -> BowtieResult:
    """What the method itself gives, once it is seen to be a value for each event."""
    with blame(method.name):
        result = method.evaluate(bowtie, options)
        if not isinstance(result, BowtieResult) or not all(
            isinstance(own, EventResult) for own in result.events.values()
        ):
            raise TypeError(t("it gave no BowtieResult of EventResults"))
    for name in bowtie.events:
        event = result.events.get(name)
        value = event and (event.frequency if bowtie.is_frequency(name) else event.probability)
        if not isinstance(value, int | float) or not 0 <= value < math.inf:
            raise PluginError(
                t(
                    "the method {method!r} gave no valid value for {event}; report this to its author",
                    method=method.name,
                    event=bowtie.placed(name),
                )
            )
    return result


def _never_helped(method: Method, bowtie: BowtieView, options: Options) -> BowtieResult:
    result = run(method, bowtie, options)
    highest = {name: value_of(result.events[name]) for name in bowtie.events}
    states: dict[str, State] = {}
    for state in repaired_states(bowtie, method.by_credits):
        apart = needing(state.bowtie, state.repairs)
        for name, event in run(method, state.bowtie, Options(paths=0)).events.items():
            if name not in apart and value_of(event) > highest.get(name, math.inf) * (1 + 1e-9):
                highest[name], states[name] = value_of(event), state
    for state in {id(own): own for own in states.values()}.values():
        names = [name for name, own in states.items() if own is state]
        other, why = run(method, state.bowtie, Options(paths=options.paths)), _reason(state)
        raise_to(result, other, names, Step(why, t("our reading")) if options.trace else None)
        result.findings += _held(names, state, why)
    for lowered in lowered_states(bowtie):
        other = run(method, lowered, Options(paths=options.paths))
        now = {name: value_of(result.events[name]) for name in bowtie.events}
        names = [name for name in now if value_of(other.events[name]) > now[name] * (1 + 1e-9)]
        why = t(
            "A gate negates {causes}, so the low end of the experience is the cautious one",
            causes=in_words([bowtie.named(own) for own in sorted(lowered.premises.lowered)]),
        )
        raise_to(result, other, names, Step(why, t("our reading")) if options.trace else None)
    return result


def _held(names: list[str], state: State, why: str) -> Iterator[Finding]:
    """Says that some events keep the higher value that they have in another state."""
    bowtie = state.bowtie
    outcomes = sorted(name for name in names if name in bowtie.outcomes)
    if named := outcomes if state.repairs else [*outcomes, *sorted({*names} - {*outcomes})]:
        events = in_words([bowtie.placed(name) for name in outcomes or named])
        text = t("{events}: {reason}.", events=events, reason=why)
        yield (HELD if state.repairs else BOUND)(text, *map(bowtie.ref, named))


def _reason(state: State) -> str:
    bowtie = state.bowtie
    if not state.repairs:
        return t(
            "Its impaired equipment has more than {most} states, so an upper bound is shown: each "
            "barrier keeps its share of what is shared, and gets no more than its NC",
            most=MOST_STATES,
        )
    named = bowtie.study.names.equipment
    things = [(bowtie.named if own.harmless else named)(own.id) for own in state.repairs]
    return t(
        "The rules would give more credit as things are than with {things} put right. A failure "
        "never helps, so the higher value stands",
        things=in_words(list(dict.fromkeys(things))),
    )


def raise_to(
    result: BowtieResult, other: BowtieResult, names: Collection[str], why: Step | None
) -> None:
    """Some events take their values from another result. They keep their own paths and trace."""
    before = {name: result.events[name] for name in names}
    take(result, other, names)
    for name, own in before.items():
        event = result.events[name]
        event.steps = (*own.steps, why) if why else ()
        if own.paths and own.frequency:
            event.more_paths, event.rests_on = own.more_paths, own.rests_on
            event.paths = scaled(own.paths, value_of(event) / own.frequency)
        if event.stays_in_e:
            event.stays_in_e = own.stays_in_e is not False


def scaled(paths: tuple[Path, ...], ratio: float) -> tuple[Path, ...]:
    return tuple(dataclasses.replace(own, frequency=own.frequency * ratio) for own in paths)


def take(result: BowtieResult, other: BowtieResult, names: Collection[str]) -> None:
    """Some events' results, with the method's findings on them, in place of those there were."""
    result.events.update({name: other.events[name] for name in names})
    result.findings = [
        finding
        for source, wanted in ((result, False), (other, True))
        for finding in source.findings
        if (
            bool(finding.nodes)
            and finding.nodes[0].label == "Event"
            and finding.nodes[0].id in names
        )
        is wanted
    ]
