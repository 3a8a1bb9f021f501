"""The fleet's operating experience, pool by pool."""

from dataclasses import dataclass
from typing import Any

from ...engine.experience.evidence import as_published, pooled
from ...engine.experience.pools import Estimate, Pool, Review, Subject, Tally
from ...extension.registry import registry
from ...schema import RexSource
from ...store.base import Transaction
from ...store.mapping.keys import ids_of
from ..stored.outcomes import StudyId
from ..stored.pooled_experience import read_facts, source_of, studies_resting_on


@dataclass(frozen=True)
class PoolReport:
    """`kind` is model, source or equipment. `site` and `study` are set where it belongs to one."""

    kind: str
    id: str
    site: str | None
    study: str | None
    pool: Pool
    estimate: Estimate
    review: Review
    used_by: list[StudyId]

    def to_json(self) -> dict[str, Any]:
        pool = self.pool
        marks = {t.source: t.quality.model_dump() for t in pool.tallies if t.quality}
        return {
            "kind": self.kind,
            "id": self.id,
            "site": self.site,
            "study": self.study,
            "failures": pool.failures,
            "exposure": pool.exposure,
            "unit": pool.unit,
            "sources": [tally.source for tally in pool.tallies if tally.source],
            "quality": marks,
            **self.estimate.to_json(),
            **self.review.to_json(),
            "used_by": [name._asdict() for name in self.used_by],
        }


def pool_reports(transaction: Transaction, name: str | None, estimator: str) -> list[PoolReport]:
    """Every pool, or those that have this id or hold a source with it."""
    logged = read_facts(transaction).tallies
    tallies = {subject: list(own) for subject, own in logged.items() if subject.kind != "item"}
    of_one_study: list[tuple[RexSource, StudyId]] = []
    for row in transaction.nodes("MATCH (n:RexSource) WHERE n.key IS NOT NULL"):
        source = source_of(row)
        if source.scope != "fleet":
            of_one_study.append((source, StudyId(*ids_of(row["study_key"]))))
        elif not source.model:
            tallies.setdefault(Subject("source", source.id), []).append(Tally.of(source))

    def report(
        subject: Subject, study: str | None, own: list[Tally], users: list[StudyId]
    ) -> PoolReport:
        pool = pooled(subject.name, own)
        estimate = as_published(registry().estimator(estimator), pool)
        site = subject.site or None
        return PoolReport(
            subject.kind, subject.id, site, study, pool, estimate, registry().review(pool), users
        )

    reports = []
    for subject, own in sorted(tallies.items()):
        if name is None or name == subject.id or any(tally.source == name for tally in own):
            keys = sorted(studies_resting_on(transaction, [subject]))
            reports.append(report(subject, None, own, [StudyId(*ids_of(key)) for key in keys]))
    for source, owner in sorted(of_one_study, key=lambda pair: (pair[1], pair[0].id)):
        if name in (None, source.id):
            subject = Subject("source", source.id, owner.site)
            reports.append(report(subject, owner.study, [Tally.of(source, owner.site)], [owner]))
    return reports
