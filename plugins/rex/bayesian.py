"""Bayesian updating: Gamma with Poisson counts, Beta with binomial ones (Laurent, 3.3 and 5.2)."""

from typing import NamedTuple

from kb import KbError
from kb.plugin import Estimate, Estimator, FindingType, Pool, hookimpl, scales, t
from kb.schema import Ref, Step

from .dra71 import average_pfd, tests_step
from .quality import LARGE_SAMPLE, weigh
from .significance import LEVEL, too_many_failures

PRIOR_SET_ASIDE = FindingType(
    "prior-contradicted",
    "warning",
    t("Correct the prior, or find and remove the cause of the failures."),
)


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

    def chance_of(self, failures: float, exposure: float) -> float:
        """The probability of that many failures or more, averaged over this belief.

        >>> round(Belief(1, 10, demands=False).chance_of(1, 10), 2)  # 1 - 10 / 20
        0.5
        """
        import numpy as np
        from scipy import special

        if not failures:
            return 1.0
        if not self.demands:
            return float(special.betainc(failures, self.alpha, exposure / (self.beta + exposure)))
        chances = special.betaincinv(self.alpha, self.beta, (np.arange(1000) + 0.5) / 1000)
        return float(special.betainc(failures, max(exposure - failures, 0) + 1, chances).mean())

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
    stated = {(tally.prior.alpha, tally.prior.beta) for tally in pool.tallies if tally.prior}
    if len(stated) > 1:
        raise KbError(t("the sources of {pool} state different priors; keep one", pool=pool.name))
    return Belief(*stated.pop(), pool.unit == "demands") if stated else _flat(pool)


def _flat(pool: Pool) -> Belief:
    return Belief(1.0, float(pool.unit == "demands"), pool.unit == "demands")


def _is_contradicted(prior: Belief, pool: Pool) -> bool:
    """Only too many failures count: a prior that is worse than the record is the cautious one."""
    return prior != _flat(pool) and prior.chance_of(pool.failures, pool.exposure) < LEVEL


class Bayesian(Estimator):
    name = "bayesian"

    def estimate(self, pool: Pool) -> Estimate:
        """The posterior's quantile, at the confidence that DRA-71 gives the pool."""
        g, failures, _, score, steps, findings = weigh(pool)
        prior = prior_of(pool)
        if _is_contradicted(prior, pool):
            text = t(
                "The prior {prior} would rarely give the {counts} of {pool}, so the counts alone stand.",
                prior=prior.text,
                counts=pool.counts,
                pool=pool.name,
            )
            sources = [
                Ref("RexSource", own.source) for own in pool.tallies if own.prior and own.source
            ]
            findings += (PRIOR_SET_ASIDE(text, *sources),)
            steps.append(Step(text, t("our reading")))
            alone, updated = (own.after(failures, pool.exposure) for own in (_flat(pool), prior))
            prior = _flat(pool) if alone.quantile(g) > updated.quantile(g) else prior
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
            return Estimate(
                value, g, None, None, None, score, tuple(steps), findings, posterior[:2]
            )
        pfd = average_pfd(value)
        nc = scales.nc_from_pfd(pfd)
        steps.append(tests_step(pfd, nc, "DRA-71, 4.2.1.1"))
        return Estimate(value, g, None, pfd, nc, score, tuple(steps), findings, posterior[:2])

    def turning_points(self, pool: Pool) -> list[float]:
        return [LARGE_SAMPLE - 1]

    def contradicts(self, pool: Pool, claimed: float) -> bool:
        return too_many_failures(pool, claimed)


@hookimpl
def estimators() -> list[Estimator]:
    return [Bayesian()]
