"""How a link's barriers were rated and credited, in words."""

from collections.abc import Callable, Iterable, Iterator

from ...schema import Step
from ...text.lists import in_words
from ...text.messages import join, t, term
from ..names import Namespace
from .causes import Case
from .ratings import Budget, Member, Protection

_SHARING = t("Omega 25, 5.1; our reading")


def indented(steps: Iterable[Step], by: int = 1) -> Iterator[Step]:
    return (step._replace(depth=step.depth + by) for step in steps)


def case_steps(
    cases: Iterable[Case], named: Namespace, causes_named: Callable[[int], str]
) -> Iterator[Step]:
    """The account of a link, once for each set of causes to which it differs."""
    told: dict[tuple[Step, ...], int] = {}
    for causes, protection in cases:
        steps = tuple(_protection_steps(protection, named))
        told[steps] = told.get(steps, 0) | causes
    for steps, causes in told.items():
        if len(told) > 1:
            yield Step(t("Against {causes}:", causes=causes_named(causes)))
        yield from indented(steps, len(told) > 1)


def _protection_steps(protection: Protection, named: Namespace) -> Iterator[Step]:
    """Each barrier's own NC, what it counted for and what took the rest; then the credits."""
    for member in protection.members:
        barrier, nc = named(member.barrier.id), member.rating.nc
        kind = term(member.barrier.kind)
        yield Step(t("{barrier}, {kind}: own NC{nc}", barrier=barrier, kind=kind, nc=nc))
        yield from indented(member.rating.steps)
        if not protection.stopped_by:
            yield from _counted(member, protection, named)
    if stop := protection.stopped_by:
        yield _stopped(stop, named(stop.barrier.id))
    for family, members, nc in protection.credits:
        text = t(
            "Credit NC{nc} for {barriers}: {reason}",
            nc=nc,
            barriers=join(named(member.barrier.id) for member in members),
            reason=family.explain(members, protection.link),
        )
        yield Step(text, family.source)
    if not protection.exact:
        yield Step(t("Too many barriers compete here for an exact search: the NC may be too low"))


def _stopped(stop: Member, name: str) -> Step:
    if not stop.rating.infallible:
        return Step(t("{barrier} must work here, and the cause defeats it", barrier=name))
    text = t("{barrier} is declared infallible: this is excluded, not calculated", barrier=name)
    return Step(text, "Omega 10, 5.6")


def _counted(member: Member, protection: Protection, named: Namespace) -> Iterator[Step]:
    own = member.barrier.id
    if member.reduced:
        yield Step(_shortfall(member, protection, named), _SHARING, 1)
    elif member.level:
        text = t("{barrier} counts in full, for {level}", barrier=named(own), level=member.level)
        yield Step(text, "", 1)
    elif member.rating.pfd and any(own in budget.users for budget in protection.budgets):
        text = t("{barrier} shares with another barrier: its PFD is not used", barrier=named(own))
        yield Step(text, _SHARING, 1)


def _shortfall(member: Member, protection: Protection, named: Namespace) -> str:
    own = member.barrier.id
    levels = {m.barrier.id: m.level for m in protection.members}
    reasons = [
        reason
        for budget in protection.budgets
        if own in budget.users and (reason := _exhausted(budget, own, levels, named))
    ]
    reasons += [
        t(
            "it shares one credit along the path with {others}, and adds {nc} to it",
            others=in_words(named.each(cut.earlier)),
            nc=cut.nc,
        )
        for cut in protection.cuts
        if own in cut.barriers
    ]
    why = join(reasons[:3], "; ") or t("the other barriers make better use of it")
    if not member.level:
        return t("{barrier} gets nothing: {why}", barrier=named(own), why=why)
    return t(
        "{barrier} counts for {level} of its {nc}: {why}",
        barrier=named(own),
        level=member.level,
        nc=member.rating.nc,
        why=why,
    )


def _exhausted(budget: Budget, barrier: str, levels: dict[str, int], named: Namespace) -> str:
    """Why a budget cannot give a barrier one level more; empty if it can."""
    node = budget.dependency.node
    takers = [named(user) for user in budget.users if user != barrier and levels[user]]
    takers += [t("{barrier} upstream", barrier=named(user)) for user in budget.upstream]
    others, name = in_words(takers), named(node.id)
    if budget.dependency.person:
        return others and t("{person} already carries {others}", person=name, others=others)
    if sum(levels[user] for user in budget.users) < budget.left:
        return ""
    if node.label == "Barrier":
        return t("it has already counted upstream on this path")
    thing = {
        "Element": t("element {name} (NC{nc})", name=name, nc=budget.total),
        "Block": t("block {name} (NC{nc})", name=name, nc=budget.total),
        "CommonMode": t("common mode {name} (NC{nc})", name=name, nc=budget.total),
    }[node.label]
    if others:
        return t("{thing} also serves {others}", thing=thing, others=others)
    return t("{thing} limits it", thing=thing)
