"""Some bow-ties and all that they use, fetched by following relationships from them."""

from collections import defaultdict
from collections.abc import Collection

from ...schema.graph import RELATIONSHIPS
from ..base import Graph, Transaction
from .study_to_graph import WORDING

#: Each step follows a relationship from all the nodes found so far, forwards or backwards.
_STEPS = (
    ("HAS_BOWTIE", False), ("HAS_EVENT", True), ("LEADS_TO", False), ("FEEDS", False),
    ("PROTECTED_BY", True), ("WORKING", True), ("GIVEN", True), ("UNLESS", True),
    ("DEFEATS", True), ("BUILT_FROM", True), ("POWERED_BY", True), ("AFFECTS", False),
    ("ESTIMATED_FROM", True),
)  # fmt: skip


def fetch_bowties(transaction: Transaction, keys: Collection[str]) -> Graph:
    """A graph from which each study is built with only these bow-ties, and what bears on them."""
    graph = Graph()
    found: dict[str, set[str]] = defaultdict(set, {"Bowtie": set(keys)})
    for name, forwards in _STEPS:
        followed: dict[tuple[str, str], set[str]] = defaultdict(set)
        while _follow(transaction, graph, found, followed, name, forwards) and name == "BUILT_FROM":
            pass  # Blocks nest.
    studies = sorted(found["Study"])
    # A source may support a model without being cited, and a study has few of them.
    for name, label in (
        ("DEFINES", "RexSource"),
        ("SHARES", "RexSource"),
        ("SHARES", "CommonMode"),
    ):
        worded = "".join(f", r.{own} AS {own}" for own in WORDING if name == "SHARES")
        graph.edges[name, "Study", label] = rows = (
            transaction.query(
                f"MATCH (a:Study)-[r:{name}]->(b:{label}) WHERE a.key IN $keys "
                f"RETURN a.key AS start, b.key AS `end`{worded}",
                keys=studies,
            )
            if found[label] or label == "RexSource"
            else []
        )
        found[label].update(row["end"] for row in rows if label == "RexSource")
    for label, own in found.items():
        if own:
            graph.nodes[label] = transaction.nodes(
                f"MATCH (n:{label}) WHERE n.key IN $keys", keys=sorted(own)
            )
    _attach_to_studies(graph)
    return graph


def _follow(
    transaction: Transaction,
    graph: Graph,
    found: dict[str, set[str]],
    followed: dict[tuple[str, str], set[str]],
    name: str,
    forwards: bool,
) -> bool:
    kind, moved = RELATIONSHIPS[name], False
    columns = "".join(f", r.{column} AS {column}" for column in kind.properties)
    for start, end in kind.ends:
        near, far = (start, end) if forwards else (end, start)
        if keys := sorted(found[near] - followed[start, end]):
            followed[start, end].update(keys)
            rows = transaction.query(
                f"MATCH (a:{start})-[r:{name}]->(b:{end}) WHERE {'a' if forwards else 'b'}.key IN $keys "
                f"RETURN a.key AS start, b.key AS `end`{columns}",
                keys=keys,
            )
            graph.edges[name, start, end] += rows
            found[far].update(row["end" if forwards else "start"] for row in rows)
            moved = True
    return moved


def _attach_to_studies(graph: Graph) -> None:
    """An item's place in its study's list changes no result, so it is not fetched."""
    fleet_wide: dict[str, set[str]] = defaultdict(set)
    for (name, start, end), edges in graph.edges.items():
        if name in ("AFFECTS", "DEFEATS") and "CommonMode" in (start, end):
            mode, other = ("start", "end") if name == "AFFECTS" else ("end", "start")
            for edge in edges:
                fleet_wide[edge[mode]].add("/".join(edge[other].split("/")[:2]))
    shared = graph.edges["SHARES", "Study", "CommonMode"]
    shared[:] = [edge for edge in shared if edge["start"] in fleet_wide[edge["end"]]]
    for label in ("Condition", "Element", "Barrier", "CommonMode"):
        graph.edges["DEFINES", "Study", label] += [
            {"start": row["study_key"], "end": row["key"]}
            for row in graph.nodes.get(label, ())
            if "study_key" in row
        ]
