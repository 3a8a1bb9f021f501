"""One thing has one state: what a site's other studies record of the same equipment holds here too.

A status, a test and a count of failures carry over. A stated NC or PFD stays each study's own.
"""

import datetime
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ...schema import Barrier, Element, Finding, Ref, Study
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


Records = Mapping[EquipmentId, tuple[Record, ...]]


def records_in(study: Study) -> dict[EquipmentId, Record]:
    site, sources = study.site.id, {source.id: source for source in study.rex_sources}
    of_model: dict[str | None, list[str]] = {}
    for source in study.rex_sources:
        if source.model and source.unit == "demands":
            of_model.setdefault(source.model, []).append(source.id)
    found = {}
    items: tuple[Element | Barrier, ...] = (*study.elements, *study.barriers)
    for item in items:
        counted = sorted({*item.rex, *of_model.get(item.model, ())} & sources.keys())
        tallies = tuple(Tally.of(sources[name], site) for name in counted)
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
    item: Element | Barrier, records: Sequence[Record], named: Namespace
) -> list[Finding]:
    """Why an item that its own study has as sound gets nothing."""
    changed, node = state_of(item, records).keys(), Ref(type(item).__name__, item.id)
    texts = []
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
