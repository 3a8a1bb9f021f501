"""Correcting one value of a stored study, as a new revision."""

from typing import Any, NamedTuple

from ...engine.model.starting_values import in_own_unit
from ...extension.contracts.loader import Document
from ...files.study_files import validated
from ...hardware.inferring import inferred
from ...schema import Event, Study
from ...store.base import Transaction
from ...text.errors import InputError, KbError
from ...text.messages import english, t
from ..stored.knowledge import read_knowledge
from ..stored.pooled_experience import read_facts
from ..stored.revisions import revisions
from ..stored.studies import read_studies, select
from .batch_writing import LoadReport, write_batch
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
        raise KbError(t("the study has no {id!r}; `ask search` finds ids", id=correction.id))
    before = dict(item)
    item[correction.key] = correction.value
    if correction.key == "frequency":
        _as_a_years(item, Event.model_validate(before))
    if item.get("origin") and item != before:
        item["origin"] += "; " + english(t("{key} corrected since", key=correction.key))
    return validated(Document(data), t("the correction of {id}", id=correction.id))


def _as_a_years(cause: dict[str, Any], before: Event) -> None:
    """It keeps its unit if it has an uncertainty or experience, which go by that."""
    cause.pop("likelihood_rank", None)
    if (before.uncertainty or before.rex or before.model) and isinstance(
        cause["frequency"], int | float
    ):
        cause |= in_own_unit(before, cause["frequency"])
        return
    for key in ("per", "metres") if before.rex else ("per", "metres", "operations_per_year"):
        cause.pop(key, None)


def correct(
    transaction: Transaction, site: str, study: str, based_on: int, correction: Correction
) -> LoadReport:
    (stored,) = read_studies(transaction, select(transaction, site, study))
    latest = max(revisions(transaction, site, study), key=lambda own: own.revision)
    if latest.revision != based_on:
        raise KbError(
            t(
                "{study} was changed meanwhile by {user}, to revision {number}. Nothing was saved: "
                "look at that change, then save again",
                study=f"{site}/{study}",
                user=latest.loaded_by,
                number=latest.revision,
            )
        )
    origin = t("correction of the {key} of {id}", key=correction.key, id=correction.id)
    new = inferred(corrected(stored, correction), read_knowledge(transaction, [site]))
    prepared = Prepared.of(new, origin, read_facts(transaction))
    report = write_batch(transaction, [prepared], update_shared=False)
    if report.problems:
        raise InputError(report.problems)
    return report
