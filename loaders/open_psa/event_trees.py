"""An event tree's sequences as events: each is the OR of the paths that end in it."""

from typing import NamedTuple

from kb.plugin import t

from .files import Xml, parts, refusal, unsupported
from .gates import NO_HOUSES, Events, Houses
from .model import Model

_MAX_DEPTH = 300


class _Path(NamedTuple):
    terms: tuple[str, ...] = ()
    houses: Houses = NO_HOUSES
    depth: int = 0


def set_house(model: Model, instruction: Xml, houses: Houses) -> Houses:
    if instruction.tag != "set-house-event":
        raise unsupported(instruction)
    name = model.ids[model.find("event", instruction)]
    return frozenset((dict(houses) | {name: bool(model.value(parts(instruction)[0]))}).items())


class EventTree:
    def __init__(self, model: Model, events: Events, initiator: Xml) -> None:
        self._model, self._events = model, events
        self._ends: dict[Xml, list[_Path]] = {}
        name, start = initiator.get("name", ""), _Path()
        if (event := model.defined("event", name)) is not None:
            start = _Path((events.defined(event),))
            events.by_id[start.terms[0]]["central"] = True
        else:
            model.assume(
                t(
                    "a sequence is a probability given its initiating event, "
                    "which the format gives no frequency"
                )
            )
        self._tree(model.find("event-tree", initiator, "event-tree"), start)
        for sequence, paths in self._ends.items():
            own = events.described(sequence)
            ways = [events.gate(own["id"], sequence, "and", list(path.terms)) for path in paths]
            own["causes"] = list(dict.fromkeys(ways))

    def _tree(self, tree: Xml, path: _Path) -> None:
        if (state := tree.find("initial-state")) is None:
            raise refusal(tree, t("this event tree has no <initial-state>; add one"))
        self._follow(parts(state), path)

    def _follow(self, steps: list[Xml], path: _Path, end: Xml | None = None) -> None:
        model, events = self._model, self._events
        for position, step in enumerate(steps):
            path = path._replace(depth=path.depth + 1)
            if path.depth > _MAX_DEPTH:
                raise refusal(
                    step, t("this event tree runs in a loop, or is too deep; simplify it")
                )
            if step.tag in ("rule", "block", "branch", "sequence"):
                found = step if step.tag == "block" else model.find(step.tag, step)
                return self._follow(
                    parts(found) + steps[position + 1 :],
                    path,
                    found if step.tag == "sequence" else end,
                )
            if step.tag == "event-tree":
                return self._tree(model.find("event-tree", step), path)
            if step.tag == "fork":
                return self._fork(step, path)
            if step.tag == "collect-formula":
                path = path._replace(
                    terms=(*path.terms, events.formula(parts(step)[0], "formula", path.houses))
                )
            elif step.tag == "collect-expression":
                factor = events.new("factor", step, probability=model.value(parts(step)[0]))
                path = path._replace(terms=(*path.terms, factor["id"]))
            else:
                path = path._replace(houses=set_house(model, step, path.houses))
        if end is not None:
            self._ends.setdefault(end, []).append(path)
        return None

    def _fork(self, fork: Xml, path: _Path) -> None:
        """Paths with numbers exclude each other: each takes its share of what the others have left."""
        left, passed = 1.0, list[str]()
        for branch in fork.iterfind("path"):
            steps, terms = parts(branch), list[str]()
            if steps and steps[0].tag == "collect-expression":
                value = self._model.value(parts(steps.pop(0))[0])
                if not 0 <= value <= left + 1e-6:
                    raise refusal(
                        branch,
                        t("the probabilities of this fork add up to more than 1; correct them"),
                    )
                name = f"{fork.get('functional-event')} {branch.get('state')}"
                terms = list(passed)
                if abs(value - left) > 1e-12 or not left:
                    share = self._events.new(
                        name, branch, probability=min(value / left, 1.0) if left else 0.0
                    )["id"]
                    terms.append(share)
                    if branch.getnext() is not None:
                        passed.append(self._events.gate(f"not {name}", branch, "not", [share]))
                left = max(left - value, 0.0) if abs(value - left) > 1e-12 else 0.0
            self._follow(steps, path._replace(terms=(*path.terms, *terms)))
