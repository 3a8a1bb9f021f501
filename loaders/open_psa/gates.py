"""Gates, basic events and formulas as the events of one bow-tie."""

import json
from pathlib import Path
from typing import Any

from kb.plugin import t

from .common_cause import failures_of
from .files import REFERENCES, Xml, parts, refusal, unsupported
from .model import Model

Data = dict[str, Any]
#: The house events that an event tree or a phase has set.
Houses = frozenset[tuple[str, bool]]
NO_HOUSES: Houses = frozenset()
MAX_EVENTS = 200_000
#: An attribute under which our own export keeps the keys that the format has no place for.
OUR_KEYS = "bowtie-kb"
_NEGATED = {"nand": "and", "nor": "or", "iff": "xor"}


class Events:
    def __init__(self, model: Model, houses: Houses = NO_HOUSES) -> None:
        self._model, self._houses = model, houses
        self.by_id: dict[str, Data] = {}
        self._made: dict[tuple[Xml, Houses], str] = {}
        self._pending: list[tuple[Data, Xml, Houses]] = []
        self._uses: dict[str, int] = {}
        self._taken = {
            name for element, name in model.ids.items() if element.tag != "define-parameter"
        }

    def new(self, wanted: str, element: Xml, exact: bool = False, **keys: Any) -> Data:
        """`exact` claims a definition's own id; any other event keeps clear of those."""
        name = wanted = wanted if len(wanted) < 180 else f"{wanted[:170]}..."
        while name in self.by_id or (name in self._taken and not (exact and name == wanted)):
            self._uses[wanted] = self._uses.get(wanted, 0) + 1
            name = f"{wanted}#{self._uses[wanted]}"
        if len(self.by_id) > MAX_EVENTS:
            raise refusal(
                element,
                t("this model unfolds to more than {most:,} events; split it", most=MAX_EVENTS),
            )
        # Data, not a message: `origin_text` translates it.
        origin = f"{Path(element.getroottree().docinfo.URL).name}, line {element.sourceline}"
        return self.by_id.setdefault(name, {"id": name, "origin": origin, **keys})

    def gate(self, wanted: str, element: Xml, gate: str, inputs: list[str]) -> str:
        if len(own := list(dict.fromkeys(inputs))) == 1 and gate != "not":
            return own[0]
        keys = {"gate": gate, "causes": own} if own else {"probability": float(gate == "and")}
        return str(self.new(wanted, element, **keys)["id"])

    def described(self, definition: Xml, own_id: bool = True) -> Data:
        attributes = {
            own.get("name"): own.get("value") for own in definition.iterfind("attributes/attribute")
        }
        try:
            ours = dict(json.loads(attributes.pop(OUR_KEYS, "{}")))
        except (ValueError, TypeError):
            raise refusal(
                definition, t("the attribute {name} is damaged; remove it", name=OUR_KEYS)
            ) from None
        event = self.new(str(ours.pop("id", self._model.ids[definition])), definition, exact=own_id)
        if label := " ".join((definition.findtext("label") or "").split()):
            event["name"] = label
        event |= ours | ({"attributes": attributes} if attributes else {})
        return event

    def defined(self, definition: Xml, houses: Houses = NO_HOUSES) -> str:
        """A gate is made once for each setting of the house events."""
        name = self._model.ids[definition]
        if definition.tag == "define-house-event":
            houses = frozenset(own for own in houses if own[0] == name)
        elif definition.tag != "define-gate":
            houses = NO_HOUSES
        if (definition, houses) not in self._made:
            event = self.described(definition, own_id=not houses)
            self._made[definition, houses] = event["id"]
            self._pending.append((event, definition, houses))
        return self._made[definition, houses]

    def finish(self) -> None:
        """Fill in what has been named. This is a loop, as gates may be thousands deep."""
        while self._pending:
            event, definition, houses = self._pending.pop()
            inside, name = parts(definition), self._model.ids[definition]
            if definition.tag == "define-house-event":
                default = self._model.value(inside[0]) if inside else 0.0
                event |= {
                    "house": True,
                    "probability": float(dict([*self._houses, *houses]).get(name, default)),
                }
            elif definition.tag == "basic-event":
                event["causes"] = list(own := failures_of(self._model, definition))
                self.by_id |= {
                    n: {"id": n, "probability": p, "origin": event["origin"]}
                    for n, p in own.items()
                }
            elif len(inside) != 1:
                raise refusal(
                    definition, t("{name!r} needs one formula or one value; give it one", name=name)
                )
            elif definition.tag == "define-gate":
                event |= self._keys(inside[0], event["id"], houses)
            elif "frequency" not in event:
                law = self._model.law(inside[0])
                value = self._model.value(inside[0])
                event |= {"law": law} if law else {"probability": value}

    def formula(self, formula: Xml, owner: str, houses: Houses) -> str:
        if formula.tag in REFERENCES[:4]:
            return self.defined(self._model.find("event", formula), houses)
        return str(self.new(owner, formula, **self._keys(formula, owner, houses))["id"])

    def _keys(self, formula: Xml, owner: str, houses: Houses) -> Data:
        tag = formula.tag
        if tag == "constant":
            return {"probability": self._model.value(formula), "house": True}
        if tag in REFERENCES[:4]:
            return {"causes": [self.formula(formula, owner, houses)]}
        if tag not in ("and", "or", "not", "xor", "atleast", "imply", *_NEGATED):
            raise unsupported(formula)
        inputs = [self.formula(part, owner, houses) for part in parts(formula)]
        if not inputs or (tag == "imply" and len(inputs) != 2):
            raise refusal(
                formula, t("<{tag}> has the wrong number of arguments; correct it", tag=tag)
            )
        if tag in ("and", "or", "nand", "nor"):
            inputs = list(dict.fromkeys(inputs))
        if tag in _NEGATED:
            return {"gate": "not", "causes": [self.gate(owner, formula, _NEGATED[tag], inputs)]}
        if tag == "imply":
            return {"causes": [self.gate(owner, formula, "not", inputs[:1]), inputs[1]]}
        return {"gate": tag, "causes": inputs} | (
            {"at_least": formula.get("min", "")} if tag == "atleast" else {}
        )
