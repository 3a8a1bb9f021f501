"""The types through which operating experience becomes an estimate."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from typing import Any, Literal, NamedTuple

from ...schema import Finding, Prior, Quality, RexSource, Step
from ...schema.experience import Unit
from ...text.messages import t, term


class Tally(NamedTuple):
    """One part of a pool: a REX source, or the logged counts of one site for one year."""

    failures: float
    exposure: float
    unit: Unit
    site: str | None = None
    year: int | None = None
    source: str | None = None
    confidence: float | None = None
    quality: Quality | None = None
    prior: Prior | None = None

    @classmethod
    def of(cls, source: RexSource, site: str | None = None) -> "Tally":
        counts = source.failures, source.exposure, source.unit
        where = source.observed_at or (None if source.scope == "fleet" else site)
        return cls(*counts, where, None, source.id, source.confidence, source.quality, source.prior)


@dataclass(frozen=True)
class Pool:
    """Counts in one unit, taken together."""

    name: str
    tallies: tuple[Tally, ...]

    @property
    def unit(self) -> Unit:
        return self.tallies[0].unit

    @property
    def failures(self) -> float:
        return math.fsum(tally.failures for tally in self.tallies)

    @property
    def exposure(self) -> float:
        return math.fsum(tally.exposure for tally in self.tallies)

    def at(self, site: str, called: str | None = None) -> "Pool":
        own = tuple(tally for tally in self.tallies if tally.site == site)
        return Pool(t("{thing} at {site}", thing=self.name, site=called or site), own)

    def with_failures(self, failures: float) -> "Pool":
        """The same exposure, with its failures scaled to another total."""
        share = failures / self.failures
        first, *others = (tally._replace(failures=tally.failures * share) for tally in self.tallies)
        rest = math.fsum(tally.failures for tally in others)
        return Pool(self.name, (first._replace(failures=failures - rest), *others))

    def complement(self) -> "Pool":
        """For demands: the same record, counting the times that it did not happen."""
        flipped = [
            tally._replace(
                failures=tally.exposure - tally.failures,
                prior=tally.prior and Prior(alpha=tally.prior.beta, beta=tally.prior.alpha),
            )
            for tally in self.tallies
        ]
        return Pool(t("{pool} (when it did not happen)", pool=self.name), tuple(flipped))

    @property
    def counts(self) -> str:
        """Its failures and its exposure, as a message."""
        return t(
            "{failures:,.10g} in {exposure:,.10g} {unit}",
            failures=self.failures,
            exposure=self.exposure,
            unit=term(self.unit),
        )

    def __str__(self) -> str:
        return str(self.counts)


@dataclass(frozen=True)
class Estimate:
    """`value` is a rate a year or an hour, or a probability on each demand. It is above 0."""

    value: float
    confidence: float
    #: For demands only: the zone, and the average PFD and NC if the demands are periodic tests.
    zone: int | None = None
    pfd: float | None = None
    nc: int | None = None
    #: The quality score, if the pool has marks.
    score: int | None = None
    steps: tuple[Step, ...] = ()
    findings: tuple[Finding, ...] = ()
    #: What Monte Carlo draws from: Beta for demands, or else Gamma by shape and rate. None holds
    #: it at `value`.
    posterior: tuple[float, float] | None = None

    def to_json(self) -> dict[str, Any]:
        data: dict[str, Any] = {"estimate": self.value, "confidence": self.confidence}
        if self.pfd is not None:
            data |= {"zone": self.zone, "pfd": self.pfd, "nc": self.nc}
        return data | {
            "score": self.score,
            "steps": [step.localised()._asdict() for step in self.steps],
            "findings": [finding.to_json() for finding in self.findings],
        }


class Estimator(ABC):
    """A way to turn a pool into the number that a study uses."""

    name: str

    @abstractmethod
    def estimate(self, pool: Pool) -> Estimate: ...

    @abstractmethod
    def contradicts(self, pool: Pool, claimed: float) -> bool:
        """True if the pool has too many failures for a claimed value, in the pool's own unit."""

    def turning_points(self, pool: Pool) -> Iterable[float]:
        """The counts of failures after which one more could give a lower estimate, as the rule changes."""
        return ()


@dataclass(frozen=True)
class SiteRecord:
    """One site's part of a pool, against the rest."""

    site: str
    failures: float
    exposure: float
    expected: float
    p_value: float
    outlier: bool


@dataclass(frozen=True)
class Update:
    """The posterior after one more period. `low` and `high` bound its central 90 %."""

    period: str
    failures: float
    exposure: float
    mean: float
    median: float
    low: float
    high: float


@dataclass(frozen=True)
class Review:
    """A pool, site by site and year by year."""

    sites: list[SiteRecord] = field(default_factory=list)
    updates: list[Update] = field(default_factory=list)
    trend: Literal["rising", "falling", "steady", "unknown"] = "unknown"

    def to_json(self) -> dict[str, Any]:
        return asdict(self)


class Subject(NamedTuple):
    """What counts are of: a `model`, a fleet-wide `source`, or `equipment` on one site.

    The kind `item` has one piece of equipment's part of what a model or a source counts already.
    """

    kind: str
    id: str
    site: str = ""

    @property
    def name(self) -> str:
        thing = t("{kind} {id}", kind=term(self.kind), id=self.id)
        return t("{thing} at {site}", thing=thing, site=self.site) if self.site else thing

    def __str__(self) -> str:
        return str(self.name)
