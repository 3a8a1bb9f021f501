"""Where a cause of one input of a gate defeats an infallible barrier on the way to another.

The link is stopped as far as that gate, but what it would have let through must arrive there.
"""

from ..model.bowtie_index import BowtieIndex, combines


def reopened(bowtie: BowtieIndex) -> tuple[set[str], set[int]]:
    """Those gates, and the `id` of those links. It goes by the drawing, so it is alike in every state."""
    study, gates, links = bowtie.study, set[str](), set[int]()
    if not any(
        study.barriers[name].infallible for own, _ in bowtie.links() for name in own.barriers
    ):
        return gates, links
    for gate in filter(combines, bowtie.events.values()):
        behind = [[bowtie.events[n] for n in bowtie.behind([own.event])] for own in gate.causes]
        defeats = [study.taken_out(n for event in own for n in event.defeats) for own in behind]
        for position, events in enumerate(behind):
            out = frozenset[str]().union(*defeats[:position], *defeats[position + 1 :])
            for link in [gate.causes[position], *(own for e in events for own in e.causes)]:
                sure = (name for name in link.barriers if study.barriers[name].infallible)
                if any(out & study.footprint(name) for name in sure):
                    gates.add(gate.id)
                    links.add(id(link))
    return gates, links
