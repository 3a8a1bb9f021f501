"""Carrying what users added to results over to the nodes that replace those results."""

import difflib
from collections.abc import Collection, Hashable

from ....schema.graph import labels
from ....schema.properties import Row
from ....store.additions import Additions, End
from ....store.base import Carrier, Transaction
from ..site_nodes import site_conditions

#: What a node stands for, and all its properties.
_Described = tuple[Hashable, Row]


class Carrying:
    """Make it before the results of these studies and sites are deleted."""

    def __init__(
        self, transaction: Transaction, carrier: Carrier, studies: list[str], sites: list[str]
    ) -> None:
        self._transaction, self._carrier, self._found = transaction, carrier, Additions()
        self._scopes = [(label, "n.study_key IN $keys", studies) for label in labels("results")]
        self._scopes += [(label, where, sites) for label, where in site_conditions().items()]
        for scope in self._scopes:
            carrier.find(transaction, *scope, self._found)
        self._before = self._described({node.label for node in self._found.nodes})

    def put_back(self) -> list[Row]:
        """Gives what had nothing left to be put on."""
        found, left, heirs = self._found, list[Row](), self._heirs()
        for node, properties in found.nodes.items():
            names = found.labels.get(node, [])
            if not (properties or names):
                continue
            if heir := heirs[node]:
                self._carrier.put_on_node(self._transaction, heir, properties, names)
            else:
                left.append({"node": self._shown(node), "labels": names, "properties": properties})
        for tie in found.ties.values():
            start, end = heirs.get(tie.start, tie.start), heirs.get(tie.end, tie.end)
            if not (
                start
                and end
                and self._carrier.put_tie(self._transaction, tie._replace(start=start, end=end))
            ):
                ends = {"start": self._shown(tie.start), "end": self._shown(tie.end)}
                left.append({"relationship": tie.type, **ends, "properties": tie.properties})
        return left

    def _heirs(self) -> dict[End, End | None]:
        """Findings and paths are keyed by their rank, which may change, so no key is trusted."""
        alike: dict[Hashable, dict[End, str]] = {}
        for node, (meaning, row) in self._described(
            {own.label for own in self._found.nodes}
        ).items():
            alike.setdefault(meaning, {})[node] = row.get("message", "")
        heirs: dict[End, End | None] = {}
        for node in self._found.nodes:
            meaning, row = self._before[node]
            others, text = alike.get(meaning, {}), str(row.get("message", ""))
            likeness = {
                own: (difflib.SequenceMatcher(None, text, words).ratio(), own == node)
                for own, words in others.items()
            }
            heirs[node] = max(likeness, key=likeness.__getitem__, default=None)
        return heirs

    def _described(self, wanted: Collection[str]) -> dict[End, _Described]:
        found = {}
        for label, where, keys in (scope for scope in self._scopes if scope[0] in wanted):
            concerned: dict[str, list[str]] = {}
            if label == "Finding":
                cypher = (
                    f"MATCH (n:Finding)-[:CONCERNS]->(m) WHERE {where} AND m.study_key IS NOT NULL"
                )
                for row in self._transaction.query(
                    f"{cypher} RETURN n.key AS a, m.key AS b", keys=keys
                ):
                    concerned.setdefault(row["a"], []).append(row["b"])
            for row in self._transaction.nodes(f"MATCH (n:{label}) WHERE {where}", keys=keys):
                node = End(label, "key", row.get("key"))
                found[node] = _meaning(label, row, concerned.get(node.value, [])), row
        return found

    def _shown(self, node: End) -> Row:
        if node in self._before:
            return {"label": node.label, **self._before[node][1]}
        return {"label": node.label or None, node.column or "element_id": node.value}


def _meaning(label: str, row: Row, concerned: list[str]) -> Hashable:
    parent = str(row.get("key")).rpartition("/")[0]
    if label == "Finding":
        return label, parent, row.get("code"), frozenset(concerned)
    if label == "Path":
        return label, parent, *(str(row.get(name)) for name in ("events", "barriers", "upstream"))
    return label, row.get("key")
