"""Where bad news may make a result look better."""

from ...schema import Finding
from .bad_news import News
from .readings import Reading
from .worlds import World, behind, following, ids_in

_CONTRADICTED = "experience-contradicts"


class Exemptions:
    def __init__(self, news: News, worse: World, before: Reading, after: Reading) -> None:
        self._world, self._inputs = worse, worse.inputs()
        # More demand is bad news for a barrier too.
        self._touched = news.touched(worse) | (after.high_demand - before.high_demand)
        self._touched |= self._defeated(worse) | self._built_on()
        if (
            not before.by_credits
        ):  # An unrated common mode is as likely as its best barrier's failure.
            self._touched |= ids_in(
                [own for own in self._unrated() if ids_in(own) & self._stakes()]
            )
            self._touched |= self._built_on()
        gone = _contradicted(before) - _contradicted(after)
        #: The items whose own figure has got so much worse that experience now agrees with it.
        self._corrected = gone & self._touched
        raised = self._corrected if news.kind == "more-frequent" else set()
        #: The events that may become rarer.
        self.events = following(
            self._inputs, turned(worse, self._touched) | (raised & self._uncited())
        )

    def _defeated(self, world: World) -> set[str]:
        """A likelier probability makes the failure of what it defeats likelier. A frequency does not."""
        chances = self._touched - world.frequencies()
        out = ids_in([event.get("defeats") for event in world.events() if event["id"] in chances])
        return out | ids_in([own for own in world.items("common_modes") if own["id"] in out])

    def _built_on(self) -> set[str]:
        touched = self._touched | self._defeated(self._world)
        parts = [
            (own["id"], ids_in([own.get("architecture"), own.get("supply")]))
            for own in self._world.items("barriers")
        ]
        return {name for name, own in parts if own & touched}

    def _unrated(self) -> list[list[str]]:
        """What each common mode with no NC affects."""
        return [own["affects"] for own in self._world.items("common_modes") if "nc" not in own]

    def _stakes(self) -> set[str]:
        """The touched barriers, with their elements."""
        return ids_in([own for own in self._world.items("barriers") if own["id"] in self._touched])

    def _uncited(self) -> set[str]:
        """The causes that a model's log reaches, by their own model or by that of a source."""
        sources = {own["id"] for own in self._world.items("rex_sources") if "model" in own}
        events = self._world.events()
        return {own["id"] for own in events if "model" in own or ids_in(own.get("rex")) & sources}

    def covers(self, finding: Finding) -> bool:
        names = [node.id for node in finding.nodes]
        if finding.code == _CONTRADICTED:
            return names[0] in self._corrected
        if finding.code == "too-many-mmr2":
            return not self.events.isdisjoint(names)
        return bool(names) and names[0] in self.events


def turned(world: World, touched: set[str]) -> set[str]:
    """The events that need something touched to work or not to happen."""
    found, events, inputs = set(), list(world.events()), world.inputs()
    for event in events:
        links = event.get("causes", ())
        needed = ids_in([[link.get("working"), link.get("unless")] for link in links])
        if event.get("gate") in ("not", "xor"):
            earlier = behind(inputs, [event["id"]])
            needed |= earlier | ids_in(
                [own.get("causes") for own in events if own["id"] in earlier]
            )
        if needed & touched:
            found.add(event["id"])
    return found


def _contradicted(reading: Reading) -> set[str]:
    return {own.nodes[0].id for own in reading.findings if own.code == _CONTRADICTED}
