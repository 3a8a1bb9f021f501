"""Instrumented and manual barriers, simplified: all perform one function (Omega 25, 5.2)."""

from collections.abc import Sequence

from kb.plugin import BarrierFamily, Member, hookimpl, t
from kb.schema import Link

from .redundancy import redundant, redundant_text


class BisSimplified(BarrierFamily):
    name = "bis-simplified"
    kinds = ("instrumented", "manual")
    bis = ("simplified",)
    source = t("Omega 25, 5.2 and 5.2.2")

    def credit(self, members: Sequence[Member], link: Link) -> int:
        return redundant([member.level for member in members])

    def explain(self, members: Sequence[Member], link: Link) -> str:
        return redundant_text([member.level for member in members])


@hookimpl
def barrier_families() -> list[BarrierFamily]:
    return [BisSimplified()]
