"""Putting a named question to the store."""

import decimal
from collections.abc import Mapping
from typing import Any

from ...extension.contracts.question import Question
from ...schema.properties import Row
from ...store.base import Transaction
from ...text.errors import blame
from ..stored.studies import select


def _alike(value: Any) -> Any:
    """One engine sums whole numbers as decimals, and the two add fractions in different orders."""
    if isinstance(value, decimal.Decimal):
        return int(value)
    return float(f"{value:.12g}") if isinstance(value, float) else value


def ask(transaction: Transaction, question: Question, given: Mapping[str, Any]) -> list[Row]:
    arguments = question.arguments(given)
    rows = transaction.query(question.cypher, **arguments)
    if not rows and arguments.get("site"):
        select(transaction, str(arguments["site"]))  # A mistyped site must not read as no risk.
    with blame(question.name):
        rows = [{name: _alike(value) for name, value in row.items()} for row in rows]
        rows = question.finish(rows, arguments) if question.finish else rows
        return [{name: row[name] for name in question.columns} for row in rows]
