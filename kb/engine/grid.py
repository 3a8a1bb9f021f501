"""Severity from the people exposed, and acceptability grids."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, get_args

from ..schema import Cell, Event, Exposed, Matrix, ProbabilityClass, Severity

SEVERITIES: tuple[Severity, ...] = get_args(Severity)
CLASSES: tuple[ProbabilityClass, ...] = ("E", "D", "C", "B", "A")


def severity_of_exposure(exposed: Exposed) -> Severity:
    """The worst that the three zones give (order of 29 September 2005, annex 3).

    A count that fits two rows of the order's table, or none, takes the more severe.

    >>> severity_of_exposure(Exposed(significant_lethal=0, lethal=1, irreversible=5))
    'important'
    """
    significant, lethal, other = exposed.significant_lethal, exposed.lethal, exposed.irreversible
    if significant >= 10 or lethal > 100 or other > 1000:
        return "disastrous"
    if significant > 1 or lethal >= 10 or other >= 100:
        return "catastrophic"
    if significant > 0 or lethal >= 1 or other >= 10:
        return "important"
    if lethal > 0 or other >= 1 or exposed.lethal_off_site:
        return "serious"
    return "moderate"


def severity_of(event: Event) -> Severity | None:
    """The worse of the stated severity and that of the people exposed."""
    given = [event.severity, severity_of_exposure(event.exposed) if event.exposed else None]
    return max(filter(None, given), key=SEVERITIES.index, default=None)


@dataclass(frozen=True)
class Grid:
    """A cell for each severity and probability class."""

    name: str
    source: str
    cells: Mapping[tuple[Severity, ProbabilityClass], Cell]
    #: The cells that differ for a new site.
    new_site: Mapping[tuple[Severity, ProbabilityClass], Cell] = field(default_factory=dict)
    #: A caution that is shown wherever the grid is used.
    caution: str = ""

    def cell(self, severity: Severity, letter: ProbabilityClass, new_site: bool = False) -> Cell:
        stricter = self.new_site.get((severity, letter)) if new_site else None
        return stricter or self.cells[severity, letter]

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> "Grid":
        """A grid from data shaped like the built-in `circular-2010.yaml`."""
        legend = {name: Cell(name, **entry) for name, entry in data["legend"].items()}
        cells = {
            (severity, letter): legend[data["cells"][severity][letter]]
            for severity in SEVERITIES
            for letter in CLASSES
        }
        new_site = {
            (severity, letter): legend[name]
            for severity, row in data.get("new_site", {}).items()
            for letter, name in row.items()
        }
        return cls(data["name"], data["source"], cells, new_site, data.get("caution", ""))


def cell_on(matrix: Matrix, name: str) -> Cell:
    """A cell of a company's matrix, ranked so that it can be compared with those of any grid."""
    verdict = next(own.verdict for own in matrix.cells if own.id == name)
    alike = [own.id for own in matrix.cells if own.verdict == verdict]
    first, last = {"acceptable": (0, 0), "reduce": (20, 39), "unacceptable": (50, 80)}[verdict]
    return Cell(name, verdict, min(first + 9 * alike.index(name), last))


#: What an outcome's frequency is multiplied by to compare risks: ten for each step of severity.
#: One with no severity counts as important.
_WEIGHTS = {
    "moderate": 1,
    "serious": 10,
    "important": 100,
    "catastrophic": 1000,
    "disastrous": 10000,
}


def risk(frequency: float | None, severity: str | None) -> float:
    return (frequency or 0.0) * _WEIGHTS[severity or "important"]
