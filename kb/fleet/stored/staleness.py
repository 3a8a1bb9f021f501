"""The studies whose stored results this software did not work out."""

from typing import Any

from ...extension.registry import registry
from ...schema.graph import RESULTS_EDITION
from ...store.base import Transaction
from ...store.mapping.results_to_graph import software_list


def stale_studies(transaction: Transaction) -> list[dict[str, Any]]:
    current = software_list(registry().software)
    rows = transaction.query(
        "MATCH (n:Evaluation) WHERE n.study_key IS NOT NULL RETURN n.site AS site, "
        "n.study AS study, n.software AS software, n.edition AS edition ORDER BY site, study"
    )
    return [
        row for row in rows if (row.pop("edition"), row["software"]) != (RESULTS_EDITION, current)
    ]
