"""What was inferred of the stored studies, and what is proposed, the weightiest first."""

import dataclasses
import itertools
from collections.abc import Collection, Iterator

from ...engine.evaluation.study_results import calculate_all
from ...engine.experience.pools import Subject, Tally
from ...engine.grid import risk
from ...engine.method import Options
from ...engine.model.fleet_facts import Facts
from ...engine.model.pieces import Pieces
from ...extension.registry import registry
from ...hardware.decisions import Decision
from ...hardware.inferences import Inference
from ...hardware.inferring import Inferring, inferred
from ...hardware.knowledge import Knowledge
from ...hardware.likenesses import alike_names
from ...hardware.marks import as_written
from ...schema import Study
from ...store.base import Transaction
from ...store.mapping.keys import ids_of
from ...text.errors import KbError
from ...text.messages import t
from ..stored.knowledge import read_knowledge, stored_models
from ..stored.outcomes import value_of
from ..stored.pooled_experience import read_facts, studies_resting_on
from ..stored.registers import register_rows
from ..stored.studies import batches, read_studies, select

#: So many proposals are tried out, those with the most at stake first.
MOST_TRIED = 200


def inferences(
    transaction: Transaction, site: str | None, study: str | None = None
) -> list[Inference]:
    """Those that take a credit away come first."""
    keys = select(transaction, site, study)
    known = read_knowledge(transaction, {ids_of(key)[0] for key in keys})
    found = {
        own.id: own
        for _, own in reversed(list(_found(transaction, keys, known)))
        if own.state != "proposed"
    }
    rows = (
        transaction.query(
            "MATCH (n:LostCredit) WHERE n.study_key IN $keys RETURN n.inferences AS ids", keys=keys
        )
        if keys
        else []
    )
    weighty = {name for row in rows for name in row["ids"] or ()}
    return sorted(
        (own._replace(matters=own.id in weighty) for own in reversed(found.values())),
        key=lambda own: not own.matters,
    )


def _found(
    transaction: Transaction, keys: list[str], known: Knowledge
) -> Iterator[tuple[Study, Inference]]:
    for batch in batches(transaction, keys):
        for study in read_studies(transaction, batch):
            yield from ((study, own) for own in Inferring(study, known, afresh=True).found)


def proposals(
    transaction: Transaction, sites: Collection[str] | None = None, known: Knowledge | None = None
) -> list[Inference]:
    """Each is tried on the scenarios that it bears on, with the fleet's experience."""
    keys = [key for key in _proposing(transaction) if sites is None or ids_of(key)[0] in sites]
    known = known or read_knowledge(transaction, {ids_of(key)[0] for key in keys})
    facts = read_facts(transaction)
    cypher = "MATCH (n:Reliance) WHERE n.site IN $keys RETURN n.site AS site, n.id AS id, n.risk_held AS held"
    rows = transaction.query(cypher, keys=sorted({ids_of(key)[0] for key in keys})) if keys else []
    at_stake = {(row["site"], row["id"]): row["held"] for row in rows}
    found: dict[str, list[tuple[Study, Inference]]] = {}
    for study, own in _found(transaction, keys, known):
        if own.state == "proposed":
            found.setdefault(own.id, []).append((study, own))
    ordered = sorted(
        found.values(),
        key=lambda some: (
            -sum(
                at_stake.get((o.site, o.item), 0) + at_stake.get((o.site, o.thing), 0)
                for _, o in some
            )
        ),
    )
    pieces = {
        id(study): Pieces(study)
        for study in {id(s): s for some in ordered[:MOST_TRIED] for s, _ in some}.values()
    }
    tried = [
        some[0][1]._replace(
            risk=_moved(
                [_piece(pieces[id(study)], own) for study, own in some], known, some[0][1], facts
            )
        )
        for some in ordered[:MOST_TRIED]
    ]
    tried += _of_names(transaction, known, facts, sites)
    return [
        *sorted(tried, key=lambda own: (-(own.risk or 0), own.id)),
        *(some[0][1] for some in ordered[MOST_TRIED:]),
    ]


def _proposing(transaction: Transaction) -> list[str]:
    """The studies that have an item with a proposal."""
    keys = set()
    for label in ("Barrier", "Event"):
        cypher = (
            f"MATCH (n:{label}) WHERE n.inferred IS NOT NULL UNWIND n.inferred AS mark "
            "WITH n, mark WHERE mark STARTS WITH 'may-' RETURN DISTINCT n.study_key AS key"
        )
        keys |= {row["key"] for row in transaction.query(cypher)}
    return sorted(keys)


def _piece(pieces: Pieces, own: Inference) -> Study:
    if own.rule == "uses":
        return pieces.around(
            pieces.guarded_by([own.item, f"{own.item} (barrier)"])
        )  # An id, not a message.
    return pieces.around(
        [(b.id, e.id) for b in pieces.study.bowties for e in b.events if e.label == own.subject]
    )


def _risks(studies: list[Study], facts: Facts) -> list[float]:
    results = calculate_all(registry(), studies, facts, options=Options(paths=0))
    return [
        risk(value_of(own), own.severity) for _, result in results for *_, own in result.outcomes()
    ]


def _moved(studies: list[Study], known: Knowledge, proposal: Inference, facts: Facts) -> float:
    """The sum of the changes in risk, up or down."""
    number = max((own.number for own in known.decided.all), default=0) + 1
    supposed = known.supposing(
        Decision(proposal.site, *proposal[2:5], "accepted", "", number=number)
    )
    tallies: dict[Subject, tuple[Tally, ...]] = {}
    for subject, own in facts.tallies.items():
        name = supposed.model(subject.id) if subject.kind == "model" else subject.id
        merged = subject._replace(
            id=name, site=subject.site and supposed.decided.site(subject.site)
        )
        tallies[merged] = tallies.get(merged, ()) + own
    bare = list(map(as_written, studies))
    before = _risks([inferred(own, known) for own in bare], facts)
    try:
        after = _risks(
            [inferred(own, supposed) for own in bare], dataclasses.replace(facts, tallies=tallies)
        )
    except KbError:  # As when two models are counted in different units.
        return 0.0
    return sum(abs(new - old) for old, new in zip(before, after, strict=True))


def _of_names(
    transaction: Transaction, known: Knowledge, facts: Facts, sites: Collection[str] | None
) -> Iterator[Inference]:
    registers, keys = register_rows(transaction), select(transaction, None)
    places = {ids_of(key)[0] for key in keys} | {
        known.decided.site(row["site"]) for row in registers
    }
    models = {
        *stored_models(transaction),
        *(known.model(own) for row in registers for own in row.get("models", ())),
    }
    decided = {own.id for own in known.decided.all}
    for rule, names in (("site", places), ("model", models)):
        for pair in itertools.islice(alike_names(names), MOST_TRIED):
            own = Inference("", "", rule, *pair, "alike", "", "proposed")
            if own.id in decided or (
                rule == "site" and sites is not None and not set(pair) & set(sites)
            ):
                continue
            if rule == "site":
                touched = [key for key in keys if ids_of(key)[0] in pair]
            elif subjects := [
                Subject("model", name) for name in pair if Subject("model", name) in facts.tallies
            ]:
                touched = sorted(
                    studies_resting_on(
                        transaction, [*subjects, *(Subject("model", name) for name in pair)]
                    )
                )
            else:
                touched = []
            wider = (
                read_knowledge(transaction, {*(ids_of(key)[0] for key in touched), *pair})
                if touched
                else known
            )
            yield own._replace(
                risk=_moved(read_studies(transaction, touched), wider, own, facts)
                if touched
                else 0.0
            )


def find(transaction: Transaction, name: str) -> Decision:
    """What an id stands for, as a decision that has no verdict yet."""
    known = read_knowledge(transaction)
    for decided in known.decided.all:
        if decided.id == name:
            return decided
    rows = transaction.query(
        "MATCH (n:LostCredit) WHERE $id IN n.inferences RETURN n.study_key AS key", id=name
    )
    likely = {*(row["key"] for row in rows), *_proposing(transaction)}
    keys = sorted(select(transaction, None), key=lambda key: key not in likely)
    others = (own for _, own in _found(transaction, keys, known))
    for own in itertools.chain(others, _of_names(transaction, known, Facts(), None)):
        if own.id == name:
            return Decision(own.site, own.rule, own.subject, own.thing, "", "")
    raise KbError(
        t(
            "no inference or proposal has the id {id!r}; `inferences` and `proposals` list them",
            id=name,
        )
    )
