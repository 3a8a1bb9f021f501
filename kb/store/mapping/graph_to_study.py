"""Studies read back from their nodes, in a fixed number of queries."""

import contextlib
import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import Any

from pydantic import BaseModel, ValidationError

from ... import schema
from ...schema.graph import NODES, RELATIONSHIPS, labels
from ...schema.mistakes import describe, study_or_mistakes
from ...schema.properties import Row, from_properties
from ...schema.study import FORMAT
from ...text.errors import InputError, Problem
from ...text.messages import t
from ..base import Graph, Transaction
from .study_to_graph import COLLECTIONS, LINK_LISTS, MATRIX_PARTS, SETTINGS, WORDING

MATRIX_LABELS = tuple(label for _, label in MATRIX_PARTS)
_DRAWING = ("Bowtie", "Event", "Link", "Recommendation", *MATRIX_LABELS)
#: Enough to read a study's equipment.
EQUIPMENT = [label for label in labels("inputs") if label not in _DRAWING]
_MAX_BLOCK_DEPTH = 40


def fetch(transaction: Transaction, keys: list[str], wanted: Collection[str] = ()) -> Graph:
    """The input nodes of some studies, all of them or those with the `wanted` labels."""
    graph, wanted = Graph(), wanted or labels("inputs")
    if not keys:
        return graph
    for label in wanted:
        match = f"MATCH (n:{label}) WHERE n.study_key IN $keys"
        graph.nodes[label] = transaction.nodes(match, keys=keys)
    for _, label in RELATIONSHIPS["SHARES"].ends:
        match = f"MATCH (s:Study)-[:SHARES]->(n:{label}) WHERE s.key IN $keys WITH DISTINCT n"
        graph.nodes[label] += transaction.nodes(match, keys=keys)
    for name, kind in RELATIONSHIPS.items():
        owner = "b" if kind.from_shared else "a"
        columns = "".join(f", r.{column} AS {column}" for column in kind.properties)
        for start, end in kind.ends:
            if graph.nodes.get(start) and graph.nodes.get(end) and name != "SETS_OFF":
                graph.edges[name, start, end] = transaction.query(
                    f"MATCH (a:{start})-[r:{name}]->(b:{end}) WHERE {owner}.study_key IN $keys "
                    f"RETURN a.key AS start, b.key AS `end`{columns}",
                    keys=keys,
                )
    return graph


class StoredStudies:
    """Builds the studies of a fetched graph. Each is validated: its nodes may have been edited."""

    def __init__(self, graph: Graph) -> None:
        self._nodes = {
            (label, row.get("key")): row for label in NODES for row in graph.nodes.get(label, ())
        }
        self.headings = {row["key"]: row for row in graph.nodes.get("Study", ())}
        self._next: dict[tuple[str, str, str], list[tuple[str, Row, Row]]] = defaultdict(list)
        for (name, start, end), edges in graph.edges.items():
            for edge in edges:
                near, far = (start, edge["start"]), (end, edge["end"])
                if name in ("FEEDS", "LEADS_TO"):  # Links are read from effect to cause.
                    near, far = far, near
                # A node that lacks its key or its study shows up as a mistake, not as nothing.
                self._next[name, *near].append((far[0], self._nodes.get(far, {}), edge))

    def study(self, key: str) -> schema.Study:
        data = self.data(key)
        study, mistakes = study_or_mistakes(data)
        if study is None:
            origin = t("the stored study {study}", study=key)
            raise InputError(
                Problem(origin, text, None, describe(at, data)) for at, text in mistakes
            )
        return study

    def equipment(self, key: str) -> tuple[schema.Element | schema.Barrier, ...]:
        """A study's elements and barriers. One that an edit has spoilt is left to `study`."""
        return tuple(self._sound(key, "Element", "Barrier"))

    def common_modes(self, key: str) -> tuple[schema.CommonMode, ...]:
        return tuple(self._sound(key, "CommonMode"))

    def _sound(self, key: str, *wanted: str) -> Iterator[Any]:
        for label, node, edge in self._from("Study", self.headings[key], "DEFINES", "SHARES"):
            if label in wanted:
                with contextlib.suppress(ValidationError):
                    yield getattr(schema, label).model_validate(self._item(label, node, edge, key))

    def matrix(self, key: str) -> schema.Matrix | None:
        """One that an edit has spoilt is left to `study`."""
        with contextlib.suppress(ValidationError):
            return schema.Matrix.model_validate(self._matrix(self.headings[key]))
        return None

    def _matrix(self, row: Row) -> Row:
        parts = self._from("Study", row, "RANKS_BY")
        return {"id": row.get("matrix")} | {
            part: [self._plain(label, node) for label, node, _ in parts if label == wanted]
            for part, wanted in MATRIX_PARTS
        }

    def data(self, key: str) -> Row:
        row = self.headings[key]
        site = {name.removeprefix("site_"): row[name] for name in row if name.startswith("site_")}
        data: Row = {name: row[name] for name in (*SETTINGS, "infer") if name in row}
        data |= {
            "format": FORMAT,
            "site": from_properties(schema.Site, site | {"id": row.get("site")}),
            "study": from_properties(schema.Heading, row),
            "bowties": [
                self._bowtie(node) for _, node, _ in self._from("Study", row, "HAS_BOWTIE")
            ],
        }
        if row.get("matrix"):
            data["matrix"] = self._matrix(row)
        asked, chosen = (row.get(name, ()) for name in ("answer_keys", "answer_choices"))
        data["answers"] = dict(zip(asked, chosen, strict=False))
        defined = self._from("Study", row, "DEFINES", "SHARES")
        for collection, wanted in COLLECTIONS:
            items = [(node, edge) for label, node, edge in defined if label == wanted]
            data[collection] = [self._item(wanted, node, edge, key) for node, edge in items]
        return data

    def _from(self, label: str, node: Row, *names: str) -> list[tuple[str, Row, Row]]:
        found = [
            step
            for name in names
            for step in self._next.get((name, label, node.get("key", "")), ())
        ]
        if len(found) > 1:
            found.sort(key=lambda step: _position(step[2]))
        return found

    def _ids(self, label: str, node: Row, name: str, data: Row, field: str) -> None:
        if (name, label, node.get("key")) in self._next:
            data[field] = [far.get("id", "") for _, far, _ in self._from(label, node, name)]

    def _plain(self, label: str, node: Row) -> Row:
        model: type[BaseModel] = getattr(schema, label)
        data = from_properties(model, node)
        self._ids(label, node, "ESTIMATED_FROM", data, "rex")
        return data

    def _item(self, label: str, node: Row, edge: Row, study_key: str) -> Row:
        if "study_key" not in node:
            node = {name: value for name, value in node.items() if name not in WORDING}
            node |= {name: edge[name] for name in WORDING if edge.get(name) is not None}
        data = self._plain(label, node)
        if label == "CommonMode":
            affected = [far for _, far, _ in self._from(label, node, "AFFECTS")]
            data["affects"] = [
                far.get("id") for far in affected if far.get("study_key") == study_key
            ]
        elif label == "Barrier":
            if parts := self._members(label, node, 0):
                data["architecture"] = parts[0] if len(parts) == 1 else parts
            self._ids(label, node, "POWERED_BY", data, "supply")
            if len(data.get("supply", ())) == 1:
                data["supply"] = data["supply"][0]
            factors = self._from(label, node, "DEGRADED_BY")
            data["degradation_factors"] = [self._plain(*factor[:2]) for factor in factors]
        return data

    def _members(self, label: str, node: Row, depth: int) -> list[Any]:
        parts: list[Any] = []
        for kind, part, _ in (
            self._from(label, node, "BUILT_FROM") if depth < _MAX_BLOCK_DEPTH else ()
        ):
            if kind == "Element":
                parts.append(part.get("id", ""))
                continue
            members = self._members("Block", part, depth + 1)
            if "vote" in part:
                parts.append({"vote": part["vote"], "of": members})
            else:
                parts.append({"any": members} if part.get("kind") == "any" else members)
        return parts

    def _bowtie(self, node: Row) -> Row:
        events = [self._event(event) for _, event, _ in self._from("Bowtie", node, "HAS_EVENT")]
        return from_properties(schema.Bowtie, node) | {"events": events}

    def _event(self, node: Row) -> Row:
        data = self._plain("Event", node)
        self._ids("Event", node, "DEFEATS", data, "defeats")
        if advice := self._from("Event", node, "CALLS_FOR"):
            data["recommendations"] = [self._plain(*own[:2]) for own in advice]
        for _, link, _ in self._from("Event", node, "LEADS_TO"):
            own = from_properties(schema.Link, link)
            for field, name, _ in LINK_LISTS:
                self._ids("Link", link, name, own, field)
            sources = [source.get("id", "") for _, source, _ in self._from("Link", link, "FEEDS")]
            data.setdefault("causes", []).extend(own | {"event": name} for name in sources or [""])
        return data


def _position(edge: Row) -> float:
    position = edge.get("position")
    return position if isinstance(position, int) else math.inf
