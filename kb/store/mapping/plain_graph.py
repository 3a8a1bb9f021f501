"""A study as plain nodes and relationships, for other graph tools."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from ...schema import Study
from ...text.errors import KbError
from ...text.messages import t


class Node(NamedTuple):
    """`properties["key"]` is unique within the label."""

    label: str
    properties: dict[str, Any]


class Relationship(NamedTuple):
    """Its ends are each a label and a key."""

    type: str
    start: tuple[str, str]
    end: tuple[str, str]
    properties: dict[str, Any]


def to_graph(study: Study) -> tuple[list[Node], list[Relationship]]:
    """The inputs of a study, as docs/graph.md describes them."""
    from .study_to_graph import StudyGraph

    graph = StudyGraph(study)
    nodes = [Node(label, row) for label, rows in graph.own.nodes.items() for row in rows]
    for (label, _), row in graph.shared.items():
        nodes.append(Node(label, {name: value for name, value in row.items() if value is not None}))
    relationships = [
        Relationship(name, (start, row.pop("start")), (end, row.pop("end")), row)
        for (name, start, end), rows in graph.own.edges.items()
        for row in rows
    ]
    return nodes, relationships


def from_graph(nodes: Iterable[Node], relationships: Iterable[Relationship]) -> list[Study]:
    """The studies in some nodes and relationships."""
    from ..base import Graph
    from .graph_to_study import StoredStudies

    graph = Graph()
    for label, properties in nodes:
        graph.nodes[label].append(properties)
    for name, start, end, properties in relationships:
        graph.edges[name, start[0], end[0]].append({**properties, "start": start[1], "end": end[1]})
    stored = StoredStudies(graph)
    if not stored.headings:
        raise KbError(t("this graph has no Study node; for another schema, use `import-graph`"))
    return [stored.study(key) for key in sorted(stored.headings)]
