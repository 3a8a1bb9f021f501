"""Users' own labels, properties and relationships on Neo4j, on nodes that are to be replaced."""

from typing import Any

from ...schema.graph import NODES, RELATIONSHIPS, labels
from ...schema.properties import Row
from ..additions import Additions, End, Tie
from ..base import Carrier, Transaction

_ON_NODES = """WITH n, [name IN keys(n) WHERE NOT name IN $declared] AS theirs
WHERE size(theirs) > 0 OR size(labels(n)) > 1
RETURN n.key AS key, labels(n) AS labels, [name IN theirs | [name, n[name]]] AS properties"""
_TIES = """WITH n, r, startNode(r) AS a, endNode(r) AS b, $declared[type(r)] AS kind
WITH n, r, a, b, kind, kind IS NOT NULL AND a.key IS NOT NULL AND b.key IS NOT NULL
  AND any(pair IN kind.ends WHERE pair[0] IN labels(a) AND pair[1] IN labels(b)) AS ours
WITH n, r, a, b, ours, [name IN keys(r) WHERE NOT ours OR NOT name IN kind.names] AS theirs
WHERE NOT ours OR size(theirs) > 0
RETURN n.key AS key, elementId(r) AS id, type(r) AS type, ours,
  [name IN theirs | [name, r[name]]] AS properties,
  [node IN [a, b] | [labels(node), node.key, elementId(node)]] AS ends"""


def _end(names: list[str], key: Any, identifier: str) -> End:
    """A node that may be replaced goes by its key, as its id would not last."""
    ours = [label for label in (*labels("results"), *labels("site")) if label in names]
    return End(ours[0], "key", key) if ours and isinstance(key, str) else End("", "", identifier)


def _match(variable: str, end: End) -> str:
    if end.label:
        return f"MATCH ({variable}:{end.label} {{key: ${variable}}})"
    return f"MATCH ({variable}) WHERE elementId({variable}) = ${variable}"


class ServerCarrier(Carrier):
    def find(
        self, transaction: Transaction, label: str, where: str, keys: list[str], found: Additions
    ) -> None:
        cypher = f"MATCH (n:{label}) WHERE {where} {_ON_NODES}"
        for row in transaction.query(cypher, keys=keys, declared=list(NODES[label].properties)):
            found.nodes[node := End(label, "key", row["key"])] = dict(row["properties"])
            found.labels[node] = [name for name in row["labels"] if name != label]
        declared = {
            name: {"ends": list(map(list, kind.ends)), "names": list(kind.properties)}
            for name, kind in RELATIONSHIPS.items()
        }
        cypher = f"MATCH (n:{label})-[r]-() WHERE {where} {_TIES}"
        for row in transaction.query(cypher, keys=keys, declared=declared):
            found.nodes.setdefault(End(label, "key", row["key"]), {})
            start, end = (_end(*own) for own in row["ends"])
            found.ties[row["id"]] = Tie(
                row["type"], start, end, dict(row["properties"]), row["ours"]
            )

    def put_on_node(
        self, transaction: Transaction, node: End, properties: Row, labels: list[str]
    ) -> None:
        cypher = f"{_match('n', node)} SET n += $properties, n:$($labels)"
        transaction.change(cypher, n=node.value, properties=properties, labels=labels)

    def put_tie(self, transaction: Transaction, tie: Tie) -> bool:
        verb = "MATCH" if tie.ours else "CREATE"
        rows = transaction.query(
            f"{_match('a', tie.start)} {_match('b', tie.end)} {verb} (a)-[r:$($type)]->(b) "
            "SET r += $properties RETURN 1",
            a=tie.start.value,
            b=tie.end.value,
            type=tie.type,
            properties=tie.properties,
        )
        return bool(rows)
