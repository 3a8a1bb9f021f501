"""Domino effects in the stored graph."""

from typing import NamedTuple

from ...engine.model.fleet_facts import BowtieId, OutcomeId, Upstream
from ...schema import Leg
from ...store.base import Transaction
from ...store.mapping.keys import key_of
from ...store.mapping.results_to_graph import legs_in, supports_in


class Domino(NamedTuple):
    outcome: OutcomeId
    bowtie: BowtieId
    cause: str

    @property
    def study_key(self) -> str:
        return key_of(*self.bowtie[:2])


def stored_dominoes(transaction: Transaction) -> list[Domino]:
    cypher = "MATCH (s:Study) WHERE s.key IN $keys RETURN s.key AS key, s.id AS id"
    causes = transaction.nodes("MATCH (n:Event) WHERE n.outcome_of_event IS NOT NULL")
    keys = sorted({row["study_key"] for row in causes})
    studies = (
        {row["key"]: row["id"] for row in transaction.query(cypher, keys=keys)} if keys else {}
    )
    return sorted(
        Domino(
            OutcomeId(
                row.get("outcome_of_site") or row["site"],
                row.get("outcome_of_study", studies[row["study_key"]]),
                row.get("outcome_of_bowtie", ""),
                row["outcome_of_event"],
            ),
            (row["site"], studies[row["study_key"]], row["bowtie"]),
            row["id"],
        )
        for row in causes
    )


def stored_upstream(transaction: Transaction) -> dict[OutcomeId, Upstream | None]:
    """What the stored results say of each outcome that is a cause elsewhere."""
    names = {key_of(*d.outcome): d.outcome for d in stored_dominoes(transaction)}
    found: dict[OutcomeId, Upstream | None] = dict.fromkeys(names.values())
    if not names:
        return found
    paths: dict[str, list[tuple[float, tuple[Leg, ...]]]] = {key: [] for key in names}
    match = "MATCH (r:Result)-[:HAS_PATH]->(n:Path) WHERE r.key IN $keys"
    for row in sorted(transaction.nodes(match, keys=list(names)), key=lambda row: row["key"]):
        own = Leg(*(row[name] for name in Leg._fields))
        paths[row["key"].rpartition("/")[0]].append((row["share"], (*legs_in(row), own)))
    for row in transaction.nodes("MATCH (n:Result) WHERE n.key IN $keys", keys=list(names)):
        if row["outcome"] and "frequency" in row:
            key = row["key"]
            found[names[key]] = Upstream(row["frequency"], tuple(paths[key]), supports_in(row))
    return found
