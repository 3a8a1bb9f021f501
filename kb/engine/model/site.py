"""A site, as the checks across its studies see it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from ...schema import Barrier, Cell, CommonMode, Element


@dataclass(frozen=True, slots=True)
class SiteOutcome:
    study: str
    bowtie: str
    event: str
    cell: Cell
    stays_in_e: bool | None = None


@dataclass(frozen=True, slots=True)
class SiteView:
    """One site: its elements and barriers by study id, and its outcomes that have a grid cell."""

    id: str
    equipment: Mapping[str, tuple[Element | Barrier, ...]]
    outcomes: tuple[SiteOutcome, ...]
    name: str | None = None
    #: By study id.
    common_modes: Mapping[str, tuple[CommonMode, ...]] = field(default_factory=dict)
    #: Each pair of its studies that a domino effect links.
    linked: frozenset[tuple[str, str]] = frozenset()
