"""Instrumented and manual barriers, advanced: function by function (Omega 25, 5.2.3, annex 3)."""

from collections.abc import Sequence

from kb.plugin import BarrierFamily, Member, hookimpl, join, t
from kb.schema import Link, Tolerance

from .redundancy import redundant


def function_ncs(members: Sequence[Member]) -> dict[str | None, int]:
    """Step 2: the NC of each function. Barriers that name none share one (our reading)."""
    levels: dict[str | None, list[int]] = {}
    for member in members:
        levels.setdefault(member.barrier.function, []).append(member.level)
    return {function: redundant(own) for function, own in levels.items()}


def k_factor(scores: Tolerance | None, functions: Sequence[int]) -> int:
    """K = min(S, D, max(E, O)). It is 3 only if three functions each reach NC2.

    >>> k_factor(Tolerance(separation=2, diversity=3, environment=3, organisation=0), [3, 2])
    2
    """
    if scores is None:
        return 0
    k = min(scores.separation, scores.diversity, max(scores.environment, scores.organisation))
    return k if sum(nc >= 2 for nc in functions) >= 3 else min(k, 2)


def aggregate(functions: Sequence[int], scores: Tolerance | None) -> int:
    """Step 3: of the best three functions, min(sum, best + K, 6).

    >>> aggregate([3, 2, 1, 1], Tolerance(separation=2, diversity=2, environment=2))  # annex 4
    5
    """
    best = sorted(functions, reverse=True)[:3]
    return min(sum(best), best[0] + k_factor(scores, best), 6)


class BisAdvanced(BarrierFamily):
    name = "bis-advanced"
    kinds = ("instrumented", "manual")
    bis = ("advanced",)
    source = t("Omega 25, 5.2.3 and annex 3")

    def credit(self, members: Sequence[Member], link: Link) -> int:
        advanced = aggregate(list(function_ncs(members).values()), link.tolerance)
        return max(advanced, redundant([member.level for member in members]))

    def explain(self, members: Sequence[Member], link: Link) -> str:
        functions, scores = function_ncs(members), link.tolerance
        ncs = list(functions.values())
        listed = join(
            t("{function} NC{nc}", function=name or t("unnamed", "function"), nc=nc)
            for name, nc in functions.items()
        )
        why = t("the link has no tolerance scores")
        if scores:
            why = t(
                "S {s}, D {d}, E {e}, O {o}; at most 2 unless three functions reach NC2",
                s=scores.separation,
                d=scores.diversity,
                e=scores.environment,
                o=scores.organisation,
            )
        return t(
            "functions {functions}; K = {k} ({why}); min(sum of the best three, best + K, 6) = "
            "{advanced}, against {simplified} by the simplified method",
            functions=listed,
            k=k_factor(scores, ncs),
            why=why,
            advanced=aggregate(ncs, scores),
            simplified=redundant([member.level for member in members]),
        )


@hookimpl
def barrier_families() -> list[BarrierFamily]:
    return [BisAdvanced()]
