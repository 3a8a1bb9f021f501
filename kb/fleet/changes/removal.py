"""Removing a study, or all those of a site."""

from dataclasses import dataclass, field
from typing import Any

from ...store.base import Transaction
from ...store.mapping.keys import ids_of, key_of
from ..stored.outcomes import Effects, StudyId
from ..stored.revisions import revisions
from ..stored.studies import select
from .change import Change, delete_part


@dataclass
class RemovalReport(Effects):
    removed: list[StudyId] = field(default_factory=list)

    def to_json(self) -> dict[str, Any]:
        return {"removed": [name._asdict() for name in self.removed]} | super().to_json()


def remove(
    transaction: Transaction, site: str, study: str | None, with_history: bool
) -> RemovalReport:
    if with_history:
        keys = sorted({key_of(own.site, own.study) for own in revisions(transaction, site, study)})
    else:
        keys = select(transaction, site, study)
    change = Change(transaction)
    change.remove(keys)
    effects = change.finish()
    if with_history:
        delete_part(transaction, "history", keys)
    return RemovalReport(
        effects.reevaluated, effects.moved, [StudyId(*ids_of(key)) for key in keys]
    )
