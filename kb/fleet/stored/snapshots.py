"""A stored study as the row of a Revision, and the record of who changed it and when."""

import datetime
import getpass
import json

from ...schema.properties import Row
from ...store.base import Graph, Transaction
from ...store.mapping.graph_to_study import StoredStudies, fetch
from ...text.errors import InputError
from ...text.languages import ENGLISH, speaking
from .authors import ACTING
from .studies import by_key, outcomes_by_study

#: What a Study node and a Revision node both say of how they came to be.
RECORD = ("revision", "loaded_at", "loaded_by", "origin")


def stamp(verb: str) -> dict[str, str]:
    """Who is doing this, and when."""
    try:
        user = ACTING.get() or getpass.getuser()
    except (OSError, KeyError):
        user = "unknown"
    now = datetime.datetime.now(datetime.UTC).isoformat(timespec="seconds")
    return {f"{verb}_at": now, f"{verb}_by": user}


def last_revisions(transaction: Transaction, keys: list[str]) -> dict[str, int]:
    """Numbers go on from where a removed study left off."""
    found: dict[str, int] = {}
    for label in ("Revision", "Study"):
        match = f"MATCH (n:{label}) WHERE n.study_key IN $keys"
        found |= by_key(
            transaction, f"{match} RETURN n.study_key AS key, max(n.revision) AS value", keys
        )
    return found


def snapshots(transaction: Transaction, keys: list[str]) -> list[Row]:
    """Those of the studies that are stored, each as the row of a Revision."""
    cypher = "MATCH (n:Study) WHERE n.key IN $keys RETURN n.key AS key, n.id AS value"
    if not (keys := sorted(by_key(transaction, cypher, keys))):
        return []
    outcomes = outcomes_by_study(transaction, keys)
    cypher = "MATCH (n:Evaluation) WHERE n.key IN $keys RETURN n.key AS key, n.edition AS value"
    editions = by_key(transaction, cypher, keys)
    stored, rows = StoredStudies(fetch(transaction, keys)), []
    for key, heading in sorted(stored.headings.items()):
        try:
            data = stored.study(key).to_data()
        except InputError:  # An edit in Cypher spoilt it. It is kept as it is, all the same.
            with speaking(ENGLISH):
                data = stored.data(key)
        row = {name: heading[name] for name in ("study_key", "site", *RECORD) if name in heading}
        row |= {"key": f"{key}/{heading['revision']}", "study": heading["id"]}
        row["edition"] = editions.get(key) or 1
        row["document"] = json.dumps(data, ensure_ascii=False, default=str)
        rows.append(row | {"outcomes": json.dumps(outcomes[key], ensure_ascii=False)})
    return rows


def archive(transaction: Transaction, keys: list[str]) -> Graph:
    graph = Graph()
    graph.nodes["Revision"] = [row | stamp("replaced") for row in snapshots(transaction, keys)]
    return graph
