"""What messages call a study's items: their names, with an id only to tell namesakes apart."""

import functools
from collections import Counter
from collections.abc import Collection, Iterable

from ..schema import Ref, Study
from ..schema.fields import Item
from ..text.messages import t


def called(name: str | None, identifier: str, has_namesake: bool = False) -> str:
    """A name is quoted, as it may be a whole sentence. An item with none goes by its id.

    >>> called("Sphere ruptures", "top"), called("Pump", "P-1", True), called(None, "top")
    ('"Sphere ruptures"', '"Pump" (P-1)', 'top')
    """
    if not (name := " ".join((name or "").split())) or name == identifier:
        return identifier
    if has_namesake:
        return t('"{name}" ({id})', name=name, id=identifier)
    return t('"{name}"', name=name)


class Namespace:
    """Items that a reader could take for one another."""

    def __init__(self, items: Iterable[Item]) -> None:
        self._items = items

    @functools.cached_property
    def _names(self) -> dict[str, str | None]:
        return {item.id: item.name for item in self._items}

    @functools.cached_property
    def _uses(self) -> Counter[str]:
        return Counter(_compared(name or own) for own, name in self._names.items())

    def __call__(self, identifier: str) -> str:
        if not (name := self._names.get(identifier)):
            return identifier
        return called(name, identifier, self._uses[_compared(name)] > 1)

    def each(self, identifiers: Collection[str]) -> list[str]:
        return [self(own) for own in identifiers]


def _compared(name: str) -> str:
    return " ".join(name.casefold().split())


class Names:
    """Call any of its parts with an id. `equipment` takes in common modes."""

    def __init__(self, study: Study) -> None:
        self.equipment = Namespace((*study.elements, *study.barriers, *study.common_modes))
        self.condition = Namespace(study.conditions)
        self.source = Namespace(study.rex_sources)
        self.bowtie, self.site = Namespace(study.bowties), Namespace([study.site])
        self.events = {bowtie.id: Namespace(bowtie.events) for bowtie in study.bowties}

    def of(self, node: Ref) -> str:
        if node.label == "Event":
            return self.events[node.bowtie](node.id) if node.bowtie in self.events else node.id
        others = {"Condition": self.condition, "RexSource": self.source, "Bowtie": self.bowtie}
        return others.get(node.label, self.equipment)(node.id)

    def placed(self, node: Ref) -> str:
        """An event with its bow-tie; anything else as `of` gives it."""
        if not node.bowtie:
            return self.of(node)
        return t("{event} in {bowtie}", event=self.of(node), bowtie=self.bowtie(node.bowtie))
