"""The types through which barriers are rated and credited."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...schema import Barrier, Finding, Link, Ref, Step

#: The NC that a row of Omega 10 tables 6 to 9 gives for fault tolerance 0, 1 and 2.
TableRow = tuple[int, int, int]


class Situation(NamedTuple):
    """What a barrier faces on one link, for one cause. Times are in seconds."""

    #: The barriers and elements that the cause takes out.
    failed: frozenset[str] = frozenset()
    high_demand: bool = False
    time_available: float | None = None
    #: The response times of the human recovery barriers tried before it.
    waited: float = 0.0
    scenario_duration: float | None = None


class Dependency(NamedTuple):
    """Something whose failure alone defeats a barrier."""

    node: Ref
    #: Its NC. None for a person, and for a common mode that states none.
    budget: int | None
    person: bool = False
    #: The elements that it is made of.
    elements: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True, eq=False)
class Rating:
    """A barrier's own NC in one situation, and why."""

    nc: int
    steps: tuple[Step, ...] = ()
    #: Its stated PFD, if that still applies.
    pfd: float | None = None
    #: The table row that its NC came from, if it did.
    row: TableRow | None = None
    depends_on: tuple[Dependency, ...] = ()
    #: The cause puts it out of action altogether.
    defeated: bool = False
    infallible: bool = False
    response_time: float | None = None
    effectiveness: float = 1.0
    findings: tuple[Finding, ...] = ()
    #: It gets nothing, whatever it is built from.
    unfit: bool = False
    #: The NC that it is held to by anything but its architecture.
    ceiling: int | None = None
    #: The NC of each of its elements.
    elements: tuple[tuple[str, int], ...] = ()


class Member(NamedTuple):
    """A barrier on a link, and the whole level that it counts for: from 0 to its own NC."""

    barrier: Barrier
    rating: Rating
    level: int

    @property
    def reduced(self) -> bool:
        return self.level < self.rating.nc


class BarrierFamily(ABC):
    """A rule that turns barriers of some kinds into credits."""

    name: str
    kinds: tuple[str, ...]
    source: str
    #: The `bis` settings under which it applies.
    bis: tuple[str, ...] = ("simplified", "advanced")

    def group(self, barrier: Barrier) -> Hashable:
        """Barriers with equal groups share one credit. By default they all do."""
        return None

    def holds_along_path(self, barrier: Barrier) -> bool:
        """True if its group has one credit for a whole path, and not one on each link."""
        return barrier.kind == "bpcs" or (
            barrier.kind in ("active", "human") and bool(barrier.function)
        )

    @abstractmethod
    def credit(self, members: Sequence[Member], link: Link) -> int:
        """The NC of one group, whose members are all above level 0.

        It must not fall when a level rises or a member joins. It is held to the sum of the levels.
        """

    @abstractmethod
    def explain(self, members: Sequence[Member], link: Link) -> str:
        """How `credit` got its answer, for the trace."""


class Credit(NamedTuple):
    family: BarrierFamily
    members: tuple[Member, ...]
    nc: int


class Budget(NamedTuple):
    """What several barriers draw on. `left` is what the upstream barriers have not spent."""

    dependency: Dependency
    total: int
    left: int
    users: tuple[str, ...]
    upstream: tuple[str, ...]


class Cut(NamedTuple):
    """A credit that holds along the path, cut to what it adds to that of the `earlier` barriers."""

    barriers: tuple[str, ...]
    earlier: tuple[str, ...]
    nc: int


@dataclass(frozen=True, slots=True)
class Protection:
    """What the barriers of one link give against one cause."""

    link: Link
    members: tuple[Member, ...] = ()
    credits: tuple[Credit, ...] = ()
    #: Sound barriers that are NC0 only because their PFD is above 0.1, and that share nothing.
    weak: tuple[Member, ...] = ()
    working: tuple[Member, ...] = ()
    budgets: tuple[Budget, ...] = ()
    #: The infallible barrier, or the defeated `working` barrier, that stops the link.
    stopped_by: Member | None = None
    #: False if the budget search was cut short, so that `nc` may be too low.
    exact: bool = True
    cuts: tuple[Cut, ...] = ()
    #: The barriers upstream whose credit holds along the path, each at its own NC.
    earlier: tuple[Member, ...] = ()
    #: The `working` barriers whose success, or that of a part of them, is counted already.
    worked: frozenset[str] = frozenset()
    #: Not every cause has spent what is taken as spent here. That must not let a rival's PFD count.
    by_ncs: bool = False

    @property
    def nc(self) -> int:
        return sum(credit.nc for credit in self.credits)


def credit_of(family: BarrierFamily, members: Sequence[Member], link: Link) -> Credit:
    counted = tuple(member for member in members if member.level)
    most = sum(member.level for member in counted)
    return Credit(family, counted, min(family.credit(counted, link), most) if most else 0)
