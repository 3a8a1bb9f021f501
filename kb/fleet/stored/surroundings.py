"""All that the rest of the fleet brings to the evaluation of some studies."""

import dataclasses
import itertools
from collections.abc import Collection, Iterable, Mapping, Sequence

from ...engine.evaluation.dominoes import linked_groups
from ...engine.model.fleet_facts import Facts, StudyKey, dominoes_of, id_of
from ...engine.model.site_state import Records
from ...schema import Study
from ...store.base import EmptyStoreError, Store, Transaction
from ...store.mapping.keys import ids_of, key_of
from .domino_links import Domino, stored_dominoes
from .pooled_experience import read_facts
from .site_equipment import read_records
from .studies import read_studies


def facts_for(transaction: Transaction, studies: Sequence[Study]) -> Facts:
    """The studies stand in place of any stored ones with their ids."""
    linked = read_studies(transaction, linked_to(transaction, studies))
    return dataclasses.replace(
        read_facts(transaction),
        records=records_for(transaction, [*studies, *linked]),
        linked={id_of(study): study for study in linked},
    )


def current_facts_for(store: Store, study: Study) -> Facts:
    try:
        return store.read(lambda transaction: facts_for(transaction, [study]))
    except EmptyStoreError:
        return Facts()


def records_for(transaction: Transaction, studies: Iterable[Study]) -> Records:
    wanted = [
        (study.study.id, (study.site.id, item.id))
        for study in studies
        for item in itertools.chain(study.elements, study.barriers)
    ]
    return read_records(transaction, wanted)


def linked_to(transaction: Transaction, studies: Sequence[Study]) -> list[str]:
    """The keys of the other studies that domino effects join to these."""
    given = set(map(id_of, studies))
    stored = stored_dominoes(transaction)
    dominoes = [(own.outcome, own.bowtie) for own in stored if own.bowtie[:2] not in given]
    groups = linked_groups([*dominoes, *(own for study in studies for own in dominoes_of(study))])
    others = frozenset[StudyKey]().union(*{groups[own] for own in given & groups.keys()}) - given
    return [key_of(*own) for own in sorted(others)]


def groups_of(dominoes: Iterable[Domino]) -> Mapping[StudyKey, frozenset[StudyKey]]:
    """Only the groups of more than one study."""
    across = (own for own in dominoes if own.outcome[:2] != own.bowtie[:2])
    return linked_groups((own.outcome, own.bowtie) for own in across)


def with_linked(keys: Collection[str], dominoes: Iterable[Domino]) -> set[str]:
    groups = groups_of(dominoes)
    own = {groups.get((ids[0], ids[-1]), frozenset()) for ids in map(ids_of, keys)}
    return {*keys, *(key_of(*study) for group in own for study in group)}


def studies_with_facts(transaction: Transaction, keys: list[str]) -> tuple[list[Study], Facts]:
    studies = read_studies(transaction, keys)
    return studies, facts_for(transaction, studies)
