"""The rules of format 1 that span several keys or items.

They read plain data, not models, so that they still run on a file whose values have mistakes.
"""

import re
from typing import Any

from .definitions import Catalogue
from .event_rules import check_bowtie
from .raw import Broken, Data, Location, Register, flag, items, word

_VOTE = re.compile(r"(\d{1,3})oo(\d{1,3})")


class BrokenRulesError(ValueError):
    def __init__(self, broken: list[Broken]) -> None:
        super().__init__("; ".join(f"{'.'.join(map(str, at))}: {text}" for at, text in broken))
        self.broken = broken


def broken_rules(study: Data) -> list[Broken]:
    catalogue = Catalogue(study)
    _check_sources(study, catalogue)
    for at, condition in items(study, "conditions"):
        catalogue.need_demands(condition, at)
        if "probability" not in condition and not condition.get("rex"):
            catalogue.report(at, "this condition has no value; give it a probability or a rex")
    for at, element in items(study, "elements"):
        catalogue.need_demands(element, at)
        if "task" in element and word(element, "role") != "human":
            catalogue.report((*at, "task"), "only a person has a task; set role: human")
    for at, barrier in items(study, "barriers"):
        _check_barrier(barrier, at, catalogue)
    for at, mode in items(study, "common_modes"):
        catalogue.equipment.find_all(mode, "affects", at)
    for at, bowtie in items(study, "bowties"):
        check_bowtie(bowtie, at, catalogue)
    return catalogue.broken


def _check_sources(study: Data, catalogue: Catalogue) -> None:
    unit_of_model: dict[str, str] = {}
    for at, source in items(study, "rex_sources"):
        unit = word(source, "unit")
        try:
            too_many = float(source["failures"]) > float(source["exposure"]) > 0
        except (KeyError, TypeError, ValueError):
            too_many = False
        if too_many and unit == "demands":
            catalogue.report(
                (*at, "failures"), "there are more failures than demands; correct one of the two"
            )
        model = source.get("model")
        if isinstance(model, str) and unit_of_model.setdefault(model, unit) != unit:
            catalogue.report(
                (*at, "unit"),
                f"model {model!r} is already counted in {unit_of_model[model]}; "
                "give its sources one unit",
            )


def _check_barrier(barrier: Data, at: Location, catalogue: Catalogue) -> None:
    catalogue.need_demands(barrier, at)
    catalogue.elements.find_all(barrier, "supply", at)
    _check_part(barrier.get("architecture"), (*at, "architecture"), catalogue)
    kind = word(barrier, "kind")
    for key in ("extra_measures", "holding_time", "infallible"):
        stated = flag(barrier, key) if key == "infallible" else key in barrier
        if stated and kind != "passive":
            catalogue.report((*at, key), f"{key} is for passive barriers; set kind: passive")
    if "task" in barrier and kind not in ("human", "manual"):
        catalogue.report(
            (*at, "task"), "task is for barriers of kind human or manual; set the kind"
        )
    if "degradation_factors" in barrier:
        factors = Register("degradation factor", "degradation_factors", catalogue.broken)
        for place, factor in items(barrier, "degradation_factors", at):
            factors.add(place, factor)


def _check_part(part: Any, at: Location, catalogue: Catalogue) -> None:
    if isinstance(part, str):
        catalogue.elements.find(at, part)
    elif isinstance(part, list | tuple):
        if not part:
            catalogue.report(at, "this list is empty; name its elements, or remove it")
        for position, member in enumerate(part):
            if member in part[:position]:
                what = f"element {member!r}" if isinstance(member, str) else "this member"
                catalogue.report((*at, position), f"{what} is repeated in one block; remove one")
            else:
                _check_part(member, (*at, position), catalogue)
    elif isinstance(part, dict):
        _check_block(part, at, catalogue)


def _check_block(block: Data, at: Location, catalogue: Catalogue) -> None:
    keys = {"any", "vote", "of"} & block.keys()
    if keys not in ({"any"}, {"vote", "of"}):
        catalogue.report(at, "write a block as {any: [...]} or as {vote: 2oo3, of: [...]}")
    for key in sorted(keys - {"vote"}):
        _check_part(block[key], (*at, key), catalogue)
    if keys == {"vote", "of"} and isinstance(block["of"], list | tuple):
        vote, size = _VOTE.fullmatch(word(block, "vote")), len(block["of"])
        if not vote or not 1 <= int(vote[1]) <= int(vote[2]) == size:
            catalogue.report(
                (*at, "vote"),
                f"the vote {block['vote']!r} does not match its {size} members; "
                f"write Koo{size} with K from 1 to {size}, or correct the members",
            )
