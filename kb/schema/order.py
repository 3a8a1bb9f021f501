"""Causes before their effects."""

from collections.abc import Collection, Hashable, Iterable, Mapping
from graphlib import CycleError, TopologicalSorter
from typing import TypeVar

_Node = TypeVar("_Node", bound=Hashable)


def causal_order(
    causes: Mapping[_Node, Collection[_Node]],
) -> tuple[list[_Node], list[list[_Node]]]:
    """The nodes with each one after its causes, and the loops that had to be cut to get there."""
    loops: list[list[_Node]] = []
    remaining = dict(causes)
    while len(loops) < 20:
        try:
            return list(TopologicalSorter(remaining).static_order()), loops
        except CycleError as error:
            loops.append(error.args[1])
            remaining.update(dict.fromkeys(loops[-1], ()))
    return [], loops


def loop_text(names: list[str]) -> str:
    return " -> ".join(names if len(names) <= 12 else [*names[:6], "...", *names[-5:]])


def connected(ties: Iterable[tuple[_Node, _Node]]) -> dict[_Node, frozenset[_Node]]:
    """For each node that is tied to another: all those of its group, itself included."""
    groups: dict[_Node, set[_Node]] = {}
    for tie in (own for own in ties if own[0] != own[1]):
        smaller, larger = sorted((groups.setdefault(end, {end}) for end in tie), key=len)
        if smaller is not larger:
            larger |= smaller
            groups |= dict.fromkeys(smaller, larger)
    frozen = {key: frozenset(own) for key, own in {id(one): one for one in groups.values()}.items()}
    return {node: frozen[id(own)] for node, own in groups.items()}
