"""Evaluating studies from the stored graph, and replacing the results that are out of date."""

import functools

from ...engine.evaluation.site_checks import with_site_findings
from ...engine.evaluation.study_results import calculate_all, checked
from ...extension.registry import registry
from ...process.garbage import rarely_collecting
from ...schema import StudyResult
from ...store.base import Store, Transaction
from ...store.mapping.keys import ids_of, key_of
from ..stored.studies import batches, results_digests, select
from ..stored.surroundings import studies_with_facts
from .change import Change
from .prepared_study import Evaluated


@rarely_collecting()
def evaluate_stored(
    store: Store, site: str | None, study: str | None, method: str | None, bis: str | None
) -> list[StudyResult]:
    """Under a study's own method, stored results that are out of date are replaced too."""
    wanted = set(store.read(lambda tx: select(tx, site, study)))
    # The findings on a site need all its studies.
    sites = [site] if study is None else sorted({ids_of(key)[0] for key in wanted})
    keys = store.read(lambda tx: [key for name in sites for key in select(tx, name)])
    pairs, digests = [], {}
    for batch in store.read(lambda tx: batches(tx, keys)):
        studies, facts = store.read(functools.partial(studies_with_facts, keys=batch))
        for view, numbers in calculate_all(registry(), studies, facts, method, bis):
            stored, result = view.study, checked(registry(), view, numbers)
            linking = tuple(b for b in stored.bowties if any(e.outcome_of for e in b.events))
            pairs.append((stored.model_copy(update={"bowties": linking}), result))
            if all(
                (own.method, own.bis) == (method or own.method, bis or own.bis)
                for own in view.known.linked.values()
            ):
                evaluated = Evaluated.stored_form(view, result, facts)
                digests[evaluated.key] = evaluated.results_digest
    recorded = store.read(lambda tx: results_digests(tx, list(digests)))
    if stale := [key for key, digest in digests.items() if recorded.get(key) != digest]:
        refresh(store, stale)
    results = with_site_findings(registry(), pairs)
    return [result for result in results if key_of(result.site, result.study) in wanted]


def refresh(store: Store, keys: list[str]) -> None:
    """The studies are read again under the write lock, in case one was loaded meanwhile."""

    def step(transaction: Transaction, batch: list[str]) -> None:
        change = Change(transaction)
        change.refresh(batch)
        change.finish()

    parts = store.read(lambda tx: batches(tx, keys))
    store.write(functools.partial(step, batch=batch) for batch in parts)
