"""Why a barrier counts for less than its study says."""

from typing import NamedTuple

from ...engine.credit.ratings import Member, Protection
from ...engine.views import BowtieView, StudyView
from ...hardware.decisions import decision_id
from ...schema import MADE, Barrier, elements_of
from ...text.lists import in_words
from ...text.messages import join, t, term


class Why(NamedTuple):
    #: `defeated`, `shared`, `rated` or `one-credit`.
    kind: str
    text: str
    things: list[str]
    #: The ids of the inferences that it rests on.
    inferences: list[str]


def why_less(bowtie: BowtieView, protection: Protection, member: Member, claimed: int) -> Why:
    study, (barrier, rating, level) = bowtie.study, member
    site, footprint = study.study.site.id, study.footprint(barrier.id)

    def called(name: str) -> str:
        item = study.elements.get(name)
        return (
            item.label.partition(": ")[0]
            if item and MADE in item.inferred
            else study.names.equipment(name)
        )

    def basis(user: Barrier, thing: str) -> list[str]:
        if thing in study.common_modes:
            return [decision_id(site, "shares", "", thing)] * (
                MADE in study.common_modes[thing].inferred
            )
        is_inferred = any(own.startswith("architecture=") for own in user.inferred)
        return [decision_id(site, "uses", user.label, thing)] * (
            is_inferred and thing in elements_of(user.parts)
        )

    if rating.nc < study.rating(barrier.id).nc:
        events = (bowtie.events[name] for name in sorted(bowtie.behind([protection.link.event])))
        if causes := [own for own in events if not footprint.isdisjoint(bowtie.defeated_by(own))]:
            out = frozenset[str]().union(*map(bowtie.defeated_by, causes))
            things = sorted(out & footprint)
            text = t(
                "The cause {causes} takes out {things}, which it needs",
                causes=in_words([t("{name!r}", name=own.label) for own in causes]),
                things=in_words(list(map(called, things))),
            )
            ids = [
                decision_id(site, "defeats", own.label, name)
                for own in causes
                for name in things
                if name in own.defeats and own.inferred
            ]
            return Why(
                "defeated",
                text,
                things,
                [*ids, *(one for name in things for one in basis(barrier, name))],
            )
    budgets = [own for own in protection.budgets if barrier.id in own.users]
    if level < rating.nc and budgets:
        tight = [
            own
            for own in budgets
            if sum(m.level for m in protection.members if m.barrier.id in own.users) >= own.left
        ] or budgets
        things = sorted(
            {name for own in tight for name in own.dependency.elements or [own.dependency.node.id]}
        )
        others = sorted(
            {name for own in tight for name in (*own.users, *own.upstream)} - {barrier.id}
        )
        users = [study.barriers[name] for name in others if name in study.barriers]
        values = {
            "things": in_words(list(map(called, things))),
            "nc": min(own.total for own in tight),
        }
        names = in_words([t("{name!r}", name=own.label) for own in users])
        text = t(
            "It shares {things} with {others}, and together they count for NC{nc} at most",
            others=names,
            **values,
        )
        text = (
            text
            if users
            else t("It depends on {things}, and so counts for NC{nc} at most", **values)
        )
        ids = [one for user in (barrier, *users) for name in things for one in basis(user, name)]
        return Why("shared", text, things, list(dict.fromkeys(ids)))
    of_kind = [decision_id(site, "kind", barrier.label, barrier.kind)] * any(
        own.startswith("kind=") for own in barrier.inferred
    )
    if rating.nc >= claimed:
        text = t(
            "It is of the kind {kind}, and such barriers of one path make one limited credit",
            kind=term(barrier.kind),
        )
        return Why("one-credit", text, [], of_kind)
    known = {name: nc for name, nc in rating.elements if nc < claimed and _is_known(study, name)}
    weak = [name for name, nc in known.items() if nc == min(known.values())]
    told = [_weakness(study, name, called(name), known[name]) for name in weak]
    steps = [own.text for own in rating.steps if own.text.startswith(f"NC{rating.nc}")]
    text = join(told, "; ") if told else t("It works out at {reason}", reason=join(steps[-1:]))
    return Why(
        "rated", text, weak, [one for name in weak for one in basis(barrier, name)] or of_kind
    )


def _weakness(study: StudyView, name: str, called: str, nc: int) -> str:
    part = study.elements[name]
    if part.nc == 0:
        return t("It needs {thing}, which is not in service, or has no SIL", thing=called)
    if tests := study.inputs.weigh_tests(part, nc + 1, record=False):
        return t(
            "It needs {thing}, and {pool} has had {counts}",
            thing=called,
            pool=tests.pool.name,
            counts=tests.pool.counts,
        )
    if part.standard_plc:
        return t("It needs {thing}, which is a standard PLC", thing=called)
    if part.sil == nc:
        return t("It needs {thing}, which is only SIL {sil}", thing=called, sil=nc)
    return t("It needs {thing}, which is only NC{nc}", thing=called, nc=nc)


def _is_known(study: StudyView, name: str) -> bool:
    """True if its NC is not merely what its barrier lends it."""
    part = study.elements[name]
    return (
        not part.unrated
        or part.nc is not None
        or bool(part.sil or part.pfd or part.standard_plc or study.inputs.has_failed(part))
    )
