"""Stored studies with their traced results."""

from ...assessment.assessed_study import Assessment
from ...engine.evaluation.linked_studies import evaluate_together
from ...engine.evaluation.site_checks import with_site_findings
from ...engine.evaluation.study_results import calculate, checked
from ...engine.method import Options
from ...engine.model.fleet_facts import BowtieId, Facts
from ...extension.registry import registry
from ...schema import Study, StudyResult
from ...store.base import Store, Transaction
from ...store.mapping.keys import key_of
from ...text.errors import KbError
from ...text.messages import t
from ..stored.pooled_experience import read_facts
from ..stored.studies import select, stored_studies
from ..what_if.workbench import Workbench


def assess(
    store: Store, site: str | None, study: str | None, method: str | None
) -> list[Assessment]:
    """Nothing is stored. The findings on a site cover those of its studies that are asked for."""
    facts, views = store.read(read_facts), {}

    def evaluate(own: Study, known: Facts) -> StudyResult:
        view, result = calculate(registry(), own, known, method, options=Options(trace=True))
        views[result.site, result.study] = view
        return checked(registry(), view, result)

    studies = list(stored_studies(store, site, study))
    results = with_site_findings(
        registry(), list(zip(studies, evaluate_together(studies, facts, evaluate), strict=True))
    )
    return [Assessment(views[result.site, result.study], result) for result in results]


def assess_bowtie(transaction: Transaction, bowtie: BowtieId, method: str | None) -> Assessment:
    """It reads only the bow-ties that this one's numbers depend on."""
    site, study, name = bowtie
    if not transaction.query("MATCH (n:Bowtie {key: $key}) RETURN n.id", key=key_of(*bowtie)):
        select(transaction, site, study)
        raise KbError(
            t(
                "{study} has no bow-tie {id!r}; `ask bowties` lists them",
                study=f"{site}/{study}",
                id=name,
            )
        )
    workbench = Workbench(transaction)
    own = workbench.around(bowtie, method)
    view, result = calculate(registry(), own, workbench.facts, method, options=Options(trace=True))
    return Assessment(view, checked(registry(), view, result))
