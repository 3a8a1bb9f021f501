"""The items of several studies under one set of ids.

The study being evaluated keeps its ids. An item of another study keeps its own description, under
another id if need be; `aliases` then says which thing it is.
"""

from typing import Any, TypeVar

from ...schema import Architecture, Barrier, Block, CommonMode, Condition, Element
from ..views import StudyView

_Item = TypeVar("_Item", Barrier, Element, Condition)


class JoinedItems:
    def __init__(self, own: StudyView) -> None:
        self._own = own
        self.barriers, self.elements = dict(own.barriers), dict(own.elements)
        self.conditions = dict(own.conditions)
        self.aliases: dict[str, str] = {}
        #: For each item of another study, by its label and its id here: that study, and its id there.
        self.homes: dict[tuple[str, str], tuple[StudyView, str]] = {}
        #: Each common mode that had to take another id, by the id that it shares with equipment.
        self.namesakes: dict[str, str] = {}
        self._studies = [own]
        self._ids: dict[tuple[StudyView, str, str], str] = {}

    def thing(self, home: StudyView, name: str) -> str:
        """One id is one thing on a site. Only a fleet-wide common mode is one across sites."""
        mode = home.common_modes.get(name)
        if home.study.site.id == self._own.study.site.id or (mode and mode.scope == "fleet"):
            return name
        return f"{home.study.site.id}/{name}"

    def include(self, home: StudyView) -> None:
        if home not in self._studies:
            self._studies.append(home)

    def barrier(self, home: StudyView, name: str) -> str:
        barrier = home.barriers[name]
        update: dict[str, Any] = {
            "architecture": barrier.architecture and self._part(home, barrier.architecture),
            "supply": barrier.supply and self._part(home, barrier.supply),
        }
        return self._add(home, barrier, self.barriers, update)

    def condition(self, home: StudyView, name: str) -> str:
        return self._add(home, home.conditions[name], self.conditions, {})

    def _part(self, home: StudyView, part: Architecture) -> Architecture:
        if isinstance(part, str):
            return self._add(home, home.elements[part], self.elements, {})
        if isinstance(part, Block):
            members = tuple(self._part(home, own) for own in part.members)
            return part.model_copy(update={"of" if part.vote else "any": members})
        return tuple(self._part(home, own) for own in part)

    def _add(
        self, home: StudyView, item: _Item, items: dict[str, _Item], update: dict[str, Any]
    ) -> str:
        if home is self._own:
            return item.id
        label = type(item).__name__
        if (key := (home, label, item.id)) not in self._ids:
            name = thing = self.thing(home, item.id)
            if self._is_taken(name, label):
                name = f"{thing} ({home.study.study.id})"
                while self._is_taken(name, "Condition") or self._is_taken(name, "Barrier"):
                    name += "'"
                self.aliases[name] = thing
            items[name] = item.model_copy(update=update | {"id": name})
            self._ids[key], self.homes[label, name] = name, (home, item.id)
        return self._ids[key]

    def _is_taken(self, name: str, label: str) -> bool:
        if label == "Condition":
            return name in self.conditions
        return name in self.barriers or name in self.elements or name in self._own.common_modes

    def common_modes(self) -> list[CommonMode]:
        """Each affects all that any of the studies says, and has the lowest NC that any states."""
        found: dict[str, CommonMode] = {}
        for home in self._studies:
            for mode in home.common_modes.values():
                name = own_thing = self.thing(home, mode.id)
                while name in self.barriers or name in self.elements:
                    name += "'"
                # Another study may have this id as an element or a barrier, which is then the same thing.
                twins = {own for own, thing in self.aliases.items() if thing == own_thing} | {
                    own_thing
                }
                known = (self.barriers.get(own) or self.elements.get(own) for own in twins)
                alike = [own for own in known if own]
                self.namesakes |= {own_thing: name} if name != own_thing else {}
                if name not in found and home is not self._own:
                    self.homes["CommonMode", name] = home, mode.id
                first = found.get(name, mode.model_copy(update={"id": name, "affects": ()}))
                things = {self.thing(home, own) for own in mode.affects}
                things |= {alias for alias, thing in self.aliases.items() if thing in things}
                things |= {own.id for own in alike}
                ncs = [own.nc for own in (first, mode, *alike) if own.nc is not None]
                update = {
                    "affects": tuple(sorted({*first.affects, *things})),
                    "nc": min(ncs, default=None),
                }
                found[name] = first.model_copy(update=update)
        return list(found.values())
