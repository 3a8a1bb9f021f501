"""Exact quantification on a binary decision diagram: each thing counts once, wherever it appears."""

from collections.abc import Iterable

from kb.plugin import (
    EVENT,
    Analysis,
    BowtieView,
    Method,
    Options,
    Parameter,
    StudyView,
    hookimpl,
    t,
)
from kb.schema import BowtieResult, Finding, StudyResult

from ..late import late
from .caps import beyond_caps


class Exact(Method):
    name = "exact"
    by_credits = False

    def evaluate(self, bowtie: BowtieView, options: Options) -> BowtieResult:
        from .solution import Solution  # It needs numpy and oxidd, which are slow to import.

        return Solution(bowtie).result(options)


@hookimpl
def methods() -> list[Method]:
    return [Exact()]


@hookimpl
def check_study(study: StudyView, result: StudyResult) -> Iterable[Finding]:
    is_boolean = result.method in ("exact", "monte-carlo", "fuzzy")
    return beyond_caps(study, result) if is_boolean else ()


@hookimpl
def analyses() -> list[Analysis]:
    top = Parameter("top", t("how many rows"), 20)
    seen = Parameter("seen", t("events that happened and things that failed, with commas between"))
    not_seen = Parameter("not_seen", t("events that did not happen and things that work"))
    states = Parameter("seen", t("what was seen, as `fire, wind=strong, trip=no`"))
    tables = Parameter(
        "tables", t("a YAML file of added variables and their tables"), from_file=True
    )
    timing = (
        Parameter("horizon", t("such as `2 years`; by default, the study's mission time")),
        Parameter("outages", t("such as `trip from 30 d for 48 h`, with semicolons between")),
        Parameter("repair", t("how long a failure that a test finds takes to repair")),
    )
    return [
        Analysis(
            "flattery", t("The study's method against the exact one"), late(__name__, "flattery")
        ),
        Analysis("cut-sets", t("Minimal cut sets"), late(__name__, "cut_sets"), (EVENT, top)),
        Analysis("importance", t("Importance factors"), late(__name__, "importance"), (EVENT, top)),
        Analysis("diagnosis", t("Diagnosis"), late(__name__, "diagnosis"), (seen, not_seen)),
        Analysis("network", t("Bayesian network"), late(__name__, "network"), (states, tables)),
        Analysis("over-time", t("Risk over time"), late(__name__, "over_time"), (EVENT, *timing)),
    ]
