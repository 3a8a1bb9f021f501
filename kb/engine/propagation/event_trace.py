"""An event's calculation in words."""

from collections.abc import Iterator

from ...schema import Step
from ...text.messages import join, t
from .. import scales
from ..credit.credit_trace import case_steps, indented
from .link_factors import Group, Passage
from .values import Values


def event_steps(values: Values, event: str) -> Iterator[Step]:
    """What each link brings, and then their OR."""
    ways = values.passages.get(event, [])
    for way in values.absorbed.get(event, []):
        yield from _link(values, way, in_and=False)
    for way in ways:
        yield from _link(values, way, in_and=event in values.absorbed)
    if len(inputs := [value for way in ways if (value := values.through(way))]) > 1:
        yield _either(values, t("OR of"), event, inputs)


def _shown(values: Values, event: str, value: float) -> str:
    if value and values.bowtie.is_frequency(event):
        return values.method.notation(value)
    return t("{value:.4g}", value=value)


def _either(values: Values, title: str, event: str, inputs: list[float]) -> Step:
    worked = values.either(event, inputs)
    text = t(
        "{title} {inputs}: {rule}, giving {value}",
        title=title,
        inputs=join(_shown(values, event, value) for value in inputs),
        rule=worked.text,
        value=_shown(values, event, worked.value),
    )
    return Step(text, worked.source)


def _link(values: Values, way: Passage, in_and: bool) -> Iterator[Step]:
    bowtie, source, link = values.bowtie, way.source, way.crossing.link
    value = _shown(values, source, values.of(source))
    yield Step(t("From {event}: {value}", event=bowtie.named(source), value=value))
    for names, holds in ((link.given, True), (link.unless, False)):
        for name in names:
            yield from indented(bowtie.study.inputs.condition(name, holds).steps)
    if in_and:
        yield Step(t("AND: the inputs that are probabilities count as conditions"), "", 1)

    parts, several = [], len(way.groups) > 1
    for group in way.groups:
        alone = values.of(source, group.causes)
        parts.append(scales.times(alone, group.factor))
        if several:
            causes, value = bowtie.reach.in_words(group.causes), _shown(values, source, alone)
            yield Step(t("For {causes} alone: {value}", causes=causes, value=value), "", 1)
        yield from indented(_group(values, way, group, parts[-1]), 1 + several)
    if len(parts := [part for part in parts if part]) > 1:
        yield from indented([_either(values, t("OR of the groups, that is of"), source, parts)])
    if several and (whole := values.through(way)) > values.any(source, parts):
        text = t(
            "Taken together, these causes give {value}. Parting them must not help, so that stands",
            value=_shown(values, source, whole),
        )
        yield Step(text, t("our reading"), 1)


def _group(values: Values, way: Passage, group: Group, passed: float) -> Iterator[Step]:
    bowtie, link = values.bowtie, way.crossing.link
    if conditions := group.conditions:
        yield Step(t("Conditions: {rule}", rule=conditions.text), conditions.source)
    if group.exposure != 1:
        text = t(
            "x {factor:.4g}, for what another input defeats on this way", factor=group.exposure
        )
        yield Step(text, "Omega 10, 4.2")
    yield from case_steps(group.cases, bowtie.study.names.equipment, bowtie.reach.in_words)
    if link.barriers or link.working:
        yield Step(t("Barriers: {rule}", rule=group.barriers.text), group.barriers.source)
    if link.barriers or link.working or conditions:
        yield Step(t("Passes on {value}", value=_shown(values, way.source, passed)))
