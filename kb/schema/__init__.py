"""The models of study format 1, and the results of an evaluation."""

from .bowtie import (
    Bowtie,
    Condition,
    Event,
    Exposed,
    Law,
    Link,
    OutcomeOf,
    ProbabilityClass,
    Recommendation,
    Severity,
    Tolerance,
)
from .equipment import (
    Architecture,
    Barrier,
    Block,
    CommonMode,
    DegradationFactor,
    Element,
    Task,
    elements_of,
)
from .experience import Prior, Quality, RexRecord, RexSource
from .fields import MADE, UNLISTED, seconds, years
from .matrix import LikelihoodRank, Matrix, MatrixCell, SeverityStep
from .results import BowtieResult, Cell, EventResult, Finding, Leg, Path, Ref, Step, StudyResult
from .study import Heading, Site, Study, json_schema
from .uncertainty import Uncertainty

__all__ = [
    "MADE",
    "UNLISTED",
    "Architecture",
    "Barrier",
    "Block",
    "Bowtie",
    "BowtieResult",
    "Cell",
    "CommonMode",
    "Condition",
    "DegradationFactor",
    "Element",
    "Event",
    "EventResult",
    "Exposed",
    "Finding",
    "Heading",
    "Law",
    "Leg",
    "LikelihoodRank",
    "Link",
    "Matrix",
    "MatrixCell",
    "OutcomeOf",
    "Path",
    "Prior",
    "ProbabilityClass",
    "Quality",
    "Recommendation",
    "Ref",
    "RexRecord",
    "RexSource",
    "Severity",
    "SeverityStep",
    "Site",
    "Step",
    "Study",
    "StudyResult",
    "Task",
    "Tolerance",
    "Uncertainty",
    "elements_of",
    "json_schema",
    "seconds",
    "years",
]
