"""Active devices, such as relief valves: one credit for each function (Omega 25, 5.3)."""

from collections.abc import Hashable, Sequence

from kb.plugin import BarrierFamily, Member, hookimpl, t
from kb.schema import Barrier, Link

from .redundancy import redundant, redundant_text


class Active(BarrierFamily):
    name = "active"
    kinds = ("active",)
    source = "Omega 25, 5.3"

    def group(self, barrier: Barrier) -> Hashable:
        return barrier.function

    def credit(self, members: Sequence[Member], link: Link) -> int:
        """Redundancy, held to the row of Omega 10's table that the best device's NC came from.

        Devices that state their own NC never lose by having such a one beside them.
        """
        levels = [member.level for member in members]
        rows = [m.rating.row for m in members if m.rating.row and m.level == max(levels)]
        tolerance = min(len(members) - 1, 2)
        by_table = min([redundant(levels), *(row[tolerance] for row in rows)])
        return max(by_table, redundant([m.level for m in members if not m.rating.row]))

    def explain(self, members: Sequence[Member], link: Link) -> str:
        levels = [member.level for member in members]
        if self.credit(members, link) < redundant(levels):
            return t(
                "Omega 10, tables 6 and 8, for a fault tolerance of {spare}", spare=len(members) - 1
            )
        return redundant_text(levels)


@hookimpl
def barrier_families() -> list[BarrierFamily]:
    return [Active()]
