"""Monte Carlo and fuzzy logic, each as a method and as an analysis."""

from kb.plugin import EVENT, Analysis, BowtieView, Method, Options, Parameter, hookimpl, t
from kb.schema import BowtieResult

from ..late import late


class MonteCarlo(Method):
    name = "monte-carlo"
    by_credits = False

    def evaluate(self, bowtie: BowtieView, options: Options) -> BowtieResult:
        from .monte_carlo import evaluate

        return evaluate(bowtie, options)


class Fuzzy(Method):
    name = "fuzzy"
    by_credits = False

    def evaluate(self, bowtie: BowtieView, options: Options) -> BowtieResult:
        from .fuzzy import evaluate

        return evaluate(bowtie, options)


@hookimpl
def methods() -> list[Method]:
    return [MonteCarlo(), Fuzzy()]


@hookimpl
def analyses() -> list[Analysis]:
    sampling = (
        Parameter("draws", t("how many draws"), 100_000),
        Parameter("seed", t("the same seed gives the same draws"), 1),
    )
    return [
        Analysis(
            "monte-carlo",
            t("Uncertainty, by Monte Carlo"),
            late(__name__, "monte_carlo"),
            (EVENT, *sampling),
        ),
        Analysis(
            "fuzzy", t("Experts' judgements, by fuzzy logic"), late(__name__, "fuzzy"), (EVENT,)
        ),
    ]
