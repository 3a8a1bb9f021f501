"""Findings on conditions and on rounding, where the published method can give too low a result."""

import math
from collections.abc import Iterator

from kb.plugin import BowtieView, FindingType, StudyView, hookimpl, scales, t
from kb.schema import BowtieResult, Event, Finding, Link, Ref, StudyResult

from ..classes import condition_shift

REPEATED_CONDITION = FindingType(
    "repeated-condition", "warning", t("Keep it on one link, or give each occurrence its own id.")
)
ROUNDED = FindingType(
    "conditions-rounded",
    "warning",
    t("Put these conditions on one link, or use the quantitative method."),
)
OR_ROUNDED = FindingType(
    "or-rounded", "note", t("Bring these causes into one OR, or use `with-history`.")
)
_BY_CLASSES = ("without-history", "with-history")


@hookimpl
def check_study(study: StudyView, result: StudyResult) -> Iterator[Finding]:
    for name, evaluated in result.bowties.items():
        bowtie = study.bowties[name].joined
        yield from _repeated(bowtie)
        if result.method in _BY_CLASSES:
            yield from _rounded(bowtie, evaluated)
        if result.method == "without-history":
            yield from _lost_in_ors(study.bowties[name], evaluated)


def _lost_in_ors(bowtie: BowtieView, result: BowtieResult) -> Iterator[Finding]:
    """Four like inputs make a higher class only if they meet in one OR."""
    for name in bowtie.outcomes:
        event = result.events[name]
        value, path = event.frequency or event.at_least, next(iter(event.paths), None)
        if (
            value
            and path
            and path.share
            and round(ratio := path.frequency / path.share / value, 9) >= 4
        ):
            text = t(
                "The paths to {outcome} add up to {times:.2g} times its value, because each OR "
                "keeps only its most frequent class.",
                outcome=bowtie.placed(name),
                times=ratio,
            )
            yield OR_ROUNDED(text, bowtie.ref(name))


def _repeated(bowtie: BowtieView) -> Iterator[Finding]:
    study, before = bowtie.study, dict[str, frozenset[str]]()
    for event in bowtie.events.values():
        seen: frozenset[str] = frozenset()
        for link in event.causes:
            upstream, own = before[link.event], frozenset(map(study.same, link.given + link.unless))
            twice = upstream & own
            if event.gate in ("and", "atleast"):
                twice |= seen & (upstream | own)
            for name in sorted(twice):
                text = t(
                    "The condition {condition} is applied more than once on the way to {event}. If "
                    "it is one and the same event, the result is too low.",
                    condition=study.names.condition(name),
                    event=bowtie.placed(event.id),
                )
                yield REPEATED_CONDITION(text, Ref("Condition", name), bowtie.ref(event.id))
            seen |= upstream | own
        before[event.id] = seen


def _rounded(bowtie: BowtieView, result: BowtieResult) -> Iterator[Finding]:
    """Each link rounds by up to half a class. Past half a class in all, the product gives another."""
    gained: dict[str, float] = {}
    for name, event in bowtie.events.items():
        gained[name] = max(
            (
                gained[link.event] + _gain(_product(bowtie, result, link, event))
                for link in event.causes
                if bowtie.is_frequency(link.event)
            ),
            default=0.0,
        )
    for name in bowtie.outcomes:
        if round(gained[name], 9) > 0.5:
            text = t(
                "On the way to {outcome}, conditions are rounded link by link. That makes it "
                "{times:.2g} times rarer than their product does.",
                outcome=bowtie.placed(name),
                times=10 ** min(gained[name], 300),
            )
            yield ROUNDED(text, bowtie.ref(name))


def _product(bowtie: BowtieView, result: BowtieResult, link: Link, target: Event) -> float:
    inputs = bowtie.study.inputs
    chances = [inputs.condition(name, True).value for name in link.given]
    chances += [inputs.condition(name, False).value for name in link.unless]
    for name in (own.event for own in target.causes if not bowtie.is_frequency(own.event)):
        if name in result.events:
            chances.append(result.events[name].probability or 0.0)
        elif not bowtie.events[name].causes:
            chances.append(bowtie.cause(name).value)
    return scales.product(chances)


def _gain(probability: float) -> float:
    """In classes: by how much the rounded shift is rarer than the probability itself."""
    if probability in (0, 1):
        return 0.0 if probability else -math.inf
    return math.log10(probability / condition_shift(probability).value)
