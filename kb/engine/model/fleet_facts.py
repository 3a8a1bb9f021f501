"""What the rest of the fleet knows that bears on a study's numbers."""

import dataclasses
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...schema import Event, Leg, Study
from ...schema.results import Support
from ..experience.pools import Subject, Tally
from .site_state import Record, Records, records_in, with_records

#: A study's site and id.
StudyKey = tuple[str, str]
#: A bow-tie's site, study and id.
BowtieId = tuple[str, str, str]


def id_of(study: Study) -> StudyKey:
    return study.site.id, study.study.id


class OutcomeId(NamedTuple):
    site: str
    study: str
    bowtie: str
    event: str

    @classmethod
    def behind(cls, cause: Event, study: Study) -> "OutcomeId | None":
        if (of := cause.outcome_of) is None:
            return None
        return cls(of.site or study.site.id, of.study or study.study.id, of.bowtie, of.event)

    def __str__(self) -> str:
        return "/".join(self)


class Upstream(NamedTuple):
    """An outcome that is a cause elsewhere, with the share and the legs of its leading paths."""

    frequency: float
    paths: tuple[tuple[float, tuple[Leg, ...]], ...]
    rests_on: tuple[Support, ...]


def sources_beside(
    study: Study, others: Sequence[Study]
) -> dict[str, list[tuple[str, tuple[Tally, ...]]]]:
    """The sources that other studies tie to a model, and that this one lacks."""
    found: dict[str, list[tuple[str, tuple[Tally, ...]]]] = {}
    for other in others:
        for model in sorted({source.model for source in other.rex_sources if source.model}):
            theirs, ours = (
                tuple(Tally.of(s, study.site.id) for s in own.rex_sources if s.model == model)
                for own in (other, study)
            )
            if not set(theirs) <= set(ours):
                found.setdefault(model, []).append((other.study.id, theirs))
    return found


def dominoes_of(study: Study) -> list[tuple[OutcomeId, BowtieId]]:
    """Each outcome that the study takes as a cause, with the bow-tie that takes it."""
    return [
        (outcome, (study.site.id, study.study.id, bowtie.id))
        for bowtie in study.bowties
        for event in bowtie.events
        if event.outcome_of and (outcome := OutcomeId.behind(event, study))
    ]


@dataclass(frozen=True)
class Needs:
    """The facts that one study would use, if the fleet had any."""

    site: str
    study: str
    subjects: frozenset[Subject]
    #: What it records itself of each element and barrier.
    equipment: Mapping[str, Record]
    #: The fleet-wide sources that it defines itself.
    defined: frozenset[str]
    dominoes: list[tuple[OutcomeId, BowtieId]]

    @classmethod
    def of(cls, study: Study) -> "Needs":
        equipment = (*study.elements, *study.barriers)
        models = {item.model for item in equipment} | {s.model for s in study.rex_sources}
        models |= {event.model for bowtie in study.bowties for event in bowtie.events}
        defined = frozenset(source.id for source in study.rex_sources if source.scope == "fleet")
        subjects = {Subject("model", name) for name in models if name}
        subjects |= {Subject("source", name) for name in defined}
        records = {name: record for (_, name), record in records_in(study).items()}
        return cls(*id_of(study), frozenset(subjects), records, defined, dominoes_of(study))

    def covers(self, subject: Subject) -> bool:
        on_site = subject.site == self.site and subject.id in self.equipment
        return on_site or subject in self.subjects


@dataclass(frozen=True)
class Facts:
    """With no store and no other file there are none."""

    #: The logged counts of each subject, and for a model its fleet-wide sources too.
    tallies: Mapping[Subject, tuple[Tally, ...]] = field(default_factory=dict)
    #: What studies record of their sites' equipment, sorted by study.
    records: Records = field(default_factory=dict)
    #: The studies that domino effects, or the calls on a barrier, join to those being evaluated.
    linked: Mapping[StudyKey, Study] = field(default_factory=dict)

    #: By model: each study of the site that domino effects link to this one, with its sources of it.
    tied: Mapping[str, Sequence[tuple[str, tuple[Tally, ...]]]] = field(default_factory=dict)

    #: Works out `upstream`, which only plugins ask for.
    followed: Callable[[], Mapping[OutcomeId, Upstream | None]] = field(default=dict, compare=False)

    @property
    def upstream(self) -> Mapping[OutcomeId, Upstream | None]:
        """Each outcome of another study that this one follows; None if it has no known frequency."""
        return self.followed()

    def changed_outcomes(self, before: "Facts") -> set[OutcomeId]:
        earlier = before.upstream
        return {name for name, now in self.upstream.items() if now != earlier.get(name)}

    def with_studies(self, studies: Sequence[Study]) -> "Facts":
        """These studies, as given, in place of what was known of them."""
        linked = {**self.linked, **{id_of(study): study for study in studies}}
        return dataclasses.replace(self, records=with_records(self.records, studies), linked=linked)

    def narrowed(self, needs: Needs) -> "Facts":
        """The counts and records that one study uses, so that a change to the rest leaves this equal."""
        records = {
            thing: others
            for name, ours in (needs.equipment.items() if self.records else ())
            if (known := self.records.get(thing := (needs.site, name)))
            and (
                others := tuple(
                    own for own in known if own.study != needs.study and own.adds_to(ours)
                )
            )
        }
        told = {
            Subject("model", own.model) for all_ in records.values() for own in all_ if own.model
        }
        told |= {
            Subject("source", tally.source)
            for all_ in records.values()
            for own in all_
            for tally in own.tallies
            if tally.source
        }
        tallies = {
            subject: kept
            for subject, own in self.tallies.items()
            if (needs.covers(subject) or subject in told)
            and (kept := tuple(tally for tally in own if tally.source not in needs.defined))
        }
        return Facts(tallies, records)

    def changed_subjects(self, before: "Facts") -> list[Subject]:
        subjects = self.tallies.keys() | before.tallies.keys()
        return sorted(s for s in subjects if self.tallies.get(s) != before.tallies.get(s))
