"""A world made as small as it can be while it still shows something."""

from collections.abc import Callable, Iterator
from typing import Any

from .worlds import World

_Place = tuple[Any, ...]


def shrunk(world: World, shows: Callable[[World], bool]) -> World:
    """`shows` is also given worlds that are not valid, and must be false for those."""
    while True:
        start = world
        for place in list(_places([world.studies, world.log], ())):
            if len(place) > 1 and (smaller := _without(world, place)) and shows(smaller):
                world = smaller
        if world is start:
            return world


def _places(data: Any, at: _Place) -> Iterator[_Place]:
    """The last of a list comes first, so that taking it out moves none of the others."""
    if isinstance(data, dict | list):
        for key in reversed(data if isinstance(data, dict) else range(len(data))):
            yield (*at, key)
            yield from _places(data[key], (*at, key))


def _without(world: World, place: _Place) -> World | None:
    smaller = world.copy()
    holder: Any = [smaller.studies, smaller.log]
    try:
        for key in place[:-1]:
            holder = holder[key]
        del holder[place[-1]]
    except (LookupError, TypeError):
        return None
    return smaller
