"""Adding, replacing and removing registers, and the company's tag scheme."""

import json
from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from ...hardware.entries import Register
from ...hardware.knowledge import Knowledge
from ...hardware.tags import Scheme
from ...schema.properties import Row
from ...store.base import Graph, Transaction
from ...store.mapping.keys import key_of
from ...store.mapping.study_to_graph import site_equipment
from ...text.messages import english, t
from ..stored.knowledge import models_in, read_knowledge, read_scheme
from ..stored.outcomes import Effects
from ..stored.registers import no_such_register, read_registers, register_revisions, register_rows
from ..stored.snapshots import stamp
from .reinference import settle
from .shared_nodes import drop_orphans


@dataclass
class RegisterChange:
    """`state` is `added`, `replaced` or `unchanged`. The lists are of tags, for one that is replaced."""

    site: str
    id: str
    state: str
    entries: int
    new: list[str] = field(default_factory=list)
    changed: list[str] = field(default_factory=list)
    gone: list[str] = field(default_factory=list)

    def to_json(self) -> dict[str, Any]:
        return asdict(self)


def compare(transaction: Transaction | None, incoming: Sequence[Register]) -> list[RegisterChange]:
    stored = {row["key"]: row for row in register_rows(transaction)} if transaction else {}
    found = []
    for new in incoming:
        found.append(own := RegisterChange(new.site, new.id, "added", len(new.entries)))
        if transaction and (row := stored.get(key_of(new.site, new.id))):
            own.state = "unchanged" if row["digest"] == new.digest else "replaced"
            if own.state == "replaced":
                old, now = (
                    {one.tag: one._replace(origin="") for one in register.entries}
                    for register in (*read_registers(transaction, [row]), new)
                )
                own.new, own.gone = sorted(now.keys() - old.keys()), sorted(old.keys() - now.keys())
                own.changed = sorted(tag for tag in now.keys() & old.keys() if now[tag] != old[tag])
    return found


def put_registers(
    transaction: Transaction, incoming: Mapping[str, Sequence[Register]], scheme: Scheme | None
) -> tuple[list[RegisterChange], Effects]:
    """`incoming` is by origin. All that rests on them is worked out again."""
    registers = [(origin, own) for origin, some in incoming.items() for own in some]
    changes = compare(transaction, [own for _, own in registers])
    fresh = [pair for pair, own in zip(registers, changes, strict=True) if own.state != "unchanged"]
    is_new_scheme = scheme is not None and put_scheme(transaction, scheme)
    if not fresh and not is_new_scheme:
        return changes, Effects()
    numbers = {key_of(o.site, o.id): o.revision for o in reversed(register_revisions(transaction))}
    was_there = _take_out(transaction, {key_of(own.site, own.id) for _, own in fresh})
    records = [
        {"origin": english(origin), "revision": numbers.get(key_of(own.site, own.id), 0) + 1}
        for origin, own in fresh
    ]
    sites = None if is_new_scheme else {own.site for _, own in fresh}
    known = read_knowledge(transaction, sites, [own for _, own in fresh])
    insert_registers(
        transaction,
        [(own, r | stamp("loaded")) for (_, own), r in zip(fresh, records, strict=True)],
        known,
    )
    if is_new_scheme:
        tie_entries(transaction, known)
    elif was_there:
        drop_orphans(transaction)
    return changes, settle(transaction, sites, t("the register"), known)


def remove_register(transaction: Transaction, site: str, name: str) -> Effects:
    if not _take_out(transaction, {key_of(site, name)}):
        raise no_such_register(transaction, f"{site}/{name}")
    drop_orphans(transaction)
    return settle(transaction, [site], t("the register"))


def put_scheme(transaction: Transaction, scheme: Scheme) -> bool:
    """False if it is the stored one."""
    if vars(scheme) == vars(read_scheme(transaction)):
        return False
    transaction.delete("MATCH (n:TagScheme {key: 'scheme'})")
    row = {
        "letters": list(scheme.letters),
        "meanings": list(scheme.letters.values()),
        "pattern": scheme.pattern,
    }
    graph = Graph()
    graph.nodes["TagScheme"].append({"key": "scheme"} | {k: v for k, v in row.items() if v})
    transaction.insert(graph)
    return True


def _take_out(transaction: Transaction, keys: Collection[str]) -> bool:
    """Their last revisions are kept. False if none of them is stored."""
    rows, kept = [row for row in register_rows(transaction) if row["key"] in keys], Graph()
    for row, own in zip(rows, read_registers(transaction, rows), strict=True):
        record = {name: value for name, value in row.items() if name in _RECORD}
        document = json.dumps([one.to_json() for one in own.entries], ensure_ascii=False)
        key = f"{row['key']}/{row['revision']}"
        kept.nodes["RegisterRevision"].append(
            record | stamp("replaced") | {"key": key, "document": document}
        )
    if stored := [row["key"] for row in rows]:
        transaction.delete("MATCH (n:RegisterEntry) WHERE n.register IN $keys", keys=stored)
        transaction.delete("MATCH (n:Register) WHERE n.key IN $keys", keys=stored)
        transaction.insert(kept)
    return bool(stored)


_RECORD = ("site", "id", "revision", "entries", "origin", "loaded_at", "loaded_by")


def insert_registers(
    transaction: Transaction, registers: Sequence[tuple[Register, Row]], known: Knowledge
) -> None:
    """Each comes with who loaded it, when, from where and as which revision."""
    graph = Graph()
    for own, record in registers:
        key = key_of(own.site, own.id)
        heading = {"key": key, "site": own.site, "id": own.id, "digest": own.digest}
        models = {"models": names} if (names := models_in([own])) else {}
        graph.nodes["Register"].append(record | heading | models | {"entries": len(own.entries)})
        for position, entry in enumerate(own.entries):
            row = entry.to_json()
            row["key"], row["register"], row["site"] = f"{key}/{position:07}", key, own.site
            graph.nodes["RegisterEntry"].append(row)
    _describe(transaction, graph, graph.nodes["RegisterEntry"], known)


def tie_entries(transaction: Transaction, known: Knowledge) -> None:
    """Tie each entry afresh to its site's one node, once names have changed."""
    transaction.change("MATCH (:RegisterEntry)-[r:DESCRIBES]->(:SiteEquipment) DELETE r")
    cypher = (
        "MATCH (n:RegisterEntry) WHERE n.key IS NOT NULL "
        "RETURN n.key AS key, n.site AS site, n.tag AS tag"
    )
    _describe(transaction, Graph(), transaction.query(cypher), known)
    drop_orphans(transaction)


def _describe(
    transaction: Transaction, graph: Graph, rows: Sequence[Row], known: Knowledge
) -> None:
    nodes, edges = dict[str, Row](), graph.edges["DESCRIBES", "RegisterEntry", "SiteEquipment"]
    for row in rows:
        site = known.decided.site(row["site"])
        thing = site_equipment(site, known.same(site, row["tag"]))
        nodes[thing["key"]] = thing
        edges.append({"start": row["key"], "end": thing["key"]})
    if sites := sorted({row["site"] for row in nodes.values()}):
        cypher = "MATCH (n:SiteEquipment) WHERE n.site IN $keys RETURN n.key AS key"
        stored = {row["key"] for row in transaction.query(cypher, keys=sites)}
        graph.nodes["SiteEquipment"] = [row for key, row in nodes.items() if key not in stored]
    transaction.insert(graph)
