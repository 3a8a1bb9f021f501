"""A study as nodes and relationships."""

from collections.abc import Iterable, Sequence

from ...schema import Architecture, Barrier, Block, Bowtie, Matrix, Study
from ...schema.fields import Item
from ...schema.graph import SEARCHED
from ...schema.properties import Row, to_properties
from ...text.folding import folded
from ..base import Graph
from .keys import StudyKeys, key_of

SETTINGS = ("method", "bis", "grid", "estimator", "mission_time")
#: What each study words for itself on a fleet-wide item.
WORDING = ("name", "origin", "attribute_names", "attribute_values")
LINK_LISTS = (
    ("barriers", "PROTECTED_BY", "Barrier"),
    ("working", "WORKING", "Barrier"),
    ("given", "GIVEN", "Condition"),
    ("unless", "UNLESS", "Condition"),
)
COLLECTIONS = (
    ("rex_sources", "RexSource"),
    ("conditions", "Condition"),
    ("elements", "Element"),
    ("barriers", "Barrier"),
    ("common_modes", "CommonMode"),
)

MATRIX_PARTS = (
    ("severities", "SeverityStep"),
    ("likelihoods", "LikelihoodRank"),
    ("cells", "MatrixCell"),
)


def searchable(row: Row) -> str:
    return folded(f"{row['id']} {row.get('name') or row.get('title') or ''}")[:1000]


def site_equipment(site: str, name: str) -> Row:
    return {"key": key_of(site, name), "site": site, "id": name}


class StudyGraph:
    """`own` is replaced with the study. `shared` holds the fleet's nodes that it needs."""

    def __init__(self, study: Study) -> None:
        self.own = Graph()
        self.shared: dict[tuple[str, str], Row] = {}
        self._keys = keys = StudyKeys(study)
        self._owner = {"study_key": keys.study, "site": study.site.id}
        site, site_key = to_properties(study.site), key_of(study.site.id)
        self.shared["Site", site_key] = {
            "key": site_key,
            "id": site.pop("id"),
            "name": study.site.name,
        }
        heading = to_properties(study.study) | {f"site_{name}": site[name] for name in site}
        heading |= {name: getattr(study, name) for name in SETTINGS}
        if study.infer:
            heading["infer"] = True
        if answers := study.answers:
            heading |= {"answer_keys": list(answers), "answer_choices": list(answers.values())}
        if study.matrix:
            heading["matrix"] = study.matrix.id
            self._matrix(study.matrix)
        self._node("Study", keys.study, heading)
        self._edge("HAS_STUDY", "Site", site_key, "Study", keys.study)
        for collection, label in COLLECTIONS:
            for position, item in enumerate(getattr(study, collection)):
                self._item(label, item, position)
        for barrier in study.barriers:
            self._barrier(barrier)
        for mode in study.common_modes:
            self._to_equipment(
                "AFFECTS", "CommonMode", keys.item("CommonMode", mode.id), mode.affects
            )
        for position, bowtie in enumerate(study.bowties):
            self._bowtie(bowtie, position)
        del self._keys

    def _node(self, label: str, key: str, row: Row) -> None:
        row["key"] = key
        row.update(self._owner)
        if label in SEARCHED:
            row["search"] = searchable(row)
        self.own.nodes[label].append(row)

    def _edge(self, name: str, a: str, start: str, b: str, end: str, position: int = -1) -> Row:
        row: Row = {"start": start, "end": end}
        if position >= 0:
            row["position"] = position
        self.own.edges[name, a, b].append(row)
        return row

    def _matrix(self, matrix: Matrix) -> None:
        for part, label in MATRIX_PARTS:
            for position, item in enumerate(getattr(matrix, part)):
                key = f"{self._keys.study}/{key_of(item.id)}"
                self._node(label, key, to_properties(item))
                self._edge("RANKS_BY", "Study", self._keys.study, label, key, position)

    def _to_items(self, name: str, a: str, start: str, b: str, ids: Sequence[str]) -> None:
        for position, item in enumerate(ids):
            self._edge(name, a, start, b, self._keys.item(b, item), position)

    def _to_equipment(self, name: str, a: str, start: str, ids: Iterable[str]) -> None:
        for position, item in enumerate(ids):
            label = self._keys.equipment_label(item)
            self._edge(name, a, start, label, self._keys.item(label, item), position)

    def _item(self, label: str, item: Item, position: int) -> None:
        key, row = self._keys.item(label, item.id), to_properties(item)
        if row.get("unrated") is False:  # As in a store that was migrated.
            del row["unrated"]
        if row.get("scope") == "fleet":
            wording = {name: row.pop(name) for name in WORDING if name in row}
            self._edge("SHARES", "Study", self._keys.study, label, key, position).update(wording)
            self.shared[label, key] = row | {"key": key, "name": item.name}
        else:
            self._node(label, key, row)
            self._edge("DEFINES", "Study", self._keys.study, label, key, position)
        if label in ("Element", "Barrier"):
            thing = site_equipment(self._owner["site"], item.id)
            self.shared["SiteEquipment", thing["key"]] = thing
            self._edge("STANDS_FOR", label, key, "SiteEquipment", thing["key"])
        self._experience(label, key, item, row)

    def _experience(self, label: str, key: str, item: Item, row: Row) -> None:
        self._to_items("ESTIMATED_FROM", label, key, "RexSource", item.__dict__.get("rex", ()))
        if model := row.get("model"):
            self.shared["EquipmentModel", key_of(model)] = {"key": key_of(model), "id": model}
            if row.get("scope") != "fleet":  # A fleet-wide source is tied when it is stored.
                self._edge("OF_MODEL", label, key, "EquipmentModel", key_of(model))

    def _barrier(self, barrier: Barrier) -> None:
        key = self._keys.item("Barrier", barrier.id)
        if barrier.architecture is not None:
            self._part(barrier.architecture, "Barrier", key, 0)
        if barrier.supply:
            supply = self._keys.item("Element", barrier.supply)
            self._edge("POWERED_BY", "Barrier", key, "Element", supply)
        for position, factor in enumerate(barrier.degradation_factors):
            own = f"{key}/{key_of(factor.id)}"
            self._node("DegradationFactor", own, to_properties(factor))
            self._edge("DEGRADED_BY", "Barrier", key, "DegradationFactor", own, position)

    def _part(self, part: Architecture, label: str, parent: str, position: int) -> None:
        if isinstance(part, str):
            element = self._keys.item("Element", part)
            self._edge("BUILT_FROM", label, parent, "Element", element, position)
            return
        row, members, key = {"kind": "series"}, part, f"{parent}/{position}"
        if isinstance(part, Block):
            row = {"kind": "vote", "vote": part.vote} if part.vote else {"kind": "any"}
        self._node("Block", key, row)
        self._edge("BUILT_FROM", label, parent, "Block", key, position)
        for place, member in enumerate(members.members if isinstance(members, Block) else members):
            self._part(member, "Block", key, place)

    def _bowtie(self, bowtie: Bowtie, position: int) -> None:
        key = f"{self._keys.study}/{key_of(bowtie.id)}"
        self._node("Bowtie", key, to_properties(bowtie))
        self._edge("HAS_BOWTIE", "Study", self._keys.study, "Bowtie", key, position)
        events = {event.id: f"{key}/{key_of(event.id)}" for event in bowtie.events}
        for place, event in enumerate(bowtie.events):
            own, row = events[event.id], to_properties(event) | {"bowtie": bowtie.id}
            self._node("Event", own, row)
            self._edge("HAS_EVENT", "Bowtie", key, "Event", own, place)
            self._to_equipment("DEFEATS", "Event", own, event.defeats)
            self._experience("Event", own, event, row)
            for number, advice in enumerate(event.recommendations):
                self._node("Recommendation", f"{own}/{number}", to_properties(advice))
                self._edge("CALLS_FOR", "Event", own, "Recommendation", f"{own}/{number}", number)
            for number, link in enumerate(event.causes):
                link_key = f"{own}/{number}"
                self._node("Link", link_key, to_properties(link))
                self._edge("FEEDS", "Event", events[link.event], "Link", link_key)
                self._edge("LEADS_TO", "Link", link_key, "Event", own, number)
                for field, name, label in LINK_LISTS:
                    self._to_items(name, "Link", link_key, label, getattr(link, field))
