"""A migration, in steps that are each kept whole or not at all.

Each step reads from the store what is left to do. So a migration that was killed goes on from
where it was, and several processes may share one.
"""

import functools
import json
import uuid
from collections.abc import Callable, Mapping

from ....extension.registry import registry
from ....process.garbage import rarely_collecting
from ....schema.graph import RESULTS_EDITION, STORE_FORMAT
from ....schema.properties import Row
from ....store.base import Graph, SpoiltDataError, Transaction, Workshop
from ....store.formats import has_old_results, is_current, marks_of, set_marks
from ....store.mapping.keys import ids_of
from ....store.mapping.results_to_graph import said, software_list
from ....text.errors import reason_of
from ...stored.domino_links import stored_dominoes
from ...stored.migrations import Migration, migration_of, migration_rows, moved_text, study_rows
from ...stored.snapshots import stamp
from ...stored.studies import batches, by_key, outcomes_by_study
from ..change import delete_part
from ..domino_ties import tie_dominoes
from ..equipment_ties import tie_equipment
from ..site_nodes import drop_site_nodes
from .carrying import Carrying
from .new_results import NewResults, new_results

_RECORD = "MATCH (n:StoreMigration {key: $key})"
#: The states of a MigratedStudy. One waits again when a later release takes the migration over.
_EVALUATED, _FAILED, _WAITING = "evaluated", "failed", "waiting"


@rarely_collecting()
def migrate(workshop: Workshop, started: Callable[[], None]) -> Migration | None:
    """None if no result had to be worked out again, or if another process finished first."""
    if not (key := workshop.run(functools.partial(_begin, workshop=workshop))):
        return None
    started()
    step = functools.partial(_take_some, key=key, workshop=workshop)
    while True:
        try:
            if not workshop.run(step):
                done: Migration | None = workshop.run(functools.partial(_finish, key=key))
                return done
        except SpoiltDataError as error:
            workshop.run(functools.partial(step, obstacle=reason_of(error)))


def _begin(transaction: Transaction, workshop: Workshop) -> str | None:
    """Raising the format first shuts out the earlier release. Gives the key of the record."""
    if is_current(marks := marks_of(transaction)):
        return None
    set_marks(transaction, "format", "declaration")
    if not has_old_results(marks):
        return None
    unfinished = [row for row in migration_rows(transaction) if "finished_at" not in row]
    if unfinished:
        key: str = unfinished[0]["key"]
        if unfinished[0]["edition"] != RESULTS_EDITION:  # An earlier release began it.
            transaction.change(
                f"{_RECORD} SET n.edition = $edition", key=key, edition=RESULTS_EDITION
            )
            cypher = "MATCH (n:MigratedStudy) WHERE n.migration = $key SET n.state = $state"
            transaction.change(cypher, key=key, state=_WAITING)
        return key
    row: Row = {"key": (key := uuid.uuid4().hex), **stamp("started"), "edition": RESULTS_EDITION}
    row |= {"from_format": marks["format"], "to_format": STORE_FORMAT}
    row |= {"kept_as": workshop.kept_as, "temporary": workshop.temporary}
    graph = Graph()
    graph.nodes["StoreMigration"].append(row)
    transaction.insert(graph)
    return key


def _states(transaction: Transaction, key: str) -> dict[str, str]:
    """That of each stored study, by its key. There are none once the migration is over."""
    if not has_old_results(marks_of(transaction)):
        return {}
    cypher = "MATCH (n:MigratedStudy) WHERE n.migration IN $keys RETURN n.study_key AS key, n.state AS value"
    met = by_key(transaction, cypher, [key])
    cypher = (
        "MATCH (n:Study) WHERE n.study_key IS NOT NULL AND n.key IS NOT NULL RETURN n.key AS key"
    )
    return {row["key"]: met.get(row["key"], _WAITING) for row in transaction.query(cypher)}


def _take_some(transaction: Transaction, key: str, workshop: Workshop, obstacle: str = "") -> bool:
    """Replace the results of some waiting studies, and record what moved. False if none waits."""
    states, size = _states(transaction, key), workshop.bowties_a_step
    if not (waiting := sorted(own for own, state in states.items() if state == _WAITING)):
        return False
    batch = batches(transaction, waiting[:size], size)[0]
    if not obstacle and len(waiting) == len(states):  # Each study may draw on any other.
        tie_equipment(transaction, waiting)
    new = (
        NewResults(dict.fromkeys(batch, obstacle)) if obstacle else new_results(transaction, batch)
    )
    before = outcomes_by_study(transaction, batch)
    if new.keys:
        _replace(transaction, key, new, workshop)
    _record(transaction, key, before, new.failures)
    return True


def _replace(transaction: Transaction, key: str, new: NewResults, workshop: Workshop) -> None:
    carrying = Carrying(transaction, workshop.carrier, new.keys, new.sites)
    delete_part(transaction, "results", new.keys)
    drop_site_nodes(transaction, new.sites)
    transaction.insert(new.graph)
    tie_dominoes(transaction, [d for d in stored_dominoes(transaction) if d.study_key in new.keys])
    if left := carrying.put_back():
        texts = transaction.nodes(_RECORD, key=key)[0].get("set_aside", [])
        texts += [json.dumps(own, ensure_ascii=False, default=str) for own in left]
        transaction.change(f"{_RECORD} SET n.set_aside = $texts", key=key, texts=texts)


def _record(
    transaction: Transaction, key: str, before: Mapping[str, list[Row]], failures: Mapping[str, str]
) -> None:
    """A study may be evaluated more than once: its outcomes are compared with the very first."""
    match, keys = "MATCH (n:MigratedStudy) WHERE n.key IN $keys", [f"{key}/{own}" for own in before]
    earlier = {row["study_key"]: row["moved"] for row in transaction.nodes(match, keys=keys)}
    graph = Graph()
    for study, after in outcomes_by_study(transaction, list(before)).items():
        first, last = json.loads(earlier.get(study, "[[], []]"))
        since = {(row["bowtie"], row["event"]) for row in last}
        first += [
            row for row in before[study] if (row.get("bowtie"), row.get("event")) not in since
        ]
        site, name = [*ids_of(study), ""][:2]
        row = {"key": f"{key}/{study}", "migration": key, "study_key": study, "site": site}
        row |= {
            "study": name,
            "moved": moved_text(first, after),
        }
        if study in failures:
            row |= {"state": _FAILED, **said("reason", failures[study])}
        graph.nodes["MigratedStudy"].append({"state": _EVALUATED} | row)
    if earlier:
        transaction.delete(match, keys=keys)
    transaction.insert(graph)


def _finish(transaction: Transaction, key: str) -> Migration | None:
    if not has_old_results(marks_of(transaction)):
        return None
    studies = study_rows(transaction, key)
    transaction.change(
        f"{_RECORD} SET n.finished_at = $now, n.studies = $studies, n.software = $software",
        key=key,
        now=stamp("finished")["finished_at"],
        studies=sum(row["state"] == _EVALUATED for row in studies),
        software=software_list(registry().software),
    )
    set_marks(transaction, "edition")
    return migration_of(transaction.nodes(_RECORD, key=key)[0], studies)
