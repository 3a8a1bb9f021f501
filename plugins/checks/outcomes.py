"""Findings on an event's severity, and on what the study declared for it."""

from collections.abc import Iterator

from kb.plugin import (
    SEVERITIES,
    BowtieView,
    FindingType,
    StudyView,
    hookimpl,
    in_words,
    scales,
    severity_of_exposure,
    t,
    term,
    tn,
)
from kb.schema import Event, EventResult, Finding, StudyResult

UNDERSTATED = FindingType(
    "declared-class-unsupported",
    "error",
    t("Correct the declared value, or add the barriers that justify it."),
)
OVERSTATED = FindingType(
    "declared-class-higher", "note", t("Check that the study lists every cause that it counted.")
)
UNPLACED = FindingType(
    "outcome-not-placed",
    "warning",
    t("Give the outcome a severity or the people exposed, and its causes a frequency."),
)
NO_FREQUENCY = FindingType(
    "frequency-unknown", "warning", t("Give each cause a frequency or a class.")
)
SEVERITY_TOO_LOW = FindingType(
    "severity-understated", "warning", t("Correct the severity, or the counts of people exposed.")
)


def _without_frequency(bowtie: BowtieView) -> Iterator[Finding]:
    whole = bowtie.joined
    unknown = sorted(name for name in whole.unknown if not whole.events[name].causes)
    if causes := [name for name in unknown if name in bowtie.events]:
        text = tn(
            "{causes} in {bowtie} has no frequency, so what follows is unknown.",
            "{causes} in {bowtie} have no frequency, so what follows is unknown.",
            len(causes),
            causes=in_words(bowtie.named.each(causes)),
            bowtie=bowtie.title,
        )
        yield NO_FREQUENCY(text, *map(bowtie.ref, causes))
    if causes := [name for name in unknown if name not in bowtie.events]:
        text = tn(
            "{causes} has no frequency, and leads to {bowtie} by a domino effect.",
            "{causes} have no frequency, and lead to {bowtie} by a domino effect.",
            len(causes),
            causes=in_words(whole.named.each(causes)),
            bowtie=bowtie.title,
        )
        yield NO_FREQUENCY(text, *map(bowtie.ref, causes))


@hookimpl
def check_study(study: StudyView, result: StudyResult) -> Iterator[Finding]:
    for name, evaluated in result.bowties.items():
        bowtie, results = study.bowties[name], evaluated.events
        for event in bowtie.events.values():
            yield from _declared(bowtie, event, results[event.id])
            counted = event.exposed and severity_of_exposure(event.exposed)
            stated = event.severity
            if stated and counted and SEVERITIES.index(counted) > SEVERITIES.index(stated):
                text = t(
                    "{event} is stated {stated}, but the people exposed make it {counted}. The "
                    "worse one is used.",
                    event=bowtie.placed(event.id),
                    stated=term(stated),
                    counted=term(counted),
                )
                yield SEVERITY_TOO_LOW(text, bowtie.ref(event.id))
        unplaced = sorted(
            outcome
            for outcome in bowtie.outcomes
            if not results[outcome].cell and results[outcome].frequency != 0
        )
        yield from _without_frequency(bowtie)
        if unplaced:
            text = t(
                "The grid cannot place {outcomes} in {bowtie}: that takes a severity and a frequency.",
                outcomes=in_words(bowtie.named.each(unplaced)),
                bowtie=bowtie.title,
            )
            yield UNPLACED(text, *map(bowtie.ref, unplaced))


def _declared(bowtie: BowtieView, event: Event, result: EventResult) -> Iterator[Finding]:
    """With an unknown cause, the known part can show a declared value too low, and never too high."""
    value, letter = (
        result.frequency or result.at_least,
        result.probability_class or result.at_least_class,
    )
    if not value or not letter:
        return
    node = bowtie.ref(event.id)
    worked = (
        scales.frequency_class(value) if result.frequency_class is None else result.frequency_class
    )

    def found(too_rare: bool, text: str) -> Iterator[Finding]:
        if not result.unknown:
            yield (UNDERSTATED if too_rare else OVERSTATED)(text, node)
        elif too_rare:
            yield UNDERSTATED(
                t("{finding} That is from its known causes alone.", finding=text), node
            )

    if event.declared_class and event.declared_class != letter:
        text = t(
            "{event} is declared class {declared}, and works out at {letter}.",
            event=bowtie.placed(event.id),
            declared=event.declared_class,
            letter=letter,
        )
        yield from found(event.declared_class > letter, text)
    declared = event.declared_frequency
    if (
        declared is not None
        and (x := scales.frequency_class(max(declared, scales.RAREST))) != worked
    ):
        text = t(
            "{event} is declared at {declared:g} a year, and works out at {value:.3g} (F{x}).",
            event=bowtie.placed(event.id),
            declared=declared,
            value=value,
            x=worked,
        )
        yield from found(x > worked, text)
