"""The `sites` question. What is not known never ranks a site as safe."""

import math
from collections.abc import Mapping
from typing import Any

from ...extension.contracts.question import Question
from ...schema.properties import Row
from ...text.messages import t

# The second half names every site, even one with no outcome. An outcome that cannot happen has
# rank 0 and no cell.
_CYPHER = """MATCH (n:Result) WHERE n.rank IS NOT NULL
RETURN n.site AS site, '' AS name, count(*) AS outcomes,
  count(CASE WHEN n.verdict = 'unacceptable' THEN 1 END) AS unacceptable,
  count(CASE WHEN n.verdict = 'reduce' THEN 1 END) AS to_reduce,
  count(CASE WHEN n.cell IS NULL AND n.rank > 0 THEN 1 END) AS unplaced,
  count(CASE WHEN n.unknown THEN 1 END) AS unknown_outcomes,
  count(n.risk) AS numbered, sum(n.risk) AS risk, max(n.rank) AS worst
UNION ALL
MATCH (s:Site) WHERE s.key IS NOT NULL
RETURN s.id AS site, s.name AS name, 0 AS outcomes, 0 AS unacceptable, 0 AS to_reduce,
  0 AS unplaced, 0 AS unknown_outcomes, 0 AS numbered, 0.0 AS risk, 0 AS worst"""
_COLUMNS = (
    "site", "name", "outcomes", "unacceptable", "to_reduce", "risk",
    "unplaced", "unknown_outcomes", "risk_is_least",
)  # fmt: skip


def _with_risk(row: Row) -> Row:
    is_whole = row["numbered"] == row["outcomes"] > 0 and not row["unknown_outcomes"]
    risk = row["risk"] if is_whole else row["risk"] or None
    return row | {"risk": risk, "risk_is_least": risk is not None and not is_whole}


def _order(row: Row) -> tuple[Any, ...]:
    in_doubt = row["unplaced"] or row["unknown_outcomes"] or not row["outcomes"]
    return (
        not row["unacceptable"],
        not (row["unacceptable"] or in_doubt),
        -row["worst"],
        -row["unacceptable"],
        -(math.inf if row["risk"] is None else row["risk"]),
        row["site"],
    )


def _ranked(rows: list[Row], _: Mapping[str, Any]) -> list[Row]:
    counts = {row["site"]: row for row in rows if row["outcomes"]}
    sites = [
        counts.get(row["site"], row) | {"name": row["name"]} for row in rows if not row["outcomes"]
    ]
    return sorted(map(_with_risk, sites), key=_order)


def sites_question() -> Question:
    return Question("sites", t("Sites, the worst first"), _CYPHER, _COLUMNS, (), _ranked)
