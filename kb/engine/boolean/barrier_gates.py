"""The gate for a barrier's failure: by its parts, by itself, or from outside."""

import functools
from collections import Counter
from collections.abc import Callable, Collection, Mapping

from ...schema import Architecture, Barrier, Block, Link, Ref
from .. import scales
from ..probability import architecture_pfd
from ..views import BowtieView, StudyView
from .failure_chances import element_pfd, is_nc, stated_pfd
from .formula import FALSE, TRUE
from .unrated_modes import UnratedMode
from .variables import Variables

#: The gates behind an event that defeat something, and what each takes out.
Defeaters = dict[int, frozenset[str]]
#: For each common mode: what makes its gate.
_Modes = Mapping[str, Callable[[], int]]


def _pfds(study: StudyView, barrier: str, shared: Collection[str]) -> dict[str, float]:
    """A part in series that is unknown, and not shared, is within the barrier's own figure."""
    rating = study.rating(barrier)
    elements = () if rating.unfit else rating.elements
    pfds = {own: element_pfd(study, study.elements[own], nc) for own, nc in elements}
    for node in (own.node for own in rating.depends_on if own.node.label == "Element"):
        part = study.elements[node.id]
        is_blank = part.unrated and part.nc is None and not (part.sil or part.pfd)
        if is_blank and study.same(part.id) not in shared and not study.inputs.recorded(node):
            pfds[part.id] = 0.0
    return pfds


class BarrierGates:
    def __init__(self, bowtie: BowtieView, variables: Variables, switches: Collection[str]) -> None:
        self._bowtie, self._study = bowtie, bowtie.study
        self._variables, self._logic, self._switches = variables, variables.logic, switches
        self._unrated: dict[str, UnratedMode] = {}
        #: An element may be in high demand for one barrier alone. Its variable has the worse value.
        self._worst: dict[str, float] = {}
        used = {own for link, _ in bowtie.links() for own in link.barriers + link.working}
        users = Counter(thing for name in used for thing in self._study.things(name))
        self._shared = {thing for thing, count in users.items() if count > 1}
        for name in used:
            for part, pfd in _pfds(self._study, name, self._shared).items():
                if pfd < 1:
                    thing = self._study.same(part)
                    self._worst[thing] = max(pfd, self._worst.get(thing, 0.0))

    def _element(self, name: str, pfd: float) -> int:
        if pfd >= 1:
            return TRUE
        if not pfd:
            return FALSE
        study, once, thing = self._study, self._variables.once, self._study.same(name)
        worst = self._worst[thing]
        gate = once(Ref("Element", name), worst, is_nc(study, study.elements[name]), thing)
        if pfd >= worst:
            return gate
        share = once(Ref("Difference", name), pfd / worst, thing=f"\0{thing}")
        return self._logic.gate("and", [gate, share])

    def fails(self, name: str, defeaters: Defeaters, link: Link | None = None) -> int:
        logic, study, once = self._logic, self._study, self._variables.once
        barrier, rating = study.barriers[name], study.rating(name)
        if rating.unfit:
            return TRUE
        pfds = _pfds(study, name, self._shared)
        names = sorted(study.footprint(name) & study.common_modes.keys())
        modes = {own: functools.partial(self._mode, own, name, link) for own in names}

        def part_fails(part: Architecture) -> int:
            if isinstance(part, str):
                own = FALSE if rating.infallible else self._element(part, pfds[part])
                return logic.gate("or", [own, *self._from_outside(part, modes, defeaters)])
            if isinstance(part, Block):
                lost = len(part.members) - part.needed + 1
                return logic.gate("atleast", map(part_fails, part.members), lost)
            return logic.gate("or", map(part_fails, part))

        causes = [*self._from_outside(name, modes, defeaters), part_fails(barrier.parts or ())]
        if not rating.infallible:
            built, stated = self._built(barrier, pfds), stated_pfd(rating, barrier)
            if stated > built:  # It is topped up to what it states.
                more, by_nc = (stated - built) / (1 - built), is_nc(study, barrier)
                causes.append(once(Ref("Barrier", name), more, by_nc, study.same(name)))
        return logic.gate("or", causes)

    def _built(self, barrier: Barrier, pfds: dict[str, float]) -> float:
        """What its parts give, and what it states need not add."""
        premises = self._bowtie.premises
        if premises.as_new or not barrier.parts:
            return 0.0
        if premises.tops_up_untested:
            pfds = _pfds(self._bowtie.untested().study, barrier.id, self._shared)
            pfds |= {own: 0.0 for own in pfds if self._is_written_off(own)}
        return architecture_pfd(barrier.parts, pfds)

    def _is_written_off(self, name: str) -> bool:
        """Setting NC0 on a tested element must not take away the top-up that its tests left."""
        element = self._study.elements[name]
        return element.nc == 0 and bool(self._study.inputs.weigh_tests(element, None, record=False))

    def _from_outside(self, name: str, modes: _Modes, defeaters: Defeaters) -> list[int]:
        """The common modes, the outage and the causes that take out a barrier or an element."""
        study, thing = self._study, self._study.same(name)
        gates = []
        for mode in (own for own in modes if name in study.common_modes[own].affects):
            given = [gate for gate, out in defeaters.items() if mode in out]
            gates += [modes[mode](), *given]
        if thing in self._switches:
            gates.append(self._variables.once(Ref("Outage", thing), 0.0))
        return gates + [gate for gate, out in defeaters.items() if name in out]

    def _mode(self, name: str, barrier: str, link: Link | None) -> int:
        node, once = Ref("CommonMode", name), self._variables.once
        if (nc := self._study.common_modes[name].nc) is not None:
            return once(node, scales.reduction(nc), True)
        if name not in self._unrated:
            self._unrated[name] = UnratedMode(self._bowtie, name)
        mode = self._unrated[name]
        nc = best = mode.best
        if link:
            nc = mode.own_nc(link) if barrier in link.working else mode.nc_on(link)
        gates = [once(node, scales.reduction(best))]
        # Each lower NC adds to the occurrences of the one above, so it stays one thing.
        for level in range(nc, best):
            above = scales.reduction(level + 1)
            more = (scales.reduction(level) - above) / (1 - above)
            gates.append(once(Ref("Margin", f"{name} at NC{level}"), more))
        return self._logic.gate("or", gates)
