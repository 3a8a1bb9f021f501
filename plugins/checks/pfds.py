"""Findings on a barrier whose PFD and NC do not tell the same story."""

from collections.abc import Iterator

from kb.plugin import FindingType, StudyView, architecture_pfd, scales, t
from kb.schema import Barrier, Finding, Ref, elements_of

BEYOND_NC = FindingType(
    "pfd-beyond-nc", "note", t("State a PFD that its NC supports, or leave the PFD out.")
)
PARTS_ABOVE_NC = FindingType(
    "parts-above-nc",
    "warning",
    t("State that PFD on the barrier, or use `exact`, which adds them."),
)
#: Above rounding errors, and below any difference that matters.
_SLACK = 1 + 1e-9


def pfd_findings(barrier: Barrier, study: StudyView) -> Iterator[Finding]:
    if barrier.pfd:
        yield from _beyond_nc(barrier, study)
    elif barrier.parts:
        yield from _parts_above_nc(barrier, study)


def _beyond_nc(barrier: Barrier, study: StudyView) -> Iterator[Finding]:
    rating = study.rating(barrier.id)
    least = scales.reduction(rating.nc + 1)
    if rating.nc and rating.pfd and rating.pfd <= least * _SLACK:
        text = t(
            "Barrier {barrier} states a PFD of {pfd:g}, but is only NC{nc}, which stands for "
            "{usual:g}. A method that goes by PFDs may credit it down to {least:g}.",
            barrier=study.names.equipment(barrier.id),
            pfd=barrier.pfd,
            nc=rating.nc,
            usual=scales.reduction(rating.nc),
            least=least,
        )
        yield BEYOND_NC(text, Ref("Barrier", barrier.id))


def _parts_above_nc(barrier: Barrier, study: StudyView) -> Iterator[Finding]:
    stated = {name: study.elements[name].pfd or 0.0 for name in elements_of(barrier.parts)}
    if not any(stated.values()) or not (nc := study.rating(barrier.id).nc):
        return
    if (pfd := architecture_pfd(barrier.parts or (), stated)) > scales.reduction(nc) * _SLACK:
        text = t(
            "The stated PFDs of the elements of {barrier} come to {pfd:.3g}, but it counts as "
            "NC{nc}, which stands for {usual:g}.",
            barrier=study.names.equipment(barrier.id),
            pfd=pfd,
            nc=nc,
            usual=scales.reduction(nc),
        )
        yield PARTS_ABOVE_NC(text, Ref("Barrier", barrier.id))
