"""A barrier's own NC: the lowest of those that it states, within the cap for its kind."""

from collections.abc import Callable, Iterator, Mapping

from kb.plugin import Dependency, Rating, Situation, StudyView, in_words, scales, t
from kb.schema import Architecture, Barrier, Block, Element, Finding, Ref, Step, elements_of

from .architecture import RULE_5, blocks_of, claim_of, in_series, lent_ncs, name_of, works
from .doubts import WORTH_NOTHING, fallible, least_pfd, running_without, weakened
from .element import (
    ABOVE_CAP,
    NO_NC,
    Claim,
    RatedElement,
    pfd_claim,
    rate_element,
    task_claim,
    tests_claim,
)
from .fitness import objections, response_time, time_text

_CAPS = {
    "bpcs": Claim(1, t("a control system is at most NC1"), "Omega 10, 4.5.4.2"),
    "human": Claim(2, t("a human barrier is at most NC2"), "Omega 25, 5.5.2"),
    "other": None,
}
_USUAL_CAP = Claim(3, t("one barrier is at most NC3"), "Omega 10, 4.5.5.2")


def rate(barrier: Barrier, study: StudyView, situation: Situation) -> Rating:
    parts, failed, named = barrier.parts, situation.failed, study.names.equipment
    names = list(dict.fromkeys(elements_of(parts)))
    if barrier.id in failed or (parts and failed and not works(parts, failed)):
        text = t("NC0: the cause defeats it")
        if barrier.id not in failed:
            lost = in_words([named(name) for name in names if name in failed])
            text = t("NC0: the cause defeats {elements}", elements=lost)
        return Rating(0, (Step(text, "Omega 10, 4.2"),), defeated=True)

    demand = situation.high_demand, situation.high_demand == (barrier.demand == "high")
    lent = _lent(barrier) if any(study.elements[name].unrated for name in names) else {}
    rated = {n: rate_element(study.elements[n], study, *demand, lent.get(n, 0)) for n in names}
    findings = [finding for element in rated.values() for finding in element.findings]
    elements = {name: Claim(0) if name in failed else rated[name].claim for name in names}
    built = _by_architecture(barrier, study, elements)
    stated_pfd = least_pfd(barrier, study)
    claims = built + _stated(barrier, stated_pfd, named(barrier.id), findings)
    # Its tests are set against what it claims when whole, or else a defeat would hide them.
    whole = (
        _by_architecture(barrier, study, {n: rated[n].claim for n in names}) if failed else built
    )
    claimed = min((claim.nc for claim in whole + claims[len(built) :]), default=None)
    tested = tests_claim(barrier, claimed, study)
    claims += [tested.claim] if tested else []
    cap = _CAPS.get(barrier.kind, _USUAL_CAP)
    if cap and min(claim.nc for claim in claims) > cap.nc:
        claims.append(cap)
    own = claims[len(built) :] + ([cap] if cap and barrier.kind in _CAPS else [])
    lowest = min(claims, key=lambda claim: claim.nc)

    steps = [
        Step(t("NC{nc}: {reason}", nc=claim.nc, reason=claim.text), claim.source)
        for claim in claims
    ]
    steps[1:1] = _architecture_steps(parts or (), rated, elements, failed, named)
    steps += tested.steps if tested else ()
    refusals = list(objections(barrier, study, situation))
    steps += [step for step, _ in refusals]
    findings += [finding for _, finding in refusals]
    time, _ = response_time(barrier, study)
    if situation.time_available is not None and time and not refusals:
        total, available = time_text(time + situation.waited), time_text(situation.time_available)
        text = t("In time: {total}, with {available} available", total=total, available=available)
        steps.append(Step(text, "Omega 10, 4.4"))
    sound = not refusals and all(claim.nc for claim in built)
    shares = [barrier.effectiveness, *(study.elements[name].effectiveness for name in names)]
    depends_on = tuple(_dependencies(barrier, study, elements)) if sound else ()
    if doubt := barrier.infallible and fallible(barrier, study):
        findings.append(doubt)
        steps.append(Step(doubt.message, "Omega 10, 5.6"))
    is_weak = stated_pfd is not None and stated_pfd > 0.1  # Its author knows that it is NC0.
    if not (lowest.nc or failed or is_weak or findings):
        text = t(
            "Barrier {barrier} is NC0: {reason}.", barrier=named(barrier.id), reason=lowest.text
        )
        findings.append(WORTH_NOTHING(text, Ref("Barrier", barrier.id)))
    if not findings:
        findings += running_without(barrier, study, names)
    pfd = stated_pfd if sound and all(claim.nc for claim in elements.values()) else None
    if not (is_weak or claimed):  # It is NC0 for another reason, which no record can make good.
        pfd = None
    if pfd:  # A stated PFD cannot be better than the record of the barrier, or of a vital part.
        vital = [rated[d.node.id].tested_pfd for d in depends_on if d.node.label == "Element"]
        pfd = max(pfd, tested.pfd if tested else 0.0, *vital)
    is_lowered = pfd and lowest.nc < scales.nc_from_pfd(pfd)
    if pfd and is_lowered and any(_is_lowered_by_register(study.elements[n], pfd) for n in names):
        pfd = max(pfd, scales.reduction(lowest.nc))
    return Rating(
        nc=lowest.nc if sound else 0,
        steps=tuple(steps),
        pfd=pfd,
        row=lowest.row,
        depends_on=depends_on,
        infallible=barrier.infallible and not doubt and sound and lowest.nc > 0,
        response_time=time or None,
        effectiveness=min((share for share in shares if share is not None), default=1.0),
        findings=tuple(findings),
        unfit=bool(refusals),
        ceiling=min((claim.nc for claim in own), default=None),
        elements=tuple([(name, claim.nc) for name, claim in elements.items()]),
    )


def _is_lowered_by_register(element: Element, pfd: float) -> bool:
    """Then the PFD was stated without knowing that, and only the NC is left to go by."""
    ncs = [element.sil or 9, 1 if element.standard_plc else 9]
    return bool(element.inferred) and min(ncs) < scales.nc_from_pfd(pfd)


def _lent(barrier: Barrier) -> dict[str, int]:
    """For its unrated elements. Where it states nothing, there is nothing to lend."""
    stated = [barrier.nc, pfd_claim(barrier.pfd).nc if barrier.pfd else None]
    if not (ncs := [own for own in stated if own is not None]):
        return {}
    cap = _CAPS.get(barrier.kind, _USUAL_CAP)
    nc = max(min(*ncs, cap.nc) if cap else min(ncs), 1)
    return dict(sorted(lent_ncs(barrier.parts or (), nc), key=lambda own: own[1]))


def _architecture_steps(
    parts: Architecture,
    rated: Mapping[str, RatedElement],
    elements: Mapping[str, Claim],
    failed: frozenset[str],
    named: Callable[[str], str],
) -> Iterator[Step]:
    for name, element in rated.items():
        if name in failed:
            yield Step(
                t("{element}: NC0, the cause defeats it", element=named(name)), "Omega 10, 4.2", 1
            )
        else:
            yield from element.steps
    for block in blocks_of(parts):
        yield claim_of(block, elements, named).step(name_of(block))


def _by_architecture(
    barrier: Barrier, study: StudyView, elements: Mapping[str, Claim]
) -> list[Claim]:
    if not barrier.parts:
        return []
    built = _built(claim_of(barrier.parts, elements, study.names.equipment))
    return [built, *(own for own in weakened(barrier, study, elements) if own.nc < built.nc)]


def _built(claim: Claim) -> Claim:
    text = claim.text if claim.source == RULE_5 else t("its architecture, the lowest in series")
    return Claim(claim.nc, text, "Omega 10, 4.5.5.3", claim.row)


def _stated(barrier: Barrier, pfd: float | None, name: str, findings: list[Finding]) -> list[Claim]:
    """The NCs that it gives other than by its architecture, or its default if it gives none."""
    node = Ref("Barrier", barrier.id)
    why = t("stated", "NC") if barrier.nc else t("no credit is claimed for it")
    claims = [Claim(barrier.nc, why)] if barrier.nc is not None else []
    if pfd:
        claims.append(claim := pfd_claim(pfd))
        if pfd != barrier.pfd:
            text = t(
                "{pfd}, which its elements give, against the {stated:g} that it states",
                pfd=claim.text,
                stated=barrier.pfd,
            )
            claims[-1] = claim._replace(text=text)
    if cap := _CAPS.get(barrier.kind, _USUAL_CAP):
        findings += [
            ABOVE_CAP(
                t(
                    "Barrier {barrier} states NC{nc}, but {cap}.",
                    barrier=name,
                    nc=claim.nc,
                    cap=cap.text,
                ),
                node,
            )
            for claim in claims[:1]
            if claim.nc > cap.nc
        ]
    if barrier.task:
        claims.append(task_claim(barrier.task))
    if claims or barrier.architecture or barrier.rex:
        return claims
    if barrier.kind != "passive":
        findings.append(
            NO_NC(t("Barrier {barrier} states no NC, so it is NC0.", barrier=name), node)
        )
        return [Claim(0, t("it states nothing"))]
    if (barrier.extra_measures or "").strip():
        return [Claim(3, t("a passive barrier with recorded extra measures"), "Omega 10, 5.2.4.2")]
    return [Claim(2, t("the default for a passive barrier"), "Omega 10, 5.2.4.2")]


def _dependencies(
    barrier: Barrier, study: StudyView, elements: Mapping[str, Claim]
) -> Iterator[Dependency]:
    """Each element, top-level block and common mode whose failure alone defeats the barrier."""
    parts = barrier.parts or ()
    down = {name for name, claim in elements.items() if not claim.nc}
    for name in sorted(elements.keys() - down):
        if not works(parts, down | {name}):
            person = study.elements[name].role == "human"
            budget = None if person or study.elements[name].unrated else elements[name].nc
            yield Dependency(Ref("Element", name), budget, person, (name,))
    for part in in_series(parts):
        if isinstance(part, Block):
            inside = tuple(sorted(elements_of(part)))
            is_rated = not any(study.elements[name].unrated for name in inside)
            budget = claim_of(part, elements, study.names.equipment).nc if is_rated else None
            yield Dependency(Ref("Block", name_of(part)), budget, elements=inside)
    for name in sorted(study.footprint(barrier.id) - elements.keys() - {barrier.id}):
        mode = study.common_modes[name]
        if barrier.id in mode.affects or not works(parts, down.union(mode.affects)):
            yield Dependency(Ref("CommonMode", name), mode.nc)
