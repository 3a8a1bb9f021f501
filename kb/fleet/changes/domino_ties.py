"""Keeping the graph's domino effects tied, and free of loops."""

from collections.abc import Collection, Iterator, Sequence

from ...engine.evaluation.dominoes import loop_message, loops_in
from ...store.base import Graph, Transaction
from ...store.mapping.keys import key_of
from ...text.errors import Problem
from ..stored.domino_links import Domino, stored_dominoes
from .prepared_study import Prepared


def looping(
    transaction: Transaction, incoming: Sequence[Prepared]
) -> Iterator[tuple[Prepared, Problem]]:
    """Each incoming study that would close a loop."""
    new = [domino for study in incoming for domino in study.results.needs.dominoes]
    if not new:
        return
    by_id = {tuple(study.id): study for study in incoming}
    kept = [
        (d.outcome, d.bowtie) for d in stored_dominoes(transaction) if d.bowtie[:2] not in by_id
    ]
    for loop in loops_in(new + kept):
        for name in sorted({bowtie[:2] for bowtie in loop} & by_id.keys()):
            yield by_id[name], Problem(by_id[name].origin, loop_message(loop))


def tie_dominoes(transaction: Transaction, dominoes: Collection[Domino]) -> None:
    """Replacing either study removes the relationship between them, so it is made again."""
    if not dominoes:
        return
    ends = {(key_of(*d.outcome), key_of(*d.bowtie, d.cause)) for d in dominoes}
    rows = transaction.query("MATCH (a:Event)-[:SETS_OFF]->(b:Event) RETURN a.key AS a, b.key AS b")
    if missing := ends - {(row["a"], row["b"]) for row in rows}:
        cypher = "MATCH (n:Event) WHERE n.key IN $keys RETURN n.key AS key"
        stored = {
            row["key"] for row in transaction.query(cypher, keys=sorted({a for a, _ in missing}))
        }
        graph = Graph()
        edges = [{"start": start, "end": end} for start, end in sorted(missing) if start in stored]
        graph.edges["SETS_OFF", "Event", "Event"] = edges
        transaction.insert(graph)
