"""A study cut down to the scenarios that a question is about."""

from collections.abc import Collection, Iterable

from ...schema import Study, elements_of
from ...schema.order import connected

#: A bow-tie's id, and that of one of its events.
Place = tuple[str, str]


def can_be_cut(study: Study) -> bool:
    """False if a number could depend on scenarios that no link joins to it."""
    return not (
        any(own.nc is None and own.sil is None and not own.unrated for own in study.elements)
        or any(own.outcome_of for bowtie in study.bowties for own in bowtie.events)
    )


class Pieces:
    """A piece is a set of events that links join."""

    def __init__(self, study: Study) -> None:
        self.study, self.is_cut = study, can_be_cut(study)
        self._events = {
            (b.id, e.id): (n, m, e)
            for n, b in enumerate(study.bowties)
            for m, e in enumerate(b.events)
        }
        links = [(place, link) for place, (*_, e) in self._events.items() for link in e.causes]
        self._pieces = connected((place, (place[0], link.event)) for place, link in links)
        self._barriers = {own.id: own for own in study.barriers}
        self._elements = {own.id: own for own in study.elements}
        self._conditions = {own.id: own for own in study.conditions}
        #: For each barrier and each element: the events that it guards.
        self._guarded: dict[str, set[Place]] = {}
        for place, link in links:
            for name in link.barriers + link.working:
                for thing in (name, *elements_of(self._barriers[name].parts)):
                    self._guarded.setdefault(thing, set()).add(place)

    def guarded_by(self, things: Iterable[str]) -> set[Place]:
        return {place for name in things for place in self._guarded.get(name, ())}

    def around(self, places: Collection[Place]) -> Study:
        """The study with only the pieces that hold these events, or all of it if it cannot be cut."""
        if not self.is_cut:
            return self.study
        study, known = self.study, (own for own in places if own in self._events)
        wanted = {
            one
            for piece in {self._pieces.get(own, frozenset([own])) for own in known}
            for one in piece
        }
        found = sorted((self._events[own] for own in wanted), key=lambda own: own[:2])
        bowties = [
            study.bowties[n].model_copy(
                update={"events": tuple(e for at, _, e in found if at == n)}
            )
            for n in sorted({own[0] for own in found})
        ]
        links = [link for *_, event in found for link in event.causes]
        barriers = sorted({name for link in links for name in link.barriers + link.working})
        parts = sorted(
            {own for name in barriers for own in elements_of(self._barriers[name].parts)}
        )
        conditions = sorted({name for link in links for name in link.given + link.unless})
        kept = {*barriers, *parts}
        modes = [
            own.model_copy(update={"affects": tuple(name for name in own.affects if name in kept)})
            for own in study.common_modes
            if not kept.isdisjoint(own.affects)
        ]
        return study.model_copy(
            update={
                "bowties": tuple(bowties),
                "barriers": tuple(self._barriers[name] for name in barriers),
                "elements": tuple(self._elements[name] for name in parts),
                "conditions": tuple(self._conditions[name] for name in conditions),
                "common_modes": tuple(modes),
            }
        )
