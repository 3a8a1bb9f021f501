"""Domino effects in the stored graph."""

from typing import NamedTuple

from ...engine.model.fleet_facts import BowtieId, OutcomeId
from ...store.base import Transaction
from ...store.mapping.keys import key_of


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


def lost_outcomes(transaction: Transaction) -> list[OutcomeId]:
    """Those that a cause follows, and that are not stored with a frequency."""
    names = {key_of(*own.outcome): own.outcome for own in stored_dominoes(transaction)}
    cypher = "MATCH (n:Result) WHERE n.key IN $keys AND n.probability IS NULL RETURN n.key AS key"
    stored = {row["key"] for row in transaction.query(cypher, keys=list(names))} if names else ()
    return [outcome for key, outcome in names.items() if key not in stored]
