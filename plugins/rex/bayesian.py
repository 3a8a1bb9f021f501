"""Bayesian updating: Gamma with Poisson counts, Beta with binomial ones (Laurent, 3.3 and 5.2)."""

from typing import NamedTuple

from kb import KbError
from kb.plugin import Estimate, Estimator, Pool, hookimpl, scales, t
from kb.schema import Step

from .dra71 import average_pfd, tests_step
from .quality import weigh
from .significance import too_many_failures


class Belief(NamedTuple):
    """Beta(alpha, beta) for demands; otherwise Gamma of shape alpha and rate beta."""

    alpha: float
    beta: float
    demands: bool

    def after(self, failures: float, exposure: float) -> "Belief":
        survived = max(exposure - failures, 0.0) if self.demands else exposure
        return Belief(self.alpha + failures, self.beta + survived, self.demands)

    @property
    def mean(self) -> float:
        return self.alpha / (self.alpha + self.beta if self.demands else self.beta)

    def quantile(self, level: float) -> float:
        """
        >>> round(Belief(1.5, 7, demands=True).quantile(0.5), 3)  # Laurent, table 3.6
        0.151
        """
        from scipy.special import betaincinv, gammaincinv

        if self.demands:
            return float(betaincinv(self.alpha, self.beta, level))
        return float(gammaincinv(self.alpha, level)) / self.beta

    @property
    def text(self) -> str:
        if self.demands:
            return t("Beta({alpha:g}, {beta:g})", alpha=self.alpha, beta=self.beta)
        return t("Gamma({alpha:g}, {beta:g})", alpha=self.alpha, beta=self.beta)


def prior_of(pool: Pool) -> Belief:
    """The prior that a source states. With none it is flat, which is the cautious choice."""
    demands = pool.unit == "demands"
    stated = {(tally.prior.alpha, tally.prior.beta) for tally in pool.tallies if tally.prior}
    if len(stated) > 1:
        raise KbError(t("the sources of {pool} state different priors; keep one", pool=pool.name))
    alpha, beta = stated.pop() if stated else (1.0, float(demands))
    return Belief(alpha, beta, demands)


class Bayesian(Estimator):
    name = "bayesian"

    def estimate(self, pool: Pool) -> Estimate:
        """The posterior's quantile, at the confidence that DRA-71 gives the pool."""
        g, failures, _, score, steps, findings = weigh(pool)
        prior = prior_of(pool)
        posterior = prior.after(failures, pool.exposure)
        value = max(posterior.quantile(g), scales.RAREST)
        text = t(
            "{prior} becomes {posterior}, whose {percent:g} % quantile is {value:.4g}",
            prior=prior.text,
            posterior=posterior.text,
            percent=g * 100,
            value=value,
        )
        steps.append(Step(text, t("Laurent, 3.3 and 5.2")))
        if not prior.demands:
            return Estimate(value, g, score=score, steps=tuple(steps), findings=findings)
        pfd = average_pfd(value)
        nc = scales.nc_from_pfd(pfd)
        steps.append(tests_step(pfd, nc, "DRA-71, 4.2.1.1"))
        return Estimate(value, g, None, pfd, nc, score, tuple(steps), findings)

    def contradicts(self, pool: Pool, claimed: float) -> bool:
        return too_many_failures(pool, claimed)


@hookimpl
def estimators() -> list[Estimator]:
    return [Bayesian()]
