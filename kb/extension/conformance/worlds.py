"""Some studies of one site with their logged counts, as plain data that is easy to edit."""

import copy
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from ...engine.experience.pools import Subject, Tally
from ...engine.model.fleet_facts import Facts
from ...schema import Study

Data = dict[str, Any]
SITE = "kit"


@dataclass
class World:
    """An event's id is its own in the whole world. A domino effect may repeat its outcome's."""

    studies: list[Data]
    #: Rows with `failures`, `exposure` and `unit`, and a `model`, a `source` or `equipment`.
    log: list[Data] = field(default_factory=list)

    def copy(self) -> "World":
        return copy.deepcopy(self)

    def validated(self, method: str) -> list[Study]:
        """A study that names its method keeps it."""
        return [Study.model_validate({"method": method} | data) for data in self.studies]

    def facts(self) -> Facts:
        tallies: dict[Subject, tuple[Tally, ...]] = {}
        for row in self.log:
            tally = Tally(row["failures"], row["exposure"], row["unit"], row["site"], 2020)
            subjects = [Subject(kind, row[kind]) for kind in ("model", "source") if kind in row]
            if "equipment" in row:
                kind = "item" if subjects else "equipment"
                subjects.append(Subject(kind, row["equipment"], row["site"]))
            for subject in subjects:
                tallies[subject] = (*tallies.get(subject, ()), tally)
        return Facts(tallies)

    def items(self, *keys: str) -> Iterator[Data]:
        """What every study lists under some keys."""
        return (item for data in self.studies for key in keys for item in data.get(key, ()))

    def events(self) -> Iterator[Data]:
        return (event for bowtie in self.items("bowties") for event in bowtie["events"])

    def named(self, name: str) -> list[Data]:
        """Each description of one thing."""
        items = self.items("rex_sources", "conditions", "elements", "barriers", "common_modes")
        return [item for item in (*items, *self.events()) if item["id"] == name]

    def inputs(self) -> dict[str, set[str]]:
        """The events that lead straight to each event, across domino effects too."""
        found: dict[str, set[str]] = {}
        for event in self.events():
            own = found.setdefault(event["id"], set())
            own.update(link["event"] for link in event.get("causes", ()))
            own.update(
                {event["outcome_of"]["event"]} - {event["id"]} if "outcome_of" in event else ()
            )
        return found

    def frequencies(self) -> set[str]:
        timed = {event["id"] for event in self.events() if _is_timed(event, self)}
        return following(self.inputs(), timed)


def _is_timed(event: Data, world: World) -> bool:
    if event.keys() & {"frequency", "outcome_of", "operations_per_year"}:
        return True
    return any(
        own["unit"] != "demands" for name in event.get("rex", ()) for own in world.named(name)
    )


def behind(inputs: dict[str, set[str]], events: Iterable[str]) -> set[str]:
    """These events, and all that leads to them."""
    found = set(events)
    while more := set().union(*(inputs.get(name, ()) for name in found)) - found:
        found |= more
    return found


def following(inputs: dict[str, set[str]], events: Iterable[str]) -> set[str]:
    """These events, and all that they lead to."""
    found = set(events)
    while more := {name for name, own in inputs.items() if own & found} - found:
        found |= more
    return found


def ids_in(data: Any) -> set[str]:
    """All the words in some data, among which are the ids that it names."""
    if isinstance(data, str):
        return {data}
    if isinstance(data, dict):
        data = list(data.values())
    return set().union(*map(ids_in, data)) if isinstance(data, list) else set()


def study_of(name: str, bowties: list[Data], site: str = SITE, **more: Any) -> Data:
    return {"format": 1, "site": {"id": site}, "study": {"id": name}, **more, "bowties": bowties}
