"""Findings on barriers, and on the barriers of one link."""

import datetime
from collections.abc import Callable, Iterator

from kb.plugin import (
    BowtieView,
    FindingType,
    Protection,
    StudyView,
    called,
    hookimpl,
    scales,
    t,
)
from kb.schema import Barrier, Event, Finding, Ref, StudyResult, seconds

from .pfds import pfd_findings
from .sharing import sharing_findings

OVERDUE = FindingType(
    "overdue-test", "warning", t("Test it and record the date, or set tested: false.")
)
NO_CONTROL = FindingType(
    "uncontrolled-degradation", "warning", t("List the controls that keep this factor in check.")
)
HIGH_DEMAND = FindingType(
    "demand-is-high", "warning", t("Declare demand: high, or make its causes rarer.")
)
NO_RESIDUAL = FindingType(
    "missing-residual-outcome",
    "warning",
    t("Add an outcome for what gets through, on a link that lists the barrier as working."),
)
EXCLUDED = FindingType(
    "excluded-by-infallible", "note", t("Keep the justification for the exclusion with the study.")
)
BELOW_MODE = FindingType(
    "pfd-below-common-mode",
    "note",
    t("Count the common mode in the PFD, or use `exact`, which adds it."),
)
INEXACT = FindingType(
    "budget-search-inexact", "note", t("Spread the barriers over successive links, if they are so.")
)


@hookimpl
def check_study(study: StudyView, result: StudyResult) -> Iterator[Finding]:
    for barrier in study.barriers.values():
        yield from _upkeep(barrier, study)
        yield from pfd_findings(barrier, study)
    for bowtie in study.bowties.values() if study.barriers else ():
        working = {
            (link.event, name)
            for event in bowtie.events.values()
            for link in event.causes
            for name in link.working
        }
        for event, protection in bowtie.protections():
            yield from _on_link(bowtie, event, protection, working)
        yield from sharing_findings(
            bowtie, result.method in ("quantitative", "lopa", "with-history")
        )


def _upkeep(barrier: Barrier, study: StudyView) -> Iterator[Finding]:
    node, name = Ref("Barrier", barrier.id), study.names.equipment(barrier.id)
    if barrier.last_test and barrier.test_interval:
        days = seconds(barrier.test_interval) / 86400
        if (study.today - barrier.last_test).days > days:
            due = barrier.last_test + datetime.timedelta(days=days)
            text = t("The proof test of barrier {barrier} was due on {due}.", barrier=name, due=due)
            yield OVERDUE(text, node)
    for factor in barrier.degradation_factors:
        if not factor.controls:
            text = t(
                "Nothing controls {factor} on barrier {barrier}.",
                factor=called(factor.name, factor.id),
                barrier=name,
            )
            yield NO_CONTROL(text, node)
    if barrier.demand == "low" and barrier.id in study.high_demand:
        text = t(
            "Barrier {barrier} is declared low-demand, but is called on more than once a year. "
            "It is rated as high-demand.",
            barrier=name,
        )
        yield HIGH_DEMAND(text, node)


def _on_link(
    bowtie: BowtieView, event: Event, protection: Protection, working: set[tuple[str, str]]
) -> Iterator[Finding]:
    source, named = protection.link.event, bowtie.study.names.equipment
    for barrier, rating, _ in protection.members:
        yield from rating.findings
        if rating.effectiveness < 1 and (source, barrier.id) not in working:
            text = t(
                "Barrier {barrier} is {percent:g} % effective, but no outcome follows {event} when "
                "it works.",
                barrier=named(barrier.id),
                percent=rating.effectiveness * 100,
                event=bowtie.placed(source),
            )
            yield NO_RESIDUAL(text, Ref("Barrier", barrier.id), bowtie.ref(source))
    if (stop := protection.stopped_by) and stop.rating.infallible:
        text = t(
            "The link from {source} to {event} is excluded, not calculated: {barrier} is declared "
            "infallible.",
            source=bowtie.named(source),
            event=bowtie.placed(event.id),
            barrier=named(stop.barrier.id),
        )
        yield EXCLUDED(text, Ref("Barrier", stop.barrier.id), bowtie.ref(event.id))
    if not protection.exact:
        text = t(
            "More than 12 barriers compete for budgets on the link from {source} to {event}. Its "
            "NC may be lower than the best that the rules allow.",
            source=bowtie.named(source),
            event=bowtie.placed(event.id),
        )
        yield INEXACT(text, bowtie.ref(event.id))
    yield from _below_modes(protection, named)


def _below_modes(protection: Protection, named: Callable[[str], str]) -> Iterator[Finding]:
    """A common mode of the barrier's own NC does not reduce it, so its PFD counts as stated."""
    for barrier, rating, level in protection.members:
        if rating.pfd and level == rating.nc and rating.pfd < scales.reduction(level):
            for node, budget, *_ in rating.depends_on:
                if node.label == "CommonMode" and budget == level:
                    text = t(
                        "Barrier {barrier} has a PFD of {pfd:g}, but depends on {mode}, whose "
                        "NC{nc} allows {most:g}.",
                        barrier=named(barrier.id),
                        pfd=rating.pfd,
                        mode=named(node.id),
                        nc=level,
                        most=scales.reduction(level),
                    )
                    yield BELOW_MODE(text, Ref("Barrier", barrier.id), node)
