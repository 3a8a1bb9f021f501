"""An AND of several frequencies, which no Boolean formula expresses (Omega 25, 4.4).

It is as frequent as its rarest input or, for two unrelated inputs with durations, as their overlap.
That enters the model as a variable which is worked out from the others, so that whatever an analysis
does to any of its inputs is seen.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from kb.plugin import BowtieView
from kb.schema import Link, years

from .diagram import Array


class Coincidence(NamedTuple):
    #: The number of its variable.
    variable: int
    #: The gate of each input.
    gates: tuple[int, ...]
    #: The sum of the durations in years, where the overlap applies.
    span: float | None
    #: The input that stays in the model, of which the variable is a share. With none, it is a frequency.
    kept: int | None

    def value(self, frequencies: Array) -> Array:
        """From a row for each input."""
        together: Array = frequencies.min(axis=0)
        if self.span is not None:
            together = np.minimum(together, frequencies[0] * self.span * frequencies[1])
        if self.kept is None:
            return together
        own = frequencies[self.kept]
        share: Array = np.divide(together, own, out=np.ones_like(together), where=own > 0)
        return share


def _rests_on(bowtie: BowtieView, links: Iterable[Link]) -> set[tuple[str, str]]:
    study, found = bowtie.study, set()
    for link in links:
        found.add(("event", link.event))
        found |= {("condition", study.same(name)) for name in link.given + link.unless}
        for name in link.barriers + link.working:
            found |= {("equipment", thing) for thing in study.things(name)}
    return found


def _with_all_before(bowtie: BowtieView, links: Sequence[Link]) -> list[Link]:
    behind = bowtie.behind(link.event for link in links)
    return [*links, *(link for name in behind for link in bowtie.events[name].causes)]


def span_of(bowtie: BowtieView, inputs: Sequence[Link]) -> float | None:
    """By the drawing alone, so that no failure can make two inputs look unrelated."""
    durations = [own for link in inputs if (own := bowtie.events[link.event].duration)]
    if len(inputs) != 2 or len(durations) != 2:
        return None
    first, second = (_rests_on(bowtie, _with_all_before(bowtie, [link])) for link in inputs)
    return sum(map(years, durations)) if first.isdisjoint(second) else None


def stands_apart(bowtie: BowtieView, inputs: Sequence[Link]) -> bool:
    """True if nothing before these inputs plays a part anywhere else."""
    before = _with_all_before(bowtie, inputs)
    own = set(map(id, before))
    others = [link for link, _ in bowtie.links() if id(link) not in own]
    return _rests_on(bowtie, before).isdisjoint(_rests_on(bowtie, others))
