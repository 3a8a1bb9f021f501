"""A link as numbers: the factor that it applies to each group of causes."""

from collections.abc import Callable, Sequence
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
    factor: float
    causes: int = 0
    cases: list[Case] = field(default_factory=list)


class Passage(NamedTuple):
    crossing: Crossing
    groups: list[Group]
    conditions: Worked | None
    rule: Rule

    @property
    def source(self) -> str:
        return self.crossing.link.event


def passage_of(
    crossing: Crossing, method: Arithmetic, bowtie: BowtieIndex, also: Sequence[float] = ()
) -> Passage:
    """`also` are probabilities that count as conditions, beside the link's own."""
    link, inputs = crossing.link, bowtie.study.inputs
    chances = [inputs.condition(name, True).value for name in link.given]
    chances += [inputs.condition(name, False).value for name in link.unless]
    chances += also
    is_frequency = bowtie.is_frequency(link.event)
    rule = method.barriers if is_frequency else barrier_probability
    if not chances:
        return _grouped(crossing, rule, None)
    if (product := scales.product(chances)) and is_frequency:
        return _grouped(crossing, rule, method.conditions(product))
    return _grouped(crossing, rule, Worked(product, t("x {factor:.4g}", factor=product), ""))


def _grouped(crossing: Crossing, rule: Rule, conditions: Worked | None) -> Passage:
    groups: dict[float | None, Group] = {}
    for case in crossing.cases:
        worked = _STOPPED if case.protection.stopped_by else rule(case.protection)
        key = scales.log10(worked.value) if worked.value else None
        if key not in groups:
            factor = scales.times(worked.value, conditions.value if conditions else 1.0)
            groups[key] = Group(worked, factor)
        groups[key].causes |= case.causes
        groups[key].cases.append(case)
    return Passage(crossing, sorted(groups.values(), key=lambda g: -g.factor), conditions, rule)


def any_of(probabilities: Sequence[float]) -> Worked:
    """The OR of independent probabilities, in a form that keeps very small ones."""
    total = 0.0
    for probability in sorted(probabilities):
        total += probability * (1 - total)
    return Worked(total, t("1 - the product of (1 - p), as if independent"), "")
