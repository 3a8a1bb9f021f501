"""Analyses: questions about one bow-tie whose answer is more than a value for each event."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from ...engine.views import BowtieView
from ...schema import BowtieResult, Study
from ...text.errors import KbError
from ...text.messages import TERM, Message, t
from ...text.suggestions import nearest
from .parameter import Parameter

EVENT = Parameter("event", t("the event to look at; by default, the worst outcome"))


def as_data(value: Any) -> Any:
    """A cell for JSON or CSV: a term is its code, and another message is in the reader's language."""
    if isinstance(value, Message):
        return value.key if value.context == TERM else str(value)
    if type(value) in (list, tuple):
        return type(value)(map(as_data, value))
    return value


class Case(NamedTuple):
    """A bow-tie, with its result under the study's own method."""

    bowtie: BowtieView
    result: BowtieResult
    #: The same bow-tie's result in an edited study, or under another method.
    evaluate: Callable[[Study, str | None], BowtieResult]

    def event(self, name: str) -> str:
        """The event of that name, or else the worst outcome. It has a number."""
        events = self.result.events

        def gravity(own: str) -> tuple[int, float]:
            result = events[own]
            return (
                result.cell.rank if result.cell else 1,
                result.frequency or result.probability or 0,
            )

        name = name or max(self.bowtie.outcomes, key=gravity)
        if name not in events:
            cure = nearest(name, events, t("`evaluate` lists the events"))
            raise KbError(
                t(
                    "bow-tie {bowtie} has no event {id!r}; {cure}",
                    bowtie=self.bowtie.title,
                    id=name,
                    cure=cure,
                )
            )
        if name in self.bowtie.unknown:
            raise KbError(
                t(
                    "{event} is unknown, as one of its causes has no frequency; give it one",
                    event=self.bowtie.named(name),
                )
            )
        return name


@dataclass(frozen=True)
class Plot:
    """Columns of its table. `bars` has one bar for each row; `shares` stacks the `y` columns."""

    kind: Literal["bars", "shares", "line"]
    x: str
    y: tuple[str, ...]
    logarithmic: bool = False


@dataclass(frozen=True)
class Table:
    """All rows have the same keys. A table that is `plot_only` is too long to read."""

    name: str
    title: str
    rows: Sequence[Mapping[str, Any]]
    plot: Plot | None = None
    plot_only: bool = False


@dataclass(frozen=True)
class Answer:
    tables: Sequence[Table]
    #: Definitions, assumptions and limits, which go wherever the numbers go.
    notes: Sequence[str] = ()
    #: A file's name and text, for another tool.
    export: tuple[str, str] | None = None
    #: An event of the bow-tie, one of its keys and a new value, which the user may save.
    correction: tuple[str, str, Any] | None = None

    def rows(self, table: str) -> Sequence[Mapping[str, Any]]:
        return next(own.rows for own in self.tables if own.name == table)

    def to_json(self) -> dict[str, Any]:
        """JSON has no infinity, so that is the text "infinite"."""
        tables = {
            own.name: [
                {k: "infinite" if v == math.inf else as_data(v) for k, v in row.items()}
                for row in own.rows
            ]
            for own in self.tables
        }
        return {"tables": tables, "notes": list(map(str, self.notes))}


@dataclass(frozen=True)
class Analysis:
    name: str
    title: str
    run: Callable[[Case, Mapping[str, Any]], Answer]
    parameters: tuple[Parameter, ...] = ()
