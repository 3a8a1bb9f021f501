"""A study with its results, in the rows that tables, reports and pages show."""

import dataclasses
from collections.abc import Mapping
from typing import Any, NamedTuple

from ..engine.credit.credit_trace import case_steps
from ..engine.evaluation.own_values import UNSPLIT
from ..engine.evaluation.study_results import calculate
from ..engine.linking.unsplit import cut_off
from ..engine.model.starting_values import Input
from ..engine.views import BowtieView, StudyView
from ..extension.contracts.analysis import Answer, Case
from ..extension.contracts.parameter import arguments_of
from ..extension.registry import registry
from ..schema import Architecture, Block, BowtieResult, EventResult, Link, Step, Study, StudyResult
from ..text.errors import KbError, blame
from ..text.messages import join, localised, t


class Guard(NamedTuple):
    """A barrier on a link. `level` is the least that it counts for, over the causes."""

    barrier: str
    nc: int
    level: int
    working: bool


class LinkAccount(NamedTuple):
    link: Link
    target: str
    guards: tuple[Guard, ...]
    #: How its barriers were rated and credited.
    steps: tuple[Step, ...]


def architecture_text(part: Architecture | None) -> str:
    if part is None or isinstance(part, str):
        return part or ""
    if isinstance(part, Block):
        return (
            f"{part.needed}oo{len(part.members)}({', '.join(map(architecture_text, part.members))})"
        )
    return " + ".join(map(architecture_text, part))


def _frequency(event: EventResult) -> float | str | None:
    if event.unknown:
        return "unknown"
    return "excluded" if event.excluded else event.frequency


class Assessment:
    def __init__(self, view: StudyView, result: StudyResult) -> None:
        self._view = view
        self.study: Study = view.study
        self.result = result
        #: What a message should call each of the study's items.
        self.names = view.names
        self.grid = registry().grid(result.grid)

    def links(self, bowtie: str) -> list[LinkAccount]:
        own, accounts = self._view.bowties[bowtie], []
        for target, crossings in own.reach.crossings.items():
            for link, cases, _ in crossings:
                levels: dict[str, int] = {}
                for _, protection in cases:
                    levels |= {
                        m.barrier.id: min(m.level, levels.get(m.barrier.id, 9))
                        for m in protection.members
                    }

                guards = [
                    Guard(
                        name, self._view.rating(name).nc, levels.get(name, 0), name in link.working
                    )
                    for name in link.barriers + link.working
                ]
                steps = case_steps(cases, own.joined.study.names.equipment, own.reach.in_words)
                accounts.append(
                    LinkAccount(link, target, tuple(guards), tuple(map(Step.localised, steps)))
                )
        return accounts

    def analyse(
        self, name: str, bowtie: str, parameters: Mapping[str, str | int] | None = None
    ) -> Answer:
        analysis = registry().analysis(name)
        arguments = arguments_of(
            t("the analysis {name}", name=name), analysis.parameters, parameters or {}
        )
        if bowtie not in self._view.bowties:
            raise KbError(t("the study has no bow-tie {id!r}; check its id", id=bowtie))

        def evaluate(study: Study, method: str | None) -> BowtieResult:
            return calculate(registry(), study, self._view.known, method)[1].bowties[bowtie]

        model, notes = self._model(bowtie)
        with blame(name):
            answer = analysis.run(Case(model, self.result.bowties[bowtie], evaluate), arguments)
        lost = [
            finding.message
            for finding in self.result.findings
            if finding.code == "domino-unresolved" and finding.nodes[0].bowtie == bowtie
        ]
        return dataclasses.replace(answer, notes=[*map(localised, (*notes, *lost, *answer.notes))])

    def _model(self, name: str) -> tuple[BowtieView, list[str]]:
        """Where a domino effect's own value decides, the causes drawn behind it would give less."""
        bowtie, result = self._view.bowties[name], self.result.bowties[name]
        raised = [own for own in result.findings if own.code == UNSPLIT.code]
        if not raised:
            return bowtie.joined, []
        alone = cut_off(bowtie, bowtie.entries)
        alone.unknown = bowtie.unknown
        values = [
            t("{event}: {value:.3g}", event=bowtie.named(node.id), value=value)
            for node in raised[0].nodes
            if (value := result.events[node.id].frequency or result.events[node.id].at_least)
        ]
        text = t(
            "A domino effect has a value of its own, so it is taken here as a plain cause. What its "
            "causes defeat or share is left out, so the model's values are only the least. With "
            "that, the study gives, a year: {values}.",
            values=join(values, "; "),
        )
        return alone, [text]

    def condition(self, name: str, holds: bool) -> Input:
        """The probability that a condition holds, or that it does not."""
        return self._view.inputs.condition(name, holds)

    def barrier_steps(self, barrier: str) -> tuple[Step, ...]:
        return tuple(map(Step.localised, self._view.rating(barrier).steps))

    def barrier_rows(self) -> list[dict[str, Any]]:
        """The barrier register."""
        used: dict[str, dict[str, None]] = {name: {} for name in self._view.barriers}
        levels: dict[str, list[int]] = {name: [] for name in used}
        for bowtie in self._view.bowties.values():
            for _, protection in bowtie.protections():
                for member in (*protection.members, *protection.working):
                    used[member.barrier.id][bowtie.id] = None
                for member in protection.members:
                    levels[member.barrier.id].append(member.level)
        codes: dict[str, dict[str, None]] = {name: {} for name in used}
        for finding in self.result.findings:
            for node in finding.nodes:
                if node.label == "Barrier" and node.id in codes:
                    codes[node.id][finding.code] = None
        return [
            {
                "site": self.result.site,
                "study": self.result.study,
                "id": name,
                "name": barrier.name,
                "kind": barrier.kind,
                "function": barrier.function,
                "architecture": architecture_text(barrier.parts) or None,
                "nc": self._view.rating(name).nc,
                "least_credited": min(levels[name], default=None),
                "pfd": barrier.pfd,
                "why": [step.text for step in self.barrier_steps(name) if not step.depth],
                "status": barrier.status,
                "owner": barrier.owner,
                "last_test": barrier.last_test,
                "test_interval": barrier.test_interval,
                "documents": list(barrier.documents),
                "bowties": list(used[name]),
                "findings": list(codes[name]),
                "origin": barrier.origin,
            }
            for name, barrier in self._view.barriers.items()
        ]

    def outcome_rows(self) -> list[dict[str, Any]]:
        return [
            {
                "site": self.result.site,
                "study": self.result.study,
                "bowtie": bowtie,
                "id": name,
                "name": event.name,
                "method": self.result.method,
                "frequency": _frequency(event),
                "probability": event.probability,
                "probability_class": event.probability_class,
                "declared_class": self._view.bowties[bowtie].events[name].declared_class,
                "severity": event.severity,
                "cell": event.cell and event.cell.name,
                "verdict": event.cell and event.cell.verdict,
                "stays_in_e": event.stays_in_e,
                "leading_cause": event.paths[0].cause if event.paths else None,
                "origin": self._view.bowties[bowtie].events[name].origin,
                "at_least": event.at_least,
                "at_least_class": event.at_least_class,
                "judged": event.judged,
                "severity_rank": event.severity_rank,
                "likelihood_rank": event.likelihood_rank,
            }
            for bowtie, name, event in self.result.outcomes()
        ]
