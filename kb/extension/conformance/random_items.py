"""Random sources, conditions, elements, barriers and common modes, which share a great deal."""

from typing import Any

from .dice import Dice
from .worlds import SITE, Data

_KINDS = ("instrumented",) * 3 + ("manual", "bpcs", "active", "passive", "human", "other") * 2
_PFDS = (0.3, 0.1, 0.08, 0.02, 0.01, 0.004, 0.0005)
_MARKS = ("representativeness", "traceability", "exploitation", "review", "completeness")
#: The model of equipment, which is counted in demands, and that of causes, in years.
MODEL, CAUSE_MODEL = "valve", "pump"


class RandomItems:
    """Each study draws which features it is rich in, so that any two of them often meet."""

    def __init__(self, dice: Dice) -> None:
        self._dice = dice
        self.has_experience, self.is_timed = dice.chance(0.25), dice.chance(0.3)
        #: The chance that a number has an uncertainty, and that a barrier is impaired.
        self.vague, self._worn = dice.pick(0, 0, 0.4), dice.pick(0, 0, 0.2)
        units = {"tests": "demands", "trials": "demands", "rate": dice.pick("years", "hours")}
        self.sources = [self._source(*own) for own in units.items() if self.has_experience]
        self.conditions = [self._condition(f"p{n}") for n in range(dice.randint(0, 2))]
        self.elements = [self._element(f"e{n}") for n in range(dice.pick(0, 0, 2, 3, 3, 4))]
        kinds = dice.some(_KINDS, 1, 4)
        self.barriers = [
            self._barrier(f"b{n}", dice.choice(kinds)) for n in range(dice.pick(2, 2, 3, 3, 4))
        ]
        self.equipment = [item["id"] for item in self.elements + self.barriers]
        self.modes = [
            {"id": f"m{n}", "affects": dice.some(self.equipment, 1, 3)}
            | dice.maybe(0.6, "nc", 1, 2, 3)
            | dice.maybe(0.2, "scope", "fleet")
            for n in range(dice.pick(0, 0, 1, 1, 2))
        ]

    def as_data(self) -> Data:
        lists = {
            "rex_sources": self.sources,
            "conditions": self.conditions,
            "elements": self.elements,
            "barriers": self.barriers,
            "common_modes": self.modes,
        }
        return {key: own for key, own in lists.items() if own}

    def log(self) -> list[Data]:
        dice, thing = self._dice, self._dice.choice(self.equipment)
        subjects = [{"model": MODEL}, {"equipment": thing}, {"model": CAUSE_MODEL}]
        subjects += [{"source": own["id"]} for own in self.sources[:2] if "scope" in own]
        subjects += [
            {"model": MODEL, "equipment": own["id"]}
            for own in self.elements + self.barriers
            if "model" in own
        ]
        return [
            {"site": SITE if "equipment" in own else dice.pick(SITE, "other"), **own}
            | dice.counts("years" if own.get("model") == CAUSE_MODEL else "demands")
            for own in dice.some(subjects, 0, 3 * self.has_experience)
        ]

    def _source(self, name: str, unit: str) -> Data:
        dice, mark = self._dice, self._dice.randint(1, 4)
        quality = dict.fromkeys((*_MARKS, "technology", "period"), mark) | {
            "adequacy": dice.pick(0, -1)
        }
        source = {"id": name, **dice.counts(unit)} | dice.maybe(0.2, "scope", "fleet")
        source |= dice.maybe(0.3, "confidence", 0.5, 0.7, 0.95) or dice.maybe(
            0.4, "quality", quality
        )
        if name != "trials":  # One pool takes one prior.
            beta = dice.pick(20, 2000) * (8760 if unit == "hours" else 1)
            source |= dice.maybe(0.5, "prior", {"alpha": dice.pick(0.5, 2), "beta": beta})
        return source | dice.maybe(0.3 * (name == "tests"), "model", MODEL)

    def cited(self, chance: float) -> Data:
        options = ["tests"], ["trials"], ["tests", "trials"]
        return self._dice.maybe(chance * self.has_experience, "rex", *options)

    def spread(self, value: float) -> Data:
        return (
            {"uncertainty": self._dice.uncertainty(value)} if self._dice.chance(self.vague) else {}
        )

    def _condition(self, name: str) -> Data:
        value = self._dice.pick(0.01, 0.1, 0.3, 0.32, 0.5, 0.9)
        return {"id": name, "probability": value} | self.cited(0.2) | self.spread(value)

    def _equipment(self, item: Data) -> Data:
        dice = self._dice
        item |= self.cited(0.15) | dice.maybe(0.15 * self.has_experience, "model", MODEL)
        item |= dice.maybe(0.7 * self.is_timed, "response_time", "10 s", "2 min", "6 min")
        return item | self.spread(item.get("pfd", 10.0 ** -item.get("nc", 1)))

    def _task(self) -> Data:
        return {step: self._dice.pick(0, 0, 0, 1) for step in ("detection", "diagnosis", "action")}

    def _element(self, name: str) -> Data:
        dice = self._dice
        role = dice.pick("sensor", "logic", "actuator", "device", "supply", "human")
        element: Data = {"id": name, "role": role}
        element |= dice.maybe(0.5, "nc", 1, 1, 2, 2, 3) or dice.maybe(0.15, "sil", 1, 2, 3)
        element |= dice.maybe(0.25, "pfd", *_PFDS) | dice.maybe(self._worn / 2, "nc", 0)
        if role == "human":
            element |= {} if "nc" in element else {"task": self._task()}
        else:
            element |= dice.maybe(0.4, "proven_in_use", True) | dice.maybe(0.2, "diagnostics", True)
            element |= dice.maybe(0.1, "justification", "audited")
            element |= dice.maybe(0.3 * (role == "logic"), "standard_plc", True)
        return self._equipment(element)

    def _part(self, depth: int) -> Any:
        dice, names = self._dice, [own["id"] for own in self.elements]
        members: list[Any] = dice.some(names, 1, 4)
        if depth and dice.chance(0.5) and (inner := self._part(depth - 1)) not in members:
            members = [inner, *members[:2]]
        if len(members) == 1:
            return members[0]
        vote = {"vote": f"{dice.randint(1, len(members))}oo{len(members)}", "of": members}
        return dice.pick(members[:2], {"any": members}, vote)

    def _barrier(self, name: str, kind: str) -> Data:
        dice = self._dice
        barrier: Data = {"id": name, "kind": kind} | dice.maybe(0.3, "pfd", *_PFDS)
        if self.elements and dice.chance(0.6):
            barrier["architecture"] = self._part(1)
        barrier |= dice.maybe(0.2 if len(barrier) > 2 else 0.9, "nc", 1, 1, 2, 2, 3)
        barrier |= dice.maybe(0.6, "function", "f0", "f0", "f1", "f2")
        if kind in ("human", "manual"):
            barrier |= dice.maybe(0.4, "stage", "verification") | dice.maybe(
                0.2, "task", self._task()
            )
        if kind == "passive":
            barrier |= dice.maybe(0.6 * self.is_timed, "holding_time", "1 h", "4 h", "20 d")
            barrier |= dice.maybe(0.15, "infallible", True) | dice.maybe(
                0.1, "extra_measures", "lined"
            )
        if supplies := [own["id"] for own in self.elements if own["role"] == "supply"]:
            barrier |= dice.maybe(0.2, "supply", *supplies) | dice.maybe(
                0.05, "energise_to_trip", True
            )
        barrier |= dice.maybe(
            self._worn, "status", "bypassed", "degraded", "out-of-service", "planned"
        )
        barrier |= dice.maybe(self._worn / 4, dice.pick("tested", "safety_specified"), False)
        barrier |= dice.maybe(0.1, "demand", "low", "low", "high", "continuous")
        barrier |= dice.maybe(0.2, "test_interval", "30 d", "1 years")
        barrier |= dice.maybe(0.2 * self.is_timed, "detection_delay", "1 min")
        return self._equipment(barrier | dice.maybe(0.05, "effectiveness", 0.8))
