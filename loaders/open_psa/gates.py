"""Gates, basic events and formulas as the events of one bow-tie."""

import json
from pathlib import Path
from typing import Any

from kb import InputError
from kb.plugin import t

from .common_cause import failures_of
from .elements import EVENT_REFERENCES, Xml, parts, refusal, unsupported
from .expressions import Place, Values
from .model import Model

Data = dict[str, Any]
#: The house events that an event tree or a phase has set.
Houses = frozenset[tuple[str, bool]]
NO_HOUSES: Houses = frozenset()
MAX_EVENTS = 200_000
#: An attribute under which our own export keeps the keys that the format has no place for.
OUR_KEYS = "bowtie-kb"
_NEGATED = {"nand": "and", "nor": "or", "iff": "xor"}


def too_large(element: Xml) -> InputError:
    return refusal(
        element, t("this model unfolds to more than {most:,} events; split it", most=MAX_EVENTS)
    )


class Events:
    def __init__(self, model: Model, values: Values, place: Place, houses: Houses) -> None:
        self._model, self._values, self._place, self._houses = model, values, place, houses
        #: The definitions of the basic events whose value is a rate.
        self.rates: dict[str, Xml] = {}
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
            raise too_large(element)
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
            self._model.used.add(definition)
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
                default = self._default(definition)
                event |= {
                    "house": True,
                    "probability": float(dict([*self._houses, *houses]).get(name, default)),
                }
            elif definition.tag == "basic-event":
                event["causes"] = list(
                    own := failures_of(self._model, self._values, self._place, definition)
                )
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
                event |= self._value(event["id"], inside[0])

    def _default(self, house: Xml) -> float:
        if len(inside := parts(house)) > 1:
            raise unsupported(inside[1])
        if not inside:
            self._model.assume(t("a house event with no value is false until it is set"))
        return self._values.number(inside[0], self._place) if inside else 0.0

    def _value(self, name: str, expression: Xml) -> Data:
        value, is_rate = self._values.measure(expression, self._place)
        if is_rate:
            self.rates[name] = expression
            return {"frequency": value}
        if law := self._values.law(expression, self._place):
            return {"law": law}
        return {"probability": value}

    def collected(self, formula: Xml, houses: Houses) -> str:
        """A formula of an event tree, which many paths may share."""
        if formula in self._model.ids:
            return self.defined(formula, houses)
        if (formula, houses) not in self._made:
            self._made[formula, houses] = self.formula(formula, "formula", houses)
        return self._made[formula, houses]

    def formula(self, formula: Xml, owner: str, houses: Houses) -> str:
        if formula.tag in EVENT_REFERENCES:
            return self.defined(self._model.find("event", formula), houses)
        return str(self.new(owner, formula, **self._keys(formula, owner, houses))["id"])

    def _keys(self, formula: Xml, owner: str, houses: Houses) -> Data:
        tag = formula.tag
        if tag == "constant":
            return {"probability": self._values.number(formula), "house": True}
        if tag in EVENT_REFERENCES:
            return {"causes": [self.formula(formula, owner, houses)]}
        if tag not in ("and", "or", "not", "xor", "atleast", "cardinality", "imply", *_NEGATED):
            raise unsupported(formula)
        inputs = [self.formula(part, owner, houses) for part in parts(formula)]
        if tag == "cardinality":
            enough = self._at_least(formula, owner, inputs, "min", 0)
            too_many = self._at_least(formula, owner, inputs, "max", 1)
            return {"gate": "and", "causes": [enough, self.gate(owner, formula, "not", [too_many])]}
        if tag in ("and", "or", "nand", "nor"):
            inputs = list(dict.fromkeys(inputs))
        if tag in _NEGATED:
            return {"gate": "not", "causes": [self.gate(owner, formula, _NEGATED[tag], inputs)]}
        if tag == "imply":
            return {"causes": [self.gate(owner, formula, "not", inputs[:1]), inputs[1]]}
        return {"gate": tag, "causes": inputs} | (
            {"at_least": formula.get("min", "")} if tag == "atleast" else {}
        )

    def _at_least(self, formula: Xml, owner: str, inputs: list[str], key: str, more: int) -> str:
        if not formula.get(key).isdecimal():
            message = t(
                "the `{key}` of <{tag}> is not a whole number; correct it", key=key, tag=formula.tag
            )
            raise refusal(formula, message)
        count = int(formula.get(key)) + more
        keys: Data = {"gate": "atleast", "at_least": count, "causes": inputs}
        if not 0 < count <= len(inputs):
            keys = {"probability": float(count == 0)}
        return str(self.new(owner, formula, **keys)["id"])
