"""Evaluating studies from the stored graph, and replacing the results that are out of date."""

import functools

from ...engine.evaluation.linked_studies import settle
from ...engine.evaluation.site_checks import with_site_findings
from ...engine.evaluation.study_results import calculate, checked, evaluate_study
from ...engine.model.fleet_facts import dominoes_of
from ...extension.registry import registry
from ...process.garbage import rarely_collecting
from ...schema import StudyResult
from ...store.base import Store, Transaction
from ...store.mapping.keys import ids_of, key_of
from ..stored.pooled_experience import read_facts
from ..stored.studies import batches, results_digests, select, stored_studies
from .change import Change
from .prepared_study import Evaluated


@rarely_collecting()
def evaluate_stored(
    store: Store, site: str | None, study: str | None, method: str | None, bis: str | None
) -> list[StudyResult]:
    """Under a study's own method, stored results that are out of date are replaced too."""
    wanted, facts = store.read(lambda tx: (set(select(tx, site, study)), read_facts(tx)))
    studies, results, digests = [], [], {}
    # The findings on a site need all its studies.
    sites = [site] if study is None else sorted({ids_of(key)[0] for key in wanted})
    for stored in (found for name in sites for found in stored_studies(store, name, None)):
        view, result = calculate(registry(), stored, facts, method, bis)
        results.append(result := checked(registry(), view, result))
        # Only a study downstream of another can be needed whole again.
        studies.append(stored if dominoes_of(stored) else stored.model_copy(update={"bowties": ()}))
        if (result.method, result.bis) == (stored.method, stored.bis):
            evaluated = Evaluated.stored_form(view, result, facts)
            digests[evaluated.key] = evaluated.results_digest
    recorded = store.read(lambda tx: results_digests(tx, list(digests)))
    if stale := [key for key, digest in digests.items() if recorded.get(key) != digest]:
        refresh(store, stale)
    results = settle(
        studies,
        results,
        facts,
        functools.partial(evaluate_study, registry(), method=method, bis=bis),
    )
    results = with_site_findings(registry(), list(zip(studies, results, strict=True)))
    return [result for result in results if key_of(result.site, result.study) in wanted]


def refresh(store: Store, keys: list[str]) -> None:
    """The studies are read again under the write lock, in case one was loaded meanwhile."""

    def step(transaction: Transaction, batch: list[str]) -> None:
        change = Change(transaction)
        change.refresh(batch)
        change.finish()

    parts = store.read(lambda tx: batches(tx, keys))
    store.write(functools.partial(step, batch=batch) for batch in parts)
