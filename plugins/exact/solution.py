"""Every event of a bow-tie, exactly.

A probability event gets its probability. A frequency event gets the sum over its causes of their
frequency times the probability that it follows that cause.
"""

import dataclasses
import math

import numpy as np

from kb.plugin import BowtieView, Options, join, scales, t, term
from kb.schema import BowtieResult, Event, EventResult, Path, Step

from ..quantitative import Quantitative
from .diagram import Diagram
from .evaluator import Evaluator, Value
from .model import Model, variables_under
from .names import variable_name

_SOURCE = t("exact, on a binary decision diagram")


def _one_at_a_time(model: Model, timed: list[int]) -> list[Value]:
    """Inputs with a case for each timed cause, in which it alone happens, once a year."""
    inputs: list[Value] = list(model.nominal)
    pulse = np.zeros(2 * len(timed) + 1)  # Each cause's cases are a window on it, to save memory.
    pulse[len(timed)] = 1.0
    for case, variable in enumerate(timed):
        inputs[variable] = pulse[len(timed) - case : 2 * len(timed) - case]
    return inputs


class Solution:
    def __init__(self, bowtie: BowtieView) -> None:
        self._bowtie, model = bowtie, Model(bowtie)
        self._findings, self._logic = model.findings, (logic := model.logic)
        self._row = {name: row for row, name in enumerate(logic.events)}
        self._timed = [n for n, own in enumerate(logic.variables) if own.frequency is not None]
        self._frequencies = np.array([model.nominal[n] for n in self._timed])
        evaluator = Evaluator(logic, Diagram(logic, list(logic.events.values()), model.name))
        self._values = evaluator(_one_at_a_time(model, self._timed), len(self._timed) or 1)

    def result(self, options: Options) -> BowtieResult:
        bowtie, events = self._bowtie, {}
        # Routes, and the account of each barrier, come from the gate-by-gate walk.
        walked = None
        infallible = any(own.infallible for own in bowtie.study.barriers.values())
        if (self._timed and options.paths) or infallible:
            walked = Quantitative().evaluate(bowtie, dataclasses.replace(options, trace=False))
        for event in bowtie.bowtie.events:
            result = events[event.id] = EventResult(event.label)
            if bowtie.is_frequency(event.id):
                result.frequency = min(math.fsum(self._parts(event.id)), scales.MOST_FREQUENT)
                result.notation = t("{value:.3g}", value=result.frequency)
            else:
                result.probability = min(float(self._values[self._row[event.id], 0]), 1.0)
            if walked:
                self._borrow(result, walked.events[event.id], event.id, options)
            if options.trace:
                result.steps = tuple(self._steps(event))
        return BowtieResult(bowtie.id, events, self._findings)

    def _parts(self, event: str) -> list[float]:
        """What each timed cause adds to a frequency event."""
        parts: list[float] = (self._values[self._row[event]] * self._frequencies).tolist()
        return parts

    def _contributions(self, event: str) -> list[tuple[float, str]]:
        if not self._bowtie.is_frequency(event):
            return []
        causes = [self._logic.variables[n].node.id for n in self._timed]
        pairs = zip(self._parts(event), causes, strict=True)
        return sorted((pair for pair in pairs if pair[0]), key=lambda pair: (-pair[0], pair[1]))

    def _borrow(
        self, result: EventResult, walked: EventResult, name: str, options: Options
    ) -> None:
        """Each cause has one path: all that it adds, shown on its leading route."""
        result.excluded = walked.excluded and not (result.frequency or result.probability)
        if not result.frequency or name not in self._bowtie.outcomes:
            return
        routes = {path.cause: path for path in reversed(walked.paths)}
        contributions = self._contributions(name)
        result.paths = tuple(
            dataclasses.replace(
                routes.get(cause) or Path(cause, name, 0, 0, (cause, name), (), ()),
                frequency=part,
                share=part / result.frequency,
            )
            for part, cause in contributions[: options.paths]
        )
        result.more_paths = len(contributions) > options.paths
        if scales.frequency_class(result.frequency) >= 5:
            result.stays_in_e = (
                bool(walked.stays_in_e) and result.frequency <= (walked.frequency or 0) * 1.000001
            )

    def _steps(self, event: Event) -> list[Step]:
        if not event.causes:
            return list(self._bowtie.cause(event.id).steps)
        named = self._bowtie.named
        inputs = join(named(link.event) for link in event.causes)
        steps = [
            Step(t("{gate} of {inputs}", gate=term(event.gate.upper()), inputs=inputs), _SOURCE)
        ]
        if any(link.barriers or link.working or link.given or link.unless for link in event.causes):
            logic = self._logic
            before = set().union(
                *(variables_under(logic, logic.events[link.event]) for link in event.causes)
            )
            for gate in sorted(variables_under(logic, logic.events[event.id]) - before):
                node, probability, frequency, _ = logic.variables[logic.gates[gate].number]
                if frequency is not None:
                    continue
                name = variable_name(self._bowtie, node)
                text = t("{thing}: one variable, of probability {p:.4g}", thing=name, p=probability)
                steps.append(Step(text, "", 1))
        for part, cause in self._contributions(event.id):
            text = t("{cause} adds {value:.4g} a year", cause=named(cause), value=part)
            steps.append(Step(text, "", 1))
        return steps
