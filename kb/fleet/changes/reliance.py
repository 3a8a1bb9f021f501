"""What a study's risk owes to each thing: that of its leading paths, with the thing lost."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ...engine import scales
from ...engine.evaluation.solving import run
from ...engine.grid import risk
from ...engine.method import Options
from ...engine.model.bowtie_index import combines
from ...engine.views import BowtieView, StudyView
from ...extension.registry import registry
from ...schema import Barrier, BowtieResult, CommonMode, Element, Path, Ref, StudyResult
from ...schema.properties import Row
from ...store.mapping.keys import key_of

_KINDS = {"Barrier": "barrier", "Element": "element", "CommonMode": "common-mode"}


class _Thing(NamedTuple):
    kind: str
    id: str
    #: What tells it from its namesakes: another site, or the study of a common mode.
    owner: str = ""


class _Loss(NamedTuple):
    levels: int
    #: Nothing else counts on the path.
    is_sole: bool


@dataclass
class _Count:
    name: str
    fleet_wide: bool
    held: float = 0.0
    sole_risk: float = 0.0
    outcomes: set[Ref] = field(default_factory=set)
    sole_outcomes: set[Ref] = field(default_factory=set)


def reliance(study: StudyView, result: StudyResult) -> Iterator[tuple[str, Row]]:
    counts = _Counts(study)
    for name, evaluated in result.bowties.items():
        bowtie = study.bowties[name]
        for outcome, path, lost in _paths(bowtie, evaluated):
            weighted = risk(path.frequency, evaluated.events[outcome].severity)
            counts.add(bowtie.joined.study, bowtie.ref(outcome), weighted, lost)
    for thing, count in counts.found.items():
        yield key_of(*thing), {
            "kind": thing.kind,
            "id": thing.id,
            "name": count.name,
            "fleet_wide": count.fleet_wide,
            "risk_held": count.held,
            "outcomes": len(count.outcomes),
            "sole_risk": count.sole_risk,
            "sole_outcomes": len(count.sole_outcomes),
        }  # fmt: skip


class _Counts:
    def __init__(self, study: StudyView) -> None:
        self._site = study.study.site.id
        self.found: dict[_Thing, _Count] = {}
        self._known: dict[tuple[StudyView, Ref], list[_Thing]] = {}
        for label in _KINDS:
            for name in _items(study, label):
                self._things(study, Ref(label, name))

    def add(self, study: StudyView, outcome: Ref, weighted: float, lost: dict[Ref, _Loss]) -> None:
        worst: dict[_Thing, _Loss] = {}
        for node, loss in lost.items():
            for thing in self._things(study, node):
                worst[thing] = max(worst.get(thing, loss), loss)
        for thing, (levels, is_sole) in worst.items():
            count, held = self.found[thing], scales.times(weighted, 10.0 ** min(levels, 300))
            count.held += held
            count.outcomes.add(outcome)
            if is_sole:
                count.sole_risk += held
                count.sole_outcomes.add(outcome)

    def _things(self, study: StudyView, node: Ref) -> list[_Thing]:
        """An item as its own study has it, and its model."""
        if (key := (study, node)) not in self._known:
            home, name = study.homes.get((node.label, node.id), (study, node.id))
            item, site = _items(home, node.label)[name], home.study.site
            fleet_wide = isinstance(item, CommonMode) and item.scope == "fleet"
            is_abroad = site.id != self._site and not fleet_wide
            owner = home.study.study.id if isinstance(item, CommonMode) and not fleet_wide else ""
            model = None if isinstance(item, CommonMode) else item.model
            label = f"{item.label} ({site.label})" if is_abroad else item.label
            owner = key_of(site.id, owner) if is_abroad else owner
            things = {_Thing(_KINDS[node.label], name, owner): (label, fleet_wide)}
            things |= {_Thing("model", model): (model, True)} if model else {}
            for thing, about in things.items():
                self.found.setdefault(thing, _Count(*about))
            self._known[key] = list(things)
        return self._known[key]


def _items(study: StudyView, label: str) -> Mapping[str, Barrier | Element | CommonMode]:
    if label == "CommonMode":
        return study.common_modes
    return study.barriers if label == "Barrier" else study.elements


def _paths(
    bowtie: BowtieView, result: BowtieResult
) -> Iterator[tuple[str, Path, dict[Ref, _Loss]]]:
    """Each is followed back through domino effects."""
    whole = bowtie.joined
    gates = {name: _before(whole, name) for name, own in whole.events.items() if combines(own)}
    for outcome in bowtie.outcomes:
        for path in bowtie.whole_paths.get(outcome, result.events[outcome].paths):
            if path.frequency > scales.NEGLIGIBLE:
                hidden = {own for name in path.events for own in gates.get(name, ())}
                yield outcome, path, _losses(whole.study, path, hidden.difference(path.barriers))
    stops = (own.stopped_by for _, own in whole.protections())
    for name in sorted({stop.barrier.id for stop in stops if stop and stop.rating.infallible}):
        without = whole.supposing(whole.premises._replace(failed=frozenset([name])))
        opened = run(registry().method("quantitative"), without, Options()).events
        for outcome in bowtie.outcomes:
            for path in opened[outcome].paths:
                hidden = {own for event in path.events for own in gates.get(event, ())}
                if name in {*path.barriers, *hidden} and path.frequency > scales.NEGLIGIBLE:
                    vital = whole.study.holdings.vital(name)
                    yield outcome, path, dict.fromkeys(vital, _Loss(0, not any(path.levels)))


def _before(bowtie: BowtieView, gate: str) -> set[str]:
    """The barriers that count on the inputs which a gate uses up, and so stand on no path."""
    links, reach = bowtie.events[gate].causes, bowtie.reach
    if gate not in reach.bit:
        links = tuple(link for link in links if not bowtie.is_frequency(link.event))
    crossings = [own for own in reach.crossings[gate] if own.link in links]
    for name in bowtie.behind(link.event for link in links):
        crossings += reach.crossings.get(name, ())
    members = (m for own in crossings for case in own.cases for m in case.protection.members)
    return {member.barrier.id for member in members if member.level}


def _losses(study: StudyView, path: Path, hidden: set[str]) -> dict[Ref, _Loss]:
    """A redundant element loses one level, and a barrier before an AND its own NC."""
    holds = study.holdings.of(path)
    lost = {Ref("Element", name): _Loss(1, False) for name in holds.spare}
    lost |= {node: _Loss(own, own == holds.total) for node, own in holds.lost.items()}
    vital = {name: study.holdings.vital(name) for name in hidden}
    for node in {node for own in vital.values() for node in own}:
        ncs = [study.rating(name).nc for name, own in vital.items() if node in own]
        on_path = holds.lost.get(node, 0)
        lost[node] = _Loss(max(on_path, *ncs), on_path == holds.total and len(ncs) == len(hidden))
    return lost
