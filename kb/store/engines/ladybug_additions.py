"""Users' own columns and relationships in a Ladybug file, on nodes that are to be replaced."""

from ...schema.graph import NODES, RELATIONSHIPS
from ...schema.properties import Row
from ..additions import Additions, End, Tie
from ..base import Carrier, Transaction
from .ladybug_schema import Table


def _quoted(name: str) -> str:
    return "`" + name.replace("`", "``") + "`"


def _node(variable: str, end: End) -> str:
    return f"({variable}:{_quoted(end.label)} {{{_quoted(end.column)}: ${variable}}})"


class LadybugCarrier(Carrier):
    def __init__(self, tables: dict[str, Table]) -> None:
        self._tables = tables

    def find(
        self, transaction: Transaction, label: str, where: str, keys: list[str], found: Additions
    ) -> None:
        if theirs := self._tables[label].columns.keys() - NODES[label].properties.keys():
            for row in transaction.nodes(f"MATCH (n:{label}) WHERE {where}", keys=keys):
                if own := {name: row[name] for name in theirs if name in row}:
                    found.nodes[End(label, "key", row["key"])] = own
        for name, table in self._tables.items():
            for ends in table.ends:
                for side in (side for side in (0, 1) if ends[side] == label):
                    self._find_ties(transaction, name, ends, side, where, keys, found)

    def _find_ties(
        self,
        transaction: Transaction,
        name: str,
        ends: tuple[str, str],
        side: int,
        where: str,
        keys: list[str],
        found: Additions,
    ) -> None:
        kind = RELATIONSHIPS.get(name)
        ours = kind is not None and ends in kind.ends
        theirs = self._tables[name].columns.keys() - (kind.properties if kind and ours else ())
        if ours and not theirs:
            return
        a, b = ("m", "n") if side else ("n", "m")
        columns = [self._tables[label].primary_key or "" for label in ends]
        for row in transaction.query(
            f"MATCH ({a}:{_quoted(ends[0])})-[r:{_quoted(name)}]->({b}:{_quoted(ends[1])}) "
            f"WHERE {where} RETURN r, {a}.{_quoted(columns[0])} AS a, {b}.{_quoted(columns[1])} AS b",
            keys=keys,
        ):
            own = {column: row["r"][column] for column in theirs if row["r"][column] is not None}
            if own or not ours:
                nodes = End(ends[0], columns[0], row["a"]), End(ends[1], columns[1], row["b"])
                found.nodes.setdefault(nodes[side], {})
                found.ties[str(row["r"]["_ID"])] = Tie(name, *nodes, own, ours)

    def put_on_node(
        self, transaction: Transaction, node: End, properties: Row, labels: list[str]
    ) -> None:
        for name, value in properties.items():
            cypher = f"MATCH {_node('n', node)} SET n.{_quoted(name)} = $value"
            transaction.change(cypher, n=node.value, value=value)

    def put_tie(self, transaction: Transaction, tie: Tie) -> bool:
        a, b, name = _node("a", tie.start), _node("b", tie.end), _quoted(tie.type)
        ends = {"a": tie.start.value, "b": tie.end.value}
        match = f"MATCH {a}-[r:{name}]->{b}" if tie.ours else f"MATCH {a}, {b}"
        if not transaction.query(f"{match} RETURN 1", **ends):
            return False
        values = {f"v{number}": value for number, value in enumerate(tie.properties.values())}
        pairs = list(zip(map(_quoted, tie.properties), values, strict=True))
        if tie.ours:
            clause = "SET " + ", ".join(f"r.{column} = ${value}" for column, value in pairs)
        else:
            listed = ", ".join(f"{column}: ${value}" for column, value in pairs)
            clause = f"CREATE (a)-[:{name} {{{listed}}}]->(b)"
        transaction.change(f"{match} {clause}", **ends, **values)
        return True
