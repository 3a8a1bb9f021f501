"""What an evaluation gives."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from ..text.messages import localised
from .bowtie import ProbabilityClass, Severity
from .matrix import Matrix, Verdict

Level = Literal["error", "warning", "note"]
LEVELS: tuple[Level, ...] = ("error", "warning", "note")


class Ref(NamedTuple):
    """A node by its label in the graph and its id.

    An event also needs its bow-tie, and a finding on a site needs the study.
    """

    label: str
    id: str
    bowtie: str | None = None
    study: str | None = None


@dataclass(frozen=True, slots=True)
class Finding:
    """Something that a reviewer should see. Its `code` never changes."""

    code: str
    level: Level
    message: str
    remedy: str
    nodes: tuple[Ref, ...] = ()

    def to_json(self) -> dict[str, Any]:
        """Its texts are in the language of the moment."""
        return {
            "code": self.code,
            "level": self.level,
            "message": str(self.message),
            "remedy": str(self.remedy),
            "nodes": [node._asdict() for node in self.nodes],
        }


class Step(NamedTuple):
    """One line of a calculation, with the published rule behind it."""

    text: str
    source: str = ""
    depth: int = 0

    def localised(self) -> "Step":
        """The same step in the language of the moment."""
        return Step(localised(self.text), localised(self.source), self.depth)


@dataclass(frozen=True, slots=True)
class Cell:
    """A cell of an acceptability grid. The higher its rank, the worse."""

    name: str
    verdict: Verdict
    rank: int


class Leg(NamedTuple):
    """The part of a path that lies in an earlier bow-tie, before a domino effect."""

    site: str
    study: str
    bowtie: str
    cause: str
    cause_name: str
    outcome: str


class Support(NamedTuple):
    """A barrier, element or common mode, and the most levels that one path owes to it.

    `site` is empty for a fleet-wide common mode.
    """

    site: str
    label: str
    id: str
    levels: int


@dataclass(frozen=True, slots=True)
class Path:
    """One route from one cause to one outcome."""

    cause: str
    outcome: str
    frequency: float
    share: float
    events: tuple[str, ...]
    barriers: tuple[str, ...]
    #: The level that each of `barriers` counted for, in the same order.
    levels: tuple[int, ...]
    #: Where its cause is a domino effect: the earlier legs, the first one first.
    upstream: tuple[Leg, ...] = ()


@dataclass(slots=True)
class EventResult:
    """An event's frequency a year, or its probability; the rest applies to outcomes."""

    name: str
    frequency: float | None = None
    probability: float | None = None
    frequency_class: int | None = None
    probability_class: ProbabilityClass | None = None
    annual_probability: float | None = None
    #: The frequency in the method's own notation, such as "1.14 F2".
    notation: str = ""
    #: It is 0 only because an infallible barrier stops every way to it.
    excluded: bool = False
    #: A cause behind it has no number. `at_least` is what the other causes give.
    unknown: bool = False
    at_least: float | None = None
    #: What a method adds of its own; it joins the JSON.
    details: Mapping[str, Any] = field(default_factory=dict)
    outcome: bool = False
    severity: Severity | None = None
    cell: Cell | None = None
    #: For class E: it stays there with the best barrier of each of its paths failed.
    stays_in_e: bool | None = None
    #: Its leading paths, the most frequent first, and whether it has others.
    paths: tuple[Path, ...] = ()
    more_paths: bool = False
    rests_on: tuple[Support, ...] = ()
    steps: tuple[Step, ...] = ()
    #: The probability class of `at_least`. `cell` is then the least too.
    at_least_class: ProbabilityClass | None = None
    #: A cause behind it has a likelihood rank for its frequency.
    judged: bool = False
    #: Where an outcome stands on its study's own matrix.
    severity_rank: str | None = None
    likelihood_rank: str | None = None

    def to_json(self) -> dict[str, Any]:
        data: dict[str, Any] = {"name": self.name}
        if self.probability is not None:
            data["probability"] = self.probability
        else:
            data |= {
                "frequency": self.frequency,
                "frequency_class": self.frequency_class,
                "probability_class": self.probability_class,
                "annual_probability": self.annual_probability,
            }
        if self.excluded:
            data["excluded"] = True
        ranked = ("judged", "severity_rank", "likelihood_rank")
        data |= {name: value for name in ranked if (value := getattr(self, name))}
        if self.unknown:
            data |= {
                "unknown": True,
                "at_least": self.at_least,
                "at_least_class": self.at_least_class,
            }
        if self.outcome:
            data |= {
                "outcome": True,
                "severity": self.severity,
                "cell": self.cell and self.cell.name,
                "verdict": self.cell and self.cell.verdict,
                "stays_in_e": self.stays_in_e,
            }
        return dict(self.details) | data if self.details else data


@dataclass(slots=True)
class BowtieResult:
    id: str
    events: dict[str, EventResult]
    findings: list[Finding] = field(default_factory=list)


@dataclass(frozen=True, slots=True)
class StudyResult:
    site: str
    study: str
    method: str
    bis: str
    grid: str
    bowties: Mapping[str, BowtieResult]
    findings: tuple[Finding, ...]
    #: The version of each distribution whose plugins took part.
    software: Mapping[str, str]
    #: The study's own. It gives the cells of the outcomes that have a `severity_rank`, if it has any.
    matrix: Matrix | None = None

    def outcomes(self) -> list[tuple[str, str, EventResult]]:
        """Each outcome as (bow-tie id, event id, result)."""
        return [
            (bowtie.id, name, event)
            for bowtie in self.bowties.values()
            for name, event in bowtie.events.items()
            if event.outcome
        ]

    def to_json(self) -> dict[str, Any]:
        return {
            "site": self.site,
            "study": self.study,
            "method": self.method,
            "bis": self.bis,
            "grid": self.grid,
            **({"matrix": self.matrix.id} if self.matrix else {}),
            "software": dict(self.software),
            "findings": [finding.to_json() for finding in self.findings],
            "bowties": [
                {"id": b.id, "events": {name: e.to_json() for name, e in b.events.items()}}
                for b in self.bowties.values()
            ],
        }
