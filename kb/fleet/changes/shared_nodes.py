"""The nodes that studies share: sites, their equipment, equipment models, and fleet-wide items."""

from collections.abc import Iterator, Sequence

from ...schema.graph import NODES
from ...schema.properties import Row
from ...store.base import Graph, Transaction
from ...store.mapping.keys import key_of
from ...store.mapping.study_to_graph import searchable
from ...text.errors import Problem
from ...text.messages import join, t
from .prepared_study import Prepared

_NOUNS = {
    "CommonMode": t("the fleet-wide common mode"),
    "RexSource": t("the fleet-wide REX source"),
}
_WORDS = ("name", "search")
_DESCRIBED = "(:RegisterEntry)-[:DESCRIBES]->(n)"
_Node = tuple[str, str]


def _definition(row: Row) -> Row:
    return {name: value for name, value in row.items() if name not in _WORDS}


def _differences(ours: Row, theirs: Row) -> str:
    names = [
        name
        for name in {**ours, **theirs}
        if name not in _WORDS and ours.get(name) != theirs.get(name)
    ]
    absent = t("not stated")
    said = [
        t(
            "{key} is {ours} here and {theirs} there",
            key=name,
            ours=ours.get(name, absent),
            theirs=theirs.get(name, absent),
        )
        for name in names
    ]
    return join(said, "; ")


class Shared:
    """The shared nodes that some incoming studies need, beside those that are stored."""

    def __init__(self, transaction: Transaction, incoming: Sequence[Prepared]) -> None:
        self._transaction = transaction
        self._stored: dict[_Node, Row] = {}
        wanted: dict[str, set[str]] = {}
        for study in incoming:
            for label, key in study.inputs.shared:
                wanted.setdefault(label, set()).add(key)
        for label, keys in wanted.items():
            rows = transaction.nodes(f"MATCH (n:{label}) WHERE n.key IN $keys", keys=sorted(keys))
            self._stored |= {(label, row["key"]): row for row in rows}

    def conflicts(
        self, incoming: Sequence[Prepared], update: bool
    ) -> Iterator[tuple[Prepared, Problem]]:
        """Each study that defines a fleet-wide item unlike another study."""
        first: dict[_Node, Prepared] = {}
        replaced = {study.key for study in incoming}
        for study in incoming:
            for node, row in study.inputs.shared.items():
                if node[0] not in _NOUNS:
                    continue
                what = {"study": str(study.id), "kind": _NOUNS[node[0]], "id": row["id"]}
                other = first.setdefault(node, study)
                if unlike := _differences(row, other.inputs.shared[node]):
                    text = t(
                        "{study} defines {kind} {id!r} unlike {other} in {file}: {differences}. "
                        "Make the two agree",
                        **what,
                        other=str(other.id),
                        file=other.origin,
                        differences=unlike,
                    )
                    yield study, (problem := Problem(study.origin, text))
                    yield other, problem
                elif (
                    not update
                    and (unlike := _differences(row, self._stored.get(node, row)))
                    and (others := [key for key in self.sharers(node) if key not in replaced])
                ):
                    text = t(
                        "{study} defines {kind} {id!r} unlike the stored {others}: {differences}. "
                        "Make them agree, or load with --update-shared to change it for all",
                        **what,
                        others=join(others[:5]),
                        differences=unlike,
                    )
                    yield study, Problem(study.origin, text)

    def sharers(self, node: _Node) -> list[str]:
        rows = self._transaction.query(
            f"MATCH (s:Study)-[:SHARES]->(n:{node[0]} {{key: $key}}) RETURN s.key AS key",
            key=node[1],
        )
        return sorted(row["key"] for row in rows)

    def store(self, incoming: Sequence[Prepared], new: Graph) -> list[_Node]:
        """Update the stored nodes, and add the others to `new`.

        Gives the stored fleet-wide items whose definition changed.
        """
        wanted: dict[_Node, Row] = {}
        for study in incoming:
            for node, row in study.inputs.shared.items():
                name = row.get("name") or wanted.get(node, self._stored.get(node, {})).get("name")
                wanted[node] = _definition(row) | ({"name": name} if name else {})
                if node[0] in _NOUNS:
                    wanted[node]["search"] = searchable(wanted[node])
        changed = []
        for (label, key), row in wanted.items():
            before = self._stored.get((label, key), {})
            if not before:
                new.nodes[label].append(row)
            elif row != before:
                self._update(label, row)
            if before and _definition(row) != _definition(before):
                changed.append((label, key))
            if label == "RexSource" and row.get("model") != before.get("model"):
                self._tie_to_model(row, bool(before), new)
        return changed

    def _update(self, label: str, row: Row) -> None:
        columns = [name for name in NODES[label].properties if name != "key"]
        values = ", ".join(
            f"n.`{name}` = {f'${name}' if name in row else 'NULL'}" for name in columns
        )
        self._transaction.change(f"MATCH (n:{label} {{key: $key}}) SET {values}", **row)

    def _tie_to_model(self, source: Row, stored: bool, new: Graph) -> None:
        if stored:
            untie = "MATCH (:RexSource {key: $key})-[r:OF_MODEL]->(:EquipmentModel) DELETE r"
            self._transaction.change(untie, key=source["key"])
        if "model" in source:
            edge = {"start": source["key"], "end": key_of(source["model"])}
            new.edges["OF_MODEL", "RexSource", "EquipmentModel"].append(edge)


def drop_orphans(transaction: Transaction) -> None:
    """Remove the shared nodes that nothing refers to any more."""
    for label, own, reference in (
        ("CommonMode", "n.scope = 'fleet' AND", "(:Study)-[:SHARES]->(n)"),
        ("RexSource", "n.scope = 'fleet' AND", "(:Study)-[:SHARES]->(n)"),
        ("EquipmentModel", "", "()-[:OF_MODEL]->(n)"),
        ("SiteEquipment", f"NOT EXISTS {{ MATCH {_DESCRIBED} }} AND", "()-[:STANDS_FOR]->(n)"),
        ("Site", "", "(n)-[:HAS_STUDY]->(:Study)"),
    ):
        rows = transaction.query(
            f"MATCH (n:{label}) WHERE n.key IS NOT NULL AND {own} "
            f"NOT EXISTS {{ MATCH {reference} }} RETURN n.key AS key"
        )
        if keys := [row["key"] for row in rows]:
            transaction.delete(f"MATCH (n:{label}) WHERE n.key IN $keys", keys=keys)
