"""A study as fault trees: the Boolean model that the exact method solves."""

import json
from typing import Any

from lxml import etree

from kb import KbError, Study
from kb.plugin import BowtieView, Logic, build_logic, t, view_of
from kb.schema import Event

from .elements import Xml
from .gates import OUR_KEYS
from .names import Identifiers, xml_text

_KEPT = (
    "central",
    "severity",
    "duration",
    "declared_class",
    "declared_frequency",
    "tolerable_frequency",
)


def _define(parent: Xml, tag: str, name: str, label: str, ours: dict[str, Any]) -> Xml:
    element = etree.SubElement(parent, tag, name=name)
    if (label := " ".join(xml_text(label).split())) and label != name:
        etree.SubElement(element, "label").text = label
    if ours := {key: value for key, value in ours.items() if (key, value) != ("id", name)}:
        etree.SubElement(
            etree.SubElement(element, "attributes"),
            "attribute",
            name=OUR_KEYS,
            value=json.dumps(ours),
        )
    return element


def _expression(parent: Xml, tag: str, *numbers: float) -> None:
    element = etree.SubElement(parent, tag)
    for number in numbers:
        etree.SubElement(element, "float", value=repr(number))
    etree.SubElement(element, "system-mission-time")


def _keeps_frequencies(logic: Logic) -> bool:
    """False if a cause also fails a barrier: such gates can be read back only as probabilities."""
    timed: list[bool] = []
    for operator, inputs, number in logic.gates:
        kinds = {timed[n] for n in inputs}
        if True in kinds and operator != "and" and (operator != "or" or False in kinds):
            return False
        is_cause = operator == "variable" and logic.variables[number].frequency is not None
        timed.append(is_cause or True in kinds)
    return True


class _Tree:
    def __init__(self, root: Xml, bowtie: BowtieView, names: Identifiers, prefix: str) -> None:
        self._bowtie, self._names, self._prefix = bowtie, names, prefix
        self._tree = _define(
            root, "define-fault-tree", names.new(f"{bowtie.id}-tree"), bowtie.bowtie.label, {}
        )
        self._logic: Logic = build_logic(
            bowtie, None, [name for name, own in bowtie.events.items() if own.house]
        )
        self._frequencies = _keeps_frequencies(self._logic)
        self._references: dict[int, tuple[str, str]] = {}
        owners: dict[int, Event] = {}
        for name, gate in self._logic.events.items():
            owners.setdefault(gate, bowtie.events[name])
        own = {name: names.new(prefix + name) for name in bowtie.events}
        needed = set(self._logic.events.values())
        for number in reversed(range(len(self._logic.gates))):
            needed.update(self._logic.gates[number].inputs if number in needed else ())
        for number in sorted(needed):
            event = owners.get(number)
            self._gate(number, event, own[event.id] if event else "")
        for name, gate in self._logic.events.items():
            if owners[gate].id != name or self._references[gate][1] != own[name]:
                element = self._event("define-gate", bowtie.events[name], own[name])
                etree.SubElement(element, self._references[gate][0], name=self._references[gate][1])

    def _event(self, tag: str, event: Event, name: str, **more: Any) -> Xml:
        ours = {key: value for key in _KEPT if (value := getattr(event, key))} | more
        return _define(
            self._tree, tag, name, event.name or "", {"id": self._prefix + event.id, **ours}
        )

    def _gate(self, number: int, event: Event | None, name: str) -> None:
        operator, inputs, count = self._logic.gates[number]
        if operator == "variable":
            self._variable(number, event if event and not event.causes else None, name)
            return
        if not inputs:
            name = self._names.new(f"{self._prefix}{'always' if operator == 'and' else 'never'}")
            house = _define(self._tree, "define-house-event", name, "", {})
            etree.SubElement(house, "constant", value=str(operator == "and").lower())
            self._references[number] = "house-event", name
            return
        name = name or self._names.new(f"{self._prefix}g{number}")
        element = (
            self._event("define-gate", event, name)
            if event
            else _define(self._tree, "define-gate", name, "", {})
        )
        self._references[number] = "gate", name
        references = [self._references[n] for n in inputs]
        # The format takes an atleast only between 2 and all but one, and an xor only of two.
        tag = (
            {len(inputs): "and", 1: "or"}.get(count, "atleast")
            if operator == "atleast"
            else operator
        )
        if len(set(references)) < len(references):
            references = [self._alias(reference) for reference in references]
        while tag == "xor" and len(references) > 2:
            references[:2] = [self._alias(*references[:2])]
        if len(inputs) > 1 or tag == "not":
            element = etree.SubElement(
                element, tag, {"min": str(count)} if tag == "atleast" else {}
            )
        for kind, other in references:
            etree.SubElement(element, kind, name=other)

    def _alias(self, *references: tuple[str, str]) -> tuple[str, str]:
        """A gate of its own for one reference, or for the xor of two."""
        element = _define(self._tree, "define-gate", name := self._names.new("part"), "", {})
        element = etree.SubElement(element, "xor") if len(references) > 1 else element
        for kind, other in references:
            etree.SubElement(element, kind, name=other)
        return "gate", name

    def _variable(self, number: int, event: Event | None, name: str) -> None:
        node, probability, frequency, _ = self._logic.variables[self._logic.gates[number].number]
        tag = "house-event" if event and event.house else "basic-event"
        if event is None:
            study = self._bowtie.study
            item = {
                **study.conditions,
                **study.elements,
                **study.barriers,
                **study.common_modes,
            }.get(node.id)
            name = self._names.new(self._prefix + node.id)
            element = _define(
                self._tree, "define-basic-event", name, item.label if item else node.id, {}
            )
        else:
            element = self._event(
                f"define-{tag}",
                event,
                name,
                **({"frequency": frequency} if frequency is not None and self._frequencies else {}),
            )
        self._references[number] = tag, name
        law = (
            event.law
            if event
            and self._bowtie.study.study.mission_time == Study.model_fields["mission_time"].default
            else None
        )
        if tag == "house-event":
            etree.SubElement(element, "constant", value=str(probability == 1).lower())
        elif frequency is not None:
            _expression(element, "exponential", frequency / 8760)
        elif law and law.test_interval:
            _expression(
                element,
                "periodic-test",
                law.rate,
                law.test_interval,
                law.test_interval if law.first_test is None else law.first_test,
            )
        elif law and (law.repair_rate or law.on_demand):
            _expression(element, "GLM", law.on_demand, law.rate, law.repair_rate)
        elif law:
            _expression(element, "exponential", law.rate)
        else:
            etree.SubElement(element, "float", value=repr(probability))


def model_bytes(study: Study) -> bytes:
    view, names = view_of(study), Identifiers()
    if unknown := [
        own.placed(name) for own in view.bowties.values() for name in sorted(own.unknown)
    ]:
        raise KbError(
            t(
                "Open-PSA needs a number for every cause, and {cause} has none; write another format",
                cause=unknown[0],
            )
        )
    root = etree.Element("opsa-mef", name=Identifiers().new(study.study.id))
    etree.SubElement(root, "label").text = (
        " ".join(xml_text(study.study.title or study.study.id).split()) or "-"
    )
    for bowtie in view.bowties.values():
        _Tree(root, bowtie, names, f"{bowtie.id}/" if len(view.bowties) > 1 else "")
    content: bytes = etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)
    return content
