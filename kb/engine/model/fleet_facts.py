"""What the rest of the fleet knows that bears on a study's numbers."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ...schema import Event, Leg, Study
from ...schema.results import Support
from ..experience.pools import Subject, Tally

#: A bow-tie's site, study and id.
BowtieId = tuple[str, str, str]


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
    subjects: frozenset[Subject]
    equipment: frozenset[str]
    #: The fleet-wide sources that it defines itself.
    defined: frozenset[str]
    dominoes: list[tuple[OutcomeId, BowtieId]]
    #: The outcomes among those that lie outside the study.
    outcomes: frozenset[OutcomeId]

    @classmethod
    def of(cls, study: Study) -> "Needs":
        equipment = (*study.elements, *study.barriers)
        models = {item.model for item in equipment} | {s.model for s in study.rex_sources}
        models |= {event.model for bowtie in study.bowties for event in bowtie.events}
        defined = frozenset(source.id for source in study.rex_sources if source.scope == "fleet")
        subjects = {Subject("model", name) for name in models if name}
        subjects |= {Subject("source", name) for name in defined}
        dominoes, own = dominoes_of(study), {bowtie.id for bowtie in study.bowties}
        outside = frozenset(o for o, to in dominoes if o[:2] != to[:2] or o.bowtie not in own)
        names = frozenset(item.id for item in equipment)
        return cls(study.site.id, frozenset(subjects), names, defined, dominoes, outside)

    def covers(self, subject: Subject) -> bool:
        on_site = subject.site == self.site and subject.id in self.equipment
        return on_site or subject in self.subjects


@dataclass(frozen=True)
class Facts:
    """With no store there are none."""

    #: The logged counts of each subject, and for a model its fleet-wide sources too.
    tallies: Mapping[Subject, tuple[Tally, ...]] = field(default_factory=dict)
    #: Each outcome that some study takes as a cause; None if it is not to be found.
    upstream: Mapping[OutcomeId, Upstream | None] = field(default_factory=dict)

    def narrowed(self, needs: Needs) -> "Facts":
        """Only what one study uses, so that a change to the rest leaves this equal."""
        tallies = {
            subject: kept
            for subject, own in self.tallies.items()
            if needs.covers(subject)
            and (kept := tuple(tally for tally in own if tally.source not in needs.defined))
        }
        return Facts(tallies, {name: self.upstream.get(name) for name in needs.outcomes})

    def changed_subjects(self, before: "Facts") -> list[Subject]:
        subjects = self.tallies.keys() | before.tallies.keys()
        return sorted(s for s in subjects if self.tallies.get(s) != before.tallies.get(s))

    def changed_outcomes(self, before: "Facts") -> set[OutcomeId]:
        return {name for name, now in self.upstream.items() if now != before.upstream.get(name)}
