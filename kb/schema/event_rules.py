"""The rules on a bow-tie's events and links."""

from .definitions import Catalogue
from .order import causal_order, loop_text
from .raw import Data, Location, Register, flag, items, listed, word

_CAUSE_KEYS = (
    "frequency", "probability", "rex", "defeats", "per", "operations_per_year", "metres", "model",
    "outcome_of", "law", "uncertainty",
)  # fmt: skip


def check_bowtie(bowtie: Data, at: Location, catalogue: Catalogue) -> None:
    events = Register("event", "this bow-tie's events", catalogue.broken)
    located = list(items(bowtie, "events", at))
    for place, event in located:
        events.add(place, event)
    places: dict[str, Location] = {}
    causes: dict[str, list[str]] = {}
    measures: dict[str, str | None] = {}
    for place, event in located:
        name = str(event.get("id"))
        places.setdefault(name, place)
        causes[name] = _check_links(event, place, events, catalogue)
        if not event.get("causes"):
            measures[name] = _check_cause(event, place, catalogue)
    order, loops = causal_order(causes)
    for loop in loops:
        catalogue.report(
            (*places[loop[0]], "causes"), f"a cycle: {loop_text(loop)}; remove one of its links"
        )
    for name in order:
        if name in measures or name not in events.by_id:
            continue
        inputs = {measures.get(cause): cause for cause in causes[name]}
        mixed = "frequency" in inputs and "probability" in inputs
        gate = word(events.by_id[name], "gate", "or")
        if "frequency" in inputs and gate in ("atleast", "not", "xor"):
            text = f"this gate takes probabilities, and {inputs['frequency']!r} is a frequency; use and or or"
            catalogue.report((*places[name], "gate"), text)
        elif mixed and gate == "or":
            catalogue.report(
                (*places[name], "causes"),
                f"{inputs['frequency']!r} is a frequency and {inputs['probability']!r} is a "
                "probability, and the two cannot be ORed; give both as frequencies, "
                "or use gate: and",
            )
        elif inputs and None not in inputs:
            measures[name] = "frequency" if "frequency" in inputs else "probability"


def _check_links(event: Data, at: Location, events: Register, catalogue: Catalogue) -> list[str]:
    """Check an event's links, and give the known events that they come from."""
    links_from: dict[str, list[Data]] = {}
    for position, cause in enumerate(listed(event, "causes")):
        place = (*at, "causes", position)
        link = {"event": cause} if isinstance(cause, str) else cause
        if not isinstance(link, dict):
            continue
        if isinstance(name := link.get("event"), str) and events.find(place, name):
            if link in links_from.setdefault(name, []):
                catalogue.report(place, f"the link from {name!r} is listed twice; remove one")
            links_from[name].append(link)
        for register, one, other in (
            (catalogue.barriers, "barriers", "working"),
            (catalogue.conditions, "given", "unless"),
        ):
            first = register.find_all(link, one, place)
            for both in sorted(first.keys() & register.find_all(link, other, place).keys()):
                catalogue.report((*place, other), f"{both!r} is also under {one}; remove one")
    gate, count = word(event, "gate"), len(listed(event, "causes"))
    if count and (count != 1 if gate == "not" else count < 2 and gate == "xor"):
        catalogue.report(
            (*at, "gate"), "not takes one cause, and xor two or more; correct the causes"
        )
    if (gate == "atleast") != ("at_least" in event):
        catalogue.report(
            at, "gate: atleast and at_least go together; add the other, or remove this one"
        )
    elif word(event, "at_least").isdecimal() and float(event["at_least"]) > count:
        catalogue.report((*at, "at_least"), f"there are only {count} causes; lower at_least")
    for key in _CAUSE_KEYS if event.get("causes") else ():
        if key in event:
            catalogue.report(
                (*at, key), f"{key} is for events with no causes; remove it, or remove the causes"
            )
    return list(links_from)


def _check_cause(event: Data, at: Location, catalogue: Catalogue) -> str | None:
    """Check an event with no causes, and say if it is a frequency or a probability."""
    catalogue.defeatable.find_all(event, "defeats", at)
    unit = catalogue.rex_unit(event, at)
    per = word(event, "per", "year")
    by_operation = "operations_per_year" in event
    if word(event, "gate", "or") != "or":
        catalogue.report((*at, "gate"), "a gate needs inputs; list them under causes")
    if per != "year" and "frequency" not in event:
        catalogue.report((*at, "per"), "per qualifies a frequency; add one, or remove per")
    for basis, key in (("operation", "operations_per_year"), ("metre", "metres")):
        if per == basis and key not in event:
            catalogue.report((*at, "per"), f"a frequency per {basis} needs {key}; add it")
    if "metres" in event and per != "metre":
        catalogue.report((*at, "metres"), "metres goes with per: metre; add that, or remove it")
    if by_operation and per != "operation" and unit != "demands":
        catalogue.report(
            (*at, "operations_per_year"),
            "operations_per_year goes with per: operation, or with a rex in demands; add one",
        )
    if per != "year" and word(event, "frequency").startswith("f"):
        catalogue.report((*at, "per"), "a class is always for a year; give a number instead")
    measures = {key for key in ("frequency", "probability") if key in event}
    if "law" in event:
        if measures:
            catalogue.report((*at, "law"), "a law gives the probability; remove the other value")
        law = event["law"] if isinstance(event["law"], dict) else {}
        if "test_interval" in law and law.keys() & {"repair_rate", "on_demand"}:
            catalogue.report(
                (*at, "law"), "a tested component is repaired at once; keep one of the two"
            )
        measures = {"probability"}
    if flag(event, "house") and word(event, "probability") not in ("0", "1", "0.0", "1.0"):
        catalogue.report(
            (*at, "house"), "a house event is on or off; give it a probability of 0 or 1"
        )
    if "outcome_of" in event:
        measures.add("frequency")
    if unit:
        measures.add("probability" if unit == "demands" and not by_operation else "frequency")
    if len(measures) > 1 and unit:
        catalogue.report(
            (*at, "rex"),
            "a rate and a probability are mixed here; a probability needs a source in demands, "
            "and a frequency needs one in years or hours, or operations_per_year",
        )
    elif len(measures) > 1:
        catalogue.report(at, "this event has both a frequency and a probability; keep one")
    elif not measures and not event.get("rex"):
        catalogue.report(
            at,
            "this event has no causes and no value; add a frequency (which may be unknown), "
            "a probability or a rex",
        )
    return measures.pop() if len(measures) == 1 else None
