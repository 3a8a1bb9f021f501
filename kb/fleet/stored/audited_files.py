"""What an audit made of each file, which spares the next one from reading it again."""

import json
from dataclasses import dataclass, field
from typing import Any

from ...schema.properties import Row
from ...store.base import Transaction
from ...text.errors import Problem
from ...text.messages import english
from ...text.stored_messages import packed, unpacked

_TEXTS = ("doubts", "questions", "notes")


@dataclass
class AuditedFile:
    """`kind` is `study`, `register`, `log`, `aid`, `unrelated` or, for one that is refused, `unknown`.

    `state` is `loaded`, `unchanged`, `refused`, or `gone` for one that the folder no longer holds.
    """

    file: str
    site: str
    kind: str
    state: str = "loaded"
    digest: str = ""
    #: The keys of what it gave, as they were then.
    studies: list[str] = field(default_factory=list)
    registers: list[str] = field(default_factory=list)
    #: Where its own results suggest a misreading; what it leaves open; what was assumed or left unused.
    doubts: list[str] = field(default_factory=list)
    questions: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    def to_json(self) -> dict[str, Any]:
        data = {name: own for name, own in vars(self).items() if name not in ("digest", "problems")}
        return data | {"errors": [own.to_json() for own in self.problems]}

    def to_row(self) -> Row:
        told = {
            name: [[english(own), packed(own)] for own in getattr(self, name)] for name in _TEXTS
        }
        lists = {name: own for name in ("studies", "registers") if (own := getattr(self, name))}
        about = {"key": self.file, "site": self.site, "kind": self.kind, "digest": self.digest}
        return about | lists | {"account": json.dumps(told, ensure_ascii=False)}


def audited_files(transaction: Transaction) -> dict[str, AuditedFile]:
    found = {}
    for row in transaction.nodes("MATCH (n:AuditedFile) WHERE n.key IS NOT NULL"):
        told = json.loads(row["account"])
        texts = [[unpacked(kept, plain) for plain, kept in told[name]] for name in _TEXTS]
        gave = row.get("studies", []), row.get("registers", [])
        about = row["key"], row.get("site", ""), row["kind"], "unchanged", row["digest"]
        found[row["key"]] = AuditedFile(*about, *gave, texts[0], texts[1], texts[2])
    return dict(sorted(found.items()))
