"""The results of a joined model, told in the terms of the bow-tie that asked for them."""

import dataclasses
import itertools
from collections.abc import Iterable, Iterator

from ...schema import BowtieResult, Finding, Leg, Path, Ref
from ..views import BowtieView


def parted(own: BowtieView, result: BowtieResult) -> BowtieResult:
    """Only the bow-tie's own events are left. What lay before becomes the legs of their paths."""
    if own.joined is own:
        return result
    events = {event.id: result.events[event.id] for event in own.bowtie.events}
    for event in events.values():
        event.paths = tuple(_path(own, path) for path in event.paths)
    return BowtieResult(own.id, events, list(own_findings(own, result.findings)))


def entry_of(own: BowtieView, earlier: str) -> str:
    """The first of a bow-tie's domino effects that an event of an earlier one leads to."""
    return next(name for name in own.entries if earlier in own.joined.behind([name]))


def own_findings(own: BowtieView, findings: Iterable[Finding]) -> Iterator[Finding]:
    """A doubt on an earlier event is a doubt on the domino effect that it leads to."""
    study, earlier = own.study, own.joined.earlier
    known = {"Barrier": study.barriers, "Element": study.elements, "Condition": study.conditions}
    for finding in findings:
        nodes: list[Ref] = []
        for node in finding.nodes:
            if node.label == "Event" and node.bowtie == own.id and node.id in earlier:
                nodes.append(own.ref(entry_of(own, node.id)))
            elif node.label == "CommonMode":
                nodes += [node] * (node.id in study.common_modes)
            elif node.label not in known or node.id in known[node.label]:
                nodes.append(node)
        yield dataclasses.replace(finding, nodes=tuple(dict.fromkeys(nodes)))


def _path(own: BowtieView, path: Path) -> Path:
    earlier = own.joined.earlier
    if path.cause not in earlier:
        return path
    before = [name for name in path.events if name in earlier]
    events = tuple(name for name in path.events if name not in earlier)
    if events[0] not in own.entries:  # A method may give a path by its two ends alone.
        events = (entry_of(own, before[-1]), *events)
        before.append(own.joined.events[events[0]].causes[0].event)
    legs = []
    for bowtie, names in itertools.groupby(before, key=lambda name: earlier[name][:3]):
        first, *others = names
        last = earlier[others[-1] if others else first].event
        cause = earlier[first].event
        legs.append(Leg(*bowtie, cause, own.joined.events[first].name or cause, last))
    here = {
        name
        for source, target in itertools.pairwise(events)
        for link in own.events[target].causes
        if link.event == source
        for name in link.barriers
    }
    levels = {b: level for b, level in zip(path.barriers, path.levels, strict=True) if b in here}
    return dataclasses.replace(
        path,
        cause=events[0],
        events=events,
        barriers=tuple(levels),
        levels=tuple(levels.values()),
        upstream=tuple(legs),
    )
