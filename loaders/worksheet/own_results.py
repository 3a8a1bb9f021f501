"""A sheet's own results, against what its cells give. A difference suggests that we misread it."""

import itertools
import math
from collections.abc import Mapping, Sequence

from kb.plugin import t

from .causes import a_year
from .credits import distinct
from .homes import Home
from .inquiry import Inquiry, with_places
from .knots import Knot
from .objections import Objection
from .scenarios import Scenario
from .tables import Table
from .values import pfd_of

#: A result that is rounded to one digit is off by no more than this.
_ROUNDING = 1.51
_MOST_TOLD, _MOST_WITHHELD = 3, 6


def _agrees(one: float, other: float) -> bool:
    return other / _ROUNDING <= one <= other * _ROUNDING


def _readings(own: Scenario, start: float, with_conditions: bool = True) -> list[float]:
    """As we credit it, and then with each choice among what has no credit here."""
    layers, conditions = distinct(own.layers), own.conditions if with_conditions else []
    ours = start * math.prod(one.factor for one in layers)
    ours *= math.prod(one.probability for one in conditions if one.counted)
    left = [pfd_of(one.rating) for one in layers if one.objection and one.is_rated]
    left = [*left, *(one.probability for one in conditions if not one.counted)][:_MOST_WITHHELD]
    choices = (c for size in range(len(left) + 1) for c in itertools.combinations(left, size))
    return [ours * math.prod(choice) for choice in choices]


def check_knots(knots: Mapping[Home, Knot], inquiry: Inquiry) -> None:
    """Around a central event, an outcome's result is the sum over all the causes."""
    for home, knot in knots.items():
        for side in (own for own in knot.sides["outcome"].values() if own.declared):
            first = side.listings[0]
            ways = [
                Scenario(home, first.row, own.name, own.keys[0] if own.keys else {}, side.name, [])
                for own in knot.sides["cause"].values()
            ]
            for way, cause in zip(ways, knot.sides["cause"].values(), strict=True):
                way.layers = [
                    *cause.layers,
                    *(one for one in side.layers if one not in cause.lacks),
                ]
                way.conditions = side.conditions
            every = [_readings(own, a_year(own.cause_keys) or 0.0) for own in ways]
            sums = [sum(own[end] for own in every) for end in (0, -1)]
            is_known = ways and all(own[0] for own in every) and len(side.listings) == 1
            if is_known and not any(_agrees(own, side.declared or 0.0) for own in sums):
                inquiry.doubts.append(_doubt(first.row.place, side.declared or 0.0, sums[0]))


def _doubt(place: str, theirs: float, ours: float) -> str:
    return t(
        "we may have misread {place}: the sheet's own result is {theirs:.3g}, and its cells give {ours:.3g}",
        place=place,
        theirs=theirs,
        ours=ours,
    )


def check_results(scenarios: Sequence[Scenario], table: Table, inquiry: Inquiry) -> None:
    groups: dict[object, list[Scenario]] = {}
    for own in scenarios:
        groups.setdefault((own.home, own.outcome), []).append(own)
    wrong = [found for group in groups.values() for found in _differences(group, inquiry)]
    inquiry.doubts += [_doubt(own.row.place, *values) for own, *values in wrong[:_MOST_TOLD]]
    if rest := [own.row.place for own, *_ in wrong[_MOST_TOLD:]]:
        inquiry.doubts.append(with_places(t("other rows differ from their own result too"), rest))
    if lower := [own for own, theirs, ours in wrong if ours < theirs]:
        choices = {
            "cells": t("the cells, as they were read"),
            "unclear": t("no credit in those rows"),
        }
        text = t("The cells give less than the sheet's own result. What stands?")
        if inquiry.ask(table.key("result"), lower[0].row.place, text, choices) == "unclear":
            for own in lower:
                own.conditions = [one._replace(counted=False) for one in own.conditions]
                for layer in own.layers:
                    layer.object(Objection("unclear", f"{own.declared or own.product:g}"))


def _differences(group: list[Scenario], inquiry: Inquiry) -> list[tuple[Scenario, float, float]]:
    """The result may be each row's, or the sum for their outcome, written once or on each."""
    found, starts = [], [a_year(own.cause_keys) for own in group]
    every = [
        _readings(own, start) if start else [] for own, start in zip(group, starts, strict=True)
    ]
    for own, start, readings in zip(group, starts, every, strict=True):
        if own.declared and readings:
            if not any(_agrees(one, own.declared) for one in readings):
                found.append((own, own.declared, readings[0]))
            elif not _agrees(readings[0], own.declared):
                inquiry.assume(
                    t("the sheet's own result counts what has no credit here"), own.row.place
                )
        elif own.product and not own.declared:
            starting = itertools.product((1.0, start or 1.0), (False, True))
            products = [one for first, given in starting for one in _readings(own, first, given)]
            if not any(_agrees(one, own.product) for one in products):
                found.append((own, own.product, products[0]))
    declared = {own.declared for own in group} - {None}
    if found and len(declared) == 1 and len(group) > 1 and all(every):
        total = declared.pop() or 0.0
        if any(_agrees(sum(own[end] for own in every), total) for end in (0, -1)):
            for position, own in enumerate(group):
                own.declared = None if position else total
            return []
    return found
