"""Figures that are summed for each site when it is written, so that questions need no traversal."""

import math
from collections.abc import Iterable, Iterator

from ...engine import scales
from ...engine.grid import risk
from ...engine.views import StudyView
from ...schema import Ref, StudyResult
from ...schema.properties import Row
from ...store.base import Graph
from ...store.mapping.keys import key_of
from ...text.folding import folded

#: A summary row's label, and its key within its site.
Slot = tuple[str, str]
Summary = dict[Slot, Row]
_KINDS = {"Barrier": "barrier", "Element": "element", "CommonMode": "common-mode"}
_SUMMED = ("risk_held", "outcomes", "sole_risk", "sole_outcomes")


class _Count:
    __slots__ = ("held", "outcomes", "sole_outcomes", "sole_risk")

    def __init__(self) -> None:
        self.held = self.sole_risk = 0.0
        self.outcomes: set[int] = set()
        self.sole_outcomes: set[int] = set()


def summary_of(study: StudyView, result: StudyResult) -> Summary:
    return {
        (label, key): row
        for label, rows in (("Reliance", _reliance), ("Rated", _rated))
        for key, row in rows(study, result)
    }


def _reliance(study: StudyView, result: StudyResult) -> Iterator[tuple[str, Row]]:
    """The risk on the leading paths with each thing lost; a redundant element loses one level."""
    items = {"Barrier": study.barriers, "Element": study.elements, "CommonMode": study.common_modes}
    counts = {Ref(label, name): _Count() for label, own in items.items() for name in own}
    models = {
        Ref(type(item).__name__, item.id): Ref("model", item.model)
        for item in (*study.elements.values(), *study.barriers.values())
        if item.model
    }
    counts |= {model: _Count() for model in models.values()}
    for number, (_, _, outcome) in enumerate(result.outcomes()):
        for path in outcome.paths:
            holds, weighted = study.holdings.of(path), risk(path.frequency, outcome.severity)
            lost = [(node, levels, levels == holds.total) for node, levels in holds.lost.items()]
            lost += [(Ref("Element", name), 1, False) for name in holds.spare]
            by_model: dict[Ref, tuple[int, bool]] = {}
            for node, levels, sole in lost if models else ():
                if model := models.get(node):
                    by_model[model] = max(by_model.get(model, (0, False)), (levels, sole))
            for node, levels, sole in lost + [(m, *own) for m, own in by_model.items()]:
                count, held = counts[node], scales.times(weighted, 10.0 ** min(levels, 300))
                count.held += held
                count.outcomes.add(number)
                if sole:
                    count.sole_risk += held
                    count.sole_outcomes.add(number)
    for node, count in counts.items():
        kind, item = _KINDS.get(node.label, "model"), items.get(node.label, {}).get(node.id)
        fleet_wide = item is None or getattr(item, "scope", "") == "fleet"
        # A common mode that belongs to a study is not the same as its namesake in another.
        owner = result.study if kind == "common-mode" and not fleet_wide else ""
        yield key_of(kind, node.id, owner), {
            "kind": kind,
            "id": node.id,
            "name": item.label if item else node.id,
            "fleet_wide": fleet_wide,
            "risk_held": count.held,
            "outcomes": len(count.outcomes),
            "sole_risk": count.sole_risk,
            "sole_outcomes": len(count.sole_outcomes),
        }  # fmt: skip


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
