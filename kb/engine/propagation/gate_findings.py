"""Findings on gates whose inputs are not independent."""

from collections.abc import Collection

from ...schema import Finding, Ref
from ...text.lists import in_words
from ...text.messages import t
from ..findings import FindingType
from ..model.bowtie_index import BowtieIndex

REPEATED_EVENT = FindingType(
    "repeated-event",
    "error",
    t("Evaluate with an exact method, or redraw the tree so that each event enters once."),
)
SHARED_CAUSE = FindingType(
    "and-shared-cause", "warning", t("Draw the shared cause as a link of its own, beside the AND.")
)
SHARED_PROTECTION = FindingType(
    "and-shared-barrier",
    "warning",
    t("Give each input barriers of its own, or move them after the AND."),
)


def repeated_event(bowtie: BowtieIndex, event: str, repeated: list[str]) -> Finding:
    text = t(
        "{event} takes {repeated} by several routes. Gate by gate they count as independent, so "
        "its value may be too low; the `exact` method is meant for this.",
        event=bowtie.placed(event),
        repeated=in_words(bowtie.named.each(repeated)),
    )
    return REPEATED_EVENT(text, *map(bowtie.ref, [event, *repeated]))


def shared_cause(bowtie: BowtieIndex, event: str, causes: list[str]) -> Finding:
    text = t(
        "The inputs of the AND {event} share {causes}, so they are not independent. Its value is "
        "at least that of the shared cause, up to its rarest input.",
        event=bowtie.placed(event),
        causes=in_words(bowtie.named.each(causes)),
    )
    return SHARED_CAUSE(text, *map(bowtie.ref, [event, *causes]))


def shared_protection(bowtie: BowtieIndex, event: str, common: Collection[Ref]) -> Finding:
    nodes = sorted(common, key=lambda node: node.id)
    text = t(
        "Several inputs of the AND {event} rest on {things}, so they do not count as independent.",
        event=bowtie.placed(event),
        things=in_words([bowtie.study.names.of(node) for node in nodes]),
    )
    return SHARED_PROTECTION(
        text, bowtie.ref(event), *(node for node in nodes if node.label != "Block")
    )
