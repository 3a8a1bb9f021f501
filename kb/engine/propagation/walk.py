"""The gate-by-gate walk that the propagation methods share (Omega 25, chapter 4)."""

from ...schema import BowtieResult, Event, EventResult, Finding, Step
from .. import scales
from ..credit.causes import MAX_CASES, Crossing, too_intricate
from ..method import Options
from ..model.bowtie_index import combines
from ..views import BowtieView
from . import gate_findings
from .arithmetic import Arithmetic
from .event_trace import event_steps
from .gates import Gate
from .leading_paths import Paths
from .link_factors import passage_of
from .values import Values


class Walk:
    """Visits each event after its causes, up to the gate `until` if one is named."""

    def __init__(
        self,
        method: Arithmetic,
        bowtie: BowtieView,
        options: Options,
        until: str | None = None,
        reworked: dict[tuple[str, frozenset[str]], Values] | None = None,
    ) -> None:
        self._reworked = {} if reworked is None else reworked
        self._method, self._bowtie, self._options = method, bowtie, options
        self._values = Values(method, bowtie)
        #: The events with no causes that lie behind each event, through ANDs too.
        self._roots: dict[str, int] = {}
        self._excluded: set[str] = set()
        self._findings: list[Finding] = []
        self._notes: dict[str, list[Step]] = {}
        for event in bowtie.events.values():
            if not event.causes:
                self._cause(event)
            elif event.id != until:
                self._gate(event)

    def _rework(self, gate: str, failed: frozenset[str]) -> Values:
        if (key := (gate, failed | self._bowtie.premises.failed)) not in self._reworked:
            if len(self._reworked) * len(self._bowtie.events) > MAX_CASES:
                raise too_intricate(self._bowtie)
            part = self._bowtie.up_to(gate, failed)
            again = Walk(self._method, part, Options(paths=0), gate, self._reworked)
            self._reworked[key] = again._values
        return self._reworked[key]

    def result(self) -> BowtieResult:
        events = {event.id: self._event_result(event) for event in self._bowtie.bowtie.events}
        if self._options.paths:
            Paths(self._values, self._options.paths).fill_in(events)
        return BowtieResult(self._bowtie.id, events, self._findings)

    def _cause(self, event: Event) -> None:
        given = self._bowtie.cause(event.id)
        value, self._notes[event.id] = given.value, list(given.steps)
        if value and self._bowtie.is_frequency(event.id):
            value, text, source = self._method.cause(given._replace(value=scales.times(value, 1.0)))
            self._notes[event.id].append(Step(text, source))
            if self._method.adds_up and event.id in self._bowtie.premises.worked_out:
                value = max(value, given.value)
        self._roots[event.id] = self._bowtie.reach.bit[event.id]
        self._values.start(event.id, value)

    def _gate(self, event: Event) -> None:
        bowtie, name = self._bowtie, event.id
        crossings, shared = bowtie.reach.crossings[name], self._shared_roots(event)
        repeated = [cause for cause in shared if not bowtie.is_frequency(cause)]
        if repeated and (event.gate == "and" or not bowtie.is_frequency(name)):
            self._findings.append(gate_findings.repeated_event(bowtie, name, repeated))
        if combines(event):
            gate = Gate(self._values, event, shared, self._rework)
            self._notes[name] = gate.steps
            self._findings += gate.findings
        else:
            self._values.passages[name] = [passage_of(c, self._method, bowtie) for c in crossings]
        if not self._values.of(name) and any(map(self._excludes, crossings)):
            self._excluded.add(name)

    def _shared_roots(self, event: Event) -> tuple[str, ...]:
        seen = shared = 0
        for link in event.causes:
            shared |= seen & self._roots[link.event]
            seen |= self._roots[link.event]
        self._roots[event.id] = seen
        return self._bowtie.reach.names(shared)

    def _excludes(self, crossing: Crossing) -> bool:
        stops = (case.protection.stopped_by for case in crossing.cases)
        infallible = any(stop and stop.rating.infallible for stop in stops)
        return infallible or crossing.link.event in self._excluded

    def _event_result(self, event: Event) -> EventResult:
        value = self._values.of(event.id)
        result = EventResult(event.label, excluded=event.id in self._excluded)
        if not self._bowtie.is_frequency(event.id):
            result.probability = value
        else:
            result.frequency = value
            if value:
                result.frequency_class = self._method.frequency_class(value)
                result.notation = self._method.notation(value)
        if self._options.trace:
            result.steps = (*event_steps(self._values, event.id), *self._notes.get(event.id, ()))
        return result
