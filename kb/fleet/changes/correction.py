"""Correcting one value of a stored study, as a new revision."""

from typing import Any, NamedTuple

from ...extension.contracts.loader import Document
from ...files.study_files import validated
from ...schema import Study
from ...store.base import Transaction
from ...text.errors import InputError, KbError
from ..stored.pooled_experience import read_facts
from ..stored.revisions import revisions
from ..stored.studies import read_studies, select
from .load import LoadReport, write_batch
from .prepared_study import Prepared


class Correction(NamedTuple):
    """`key` of the item `id`: a cause if there is a `bowtie`, and else a barrier or an element."""

    id: str
    key: str
    value: Any
    bowtie: str | None = None


def corrected(stored: Study, correction: Correction) -> Study:
    data = stored.to_data()
    if correction.bowtie is None:
        items = [*data.get("barriers", ()), *data.get("elements", ())]
    else:
        items = [e for b in data["bowties"] if b["id"] == correction.bowtie for e in b["events"]]
    item = next((item for item in items if item["id"] == correction.id), None)
    if item is None:
        raise KbError(f"the study has no {correction.id!r}; `ask search` finds ids")
    before = dict(item)
    if correction.key == "frequency":  # The new value is a year's.
        for key in ("per", "operations_per_year", "metres"):
            item.pop(key, None)
    item[correction.key] = correction.value
    if item.get("origin") and item != before:
        item["origin"] += f"; {correction.key} corrected since"
    return validated(Document(data), f"the correction of {correction.id}")


def correct(
    transaction: Transaction, site: str, study: str, based_on: int, correction: Correction
) -> LoadReport:
    (stored,) = read_studies(transaction, select(transaction, site, study))
    latest = max(revisions(transaction, site, study), key=lambda own: own.revision)
    if latest.revision != based_on:
        raise KbError(
            f"{site}/{study} was changed meanwhile by {latest.loaded_by}, to revision "
            f"{latest.revision}. Nothing was saved: look at that change, then save again"
        )
    origin = f"correction of the {correction.key} of {correction.id}"
    prepared = Prepared.of(corrected(stored, correction), origin, read_facts(transaction))
    report = write_batch(transaction, [prepared], update_shared=False)
    if report.problems:
        raise InputError(report.problems)
    return report
