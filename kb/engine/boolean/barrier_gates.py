"""The gate for a barrier's failure: by its parts, by itself, or from outside."""

from collections.abc import Collection

from ...schema import Architecture, Block, Ref
from .. import scales
from ..probability import architecture_pfd
from ..views import BowtieView
from .failure_chances import element_pfd, is_nc, stated_pfd, unrated_mode_pfd
from .formula import TRUE
from .variables import Variables

#: The gates behind an event that defeat something, and what each takes out.
Defeaters = dict[int, frozenset[str]]


class BarrierGates:
    def __init__(self, bowtie: BowtieView, variables: Variables, switches: Collection[str]) -> None:
        self._bowtie, self._study = bowtie, bowtie.study
        self._variables, self._logic, self._switches = variables, variables.logic, switches

    def fails(self, name: str, defeaters: Defeaters) -> int:
        logic, study, once = self._logic, self._study, self._variables.once
        barrier, rating = study.barriers[name], study.rating(name)
        if rating.unfit:
            return TRUE
        pfds = {own: element_pfd(study, study.elements[own], nc) for own, nc in rating.elements}
        modes = sorted(study.footprint(name) & study.common_modes.keys())

        def part_fails(part: Architecture) -> int:
            if isinstance(part, str):
                own = once(Ref("Element", part), pfds[part], is_nc(study, study.elements[part]))
                return logic.gate("or", [own, *self._from_outside(part, modes, defeaters)])
            if isinstance(part, Block):
                lost = len(part.members) - part.needed + 1
                return logic.gate("atleast", map(part_fails, part.members), lost)
            return logic.gate("or", map(part_fails, part))

        causes = self._from_outside(name, modes, defeaters)
        if not rating.infallible:
            causes.append(part_fails(barrier.parts or ()))
            built, stated = architecture_pfd(barrier.parts or (), pfds), stated_pfd(rating, barrier)
            if stated > built:  # It is topped up to what it states.
                more = (stated - built) / (1 - built)
                causes.append(once(Ref("Barrier", name), more, is_nc(study, barrier)))
        return logic.gate("or", causes)

    def _from_outside(self, name: str, modes: list[str], defeaters: Defeaters) -> list[int]:
        """The common modes, the outage and the causes that take out a barrier or an element."""
        gates = [self._mode(own) for own in modes if name in self._study.common_modes[own].affects]
        if name in self._switches:
            gates.append(self._variables.once(Ref("Outage", name), 0.0))
        return gates + [gate for gate, out in defeaters.items() if name in out]

    def _mode(self, name: str) -> int:
        node, nc = Ref("CommonMode", name), self._study.common_modes[name].nc
        if node in self._variables.gates:
            return self._variables.gates[node]
        if nc is None:
            return self._variables.once(node, unrated_mode_pfd(self._bowtie, name))
        return self._variables.once(node, scales.reduction(nc), True)
