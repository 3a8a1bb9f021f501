"""The budgets of what barriers share, and what a path has already spent of them.

Omega 25, 5.1, limits a set of barriers to the NC of what they have in common. How that limit is
applied here is our own reading; docs/barriers.md states it.
"""

from collections.abc import Hashable, Iterable

from ...schema import Ref
from .past import bits
from .rated_study import RatedStudy
from .ratings import Budget, Dependency, Member, Rating

#: A budget's identity: what is shared and, for a person, the stage.
_Key = tuple[Ref, str]


def counts(rating: Rating) -> bool:
    return rating.nc > 0 or rating.pfd is not None


class Ledger:
    """Numbers the barriers that a bow-tie's causes meet, so that a set of them is an integer."""

    def __init__(self, study: RatedStudy) -> None:
        self._study = study
        #: The met barriers whose credit holds along the path.
        self._held = 0
        self._met: list[Member] = []
        self._bit: dict[Hashable, int] = {}
        self._met_by_key: dict[_Key, int] = {}

    def bit_of(self, member: Member) -> int:
        barrier, rating, _ = member
        identity = barrier.id, barrier.stage, rating.nc, rating.depends_on
        if identity not in self._bit:
            self._bit[identity] = bit = 1 << len(self._met)
            self._met.append(member)
            self._held |= bit if self._study.path_credit(barrier) else 0
            for key in self._draws(member):
                self._met_by_key[key] = self._met_by_key.get(key, 0) | bit
        return self._bit[identity]

    def held(self, met: int) -> tuple[Member, ...]:
        """Of some met barriers, those whose credit holds along the path: each once, at its own NC."""
        best: dict[str, Member] = {}
        for barrier, rating, _ in (self._met[bit] for bit in bits(met & self._held)):
            thing = self._study.same(barrier.id)
            if thing not in best or rating.nc > best[thing].level:
                best[thing] = Member(barrier, rating, rating.nc)
        return tuple(best[thing] for thing in sorted(best))

    def _draws(self, member: Member) -> dict[_Key, Dependency]:
        itself = Dependency(Ref("Barrier", member.barrier.id), member.rating.nc)
        return {
            (self._thing(shared), member.barrier.stage if shared.person else ""): shared
            for shared in (itself, *member.rating.depends_on)
        }

    def _thing(self, shared: Dependency) -> Ref:
        """In a joined model, one thing may have an id from each study, and be a barrier in one."""
        study, (label, name, *_) = self._study, shared.node
        if not study.aliases or label == "CommonMode":
            return shared.node
        if label == "Block":
            members = ", ".join(sorted(map(study.same, shared.elements)))
            return Ref(label, f"{name.partition('(')[0]}({members})")
        return Ref("Barrier" if (own := study.same(name)) in study.barriers else "Element", own)

    def leaned_on(self, met: int) -> set[Ref]:
        """What some met barriers depend on."""
        return {node for (node, _), users in self._met_by_key.items() if users & met}

    def touched(self, met: int) -> set[Ref]:
        """All that some met barriers could depend on, in any state."""
        study = self._study
        things = {own for bit in bits(met) for own in study.things(self._met[bit].barrier.id)}
        labels = dict.fromkeys(study.barriers, "Barrier") | dict.fromkeys(
            study.common_modes, "CommonMode"
        )
        return {Ref(labels.get(own, "Element"), own) for own in things}

    def budgets(self, members: Iterable[Member], met: int) -> tuple[Budget, ...]:
        """The budgets that are shared, or that are lower than a barrier's own NC."""
        users: dict[_Key, list[tuple[Member, Dependency]]] = {}
        for member in members:
            if counts(member.rating):
                for key, shared in self._draws(member).items():
                    users.setdefault(key, []).append((member, shared))
        budgets = []
        for key, drawing in users.items():
            first, shared = drawing[0]
            before = met & self._met_by_key.get(key, 0) if met else 0
            ample = shared.budget is None or shared.budget >= first.rating.nc
            if len(drawing) > 1 or before or not ample:
                budgets.append(_budget(drawing, [self._met[bit] for bit in bits(before)]))
        return tuple(budgets)


def _budget(drawing: list[tuple[Member, Dependency]], upstream: list[Member]) -> Budget:
    shared = drawing[0][1]
    if shared.person:
        total, spent = 1, len(upstream)
    else:
        stated = [own.budget for _, own in drawing if own.budget is not None]
        ncs = [m.rating.nc for m in (*upstream, *(member for member, _ in drawing))]
        total, spent = min(stated, default=max(ncs)), sum(ncs[: len(upstream)])
    return Budget(
        shared,
        total,
        max(total - spent, 0),
        tuple(member.barrier.id for member, _ in drawing),
        tuple(sorted({member.barrier.id for member in upstream})),
    )
