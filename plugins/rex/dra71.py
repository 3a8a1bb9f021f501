"""The upper confidence bounds of DRA-71, chapter 4."""

import math

from kb.plugin import Estimate, Estimator, Pool, hookimpl, scales, t, term
from kb.schema import Step

from .quality import LARGE_SAMPLE, weigh
from .significance import too_many_failures


def upper(failures: float, confidence: float) -> float:
    """N' = chi2.ppf(confidence, 2N + 2) / 2 (4.1.1.3), which is the gamma quantile for N + 1.

    >>> round(upper(0, 0.9), 1), round(upper(10, 0.7), 1)  # table 1
    (2.3, 12.5)
    """
    from scipy.special import gammaincinv

    return float(gammaincinv(failures + 1, confidence))


def zone_of(failures: float, demands: float) -> int:
    """The zones of 4.2.1.2. The report leaves out E = 30 with N < 5; we put it in zone 2.

    >>> zone_of(12, 600)
    2
    """
    if demands < 30 or failures > demands - 5:
        return 1
    return 2 if failures < 5 or (demands > 50 and round(failures * 10 - demands, 9) < 0) else 3


def average_pfd(p: float) -> float:
    """The average PFD of equipment that is found failed at a test with probability p (4.2.1.1)."""
    if p >= 1:
        return 1.0
    return p / 2 + p * p / 12 if p < 1e-5 else 1 + p / math.log1p(-p)


def tests_step(pfd: float, nc: int, source: str) -> Step:
    text = t("As periodic tests: an average PFD of {pfd:.4g}, so NC{nc}", pfd=pfd, nc=nc)
    return Step(text, source)


class Dra71(Estimator):
    name = "dra-71"

    def estimate(self, pool: Pool) -> Estimate:
        g, n, large, score, steps, findings = weigh(pool)
        e = pool.exposure
        if large:
            bound, how = n + 1 + 1.28 * math.sqrt(n + 1), t("N + 1 + 1.28 sqrt(N + 1)")
        else:
            bound, how = upper(n, g), t("chi2(2N + 2) / 2")
        text = t(
            "N' = {how} = {bound:.4g}, and N' / E = {rate:.4g}",
            how=how,
            bound=bound,
            rate=bound / e,
        )
        if pool.unit != "demands":
            text = t("{rate} per {unit}", rate=text, unit=term(pool.unit.removesuffix("s")))
            steps.append(Step(text, "DRA-71, 4.1.1.3"))
            return Estimate(
                bound / e, g, None, None, None, score, tuple(steps), findings, (n + 1, e)
            )
        zone = zone_of(n, e)
        if zone == 1:
            p, text = 1.0, t("E is below 30, or N is above E - 5, so p = 1")
        elif zone == 2 or large:
            p = min(bound / e, 1.0)
        else:
            from scipy.special import ndtri

            p = min((n + float(ndtri(g)) * math.sqrt(n * (e - n) / e)) / e, 1.0)
            text = t("p = (N + z sqrt(N (E - N) / E)) / E = {p:.4g}", p=p)
        pfd = p / 2 if zone == 2 else average_pfd(p)
        nc = scales.nc_from_pfd(pfd)
        steps += [
            Step(t("Zone {zone}: {rule}", zone=zone, rule=text), "DRA-71, 4.2.1.2"),
            tests_step(pfd, nc, "DRA-71, 4.2.1.2"),
        ]
        posterior = None if zone == 1 else (n + 1, e - n + 1)
        return Estimate(p, g, zone, pfd, nc, score, tuple(steps), findings, posterior)

    def turning_points(self, pool: Pool) -> list[float]:
        """The last count of zone 2, with and without N + 10 %, and the last of a small sample."""
        end = max(5, pool.exposure / 10 if pool.exposure > 50 else 0)
        last = [math.ceil(round(end / uplift, 9)) - 1 for uplift in (1, 1.1)]
        return [LARGE_SAMPLE - 1, *(last if pool.unit == "demands" else ())]

    def contradicts(self, pool: Pool, claimed: float) -> bool:
        return too_many_failures(pool, claimed)


@hookimpl
def estimators() -> list[Estimator]:
    return [Dra71()]
