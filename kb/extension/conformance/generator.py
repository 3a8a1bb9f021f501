"""Small valid studies that mix all of format 1. One seed always gives the same."""

from .cuts import Cut, random_cut
from .dice import Dice
from .random_items import CAUSE_MODEL, RandomItems
from .worlds import Data, World, study_of

_FREQUENCIES = ("F0", "F1", "F2", "F2", "F3", 2.5, 0.9, 0.6, 0.3, 0.1, 0.04, 0.009, 0.002, 1e-4)
_SEVERITIES = ("moderate", "serious", "important", "catastrophic", "disastrous")
_SCORES = ("separation", "diversity", "environment", "organisation")


def generated(seed: int, dominoes: bool = True) -> World:
    """One bow-tie, which about one time in four is drawn in two parts."""
    dice = Dice(seed)
    items = RandomItems(dice)
    bowtie = {"id": "b", "events": _RandomEvents(dice, items).events}
    study = study_of("kit", [bowtie], **items.as_data()) | dice.maybe(0.4, "bis", "advanced")
    study |= dice.maybe(0.4 * items.has_experience, "estimator", "bayesian")
    study["site"] |= dice.maybe(0.1, "new", True)
    world = World([study], items.log())
    if dominoes and dice.chance(0.25) and (cut := random_cut(world, dice, "earlier")):
        return _with_dominoes(world, cut, dice, items)
    return world


def _with_dominoes(whole: World, cut: Cut, dice: Dice, items: RandomItems) -> World:
    """Each is an event of its own, with what no mere cut would give it."""
    world = cut._replace(trimmed=False).applied(whole)
    events = world.studies[-1]["bowties"][-1]["events"]
    names = {event["id"]: "d" + event["id"] for event in events if "outcome_of" in event}
    for event in events:
        if "outcome_of" in event:
            event |= {"id": names[event["id"]]} | dice.maybe(
                0.2, "defeats", dice.some(items.equipment, 1, 1)
            )
            event |= dice.maybe(0.2 * items.has_experience, "rex", ["rate"])
            event |= dice.maybe(0.1, "frequency", 0.01, "unknown")
        for link in event.get("causes", ()):
            link["event"] = names.get(link["event"], link["event"])
    if cut.across:
        world.studies[0] |= dice.maybe(0.3, "method", "without-history", "quantitative", "exact")
    return world


class _RandomEvents:
    def __init__(self, dice: Dice, items: RandomItems) -> None:
        self._dice, self._items = dice, items
        self._defeating, self._working = dice.pick(0, 0.2, 0.5), dice.pick(0, 0, 0.25)
        self._lasting = 0.6 if items.is_timed else dice.pick(0, 0, 0.9)
        self._used: set[str] = set()
        usual = dice.some(_FREQUENCIES, 1, 5)  # Like causes make a higher class.
        timed = [
            self._frequency(f"c{n}", dice.choice(usual)) for n in range(dice.pick(1, 2, 2, 2, 3, 4))
        ]
        chances = [self._probability(f"q{n}") for n in range(dice.pick(0, 0, 1, 2, 3))]
        for n in range(dice.randint(0, 2) if chances else 0):
            chances.append(self._logical(f"h{n}", chances))
        for n in range(dice.pick(2, 2, 2, 3, 3, 4)):
            gate = "and" if dice.chance(0.3) else "or"
            inputs = self._inputs(timed, 1, 2 if gate == "and" else 4)
            inputs += self._inputs(chances, len(inputs) == 1, 2) if gate == "and" else []
            timed.append(self._gate(f"g{n}", gate, inputs))
        self.events = chances + timed
        for event in timed:
            event |= dice.maybe(self._lasting, "duration", "30 min", "2 h", "6 h", "10 d", "90 d")
            if dice.chance(0.15 if event["id"] in self._used else 0.9):
                event |= self._judged()

    def _inputs(self, events: list[Data], least: int, most: int) -> list[str]:
        """Those that lead nowhere yet, and the latest, are the likeliest."""
        dice = self._dice
        names = [event["id"] for event in events]
        weights = {name: dice.random() + 0.6 * (name not in self._used) for name in names}
        weights |= {name: weights[name] + 0.3 for name in names[-1:]}
        chosen = sorted(names, key=lambda name: -weights[name])[: dice.randint(least, most)]
        self._used.update(chosen)
        return chosen

    def _cause(self, event: Data) -> Data:
        things = self._items.equipment + [mode["id"] for mode in self._items.modes]
        return event | self._dice.maybe(self._defeating, "defeats", self._dice.some(things, 1, 2))

    def _frequency(self, name: str, value: object) -> Data:
        dice, items = self._dice, self._items
        event: Data = {"id": name, "frequency": "unknown" if dice.chance(0.04) else value}
        if isinstance(value := event["frequency"], float):
            if dice.chance(0.05):
                event |= {"frequency": value / 8760, "per": "hour"}
            elif dice.chance(0.05):
                event |= {"frequency": value / 50, "per": "operation", "operations_per_year": 50}
            event |= items.spread(event["frequency"])
        elif value != "unknown":
            event |= items.spread(10 ** -(int(value[1:]) + 0.5))
        if items.has_experience:
            event |= dice.maybe(0.2, "model", CAUSE_MODEL)
            if dice.chance(0.25):
                event = (event if dice.chance(0.5) else {"id": name}) | {"rex": ["rate"]}
        return self._cause(event)

    def _probability(self, name: str) -> Data:
        dice, value = self._dice, self._dice.pick(0.5, 0.3, 0.1, 0.02, 0.001)
        if dice.chance(0.1):
            return self._cause({"id": name, "house": True, "probability": dice.pick(0, 1, 1)})
        if dice.chance(0.2):
            law = dice.pick({}, {"test_interval": 4380.0}, {"repair_rate": 0.01, "on_demand": 0.01})
            return self._cause({"id": name, "law": {"rate": value / 8760, **law}})
        event = {"id": name, "probability": value} | self._items.cited(0.2)
        return self._cause(event | self._items.spread(value))

    def _logical(self, name: str, chances: list[Data]) -> Data:
        inputs = self._inputs(chances, 1, 3)
        gates = ("or", "and", "atleast", "atleast", "xor") if inputs[1:] else ("or", "or", "not")
        event = self._gate(name, gate := self._dice.choice(gates), inputs)
        return event | self._dice.maybe(gate == "atleast", "at_least", *range(1, len(inputs) + 1))

    def _gate(self, name: str, gate: str, inputs: list[str]) -> Data:
        event = {"id": name, "causes": [self._link(source) for source in inputs]}
        return event | self._dice.maybe(gate != "or", "gate", gate)

    def _link(self, source: str) -> Data:
        dice, items = self._dice, self._items
        barriers = dice.some([own["id"] for own in items.barriers], 0, dice.pick(1, 2, 3))
        link: Data = {"event": source}
        if barriers and dice.chance(self._working):
            link["working"] = [barriers.pop()]
        if barriers:
            link["barriers"] = barriers
            link |= dice.maybe(0.3, "tolerance", dict.fromkeys(_SCORES, dice.randint(1, 3)))
            link |= dice.maybe(0.4 * items.is_timed, "time_available", "3 min", "10 min", "1 h")
        for condition in items.conditions:
            link |= dice.maybe(0.2, dice.pick("given", "given", "unless"), [condition["id"]])
        return link

    def _judged(self) -> Data:
        dice = self._dice
        exposed = {"significant_lethal": dice.pick(0, 2), "lethal": 3, "irreversible": 20}
        judged = dice.maybe(0.9, "severity", *_SEVERITIES) | dice.maybe(0.1, "exposed", exposed)
        judged |= dice.maybe(0.3, "declared_class", *"BCDE") | dice.maybe(0.1, "central", True)
        judged |= dice.maybe(0.1, "declared_frequency", 1e-3, 1e-6)
        return judged | dice.maybe(0.2, "tolerable_frequency", 1e-2, 1e-4)
