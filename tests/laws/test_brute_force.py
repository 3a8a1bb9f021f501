"""`exact` against a list of every state of the world, worked out from the study's own words."""

import itertools
import math

import pytest

from kb.extension.conformance.cuts import random_cut
from kb.extension.conformance.dice import Dice
from kb.extension.conformance.readings import least, read
from kb.extension.conformance.worlds import World, study_of

PARTS = [
    "x",
    ["x", "y"],
    {"any": ["y", "z"]},
    {"vote": "2oo3", "of": ["x", "y", "z"]},
    [{"any": ["x", "y"]}, "z"],
    {"any": [["x", "y"], ["x", "z"]]},
]


def drawn(dice):
    """A study of ten variables at most, with no AND of frequencies."""

    def figure():
        return dice.pick({"nc": 1}, {"nc": 2}, {"pfd": 0.05}, {"pfd": 0.004})

    def link(source):
        barriers = dice.some("ABC", 0, 2)
        own = {"event": source, "barriers": barriers[:1], "working": []}
        own["working" if dice.chance(0.25) else "barriers"] += barriers[1:]
        return own | dice.maybe(0.3, dice.pick("given", "unless"), ["lit"])

    def cause(name, **value):
        return {"id": name, **value} | dice.maybe(0.5, "defeats", dice.some("ABCxyzm", 1, 2))

    def gate(name, kind, inputs):
        event = {"id": name, "gate": kind, "causes": [link(own) for own in inputs]}
        return event | dice.maybe(kind == "atleast", "at_least", 2)

    kind = dice.pick("or", "and", "atleast", "xor", "not")
    events = [cause("p", probability=0.2), cause("q", probability=0.03)]
    events += [cause("c", frequency=0.1), cause("d", frequency=0.02)]
    events += [
        gate("h", kind, "p" if kind == "not" else "pq"),
        gate("g", "or", dice.some("cd", 1, 2)),
        gate("i", "and", [dice.choice("cg"), *dice.some("hpq", 1, 2)]),
        gate("j", "or", ["i", *dice.some("cdg", 0, 2)]),
        gate("k", "or", ["j", *dice.some("gi", 0, 1)]),
    ]
    return study_of(
        "t",
        [{"id": "b", "events": events}],
        conditions=[{"id": "lit", "probability": 0.3}],
        elements=[{"id": name, "role": "sensor", **figure()} for name in "xyz"],
        barriers=[
            {"id": "A", "architecture": dice.choice(PARTS)},
            {"id": "B", "architecture": dice.choice(PARTS)} | dice.maybe(0.3, "nc", 1),
            {"id": "C", **figure()} | dice.maybe(0.1, "status", "bypassed"),
        ],
        common_modes=[{"id": "m", "nc": dice.pick(1, 2), "affects": dice.some("ABCxyz", 1, 3)}],
    )


def chance_of(item):
    return item.get("pfd") or item.get("probability") or 10.0 ** -item["nc"]


def states(chances):
    for flags in itertools.product((False, True), repeat=len(chances)):
        pairs = list(zip(chances, flags, strict=True))
        weight = math.prod(chances[name] if on else 1 - chances[name] for name, on in pairs)
        yield {name for name, on in pairs if on}, weight


def is_lost(part, down):
    if isinstance(part, str):
        return part in down
    if isinstance(part, list):
        return any(is_lost(own, down) for own in part)
    needed = int(part.get("vote", "1")[0])
    return sum(not is_lost(own, down) for own in part.get("any") or part["of"]) < needed


class Enumeration:
    def __init__(self, study):
        self.events = {event["id"]: event for event in study["bowties"][0]["events"]}
        self.barriers = {barrier["id"]: barrier for barrier in study["barriers"]}
        self.affected = set(study["common_modes"][0]["affects"])
        items = [*study["elements"], *study["conditions"], *study["common_modes"]]
        items += [self.events["p"], self.events["q"], self.barriers["C"]]
        self.chances = {item["id"]: chance_of(item) for item in items}
        if "nc" in (topped := self.barriers["B"]):
            parts = states({name: self.chances[name] for name in "xyz"})
            built = sum(weight for down, weight in parts if is_lost(topped["architecture"], down))
            if built < chance_of(topped):
                self.chances["B"] = (chance_of(topped) - built) / (1 - built)
        self.roots = {}
        for name, event in self.events.items():
            own = [self.roots[link["event"]] for link in event.get("causes", ())]
            self.roots[name] = set().union(*own) or {name}

    def fails(self, name, state, causes):
        down = state.union(*(self.events[own].get("defeats", ()) for own in causes & state))
        down |= self.affected if "m" in down else set()
        barrier = self.barriers[name]
        return name in down or "status" in barrier or is_lost(barrier.get("architecture", []), down)

    def happens(self, name, state, beside=frozenset()):
        """What a cause defeats is out on its own way, and on every input of an AND that it enters."""
        event = self.events[name]
        if "causes" not in event:
            return name in state
        if event["gate"] in ("and", "atleast"):
            beside = beside | self.roots[name]
        elif event["gate"] != "or":
            beside = frozenset()
        passed = sum(self.passes(link, state, beside) for link in event["causes"])
        counts = {"or": passed > 0, "and": passed == len(event["causes"]), "atleast": passed > 1}
        return (counts | {"xor": passed == 1, "not": not passed})[event["gate"]]

    def passes(self, link, state, beside):
        own = self.roots[link["event"]]
        if ("unless" if "lit" in state else "given") in link:
            return False
        # Having no credit is no proof that a barrier never works.
        working = [name for name in link["working"] if "status" not in self.barriers[name]]
        return (
            all(self.fails(name, state, own | beside) for name in link["barriers"])
            and not any(self.fails(name, state, own) for name in working)
            and self.happens(link["event"], state, beside)
        )

    def values(self):
        found = dict.fromkeys("hgijk", 0.0)
        for state, weight in states(self.chances):
            found["h"] += weight * self.happens("h", state)
            for cause, name in itertools.product("cd", "gijk"):
                if self.happens(name, state | {cause}):
                    found[name] += weight * self.events[cause]["frequency"]
        return found


@pytest.mark.parametrize("seed", range(60))
def test_exact_is_the_sum_over_every_state_whole_or_cut(seed):
    world = World([drawn(dice := Dice(seed))])
    right = Enumeration(world.studies[0]).values()
    for own in (world, random_cut(world, dice).applied(world)):
        events = read(own, "exact").events
        assert {name: least(events[name]) for name in right} == pytest.approx(
            right, rel=1e-9, abs=1e-18
        )
