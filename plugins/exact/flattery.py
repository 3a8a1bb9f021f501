"""How far the study's own method is below the exact value."""

import math
from collections.abc import Mapping
from typing import Any

from kb.plugin import Answer, Case, Plot, Table, t


def _ratio(true: float | None, own: float | None) -> float | None:
    if own is None or true is None:
        return None
    if own:
        return true / own
    return math.inf if true else 1.0


def run(case: Case, _: Mapping[str, Any]) -> Answer:
    exact, rows = case.evaluate(case.bowtie.study.study, "exact"), []
    for name in case.bowtie.outcomes:
        results = case.result.events[name], exact.events[name]
        own, true = (r.probability if r.frequency is None else r.frequency for r in results)
        ratio = _ratio(true, own)
        classes = {
            "own_class": results[0].probability_class,
            "exact_class": results[1].probability_class,
        }
        rows.append({"outcome": name, "own": own, "exact": true, "ratio": ratio, **classes})
    note = t(
        "A ratio above 1 means that the study's own method shows the risk lower than the exact one."
    )
    table = Table(
        "outcomes",
        t("The study's method against the exact one"),
        rows,
        Plot("bars", "outcome", ("own", "exact"), True),
    )
    return Answer([table], [note, *(finding.message for finding in exact.findings)])
