"""A backup: a zip file of JSON that no engine's version can make unreadable.

`manifest.json` has the format, and under `members` a count for each kind of member. A kind that it
does not list is empty, so a later release can add one; a kind that is not known here is refused.

    studies/000001.json      a study, who loaded it and when, and its outcomes as they were stored
    revisions/000001.json    an earlier revision
    migrations/000001.json   the record of a migration
    registers/000001.json    a register, with who loaded it and when
    nodes/000001.json        earlier registers, decisions, the tag scheme and audited files, by label
    records.json             the log rows

Format 1 has its three counts at the top of the manifest, no outcomes and no migrations.
"""

from dataclasses import dataclass
from typing import Any

from ...schema.graph import NODES
from ...schema.properties import Row

FORMAT = 2
KINDS = ("studies", "revisions", "records", "migrations", "registers", "nodes")
#: These are kept as they are stored.
PLAIN_LABELS = ("RegisterRevision", "Decision", "TagScheme", "AuditedFile")


@dataclass
class Contents:
    studies: int = 0
    revisions: int = 0
    records: int = 0

    def to_json(self) -> dict[str, Any]:
        return {"studies": self.studies, "revisions": self.revisions, "records": self.records}


def member(kind: str, number: int) -> str:
    return f"{kind}/{number:06}"


def declared(label: str, row: Row) -> Row:
    """Without the properties that a user added, for which another store may have no room."""
    return {name: value for name, value in row.items() if name in NODES[label].properties}
