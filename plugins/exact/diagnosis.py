"""Given what was seen, what has probably failed, and what is the risk now? (Laurent, 4.3)"""

from collections.abc import Collection, Iterator, Mapping
from typing import Any

from kb import KbError
from kb.plugin import Answer, BowtieView, Case, Logic, Plot, Table, in_words, join, t

from .importance import forced
from .model import Model
from .names import left_out, thing_name


def gates_by_id(logic: Logic) -> dict[str, int]:
    """What can be seen: of two things with one id, an event comes before a barrier."""
    variables = {
        logic.variables[gate.number].node.id: number
        for number, gate in enumerate(logic.gates)
        if gate.operator == "variable"
    }
    return variables | logic.barriers | logic.events


def listed(text: str, known: Collection[str]) -> list[str]:
    names = [text] if text in known else [name.strip() for name in text.split(",") if name.strip()]
    for name in names:
        if name not in known:
            raise KbError(
                t(
                    "{name!r} plays no part here; write any of {ids}",
                    name=name,
                    ids=in_words(sorted(known)),
                )
            )
    return names


def _from_coincidences(bowtie: BowtieView, outcome: str) -> Iterator[str]:
    """The events on the way to an outcome that are an AND of frequencies, or that follow one."""
    behind, found = bowtie.behind([outcome]), set[str]()
    for name, event in bowtie.events.items():
        timed = [link.event for link in event.causes if bowtie.is_frequency(link.event)]
        if name in behind and (
            (event.gate == "and" and len(timed) > 1) or found.intersection(timed)
        ):
            found.add(name)
            yield name


def run(case: Case, arguments: Mapping[str, Any]) -> Answer:
    bowtie, model = case.bowtie, Model(case.bowtie)
    logic, gates = model.logic, gates_by_id(model.logic)
    failed, sound = listed(arguments["seen"], gates), listed(arguments["not_seen"], gates)
    failed = failed if failed or sound else [case.event("")]
    timed = [
        name
        for name in failed + sound
        if name in logic.events and bowtie.is_frequency(case.event(name))
    ]
    happened = any(name in timed for name in failed)
    if timed and not happened:
        raise KbError(
            t(
                "{event} is a frequency, so its absence says nothing alone; say what did happen too",
                event=bowtie.named(timed[0]),
            )
        )
    facts = [(n, gates[n]) for n in failed] + [(n, logic.gate("not", [gates[n]])) for n in sound]
    seen = logic.gate("and", [gate for _, gate in facts])
    given = logic.gate("and", [gate for name, gate in facts if name not in timed])
    outcomes = [name for name in bowtie.outcomes if name not in bowtie.unknown]
    targets = [*logic.barriers.values(), *(logic.events[name] for name in outcomes)]
    before = model.function(seen, *targets)(model.nominal)[1:, 0].tolist()
    jointly = model.function(
        seen, *(logic.gate("and", [seen, own]) for own in targets), given=given
    )
    evidence, *after = jointly(model.nominal)[:, 0].tolist()
    if not evidence:
        raise KbError(
            t(
                "the bow-tie says that this cannot be seen, from one cause; check both lists, or "
                "the study"
            )
        )
    for position, fails in enumerate(logic.barriers.values() if model.derived else ()):
        # A barrier behind an AND of frequencies changes that AND's value when it fails.
        both, known = (logic.gate("and", [own, fails]) for own in (seen, given))
        after[position] = float(model.function(both, given=known)(model.nominal)[0, 0])
    moves = [{"before": a, "after": b / evidence} for a, b in zip(before, after, strict=True)]
    suspects: list[dict[str, Any]] = [
        {"id": name, "kind": "barrier", **move}
        for name, move in zip(logic.barriers, moves, strict=False)
    ]
    variables = [n for n in model.under(seen) if logic.variables[n].node.label != "Barrier"]
    for variable, one, zero in zip(
        variables, *forced(model.function(seen, given=given), model, variables), strict=True
    ):
        own, is_timed = model.nominal[variable], logic.variables[variable].frequency is not None
        suspects.append(
            model.about(variable)
            | {"before": own, "after": float(own * (one - zero * is_timed) / evidence)}
        )
    suspects.sort(key=lambda row: (-round(row["after"], 12), row["id"]))
    risks = [
        {"outcome": name, **move}
        for name, move in zip(outcomes, moves[len(logic.barriers) :], strict=True)
    ]
    causes = {n for n in model.under(seen) if logic.variables[n].frequency is not None}
    undecided = [
        row
        for row in risks
        if causes & model.hidden(logic.events[row["outcome"]])
        and not set(timed) & set(_from_coincidences(bowtie, row["outcome"]))
    ]
    for row in undecided:
        row["after"] = None
    were, were_not = (
        join(thing_name(bowtie, name) for name in names) or t("nothing")
        for names in (failed, sound)
    )
    notes = [
        t("Seen: {seen}. Not seen: {not_seen}.", seen=were, not_seen=were_not),
        t("A barrier's value is for its own failure, apart from any cause that defeats it."),
    ]
    notes += [
        t(
            "{outcome} needs a second event to coincide with what was seen, so it is left open.",
            outcome=bowtie.named(row["outcome"]),
        )
        for row in undecided
    ]
    if happened:
        notes.append(
            t(
                "Before, causes and outcomes are frequencies a year. "
                "After, all are probabilities for this incident."
            )
        )
    tables = [
        Table(
            "suspects",
            t("What has probably failed"),
            suspects,
            Plot("bars", "id", ("before", "after")),
        ),
        Table("outcomes", t("The risk now"), risks),
    ]
    return Answer(tables, notes + left_out(case.bowtie) + model.notes)
