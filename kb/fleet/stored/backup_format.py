"""A backup: a zip file of JSON that no engine's version can make unreadable.

It holds what users put in: studies, earlier revisions and log rows. Results are worked out again.
"""

from dataclasses import asdict, dataclass
from typing import Any

FORMAT = 1


@dataclass
class Contents:
    studies: int = 0
    revisions: int = 0
    records: int = 0

    def to_json(self) -> dict[str, Any]:
        return asdict(self)
