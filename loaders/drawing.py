"""Putting a study together from scenarios that are known by their names alone."""

from typing import Any, Self

from kb import speaking
from kb.plugin import english, folded

Data = dict[str, Any]


class Invented(str):
    """A name that we give to an item that has none. It is English, as the item's id is made of it.

    `shown` is what the item is called: it follows the language of the file, never the reader's.
    """

    __slots__ = ("shown",)
    shown: str

    def __new__(cls, message: str, language: str) -> Self:
        self = super().__new__(cls, english(message))
        with speaking(language):
            self.shown = str(message)
        return self


def shown(name: str) -> str:
    return name.shown if isinstance(name, Invented) else name


class Names:
    """Ids from names: the same name with the same facts is the same item."""

    def __init__(self) -> None:
        self.items: dict[str, Data] = {}
        self._known: dict[tuple[str, str], Data] = {}
        #: Among events: the link between two of them.
        self.links: dict[tuple[str, str], Data] = {}
        self._uses: dict[str, int] = {}

    def item(self, name: str, origin: str, identity: object = "", **facts: Any) -> Data:
        key = folded(name) or name, repr(identity)
        if key not in self._known:
            short = name if len(name) <= 150 else f"{name[:147]}..."
            own = str(short)
            while own in self.items:
                self._uses[short] = self._uses.get(short, 1) + 1
                own = f"{short} ({self._uses[short]})"
            self._known[key] = self.items[own] = {
                "id": own,
                "name": name if isinstance(name, Invented) else name[:2000],
                "origin": origin,
                **facts,
            }
        return self._known[key]


class Drawing:
    def __init__(self) -> None:
        self.barriers, self.conditions, self.bowties = Names(), Names(), Names()
        self._events: dict[str, Names] = {}

    def events(self, bowtie: str, origin: str, identity: object = "") -> Names:
        return self._events.setdefault(self.bowties.item(bowtie, origin, identity)["id"], Names())

    def guard(
        self, link: Data, barriers: list[Data], origin: str, more: Data | None = None
    ) -> None:
        """`more` are keys that do not tell one barrier from another: the first to give them stands."""
        for barrier in barriers:
            facts = {key: value for key, value in barrier.items() if key != "name"}
            item = self.barriers.item(barrier["name"], origin, sorted(facts.items()), **facts)
            item |= (more or {}) | item
            name = item["id"]
            if name not in link.setdefault("barriers", []):
                link["barriers"].append(name)

    def condition(self, link: Data, conditions: list[tuple[str, float]], origin: str) -> None:
        """A condition that is certain changes nothing, and is left out."""
        given = link.setdefault("given", [])
        for position, (name, probability) in enumerate(conditions):
            if probability != 1:
                again = conditions[:position].count((name, probability))
                item = self.conditions.item(
                    f"{name}: {probability:g}", origin, again, probability=probability
                )
                given += [] if item["id"] in given else [item["id"]]

    def data(self) -> Data:
        for names in (self.barriers, *self._events.values()):
            for item in names.items.values():
                item["name"] = shown(item["name"])[:2000]
        bowties = [
            bowtie | {"events": list(self._events[name].items.values())}
            for name, bowtie in self.bowties.items.items()
            if self._events[name].items
        ]
        for bowtie in bowties:
            for event in bowtie["events"]:
                if not event.get("causes"):
                    event.setdefault("frequency", "unknown")
        return {
            "format": 1,
            "conditions": list(self.conditions.items.values()),
            "barriers": list(self.barriers.items.values()),
            "bowties": bowties,
        }
