"""Importance factors. V is the event's value, and V1 and V0 the same with one thing failed or perfect."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from kb import KbError
from kb.plugin import Answer, Case, Logic, Plot, Table, t

from .cut_sets import CutSets
from .diagram import Array
from .evaluator import Value
from .model import Function, Model

_MAX_GATES = 100_000


def forced(function: Function, model: Model, variables: list[int]) -> tuple[Array, Array]:
    """The first root with each variable at 1, and at 0. For a frequency, 1 is once a year."""
    inputs: list[Value] = list(model.nominal)
    for column, variable in enumerate(variables):
        inputs[variable] = own = np.full(2 * len(variables), model.nominal[variable])
        own[2 * column : 2 * column + 2] = 1.0, 0.0
    values = function(inputs, 2 * len(variables))[0]
    return values[::2], values[1::2]


def _fussell_vesely(function: Function, model: Model, variables: list[int]) -> list[float]:
    sets, logic = CutSets(function, model.name), Logic()
    if len(used := sets.used()) * len(variables) > _MAX_GATES:
        raise KbError(t("there are too many cut sets"))
    gates = [logic.variable(variable) for variable in model.logic.variables]
    false, true = logic.gate("or", ()), logic.gate("and", ())
    union = {0: false, 1: true}
    for number in used:
        x, high, low = sets.nodes[number]
        union[number] = logic.gate("or", [logic.gate("and", [gates[x], union[high]]), union[low]])
    roots = [union[sets.root]]
    for variable in variables:
        holding = {0: false, 1: false}
        for number in used:
            x, high, low = sets.nodes[number]
            with_x = logic.gate("and", [gates[x], (union if x == variable else holding)[high]])
            holding[number] = logic.gate("or", [with_x, holding[low]])
        roots.append(holding[sets.root])
    whole, *parts = Function(logic, roots, model.name)(model.nominal)[:, 0].tolist()
    return [part / whole for part in parts]


def run(case: Case, arguments: Mapping[str, Any]) -> Answer:
    event, model = case.event(arguments["event"]), Model(case.bowtie)
    function, variables = model.function(root := model.logic.events[event]), model.under(root)
    name = case.bowtie.named(event)
    if not (value := float(function(model.nominal)[0, 0])):
        raise KbError(
            t(
                "{event} cannot happen, so nothing is important to it; pick another event",
                event=name,
            )
        )
    definitions = t(
        "With V1 and V0 the value when the thing is failed and perfect: birnbaum is V1 - V0; "
        "criticality is (V - V0) / V; achievement is V1 / V; reduction is V / V0; diagnostic is "
        "P(thing | event); and fussell_vesely is the value of the cut sets that hold the thing, "
        "taken together, over that of all."
    )
    notes = [t("{event} is {value:.6g}.", event=name, value=value), definitions, *model.notes]
    shares: list[float | None] = [None] * len(variables)
    try:
        shares[:] = _fussell_vesely(function, model, variables)
    except KbError:
        notes.append(t("There are too many cut sets for fussell_vesely, so it is left out."))
    rows: list[dict[str, Any]] = []
    hidden = model.hidden(root)  # No cut set names them.
    for variable, one, zero, share in zip(
        variables, *map(list, forced(function, model, variables)), shares, strict=True
    ):
        own, timed = model.nominal[variable], model.logic.variables[variable].frequency is not None
        criticality = float(own * (one - zero) / value)
        rows.append(
            model.about(variable)
            | {
                "value": own,
                "birnbaum": float(one - zero),
                "criticality": criticality,
                "fussell_vesely": None if variable in hidden else share,
                "diagnostic": criticality if timed else float(own * one / value),
                "achievement": None if timed else float(one / value),
                "reduction": float(value / zero) if zero else math.inf,
            }
        )
    rows.sort(key=lambda row: (-round(row["criticality"], 12), row["id"]))
    plot = Plot("bars", "id", ("criticality",))
    return Answer(
        [Table("importance", t("Importance factors"), rows[: arguments["top"]], plot)], notes
    )
