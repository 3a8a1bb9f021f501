"""The studies that are evaluated together: linked by a domino effect, or calling on one thing."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from ...schema import Barrier, Element, Study, elements_of
from ...schema.order import connected
from ..model.fleet_facts import StudyKey, dominoes_of, id_of

Groups = Mapping[StudyKey, frozenset[StudyKey]]
Tie = tuple[StudyKey, StudyKey]


class Use(NamedTuple):
    study: StudyKey
    #: A barrier, or an element of one.
    thing: str
    #: High demand would change its rating, or belie what the study declares.
    minds_demand: bool


def by_table(barrier: Barrier, elements: Mapping[str, Element]) -> list[str]:
    """Those of its elements that may take their NC from the tables, which go by demand."""
    parts = (elements[name] for name in elements_of(barrier.parts))
    return [own.id for own in parts if own.nc is None and own.sil is None and not own.unrated]


def uses_in(study: Study) -> Iterator[Use]:
    elements = {element.id: element for element in study.elements}
    for barrier in study.barriers:
        minding = by_table(barrier, elements)
        yield Use(id_of(study), barrier.id, barrier.demand == "low" or bool(minding))
        yield from (Use(id_of(study), own, own in minding) for own in elements_of(barrier.parts))


def demand_ties(uses: Iterable[Use]) -> Iterator[Tie]:
    """The calls on a barrier or an element add up over its site."""
    things: dict[tuple[str, str], list[Use]] = {}
    for use in uses:
        things.setdefault((use.study[0], use.thing), []).append(use)
    for first, *others in things.values():
        if first.minds_demand or any(own.minds_demand for own in others):
            yield from ((first.study, own.study) for own in others)


def domino_ties(studies: Iterable[Study]) -> Iterator[Tie]:
    return ((outcome[:2], bowtie[:2]) for own in studies for outcome, bowtie in dominoes_of(own))


def grouped(ties: Iterable[Tie]) -> Groups:
    """For each study that is tied to another: all the studies of its group, itself included."""
    return connected(ties)


def groups_among(studies: Mapping[StudyKey, Study]) -> Groups:
    if len(studies) < 2:
        return {}
    uses = (use for study in studies.values() for use in uses_in(study))
    known = (tie for tie in domino_ties(studies.values()) if tie[0] in studies)
    return grouped([*known, *demand_ties(uses)])
