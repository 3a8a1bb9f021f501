"""The control system (BPCS): one credit of 1, however many loops and alarms it has."""

from collections.abc import Sequence

from kb.plugin import BarrierFamily, Member, hookimpl, t
from kb.schema import Link


class ControlSystem(BarrierFamily):
    name = "control-system"
    kinds = ("bpcs",)
    source = t("Omega 10, 4.5.4.2; our reading")

    def credit(self, members: Sequence[Member], link: Link) -> int:
        return 1

    def explain(self, members: Sequence[Member], link: Link) -> str:
        return t("the control system counts once, for 1")


@hookimpl
def barrier_families() -> list[BarrierFamily]:
    return [ControlSystem()]
