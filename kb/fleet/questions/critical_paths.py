"""The critical paths of the fleet."""

import dataclasses
from dataclasses import dataclass
from typing import Any, Literal

from ...engine.evaluation.study_results import calculate_all
from ...engine.method import Options
from ...extension.registry import registry
from ...schema import Leg
from ...schema.properties import Row
from ...store.base import Transaction
from ...store.mapping.results_to_graph import legs_in, path_rows
from ..stored.studies import select
from ..stored.surroundings import studies_with_facts

Order = Literal["grid", "frequency"]


@dataclass(frozen=True, slots=True)
class CriticalPath:
    """A path, with its outcome's place in the grid."""

    site: str
    study: str
    bowtie: str
    cause: str
    outcome: str
    frequency: float
    share: float
    barriers: list[str]
    #: What each of `barriers` counted for.
    levels: list[int]
    events: list[str]
    cause_name: str
    outcome_name: str
    severity: str | None
    probability_class: str | None
    cell: str | None
    verdict: str | None
    #: Where its cause is a domino effect: the earlier legs, the first one first.
    upstream: tuple[Leg, ...]
    #: Where its outcome has an unknown cause: what the known ones give. `cell` is then the least
    #: too, and `share` is a share of this.
    at_least: float | None = None
    at_least_class: str | None = None
    #: Its outcome rests on a likelihood rank.
    judged: bool = False

    def to_json(self) -> dict[str, Any]:
        return dataclasses.asdict(self) | {"upstream": [leg._asdict() for leg in self.upstream]}


def critical_paths(
    transaction: Transaction, top: int, site: str | None, by: Order
) -> list[CriticalPath]:
    column = "priority" if by == "grid" else "frequency"
    where, parameters = f"n.{column} IS NOT NULL", {}
    if site is not None:
        select(transaction, site)
        where, parameters = f"{where} AND n.site = $site", {"site": site}
    rows = transaction.nodes(
        f"MATCH (n:Path) WHERE {where} WITH n ORDER BY n.{column} DESC, n.key LIMIT {int(top)}",
        **parameters,
    )

    def ranked(rows: list[Row]) -> list[Row]:
        return sorted(rows, key=lambda row: (-row[column], row["key"]))[:top]

    # Only an outcome's leading paths are stored. Where the list reaches the last of them, the
    # next ones may belong in it too, and are worked out now.
    rows = ranked(rows)
    if short := {row["study_key"] for row in rows[: top - 1] if row["last_kept"]}:
        rows = [row for row in rows if row["study_key"] not in short]
        studies, facts = studies_with_facts(transaction, sorted(short))
        for view, result in calculate_all(registry(), studies, facts, options=Options(paths=top)):
            rows += path_rows(view, result)
    empty = dict.fromkeys(CriticalPath.__annotations__) | {"judged": False}
    rows = [empty | row | {"upstream": legs_in(row)} for row in ranked(rows)]
    _add_bounds(transaction, [row for row in rows if row["at_least_class"]])
    return [CriticalPath(**{name: row[name] for name in empty}) for row in rows]


def _add_bounds(transaction: Transaction, paths: list[Row]) -> None:
    if not paths:
        return
    outcomes = [path["key"].rpartition("/")[0] for path in paths]
    cypher = "MATCH (n:Result) WHERE n.key IN $keys RETURN n.key AS key, n.at_least AS at_least"
    rows = transaction.query(cypher, keys=sorted(set(outcomes)))
    bounds = {row["key"]: row["at_least"] for row in rows}
    for path, outcome in zip(paths, outcomes, strict=True):
        path["at_least"] = bounds.get(outcome)
