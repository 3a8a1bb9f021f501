"""Findings on whole paths from a cause to an outcome."""

from collections.abc import Iterator

from kb.plugin import (
    BowtieView,
    FindingType,
    Protection,
    StudyView,
    hookimpl,
    in_words,
    t,
    term,
    tn,
)
from kb.schema import BowtieResult, Finding, Ref, StudyResult

UNPROTECTED = FindingType(
    "unprotected-path", "warning", t("Add a barrier on this path, or show why none is practicable.")
)
SINGLE_POINT = FindingType(
    "single-element", "warning", t("Add a barrier that is independent of it, or make it redundant.")
)
BIS_OVER_LINKS = FindingType(
    "bis-over-several-links",
    "warning",
    t("Put these barriers on one link, or justify that they are independent."),
)
REPEATED_CONDITION = FindingType(
    "repeated-condition", "warning", t("Keep it on one link, or give each occurrence its own id.")
)
_SEVERE = ("important", "catastrophic", "disastrous")


@hookimpl
def check_study(study: StudyView, result: StudyResult) -> Iterator[Finding]:
    for name, evaluated in result.bowties.items():
        bowtie = study.bowties[name]
        if study.barriers or any(event.severity for event in evaluated.events.values()):
            yield from _thin_protection(bowtie, evaluated)
            yield from _instrumented_total(bowtie)
        yield from _repeated_conditions(bowtie)


#: What every barrier counted so far depends on; None while none has counted.
_Common = frozenset[Ref] | None


def _common(one: _Common, other: _Common) -> _Common:
    if one is None:
        return other
    return one if other is None else one & other


def _shared_by_all(so_far: _Common, protection: Protection) -> _Common:
    for member in protection.members:
        if member.level or member in protection.weak:
            own = frozenset(d.node for d in member.rating.depends_on if d.node.label != "Block")
            so_far = _common(so_far, own)
    return so_far


def _thin_protection(bowtie: BowtieView, result: BowtieResult) -> Iterator[Finding]:
    start: _Common = None
    for outcome, arrivals in bowtie.along_paths(start, _shared_by_all, _common).items():
        event = result.events[outcome]
        if not (event.frequency or event.probability) or event.severity == "moderate":
            continue
        if event.severity in _SEVERE and (bare := arrivals.get(None)):
            text = t(
                "No barrier counts between {causes} and the {severity} outcome {outcome}.",
                causes=in_words(bowtie.named.each(bare)),
                severity=term(event.severity),
                outcome=bowtie.placed(outcome),
            )
            yield UNPROTECTED(text, *map(bowtie.ref, (outcome, *bare)))
        for nodes, causes in arrivals.items():
            if nodes:
                things = bowtie.study.names.equipment.each(sorted(node.id for node in nodes))
                text = tn(
                    "If {things} fails, nothing stands between {causes} and {outcome}.",
                    "If any one of {things} fails, nothing stands between {causes} and {outcome}.",
                    len(things),
                    things=in_words(things),
                    causes=in_words(bowtie.named.each(causes)),
                    outcome=bowtie.placed(outcome),
                )
                yield SINGLE_POINT(text, bowtie.ref(outcome), *sorted(nodes))


def _instrumented_total(bowtie: BowtieView) -> Iterator[Finding]:
    limit = 3 if bowtie.study.bis == "simplified" else 6

    def add(total: int, protection: Protection) -> int:
        own = sum(c.nc for c in protection.credits if "instrumented" in c.family.kinds)
        return min(total + own, limit + 1)

    for outcome, totals in bowtie.along_paths(0, add, lambda a, b: min(a + b, limit + 1)).items():
        if causes := totals.get(limit + 1):
            text = t(
                "From {causes} to {outcome}, instrumented barriers are credited above NC{limit}, "
                "the most that one link could give them.",
                causes=in_words(bowtie.named.each(causes)),
                outcome=bowtie.placed(outcome),
                limit=limit,
            )
            yield BIS_OVER_LINKS(text, *map(bowtie.ref, (outcome, *causes)))


def _repeated_conditions(bowtie: BowtieView) -> Iterator[Finding]:
    before: dict[str, frozenset[str]] = {}
    for event in bowtie.events.values():
        seen: frozenset[str] = frozenset()
        for link in event.causes:
            upstream, own = before[link.event], frozenset(link.given + link.unless)
            twice = upstream & own | (seen & (upstream | own) if event.gate == "and" else set())
            for name in sorted(twice):
                text = t(
                    "The condition {condition} is applied more than once on the way to {event}. If "
                    "it is one and the same event, the result is too low.",
                    condition=bowtie.study.names.condition(name),
                    event=bowtie.placed(event.id),
                )
                yield REPEATED_CONDITION(text, Ref("Condition", name), bowtie.ref(event.id))
            seen |= upstream | own
        before[event.id] = seen
