"""Every rule on a study, and those on its sources and equipment in particular."""

import re
from typing import Any

from ...text.messages import join, t, tn, typed
from ..raw import Broken, Data, Location, flag, items, word
from .definitions import Definitions
from .events import check_bowtie
from .ranks import broken_ranks
from .register import Register

_FACTORS = t("unknown degradation factor"), typed("degradation_factors")
_VOTE = re.compile(r"(\d{1,3})oo(\d{1,3})")


class BrokenRulesError(ValueError):
    def __init__(self, broken: list[Broken]) -> None:
        located = (join((".".join(map(str, at)), text), ": ") for at, text in broken)
        super().__init__(join(located, "; "))
        self.broken = broken


def broken_rules(study: Data) -> list[Broken]:
    defined = Definitions(study)
    _check_sources(study, defined)
    for at, condition in items(study, "conditions"):
        defined.need_demands(condition, at)
        if "probability" not in condition and not condition.get("rex"):
            defined.report(at, t("this condition has no value; give it a probability or a rex"))
    for at, element in items(study, "elements"):
        defined.need_demands(element, at)
        if "task" in element and word(element, "role") != "human":
            defined.report((*at, "task"), t("only a person has a task; set role: human"))
    for at, barrier in items(study, "barriers"):
        _check_barrier(barrier, at, defined)
    for at, mode in items(study, "common_modes"):
        defined.equipment.find_all(mode, "affects", at)
    for at, bowtie in items(study, "bowties"):
        check_bowtie(bowtie, at, defined)
    return [*defined.broken, *broken_ranks(study)]


def _check_sources(study: Data, defined: Definitions) -> None:
    unit_of_model: dict[str, str] = {}
    for at, source in items(study, "rex_sources"):
        unit = word(source, "unit")
        try:
            too_many = float(source["failures"]) > float(source["exposure"]) > 0
        except (KeyError, TypeError, ValueError):
            too_many = False
        if too_many and unit == "demands":
            defined.report(
                (*at, "failures"), t("there are more failures than demands; correct one of the two")
            )
        model = source.get("model")
        if isinstance(model, str) and unit_of_model.setdefault(model, unit) != unit:
            defined.report(
                (*at, "unit"),
                t(
                    "model {model!r} is already counted in {unit}; give its sources one unit",
                    model=model,
                    unit=unit_of_model[model],
                ),
            )


def _check_barrier(barrier: Data, at: Location, defined: Definitions) -> None:
    defined.need_demands(barrier, at)
    defined.elements.find_all(barrier, "supply", at)
    _check_part(barrier.get("architecture"), (*at, "architecture"), defined)
    kind = word(barrier, "kind")
    for key in ("extra_measures", "holding_time", "infallible"):
        stated = flag(barrier, key) if key == "infallible" else key in barrier
        if stated and kind != "passive":
            defined.report(
                (*at, key), t("{key} is for passive barriers; set kind: passive", key=key)
            )
    if "task" in barrier and kind not in ("human", "manual"):
        defined.report(
            (*at, "task"), t("task is for barriers of kind human or manual; set the kind")
        )
    if "degradation_factors" in barrier:
        factors = Register(*_FACTORS, defined.broken)
        for place, factor in items(barrier, "degradation_factors", at):
            factors.add(place, factor)


def _check_part(part: Any, at: Location, defined: Definitions) -> None:
    if isinstance(part, str):
        defined.elements.find(at, part)
    elif isinstance(part, list | tuple):
        if not part:
            defined.report(at, t("this list is empty; name its elements, or remove it"))
        for position, member in enumerate(part):
            if member in part[:position]:
                defined.report((*at, position), _repeated(member))
            else:
                _check_part(member, (*at, position), defined)
    elif isinstance(part, dict):
        _check_block(part, at, defined)


def _repeated(member: Any) -> str:
    if isinstance(member, str):
        return t("element {name!r} is repeated in one block; remove one", name=member)
    return t("this member is repeated in one block; remove one")


def _check_block(block: Data, at: Location, defined: Definitions) -> None:
    keys = {"any", "vote", "of"} & block.keys()
    if keys not in ({"any"}, {"vote", "of"}):
        defined.report(at, t("write a block as {{any: [...]}} or as {{vote: 2oo3, of: [...]}}"))
    for key in sorted(keys - {"vote"}):
        _check_part(block[key], (*at, key), defined)
    if keys == {"vote", "of"} and isinstance(block["of"], list | tuple):
        vote, size = _VOTE.fullmatch(word(block, "vote")), len(block["of"])
        if not vote or not 1 <= int(vote[1]) <= int(vote[2]) == size:
            defined.report(
                (*at, "vote"),
                tn(
                    "the vote {vote!r} does not match its {count} member; "
                    "write Koo{count} with K from 1 to {count}, or correct the members",
                    "the vote {vote!r} does not match its {count} members; "
                    "write Koo{count} with K from 1 to {count}, or correct the members",
                    size,
                    vote=block["vote"],
                ),
            )
