"""The probability that an element, a barrier or a common mode is given in the Boolean model."""

from ...schema import Barrier, Element, Ref
from .. import scales
from ..credit.ratings import Rating
from ..probability import architecture_pfd
from ..views import BowtieView, StudyView


def is_nc(study: StudyView, item: Element | Barrier) -> bool:
    """True if its probability stands for a decade. An NC that tests bear on stays at its cautious end."""
    return item.pfd is None and not study.inputs.applied(Ref(type(item).__name__, item.id))


def element_pfd(study: StudyView, element: Element, nc: int) -> float:
    if element.pfd is None:
        return scales.reduction(nc)
    tested = study.inputs.tests(element, nc)
    stated = [own for own in (element.nc, element.sil) if own is not None]
    floors = [
        scales.reduction(own + 1) if own else 1.0
        for own in stated
        if own < scales.nc_from_pfd(element.pfd)
    ]
    return max(element.pfd, tested.value if tested else 0.0, *floors)


def stated_pfd(rating: Rating, barrier: Barrier) -> float:
    """What a barrier says of itself, beside its architecture; 0 if it says nothing."""
    if rating.ceiling is None:  # A plugin's rating may give an NC alone.
        return 0.0 if rating.elements else scales.reduction(rating.nc)
    if barrier.pfd is None or (rating.ceiling == 0 and (rating.pfd or barrier.pfd) <= 0.1):
        return scales.reduction(rating.ceiling)
    return max(rating.pfd or barrier.pfd, scales.reduction(rating.ceiling + 1))


def unrated_mode_pfd(bowtie: BowtieView, mode: str) -> float:
    """A common mode that states no NC has that of the best barrier that depends on it.

    If it only weakens barriers it is NC1, so that losing the one that depends on it cannot help.
    """
    study = bowtie.study
    used = {m.barrier.id for _, own in bowtie.protections() for m in (*own.members, *own.working)}
    touched = [own for own in used if mode in study.footprint(own)]
    ncs = [min(study.rating(own).nc, 1) for own in touched]
    for name in touched:
        rating, parts, out = study.rating(name), study.barriers[name].parts, study.taken_out([mode])
        # As it is built: one that has lost an element must not lend the mode its NC.
        lost = {own: float(own in out) for own, _ in rating.elements}
        if name in out or (parts and lost and architecture_pfd(parts, lost) >= 1):
            ncs.append(rating.nc)
    return scales.reduction(max(ncs, default=0))
