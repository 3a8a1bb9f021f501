"""What if something fails, or a number changes? The store is left as it is."""

from collections.abc import Iterable, Mapping

from pydantic import TypeAdapter, ValidationError

from ...engine import scales
from ...engine.model.fleet_facts import BowtieId
from ...schema.fields import UNKNOWN, Frequency
from ...schema.mistakes import mistake
from ...store.base import Transaction
from ...store.mapping.keys import ids_of, key_of
from ...text.errors import KbError
from ...text.messages import join, t
from ..stored.equipment import Equipment, resolve
from ..stored.outcomes import Move, value_of
from ..stored.studies import select
from .scenario import Scenario
from .workbench import Workbench

#: By its site, study, bow-tie and id.
_Cause = tuple[str, str, str, str]


def _causes(transaction: Transaction, name: str, site: str | None) -> list[_Cause]:
    """A cause by its id, or by `bowtie/id` where only one is meant."""
    bowtie, _, short = name.rpartition("/")
    rows = transaction.query(
        "MATCH (e:Event)-[:HAS_RESULT]->(r:Result) WHERE e.id IN $keys AND r.probability IS NULL "
        "AND NOT EXISTS { MATCH (:Link)-[:LEADS_TO]->(e) } RETURN e.key AS key",
        keys=sorted({name, short}),
    )
    found = [
        (s, u, b, e) for s, u, b, e in (ids_of(row["key"]) for row in rows) if site in (None, s)
    ]
    found = [key for key in found if key[3] == name] or [key for key in found if key[2] == bowtie]
    if not found:
        raise KbError(
            t("no cause with a frequency is called {id!r}; `ask search` finds ids", id=name)
        )
    return found


def _firsts(transaction: Transaction, causes: list[_Cause]) -> list[_Cause]:
    """Where a domino effect has the id of the outcome that it follows, that outcome is meant."""
    cypher = "MATCH (a:Event)-[:SETS_OFF]->(b:Event) WHERE a.key IN $keys RETURN b.key AS key"
    rows = transaction.query(cypher, keys=[key_of(*cause) for cause in causes])
    following = {row["key"] for row in rows}
    return [cause for cause in causes if key_of(*cause) not in following]


def _refuse_to_cut(transaction: Transaction, workbench: Workbench, cause: _Cause) -> None:
    """A number can stand for a domino effect only if its own number would lower no outcome."""
    rows = transaction.query(
        "MATCH (a:Event)-[:SETS_OFF]->(e:Event {key: $key})-[:HAS_RESULT]->(r:Result) "
        "RETURN a.key AS outcome, r.frequency AS frequency, r.at_least AS at_least",
        key=key_of(*cause),
    )
    for row in rows:
        value = row["frequency"] or row["at_least"] or scales.NEGLIGIBLE
        moves = workbench.try_out(Scenario(frequencies={cause: value}), [cause[:3]])
        if any(m.before and m.after and value_of(m.after) < value_of(m.before) for m in moves):
            raise KbError(
                t(
                    "{id} follows {outcome}, and a number in its place would lose what the two "
                    "bow-ties share; change the frequency of a cause of that outcome",
                    id=cause[3],
                    outcome="/".join(ids_of(row["outcome"])),
                )
            )


def impact(
    transaction: Transaction,
    fail: Iterable[str],
    ncs: Mapping[str, int],
    frequencies: Mapping[str, float | str],
    site: str | None,
) -> list[Move]:
    if site is not None:
        select(transaction, site)
    failed = frozenset(own for name in fail for own in resolve(transaction, name, site).affected)
    new_ncs: dict[Equipment, int] = {}
    modes: dict[tuple[str, str, str], int] = {}
    equipment = set(failed)
    for name, nc in ncs.items():
        if not (isinstance(nc, int) and 0 <= nc <= 6):
            raise KbError(
                t(
                    "the NC of {id} cannot be {nc!r}; write a whole number from 0 to 6",
                    id=name,
                    nc=nc,
                )
            )
        named = resolve(transaction, name, site)
        new_ncs |= dict.fromkeys(named.equipment, nc)
        modes |= dict.fromkeys(named.modes, nc)
        equipment |= named.affected
    causes: dict[_Cause, float | str] = {}
    for name, given in frequencies.items():
        try:
            value = TypeAdapter[float | str](Frequency).validate_python(given)
        except ValidationError as error:
            raise KbError(join((name, mistake(error.errors()[0]).message), ": ")) from None
        if value == UNKNOWN:
            raise KbError(t("{id}: give a number a year, or a class such as F2", id=name))
        causes |= dict.fromkeys(_firsts(transaction, _causes(transaction, name, site)), value)
    workbench = Workbench(transaction)
    for cause in causes:
        _refuse_to_cut(transaction, workbench, cause)
    touched: set[BowtieId] = {cause[:3] for cause in causes}
    touched = touched.union(*workbench.users(equipment).values())
    return workbench.try_out(Scenario(failed, new_ncs, modes=modes, frequencies=causes), touched)
