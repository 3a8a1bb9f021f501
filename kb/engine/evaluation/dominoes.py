"""Domino effects: which bow-ties they link, and in what order."""

from collections.abc import Iterable, Mapping

from ...schema import Study
from ...schema.order import causal_order, loop_text
from ...text.errors import KbError
from ...text.messages import t
from ..model.fleet_facts import BowtieId, OutcomeId, StudyKey, dominoes_of

Dominoes = Iterable[tuple[OutcomeId, BowtieId]]


def _causes(dominoes: Dominoes) -> dict[BowtieId, list[BowtieId]]:
    causes: dict[BowtieId, list[BowtieId]] = {}
    for outcome, bowtie in dominoes:
        causes.setdefault(bowtie, []).append(outcome[:3])
    return causes


def loops_in(dominoes: Dominoes) -> list[list[BowtieId]]:
    return causal_order(_causes(dominoes))[1]


def loop_message(loop: list[BowtieId]) -> str:
    members = loop_text(["/".join(bowtie) for bowtie in loop])
    return t(
        "domino effects run in a loop: {members}; give one of these causes a frequency instead",
        members=members,
    )


def in_order(dominoes: Dominoes) -> list[BowtieId]:
    """The linked bow-ties, each after those whose outcomes it takes."""
    order, loops = causal_order(_causes(dominoes))
    if loops:
        raise KbError(loop_message(loops[0]))
    return order


def linked_groups(dominoes: Dominoes) -> dict[StudyKey, frozenset[StudyKey]]:
    """For each study at either end of one: all the studies that they join it to, itself included."""
    groups: dict[StudyKey, set[StudyKey]] = {}
    for outcome, bowtie in dominoes:
        ends = [groups.setdefault(end, {end}) for end in (outcome[:2], bowtie[:2])]
        smaller, larger = sorted(ends, key=len)
        if smaller is not larger:
            larger |= smaller
            groups |= dict.fromkeys(smaller, larger)
    frozen = {id(own): frozenset(own) for own in groups.values()}
    return {study: frozen[id(own)] for study, own in groups.items()}


def groups_among(studies: Mapping[StudyKey, Study]) -> dict[StudyKey, frozenset[StudyKey]]:
    found = (domino for study in studies.values() for domino in dominoes_of(study))
    return linked_groups(domino for domino in found if domino[0][:2] in studies)
