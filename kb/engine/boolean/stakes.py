"""Which events bear on barriers and conditions elsewhere in a bow-tie: its *sources*.

A cause that defeats something is one. So is a coincidence, an AND of several frequencies: it is one
new cause, which defeats what its inputs defeat, and after which all that stood before it is given.
"""

import functools
from collections.abc import Iterable, Mapping

from ...schema import Event, Link
from ..model.bowtie_index import BowtieIndex


def is_coincidence(bowtie: BowtieIndex, event: Event) -> bool:
    return event.gate == "and" and sum(bowtie.is_frequency(own.event) for own in event.causes) > 1


class Stakes:
    #: Before a source's id: it is taken to have happened.
    CERTAIN = "\0"
    #: After a coincidence's id: its frequencies alone, as its other inputs see them.
    _TIMED = "\1"

    def __init__(self, bowtie: BowtieIndex, coincidences: bool) -> None:
        self._bowtie, self._coincidences = bowtie, coincidences
        self._behind: dict[str, frozenset[str]] = {}
        self._out: dict[str, frozenset[str]] = {}
        self._given: dict[str, frozenset[str]] = {}
        for name, event in bowtie.events.items():
            sources = frozenset[str]().union(*(self._behind[link.event] for link in event.causes))
            out = bowtie.defeated_by(event)
            if self.coincides(event):
                out = out.union(*map(self.out, sources))
                timed = [link for link in event.causes if bowtie.is_frequency(link.event)]
                self._take_as_given(name, self._before[name], out)
                self._take_as_given(name + self._TIMED, self._on(timed, self._before), frozenset())
                self._behind[name] = frozenset([name])
                continue
            if out:
                self._out[name], sources = out, sources | {name}
            self._behind[name] = sources

    def _take_as_given(self, source: str, given: frozenset[str], out: frozenset[str]) -> None:
        study, spent = self._bowtie.study, given & self._equipment
        modes = spent & study.common_modes.keys()
        self._given[source], self._out[source] = given, out | modes | study.taken_out(spent - modes)

    def coincides(self, event: Event) -> bool:
        return self._coincidences and is_coincidence(self._bowtie, event)

    def behind(self, event: str) -> frozenset[str]:
        return self._behind[event]

    def out(self, source: str) -> frozenset[str]:
        """The barriers and elements that it takes out."""
        return self._out[source.removeprefix(self.CERTAIN)]

    def taken_as_given(self, source: str) -> frozenset[str]:
        return self._given.get(source.removeprefix(self.CERTAIN), frozenset())

    def of_other_inputs(self, gate: Event, position: int) -> frozenset[str]:
        if not self._out:
            return frozenset()
        others = (own.event for n, own in enumerate(gate.causes) if n != position)
        return frozenset[str]().union(*map(self.behind, others))

    def bearing_on(self, event: str, sources: frozenset[str]) -> frozenset[str]:
        """Those of some sources that change anything on the way to an event."""
        return frozenset(
            own
            for own in sources
            if not self._before[event].isdisjoint(self.out(own) | self.taken_as_given(own))
        )

    def in_coincidence(self, gate: Event, position: int, sources: frozenset[str]) -> frozenset[str]:
        """Its inputs are worked out apart, so the sources that bear on one are taken to have happened."""
        if not self._bowtie.is_frequency(gate.causes[position].event):
            sources |= {gate.id + self._TIMED}
        return frozenset(self.CERTAIN + own.removeprefix(self.CERTAIN) for own in sources)

    @functools.cached_property
    def _equipment(self) -> frozenset[str]:
        study = self._bowtie.study
        used = {name for link, _ in self._bowtie.links() for name in link.barriers}
        return frozenset[str]().union(*map(study.things, used))

    @functools.cached_property
    def _before(self) -> dict[str, frozenset[str]]:
        """For each event: the equipment, conditions and probable causes that it rests on."""
        bowtie, found = self._bowtie, dict[str, frozenset[str]]()
        for name, event in bowtie.events.items():
            is_chance = not event.causes and not bowtie.is_frequency(name)
            found[name] = frozenset([name]) if is_chance else self._on(event.causes, found)
        return found

    def _on(self, links: Iterable[Link], before: Mapping[str, frozenset[str]]) -> frozenset[str]:
        study, own = self._bowtie.study, set[str]()
        for link in links:
            own.update(before[link.event], map(study.same, link.given + link.unless))
            own.update(*map(study.things, link.barriers + link.working))
        return frozenset(own)
