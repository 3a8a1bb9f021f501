"""Importing a log. Its rows are known by their content, so none is ever counted twice."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from ...files.log_files import Entry
from ...schema.properties import Row, to_properties
from ...store.base import Graph, Transaction
from ...store.mapping.keys import key_of
from ...text.errors import InputError, KbError, Problem, reason_of
from ...text.messages import english, t
from ...text.origins import origin_text
from ..stored.knowledge import stored_models
from ..stored.outcomes import Effects
from ..stored.snapshots import stamp
from .change import Change
from .log_names import LOGGED, Names
from .prepared_study import digest
from .shared_nodes import drop_orphans

#: `amend` replaces only the rows that came from a file of the same name.
Mode = Literal["add", "replace", "remove", "amend"]


@dataclass
class ImportReport(Effects):
    added: int = 0
    #: Rows that were stored already.
    known: int = 0
    removed: int = 0
    notes: list[str] = field(default_factory=list)

    def to_json(self) -> dict[str, Any]:
        counts = {"added": self.added, "known": self.known, "removed": self.removed}
        return counts | super().to_json() | {"notes": self.notes}


def slot_of(row: Row) -> str:
    """Rows about the same thing, on the same site and date, share a slot."""
    kind = next(kind for kind in ("equipment", "source", "model") if kind in row)
    return digest(key_of(row["date"], row["site"], kind, row[kind], row["unit"]))


def _counts(rows: Sequence[Row]) -> Counter[tuple[int, float]]:
    return Counter((row["failures"], row["exposure"]) for row in rows)


def import_log(
    transaction: Transaction,
    entries: Sequence[Entry],
    earlier_problems: Sequence[Problem],
    mode: Mode,
    keep_unknown: bool,
) -> ImportReport:
    names, problems = (
        Names(transaction, {own.record.site for own in entries}, keep_unknown or mode == "remove"),
        list(earlier_problems),
    )
    incoming: dict[str, list[Row]] = {}
    first: dict[str, Entry] = {}
    for entry in entries:
        try:
            row = to_properties(names.resolved(entry.record))
        except KbError as error:
            problems.append(entry.problem(reason_of(error)))
            continue
        row |= {
            "year": int(row["date"][:4]),
            "origin": f"{english(entry.file)}, {english(entry.place)}",
            "slot": slot_of(row),
        }
        logged = [getattr(entry.record, name) or "" for name in LOGGED]
        if any(own and own != row.get(name) for own, name in zip(logged, LOGGED, strict=True)):
            row["as_logged"] = names.as_logged(entry.record, row)
        incoming.setdefault(row["slot"], []).append(row)
        first.setdefault(row["slot"], entry)
    stored: dict[str, list[Row]] = {}
    if incoming:
        for row in transaction.nodes(
            "MATCH (n:RexRecord) WHERE n.slot IN $keys", keys=list(incoming)
        ):
            stored.setdefault(row["slot"], []).append(row)

    report, rewritten = ImportReport(notes=list(names.notes)), dict[str, list[Row]]()
    for slot, rows in incoming.items():
        before = stored.get(slot, [])
        new, unmatched = _without(rows, before), _without(before, rows)
        file = f"{english(first[slot].file)}, "
        kept = [own for own in unmatched if mode == "add" or not own["origin"].startswith(file)]
        if mode in ("add", "amend") and new and kept:
            problems.append(first[slot].problem(_clash(kept[0])))
        after = {
            "add": before + new,
            "replace": _without(before, unmatched) + new,
            "amend": _without(before, _without(unmatched, kept)) + new,
            "remove": unmatched,
        }[mode]
        if _counts(after) != _counts(before):
            rewritten[slot] = after
        report.added += len(_without(after, before))
        report.removed += len(_without(before, after))
        report.known += 0 if mode == "remove" else len(rows) - len(new)
    if problems:
        raise InputError(problems)
    if rewritten:
        change = Change(transaction)
        write_slots(transaction, rewritten)
        effects = change.finish()
        report.reevaluated, report.moved = effects.reevaluated, effects.moved
    return report


def _clash(stored: Row) -> str:
    return t(
        "{failures} in {exposure:g} is already stored for this date (from {origin}); pass "
        "--replace if this corrects it, or list both rows if it adds to it",
        failures=stored["failures"],
        exposure=stored["exposure"],
        origin=origin_text(stored["origin"]),
    )


def _without(rows: Sequence[Row], others: Sequence[Row]) -> list[Row]:
    """The rows left when each of the others has cancelled one with the same counts."""
    left, cancelling = [], _counts(others)
    for row in rows:
        cancelling[counts := (row["failures"], row["exposure"])] -= 1
        if cancelling[counts] < 0:
            left.append(row)
    return left


def write_slots(transaction: Transaction, slots: dict[str, list[Row]]) -> None:
    transaction.change(
        "MATCH (n:RexRecord) WHERE n.slot IN $keys DETACH DELETE n", keys=list(slots)
    )
    now = stamp("imported")
    rows = [
        now | row | {"key": f"{slot}/{n}"}
        for slot, own in slots.items()
        for n, row in enumerate(own)
    ]
    transaction.insert(records_graph(rows, set(stored_models(transaction))))
    drop_orphans(transaction)


def records_graph(rows: list[Row], models: set[str]) -> Graph:
    graph = Graph()
    graph.nodes["RexRecord"] = rows
    counted = [row for row in rows if "model" in row]
    graph.edges["OF_MODEL", "RexRecord", "EquipmentModel"] = [
        {"start": row["key"], "end": key_of(row["model"])} for row in counted
    ]
    new_models = sorted({row["model"] for row in counted} - models)
    graph.nodes["EquipmentModel"] = [{"key": key_of(name), "id": name} for name in new_models]
    return graph
