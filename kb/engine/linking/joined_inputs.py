"""The starting values of a joined model: each item has those that its own study gives it."""

import functools
from collections.abc import Mapping

from ...schema import Barrier, Element, Event, Ref
from ..experience.evidence import Applied
from ..model.starting_values import Input, Inputs
from ..views import BowtieView, StudyView


class JoinedInputs(Inputs):
    def __init__(
        self,
        own: StudyView,
        bowtie: str,
        items: Mapping[tuple[str, str], tuple[StudyView, str]],
        events: Mapping[str, tuple[BowtieView, str]],
    ) -> None:
        vars(self).update(vars(own.inputs))
        self._own, self._bowtie, self._items, self._events = own, bowtie, items, events

    @property
    def has_experience(self) -> bool:
        homes = [self._own, *(home for home, _ in self._items.values())]
        return any(home.inputs.has_experience for home in homes)

    def _event(self, event: Event) -> tuple[Inputs, str, Event]:
        if event.id not in self._events:
            return self._own.inputs, self._bowtie, event
        home, name = self._events[event.id]
        return home.study.inputs, home.id, home.events[name]

    def is_frequency(self, event: Event) -> bool:
        inputs, _, own = self._event(event)
        return inputs.is_frequency(own)

    def has_record(self, event: Event) -> bool:
        inputs, _, own = self._event(event)
        return inputs.has_record(own)

    def is_unknown(self, event: Event) -> bool:
        inputs, _, own = self._event(event)
        return inputs.is_unknown(own)

    def cause(self, bowtie: str, event: Event, guards: bool = False) -> Input:
        inputs, home, own = self._event(event)
        return inputs.cause(home, own, guards)

    def stated(self, bowtie: str, event: Event, guards: bool = False) -> Input | None:
        inputs, home, own = self._event(event)
        return inputs.stated(home, own, guards)

    def least(self, event: Event, stated: Input | None) -> Input:
        inputs, _, own = self._event(event)
        return inputs.least(own, stated)

    def condition(self, name: str, holds: bool) -> Input:
        home, own = self._items.get(("Condition", name), (self._own, name))
        return home.inputs.condition(own, holds)

    def _equipment(self, item: Element | Barrier) -> tuple[Inputs, Element | Barrier]:
        home, name = self._items.get((type(item).__name__, item.id), (self._own, item.id))
        return home.inputs, item.model_copy(update={"id": name})

    def weigh_tests(self, item: Element | Barrier, nc: int | None, record: bool) -> Applied | None:
        inputs, own = self._equipment(item)
        return inputs.weigh_tests(own, nc, record)

    def refutes(self, item: Event | Element | Barrier, value: float) -> bool:
        if isinstance(item, Event):
            inputs, _, event = self._event(item)
            return inputs.refutes(event, value)
        inputs, own = self._equipment(item)
        return inputs.refutes(own, value)

    def has_failed(self, item: Element | Barrier) -> bool:
        inputs, own = self._equipment(item)
        return inputs.has_failed(own)

    @property
    def support(self) -> dict[Ref, bool]:
        found = dict(self._own.inputs.support)
        for here, (inputs, there) in self._nodes.items():
            if there in inputs.support:
                found[here] = inputs.support[there]
        return found

    def recorded(self, node: Ref) -> tuple[Applied, ...]:
        inputs, there = self._nodes.get(node, (self._own.inputs, node))
        return inputs.recorded(there)

    @functools.cached_property
    def _nodes(self) -> dict[Ref, tuple[Inputs, Ref]]:
        found = {
            Ref(*here): (h.inputs, Ref(here[0], name)) for here, (h, name) in self._items.items()
        }
        for (label, here), (study, name) in self._items.items():
            if label == "Condition":  # Its negation has an estimate of its own.
                found[Ref(label, f"not {here}")] = study.inputs, Ref(label, f"not {name}")
        for here, (home, name) in self._events.items():
            found[Ref("Event", here, self._bowtie)] = home.study.inputs, home.ref(name)
        return found
