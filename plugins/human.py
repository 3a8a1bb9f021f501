"""Human barriers: one credit for each function and stage (Omega 25, 5.5)."""

from collections.abc import Hashable, Sequence

from kb.plugin import BarrierFamily, Member, hookimpl, t
from kb.schema import Barrier, Link


def _double_check(members: Sequence[Member]) -> bool:
    return len(members) > 1 and members[0].barrier.stage == "verification"


class Human(BarrierFamily):
    name = "human"
    kinds = ("human",)
    source = "Omega 25, 5.5"

    def group(self, barrier: Barrier) -> Hashable:
        return barrier.function, barrier.stage

    def credit(self, members: Sequence[Member], link: Link) -> int:
        return max(member.level for member in members) + _double_check(members)

    def explain(self, members: Sequence[Member], link: Link) -> str:
        if _double_check(members):
            return t("the best level, plus one for a second verification")
        return t("its own level") if len(members) == 1 else t("the best level of one function")


@hookimpl
def barrier_families() -> list[BarrierFamily]:
    return [Human()]
