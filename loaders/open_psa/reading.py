"""A model as a study: a bow-tie for each initiating event and phase, or one for its fault trees."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from kb import InputError, Problem
from kb.plugin import Document, join, t

from . import grammar
from .elements import Xml, miscounted, parts, refusal
from .event_trees import EventTree
from .expressions import Place, Values
from .files import with_includes
from .gates import NO_HOUSES, Data, Events, Houses
from .model import Model
from .paths import Walk, house_set_by
from .rates import settle_rates
from .unused import left_unused


class _Initiator(NamedTuple):
    name: str
    tree: Xml
    #: The event's definition, or a reference to the parameter, that quantifies it.
    start: Xml | None


def read_model(paths: Sequence[Path]) -> Document:
    roots = with_includes(paths)
    remarks = [name for root in roots.values() for name in grammar.check(root)]
    model, first = Model(roots.values()), next(iter(roots.values()))
    if len(roots) > 1:
        model.assume(
            t("these files are one model: {files}", files=join(path.name for path in roots))
        )
    tree = first.find("define-fault-tree")
    title = first.get("name") or (paths[0].stem if tree is None else tree.get("name", ""))
    values, initiators = Values(model), _initiators(model, roots.values())
    try:
        bowties = [
            _bowtie(model, values, initiator, houses, position == 0)
            | {"id": "/".join(filter(None, [initiator and initiator.name, phase])) or title}
            for phase, houses in _phases(model)
            for position, initiator in enumerate(initiators or [None])
        ]
    except RecursionError:
        message = t("is nested too deeply, or has an empty instruction; simplify it")
        raise InputError([Problem(str(paths[0]), message)]) from None
    if not any(bowtie["events"] for bowtie in bowties):
        raise refusal(
            first, t("this model has no gate and no event tree; give the file that has them too")
        )
    for test in filter(values.read_at_a_moment.get, values.read_at_a_moment):
        model.assume(
            t(
                "the <periodic-test> at line {line} is read at one moment, "
                "which may be below its average between tests",
                line=str(test.sourceline),
            )
        )
    model.account.unused += left_unused(model, roots.values(), remarks)
    label = " ".join((first.findtext("label") or "").split())
    data = {"format": 1, "method": "exact", "study": {"title": label or title}, "bowties": bowties}
    return Document(data, account=model.account)


def _initiators(model: Model, roots: Iterable[Xml]) -> list[_Initiator | None]:
    """A tree that nothing leads into is read as if it had an initiating event of its own name."""
    found = []
    for own in model.listed["define-initiating-event"]:
        if own.get("event-tree"):
            start = next(iter(parts(own)), model.defined("event", own.get("name")))
            if start is not None and start.getparent() is own and start.tag != "parameter":
                start = model.find("event", start)
            tree = model.find("event-tree", own, "event-tree")
            found.append(_Initiator(own.get("name"), tree, start))
    entered = {own.tree for own in found}
    entered |= {
        model.find("event-tree", link) for root in roots for link in root.iter("event-tree")
    }
    trees = model.listed["define-event-tree"]
    for tree in [own for own in trees if own not in entered] or ([] if found else trees):
        name = tree.get("name")
        model.assume(t("no initiating event leads into {name!r}, so it is read alone", name=name))
        found.append(_Initiator(name, tree, None))
    return [*found]


def _phases(model: Model) -> list[tuple[str, Houses]]:
    phases = []
    for alignment in model.listed["define-alignment"]:
        model.assume(t("each phase is a bow-tie of its own, over the whole mission time"))
        for phase in parts(alignment):
            houses = dict(house_set_by(model, instruction) for instruction in parts(phase))
            phases.append(
                (f"{alignment.get('name')}/{phase.get('name')}", frozenset(houses.items()))
            )
    return phases or [("", NO_HOUSES)]


def _bowtie(
    model: Model, values: Values, initiator: _Initiator | None, houses: Houses, with_all_gates: bool
) -> Data:
    events = Events(model, values, Place(initiator.name if initiator else None), houses)
    for gate in model.listed["define-gate"] if with_all_gates else ():
        events.defined(gate)
    if initiator:
        _event_tree(model, values, events, initiator)
    events.finish()
    if model.listed["define-substitution"]:
        _substitute(model, events)
    settle_rates(model, events)
    return {"events": list(events.by_id.values())}


def _event_tree(model: Model, values: Values, events: Events, initiator: _Initiator) -> None:
    root = Walk(model, values).of(*initiator)
    tree = EventTree(model, events, root)
    if initiator.start in model.ids:
        events.by_id[events.defined(initiator.start)]["central"] = True
    elif root.has_number and not tree.is_timed:
        model.assume(
            t(
                "the number that starts the tree of {name!r} is a probability; "
                "for a frequency, make it a parameter in `years-1`",
                name=initiator.name,
            )
        )
    elif not tree.is_timed:
        model.assume(
            t(
                "a sequence is a probability given its initiating event, "
                "which the format gives no frequency"
            )
        )
    tree.draw()


def _substitute(model: Model, events: Events) -> None:
    """A declarative substitution holds at each top event: its hypothesis implies its target."""
    used = {cause for event in events.by_id.values() for cause in event.get("causes", ())}
    tops, rules = (
        [event for name, event in events.by_id.items() if name not in used and "causes" in event],
        [],
    )
    for rule in model.listed["define-substitution"]:
        name = rule.get("name", "substitution")
        if rule.find("source") is not None:
            raise refusal(
                rule,
                t(
                    "<define-substitution> with a <source> edits cut sets, "
                    "and has no exact meaning; remove it"
                ),
            )
        if [own.tag for own in parts(rule)] != ["hypothesis", "target"]:
            raise miscounted(rule)
        hypothesis, target = (
            events.formula(parts(rule.find(tag))[0], name, NO_HOUSES)
            for tag in ("hypothesis", "target")
        )
        rules.append(
            events.gate(name, rule, "or", [events.gate(name, rule, "not", [hypothesis]), target])
        )
    model.assume(t("each substitution is a condition on the top events, which lowers them"))
    for top in tops:
        keys = {key: top.pop(key) for key in ("gate", "causes", "at_least") if key in top}
        top |= {"gate": "and", "causes": [events.new(top["id"], rule, **keys)["id"], *rules]}
    events.finish()
