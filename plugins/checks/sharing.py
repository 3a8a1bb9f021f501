"""What two barriers of a path have in common, and the budgets do not fully allow for."""

from collections import Counter
from collections.abc import Callable, Iterator

from kb.plugin import BowtieView, FindingType, Member, StudyView, in_words, scales, t
from kb.schema import Finding, Ref, elements_of

SHARED_HARDWARE = FindingType(
    "shared-redundant-hardware",
    "note",
    t("Review their common causes, and add a common mode if one failure can take out both."),
)
PAST_SHARED = FindingType(
    "pfds-pass-shared", "warning", t("Use `exact`, or state NCs in place of their PFDs.")
)


def sharing_findings(own: BowtieView, by_pfds: bool) -> Iterator[Finding]:
    """`by_pfds` if the method multiplies stated PFDs. A path runs on through a domino effect."""
    bowtie, study = own.joined, own.joined.study
    used = {name for link, _ in bowtie.links() for name in link.barriers}
    users = Counter(thing for name in used for thing in study.things(name))
    if not (
        sharing := {name for name in used if any(users[one] > 1 for one in study.things(name))}
    ):
        return
    behind: dict[str, dict[str, Member]] = {name: {} for name in bowtie.events}
    for event, protection in bowtie.protections():
        met = dict(behind[protection.link.event])
        for member in protection.members:
            if member.level and member.barrier.id in sharing:
                for other in met.values() if event.id in own.events else ():
                    yield from _of_pair(other, member, study, by_pfds)
                met[member.barrier.id] = member
        behind[event.id] |= met


def _of_pair(one: Member, other: Member, study: StudyView, by_pfds: bool) -> Iterator[Finding]:
    named: Callable[[str], str] = study.names.equipment
    first, second = one.barrier.id, other.barrier.id
    if study.same(first) == study.same(second):
        return
    nodes = Ref("Barrier", first), Ref("Barrier", second)
    theirs = {study.same(own) for own in elements_of(other.barrier.parts)}
    common = {own for own in elements_of(one.barrier.parts) if study.same(own) in theirs}
    vital = {study.same(own.node.id) for own in other.rating.depends_on}
    for shared in (own for own in one.rating.depends_on if study.same(own.node.id) in vital):
        common -= set(shared.elements)
        if not by_pfds or shared.budget is None:
            continue
        element = study.elements.get(shared.node.id)
        alone = (element and element.pfd) or scales.reduction(shared.budget)
        if (both := _pfd(one) * _pfd(other)) < alone * (1 - 1e-9) and _has_pfd(one, other):
            text = t(
                "Barriers {first} and {second} count for {both:.2g} together, but {thing} alone "
                "takes out both, and has {alone:.2g}.",
                first=named(first),
                second=named(second),
                both=both,
                thing=shared.node.id if shared.node.label == "Block" else named(shared.node.id),
                alone=alone,
            )
            yield PAST_SHARED(text, *nodes)
    if common:
        text = t(
            "Barriers {first} and {second} both use {elements}, in redundancy. No budget "
            "limits their credits for that.",
            first=named(first),
            second=named(second),
            elements=in_words([named(name) for name in sorted(common)]),
        )
        yield SHARED_HARDWARE(text, *nodes, *(Ref("Element", name) for name in sorted(common)))


def _has_pfd(*members: Member) -> bool:
    return any(own.rating.pfd and not own.reduced for own in members)


def _pfd(member: Member) -> float:
    stated = member.rating.pfd if _has_pfd(member) else None
    return (
        max(stated, scales.reduction(member.level + 1))
        if stated
        else scales.reduction(member.level)
    )
