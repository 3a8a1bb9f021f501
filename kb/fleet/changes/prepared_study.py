"""A study made ready for the store: all the work that needs no lock."""

import datetime
import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass

from ...engine.evaluation.site_checks import SiteShare
from ...engine.evaluation.study_results import calculate_all, checked
from ...engine.model.fleet_facts import Facts, Needs
from ...engine.views import StudyView
from ...extension.registry import registry
from ...schema import Study, StudyResult
from ...schema.properties import Row
from ...store.base import Graph
from ...store.mapping.keys import study_key
from ...store.mapping.results_to_graph import results_graph
from ...store.mapping.study_to_graph import StudyGraph
from ...text.languages import ENGLISH, speaking
from ..stored.outcomes import StudyId
from .lost_credits import shortfalls
from .site_figures import Summary, summary_of


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:32]


def inputs_digest(study: Study) -> str:
    return digest(study.model_dump_json(exclude_defaults=True))


@dataclass(frozen=True)
class Evaluated:
    """A study's results, as the store keeps them."""

    key: str
    site: str
    graph: Graph
    inputs_digest: str
    #: It covers the inputs and the software too: if it is stored already, nothing is out of date.
    results_digest: str
    share: SiteShare
    needs: Needs
    #: The facts that it was evaluated with, narrowed to its needs.
    facts: Facts
    summary: Summary

    @classmethod
    def of(cls, study: Study, facts: Facts) -> "Evaluated":
        return cls.each([study], facts)[0]

    @classmethod
    def each(cls, studies: Sequence[Study], facts: Facts) -> list["Evaluated"]:
        with speaking(ENGLISH):  # A plugin may make plain text of a message, which is then stored.
            return [
                cls.stored_form(view, checked(registry(), view, result), facts)
                for view, result in calculate_all(registry(), studies, facts)
            ]

    @classmethod
    def stored_form(cls, view: StudyView, result: StudyResult, facts: Facts) -> "Evaluated":
        study = view.study
        graph, inputs = results_graph(view, result), inputs_digest(study)
        graph.extend(shortfalls(view, result))
        evaluation, summary = graph.nodes["Evaluation"][0], summary_of(view, result)
        evaluation["inputs_digest"] = inputs
        evaluation["results_digest"] = results = digest(
            json.dumps([graph.nodes, list(summary.values())])
        )
        evaluation["evaluated_on"] = datetime.date.today().isoformat()
        share, needs = SiteShare.of(study, result), Needs.of(study)
        return cls(
            study_key(study),
            result.site,
            graph,
            inputs,
            results,
            share,
            needs,
            facts.narrowed(needs),
            summary,
        )


@dataclass(frozen=True)
class Prepared:
    id: StudyId
    origin: str
    inputs: StudyGraph
    results: Evaluated
    #: Who loaded it, when, and as which revision, where that is not to be set now.
    record: Row

    @classmethod
    def of(cls, study: Study, origin: str, facts: Facts, record: Row | None = None) -> "Prepared":
        name = StudyId(study.site.id, study.study.id)
        return cls(name, origin, StudyGraph(study), Evaluated.of(study, facts), record or {})

    @property
    def key(self) -> str:
        return self.results.key
