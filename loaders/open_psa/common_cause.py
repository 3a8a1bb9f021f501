"""A common-cause group, as one event for each set of members that can fail together."""

import itertools
import math

from kb.plugin import t

from .elements import Xml, parts, refusal
from .expressions import Place, Values
from .model import Model

MAX_MEMBERS = 10


def _factors(values: Values, place: Place, group: Xml, size: int) -> dict[int, float]:
    """A factor with no level follows the one before it."""
    kind, factors = group.get("model"), dict[int, float]()
    first = {"beta-factor": size, "MGL": 2}.get(kind, 1)
    level = first - 1
    for factor in group.iter("factor"):
        level, value = int(factor.get("level", level + 1)), values.number(parts(factor)[0], place)
        # A beta factor is often given at level 2, whatever the size of its group.
        lowest = min(first, 2)
        if level in factors or not lowest <= level <= size or not 0 <= value <= 1:
            message = t(
                "each factor needs a level of its own from {first} to {last}, "
                "and a value from 0 to 1; correct this one",
                first=lowest,
                last=size,
            )
            raise refusal(factor, message)
        factors[level] = value
    if kind != "beta-factor" and len(factors) != max(factors) - first + 1:
        raise LookupError(level)
    if kind == "phi-factor" and abs(sum(factors.values()) - 1) > 1e-4:
        raise refusal(group, t("the phi factors of this group do not add up to 1; correct them"))
    return factors


def shares(kind: str, size: int, factors: dict[int, float]) -> dict[int, float]:
    """The part of a member's probability that each set of k members has.

    >>> shares("beta-factor", 3, {3: 0.2})
    {1: 0.8, 3: 0.2}
    """
    if kind == "beta-factor":
        (beta,) = factors.values()
        return {1: 1 - beta, size: beta}
    if kind == "phi-factor":
        return factors
    if kind == "MGL":
        return {
            k: math.prod(factors[n] for n in range(2, k + 1))
            * (1 - factors.get(k + 1, 0))
            / math.comb(size - 1, k - 1)
            for k in range(1, max(factors) + 1)
        }
    total = sum(k * alpha for k, alpha in factors.items())
    return {k: k * alpha / total / math.comb(size - 1, k - 1) for k, alpha in factors.items()}


def failures_of(model: Model, values: Values, place: Place, member: Xml) -> dict[str, float]:
    """Each event in which a member fails, named after all that fail in it, with its probability."""
    group = member.getparent().getparent()
    names, kind = [model.ids[own] for own in member.getparent()], group.get("model")
    if kind not in ("beta-factor", "MGL", "alpha-factor", "phi-factor") or not 2 <= len(names) <= (
        99 if kind == "beta-factor" else MAX_MEMBERS
    ):
        raise refusal(
            group,
            t(
                "a {kind} group of {size} is not supported; "
                "use beta-factor, MGL, alpha-factor or phi-factor, with 2 to {most} members",
                kind=kind or "?",
                size=len(names),
                most=MAX_MEMBERS,
            ),
        )
    try:
        (_,), (distribution,) = group.findall("members"), group.findall("distribution")
        total, is_rate = values.measure(parts(distribution)[0], place)
        by_size = shares(kind, len(names), _factors(values, place, group, len(names)))
    except (LookupError, TypeError, ValueError, ArithmeticError):
        raise refusal(
            group, t("this group needs a distribution, and a factor for each level")
        ) from None
    if is_rate:
        message = t("a group's distribution is a probability; put this rate in an <exponential>")
        raise refusal(distribution, message)
    model.assume(
        t(
            "a common-cause group is written out as one event "
            "for each set of members that fail together"
        )
    )
    return {
        f"[{' '.join(together)}]": total * share
        for size, share in by_size.items()
        for together in itertools.combinations(names, size)
        if model.ids[member] in together
    }
