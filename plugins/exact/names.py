"""What messages call a bow-tie and the things in its Boolean model."""

from kb.plugin import BowtieView, t, term
from kb.schema import Ref

#: Before an event's id, the id of the variable for both inputs of its AND being present.
OVERLAP = "overlap at "  # Part of an id, not a message.


def bowtie_name(bowtie: BowtieView) -> str:
    return t("bow-tie {name}", "subject of a sentence", name=bowtie.title)


def thing_name(bowtie: BowtieView, identifier: str) -> str:
    """Of two things with one id, an event comes first, and a condition last."""
    study = bowtie.study
    if identifier in bowtie.events:
        return bowtie.named(identifier)
    if any(identifier in own for own in (study.barriers, study.elements, study.common_modes)):
        return study.names.equipment(identifier)
    return study.names.condition(identifier)


def variable_name(bowtie: BowtieView, node: Ref) -> str:
    """A variable with its kind. Some kinds stand for no item of the study, and are named after one."""
    study = bowtie.study
    if node.label == "Event" and node.id not in bowtie.events:
        return t("Event overlap at {event}", event=bowtie.named(node.id.removeprefix(OVERLAP)))
    if node.label == "Difference":
        return t("{name}, for what its studies differ on", name=thing_name(bowtie, node.id))
    if node.label == "Margin":
        mode, _, nc = node.id.rpartition(" at NC")
        return t(
            "{name}, where no barrier above NC{nc} has it", name=thing_name(bowtie, mode), nc=nc
        )
    if node.label == "Condition" and node.id not in study.conditions:
        condition = study.names.condition(node.id.removeprefix("not "))
        return t("Condition not {condition}", condition=condition)
    return t("{kind} {name}", kind=term(node.label), name=study.names.of(node))


def left_out(bowtie: BowtieView) -> list[str]:
    """A note for each outcome that an analysis cannot give."""
    unknown = (name for name in bowtie.outcomes if name in bowtie.unknown)
    return [t("{outcome} is unknown, and left out.", outcome=bowtie.named(own)) for own in unknown]
