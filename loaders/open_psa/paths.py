"""Walking an event tree: what its instructions collect on each path."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from kb.plugin import t

from .elements import Xml, parts, refusal, unsupported
from .expressions import Place, Values
from .gates import MAX_EVENTS, NO_HOUSES, Houses, too_large
from .model import Model

_MAX_DEPTH = 200
#: A formula, with the house events that are set for it.
Collected = tuple[Xml, Houses]
#: An instruction, with the rules, branches and sequences through which it was reached.
_Step = tuple[Xml, tuple[Xml, ...]]


@dataclass(eq=False)
class Stretch:
    """From the start of a tree or of a path, to the next fork or to a sequence."""

    at: Xml
    name: str
    #: The product of the expressions that it collects.
    weight: float = 1.0
    has_number: bool = False
    has_rate: bool = False
    has_formula: bool = False
    after: list["Stretch"] = field(default_factory=list)
    sequence: Xml | None = None
    #: At a sequence: all that was collected since the initiating event.
    formulas: tuple[Collected, ...] = ()

    def all(self) -> Iterator["Stretch"]:
        pending = [self]
        while pending:
            yield (own := pending.pop())
            pending += reversed(own.after)


class _State(NamedTuple):
    place: Place
    formulas: tuple[Collected, ...] = ()
    houses: Houses = NO_HOUSES
    has_rate: bool = False
    depth: int = 0


def house_set_by(model: Model, instruction: Xml) -> tuple[str, bool]:
    house = model.find("event", instruction)
    if house.tag != "define-house-event":
        message = t("{name!r} is not a house event; set only those", name=instruction.get("name"))
        raise refusal(instruction, message)
    return model.ids[house], parts(instruction)[0].get("value") in ("true", "1")


class Walk:
    def __init__(self, model: Model, values: Values) -> None:
        self._model, self._values, self._steps = model, values, 0

    def of(self, name: str, tree: Xml, start: Xml | None) -> Stretch:
        """`start` is the event or the parameter that quantifies the initiating event."""
        root, state = Stretch(tree, name), _State(Place(name, tree))
        if start is not None and start.tag == "parameter":
            state = self._multiply(root, start, state)
        elif start is not None:
            state = state._replace(formulas=((start, NO_HOUSES),))
        return self._follow(root, self._start(tree, ()), state)

    def _start(self, tree: Xml, through: tuple[Xml, ...]) -> list[_Step]:
        if len(states := tree.findall("initial-state")) > 1:
            raise unsupported(states[1])
        if not states:
            raise refusal(tree, t("this event tree has no <initial-state>; add one"))
        return _inside(states[0], through)

    def _follow(self, own: Stretch, steps: list[_Step], state: _State) -> Stretch:
        """`steps` is a stack."""
        state, end = state._replace(depth=state.depth + 1), None
        while steps:
            step, through = steps.pop()
            self._steps += 1
            if self._steps > 5 * MAX_EVENTS:
                raise too_large(step)
            if state.depth > _MAX_DEPTH or len(set(through)) < len(through):
                message = t("this event tree runs in a loop, or is too deep; simplify it")
                raise refusal(step, message)
            if step.tag in ("fork", "branch", "sequence") and (steps or end is not None):
                message = t("<{tag}> must be the last step of its path; move it", tag=step.tag)
                raise refusal(step, message)
            if step.tag == "fork":
                own.after += [self._path(path, through, state) for path in parts(step)]
            elif step.tag == "event-tree":
                own.after.append(self._link(step, through, state))
            elif step.tag in ("rule", "branch", "sequence"):
                found = self._model.find(step.tag, step)
                steps += _inside(found, (*through, found))
                end = found if step.tag == "sequence" else end
            elif step.tag == "block":
                steps += _inside(step, through)
            elif step.tag == "if":
                test, *ways = parts(step)
                chosen = ways[:1] if self._values.number(test, state.place) else ways[1:]
                steps += [(way, through) for way in chosen]
            elif own.after:
                message = t("<{tag}> follows a link to another tree; put it first", tag=step.tag)
                raise refusal(step, message)
            else:
                state = self._apply(own, step, state)
        if not own.after:
            if end is None:
                raise refusal(own.at, t("this path leads nowhere; end it with a <sequence>"))
            own.sequence, own.formulas = end, state.formulas
        return own

    def _path(self, path: Xml, through: tuple[Xml, ...], state: _State) -> Stretch:
        event, own = path.getparent().get("functional-event"), path.get("state")
        states = frozenset((dict(state.place.states) | {event: own}).items())
        state = state._replace(place=state.place._replace(states=states))
        return self._follow(Stretch(path, f"{event} {own}"), _inside(path, through), state)

    def _link(self, link: Xml, through: tuple[Xml, ...], state: _State) -> Stretch:
        """The other tree starts with no functional event in any state."""
        tree = self._model.find("event-tree", link)
        state = state._replace(place=Place(state.place.initiator, tree))
        return self._follow(Stretch(tree, tree.get("name")), self._start(tree, through), state)

    def _apply(self, own: Stretch, step: Xml, state: _State) -> _State:
        if step.tag == "collect-formula":
            own.has_formula = True
            return state._replace(formulas=(*state.formulas, (parts(step)[0], state.houses)))
        if step.tag == "collect-expression":
            return self._multiply(own, parts(step)[0], state)
        if step.tag == "set-house-event":
            return self._set(step, state)
        raise unsupported(step)

    def _multiply(self, own: Stretch, expression: Xml, state: _State) -> _State:
        value, is_rate = self._values.measure(expression, state.place)
        if value < 0:
            raise refusal(expression, t("a path cannot collect a negative number; correct it"))
        if is_rate and state.has_rate:
            raise refusal(expression, t("this path collects a second frequency; keep one"))
        own.weight, own.has_number = own.weight * value, True
        own.has_rate |= is_rate
        return state._replace(has_rate=state.has_rate or is_rate)

    def _set(self, step: Xml, state: _State) -> _State:
        name, value = house_set_by(self._model, step)
        direction = step.get("direction", "forward")
        if direction != "forward":
            if any((name, not value) in houses for _, houses in state.formulas):
                message = t(
                    "{name!r} is set backward over a formula for which it was set otherwise; "
                    "remove one setting",
                    name=name,
                )
                raise refusal(step, message)
            self._model.assume(
                t("a house event that is set backward holds for all that its path collected before")
            )
            earlier = tuple((own, houses | {(name, value)}) for own, houses in state.formulas)
            state = state._replace(formulas=earlier)
        if direction != "backward":
            state = state._replace(houses=state.houses - {(name, not value)} | {(name, value)})
        return state


def _inside(element: Xml, through: tuple[Xml, ...]) -> list[_Step]:
    return [(step, through) for step in reversed(parts(element))]
