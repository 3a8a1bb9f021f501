"""Reading an older Neo4j graph with py2neo, and redrawing it as a study."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ConfigDict, ValidationError

from kb import InputError, KbError, Problem, StoreError, Study
from kb.plugin import Document, join, read_text, t, validated

from .library_errors import graph_failure, model_failure
from .yaml_tree import Tree

Data = dict[str, Any]


class Mapping(BaseModel):
    """For each label, `events` and `barriers` give the property that holds each of our keys."""

    model_config = ConfigDict(extra="forbid")
    site: Data
    study: Data
    method: str = "without-history"
    events: dict[str, dict[str, str]]
    barriers: dict[str, dict[str, str]] = {}
    central: list[str] = []
    #: Relationship types from cause to effect, which may pass through barriers.
    links: list[str]
    #: Types from a barrier to the event that it stands after, or before.
    after: list[str] = []
    before: list[str] = []
    #: For each of our keys, the old values that need translating.
    values: dict[str, dict[str, str]] = {}


def _read_mapping(path: Path) -> Mapping:
    tree = Tree(read_text(path)[0], path, with_lines=True)
    try:
        if not tree.problems:
            return Mapping.model_validate(tree.data)
    except ValidationError as error:
        for detail in error.errors():
            message = model_failure(detail, t("see the example in docs/old-graphs.md"))
            place = ".".join(map(str, detail["loc"]))
            tree.problems.append(Problem(str(path), message, tree.line_of(detail["loc"]), place))
    raise InputError(tree.problems)


def _fetch(address: str, labels: list[str]) -> tuple[list[Data], list[Data]]:
    try:
        import py2neo
    except ImportError:
        raise KbError(
            t("import-graph needs py2neo; install bowtie-kb with its py2neo extra")
        ) from None
    if "@" in address or "://" not in address:
        raise KbError(
            t("give an address such as bolt://host:7687, and set NEO4J_USERNAME and NEO4J_PASSWORD")
        )
    auth = os.environ.get("NEO4J_USERNAME") or "neo4j", os.environ.get("NEO4J_PASSWORD", "")
    # What bowtie-kb itself keeps on the same server has a study_key.
    mapped = "any(label IN labels({0}) WHERE label IN $labels) AND {0}.study_key IS NULL".format
    try:
        graph = py2neo.Graph(address, auth=auth)
        nodes = f"MATCH (n) WHERE {mapped('n')} RETURN id(n) AS id, labels(n) AS labels, properties(n) AS own"
        links = (
            f"MATCH (a)-[r]->(b) WHERE {mapped('a')} AND {mapped('b')} "
            "RETURN id(a) AS a, type(r) AS type, id(b) AS b"
        )
        return graph.query(nodes, {"labels": labels}).data(), graph.query(
            links, {"labels": labels}
        ).data()
    except Exception as error:  # py2neo's errors have no common base.
        raise StoreError(join((address, graph_failure(str(error))), ": ")) from None


class _Redrawing:
    def __init__(self, mapping: Mapping, nodes: list[Data], links: list[Data]) -> None:
        self._mapping = mapping
        self.events = {n["id"]: item for n in nodes if (item := self._item(n, mapping.events))}
        self.barriers = {n["id"]: item for n in nodes if (item := self._item(n, mapping.barriers))}
        self._ends: dict[str, dict[int, list[int]]] = {"links": {}, "after": {}, "before": {}}
        self.unmapped = set()
        for link in sorted(links, key=lambda link: (link["a"], link["b"])):
            role = next(
                (role for role in self._ends if link["type"] in getattr(mapping, role)), None
            )
            if role is None:
                self.unmapped.add(link["type"])
            else:
                self._ends[role].setdefault(link["b"], []).append(link["a"])

    def _item(self, node: Data, by_label: dict[str, dict[str, str]]) -> Data | None:
        label = next((label for label in by_label if label in node["labels"]), None)
        if label is None:
            return None
        item: Data = {"id": f"{label}-{node['id']}", "central": True}
        if label not in self._mapping.central:
            del item["central"]
        for key, name in by_label[label].items():
            if (value := node["own"].get(name)) is not None:
                item[key] = self._mapping.values.get(key, {}).get(str(value), str(value))
        return item

    def _routes(self, node: int, passed: tuple[int, ...]) -> Iterator[tuple[int, tuple[int, ...]]]:
        """Each event that leads to a node, with the barriers on the way."""
        for source in self._ends["links"].get(node, ()):
            if source in self.events:
                yield source, passed
            elif source not in passed:
                yield from self._routes(source, (source, *passed))

    def bowties(self) -> list[Data]:
        """Events that are linked, however indirectly, make one bow-tie."""
        group = {number: {number} for number in self.events}
        for number, event in self.events.items():
            for source, passed in self._routes(number, ()):
                guards = (
                    *self._ends["after"].get(source, ()),
                    *passed,
                    *self._ends["before"].get(number, ()),
                )
                names = [
                    self.barriers[own]["id"]
                    for own in dict.fromkeys(guards)
                    if own in self.barriers
                ]
                event.setdefault("causes", []).append(
                    {"event": self.events[source]["id"], "barriers": names}
                )
                joined = group[number] | group[source]
                group |= dict.fromkeys(joined, joined)
        bowties = []
        for members in {min(own): own for own in group.values()}.values():
            events = sorted(
                (self.events[number] for number in members), key=lambda event: event["id"]
            )
            knot = next((event for event in events if event.get("central")), events[0])
            bowties.append(
                {key: knot[key] for key in ("id", "name") if key in knot} | {"events": events}
            )
        return sorted(bowties, key=lambda bowtie: bowtie["id"])


def read_old_graph(address: str, mapping_file: Path) -> tuple[Study, list[str]]:
    mapping = _read_mapping(mapping_file)
    labels = [*mapping.events, *mapping.barriers]
    nodes, links = _fetch(address, labels)
    if absent := set(labels) - {label for node in nodes for label in node["labels"]}:
        message = t(
            "the old graph has no node labelled {labels}; correct the mapping",
            labels=join(sorted(absent)),
        )
        raise InputError([Problem(str(mapping_file), message)])
    drawing = _Redrawing(mapping, nodes, links)
    data = {"format": 1, "site": mapping.site, "study": mapping.study, "method": mapping.method}
    data["barriers"] = sorted(drawing.barriers.values(), key=lambda barrier: barrier["id"])
    data["bowties"] = drawing.bowties()
    notes = [
        t("relationships of type {name} are not mapped, and were left out", name=name)
        for name in sorted(drawing.unmapped)
    ]
    return validated(Document(data), t("the graph at {address}", address=address)), notes
