"""Writing a batch of prepared studies, and the report on that."""

import contextlib
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from ...extension.contracts.loader import ImportAccount
from ...hardware.entries import Register
from ...schema import Study
from ...store.base import Transaction
from ...store.mapping.graph_to_study import StoredStudies, fetch
from ...text.errors import InputError, Problem
from ..stored.outcomes import Effects, StudyId
from .change import Change
from .domino_ties import looping
from .prepared_study import Prepared, inputs_digest
from .shared_nodes import Shared


@dataclass
class LoadReport(Effects):
    added: list[StudyId] = field(default_factory=list)
    replaced: list[StudyId] = field(default_factory=list)
    unchanged: list[StudyId] = field(default_factory=list)
    #: Why files or studies were refused. Each stops only itself.
    problems: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    #: For each file: what was read, assumed and left unused.
    imports: list[tuple[str, ImportAccount]] = field(default_factory=list)

    #: After a dry run: the studies that were read.
    studies: list[Study] = field(default_factory=list)

    #: What became of each register.
    registers: list[Any] = field(default_factory=list)
    #: After a dry run: the registers that were read.
    lists: list[Register] = field(default_factory=list)

    def to_json(self) -> dict[str, Any]:
        return {
            "added": [name._asdict() for name in self.added],
            "replaced": [name._asdict() for name in self.replaced],
            "unchanged": [name._asdict() for name in self.unchanged],
            "registers": [own.to_json() for own in self.registers],
            "errors": [problem.to_json() for problem in self.problems],
            "notes": self.notes,
            "imports": [{"file": file, **account.to_json()} for file, account in self.imports],
            **super().to_json(),
        }


def sort_out(
    transaction: Transaction, studies: list[Prepared], update_shared: bool
) -> tuple[LoadReport, list[Prepared], Shared]:
    """What each study is to the store, and those that are not refused."""
    report, shared = LoadReport(), Shared(transaction, studies)
    # A refused study keeps its stored definitions, which may in turn conflict with the others.
    while conflicts := [*shared.conflicts(studies, update_shared), *looping(transaction, studies)]:
        report.problems += dict.fromkeys(problem for _, problem in conflicts)
        refused = {study.key for study, _ in conflicts}
        studies = [study for study in studies if study.key not in refused]
    stored = _stored_digests(transaction, studies)
    for study in studies:
        if stored.get(study.key) == study.results.inputs_digest:
            report.unchanged.append(study.id)
        else:
            (report.replaced if study.key in stored else report.added).append(study.id)
    return report, studies, shared


def write_batch(
    transaction: Transaction, studies: list[Prepared], update_shared: bool
) -> LoadReport:
    report, studies, shared = sort_out(transaction, studies, update_shared)
    change, unchanged = Change(transaction), set(report.unchanged)
    for study in studies:
        if study.id in unchanged:
            change.offer(study.results)
    change.put([study for study in studies if study.id not in unchanged], shared)
    effects = change.finish()
    report.reevaluated, report.moved = effects.reevaluated, effects.moved
    return report


def _stored_digests(transaction: Transaction, studies: Iterable[Prepared]) -> dict[str, str | None]:
    """For each study that is stored: the digest of its nodes, if it could be unchanged.

    The recorded digest alone would not do, because the nodes may have been edited since.
    """
    incoming = {study.key: study.results.inputs_digest for study in studies}
    if not incoming:
        return {}
    rows = transaction.query(
        "MATCH (s:Study) WHERE s.key IN $keys OPTIONAL MATCH (s)-[:EVALUATED_AS]->(e:Evaluation) "
        "RETURN s.key AS key, e.inputs_digest AS digest",
        keys=list(incoming),
    )
    digests: dict[str, str | None] = dict.fromkeys(row["key"] for row in rows)
    likely = [row["key"] for row in rows if row["digest"] == incoming[row["key"]]]
    stored = StoredStudies(fetch(transaction, likely))
    for key in stored.headings:
        with contextlib.suppress(InputError):
            digests[key] = inputs_digest(stored.study(key))
    return digests
