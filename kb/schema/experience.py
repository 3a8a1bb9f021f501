"""Operating experience (REX)."""

from typing import Annotated, Literal

from pydantic import Field

from .equipment import Scope
from .fields import AnyCase, Id, Inferable, Model, Positive

Unit = Literal["years", "hours", "demands"]
Mark = Annotated[int, Field(ge=1, le=4)]
Failures = Annotated[int, Field(ge=0, le=10**12)]
Exposure = Annotated[float, Field(ge=1e-6, le=1e18)]


class Quality(Model):
    """The eight marks of DRA-71, section 5.2."""

    representativeness: Mark
    adequacy: Annotated[int, Field(ge=-2, le=0)]
    traceability: Mark
    exploitation: Mark
    review: Mark
    completeness: Mark
    technology: Mark
    period: Mark


class Prior(Model):
    """Beta(alpha, beta) for demands; otherwise Gamma of shape alpha and rate beta."""

    alpha: Positive
    beta: Positive


class RexSource(Inferable):
    """A count of failures over an exposure."""

    failures: Failures
    exposure: Exposure
    unit: Annotated[Unit, AnyCase]
    confidence: Annotated[float, Field(ge=0.5, lt=1)] | None = None
    quality: Quality | None = None
    scope: Scope = "study"
    model: Id | None = Field(None, description="The equipment model that it counts.")
    observed_at: Id | None = Field(None, description="The site whose record it is.")
    prior: Prior | None = None


class RexRecord(Model):
    """One row of a log of failures and proof tests. It counts equipment, a model or a source."""

    date: Annotated[str, Field(pattern=r"^\d{4}(-\d\d){0,2}$")]
    site: Id
    equipment: Id | None = None
    model: Id | None = None
    source: Id | None = None
    failures: Failures
    exposure: Exposure
    unit: Annotated[Unit, AnyCase]
