"""One all-or-nothing change to the fleet, which leaves every stored result in step with it."""

import dataclasses
import json
import warnings
from collections.abc import Iterable, Sequence

from ...engine.evaluation.dominoes import loop_message, loops_in
from ...engine.evaluation.groups import Groups
from ...engine.model.fleet_facts import Facts
from ...schema.graph import Part, labels
from ...schema.properties import Row
from ...store.base import Graph, Transaction
from ...store.mapping.keys import ids_of
from ...text.errors import KbError, NoticeWarning
from ...text.messages import english, tn
from ..stored.domino_links import stored_dominoes
from ..stored.migrations import left_out, record_late
from ..stored.outcomes import Effects, StudyId, moves
from ..stored.pooled_experience import read_facts, studies_resting_on
from ..stored.site_equipment import read_records, studies_told_by
from ..stored.snapshots import archive, last_revisions, stamp
from ..stored.studies import (
    batches,
    outcomes_by_study,
    read_studies,
    results_digests,
    stored_outcomes,
)
from ..stored.study_groups import groups_around, with_grouped
from ..stored.surroundings import facts_for
from .domino_ties import tie_dominoes
from .equipment_ties import tie_equipment
from .prepared_study import Evaluated, Prepared
from .shared_nodes import Shared, drop_orphans
from .site_nodes import renew_sites


class Change:
    """Make it before touching the store, and call `finish` afterwards."""

    def __init__(self, transaction: Transaction) -> None:
        self._transaction = transaction
        self._facts_before = read_facts(transaction)
        self._results: dict[str, Evaluated] = {}
        self._stale: set[str] = set()
        #: The outcomes of the studies that were evaluated again, as they first were and now are.
        self._before: dict[str, Row] = {}
        self._after: dict[str, Row] = {}
        self._rewritten: set[str] = set()
        #: The studies that drew on one that was replaced or removed.
        self._neighbours: set[str] = set()
        #: The outcomes of each study that was replaced or removed, as JSON.
        self._replaced: dict[str, str] = {}
        #: Those whose stored results were replaced.
        self._renewed: set[str] = set()

    def put(self, studies: Sequence[Prepared], shared: Shared) -> None:
        """Add or replace studies, keeping the revisions that they replace."""
        keys = [study.key for study in studies]
        revisions = last_revisions(self._transaction, keys)
        new, replaced = self._take_out(keys)
        for node in shared.store(studies, new):
            self.refresh(shared.sharers(node))
        for study in studies:
            heading = study.inputs.own.nodes["Study"][0]
            heading.update(stamp("loaded"), revision=revisions.get(study.key, 0) + 1)
            heading.update({"origin": english(study.origin), **study.record})
            new.extend(study.inputs.own)
            self._results[study.key] = study.results
        self._rewritten.update(keys)
        self._transaction.insert(new)
        if replaced:
            drop_orphans(self._transaction)

    def remove(self, keys: list[str]) -> None:
        """Remove studies, keeping their last revisions and all that other studies share."""
        new, _ = self._take_out(keys)
        new.extend(renew_sites(self._transaction, {ids_of(key)[0] for key in keys}, ()))
        self._transaction.insert(new)
        drop_orphans(self._transaction)

    def offer(self, results: Evaluated) -> None:
        """Results of a stored study, to be kept if the stored ones differ."""
        self._results[results.key] = results

    def refresh(self, keys: Iterable[str]) -> None:
        """Have stored studies evaluated again, from their nodes."""
        self._stale.update(keys)

    def finish(self) -> Effects:
        """Evaluate exactly the studies that the change bears on, and store what differs."""
        transaction = self._transaction
        dominoes = stored_dominoes(transaction)
        if loops := loops_in((domino.outcome, domino.bowtie) for domino in dominoes):
            raise KbError(loop_message(loops[0]))
        tie_dominoes(transaction, dominoes)
        tie_equipment(transaction, self._stale)
        facts = read_facts(transaction)
        subjects = facts.changed_subjects(self._facts_before)
        named = self._stale | studies_resting_on(transaction, subjects)
        changed = named | self._rewritten
        touched = changed | self._neighbours | studies_told_by(transaction, changed)
        groups = groups_around(transaction, touched | self._results.keys(), dominoes)
        touched, ready = with_grouped(touched, groups), self._ready(facts, groups)
        self._store(ready)
        stale = (touched | self._results.keys()) - {evaluated.key for evaluated in ready}
        self._evaluate(sorted(stale))
        others = sorted((stale & (named | self._renewed)) - self._results.keys())
        return Effects(
            [StudyId(*ids_of(key)) for key in others],
            moves(self._before.values(), self._after.values()),
        )

    def _ready(self, facts: Facts, groups: Groups) -> list[Evaluated]:
        """The results that were worked out beforehand, and that still stand."""
        alone = [e for e in self._results.values() if (e.site, e.needs.study) not in groups]
        wanted = [(e.needs.study, (e.site, name)) for e in alone for name in e.needs.equipment]
        facts = dataclasses.replace(facts, records=read_records(self._transaction, wanted))
        return [e for e in alone if e.facts == facts.narrowed(e.needs)]

    def _evaluate(self, keys: list[str]) -> None:
        for batch in batches(self._transaction, keys):
            studies = read_studies(self._transaction, batch)
            self._store(Evaluated.each(studies, facts_for(self._transaction, studies)))

    def _take_out(self, keys: list[str]) -> tuple[Graph, list[str]]:
        """Delete those of the studies that are stored. Gives their revisions, and their keys."""
        kept = archive(self._transaction, keys)
        stored = [row["study_key"] for row in kept.nodes["Revision"]]
        self._replaced |= {row["study_key"]: row["outcomes"] for row in kept.nodes["Revision"]}
        if stored:
            self._neighbours |= studies_told_by(self._transaction, set(stored))
            groups = groups_around(self._transaction, stored, stored_dominoes(self._transaction))
            self._neighbours |= with_grouped(stored, groups)
        delete_part(self._transaction, "results", stored)
        delete_part(self._transaction, "inputs", stored)
        return kept, stored

    def _store(self, results: list[Evaluated]) -> None:
        transaction = self._transaction
        stored = results_digests(transaction, [evaluated.key for evaluated in results])
        fresh = [e for e in results if stored.get(e.key) != e.results_digest]
        if not fresh:
            return
        new = Graph()
        self._renewed.update(evaluated.key for evaluated in fresh)
        for evaluated in fresh:
            new.extend(evaluated.graph)
        if others := {evaluated.key for evaluated in fresh} - self._rewritten:
            for row in stored_outcomes(transaction, sorted(others)):
                self._before.setdefault(row["key"], row)
            self._after |= {
                row["key"]: row for row in new.nodes["Result"] if row["study_key"] in others
            }
        late = left_out(transaction, sorted(evaluated.key for evaluated in fresh))
        old = outcomes_by_study(transaction, [row["study_key"] for row in late]) if late else {}
        old |= {key: json.loads(self._replaced[key]) for key in old.keys() & self._replaced.keys()}
        delete_part(
            self._transaction,
            "results",
            [e.key for e in fresh if e.key in stored or e.key in others],
        )
        new.extend(renew_sites(transaction, {evaluated.site for evaluated in fresh}, fresh))
        transaction.insert(new)
        for row in late:
            now = outcomes_by_study(transaction, [key := row["study_key"]])[key]
            record_late(transaction, row, old[key], now)
        if count := len(late):
            text = tn(
                "{count} study left out by a migration is now evaluated; `migration` lists what moved",
                "{count} studies left out by a migration are now evaluated; `migration` lists what moved",
                count,
            )
            warnings.warn(text, NoticeWarning, stacklevel=1)


def delete_part(transaction: Transaction, part: Part, keys: list[str]) -> None:
    """Delete the inputs, or the results, of some studies."""
    for label in labels(part) if keys else ():
        transaction.delete(f"MATCH (n:{label}) WHERE n.study_key IN $keys", keys=keys)
