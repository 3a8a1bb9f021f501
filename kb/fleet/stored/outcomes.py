"""Where outcomes stand, and how they move between two sets of results."""

import math
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field, replace
from typing import Any, NamedTuple, Self

from ...schema import EventResult
from ...schema.properties import Row


class StudyId(NamedTuple):
    site: str
    study: str

    def __str__(self) -> str:
        return f"{self.site}/{self.study}"


@dataclass(frozen=True)
class Standing:
    """Where an outcome stands."""

    name: str
    frequency: float | None
    probability: float | None
    frequency_class: int | None
    probability_class: str | None
    severity: str | None
    cell: str | None
    verdict: str | None
    #: With an unknown cause: what the other causes give. `cell` is then the least too.
    at_least: float | None = None
    at_least_class: str | None = None

    @property
    def unknown(self) -> bool:
        return self.frequency is None and self.probability is None

    @classmethod
    def of(cls, row: Row) -> "Standing":
        return cls(*(row.get(name) for name in cls.__annotations__))  # type: ignore[arg-type]

    def to_json(self) -> dict[str, Any]:
        unused = ("probability",) if self.probability is None else ("frequency",)
        data = {name: value for name, value in asdict(self).items() if name not in unused}
        least = {name: data.pop(name) for name in ("at_least", "at_least_class")}
        return data | {"unknown": True, **least} if self.unknown else data


def value_of(event: EventResult | Standing) -> float:
    return event.frequency or event.probability or event.at_least or 0.0


def standing(event: EventResult) -> Standing:
    cell, verdict = (event.cell.name, event.cell.verdict) if event.cell else (None, None)
    placed = {"cell": cell, "verdict": verdict}
    return Standing.of(
        {name: getattr(event, name, None) for name in Standing.__annotations__} | placed
    )


@dataclass(frozen=True)
class Move:
    """An outcome, before and after. Between revisions it may have come or gone, which is None."""

    site: str
    study: str
    bowtie: str
    event: str
    before: Standing | None
    after: Standing | None

    @property
    def name(self) -> str:
        return next(own.name for own in (self.after, self.before) if own)

    def to_json(self) -> dict[str, Any]:
        return asdict(self) | {
            "before": self.before and self.before.to_json(),
            "after": self.after and self.after.to_json(),
        }


def differs(before: Row, after: Row) -> bool:
    names = "frequency_class", "cell", "at_least_class"
    return any(before.get(name) != after.get(name) for name in names)


def moves(before: Iterable[Row], after: Iterable[Row]) -> list[Move]:
    """The outcomes whose class or grid cell differs between two sets of Result rows."""
    earlier = {row["key"]: row for row in before}
    return [
        Move(
            row["site"],
            row["study"],
            row["bowtie"],
            row["event"],
            Standing.of(old),
            Standing.of(row),
        )
        for row in after
        if (old := earlier.get(row["key"])) and differs(old, row)
    ]


def differing(before: Iterable[Row], after: Iterable[Row]) -> tuple[list[Row], list[Row]]:
    """Of one study's outcomes, those that differ at all, came or went: as they were, and as they are."""
    old, new = _by_name(before), _by_name(after)
    same = {name for name in old.keys() & new.keys() if _is_same(old[name], new[name])}
    return [old[name] for name in old if name not in same], [
        new[name] for name in new if name not in same
    ]


def exact_moves(site: str, study: str, before: Iterable[Row], after: Iterable[Row]) -> list[Move]:
    """Unlike `moves`, it counts a value that changes within its class."""
    old, new = (
        {name: Standing.of(row) for name, row in _by_name(rows).items()}
        for rows in differing(before, after)
    )
    return [Move(site, study, *name, old.get(name), new.get(name)) for name in sorted(old | new)]


def _by_name(outcomes: Iterable[Row]) -> dict[tuple[str, str], Row]:
    return {(str(row.get("bowtie")), str(row.get("event"))): row for row in outcomes}


def _is_same(before: Row, after: Row) -> bool:
    """The last digits of a sum depend on the order of its terms, so they do not count."""
    pairs = [
        (before.get(name), after.get(name)) for name in Standing.__annotations__ if name != "name"
    ]
    return all(
        a == b
        or (isinstance(a, float) and isinstance(b, float) and math.isclose(a, b, rel_tol=1e-9))
        for a, b in pairs
    )


@dataclass
class Effects:
    """What a change did to studies other than those that it named."""

    reevaluated: list[StudyId] = field(default_factory=list)
    #: Each outcome of those whose class or grid cell moved.
    moved: list[Move] = field(default_factory=list)

    def add(self, other: "Effects") -> Self:
        """With what a later step did. An outcome that moves twice is told once."""
        self.reevaluated = sorted({*self.reevaluated, *other.reevaluated})
        moves = {(own.site, own.study, own.bowtie, own.event): own for own in self.moved}
        for own in other.moved:
            first = moves.get(key := (own.site, own.study, own.bowtie, own.event), own)
            moves[key] = replace(own, before=first.before)
        self.moved = [own for own in moves.values() if own.before != own.after]
        return self

    def to_json(self) -> dict[str, Any]:
        return {
            "reevaluated": [name._asdict() for name in self.reevaluated],
            "moved": [move.to_json() for move in self.moved],
        }
