"""Keeping the stored studies and logs in step with the registers and the decisions."""

from collections.abc import Collection

from ...hardware.inferring import inferred
from ...hardware.knowledge import Knowledge
from ...store.base import Transaction
from ...store.mapping.keys import ids_of, key_of, study_key
from ...text.errors import InputError, KbError
from ...text.messages import t
from ..stored.knowledge import read_knowledge, stored_models
from ..stored.outcomes import Effects, StudyId, exact_moves
from ..stored.pooled_experience import read_facts
from ..stored.studies import batches, outcomes_by_study, read_studies, select
from .batch_writing import write_batch
from .change import Change
from .prepared_study import Prepared, inputs_digest
from .refiling import refile


def settle(
    transaction: Transaction,
    sites: Collection[str] | None,
    origin: str,
    known: Knowledge | None = None,
) -> Effects:
    """For these sites, or for all. A study that changes gets a new revision, with this origin."""
    keys = select(transaction, None)
    if not keys and not transaction.query("MATCH (n:RexRecord) RETURN n.key LIMIT 1"):
        return Effects()
    known = known or read_knowledge(transaction, sites)
    wanted = None if sites is None else {known.decided.site(own) for own in sites}
    keys = [key for key in keys if wanted is None or known.decided.site(ids_of(key)[0]) in wanted]
    effects = _infer_again(transaction, keys, known, origin, afresh=True)
    return effects.add(refile(transaction, known, wanted))


def settle_models(transaction: Transaction) -> Effects:
    """Two spellings of one model may come in one load, or have been stored by an earlier release."""
    known = read_knowledge(transaction, ())
    wrong = [key_of(own) for own in stored_models(transaction) if known.model(own) != own]
    if not wrong:
        return Effects()
    keys = {
        row["key"]
        for match in ("(n)-[:OF_MODEL]->", "(n:Study)-[:SHARES]->(:RexSource)-[:OF_MODEL]->")
        for row in transaction.query(
            f"MATCH {match}(m:EquipmentModel) WHERE m.key IN $keys RETURN DISTINCT n.study_key AS key",
            keys=wrong,
        )
        if row["key"]
    }
    known = read_knowledge(transaction)
    effects = _infer_again(
        transaction, sorted(keys), known, t("one spelling of a model"), afresh=False
    )
    return effects.add(refile(transaction, known, None))


def _infer_again(
    transaction: Transaction, keys: list[str], known: Knowledge, origin: str, afresh: bool
) -> Effects:
    effects, taken = Effects(), set(select(transaction, None))
    for batch in batches(transaction, keys):
        facts, changed = read_facts(transaction), dict[str, Prepared]()
        for old in read_studies(transaction, batch):
            if inputs_digest(new := inferred(old, known, afresh)) == inputs_digest(old):
                continue
            if study_key(new) != study_key(old) and study_key(new) in taken:
                raise KbError(
                    t(
                        "{one} and {other} both have a study called {study}; remove one, "
                        "or load it under another name",
                        one=old.site.id,
                        other=new.site.id,
                        study=new.study.id,
                    )
                )
            taken.add(study_key(new))
            changed[study_key(old)] = Prepared.of(new, origin, facts)
        if changed:
            effects.add(_replace(transaction, changed))
    return effects


def _replace(transaction: Transaction, changed: dict[str, Prepared]) -> Effects:
    """By the key that each study had."""
    before = outcomes_by_study(transaction, list(changed))
    report = write_batch(transaction, list(changed.values()), update_shared=True)
    if report.problems:
        raise InputError(report.problems)
    effects = Effects(report.reevaluated, report.moved)
    if moved := [key for key, study in changed.items() if key != study.key]:
        change = Change(transaction)
        change.remove(moved)
        effects.add(change.finish())
    after = outcomes_by_study(transaction, [study.key for study in changed.values()])
    for key, study in changed.items():
        effects.add(
            Effects([StudyId(*study.id)], exact_moves(*study.id, before[key], after[study.key]))
        )
    return effects
