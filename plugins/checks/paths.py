"""Findings on whole paths from a cause to an outcome."""

from collections.abc import Hashable, Iterator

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
NO_KIND = FindingType(
    "kind-not-stated",
    "warning",
    t("Give each barrier its kind, so that the limits on like barriers apply."),
)
ACROSS_AND = FindingType(
    "credit-across-and",
    "warning",
    t("Put these barriers on one link after the gate, or justify that they are independent."),
)
_SEVERE = ("important", "catastrophic", "disastrous")


@hookimpl
def check_study(study: StudyView, result: StudyResult) -> Iterator[Finding]:
    for name, evaluated in result.bowties.items():
        bowtie = study.bowties[name]
        if study.barriers or any(event.severity for event in evaluated.events.values()):
            yield from _thin_protection(bowtie, evaluated)
        if bowtie.joined.study.barriers:
            yield from _instrumented_total(bowtie.joined)
            yield from _total_of_no_kind(bowtie.joined)
            yield from _across_ands(bowtie.joined)


def _across_ands(bowtie: BowtieView) -> Iterator[Finding]:
    """A path has some credits only once, but a gate multiplies what its inputs get apart."""
    study, behind = bowtie.study, dict[str, dict[Hashable, frozenset[str]]]()
    if not any(event.gate in ("and", "atleast") for event in bowtie.events.values()):
        return
    for name, event in bowtie.events.items():
        here = behind[name] = {}
        twice: set[str] = set()
        for link, cases, _ in bowtie.reach.crossings.get(name, ()):
            own = dict(behind[link.event])
            for barrier, _, level in (m for case in cases for m in case.protection.members):
                for credit in study.path_credit(barrier) if level else ():
                    own[credit] = own.get(credit, frozenset()) | {barrier.id}
            for credit, barriers in own.items():
                both = barriers | here.get(credit, frozenset())
                if credit in here and len(set(map(study.same, both))) > 1:
                    twice |= both
                here[credit] = both
        if twice and event.gate in ("and", "atleast"):
            text = t(
                "{barriers} would share one credit along a path, but count apart on the inputs of "
                "{event}. Its value may be too low.",
                barriers=in_words(study.names.equipment.each(sorted(twice))),
                event=bowtie.placed(name),
            )
            yield ACROSS_AND(
                text, bowtie.ref(name), *(Ref("Barrier", own) for own in sorted(twice))
            )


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


def _starts(bowtie: BowtieView, causes: tuple[str, ...], outcome: str) -> str:
    """A path that starts at the outcome's own AND is told from that gate's inputs."""
    inputs = sorted({link.event for link in bowtie.events[outcome].causes})
    return in_words(bowtie.named.each(inputs if inputs and causes == (outcome,) else causes))


def _thin_protection(bowtie: BowtieView, result: BowtieResult) -> Iterator[Finding]:
    start: _Common = None
    for outcome, arrivals in bowtie.along_paths(start, _shared_by_all, _common).items():
        event = result.events[outcome]
        if (
            not (event.frequency or event.probability or event.unknown)
            or event.severity == "moderate"
        ):
            continue
        if event.severity in _SEVERE and (bare := arrivals.get(None)):
            text = t(
                "No barrier counts between {causes} and the {severity} outcome {outcome}.",
                causes=_starts(bowtie, bare, outcome),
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
                    causes=_starts(bowtie, causes, outcome),
                    outcome=bowtie.placed(outcome),
                )
                yield SINGLE_POINT(text, bowtie.ref(outcome), *sorted(nodes))


def _above(
    bowtie: BowtieView, kinds: tuple[str, ...], limit: int
) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Each outcome, with the causes from which barriers of some kinds add up to more than a limit."""
    if not any(barrier.kind in kinds for barrier in bowtie.study.barriers.values()):
        return

    def add(total: int, protection: Protection) -> int:
        own = [c for c in protection.credits if any(m.barrier.kind in kinds for m in c.members)]
        return min(total + sum(credit.nc for credit in own), limit + 1)

    for outcome, totals in bowtie.along_paths(0, add, lambda a, b: min(a + b, limit + 1)).items():
        if causes := totals.get(limit + 1):
            yield outcome, causes


def _total_of_no_kind(bowtie: BowtieView) -> Iterator[Finding]:
    for outcome, causes in _above(bowtie, ("other",), 3):
        text = t(
            "From {causes} to {outcome}, barriers of no stated kind add up to more than NC3. No "
            "limit on like barriers was applied to them.",
            causes=in_words(bowtie.named.each(causes)),
            outcome=bowtie.placed(outcome),
        )
        yield NO_KIND(text, *map(bowtie.ref, (outcome, *causes)))


def _instrumented_total(bowtie: BowtieView) -> Iterator[Finding]:
    limit = 3 if bowtie.study.bis == "simplified" else 6
    for outcome, causes in _above(bowtie, ("instrumented", "manual"), limit):
        text = t(
            "From {causes} to {outcome}, instrumented barriers are credited above NC{limit}, "
            "the most that one link could give them.",
            causes=in_words(bowtie.named.each(causes)),
            outcome=bowtie.placed(outcome),
            limit=limit,
        )
        yield BIS_OVER_LINKS(text, *map(bowtie.ref, (outcome, *causes)))
