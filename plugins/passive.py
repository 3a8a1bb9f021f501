"""Passive barriers, and those of no stated kind: one credit each (Omega 25, 5.4)."""

from collections.abc import Hashable, Sequence

from kb.plugin import BarrierFamily, Member, hookimpl, t
from kb.schema import Barrier, Link


class Passive(BarrierFamily):
    name = "passive"
    kinds = ("passive", "other")
    source = "Omega 25, 5.4"

    def group(self, barrier: Barrier) -> Hashable:
        return barrier.id

    def credit(self, members: Sequence[Member], link: Link) -> int:
        return members[0].level

    def explain(self, members: Sequence[Member], link: Link) -> str:
        return t("its own level")


@hookimpl
def barrier_families() -> list[BarrierFamily]:
    return [Passive()]
