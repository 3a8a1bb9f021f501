"""Stored studies with their traced results."""

import functools

from ...assessment.assessed_study import Assessment
from ...engine.evaluation.site_checks import with_site_findings
from ...engine.evaluation.study_results import calculate, calculate_all, checked
from ...engine.method import Options
from ...engine.model.fleet_facts import BowtieId
from ...extension.registry import registry
from ...store.base import Store, Transaction
from ...store.mapping.keys import key_of
from ...text.errors import KbError
from ...text.messages import t
from ..stored.studies import batches, select
from ..stored.surroundings import studies_with_facts
from ..what_if.workbench import Workbench

_TRACED = Options(trace=True)


def assess(
    store: Store, site: str | None, study: str | None, method: str | None
) -> list[Assessment]:
    """Nothing is stored. The findings on a site cover those of its studies that are asked for."""
    views, pairs = [], []
    for batch in store.read(lambda tx: batches(tx, select(tx, site, study))):
        studies, facts = store.read(functools.partial(studies_with_facts, keys=batch))
        for view, result in calculate_all(registry(), studies, facts, method, options=_TRACED):
            views.append(view)
            pairs.append((view.study, checked(registry(), view, result)))
    return list(map(Assessment, views, with_site_findings(registry(), pairs)))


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
    own, facts = Workbench(transaction).around(bowtie)
    view, result = calculate(registry(), own, facts, method, options=_TRACED)
    return Assessment(view, checked(registry(), view, result))
