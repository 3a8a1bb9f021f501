"""From values to classes and grid cells. With an unknown cause, they are those of the known part."""

import re

from ...schema import BowtieResult, EventResult, Step
from ...text.messages import t, term
from .. import scales
from ..grid import Grid, severity_of
from ..views import BowtieView
from .own_matrix import mark_judged, place_on_matrix

#: A name in quotes; or a number or a class below `scales.NEGLIGIBLE`.
_STAND_IN = re.compile(
    r'(?P<name>"[^"]*"|«[^»]*»)|(?<![\w/-])(\d([.,]\d+)?e-[23]\d\d|(\d+([.,]\d+)? )?F[23]\d\d)(?![\w/-])'
)


def place(bowtie: BowtieView, result: BowtieResult, grid: Grid, trace: bool) -> None:
    matrix = bowtie.study.study.matrix
    by_class = {name for name in bowtie.outcomes if "F" in result.events[name].notation}
    if matrix or bowtie.joined is not bowtie:
        mark_judged(bowtie, result, trace)
    for name in bowtie.events:
        event = result.events[name]
        if event.frequency is not None:
            event.annual_probability = scales.annual_probability(event.frequency)
        if event.frequency:
            if event.frequency_class is None:
                event.frequency_class = scales.frequency_class(event.frequency)
            event.probability_class = scales.probability_class(event.frequency_class)
    for name in bowtie.outcomes:
        event = result.events[name]
        event.outcome, event.severity = True, severity_of(bowtie.events[name])
        own, step = None, None
        if matrix:
            own, step = place_on_matrix(matrix, bowtie.events[name], event, name in by_class)
        if own and step:
            event.cell, event.stays_in_e = own, None
            is_void = name in bowtie.unknown and own.verdict == "acceptable"
            event.steps += (step,) if trace and not is_void else ()
        elif event.severity and (letter := event.probability_class):
            event.cell = grid.cell(event.severity, letter, bowtie.study.study.site.new)
            if trace:
                is_void = name in bowtie.unknown and event.cell.verdict == "acceptable"
                event.steps += _placing_steps(event, event.cell.name, grid)[: 1 if is_void else 2]
    for name in bowtie.unknown:
        event = result.events[name]
        event.steps = tuple(_without_stand_ins(step, bowtie.joined) for step in event.steps)
        _as_a_bound(event, trace, not bowtie.joined.events[name].causes)
    for event in result.events.values() if trace else ():
        event.steps = tuple(step.localised() for step in event.steps)


def _placing_steps(event: EventResult, cell: str, grid: Grid) -> tuple[Step, Step]:
    letter, severity = event.probability_class, term(event.severity or "")
    in_class = t("F{x} is probability class {letter}", x=event.frequency_class, letter=letter)
    in_cell = t(
        "{severity} and {letter} is {cell}", severity=severity, letter=letter, cell=term(cell)
    )
    return Step(in_class, "Omega 25, 4.8"), Step(in_cell, grid.source)


def _without_stand_ins(step: Step, bowtie: BowtieView) -> Step:
    """An unknown cause is worked with as a vanishing number, which must not be read as its value."""

    def shown(match: re.Match[str]) -> str:
        study, found = bowtie.study, match[0]
        ids = (bowtie.events, study.barriers, study.elements, study.common_modes, study.conditions)
        is_name = match["name"] or any(found in own for own in ids)
        return found if is_name else str(t("not known", "value"))

    text = _STAND_IN.sub(shown, str(step.text))
    return step if text == str(step.text) else step._replace(text=text)


def _as_a_bound(event: EventResult, trace: bool, is_cause: bool) -> None:
    """Keep what holds whatever the unknown causes are. No bound can show that a risk is acceptable."""
    event.paths = tuple(path for path in event.paths if path.frequency > scales.NEGLIGIBLE)
    if (event.frequency or 0) > scales.NEGLIGIBLE:
        event.at_least, event.at_least_class = event.frequency, event.probability_class
        text = t("A cause of this event has no frequency, so all this is only its least value")
    else:
        event.steps = ()
        text = t("A cause of this event has no frequency, so it is unknown")
        text = t("Its frequency is unknown") if is_cause else text
    if event.cell and (event.cell.verdict == "acceptable" or not event.at_least):
        event.cell = None
    if not event.cell:
        event.likelihood_rank = None
    event.frequency = event.annual_probability = event.frequency_class = None
    event.probability_class = event.stays_in_e = None
    event.unknown, event.excluded, event.notation = True, False, ""
    if trace:
        event.steps += (Step(text),)
