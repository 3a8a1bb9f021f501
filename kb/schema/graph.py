"""The graph, declared once. Both stores' schemas and docs/graph.md are derived from this.

A store is given, on first use, whatever labels, properties and relationships are added here. None
may be removed, renamed or given another type.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from pydantic import BaseModel

from . import bowtie, equipment, experience, matrix
from .properties import PropertyType, property_types

#: Raise it when the last release could misread or spoil what this one writes.
STORE_FORMAT = 2
#: Raise it when stored results must be worked out again: each store then reports those that move.
RESULTS_EDITION = 2

#: Whose a node is, which decides when it is replaced: with its study's inputs, with its study's
#: results, with any results of its site, never, or only when the fleet no longer needs it.
Part = Literal["inputs", "results", "site", "history", "fleet"]
#: The nodes that have `search`: their id and name, with no case or accents.
SEARCHED = (
    "Study",
    "Bowtie",
    "Event",
    "Condition",
    "Barrier",
    "Element",
    "CommonMode",
    "RexSource",
)
Properties = Mapping[str, PropertyType]


@dataclass(frozen=True)
class NodeType:
    label: str
    part: Part
    meaning: str
    properties: Properties
    #: Beside the unique `key`, and the `study_key` of a study's nodes.
    indexes: tuple[str, ...] = ()


@dataclass(frozen=True)
class RelationshipType:
    name: str
    meaning: str
    ends: tuple[tuple[str, str], ...]
    properties: Properties = field(default_factory=dict)
    #: True if its start may belong to the fleet, so that it is found from its end.
    from_shared: bool = False


def _typed(**names: str) -> dict[str, PropertyType]:
    """`text="a b"` declares the text properties a and b."""
    return {name: kind for kind, listed in names.items() for name in listed.split()}  # type: ignore[misc]


def _node(
    label: str,
    part: Part,
    meaning: str,
    model: type[BaseModel] | None = None,
    indexes: str = "",
    **names: str,
) -> NodeType:
    # Not a message: the properties that say whose a node is.
    properties = _typed(text={"fleet": "key", "site": "key site"}.get(part, "key study_key site"))
    if label in SEARCHED:
        properties["search"], indexes = "text", f"{indexes} search"
    properties |= (property_types(model) if model else {}) | _typed(**names)
    return NodeType(label, part, meaning, properties, tuple(indexes.split()))


def _relationship(
    name: str, starts: str, ends: str, meaning: str, from_shared: bool = False, **names: str
) -> RelationshipType:
    pairs = tuple((start, end) for start in starts.split() for end in ends.split())
    return RelationshipType(name, meaning, pairs, _typed(**names), from_shared)


# fmt: off
# Not a message: the meanings are those of docs/graph.md.
_NODES = (
    _node("Store", "fleet", "The store's format, the edition of its results, a digest of the "
          "declaration that it has room for, and a count of its writes.",
          integer="format revision edition", text="uid declaration"),
    _node("Site", "fleet", "An industrial site.", text="id name"),
    _node("EquipmentModel", "fleet", "A make of equipment, one for the fleet.", text="id"),
    _node("SiteEquipment", "fleet", "A piece of equipment, one for its site. What one study "
          "records of its state and its failures holds in all the others.", text="site id"),
    _node("RexRecord", "fleet", "A row of an imported log.", experience.RexRecord, "slot",
          text="slot origin imported_at imported_by", integer="year", texts="as_logged"),
    _node("Register", "fleet", "One of a site's lists of equipment.",
          text="site id origin digest loaded_at loaded_by", integer="revision entries",
          texts="models"),
    _node("RegisterEntry", "fleet", "What one row of a register says of a tag.", indexes="register",
          text="register site tag origin service type role maker model out test_interval last_test "
               "owner protects voting final_voting",
          integer="sil", number="pfd", boolean="standard_plc",
          texts="solvers connections supplies initiators final_elements"),
    _node("RegisterRevision", "fleet", "A register as it was before it was replaced, as JSON.",
          text="site id origin loaded_at loaded_by replaced_at replaced_by document",
          integer="revision entries"),
    _node("Decision", "fleet", "A user's word on an inference, a proposal or two names. The last "
          "one with an `id` stands.",
          text="id site rule subject thing verdict reason decided_at decided_by", integer="number"),
    _node("TagScheme", "fleet", "The company's own letters, and its pattern for tags.",
          text="pattern", texts="letters meanings"),
    _node("AuditedFile", "fleet", "What the last audit made of a file; `account` is JSON.",
          text="site kind digest account", texts="studies registers"),
    _node("Study", "inputs", "A study, and how it names its site.", indexes="site",
          text="id title method bis grid estimator mission_time site_name site_origin loaded_at "
               "loaded_by origin matrix",
          boolean="site_new infer", integer="revision",
          texts="attribute_names attribute_values site_attribute_names site_attribute_values "
                "site_inferred answer_keys answer_choices"),
    _node("SeverityStep", "inputs", "A row of a study's own matrix.", matrix.SeverityStep),
    _node("LikelihoodRank", "inputs", "A column of a study's own matrix.", matrix.LikelihoodRank),
    _node("MatrixCell", "inputs", "A kind of cell of a study's own matrix.", matrix.MatrixCell),
    _node("Recommendation", "inputs", "What a study proposed to do about an event.",
          bowtie.Recommendation),
    _node("Bowtie", "inputs", "A bow-tie.", bowtie.Bowtie),
    _node("Event", "inputs", "A cause, an intermediate event or an outcome.", bowtie.Event,
          "id outcome_of_event", text="bowtie"),
    _node("Link", "inputs", "One way from an event to the next.", bowtie.Link),
    _node("Condition", "inputs", "A secondary event.", bowtie.Condition),
    _node("Barrier", "inputs", "A barrier.", equipment.Barrier, "id"),
    _node("DegradationFactor", "inputs", "What wears a barrier down, with its controls.",
          equipment.DegradationFactor),
    _node("Block", "inputs", "Part of an architecture; `kind` is series, any or vote.",
          text="kind vote"),
    _node("Element", "inputs", "Hardware, or a person.", equipment.Element, "id"),
    _node("CommonMode", "inputs", "A common mode. One with `scope` fleet has no study.",
          equipment.CommonMode, "id"),
    _node("RexSource", "inputs", "Operating experience. One with `scope` fleet has no study.",
          experience.RexSource),
    _node("Evaluation", "results", "What a study's results were worked out from, and by what; and "
          "the most calls a year on each barrier or element that several bow-ties share.",
          text="study method bis grid evaluated_on inputs_digest results_digest",
          texts="software shared_barriers", numbers="shared_demands", integer="edition"),
    _node("Result", "results", "An event's value; for an outcome, its place in the grid. If it is "
          "`unknown`, then `cell`, `rank` and `risk` follow `at_least`.",
          indexes="rank priority risk",
          text="study bowtie event name probability_class notation severity cell verdict "
               "at_least_class matrix severity_rank likelihood_rank",
          number="frequency probability annual_probability priority risk at_least",
          integer="frequency_class rank",
          texts="rests_on", integers="rests_on_levels",
          boolean="outcome excluded unknown stays_in_e judged"),
    _node("Path", "results", "One of an outcome's leading paths.",
          indexes="site priority frequency people_priority unsupported_priority",
          text="study bowtie cause outcome cause_name outcome_name severity probability_class "
               "cell verdict at_least_class",
          number="frequency share priority people_priority unsupported_priority",
          integer="position rank",
          texts="barriers events kinds upstream no_experience weak_experience",
          integers="levels", boolean="last_kept judged"),
    _node("Finding", "results", "A finding, in English; `message_packed` and `remedy_packed` let it "
          "be read in any language. One on a whole site has no study.", indexes="site sort",
          text="study code level message remedy sort message_packed remedy_packed",
          integer="position"),
    _node("AsWritten", "results", "Where an outcome stands by its study alone, if that differs. It "
          "has the key of its Result.",
          text="study name probability_class severity cell verdict at_least_class",
          number="frequency probability at_least", integer="frequency_class"),
    _node("LostCredit", "results", "A barrier that counts for less than its study says, and why.",
          text="study bowtie cause barrier name origin kind reason reason_packed",
          integer="written_nc nc", texts="things outcomes inferences"),
    _node("Reliance", "site", "What a site's risk owes to one thing, in all and study by study.",
          indexes="site id risk_held sole_risk fleet_wide", text="kind id name", boolean="fleet_wide",
          number="risk_held sole_risk", integer="outcomes sole_outcomes",
          texts="studies name_by_study", numbers="risk_held_by_study sole_risk_by_study",
          integers="outcomes_by_study sole_outcomes_by_study"),
    _node("Rated", "site", "A class that a site gives a cause, or an NC that it gives a model.",
          indexes="site", text="kind label name value", texts="studies name_by_study"),
    _node("Revision", "history", "A study as it was before it was replaced, in format 1 as JSON; "
          "`edition` is that of its outcomes.",
          text="study loaded_at loaded_by origin replaced_at replaced_by document outcomes",
          integer="revision edition"),
    _node("StoreMigration", "fleet", "A migration that evaluated the studies again.",
          text="started_at started_by finished_at kept_as", texts="software set_aside",
          integer="from_format to_format edition studies", boolean="temporary"),
    _node("MigratedStudy", "history", "What a migration did to a study. `moved` is JSON: the "
          "outcomes that differ, before and after. `reason` says why it could not be evaluated.",
          indexes="migration", text="migration study state moved reason reason_packed"),
)

_ITEMS = "Condition Element Barrier CommonMode RexSource"
# Not a message, likewise.
_RELATIONSHIPS = (
    _relationship("HAS_STUDY", "Site", "Study", "A site's study.", True),
    _relationship("HAS_BOWTIE", "Study", "Bowtie", "A study's bow-tie.", integer="position"),
    _relationship("DEFINES", "Study", _ITEMS, "An item of the study's own.", integer="position"),
    _relationship("SHARES", "Study", "CommonMode RexSource",
                  "A fleet-wide item, with the study's own wording for it.",
                  integer="position", text="name origin", texts="attribute_names attribute_values"),
    _relationship("HAS_EVENT", "Bowtie", "Event", "A bow-tie's event.", integer="position"),
    _relationship("RANKS_BY", "Study", "SeverityStep LikelihoodRank MatrixCell",
                  "A part of the study's own matrix.", integer="position"),
    _relationship("CALLS_FOR", "Event", "Recommendation", "An event's recommendation.",
                  integer="position"),
    _relationship("FEEDS", "Event", "Link", "Where a link starts."),
    _relationship("LEADS_TO", "Link", "Event", "Where a link ends.", integer="position"),
    _relationship("PROTECTED_BY", "Link", "Barrier", "It must fail for the link to pass.",
                  integer="position"),
    _relationship("WORKING", "Link", "Barrier", "It must work for the link to pass.",
                  integer="position"),
    _relationship("GIVEN", "Link", "Condition", "It must hold.", integer="position"),
    _relationship("UNLESS", "Link", "Condition", "It must not hold.", integer="position"),
    _relationship("SETS_OFF", "Event", "Event", "A domino effect. It follows `outcome_of`."),
    _relationship("DEFEATS", "Event", "Barrier Element CommonMode", "What a cause takes out.",
                  integer="position"),
    _relationship("BUILT_FROM", "Barrier Block", "Block Element", "An architecture.",
                  integer="position"),
    _relationship("STANDS_FOR", "Barrier Element", "SiteEquipment",
                  "The site's one node for this id."),
    _relationship("DESCRIBES", "RegisterEntry", "SiteEquipment", "The site's one node for its tag."),
    _relationship("POWERED_BY", "Barrier", "Element", "A barrier's supply."),
    _relationship("DEGRADED_BY", "Barrier", "DegradationFactor", "A degradation factor.",
                  integer="position"),
    _relationship("AFFECTS", "CommonMode", "Barrier Element", "What a common mode takes out.",
                  True, integer="position"),
    _relationship("ESTIMATED_FROM", "Event Condition Barrier Element", "RexSource",
                  "The experience behind a number.", integer="position"),
    _relationship("OF_MODEL", "Event Barrier Element RexSource RexRecord", "EquipmentModel",
                  "Follows the `model` property, at each load."),
    _relationship("EVALUATED_AS", "Study", "Evaluation", "A study's current evaluation."),
    _relationship("HAS_RESULT", "Event", "Result", "An event's result."),
    _relationship("HAS_PATH", "Result", "Path", "An outcome's leading path."),
    _relationship("STARTS_AT", "Path", "Event", "A path's cause."),
    _relationship("CROSSES", "Path", "Barrier", "A barrier on a path, and what it counted for.",
                  integer="level"),
    _relationship("HAS_FINDING", "Study Site", "Finding", "A finding."),
    _relationship("CONCERNS", "Finding", f"Event {_ITEMS}", "What a finding is about."),
)
# fmt: on

NODES: Mapping[str, NodeType] = {node.label: node for node in _NODES}
RELATIONSHIPS: Mapping[str, RelationshipType] = {kind.name: kind for kind in _RELATIONSHIPS}


def labels(part: Part) -> list[str]:
    return [node.label for node in _NODES if node.part == part]
