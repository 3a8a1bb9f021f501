"""All that the rest of the fleet brings to the evaluation of some studies."""

import dataclasses
import itertools
from collections.abc import Iterable, Sequence

from ...engine.model.fleet_facts import Facts, id_of
from ...engine.model.site_state import Records
from ...schema import Study
from ...store.base import EmptyStoreError, Store, Transaction
from ...store.mapping.keys import study_key
from .domino_links import stored_dominoes
from .pooled_experience import read_facts
from .site_equipment import read_records
from .studies import read_studies
from .study_groups import groups_around, with_grouped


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
    """The keys of the other studies that these are evaluated with."""
    keys = set(map(study_key, studies))
    groups = groups_around(transaction, keys, stored_dominoes(transaction), studies)
    return sorted(with_grouped(keys, groups) - keys)


def studies_with_facts(transaction: Transaction, keys: list[str]) -> tuple[list[Study], Facts]:
    studies = read_studies(transaction, keys)
    return studies, facts_for(transaction, studies)
