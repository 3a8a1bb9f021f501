"""Figures that are summed for each site when it is written, so that questions need no traversal."""

import math
from collections.abc import Iterable, Iterator

from ...engine.views import StudyView
from ...schema import StudyResult
from ...schema.properties import Row
from ...store.base import Graph
from ...store.mapping.keys import key_of
from ...text.folding import folded
from .reliance import reliance

#: A summary row's label, and its key within its site.
Slot = tuple[str, str]
Summary = dict[Slot, Row]
_SUMMED = ("risk_held", "outcomes", "sole_risk", "sole_outcomes")


def summary_of(study: StudyView, result: StudyResult) -> Summary:
    return {
        (label, key): row
        for label, rows in (("Reliance", reliance), ("Rated", _rated))
        for key, row in rows(study, result)
    }


def _rated(study: StudyView, result: StudyResult) -> Iterator[tuple[str, Row]]:
    """Each cause's class by its name, and each model's NC."""
    found = [
        ("cause", event.label, f"F{x}")
        for name, bowtie in study.bowties.items()
        for event in bowtie.events.values()
        if not event.causes and not event.outcome_of
        and (x := result.bowties[name].events[event.id].frequency_class) is not None
    ]  # fmt: skip
    for barrier in study.barriers.values():
        rating = study.rating(barrier.id)
        own = [
            (barrier.model, rating.nc),
            *((study.elements[n].model, nc) for n, nc in rating.elements),
        ]
        found += [("model", model, f"NC{nc}") for model, nc in own if model]
    for kind, name, value in sorted(set(found), reverse=True):
        label = folded(name) if kind == "cause" else name
        yield (
            key_of(kind, label, value),
            {"kind": kind, "label": label, "name": name, "value": value},
        )


def split_by_study(label: str, row: Row, site: str) -> Iterator[tuple[str, Slot, Row]]:
    """A stored summary node, as what each study brought to it."""
    slot = label, row["key"].removeprefix(f"{key_of(site)}/")
    common = {
        k: v for k, v in row.items() if k not in ("key", "site", "studies") and "_by_study" not in k
    }
    for position, study in enumerate(row["studies"]):
        lists = {
            name: row[f"{name}_by_study"]
            for name in (*_SUMMED, "name")
            if f"{name}_by_study" in row
        }
        yield study, slot, common | {name: values[position] for name, values in lists.items()}


def site_graph(site: str, summaries: Iterable[tuple[str, Summary]]) -> Graph:
    parts: dict[Slot, list[tuple[str, Row]]] = {}
    for study, summary in sorted(summaries, key=lambda pair: pair[0]):
        for slot, row in summary.items():
            parts.setdefault(slot, []).append((study, row))
    graph, prefix = Graph(), key_of(site)
    for (label, key), own in parts.items():
        row = own[0][1] | {"key": f"{prefix}/{key}", "site": site, "studies": [s for s, _ in own]}
        if len(own) > 1:
            row["name_by_study"] = [part["name"] for _, part in own]
            for name in _SUMMED if label == "Reliance" else ():
                row[f"{name}_by_study"] = values = [part[name] for _, part in own]
                row[name] = math.fsum(values) if "risk" in name else sum(values)
        graph.nodes[label].append(row)
    return graph
