"""One thing has one state: what a site's other studies record of the same equipment holds here too.

A status, a test and a count of failures carry over. A stated NC or PFD stays each study's own.
"""

import datetime
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from ...schema import Barrier, Element, Finding, Ref, RexSource, Study
from ...text.lists import in_words
from ...text.messages import t, term
from ..experience.pools import Tally
from ..findings import FindingType
from ..names import Namespace

ELSEWHERE = FindingType(
    "state-from-another-study",
    "warning",
    t("Bring the studies into line, or give different equipment different ids."),
)
IN_SERVICE = "in-service"
#: What a barrier says once it is back in service.
FIT: Mapping[str, Any] = {"status": IN_SERVICE, "tested": True, "safety_specified": True}

#: A site, and the id of an element or a barrier.
EquipmentId = tuple[str, str]


class Record(NamedTuple):
    """What one study records of a piece of equipment."""

    study: str
    status: str = IN_SERVICE
    tested: bool = True
    last_test: datetime.date | None = None
    model: str | None = None
    #: The study's sources that count its tests and failures.
    tallies: tuple[Tally, ...] = ()

    @property
    def is_blank(self) -> bool:
        return self == Record(self.study)

    def adds_to(self, other: "Record") -> bool:
        """False if a study with the `other` record has nothing to learn from this one."""
        never = datetime.date.min
        return (
            (self.status != IN_SERVICE and other.status == IN_SERVICE)
            or (other.tested and not self.tested)
            or (self.last_test or never) > (other.last_test or never)
            or bool(self.model and not other.model)
            or self.tallies not in ((), other.tallies)
        )


Records = Mapping[EquipmentId, tuple[Record, ...]]


def tallies_for(
    cited: Collection[str], model: str | None, sources: Iterable[RexSource], site: str
) -> tuple[Tally, ...]:
    """The counts of the sources that an item cites, or that its study ties to its model."""
    counted = [
        source
        for source in sources
        if source.id in cited or (model and source.model == model and source.unit == "demands")
    ]
    return tuple(Tally.of(source, site) for source in sorted(counted, key=lambda own: own.id))


def records_in(study: Study) -> dict[EquipmentId, Record]:
    site, found = study.site.id, {}
    items: tuple[Element | Barrier, ...] = (*study.elements, *study.barriers)
    for item in items:
        has_counts = item.rex or item.model
        tallies = tallies_for(item.rex, item.model, study.rex_sources, site) if has_counts else ()
        record = Record(study.study.id, model=item.model, tallies=tallies)
        if isinstance(item, Barrier):
            record = record._replace(
                status=item.status, tested=item.tested, last_test=item.last_test
            )
        found[site, item.id] = record
    return found


def with_records(known: Records, studies: Sequence[Study]) -> Records:
    """The records, with what these studies say in place of what they said before."""
    merged = dict(known)
    for study in studies:
        for thing, record in records_in(study).items():
            if thing in merged or not record.is_blank:
                others = [own for own in merged.get(thing, ()) if own.study != record.study]
                kept = others if record.is_blank else [*others, record]
                merged[thing] = tuple(sorted(kept, key=lambda own: own.study))
    return merged


def records_in_service(known: Records, things: Collection[EquipmentId]) -> Records:
    mended = {
        thing: tuple(own._replace(status=IN_SERVICE, tested=True) for own in known[thing])
        for thing in things
        if thing in known
    }
    return {**known, **mended}


def state_of(item: Element | Barrier, records: Sequence[Record]) -> dict[str, Any]:
    """The keys that the site's other studies change. Of two statuses the worse stands."""
    update: dict[str, Any] = {}
    if not item.model and (model := next((own.model for own in records if own.model), None)):
        update["model"] = model
    out = next((own.status for own in records if own.status != IN_SERVICE), None)
    untested = not all(own.tested for own in records)
    if isinstance(item, Element):  # Another study has it as a barrier.
        return update | ({"nc": 0} if out or untested else {})
    if out and item.status == IN_SERVICE:
        update["status"] = out
    if untested and item.tested:
        update["tested"] = False
    latest = max((own.last_test for own in records if own.last_test), default=None)
    if latest and latest > (item.last_test or datetime.date.min):
        update["last_test"] = latest
    return update


def state_findings(
    item: Element | Barrier,
    records: Sequence[Record],
    sources: Iterable[RexSource],
    named: Namespace,
) -> list[Finding]:
    """Why an item that its own study has as sound gets nothing, and what does not carry back."""
    state, node = state_of(item, records), Ref(type(item).__name__, item.id)
    changed, texts = state.keys(), []
    if "model" in state and any(own.model == state["model"] for own in sources):
        texts.append(
            t(
                "{thing} has the model {model} in another study. This study's experience of that "
                "model counts here, but not there, which may be too low: name the model here too.",
                thing=named(item.id),
                model=state["model"],
            )
        )
    if changed & {"status", "nc"} and (out := [own for own in records if own.status != IN_SERVICE]):
        texts.append(
            t(
                "{thing} has the status {status} in {studies}, on the same site. That holds here too.",
                thing=named(item.id),
                status=term(out[0].status),
                studies=in_words([own.study for own in out]),
            )
        )
    if changed & {"tested", "nc"} and (
        untested := [own.study for own in records if not own.tested]
    ):
        texts.append(
            t(
                "{thing} is not tested in {studies}, on the same site. That holds here too.",
                thing=named(item.id),
                studies=in_words(untested),
            )
        )
    return [ELSEWHERE(text, node) for text in texts]
