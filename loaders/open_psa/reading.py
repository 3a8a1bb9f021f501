"""A model as a study: a bow-tie for each initiating event and phase, or one for its fault trees."""

from collections.abc import Sequence
from pathlib import Path

from kb import InputError, Problem
from kb.plugin import Document, join, t

from .event_trees import EventTree, set_house
from .files import Xml, parts, refusal, with_includes
from .gates import NO_HOUSES, Data, Events, Houses
from .model import Model


def read_model(paths: Sequence[Path]) -> Document:
    roots = with_includes(paths)
    model, first = Model(roots.values()), next(iter(roots.values()))
    if len(roots) > 1:
        model.assume(
            t("these files are one model: {files}", files=join(path.name for path in roots))
        )
    initiators = [own for own in model.listed["define-initiating-event"] if own.get("event-tree")]
    for tree in (tree for root in roots.values() for tree in root.iter("define-event-tree")):
        if not initiators:
            raise refusal(tree, t("no initiating event leads into this event tree; define one"))
    tree = first.find("define-fault-tree")
    title = first.get("name") or (paths[0].stem if tree is None else tree.get("name", ""))
    try:
        bowties = [
            _bowtie(model, initiator, houses, position == 0)
            | {
                "id": "/".join(
                    filter(None, ["" if initiator is None else initiator.get("name"), phase])
                )
                or title
            }
            for phase, houses in _phases(model)
            for position, initiator in enumerate(initiators or [None])
        ]
    except (RecursionError, IndexError):
        message = t("is nested too deeply, or has an empty instruction; simplify it")
        raise InputError([Problem(str(paths[0]), message)]) from None
    if not any(bowtie["events"] for bowtie in bowties):
        raise refusal(
            first, t("this model has no gate and no event tree; give the file that has them too")
        )
    label = " ".join((first.findtext("label") or "").split())
    data = {"format": 1, "method": "exact", "study": {"title": label or title}, "bowties": bowties}
    return Document(data, account=model.account)


def _phases(model: Model) -> list[tuple[str, Houses]]:
    phases = []
    for alignment in model.listed["define-alignment"]:
        model.assume(t("each phase is a bow-tie of its own, over the whole mission time"))
        for phase in alignment.iterfind("define-phase"):
            houses = NO_HOUSES
            for instruction in parts(phase):
                houses = set_house(model, instruction, houses)
            phases.append((f"{alignment.get('name')}/{phase.get('name')}", houses))
    return phases or [("", NO_HOUSES)]


def _bowtie(model: Model, initiator: Xml | None, houses: Houses, with_all_gates: bool) -> Data:
    events = Events(model, houses)
    for gate in model.listed["define-gate"] if with_all_gates else ():
        events.defined(gate)
    if initiator is not None:
        EventTree(model, events, initiator)
    events.finish()
    if model.listed["define-substitution"]:
        _substitute(model, events)
    return {"events": list(events.by_id.values())}


def _substitute(model: Model, events: Events) -> None:
    """A declarative substitution holds at each top event: its hypothesis implies its target."""
    used = {cause for event in events.by_id.values() for cause in event.get("causes", ())}
    tops, rules = (
        [event for name, event in events.by_id.items() if name not in used and "causes" in event],
        [],
    )
    for rule in model.listed["define-substitution"]:
        name = rule.get("name", "")
        if rule.find("source") is not None:
            raise refusal(
                rule,
                t(
                    "<define-substitution> with a <source> edits cut sets, "
                    "and has no exact meaning; remove it"
                ),
            )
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
