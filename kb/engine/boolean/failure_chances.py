"""The probability that an element or a barrier is given in the Boolean model."""

from ...schema import Barrier, Element, Ref
from .. import scales
from ..credit.ratings import Rating
from ..views import StudyView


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
