"""What holds a barrier below what it says of itself."""

from collections.abc import Iterator, Mapping

from kb.plugin import FindingType, StudyView, architecture_pfd, in_words, t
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
    """A common mode that leaves it working holds it to the mode's NC plus what is left (our reading)."""
    parts, named = barrier.parts or (), study.names.equipment
    down = {name for name, claim in elements.items() if not claim.nc}
    for name in sorted(study.footprint(barrier.id) & study.common_modes.keys()):
        mode = study.common_modes[name]
        hit = elements.keys() & mode.affects
        if mode.nc is not None and hit - down and works(parts, down | hit):
            left = claim_of(parts, {**elements, **dict.fromkeys(hit, Claim(0))}, named).nc
            text = t(
                "common mode {mode} (NC{nc}), plus the NC{left} that it leaves",
                mode=named(name),
                nc=mode.nc,
                left=left,
            )
            yield Claim(mode.nc + left, text, t("our reading"))


def fallible(barrier: Barrier, study: StudyView) -> Finding | None:
    """Why a barrier that is declared infallible is an ordinary passive one (Omega 10, 5.6)."""
    named = study.names.equipment
    parts = [study.elements[name] for name in elements_of(barrier.parts)]
    if modes := sorted(study.footprint(barrier.id) & study.common_modes.keys()):
        why = t("{modes} can take it out", modes=in_words(named.each(modes)))
    elif study.inputs.has_failed(barrier) or any(map(study.inputs.has_failed, parts)):
        why = t("its experience shows a failure")
    else:
        return None
    text = t(
        "{barrier} is declared infallible, but {why}. It counts as an ordinary passive barrier.",
        barrier=named(barrier.id),
        why=why,
    )
    return NOT_INFALLIBLE(text, Ref("Barrier", barrier.id))
