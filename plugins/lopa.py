"""Layer of protection analysis: frequency x conditions x the PFD of each independent layer."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from kb import KbError
from kb.plugin import (
    Analysis,
    Answer,
    BowtieView,
    Case,
    FindingType,
    Member,
    Method,
    Options,
    Parameter,
    Plot,
    Protection,
    Table,
    Worked,
    called,
    hookimpl,
    join,
    scales,
    t,
)
from kb.schema import BowtieResult, Finding, Step

from .quantitative import Quantitative

GAP = FindingType("lopa-gap", "error", t("Add an independent layer with that much risk reduction."))
#: The tolerable frequency a year, for an outcome that states none of its own.
DEFAULT_TOLERABLE = 1e-5


def required_sil(gap: float) -> str:
    """The SIL for a missing risk reduction.

    >>> [required_sil(gap) for gap in (10, 60, 100, 101, 1e5, 2e5)]
    ['none', 'SIL 1', 'SIL 1', 'SIL 2', 'SIL 4', 'redesign']
    """
    level = math.ceil(scales.log10(gap)) - 1 if gap else 0
    if level < 1:
        return "none"
    return f"SIL {level}" if level <= 4 else "redesign"


def _missing(gap: float, sil: str) -> str:
    if sil == "none":
        return t("a risk reduction of {gap:.3g} is missing, which needs no SIL", gap=gap)
    if sil == "redesign":
        return t("a risk reduction of {gap:.3g} is missing: redesign", gap=gap)
    return t("a risk reduction of {gap:.3g} is missing, so {sil}", gap=gap, sil=sil)


def _pfd(member: Member) -> float:
    _, rating, level = member
    if rating.pfd and not member.reduced:
        return max(rating.pfd, scales.reduction(level + 1))
    return scales.reduction(level)


def _control_system(protection: Protection) -> float:
    """It gives at most 10 on a whole path: its best loop, less what it has given upstream."""

    def best(members: Iterable[Member]) -> float:
        return max(min((_pfd(m) for m in members if m.barrier.kind == "bpcs"), default=1.0), 0.1)

    counted = (member for credit in protection.credits for member in credit.members)
    return min(best([*counted, *protection.weak]) / best(protection.earlier), 1.0)


def _layers(protection: Protection) -> Iterator[tuple[float, Sequence[Member]]]:
    """Each independent layer's PFD. People are not independent: they give their credits."""
    loops, people = list[Member](), set[tuple[str | None, str]]()
    for _, members, nc in protection.credits:
        if members[0].barrier.kind == "bpcs":
            loops += members
        elif members[0].barrier.kind == "human":
            people.add((members[0].barrier.function, members[0].barrier.stage))
            yield _pfd(members[0]) if len(members) == 1 else scales.reduction(nc), members
        else:
            yield from ((_pfd(member), [member]) for member in members)
    people |= {
        (m.barrier.function, m.barrier.stage)
        for m in protection.earlier
        if m.barrier.kind == "human"
    }
    for member in sorted(protection.weak, key=_pfd):
        barrier = member.barrier
        if barrier.kind == "bpcs":
            loops.append(member)
        elif barrier.kind != "human":
            yield _pfd(member), [member]
        elif (barrier.function, barrier.stage) not in people:
            people.add((barrier.function, barrier.stage))
            yield _pfd(member), [member]
    if loops:
        yield _control_system(protection), loops


class Lopa(Quantitative):
    name = "lopa"

    def barriers(self, protection: Protection) -> Worked:
        """Each layer brings its own PFD, within the budgets."""
        layers = list(_layers(protection))
        texts = [
            t(
                "x {pfd:.4g} ({barrier})",
                pfd=pfd,
                barrier=join(called(m.barrier.name, m.barrier.id) for m in members),
            )
            for pfd, members in layers
        ]
        factor = scales.product(pfd for pfd, _ in layers)
        return Worked(factor, join(texts, " ") or t("unchanged"), "Laurent, 5.3")

    def evaluate(self, bowtie: BowtieView, options: Options) -> BowtieResult:
        result = super().evaluate(bowtie, options)
        result.findings += self._gaps(bowtie, result, options.trace)
        return result

    def _gaps(self, bowtie: BowtieView, result: BowtieResult, trace: bool) -> Iterator[Finding]:
        for name in bowtie.outcomes:
            outcome = result.events[name]
            is_bound = name in bowtie.unknown
            if outcome.frequency is None or (is_bound and outcome.frequency < scales.NEGLIGIBLE):
                continue
            tolerable = bowtie.events[name].tolerable_frequency or DEFAULT_TOLERABLE
            gap = min(outcome.frequency / tolerable, scales.MOST_FREQUENT)
            sil, missed = required_sil(gap), gap > 0 and scales.log10(gap) > 0
            verdict = _missing(gap, sil) if missed else t("tolerable", "verdict")
            if is_bound and not missed:  # The known part cannot show that nothing is missing.
                sil, verdict = "unknown", t("not known to be tolerable")
            outcome.details = {"tolerable_frequency": tolerable, "gap": gap, "required_sil": sil}
            text = t(
                "{frequency:.3g} a year against a tolerable {tolerable:g}: {verdict}",
                frequency=outcome.frequency,
                tolerable=tolerable,
                verdict=verdict,
            )
            text = t("at least {value}", value=text) if is_bound else text
            if trace:
                outcome.steps += (Step(text, "Laurent, 5.3"),)
            if missed:
                message = t(
                    "{outcome} is {comparison}.", outcome=bowtie.placed(name), comparison=text
                )
                yield GAP(message, bowtie.ref(name))


def worksheet(case: Case, arguments: Mapping[str, Any]) -> Answer:

    from .uncertainty.monte_carlo import Sample

    bowtie = case.bowtie
    result = case.evaluate(bowtie.study.study, Lopa.name).events
    outcomes = [name for name in bowtie.outcomes if result[name].details]
    if not outcomes:
        raise KbError(t("LOPA needs an outcome with a known frequency; give the causes theirs"))
    scenarios = [
        {
            "outcome": name,
            "cause": path.cause,
            "cause_frequency": result[path.cause].frequency or result[path.cause].at_least,
            "layers": [
                f"{own} NC{level}" for own, level in zip(path.barriers, path.levels, strict=True)
            ],
            "frequency": path.frequency,
        }
        for name in outcomes
        for path in result[name].paths
    ]
    known = {name: result[name].frequency or result[name].at_least or 0.0 for name in outcomes}
    gaps = [
        {"outcome": name, "frequency": known[name], **result[name].details}
        | ({"unknown": name in bowtie.unknown} if bowtie.unknown else {})
        for name in outcomes
    ]
    plot = Plot("bars", "outcome", ("frequency", "tolerable_frequency"), True)
    tables = [
        Table("gaps", t("The gap to the tolerable frequency"), gaps, plot),
        Table("scenarios", t("The worksheet"), scenarios),
    ]
    notes = [
        t("Only the leading scenarios of {outcome} are listed.", outcome=bowtie.named(name))
        for name in outcomes
        if result[name].more_paths
    ]
    notes += [
        t("{outcome} has no known frequency, and is left out.", outcome=bowtie.named(name))
        for name in bowtie.outcomes
        if name not in outcomes
    ]
    notes += [
        t(
            "{outcome} has an unknown cause, so its values are only the least.",
            outcome=bowtie.named(name),
        )
        for name in outcomes
        if name in bowtie.unknown
    ]
    sample, spreads = Sample(bowtie, outcomes, arguments["draws"], 1, decades=False), []
    for name in outcomes if any(not isinstance(own, float) for own in sample.inputs) else ():
        # The exact model gives the spread, which is put around LOPA's own value.
        sample.values[name] *= known[name] / (sample.nominal[name] or 1)
        own, tolerable = sample.summary(name), result[name].details["tolerable_frequency"]
        above = float((sample.values[name] > tolerable).mean())
        sil = required_sil(own["p95"] / tolerable)
        spreads.append(
            {
                "outcome": name,
                "mean": own["mean"],
                "p95": own["p95"],
                "above_tolerable": above,
                "required_sil": sil,
            }
        )
    if spreads:
        tables.insert(
            1, Table("uncertain", t("With the uncertain inputs, at the 95th percentile"), spreads)
        )
    return Answer(tables, notes + sample.spreads.notes)


@hookimpl
def analyses() -> list[Analysis]:
    draws = Parameter("draws", t("how many draws"), 100_000)
    return [Analysis("lopa", t("LOPA worksheet"), worksheet, (draws,))]


@hookimpl
def methods() -> list[Method]:
    return [Lopa()]
