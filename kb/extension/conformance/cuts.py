"""A bow-tie cut in two, and joined again by domino effects."""

import copy
from typing import NamedTuple

from .dice import Dice
from .worlds import Data, World, behind, ids_in

_LISTS = ("barriers", "elements", "conditions", "rex_sources")


class Cut(NamedTuple):
    """A cut of the last bow-tie of the last study. The part before `events` is called `name`."""

    events: tuple[str, ...]
    name: str = "upstream"
    #: The earlier part becomes a study of its own.
    across: bool = False
    #: Each of the two studies keeps only the items that it uses.
    trimmed: bool = False

    def applied(self, whole: World) -> World:
        world = whole.copy()
        study = world.studies[-1]
        bowtie, before = study["bowties"][-1], self.earlier(whole)
        earlier = [event for event in bowtie["events"] if event["id"] in before]
        later = [event for event in bowtie["events"] if event["id"] not in before]
        taken = {link["event"] for event in later for link in event.get("causes", ())} & before
        home = {"bowtie": self.name} | ({"study": self.name} if self.across else {})
        dominoes = [{"id": name, "outcome_of": home | {"event": name}} for name in sorted(taken)]
        bowtie["events"], part = dominoes + later, {"id": self.name, "events": earlier}
        if not self.across:
            study["bowties"].insert(-1, part)
            return world
        # The bow-ties that it follows go with it, so that no study both leads and follows.
        moved, study["bowties"] = [*study["bowties"][:-1], part], [bowtie]
        other = copy.deepcopy(study) | {"study": {"id": self.name}, "bowties": moved}
        for event in later:
            if "outcome_of" in event:
                event["outcome_of"].setdefault("study", self.name)
        world.studies[-1:] = [trimmed(own) if self.trimmed else own for own in (other, study)]
        return world

    def earlier(self, world: World) -> set[str]:
        """A probability cannot be passed on, so all that shares one stays on one side."""
        own = {event["id"] for event in world.studies[-1]["bowties"][-1]["events"]}
        inputs, timed = world.inputs(), world.frequencies()
        found = behind(inputs, self.events) & own
        while more := {name for name in own - found if inputs[name] & found - timed}:
            found = behind(inputs, found | more) & own
        return found


def random_cut(world: World, dice: Dice, name: str = "upstream") -> Cut | None:
    """At one frequency event or at several. None if the bow-tie cannot be cut."""
    events, timed = world.studies[-1]["bowties"][-1]["events"], world.frequencies()
    leading = sorted(
        {link["event"] for event in events for link in event.get("causes", ())} & timed
    )
    gates = [event["id"] for event in events if "causes" in event]
    for among in ([own for own in leading if own in gates], leading, leading)[dice.chance(0.2) :]:
        cut = Cut(
            tuple(dice.some(among, 1, dice.pick(1, 3))), name, dice.chance(0.6), dice.chance(0.5)
        )
        if cut.events and not cut.earlier(world).issuperset(timed.intersection(gates)):
            return cut
    return None


def trimmed(study: Data) -> Data:
    """The study with only the items that its bow-ties use, and the common modes that touch those."""
    used, kept = ids_in(study["bowties"]), dict(study)
    for key in _LISTS:
        kept[key] = [item for item in study.get(key, ()) if _is_used(key, item, used)]
        used |= ids_in(kept[key])
    modes = [
        mode | {"affects": [name for name in mode.get("affects", ()) if name in used]}
        for mode in study.get("common_modes", ())
    ]
    kept["common_modes"] = [mode for mode in modes if mode["affects"] or mode["id"] in used]
    return {key: own for key, own in kept.items() if own}


def _is_used(key: str, item: Data, used: set[str]) -> bool:
    return item["id"] in used or (key == "rex_sources" and item.get("model") in used)
