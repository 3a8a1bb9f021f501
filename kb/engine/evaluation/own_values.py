"""No domino effect is rarer than its outcome is in its own study, or than its experience.

Nothing says which cause such a value is owed to. Shared out among them, it would let bad news on one
cause relieve the others, so it is taken as coming from the worst.
"""

import dataclasses
from collections.abc import Sequence

from ...schema import BowtieResult, Step
from ...text.lists import in_words
from ...text.messages import t
from .. import scales
from ..findings import FindingType
from ..linking.unsplit import cut_off, own_paths, unsplit
from ..method import Method, Options
from ..views import BowtieView
from .solving import raise_to, run, solve, value_of

UNSPLIT = FindingType(
    "domino-unsplit",
    "note",
    t("Give the linked studies one method, and put the experience on the causes that it is of."),
)


def raise_to_own_values(
    method: Method,
    bowtie: BowtieView,
    dominoes: Sequence[str],
    result: BowtieResult,
    options: Options,
) -> None:
    """`dominoes` are the causes that have a value of their own."""
    if not dominoes:
        return
    alone = run(method, cut_off(bowtie, dominoes), Options(paths=0)).events
    view = unsplit(bowtie, {name: value_of(alone[name]) for name in dominoes})
    worst = solve(method, view, dataclasses.replace(options, trace=False))
    if not (lower := _lower(result, worst, _following(bowtie, dominoes))):
        return
    for event in worst.events.values():  # These serve where it has no path of its own.
        event.paths = own_paths(bowtie, event.paths)
    behind = bowtie.behind(lower)
    text = t(
        "The value of {causes} comes from experience or from another method, and is not split by "
        "cause. It is taken as one cause that defeats and spends all that any of them does",
        causes=in_words(bowtie.named.each([name for name in dominoes if name in behind])),
    )
    findings = result.findings
    raise_to(result, worst, lower, Step(text, t("our reading")) if options.trace else None)
    result.findings = findings
    if outcomes := [name for name in bowtie.outcomes if name in lower]:
        events = in_words([bowtie.placed(name) for name in outcomes])
        text = t("{events}: {reason}.", events=events, reason=text)
        result.findings.append(UNSPLIT(text, *map(bowtie.ref, outcomes)))


def _following(bowtie: BowtieView, causes: Sequence[str]) -> list[str]:
    found = set(causes)
    for name, event in bowtie.events.items():
        if any(link.event in found for link in event.causes):
            found.add(name)
    return [name for name in bowtie.events if name in found]


def _lower(result: BowtieResult, other: BowtieResult, names: list[str]) -> list[str]:
    def is_lower(name: str) -> bool:
        own = max(value_of(result.events[name]), scales.NEGLIGIBLE)
        return own < value_of(other.events[name]) * (1 - 1e-9)

    return list(filter(is_lower, names))
