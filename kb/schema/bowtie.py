"""Events and the links between them."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from .fields import (
    AnyCase,
    Attributes,
    Count,
    Duration,
    Frequency,
    Id,
    IdOrIds,
    Ids,
    Inferable,
    Item,
    Model,
    Positive,
    Probability,
    Text,
)
from .uncertainty import Uncertainty

Severity = Literal["moderate", "serious", "important", "catastrophic", "disastrous"]
ProbabilityClass = Literal["A", "B", "C", "D", "E"]
Score = Annotated[int, Field(ge=0, le=3)]
_Upper = BeforeValidator(lambda word: word.strip().upper() if isinstance(word, str) else word)


class Condition(Item):
    """A secondary event, such as ignition."""

    probability: Probability | None = None
    uncertainty: Uncertainty | None = None
    rex: IdOrIds = ()


class Tolerance(Model):
    """Scores for the common-cause factor K (Omega 25, annex 3). A score left out is 0."""

    separation: Score = 0
    diversity: Score = 0
    environment: Score = 0
    organisation: Score = 0


class Link(Model):
    """One way from `event` to the event that lists it."""

    event: Id
    barriers: Ids = Field((), description="The link passes if all of these fail.")
    working: Ids = Field((), description="The link passes if all of these work.")
    given: Ids = Field((), description="Conditions that must hold.")
    unless: Ids = Field((), description="Conditions that must not hold.")
    tolerance: Tolerance | None = None
    time_available: Duration | None = None
    attributes: Attributes = Field(default_factory=dict)


class Exposed(Model):
    """The people off site in each effect zone."""

    significant_lethal: Count
    lethal: Count
    irreversible: Count
    lethal_off_site: bool = Field(True, description="A lethal zone leaves the site.")


class Law(Model):
    """How a component fails over time. Rates are per hour, and times in hours."""

    rate: Count
    repair_rate: Count = 0
    on_demand: Probability = 0
    test_interval: Positive | None = None
    first_test: Count | None = None


class OutcomeOf(Model):
    """An outcome of another bow-tie. The site and the study default to this one's."""

    site: Id | None = None
    study: Id | None = None
    bowtie: Id
    event: Id


class Recommendation(Model):
    """What a study proposed to do about an event. It changes no result."""

    text: Text
    owner: Text | None = None
    due: Text | None = Field(None, description="An ISO date, or the study's own words.")
    status: Text | None = None
    origin: Text | None = None


_Cause = Annotated[
    Link,
    BeforeValidator(
        lambda link: {"event": link} if isinstance(link, str) else link,
        json_schema_input_type=Id | Link,
    ),
]


class Event(Inferable):
    """A cause, an intermediate or central event, or an outcome."""

    frequency: Frequency | None = Field(None, description="A number a year, or a class such as F2.")
    per: Annotated[Literal["year", "day", "hour", "operation", "metre"], AnyCase] = "year"
    operations_per_year: Positive | None = None
    metres: Positive | None = None
    probability: Probability | None = None
    law: Law | None = Field(None, description="Its probability, at the study's mission time.")
    uncertainty: Uncertainty | None = None
    house: bool = Field(False, description="A switch, whose probability is 0 or 1.")
    outcome_of: OutcomeOf | None = Field(None, description="A domino effect: its cause elsewhere.")
    rex: IdOrIds = ()
    model: Id | None = Field(None, description="The equipment model whose failure this is.")
    defeats: Ids = Field((), description="Barriers, elements and common modes that it takes out.")
    duration: Duration | None = None
    central: bool = False
    severity: Annotated[Severity, AnyCase] | None = None
    exposed: Exposed | None = None
    declared_class: Annotated[ProbabilityClass, _Upper] | None = None
    declared_frequency: Count | None = None
    tolerable_frequency: Positive | None = Field(None, description="For the lopa method.")
    gate: Annotated[Literal["or", "and", "atleast", "not", "xor"], AnyCase] = "or"
    at_least: Annotated[int, Field(ge=1)] | None = None
    causes: tuple[_Cause, ...] = ()
    likelihood_rank: Id | None = Field(None, description="A cause's rank on the study's matrix.")
    severity_rank: Id | None = Field(None, description="Its step on the study's matrix.")
    recommendations: tuple[Recommendation, ...] = ()


class Bowtie(Item):
    """Events, each naming its causes."""

    events: Annotated[tuple[Event, ...], Field(min_length=1)]
