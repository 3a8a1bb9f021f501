"""What a study says of the spread of each variable, held to the item's own number (our reading).

A distribution or a judgement describes a number. It lifts no cap, hides no experience, and one whose
mean is below a tenth of that number is raised to it.
"""

import functools
import math
from collections.abc import Collection, Mapping
from typing import NamedTuple

from kb.plugin import BowtieView, FindingType, Variable, build_logic, join, scales, t
from kb.schema import Barrier, Condition, Element, Event, Finding, Ref, Uncertainty

from ..exact.model import Model
from ..exact.names import thing_name

RAISED = FindingType(
    "uncertainty-raised", "warning", t("Make the distribution agree with the item's own number.")
)
NOT_USED = FindingType(
    "uncertainty-not-used",
    "warning",
    t("Give it a shape that this method takes, or state its cautious value as the item's own."),
)
TOO_WIDE = FindingType(
    "uncertainty-too-wide", "warning", t("Check its spread, and compare the result with `exact`.")
)
#: Past this error factor, a lognormal's mean lies mostly in values that 20,000 draws seldom reach.
_WIDEST = 100
_Z95 = 1.6448536
Item = Event | Condition | Element | Barrier


class Spread(NamedTuple):
    """`scale` takes the number that the item states to the variable's: another unit, or a cap."""

    uncertainty: Uncertainty
    scale: float


class Spreads:
    """`events` are those whose values are wanted; by default, all."""

    def __init__(
        self,
        bowtie: BowtieView,
        model: Model,
        shapes: Collection[str],
        events: Collection[str] | None = None,
    ) -> None:
        self._negated = negated_behind(bowtie, bowtie.events if events is None else events)
        #: The conditions whose spread is set aside, as it would hide what happens without them.
        self.set_aside: set[str] = set()
        self._bowtie, self._study, self._model, self._shapes = bowtie, bowtie.study, model, shapes
        self._used: set[str] = set()
        self._raised: list[Finding] = []

    def item(self, node: Ref) -> Item | None:
        study = self._study
        items: dict[str, Mapping[str, Item]] = {
            "Event": self._bowtie.events,
            "Condition": study.conditions,
            "Element": study.elements,
            "Barrier": study.barriers,
        }
        return items.get(node.label, {}).get(node.id)

    def own(self, variable: Variable) -> Variable:
        """The variable as the study states it, apart from experience."""
        node = variable.node
        if not self._study.inputs.applied(node):
            return variable
        value, decade = 0.0, None
        if node.label in ("Element", "Barrier"):
            return self._untested.get(node, Variable(node, 0.0))
        if node.label == "Event" and (stated := self._bowtie.stated(node.id)):
            value, decade = stated.value, stated.value * 10**0.5 if stated.is_class else None
        elif node.label == "Condition":
            holds = node.id in self._study.conditions
            p = self._study.conditions[
                node.id if holds else node.id.removeprefix("not ")
            ].probability
            if p is not None:
                value = p if holds else 1 - p
        if variable.frequency is None:
            return Variable(node, value)
        return Variable(node, 0.0, value, decade)

    @functools.cached_property
    def _untested(self) -> dict[Ref, Variable]:
        return {own.node: own for own in build_logic(self._bowtie.untested()).variables}

    def of(self, own: Variable) -> Spread | None:
        item = self.item(own.node)
        if item is None or item.uncertainty is None or item.uncertainty.shape not in self._shapes:
            return None
        if isinstance(item, Barrier) and item.parts:
            return None
        if not (stated := _stated_number(item)) and isinstance(item, Event) and item.outcome_of:
            return None  # With no number to scale from, it would hide the domino effect.
        if item.id not in self._used and _is_too_wide(item.uncertainty):
            text = t(
                "The uncertainty of {item} is so wide that the mean of the draws may be far too low.",
                item=self._study.names.placed(own.node),
            )
            self._raised.append(TOO_WIDE(text, own.node))
        self._used.add(item.id)
        return Spread(item.uncertainty, own.value / stated if stated and own.value else 1.0)

    def correction(self, own: Variable, mean: float) -> float | None:
        """The factor that a spread of this mean needs. None if the own number must stand alone."""
        least = own.value if mean < own.value / 10 * (1 - 1e-9) else 0.0
        least = max(least, min(own.value, _cap(item := self.item(own.node))))
        if mean < own.value and isinstance(item, Event | Element | Barrier):
            least = own.value if self._study.inputs.refutes(item, mean) else least
        thing = self._study.same(own.node.id)
        is_negated = own.node.label == "Condition" and thing in self._negated
        if hides := is_negated and 1 - mean < (1 - own.value) / 10:
            self.set_aside.add(thing)
        if mean >= least * (1 - 1e-9) and not hides:
            return 1.0
        text = t(
            "The uncertainty of {item} has a mean of {mean:.2g}, against its own {value:.2g}. It is "
            "brought to {used:.2g}.",
            item=self._study.names.placed(own.node),
            mean=mean,
            value=own.value,
            used=own.value if hides else least,
        )
        self._raised.append(RAISED(text, own.node))
        return least / mean if mean > 0 and not hides else None

    @property
    def findings(self) -> list[Finding]:
        """Once every variable has been asked for."""
        bowtie, study, logic = self._bowtie, self._study, self._model.logic
        present = {*bowtie.events, *logic.barriers, *(own.node.id for own in logic.variables)}
        items: list[Item] = [*bowtie.events.values(), *study.conditions.values()]
        items += [*study.elements.values(), *study.barriers.values()]
        if not (left := [i for i in items if i.uncertainty and i.id in present - self._used]):
            return self._raised
        text = t(
            "The uncertainty of {items} is not used: it is of another method's shape, or the item "
            "is not one variable of the model, or has its number from a domino effect.",
            items=join(thing_name(bowtie, name) for name in sorted({item.id for item in left})),
        )
        nodes = [
            bowtie.ref(i.id) if isinstance(i, Event) else Ref(type(i).__name__, i.id) for i in left
        ]
        return [*self._raised, NOT_USED(text, *nodes)]

    @property
    def notes(self) -> list[str]:
        return [finding.message for finding in self.findings]


def negated_behind(bowtie: BowtieView, events: Collection[str]) -> set[str]:
    links = (link for name in bowtie.behind(events) for link in bowtie.events[name].causes)
    return {bowtie.study.same(name) for link in links for name in link.unless}


def sigma_of(lognormal: Uncertainty) -> float:
    """The deviation of its logarithm. An error factor is the 95th percentile over the median."""
    if lognormal.error_factor:
        return math.log(lognormal.error_factor) / _Z95
    return math.sqrt(math.log1p(((lognormal.deviation or 0) / (lognormal.mean or 1)) ** 2))


def _is_too_wide(own: Uncertainty) -> bool:
    return own.shape == "lognormal" and sigma_of(own) > math.log(_WIDEST) / _Z95


def _stated_number(item: Item) -> float | None:
    if isinstance(item, Condition):
        return item.probability
    if not isinstance(item, Event):
        return item.pfd or (None if item.nc is None else scales.reduction(item.nc))
    if isinstance(item.frequency, str):
        return scales.representative(int(item.frequency[1:])) if item.frequency[0] == "F" else None
    return item.frequency or item.probability


def _cap(item: Item | None) -> float:
    """The best mean PFD that its kind allows: 0.1 for the control system, 0.01 for a person, else NC3."""
    if isinstance(item, Barrier):
        return {"bpcs": 0.1, "human": 0.01, "other": 0.0}.get(item.kind, 1e-4)
    if not isinstance(item, Element):
        return 0.0
    if item.standard_plc:
        return 0.1
    return 0.01 if item.role == "human" else 1e-4
