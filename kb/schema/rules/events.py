"""The rules on a bow-tie's events and links."""

from ...text.messages import t, tn
from ..order import causal_order, loop_text
from ..raw import Data, Location, flag, items, listed, word
from .definitions import Definitions
from .register import Register

_EVENTS = t("unknown event"), t("this bow-tie's events")
_CAUSE_KEYS = (
    "frequency", "probability", "rex", "defeats", "per", "operations_per_year", "metres", "model",
    "outcome_of", "law", "uncertainty", "likelihood_rank",
)  # fmt: skip


def check_bowtie(bowtie: Data, at: Location, defined: Definitions) -> None:
    events = Register(*_EVENTS, defined.broken)
    located = list(items(bowtie, "events", at))
    for place, event in located:
        events.add(place, event)
    places: dict[str, Location] = {}
    causes: dict[str, list[str]] = {}
    measures: dict[str, str | None] = {}
    for place, event in located:
        name = str(event.get("id"))
        places.setdefault(name, place)
        causes[name] = _check_links(event, place, events, defined)
        if not event.get("causes"):
            measures[name] = _check_cause(event, place, defined)
    order, loops = causal_order(causes)
    for loop in loops:
        defined.report(
            (*places[loop[0]], "causes"),
            t("a cycle: {loop}; remove one of its links", loop=loop_text(loop)),
        )
    for name in order:
        if name in measures or name not in events.by_id:
            continue
        inputs = {measures.get(cause): cause for cause in causes[name]}
        mixed = "frequency" in inputs and "probability" in inputs
        gate = word(events.by_id[name], "gate", "or")
        if "frequency" in inputs and gate in ("atleast", "not", "xor"):
            text = t(
                "this gate takes probabilities, and {cause!r} is a frequency; use and or or",
                cause=inputs["frequency"],
            )
            defined.report((*places[name], "gate"), text)
        elif mixed and gate == "or":
            defined.report(
                (*places[name], "causes"),
                t(
                    "{frequency!r} is a frequency and {probability!r} is a "
                    "probability, and the two cannot be ORed; give both as frequencies, "
                    "or use gate: and",
                    frequency=inputs["frequency"],
                    probability=inputs["probability"],
                ),
            )
        elif inputs and None not in inputs:
            measures[name] = "frequency" if "frequency" in inputs else "probability"


def _check_links(event: Data, at: Location, events: Register, defined: Definitions) -> list[str]:
    """Check an event's links, and give the known events that they come from."""
    links_from: dict[str, list[Data]] = {}
    for position, cause in enumerate(listed(event, "causes")):
        place = (*at, "causes", position)
        link = {"event": cause} if isinstance(cause, str) else cause
        if not isinstance(link, dict):
            continue
        if isinstance(name := link.get("event"), str) and events.find(place, name):
            if link in links_from.setdefault(name, []):
                defined.report(
                    place, t("the link from {name!r} is listed twice; remove one", name=name)
                )
            links_from[name].append(link)
        for register, one, other in (
            (defined.barriers, "barriers", "working"),
            (defined.conditions, "given", "unless"),
        ):
            first = register.find_all(link, one, place)
            for both in sorted(first.keys() & register.find_all(link, other, place).keys()):
                defined.report(
                    (*place, other),
                    t("{name!r} is also under {key}; remove one", name=both, key=one),
                )
    _check_gate(event, at, defined)
    return list(links_from)


def _check_gate(event: Data, at: Location, defined: Definitions) -> None:
    gate, count = word(event, "gate"), len(listed(event, "causes"))
    if (gate == "not" and count > 1) or (gate == "xor" and count == 1):
        defined.report(
            (*at, "gate"), t("not takes one cause, and xor two or more; correct the causes")
        )
    if (gate == "atleast") != ("at_least" in event):
        defined.report(
            at, t("gate: atleast and at_least go together; add the other, or remove this one")
        )
    elif word(event, "at_least").isdecimal() and float(event["at_least"]) > count:
        defined.report(
            (*at, "at_least"),
            tn(
                "there is only {count} cause; lower at_least",
                "there are only {count} causes; lower at_least",
                count,
            ),
        )
    for key in _CAUSE_KEYS if event.get("causes") else ():
        if key in event and (key, event[key]) != ("per", "year"):  # A store holds that default.
            defined.report(
                (*at, key),
                t("{key} is for events with no causes; remove it, or remove the causes", key=key),
            )


def _check_cause(event: Data, at: Location, defined: Definitions) -> str | None:
    """Check an event with no causes, and say if it is a frequency or a probability."""
    defined.defeatable.find_all(event, "defeats", at)
    unit = defined.rex_unit(event, at)
    per = word(event, "per", "year")
    by_operation = "operations_per_year" in event
    if word(event, "gate", "or") != "or":
        defined.report((*at, "gate"), t("a gate needs inputs; list them under causes"))
    if per != "year" and "frequency" not in event:
        defined.report((*at, "per"), t("per qualifies a frequency; add one, or remove per"))
    for basis, key in (("operation", "operations_per_year"), ("metre", "metres")):
        if per == basis and key not in event:
            defined.report(
                (*at, "per"), t("a frequency per {basis} needs {key}; add it", basis=basis, key=key)
            )
    if "metres" in event and per != "metre":
        defined.report((*at, "metres"), t("metres goes with per: metre; add that, or remove it"))
    if by_operation and per != "operation" and unit != "demands":
        defined.report(
            (*at, "operations_per_year"),
            t("operations_per_year goes with per: operation, or with a rex in demands; add one"),
        )
    if per != "year" and word(event, "frequency").startswith("f"):
        defined.report((*at, "per"), t("a class is always for a year; give a number instead"))
    measures = {key for key in ("frequency", "probability") if key in event}
    if "law" in event:
        if measures:
            defined.report((*at, "law"), t("a law gives the probability; remove the other value"))
        law = event["law"] if isinstance(event["law"], dict) else {}
        if "test_interval" in law and law.keys() & {"repair_rate", "on_demand"}:
            defined.report(
                (*at, "law"), t("a tested component is repaired at once; keep one of the two")
            )
        measures = {"probability"}
    if flag(event, "house") and word(event, "probability") not in ("0", "1", "0.0", "1.0"):
        defined.report(
            (*at, "house"), t("a house event is on or off; give it a probability of 0 or 1")
        )
    if "outcome_of" in event or "likelihood_rank" in event:
        measures.add("frequency")
    if unit:
        measures.add("probability" if unit == "demands" and not by_operation else "frequency")
    if len(measures) > 1 and unit:
        defined.report(
            (*at, "rex"),
            t(
                "a rate and a probability are mixed here; a probability needs a source in demands, "
                "and a frequency needs one in years or hours, or operations_per_year"
            ),
        )
    elif len(measures) > 1:
        defined.report(at, t("this event has both a frequency and a probability; keep one"))
    elif not measures and not event.get("rex"):
        defined.report(
            at,
            t(
                "this event has no causes and no value; add a frequency (which may be unknown), "
                "a probability or a rex"
            ),
        )
    return measures.pop() if len(measures) == 1 else None
