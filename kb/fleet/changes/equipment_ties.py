"""Tying elements and barriers that have no site node yet: old ones, and those made in Cypher."""

from collections.abc import Collection

from ...store.base import Graph, Transaction
from ...store.mapping.keys import key_of
from ...store.mapping.study_to_graph import site_equipment
from ..stored.site_equipment import STATE


def tie_equipment(transaction: Transaction, studies: Collection[str]) -> None:
    graph, nodes = Graph(), {}
    for label in STATE if studies else ():
        for row in transaction.query(
            f"MATCH (n:{label}) WHERE n.study_key IN $keys "
            "AND NOT EXISTS { MATCH (n)-[:STANDS_FOR]->(:SiteEquipment) } "
            "RETURN n.key AS key, n.site AS site, n.id AS id",
            keys=sorted(studies),
        ):
            if all(isinstance(value, str) for value in row.values()):
                nodes[key := key_of(row["site"], row["id"])] = site_equipment(
                    row["site"], row["id"]
                )
                edge = {"start": row["key"], "end": key}
                graph.edges["STANDS_FOR", label, "SiteEquipment"].append(edge)
    if nodes:
        cypher = "MATCH (n:SiteEquipment) WHERE n.key IN $keys RETURN n.key AS key"
        stored = {row["key"] for row in transaction.query(cypher, keys=sorted(nodes))}
        graph.nodes["SiteEquipment"] = [row for key, row in nodes.items() if key not in stored]
        transaction.insert(graph)
