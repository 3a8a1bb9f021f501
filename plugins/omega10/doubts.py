"""What holds a barrier below what it says of itself."""

import itertools
from collections.abc import Iterator, Mapping

from kb.plugin import FindingType, StudyView, architecture_pfd, in_words, t, tn
from kb.schema import Barrier, Finding, Ref, elements_of

from .architecture import claim_of, works
from .element import Claim

NOT_INFALLIBLE = FindingType(
    "not-infallible", "warning", t("Rate it as an ordinary passive barrier, or remove the doubt.")
)
WORTH_NOTHING = FindingType(
    "barrier-at-nc0", "warning", t("Put that right, or stop counting on this barrier.")
)


ELEMENT_OUT = FindingType(
    "element-at-nc0", "warning", t("Put that right, or take it out of the architecture.")
)


def running_without(barrier: Barrier, study: StudyView, elements: list[str]) -> Iterator[Finding]:
    """A lost element is a warning even where redundancy makes up for it."""
    named = study.names.equipment
    for name in (own for own in elements if study.elements[own].nc == 0):
        text = t(
            "Element {element} of {barrier} is NC0.", element=named(name), barrier=named(barrier.id)
        )
        yield ELEMENT_OUT(text, Ref("Element", name), Ref("Barrier", barrier.id))


def least_pfd(barrier: Barrier, study: StudyView) -> float | None:
    """A stated PFD is no better than what the stated PFDs of its architecture give."""
    if not (barrier.pfd and barrier.parts):
        return barrier.pfd
    stated = {name: study.elements[name].pfd or 0.0 for name in elements_of(barrier.parts)}
    return max(barrier.pfd, architecture_pfd(barrier.parts, stated))


def weakened(barrier: Barrier, study: StudyView, elements: Mapping[str, Claim]) -> Iterator[Claim]:
    """Common modes that each leave it working hold it to their NCs plus what is left (our reading).

    No architecture is above NC3, so beside those of NC0 only single modes and pairs of NC1 matter.
    """
    parts, named = barrier.parts or (), study.names.equipment
    down = {name for name, claim in elements.items() if not claim.nc}
    hits, ncs = {}, {}
    for name in sorted(study.footprint(barrier.id) & study.common_modes.keys()):
        mode = study.common_modes[name]
        hit = elements.keys() & mode.affects
        if mode.nc is not None and hit - down and works(parts, down | hit):
            hits[name], ncs[name] = hit, mode.nc
    certain, likely = ([name for name in ncs if ncs[name] == nc] for nc in (0, 1))
    chosen = [(), *((name,) for name in ncs if ncs[name]), *itertools.combinations(likely, 2)]
    for modes in filter(None, ([*certain, *own] for own in chosen)):
        lost = dict.fromkeys((own for name in modes for own in hits[name]), Claim(0))
        nc, left = sum(ncs[name] for name in modes), claim_of(parts, {**elements, **lost}, named).nc
        text = tn(
            "common mode {mode} (NC{nc}), plus the NC{left} that it leaves",
            "common modes {mode} (NC{nc} together), plus the NC{left} that they leave",
            len(modes),
            mode=in_words(named.each(modes)),
            nc=nc,
            left=left,
        )
        yield Claim(nc + left, text, t("our reading"))


def fallible(barrier: Barrier, study: StudyView) -> Finding | None:
    """Why a barrier that is declared infallible is an ordinary passive one (Omega 10, 5.6)."""
    named = study.names.equipment
    parts = [study.elements[name] for name in elements_of(barrier.parts)]
    if modes := sorted(study.footprint(barrier.id) & study.common_modes.keys()):
        why = t("{modes} can take it out", modes=in_words(named.each(modes)))
    elif study.inputs.has_failed(barrier) or any(map(study.inputs.has_failed, parts)):
        why = t("its experience shows a failure")
    elif barrier.pfd or any(own.pfd for own in parts):
        why = t("a PFD is stated for it, or for a part")
    else:
        return None
    text = t(
        "{barrier} is declared infallible, but {why}. It counts as an ordinary passive barrier.",
        barrier=named(barrier.id),
        why=why,
    )
    return NOT_INFALLIBLE(text, Ref("Barrier", barrier.id))
