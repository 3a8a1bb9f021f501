"""The gates that take their inputs together: and, atleast, not and xor (Omega 25, 4.4)."""

from collections.abc import Sequence

from ...schema import Event, Finding, Step, years
from ...text.messages import join, t, term
from .. import scales
from ..credit.causes import Crossing
from ..probability import at_least
from . import gate_findings
from .arithmetic import Worked
from .link_factors import Passage, passage_of
from .values import Values


class Gate:
    """One gate, which enters its value in `values`. `shared` are the causes of several inputs."""

    def __init__(self, values: Values, event: Event, shared: Sequence[str]) -> None:
        self._values, self._bowtie, self._event = values, values.bowtie, event
        self._shared = shared
        self.steps: list[Step] = []
        self.findings: list[Finding] = []
        ways = [self._passage(crossing) for crossing in values.reach.crossings[event.id]]
        if event.gate == "and":
            self._and(ways)
        else:
            self._logical(ways)

    def _passage(self, crossing: Crossing, also: Sequence[float] = ()) -> Passage:
        return passage_of(crossing, self._values.method, self._bowtie, also)

    def _note(self, worked: Worked) -> float:
        self.steps.append(Step(worked.text, worked.source))
        return worked.value

    def _logical(self, ways: list[Passage]) -> None:
        event = self._event
        self._values.absorbed[event.id] = ways
        inputs = sorted(self._values.through(way) for way in ways)
        if event.gate == "atleast":
            value = at_least(event.at_least or 1, inputs)
        else:  # Not is an xor with certainty.
            value = float(event.gate == "not")
            for p in inputs:
                value = value * (1 - p) + p * (1 - value)
        self.steps.append(Step(t("{gate}, as if independent", gate=term(event.gate.upper()))))
        self._values.start(event.id, value)

    def _and(self, ways: list[Passage]) -> None:
        values, name, is_frequency = self._values, self._event.id, self._bowtie.is_frequency
        inputs = sorted(
            ((values.through(way), way) for way in ways),
            key=lambda pair: (not is_frequency(pair[1].source), pair[0]),
        )
        frequencies = [pair for pair in inputs if is_frequency(pair[1].source)]
        independent = self._independent([way for _, way in inputs])
        chances = [
            value
            for position, (value, _) in enumerate(inputs)
            if position >= len(frequencies) and independent[position]
        ]
        if len(frequencies) == 1:
            values.passages[name] = [self._passage(frequencies[0][1].crossing, chances)]
            values.absorbed[name] = [way for _, way in inputs[1:]]
            return
        values.absorbed[name], product = ways, scales.product(chances)
        if not frequencies:
            self.steps.append(Step(t("AND: the product, as if independent")))
            values.start(name, product)
            return
        value = self._coincidence(frequencies, all(independent[: len(frequencies)]))
        if chances:
            factor = product and self._note(values.method.conditions(product))
            value = scales.times(value, factor)
        values.start(name, value)

    def _independent(self, ways: list[Passage]) -> list[bool]:
        """For each input of an AND: its barriers share nothing with those of the ones before."""
        answers, counted = [True], set(ways[0].crossing.leans_on)
        for way in ways[1:]:
            if common := counted & way.crossing.leans_on:
                finding = gate_findings.shared_protection(
                    self._bowtie, self._event.id, way.source, common
                )
                self.findings.append(finding)
                self.steps.append(Step(finding.message, t("our reading")))
            else:
                counted |= way.crossing.leans_on
            answers.append(not common)
        return answers

    def _coincidence(self, inputs: list[tuple[float, Passage]], apart: bool) -> float:
        """The AND of several frequencies, the rarest first."""
        values, bowtie, rarest = self._values, self._bowtie, inputs[0][0]
        if not rarest:
            return 0.0
        worked = Worked(rarest, t("AND: the rarest input stands"), "Omega 25, 4.4")
        durations = [bowtie.events[way.source].duration for _, way in inputs]
        if len(inputs) == 2 and durations[0] and durations[1] and apart:
            span = years(durations[0]) + years(durations[1])
            if (fine := values.method.both(rarest, inputs[1][0], span)) and fine.value < rarest:
                worked = fine._replace(value=max(fine.value, scales.RAREST))
        value = self._note(worked)
        if common := [name for name in self._shared if bowtie.is_frequency(name)]:
            self.findings.append(gate_findings.shared_cause(bowtie, self._event.id, common))
            floor = min(rarest, values.any(self._event.id, [values.of(name) for name in common]))
            if floor > value:
                text = t(
                    "The inputs share {causes}: raised to that, up to the rarest input",
                    causes=join(bowtie.named.each(common)),
                )
                value = self._note(Worked(floor, text, "Omega 25, 4.4"))
        return value
