"""Results, leading paths and findings as nodes, tied to what they rest on."""

import math
from collections.abc import Callable, Iterable, Mapping

from ...engine.grid import risk
from ...engine.views import StudyView
from ...schema import EventResult, Finding, Leg, Path, Ref, StudyResult
from ...schema.graph import RESULTS_EDITION
from ...schema.properties import Row
from ...schema.results import LEVELS
from ...text.messages import english
from ...text.stored_messages import packed
from ..base import Graph
from .keys import StudyKeys, ids_of, key_of

#: The rank of an outcome that the grid cannot place: it is not known to be acceptable.
UNPLACED_RANK = 1
_VALUES = (
    "name", "frequency", "probability", "frequency_class", "probability_class",
    "annual_probability", "notation", "excluded", "unknown", "outcome", "severity", "stays_in_e",
    "at_least", "at_least_class", "severity_rank", "likelihood_rank",
)  # fmt: skip


def _present(row: Row) -> Row:
    return {name: value for name, value in row.items() if value is not None}


def _placing(event: EventResult) -> Row:
    if event.cell:
        return {"cell": event.cell.name, "verdict": event.cell.verdict, "rank": event.cell.rank}
    return {"rank": 0 if event.frequency == 0 else UNPLACED_RANK}


def _ranking(event: EventResult) -> Row:
    """What has no frequency, nor a least one, has no risk: it is never 0."""
    row, value = _placing(event), event.at_least if event.unknown else event.frequency
    row["priority"] = _priority(row["rank"], value or 0.0)
    return row if value is None else row | {"risk": risk(value, event.severity)}


def _priority(rank: int, frequency: float) -> float:
    """The order by grid cell and then by frequency, as one number that can be indexed."""
    return round(rank * 1000 + (math.log10(frequency) if frequency else -400.0), 9)


def legs_in(path: Row) -> tuple[Leg, ...]:
    return tuple(Leg(*ids_of(leg)) for leg in path.get("upstream", ()))


def _backing(view: StudyView, bowtie: str, path: Path) -> Row:
    """The path's cause and counted barriers for which there is no experience, or only weak."""
    support = view.inputs.support
    counted = [name for name, level in zip(path.barriers, path.levels, strict=True) if level]
    marks: dict[str, list[bool]] = {name: [] for name in counted}
    for name in counted if support else ():
        nodes = [Ref("Barrier", name), *(Ref("Element", own) for own in view.footprint(name))]
        marks[name] = [support[node] for node in nodes if node in support]
    cause = view.bowties[bowtie].events[path.cause]
    if not cause.causes and not cause.outcome_of:
        node = Ref("Event", path.cause, bowtie)
        marks = {path.cause: [support[node]] if node in support else []} | marks
    return {
        "no_experience": [name for name, own in marks.items() if not own],
        "weak_experience": [name for name, own in marks.items() if not all(own)],
    }


def path_rows(view: StudyView, result: StudyResult) -> Iterable[Row]:
    keys = StudyKeys(view.study)
    kinds = {name: barrier.kind for name, barrier in view.barriers.items()}
    for bowtie, name, event in result.outcomes():
        events, outcome_key = result.bowties[bowtie].events, keys.event(bowtie, name)
        common = _present(
            {
                "study_key": keys.study,
                "site": result.site,
                "study": result.study,
                "bowtie": bowtie,
                "outcome": name,
                "outcome_name": event.name,
                "severity": event.severity,
                "probability_class": event.probability_class,
                "at_least_class": event.at_least_class,
                "judged": event.judged or None,
                **_placing(event),
            }
        )
        for position, path in enumerate(event.paths):
            counted = {
                kinds[b] for b, level in zip(path.barriers, path.levels, strict=True) if level
            }
            row = common | {
                "key": f"{outcome_key}/{position:04}",
                "position": position,
                "cause": path.cause,
                "cause_name": events[path.cause].name,
                "frequency": path.frequency,
                "share": path.share,
                "priority": _priority(common["rank"], path.frequency),
                "events": list(path.events),
                "barriers": list(path.barriers),
                "levels": list(path.levels),
                "kinds": sorted(counted),
                "last_kept": event.more_paths and position == len(event.paths) - 1,
                **_backing(view, bowtie, path),
            }
            if path.upstream:
                row["upstream"] = [key_of(*leg) for leg in path.upstream]
            # These two are set only where they apply, so that their indexes hold only those paths.
            if counted and counted <= {"human", "manual"}:
                row["people_priority"] = row["priority"]
            if row["no_experience"] or row["weak_experience"]:
                row["unsupported_priority"] = row["priority"]
            yield row


def software_list(software: Mapping[str, str]) -> list[str]:
    return [f"{name} {version}" for name, version in sorted(software.items())]


def results_graph(view: StudyView, result: StudyResult) -> Graph:
    graph, keys = Graph(), StudyKeys(view.study)
    owner = {"study_key": keys.study, "site": result.site, "study": result.study}
    software = software_list(result.software)
    how: Row = {
        "method": result.method,
        "bis": result.bis,
        "grid": result.grid,
        "software": software,
    }
    if shared := {name: own.most for name, own in sorted(view.demands.items()) if own.is_shared}:
        how |= {"shared_barriers": list(shared), "shared_demands": list(shared.values())}
    graph.nodes["Evaluation"].append(
        {"key": keys.study, **owner, **how, "edition": RESULTS_EDITION}
    )
    graph.edges["EVALUATED_AS", "Study", "Evaluation"].append(
        {"start": keys.study, "end": keys.study}
    )
    events = set()
    for bowtie in result.bowties.values():
        for name, event in bowtie.events.items():
            events.add(key := keys.event(bowtie.id, name))
            row = _present({field: getattr(event, field) for field in _VALUES})
            row |= {"key": key, "bowtie": bowtie.id, "event": name, **owner}
            row["notation"] = english(event.notation)
            if event.judged:
                row["judged"] = True
            if event.severity_rank and result.matrix:
                row["matrix"] = result.matrix.id
            if event.rests_on:
                row["rests_on"] = [key_of(*support[:3]) for support in event.rests_on]
                row["rests_on_levels"] = [support.levels for support in event.rests_on]
            if event.outcome:
                row |= _ranking(event)
            graph.nodes["Result"].append(row)
            graph.edges["HAS_RESULT", "Event", "Result"].append({"start": key, "end": key})
    for row in path_rows(view, result):
        key, cause = row["key"], keys.event(row["bowtie"], row["cause"])
        graph.nodes["Path"].append(row)
        graph.edges["HAS_PATH", "Result", "Path"].append(
            {"start": key.rpartition("/")[0], "end": key}
        )
        graph.edges["STARTS_AT", "Path", "Event"].append({"start": key, "end": cause})
        graph.edges["CROSSES", "Path", "Barrier"] += [
            {"start": key, "end": keys.item("Barrier", barrier), "level": level}
            for barrier, level in zip(row["barriers"], row["levels"], strict=True)
        ]

    def find(node: Ref) -> str | None:
        key = keys.ref(node)
        return None if node.label == "Event" and key not in events else key

    _add_findings(graph, result.findings, "Study", keys.study, owner, find)
    return graph


def site_findings_graph(site: str, findings: Iterable[Finding], known: set[Ref]) -> Graph:
    """Findings on a site, each tied to those of its nodes that are `known` to be stored."""

    def find(node: Ref) -> str | None:
        ids = [name for name in (node.study, node.bowtie, node.id) if name]
        return key_of(site, *ids) if node in known else None

    _add_findings(graph := Graph(), findings, "Site", key_of(site), {"site": site}, find)
    return graph


def said(name: str, text: str) -> Row:
    """The properties that keep a message: its English, and what says it in other languages."""
    return _present({name: english(text), f"{name}_packed": packed(text)})


def _add_findings(
    graph: Graph,
    findings: Iterable[Finding],
    label: str,
    parent: str,
    owner: Row,
    find: Callable[[Ref], str | None],
) -> None:
    for position, finding in enumerate(findings):
        key = f"{parent}/{position:06}"
        texts = {"code": finding.code, "level": finding.level}
        texts |= said("message", finding.message) | said("remedy", finding.remedy)
        texts["sort"] = f"{LEVELS.index(finding.level)} {key}"
        graph.nodes["Finding"].append({"key": key, "position": position, **owner, **texts})
        graph.edges["HAS_FINDING", label, "Finding"].append({"start": parent, "end": key})
        for node in finding.nodes:
            if end := find(node):
                graph.edges["CONCERNS", "Finding", node.label].append({"start": key, "end": end})
