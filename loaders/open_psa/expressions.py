"""The values of a model's expressions."""

import math
import re
from typing import NamedTuple

from kb.plugin import t

from . import functions, units
from .elements import Xml, miscounted, parts, refusal, unsupported
from .model import Model
from .units import Quantity

MISSION_HOURS = 8760.0
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")


class Place(NamedTuple):
    """Where a value is asked for: under which initiating event, and after which forks of which tree."""

    initiator: str | None = None
    tree: Xml | None = None
    states: frozenset[tuple[str, str]] = frozenset()


NOWHERE = Place()


class Values:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._known: dict[tuple[Xml, Place], Quantity | None] = {}
        #: Each <periodic-test>, and False if it was kept as a law, of which the method tells.
        self.read_at_a_moment: dict[Xml, bool] = {}

    def number(self, expression: Xml, place: Place = NOWHERE) -> float:
        return self._number(self.quantity(expression, place), expression)

    def measure(self, expression: Xml, place: Place = NOWHERE) -> tuple[float, bool]:
        """A probability, or a frequency a year; and True for the second."""
        quantity = self.quantity(expression, place)
        if (frequency := units.yearly(quantity)) is not None:
            return frequency, True
        return self._number(quantity, expression), False

    def _number(self, quantity: Quantity, expression: Xml) -> float:
        if quantity.power < 0:
            self._model.assume(
                t("a number with no unit that multiplies an hourly rate is in hours")
            )
        try:
            return units.number(quantity)
        except units.UnitError as error:
            raise refusal(expression, error.args[0]) from None

    def law(self, expression: Xml, place: Place) -> dict[str, float] | None:
        """A sound expression as a failure law, if it is one that runs to the mission time."""
        arguments = parts(expression := self._behind(expression))
        keys = functions.LAW_KEYS.get((expression.tag, len(arguments)))
        if keys and self._behind(arguments[-1]).tag == "system-mission-time":
            self.read_at_a_moment[expression] = False
            values = (self.quantity(own, place).value for own in arguments)
            return dict(zip(keys, values, strict=False))
        return None

    def _behind(self, expression: Xml) -> Xml:
        """What a parameter stands for, unless its unit rescales that."""
        while expression.tag == "parameter":
            definition = self._model.find("parameter", expression)
            if {definition.get("unit"), expression.get("unit")} & {"years-1", "fit", "hours-1"}:
                break
            (expression,) = parts(definition)
        return expression

    def quantity(self, expression: Xml, place: Place) -> Quantity:
        try:
            found = self._quantity(expression, place)
        except units.UnitError as error:
            raise refusal(expression, error.args[0]) from None
        except (ArithmeticError, TypeError, ValueError, IndexError):
            found = Quantity(math.nan)
        if not math.isfinite(found.value):
            raise refusal(
                expression,
                t("<{tag}> has no finite value; check its arguments", tag=expression.tag),
            )
        return found

    def _quantity(self, expression: Xml, place: Place) -> Quantity:
        tag, inside = expression.tag, parts(expression)
        if tag in ("float", "int"):
            if not _NUMBER.fullmatch(text := expression.get("value")):
                message = t(
                    "{text!r} is not a number; write one such as `0.05` or `5e-2`", text=text
                )
                raise refusal(expression, message)
            return Quantity(float(text))
        if tag in ("bool", "constant"):
            return Quantity(float(expression.get("value") in ("true", "1")))
        if tag == "system-mission-time":
            return self._mission_time(expression.get("unit"))
        if tag == "parameter":
            return self._parameter(expression, place)
        if tag in ("test-initiating-event", "test-functional-event"):
            return Quantity(float(self._test(expression, place)))
        if tag == "ite":
            return self.quantity(inside[1 if self.number(inside[0], place) else 2], place)
        if tag == "switch":
            cases = (_pair(own, "case") for own in inside[:-1])
            chosen = next((then for test, then in cases if self.number(test, place)), inside[-1])
            return self.quantity(chosen, place)
        if tag == "histogram" or tag.endswith("-deviate"):
            self._model.assume(t("an uncertain value is taken at its mean"))
        if tag == "histogram":
            bins = [_pair(own, "bin") for own in inside[1:]]
            bounds = [self.quantity(own, place) for own in (inside[0], *(top for top, _ in bins))]
            weights = [self.number(weight, place) for _, weight in bins]
            return units.alike(functions.histogram_mean([b.value for b in bounds], weights), bounds)
        return self._operation(expression, [self.quantity(own, place) for own in inside])

    def _operation(self, expression: Xml, arguments: list[Quantity]) -> Quantity:
        tag, values = expression.tag, [own.value for own in arguments]
        if powers := functions.LAW_POWERS.get((tag, len(arguments))):
            if (
                -1 in powers
                and not arguments[powers.index(-1)].power
                and any("years" in own.families for own in arguments)
            ):
                self._model.assume(t("a failure rate with no unit is per hour"))
            if tag == "periodic-test":
                self.read_at_a_moment.setdefault(expression, True)
            return Quantity(functions.by_law(tag, units.for_law(arguments, powers)))
        if tag in ("mul", "div", "gamma-deviate"):
            return units.product(arguments, [1] + [-1 if tag == "div" else 1] * (len(values) - 1))
        if tag == "pow" and arguments[0].power and units.number(arguments[1]).is_integer():
            return units.product(arguments[:1], [int(values[1])])
        if (tag, len(arguments)) in (("normal-deviate", 2), ("lognormal-deviate", 3)):
            return arguments[0]
        if tag in functions.OF_LIKE_TERMS:
            return units.alike(functions.OF_LIKE_TERMS[tag](*values), arguments)
        if tag in functions.COMPARISONS:
            holds = functions.COMPARISONS[tag](*values)
            return Quantity(units.alike(float(holds), arguments).value)
        if tag in functions.OF_NUMBERS:
            return Quantity(float(functions.OF_NUMBERS[tag](*map(units.number, arguments))))
        if tag == "periodic-test":
            message = t("<periodic-test> is read with 4 or 5 arguments; give its value as a number")
            raise refusal(expression, message)
        raise unsupported(expression)

    def _mission_time(self, unit: str | None) -> Quantity:
        self._model.assume(
            t(
                "the mission time is {hours:,.0f} h, as the format does not give one",
                hours=MISSION_HOURS,
            )
        )
        return Quantity(MISSION_HOURS, 1, frozenset(["years" if unit == "years" else "hours"]))

    def _parameter(self, reference: Xml, place: Place) -> Quantity:
        definition = self._model.find("parameter", reference)
        name, unit, wanted = definition.get("name"), definition.get("unit"), reference.get("unit")
        if unit and wanted and unit != wanted:
            message = t(
                "the parameter {name!r} is defined in `{unit}` and used in `{wanted}`; make them agree",
                name=name,
                unit=unit,
                wanted=wanted,
            )
            raise refusal(reference, message)
        key = definition, place if self._model.has_tests else NOWHERE
        if key not in self._known:
            self._known[key] = None
            self._known[key] = self.quantity(parts(definition)[0], place)
        if (value := self._known[key]) is None:
            message = t("the parameter {name!r} depends on itself; break the loop", name=name)
            raise refusal(definition, message)
        if (unit or wanted) in ("years", "years-1", "fit"):
            self._model.assume(
                t("units are converted: a year is 8,760 h, and a FIT is 1e-9 an hour")
            )
        try:
            return units.declared(value, unit or wanted)
        except units.UnitError as error:
            raise refusal(definition if unit else reference, error.args[0]) from None

    def _test(self, test: Xml, place: Place) -> bool:
        name, state = test.get("name"), test.get("state")
        if place.initiator is None or (state and place.tree is None):
            raise refusal(
                test,
                t("<{tag}> has a value only along an event tree; move it there", tag=test.tag),
            )
        if not self._model.can_hold(place.tree if state else None, name, state):
            self._model.assume(
                t(
                    "the test of {name!r} at line {line} is false, as its tree has no such event or state",
                    name=name,
                    line=str(test.sourceline),
                )
            )
        return (name, state) in place.states if state else bool(name == place.initiator)


def _pair(element: Xml, tag: str) -> list[Xml]:
    if element.tag != tag:
        raise miscounted(element.getparent())
    return parts(element)
