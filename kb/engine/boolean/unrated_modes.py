"""A common mode that states no NC has that of the best barrier that depends on it, link by link.

Only the barriers on a link, and those on every route to it, count for that link. So a better barrier
against one more cause makes the mode no rarer for the others.
"""

from ...schema import Link
from ..probability import is_lost
from ..views import BowtieView, StudyView


class UnratedMode:
    def __init__(self, bowtie: BowtieView, mode: str) -> None:
        self._study, self._mode = bowtie.study, mode
        #: For each event: the NC that is vouched for, however it comes about.
        self._before: dict[str, int] = {}
        self.best = 0
        for name, event in bowtie.events.items():
            ncs = [self.nc_on(link) for link in event.causes]
            self._before[name] = (max if event.gate == "and" else min)(ncs, default=0)
            self.best = max([self.best, *ncs])

    def nc_on(self, link: Link) -> int:
        return max(self._before[link.event], self.own_nc(link))

    def own_nc(self, link: Link) -> int:
        """For a barrier that must work: nothing elsewhere may make that less likely."""
        names = link.barriers + link.working
        return max((_lent(self._study, name, self._mode) for name in names), default=0)


def _lent(study: StudyView, barrier: str, mode: str) -> int:
    """One that it only weakens lends NC1, so that losing the one that depends on it cannot help."""
    if mode not in study.footprint(barrier):
        return 0
    rating, parts = study.rating(barrier), study.barriers[barrier].parts
    out = study.taken_out([mode])
    # As it is built: one that has lost an element must not lend the mode its NC.
    depends = barrier in out or (parts and rating.elements and is_lost(parts, out))
    return rating.nc if depends else min(rating.nc, 1)
