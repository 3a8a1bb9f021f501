"""Edits that can only make things worse."""

from typing import Any, NamedTuple

from .dice import Dice
from .worlds import Data, World, ids_in


class News(NamedTuple):
    """`kind` is one of:

    - `failed`: a barrier is out of service, an element at NC0, or all that a common mode affects;
    - `more-frequent`: a cause is `value` times as frequent, or a class more;
    - `more-causes`: an OR gains the cause `value[0]`, by the link `value[1]`;
    - `more-failures`: a source has `value` more failures;
    - `more-logged`: so has the row of the log whose position is `subject`.
    """

    kind: str
    subject: str
    value: Any = None

    def applied(self, before: World) -> World:
        world = before.copy()
        if self.kind == "failed":
            for key, state in (("barriers", {"status": "out-of-service"}), ("elements", {"nc": 0})):
                for item in world.items(key):
                    item |= state if item["id"] in self.touched(before) else {}
        elif self.kind == "more-frequent":
            _raise(world.named(self.subject)[0], self.value)
        elif self.kind == "more-causes":
            _add_cause(world, self.subject, *self.value)
        else:
            for counts in self._counts(world):
                most = counts["exposure"] if counts["unit"] == "demands" else 10**9
                counts["failures"] = min(counts["failures"] + self.value, most)
        return world

    def _counts(self, world: World) -> list[Data]:
        return (
            [world.log[int(self.subject)]]
            if self.kind == "more-logged"
            else world.named(self.subject)
        )

    def touched(self, world: World) -> set[str]:
        """The equipment that it makes likelier to fail, and the causes and conditions made likelier."""
        if self.kind == "failed":
            own = world.named(self.subject)
            return {name for item in own for name in item.get("affects", [self.subject])}
        if self.kind == "more-frequent":
            return {self.subject}
        if self.kind == "more-causes":
            return {self.value[0]["id"]}
        keys = ("id", "model", "source", "equipment")
        words = {own[key] for own in self._counts(world) for key in keys if key in own}
        words |= {own["id"] for own in world.items("rex_sources") if own.get("model") in words}
        items = (*world.items("conditions", "elements", "barriers"), *world.events())
        return {
            own["id"]
            for own in items
            if words & ids_in([own["id"], own.get("rex"), own.get("model")])
        }


def _raise(cause: Data, factor: float) -> None:
    if "law" in cause:
        cause["law"]["rate"] *= factor
    elif "probability" in cause:
        cause["probability"] = 1 if cause.get("house") else min(cause["probability"] * factor, 1)
    elif isinstance(cause["frequency"], str):
        cause["frequency"] = f"F{int(cause['frequency'][1:]) - 1}"
    else:
        cause["frequency"] *= factor


def _add_cause(world: World, gate: str, cause: Data, link: Data) -> None:
    for bowtie in world.items("bowties"):
        for event in list(bowtie["events"]):
            if event["id"] == gate and "causes" in event:
                event["causes"].append({"event": cause["id"], **link})
                bowtie["events"].append(dict(cause))


def random_news(world: World, dice: Dice) -> News:
    kinds = [_failure, _failure, _failure, _more_frequent, _more_causes, _more_causes]
    kinds += [_more_failures] * 4
    while not (options := dice.choice(kinds)(world, dice)):
        pass
    return dice.choice(options)


def _failure(world: World, _: Dice) -> list[News]:
    items = list(world.items("barriers", "elements", "common_modes"))
    used = ids_in(list(world.items("bowties")))
    used |= ids_in([own for own in items if own["id"] in used])
    likely = [
        own for own in items if own["id"] in used or used.intersection(own.get("affects", ()))
    ]
    return [News("failed", own["id"]) for own in likely or items]


def _more_frequent(world: World, dice: Dice) -> list[News]:
    return [
        News("more-frequent", event["id"], dice.pick(1.2, 3, 10, 100))
        for event in world.events()
        if event.keys() & {"law", "probability"} or event.get("frequency", "unknown") != "unknown"
    ]


def _more_causes(world: World, dice: Dice) -> list[News]:
    study, timed = dice.choice(world.studies), world.frequencies()
    alone = World([study])
    things = [own["id"] for own in alone.items("barriers", "elements", "common_modes")]
    cause = {"id": "new"} | dice.maybe(0.5, "defeats", dice.some(things, 1, 2))
    link = dice.maybe(
        0.5, "barriers", dice.some([own["id"] for own in alone.items("barriers")], 1, 2)
    )
    frequency = dice.maybe(1, "frequency", "unknown", "unknown", "F2", 1e-6, 0.03, 0.7)
    frequency |= dice.maybe(0.2, "duration", "6 h")
    chance = dice.maybe(1, "probability", 1e-4, 0.2)
    return [
        News(
            "more-causes", own["id"], (cause | (frequency if own["id"] in timed else chance), link)
        )
        for own in alone.events()
        if "causes" in own and "gate" not in own
    ]


def _more_failures(world: World, dice: Dice) -> list[News]:
    more, used = (
        dice.pick(1, 1, 2, 10, 50),
        ids_in(list(world.items("bowties", "barriers", "elements", "conditions"))),
    )
    sources = [
        own["id"] for own in world.items("rex_sources") if own["id"] in used or "model" in own
    ]
    rows = [News("more-logged", str(n), more) for n in range(len(world.log))]
    return rows + [News("more-failures", name, more) for name in sources]
