"""Layer of protection analysis: frequency x conditions x the PFD of each independent layer."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from kb import KbError
from kb.plugin import (
    Analysis,
    Answer,
    BowtieView,
    Case,
    FindingType,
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


class Lopa(Quantitative):
    name = "lopa"

    def barriers(self, protection: Protection) -> Worked:
        """Each layer brings its own PFD, within the budgets. The control system is one layer."""
        layers = {}
        for member in (*protection.weak, *(m for c in protection.credits for m in c.members)):
            barrier, rating, level = member
            pfd = scales.reduction(level)
            if rating.pfd and not member.reduced:
                pfd = max(rating.pfd, scales.reduction(level + 1))
            layers["" if barrier.kind == "bpcs" else barrier.id] = (
                pfd,
                called(barrier.name, barrier.id),
            )
        factor = 1.0
        for pfd, _ in layers.values():
            factor = scales.times(factor, pfd)
        texts = [
            t("x {pfd:.4g} ({barrier})", pfd=pfd, barrier=name) for pfd, name in layers.values()
        ]
        return Worked(factor, join(texts, " ") or t("unchanged"), "Laurent, 5.3")

    def evaluate(self, bowtie: BowtieView, options: Options) -> BowtieResult:
        result = super().evaluate(bowtie, options)
        result.findings += self._gaps(bowtie, result, options.trace)
        return result

    def _gaps(self, bowtie: BowtieView, result: BowtieResult, trace: bool) -> Iterator[Finding]:
        for name in bowtie.outcomes:
            outcome = result.events[name]
            if outcome.frequency is None or name in bowtie.unknown:
                continue
            tolerable = bowtie.events[name].tolerable_frequency or DEFAULT_TOLERABLE
            gap = min(outcome.frequency / tolerable, scales.MOST_FREQUENT)
            sil, missed = required_sil(gap), gap > 0 and scales.log10(gap) > 0
            outcome.details = {"tolerable_frequency": tolerable, "gap": gap, "required_sil": sil}
            text = t(
                "{frequency:.3g} a year against a tolerable {tolerable:g}: {verdict}",
                frequency=outcome.frequency,
                tolerable=tolerable,
                verdict=_missing(gap, sil) if missed else t("tolerable", "verdict"),
            )
            if trace:
                outcome.steps += (Step(text, "Laurent, 5.3"),)
            if missed:
                message = t(
                    "{outcome} is {comparison}.", outcome=bowtie.placed(name), comparison=text
                )
                yield GAP(message, bowtie.ref(name))


def worksheet(case: Case, arguments: Mapping[str, Any]) -> Answer:
    from .uncertainty.inputs import passed_over
    from .uncertainty.monte_carlo import SHAPES, Sample

    bowtie = case.bowtie
    result = case.evaluate(bowtie.study.study, Lopa.name).events
    outcomes = [name for name in bowtie.outcomes if result[name].details]
    if not outcomes:
        raise KbError(t("LOPA needs an outcome with a known frequency; give the causes theirs"))
    scenarios = [
        {
            "outcome": name,
            "cause": path.cause,
            "cause_frequency": result[path.cause].frequency,
            "layers": [
                f"{own} NC{level}" for own, level in zip(path.barriers, path.levels, strict=True)
            ],
            "frequency": path.frequency,
        }
        for name in outcomes
        for path in result[name].paths
    ]
    gaps = [
        {"outcome": name, "frequency": result[name].frequency, **result[name].details}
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
    sample, spreads = Sample(bowtie, outcomes, arguments["draws"], 1, decades=False), []
    for name in outcomes if any(not isinstance(own, float) for own in sample.inputs) else ():
        # The exact model gives the spread, which is put around LOPA's own value.
        sample.values[name] *= (result[name].frequency or 0) / (sample.nominal[name] or 1)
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
    return Answer(tables, notes + passed_over(bowtie, sample.model, SHAPES))


@hookimpl
def analyses() -> list[Analysis]:
    draws = Parameter("draws", t("how many draws"), 100_000)
    return [Analysis("lopa", t("LOPA worksheet"), worksheet, (draws,))]


@hookimpl
def methods() -> list[Method]:
    return [Lopa()]
