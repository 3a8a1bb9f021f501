"""The gates that take their inputs together: and, atleast, not and xor (Omega 25, 4.4)."""

from collections.abc import Iterator, Sequence

from ...schema import Event, Finding, Ref, Step, years
from ...text.lists import in_words
from ...text.messages import join, t, term
from .. import scales
from ..credit.past import bits
from ..probability import at_least
from . import gate_findings
from .arithmetic import Worked
from .gate_inputs import GateInput, Rework
from .link_factors import Part, passage_of
from .values import Values


class Gate:
    """One gate, which enters its value in `values`. `shared` are the causes of several inputs."""

    def __init__(self, values: Values, event: Event, shared: Sequence[str], rework: Rework) -> None:
        self._values, self._bowtie, self._event = values, values.bowtie, event
        self._shared = shared
        self.steps: list[Step] = []
        self.findings: list[Finding] = []
        self._inputs = [GateInput(values, event, n, rework) for n in range(len(event.causes))]
        self._defeating = [own for own in self._inputs if own.defeats]
        if event.gate in ("and", "atleast"):
            self.steps += self._exposure_steps()
        if event.gate == "and":
            self._and()
        else:
            self._logical()

    def _from_others(self, own: GateInput, but: GateInput | None = None) -> frozenset[str]:
        """What the causes of the other inputs defeat."""
        others = (other.defeats for other in self._defeating if other not in (own, but))
        return frozenset[str]().union(*others)

    def _exposure_steps(self) -> Iterator[Step]:
        for own in self._inputs:
            if failed := own.exposed_to(self._from_others(own)):
                text = t(
                    "A cause of another input defeats {things}, so {event} is worked out again "
                    "without that: {value:.4g} in place of {usual:.4g}",
                    things=in_words(self._bowtie.study.names.equipment.each(sorted(failed))),
                    event=self._bowtie.named(own.source),
                    value=own.value(failed),
                    usual=own.value(),
                )
                yield Step(text, "Omega 10, 4.2")

    def _note(self, worked: Worked) -> float:
        self.steps.append(Step(worked.text, worked.source))
        return worked.value

    def _logical(self) -> None:
        event = self._event
        self._values.absorbed[event.id] = [own.way for own in self._inputs]
        if event.gate == "atleast":
            inputs = [own.value(self._from_others(own)) for own in self._inputs]
            value = at_least(event.at_least or 1, inputs)
            value = max([value, *self._together_at_least(event.at_least or 1)])
        else:  # Not is an xor with certainty.
            value = float(event.gate == "not")
            for p in sorted(own.value() for own in self._inputs):
                value = value * (1 - p) + p * (1 - value)
        self.steps.append(Step(t("{gate}, as if independent", gate=term(event.gate.upper()))))
        self._values.start(event.id, value)

    def _together_at_least(self, count: int) -> Iterator[float]:
        """Inputs whose barriers share something may all pass at once."""
        for cluster in self._clusters():
            if len(cluster) > 1:
                own = sorted((one.value(self._from_others(one)) for one in cluster), reverse=True)
                rest = [o.value(self._from_others(o)) for o in self._inputs if o not in cluster]
                for n, chance in enumerate(own, 1):
                    yield chance * at_least(max(count - n, 0), rest)

    def _and(self) -> None:
        values, name = self._values, self._event.id
        frequencies = [own for own in self._inputs if own.is_frequency]
        clusters = self._clusters()
        # Inputs that share count as one: the least likely of them, or nothing beside a frequency.
        chances = [own for own in clusters if not any(one.is_frequency for one in own)]
        if len(frequencies) == 1 and name not in values.reach.bit:
            (carrier,) = frequencies
            parts = list(self._parts(carrier, chances))
            values.passages[name] = [
                passage_of(carrier.crossing, values.method, self._bowtie, parts)
            ]
            values.absorbed[name] = [own.way for own in self._inputs if own is not carrier]
            return
        values.absorbed[name] = [own.way for own in self._inputs]
        product = scales.product(
            min(one.value(self._from_others(one)) for one in own) for own in chances
        )
        if not frequencies:
            self.steps.append(Step(t("AND: the product, as if independent")))
            values.start(name, product)
            return
        if len(frequencies) == 1:
            value = frequencies[0].value(self._from_others(frequencies[0]))
        else:
            value = self._coincidence(frequencies, len(clusters) - len(chances) == len(frequencies))
        if chances:
            factor = product and self._note(values.method.conditions(product))
            value = scales.times(value, factor)
        values.start(name, value)

    def _parts(self, carrier: GateInput, chances: list[list[GateInput]]) -> Iterator[Part]:
        """The causes of the one frequency, by what the other inputs are for each."""
        reach, against = self._values.reach, carrier.exposed_to(self._from_others(carrier))
        for past, causes in reach.pasts[carrier.source].items():
            own = [
                min(one.value(past.failed | self._from_others(one, carrier)) for one in cluster)
                for cluster in chances
            ]
            if not against:
                yield Part(causes, own)
                continue
            for cause in (reach.causes[bit] for bit in bits(causes)):
                usual = carrier.value(cause=cause)
                yield Part(
                    reach.bit[cause], own, carrier.value(against, cause) / usual if usual else 1
                )

    def _clusters(self) -> list[list[GateInput]]:
        """The inputs, grouped where their barriers share anything."""
        clusters: list[tuple[set[Ref], list[GateInput]]] = []
        apart = [[own] for own in self._inputs if not own.leans_on]
        for own in (own for own in self._inputs if own.leans_on):
            things, members = set(own.leans_on), [own]
            for theirs, others in [c for c in clusters if not c[0].isdisjoint(own.leans_on)]:
                clusters.remove((theirs, others))
                finding = gate_findings.shared_protection(
                    self._bowtie, self._event.id, theirs & own.leans_on
                )
                self.findings.append(finding)
                self.steps.append(Step(finding.message, t("our reading")))
                things, members = things | theirs, others + members
            clusters.append((things, members))
        return apart + [members for _, members in clusters]

    def _coincidence(self, inputs: list[GateInput], apart: bool) -> float:
        """The AND of several frequencies."""
        values, bowtie = self._values, self._bowtie
        rarest, second, *_ = sorted(own.value(self._from_others(own)) for own in inputs)
        if not rarest:
            return 0.0
        worked = Worked(rarest, t("AND: the rarest input stands"), "Omega 25, 4.4")
        durations = [time for own in inputs if (time := bowtie.events[own.source].duration)]
        if len(inputs) == len(durations) == 2 and apart:
            fine = values.method.both(rarest, second, sum(map(years, durations)))
            if fine and fine.value < rarest:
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
