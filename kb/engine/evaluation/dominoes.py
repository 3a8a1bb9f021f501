"""Domino effects: which bow-ties they link, and in what order."""

from collections.abc import Iterable

from ...schema.order import causal_order, loop_text
from ...text.errors import KbError
from ...text.messages import t
from ..model.fleet_facts import BowtieId, OutcomeId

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
