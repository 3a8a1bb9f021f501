"""The barriers and outcomes that rest on one thing, by walking the graph."""

from dataclasses import dataclass

from ...store.base import Transaction
from ...store.mapping.keys import ids_of
from ..stored.equipment import barriers_using, resolve
from ..stored.outcomes import Standing

_ONWARD = ("(a:Event)-[:FEEDS]->(:Link)-[:LEADS_TO]->(b:Event)", "(a:Event)-[:SETS_OFF]->(b:Event)")


@dataclass(frozen=True)
class Dependent:
    """An outcome, and the barriers before it that use the thing, each as (site, id)."""

    site: str
    study: str
    bowtie: str
    event: str
    standing: Standing
    barriers: tuple[tuple[str, str], ...]


def dependents(transaction: Transaction, name: str, site: str | None) -> list[Dependent]:
    """The worst first. The walk goes on through domino effects."""
    barriers = sorted(barriers_using(transaction, resolve(transaction, name, site).affected))
    behind: dict[str, set[str]] = {}

    def spread(patterns: tuple[str, ...], carried: dict[str, set[str]]) -> dict[str, set[str]]:
        fresh: dict[str, set[str]] = {}
        for pattern in patterns if carried else ():
            cypher = f"MATCH {pattern} WHERE a.key IN $keys RETURN a.key AS a, b.key AS b"
            for row in transaction.query(cypher, keys=sorted(carried)):
                if new := carried[row["a"]] - behind.setdefault(row["b"], set()):
                    behind[row["b"]] |= new
                    fresh.setdefault(row["b"], set()).update(new)
        return fresh

    guarded = "(a:Barrier)<-[:{}]-(:Link)-[:LEADS_TO]->(b:Event)"
    front = spread(
        tuple(map(guarded.format, ("PROTECTED_BY", "WORKING"))), {b: {b} for b in barriers}
    )
    while front:
        front = spread(_ONWARD, front)
    match = "MATCH (n:Result) WHERE n.key IN $keys AND n.outcome"
    rows = transaction.nodes(match, keys=sorted(behind)) if behind else []
    return [
        Dependent(
            row["site"],
            row["study"],
            row["bowtie"],
            row["event"],
            Standing.of(row),
            tuple(sorted({(ids_of(key)[0], ids_of(key)[2]) for key in behind[row["key"]]})),
        )
        for row in sorted(rows, key=lambda row: (-row.get("priority", 0), row["key"]))
    ]
