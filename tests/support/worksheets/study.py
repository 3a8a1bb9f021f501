"""The made-up study, and its truth. Its names are keys of the files in words/.

No scenario has more than one control-system layer or one human layer, so LOPA's caps do not bear.
Each cause gives at least 9 % of its outcome, so the loss of any one of them shows.
"""

import datetime
import math
from collections import Counter
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Layer:
    key: str
    pfd: float
    kind: str = "device"
    #: The trap that takes its credit away, if it is a decoy.
    flaw: str = ""

    @property
    def protective(self):
        return self.kind == "mitigation"


@dataclass(frozen=True)
class Action:
    key: str
    owner: str
    due: datetime.date


@dataclass(frozen=True)
class Outcome:
    key: str
    #: From 1 to 5.
    severity: int
    target: float
    ignition: float = 1


@dataclass(frozen=True)
class Scenario:
    node: str
    cause: str
    #: Per year.
    frequency: float
    deviation: str
    outcome: Outcome
    layers: tuple[Layer, ...]
    actions: tuple[Action, ...] = ()
    number: int = 0
    struck: bool = False
    hidden: bool = False

    @property
    def result(self):
        return self.frequency * self.outcome.ignition * pfd_of(self.layers)


ALARM, TRIP = Layer("alarm", 0.1, "alarm"), Layer("trip", 0.01, "trip")
BUND, CURTAIN = Layer("bund", 0.01, "mitigation"), Layer("curtain", 0.1, "mitigation")
CONTROL, RELIEF = Layer("control", 0.1, "control"), Layer("relief", 0.01)
EXCESS_FLOW = Layer("excess_flow", 0.1)

FIRE = Outcome("fire", 4, 1e-6, ignition=0.1)
CLOUD, BURNS = Outcome("cloud", 5, 1e-6), Outcome("burns", 3, 1e-5)

LABEL = Action("label", "A. Martin", datetime.date(2027, 3, 31))
PROCEDURE = Action("procedure", "J. Weber", datetime.date(2027, 6, 30))
SIZING = Action("sizing", "L. Rossi", datetime.date(2027, 1, 15))
HOSES = Action("hoses", "P. de Vries", datetime.date(2027, 9, 30))
DRILL = Action("drill", "M. Ortega", datetime.date(2027, 11, 30))

SCENARIOS = (
    Scenario("tank", "line_up", 0.1, "level", FIRE, (TRIP, BUND), (LABEL, PROCEDURE)),
    Scenario("tank", "gauge", 1, "level", FIRE, (ALARM, TRIP, BUND)),
    Scenario("sphere", "compressor", 0.1, "pressure", CLOUD, (CONTROL, RELIEF, CURTAIN), (SIZING,)),
    Scenario("sphere", "hose", 0.01, "leak", BURNS, (EXCESS_FLOW,), (HOSES, DRILL)),
)
WITHDRAWN = Scenario("tank", "backflow", 0.01, "level", FIRE, (BUND,), struck=True)
FIRST_NUMBER = 13

#: The traps that put one more layer among a scenario's own.
DECOYS = (
    "struck layer", "proposed in words", "proposed by status", "not an IPL by flag",
    "not an IPL by remark", "not an IPL by comment",
)  # fmt: skip


def pfd_of(layers):
    return math.prod(layer.pfd for layer in layers if not layer.flaw)


def scenarios_for(mix, random):
    """The study as this mix's sheet shows it: numbered, and with its decoys."""
    scenarios = list(SCENARIOS)
    for trap in filter(mix.get, DECOYS):
        at = random.randrange(len(scenarios))
        layers = list(scenarios[at].layers)
        decoy = Layer(trap, random.choice((0.1, 0.01)), flaw=trap)
        layers.insert(random.randint(0, len(layers)), decoy)
        scenarios[at] = replace(scenarios[at], layers=tuple(layers))
    if mix["hidden scenario"]:
        at = random.randrange(1, len(scenarios))
        scenarios[at] = replace(scenarios[at], hidden=True)
    if mix["struck scenario"]:
        scenarios.insert(2, WITHDRAWN)
    return [replace(own, number=n) for n, own in enumerate(scenarios, FIRST_NUMBER)]


def truth(joined=False):
    """Each outcome's frequency a year. If `joined`, a node's causes meet in one central event."""
    frequencies, central = Counter(), Counter()
    for own in SCENARIOS:
        frequencies[own.outcome.key] += own.result
        central[own.node] += own.frequency * pfd_of(x for x in own.layers if not x.protective)
    if not joined:
        return dict(frequencies)
    return {
        own.outcome.key: central[own.node]
        * own.outcome.ignition
        * pfd_of(x for x in own.layers if x.protective)
        for own in SCENARIOS
    }
