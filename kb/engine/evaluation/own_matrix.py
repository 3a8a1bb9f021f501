"""Outcomes on their study's own matrix, and the results that rest on a judged rank."""

from collections.abc import Iterator

from ...schema import BowtieResult, Cell, Event, EventResult, Finding, Matrix, SeverityStep, Step
from ...text.lists import in_words
from ...text.messages import t
from ..findings import FindingType
from ..grid import SEVERITIES, cell_on
from ..names import called
from ..views import BowtieView

JUDGED = FindingType(
    "judged-not-calculated",
    "note",
    t("Give the causes frequencies and the barriers ratings, before you file this as calculated."),
)


def place_on_matrix(
    matrix: Matrix, event: Event, result: EventResult, is_class: bool
) -> tuple[Cell | None, Step | None]:
    """A class may straddle two bands, so it goes by its top."""
    if (step := _step(matrix, event, result)) is None:
        return None, None
    result.severity_rank = step.id
    if not (value := result.frequency) or not matrix.likelihoods:
        return None, None
    if is_class and result.frequency_class is not None:
        value = max(value, 0.999 * 10.0**-result.frequency_class)
    ranks = matrix.likelihoods
    rank = next((own for own in ranks if value < own.below * (1 - 1e-9)), ranks[-1])
    result.likelihood_rank = rank.id
    if not step.cells:
        return None, None
    cell = cell_on(matrix, step.cells[ranks.index(rank)])
    text = t(
        "Severity {severity} and likelihood {likelihood} is {cell}",
        severity=called(step.name, step.id, True),
        likelihood=called(rank.name, rank.id, True),
        cell=cell.name,
    )
    return cell, Step(text, t("the matrix {name}", name=matrix.id))


def _step(matrix: Matrix, event: Event, result: EventResult) -> SeverityStep | None:
    """The people exposed, or a stated severity, may put it on a worse step than its own."""
    if (own := matrix.step(event.severity_rank)) is None or result.severity is None:
        return None
    steps, least = matrix.severities, SEVERITIES.index(result.severity)
    worse = (s for s in steps[steps.index(own) :] if SEVERITIES.index(s.counts_as) >= least)
    return next(worse, steps[-1])


def mark_judged(bowtie: BowtieView, result: BowtieResult, trace: bool) -> None:
    judged: set[str] = set()
    for name, event in bowtie.joined.events.items():
        if event.likelihood_rank or (judged and any(own.event in judged for own in event.causes)):
            judged.add(name)
    for name in judged.intersection(bowtie.events):
        result.events[name].judged = True
        if trace:
            result.events[name].steps += (_judged_step(bowtie, bowtie.events[name]),)
    result.findings += _findings(bowtie, sorted(judged.intersection(bowtie.outcomes)))


def _judged_step(bowtie: BowtieView, event: Event) -> Step:
    matrix = bowtie.study.study.matrix
    if not matrix or not (band := matrix.band(event.likelihood_rank)):
        return Step(t("It rests on a likelihood rank, so it is judged and not calculated"))
    text = t(
        "Judged: rank {rank} is {low:g} to {high:g} a year, taken at its geometric middle",
        rank=event.likelihood_rank,
        low=band[0],
        high=band[1],
    )
    return Step(text, t("the matrix {name}", name=matrix.id))


def _findings(bowtie: BowtieView, outcomes: list[str]) -> Iterator[Finding]:
    if outcomes:
        text = t(
            "Judged from likelihood ranks, and not calculated: {outcomes} in {bowtie}.",
            outcomes=in_words(bowtie.named.each(outcomes)),
            bowtie=bowtie.title,
        )
        yield JUDGED(text, *map(bowtie.ref, outcomes))
