"""Which stored studies are evaluated together."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence

from ...engine.evaluation.groups import (
    Groups,
    Tie,
    Use,
    demand_ties,
    domino_ties,
    grouped,
    uses_in,
)
from ...engine.model.fleet_facts import StudyKey, id_of
from ...schema import Study
from ...store.base import Transaction
from ...store.mapping.keys import ids_of, key_of
from .domino_links import Domino
from .equipment import BUILT_ON, barrier_of


def ties_of(dominoes: Iterable[Domino]) -> list[Tie]:
    return [(own.outcome[:2], own.bowtie[:2]) for own in dominoes]


def groups_around(
    transaction: Transaction,
    keys: Collection[str],
    dominoes: Iterable[Domino],
    given: Sequence[Study] = (),
) -> Groups:
    """The groups of some studies. Those that are `given` stand in place of the stored ones."""
    wanted, replaced = set(map(_study_of, keys)), set(map(id_of, given))
    ties = [tie for tie in ties_of(dominoes) if tie[1] not in replaced] + list(domino_ties(given))
    groups, seen = grouped(ties), set[str]()
    while sites := {site for own in wanted for site, _ in groups.get(own, [own])} - seen:
        seen |= sites
        uses = [use for study in given if study.site.id in sites for use in uses_in(study)]
        ties += demand_ties([*uses, *_stored_uses(transaction, sites, replaced)])
        groups = grouped(ties)
    return groups


def with_grouped(keys: Collection[str], groups: Groups) -> set[str]:
    theirs = {groups.get(_study_of(key), frozenset()) for key in keys}
    return {*keys, *(key_of(*study) for group in theirs for study in group)}


def _study_of(key: str) -> StudyKey:
    ids = ids_of(key)
    return ids[0], ids[-1]


def _stored_uses(transaction: Transaction, sites: set[str], but: set[StudyKey]) -> list[Use]:
    cypher = "MATCH (n:Study) WHERE n.site IN $keys AND n.study_key IS NOT NULL RETURN n.key AS key"
    stored = {_study_of(row["key"]) for row in transaction.query(cypher, keys=sorted(sites))}
    counts = Counter(site for site, _ in stored | but)
    if not (keys := [key_of(*own) for own in sorted(stored - but) if counts[own[0]] > 1]):
        return []
    parts = [
        (row, row["nc"] is None and row["sil"] is None and not row["unrated"])
        for start, name in BUILT_ON
        for row in transaction.query(
            f"MATCH (a:{start})-[:{name}]->(e:Element) WHERE e.study_key IN $keys RETURN "
            "a.key AS key, e.study_key AS study, e.id AS id, e.nc AS nc, e.sil AS sil, "
            "e.unrated AS unrated",
            keys=keys,
        )
    ]
    by_table = {barrier_of(row["key"]) for row, minds in parts if minds}
    barriers = [
        (row, row["demand"] == "low" or row["key"] in by_table)
        for row in transaction.query(
            "MATCH (n:Barrier) WHERE n.study_key IN $keys "
            "RETURN n.key AS key, n.study_key AS study, n.id AS id, n.demand AS demand",
            keys=keys,
        )
    ]
    return [Use(_study_of(row["study"]), row["id"], minds) for row, minds in parts + barriers]
