"""The record of a store's migrations: which results moved, and what could not be evaluated."""

import json
from dataclasses import dataclass
from typing import Any, NamedTuple

from ...schema.properties import Row
from ...store.base import Transaction
from ...text.messages import t, tn
from ...text.stored_messages import unpacked
from .outcomes import Move, differing, exact_moves


class NotEvaluated(NamedTuple):
    """A study that keeps its inputs and its old results."""

    site: str
    study: str
    reason: str


@dataclass(frozen=True)
class Migration:
    started_at: str
    started_by: str
    finished_at: str
    from_format: int
    to_format: int
    #: What worked out the new results.
    software: list[str]
    #: How many studies were evaluated again.
    studies: int
    #: Each outcome whose value, class or cell differs, came or went. Changes of cell come first.
    moved: list[Move]
    not_evaluated: list[NotEvaluated]
    #: What users had added to a finding, a path or a result that no longer exists.
    set_aside: list[Row]
    #: The name of the embedded store's old file, which lies beside it.
    kept_as: str | None
    #: The store is read-only, so only a copy of it was migrated.
    temporary: bool

    def summary(self) -> list[str]:
        """What happened, in a few sentences."""
        said = []
        if self.from_format != self.to_format:
            said.append(
                t(
                    "The store was converted from format {old} to format {new}.",
                    old=self.from_format,
                    new=self.to_format,
                )
            )
        said.append(
            tn(
                "{count} study was evaluated again.",
                "{count} studies were evaluated again.",
                self.studies,
            )
        )
        if count := len(self.moved):
            said.append(tn("{count} result moved.", "{count} results moved.", count))
        elif self.studies:
            said.append(t("No result moved."))
        if count := len(self.not_evaluated):
            said.append(
                tn(
                    "{count} study could not be evaluated, and keeps its old results.",
                    "{count} studies could not be evaluated, and keep their old results.",
                    count,
                )
            )
        if count := len(self.set_aside):
            said.append(
                tn(
                    "{count} addition of yours was on a result that no longer exists; "
                    "`migration --json` gives it.",
                    "{count} additions of yours were on results that no longer exist; "
                    "`migration --json` gives them.",
                    count,
                )
            )
        if self.kept_as:
            said.append(t("The old file was kept as {file}.", file=self.kept_as))
        if self.temporary:
            said.append(
                t("The store is read-only, so it is unchanged: this is a temporary copy of it.")
            )
        return said

    def to_json(self) -> dict[str, Any]:
        return vars(self) | {
            "moved": [move.to_json() for move in self.moved],
            "not_evaluated": [own._asdict() for own in self.not_evaluated],
        }


def migration_rows(transaction: Transaction) -> list[Row]:
    """The newest first, whether finished or not."""
    rows = transaction.nodes("MATCH (n:StoreMigration) WHERE n.key IS NOT NULL")
    return sorted(rows, key=lambda row: (row["started_at"], row["edition"]), reverse=True)


def study_rows(transaction: Transaction, migration: str) -> list[Row]:
    rows = transaction.nodes("MATCH (n:MigratedStudy) WHERE n.migration = $key", key=migration)
    return sorted(rows, key=lambda row: (row["site"], row["study"]))


def moved_text(before: list[Row], after: list[Row]) -> str:
    """Format 1 kept no least value, so an outcome that now has one counts as moved: it may have."""
    return json.dumps(differing(before, after), ensure_ascii=False, default=str)


def left_out(transaction: Transaction, keys: list[str]) -> list[Row]:
    """The records of those of the studies that a migration could not evaluate."""
    match = "MATCH (n:MigratedStudy) WHERE n.study_key IN $keys AND n.reason IS NOT NULL"
    return transaction.nodes(match, keys=keys) if keys else []


def record_late(transaction: Transaction, record: Row, before: list[Row], after: list[Row]) -> None:
    """A study that its migration left out has been evaluated since."""
    transaction.change(
        "MATCH (n:MigratedStudy {key: $key}) "
        "SET n.moved = $moved, n.reason = NULL, n.reason_packed = NULL",
        key=record["key"],
        moved=moved_text(before, after),
    )
    cypher = "MATCH (n:StoreMigration {key: $key}) SET n.studies = n.studies + 1"
    transaction.change(cypher, key=record["migration"])


def _keeps_its_place(move: Move) -> tuple[bool, bool]:
    if not (move.before and move.after):
        return False, False
    same_class = move.before.frequency_class == move.after.frequency_class
    return move.before.cell == move.after.cell, same_class


def migration_of(row: Row, studies: list[Row]) -> Migration:
    moved = [
        move
        for own in studies
        for move in exact_moves(own["site"], own["study"], *json.loads(own["moved"]))
    ]
    return Migration(
        row["started_at"],
        row["started_by"],
        row["finished_at"],
        row["from_format"],
        row["to_format"],
        row["software"],
        row["studies"],
        sorted(moved, key=_keeps_its_place),
        [
            NotEvaluated(
                own["site"], own["study"], unpacked(own.get("reason_packed"), own["reason"])
            )
            for own in studies
            if "reason" in own
        ],
        list(map(json.loads, row.get("set_aside", ()))),
        row.get("kept_as"),
        row.get("temporary", False),
    )


def migrations(transaction: Transaction) -> list[Migration]:
    return [
        migration_of(row, study_rows(transaction, row["key"]))
        for row in migration_rows(transaction)
        if "finished_at" in row
    ]
