"""A link as numbers: the factor that it applies to each group of causes."""

import functools
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...text.messages import t
from .. import scales
from ..credit.causes import Case, Crossing
from ..credit.ratings import Protection
from ..model.bowtie_index import BowtieIndex
from .arithmetic import Arithmetic, Worked, barrier_probability

Rule = Callable[[Protection], Worked]
_STOPPED = Worked(0.0, t("the link is stopped"), "")


@dataclass(slots=True)
class Group:
    """The causes to which a link gives the same reduction."""

    barriers: Worked
    conditions: Worked | None
    #: By how much they pass more often, because another input of an AND defeats barriers on their way.
    exposure: float
    factor: float
    causes: int = 0
    cases: list[Case] = field(default_factory=list)


class Passage(NamedTuple):
    crossing: Crossing
    #: The least reduced first.
    groups: list[Group]
    rule: Rule

    @property
    def source(self) -> str:
        return self.crossing.link.event


class Part(NamedTuple):
    """Some causes, with the probabilities that count for them as conditions beside the link's own."""

    causes: int = -1
    chances: Sequence[float] = ()
    exposure: float = 1.0


def passage_of(
    crossing: Crossing, method: Arithmetic, bowtie: BowtieIndex, parts: Iterable[Part] = (Part(),)
) -> Passage:
    link, inputs = crossing.link, bowtie.study.inputs
    chances = [inputs.condition(name, True).value for name in link.given]
    chances += [inputs.condition(name, False).value for name in link.unless]
    is_frequency = bowtie.is_frequency(link.event)
    rule: Rule = method.barriers if is_frequency else barrier_probability
    if bowtie.premises.as_new or any(case.protection.by_ncs for case in crossing.cases):
        rule = functools.partial(_by_ncs_alone, rule, bool(bowtie.premises.as_new))
    groups: dict[tuple[float | None, float, float], Group] = {}
    for part in parts:
        conditions = _conditions([*chances, *part.chances], method if is_frequency else None)
        share = scales.times(conditions.value if conditions else 1.0, part.exposure)
        for causes, protection in crossing.cases:
            if causes := causes & part.causes:
                worked = _STOPPED if protection.stopped_by else rule(protection)
                key = scales.log10(worked.value) if worked.value else None, share, part.exposure
                if key not in groups:
                    factor = scales.times(worked.value, share)
                    groups[key] = Group(worked, conditions, part.exposure, factor)
                groups[key].causes |= causes
                groups[key].cases.append(Case(causes, protection))
    return Passage(crossing, sorted(groups.values(), key=lambda group: -group.factor), rule)


def _conditions(chances: list[float], method: Arithmetic | None) -> Worked | None:
    if not chances:
        return None
    if (product := scales.product(chances)) and method:
        return method.conditions(product)
    return Worked(product, t("x {factor:.4g}", factor=product), "")


def _by_ncs_alone(rule: Rule, always: bool, protection: Protection) -> Worked:
    if not (always or protection.by_ncs):
        return rule(protection)
    plain = scales.reduction(protection.nc)
    return max(rule(protection), Worked(plain, t("x {factor:.4g}", factor=plain), ""))


def any_of(probabilities: Sequence[float]) -> Worked:
    """The OR of independent probabilities, in a form that keeps very small ones."""
    total = 0.0
    for probability in sorted(probabilities):
        total += probability * (1 - total)
    return Worked(total, t("1 - the product of (1 - p), as if independent"), "")
