"""What a study says of the spread of each variable, and one value put in each event's place."""

import dataclasses
from collections.abc import Callable
from typing import NamedTuple

from kb.plugin import BowtieView, Options, Variable, join, scales, t
from kb.schema import BowtieResult, EventResult, Step, Uncertainty

from ..exact.model import Model
from ..exact.names import thing_name
from ..exact.solution import Solution


class Spread(NamedTuple):
    """`scale` takes the item's own number to the variable's: another unit, or experience that raised it."""

    uncertainty: Uncertainty
    scale: float


def spread_of(bowtie: BowtieView, variable: Variable) -> Spread | None:
    (label, name, *_), study = variable.node, bowtie.study
    stated: float | str | None
    if label == "Event" and name in bowtie.events:
        event = bowtie.events[name]
        own, stated = event.uncertainty, event.frequency or event.probability
    elif label == "Condition" and name in study.conditions:
        own, stated = study.conditions[name].uncertainty, study.conditions[name].probability
    elif label == "Element" or (label == "Barrier" and not study.barriers[name].parts):
        item = study.elements.get(name) or study.barriers[name]
        own, stated = (
            item.uncertainty,
            item.pfd or (None if item.nc is None else scales.reduction(item.nc)),
        )
    else:
        return None
    if isinstance(stated, str):
        stated = scales.representative(int(stated[1:])) if stated[0] == "F" else None
    is_domino = label == "Event" and bowtie.events[name].outcome_of is not None
    if not stated and (is_domino or variable.node in study.inputs.support):
        return None  # With no number to scale from, a distribution would hide the evidence.
    scale = variable.value / stated if stated else 1.0
    return Spread(own, scale) if own else None


def passed_over(bowtie: BowtieView, model: Model, shapes: tuple[str, ...]) -> list[str]:
    """A note on each item in the bow-tie whose uncertainty is not used."""
    study, variables = bowtie.study, model.logic.variables
    used = {
        v.node.id
        for v in variables
        if (s := spread_of(bowtie, v)) and s.uncertainty.shape in shapes
    }
    present = {*bowtie.events, *model.logic.barriers, *(variable.node.id for variable in variables)}
    items = [
        *bowtie.events.values(),
        *study.conditions.values(),
        *study.elements.values(),
        *study.barriers.values(),
    ]
    names = sorted({item.id for item in items if item.uncertainty} & present - used)  # type: ignore[attr-defined]
    if not names:
        return []
    note = t(
        "The uncertainty of {items} is not used: it is of another method's shape, or the item is "
        "not one variable of the model, or has its only number from experience or a domino effect.",
        items=join(thing_name(bowtie, name) for name in names),
    )
    return [note]


def restated(
    bowtie: BowtieView,
    options: Options,
    value_of: Callable[[str], tuple[float, dict[str, object], Step]],
) -> BowtieResult:
    """The exact result, with each event's value replaced. Its paths keep their shares."""
    result = Solution(bowtie).result(options)
    for name, event in result.events.items():
        value, details, step = value_of(name)
        if name in bowtie.outcomes and name not in bowtie.unknown:
            event.details = details
        event.steps += (step,) if options.trace else ()
        _restate(event, value)
    return result


def _restate(event: EventResult, value: float) -> None:
    if event.frequency is None:
        event.probability = min(value, 1.0)
        return
    stays = bool(event.stays_in_e) and value <= event.frequency
    event.stays_in_e = stays if value and scales.frequency_class(value) >= 5 else None
    event.frequency = min(value, scales.MOST_FREQUENT)
    event.notation = t("{value:.3g}", value=value)
    event.paths = tuple(
        dataclasses.replace(p, frequency=p.share * value) for p in event.paths if value
    )
