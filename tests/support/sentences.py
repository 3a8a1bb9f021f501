"""One scenario from its words alone."""

import json

import kb
from kb.hardware.inferring import inferred
from kb.hardware.knowledge import Knowledge
from support.studies import one_link


def drawn(cause, *names, known=None, nc=1):
    """Its cause is 0.1 a year, and each barrier has this NC."""
    barriers = [{"id": f"b{n}", "name": name, "nc": nc} for n, name in enumerate(names)]
    study = one_link(barriers, cause={"name": cause, "frequency": 0.1}, infer=True, method="lopa")
    return inferred(study, known or Knowledge())


def is_dependent(cause, *names):
    """True if a barrier is defeated, or loses its level to a budget. Kinds are left aside."""
    study = drawn(cause, *names)
    plain = tuple(own.model_copy(update={"kind": "other"}) for own in study.barriers)
    result = kb.evaluate(study.model_copy(update={"barriers": plain}))
    return result.bowties["b"].events["top"].frequency > 1.5 * 0.1 ** (len(names) + 1)


def judged_rows(path):
    """Each as its words, whether it has a dependence, and whether one is found."""
    return [
        (
            " | ".join([row["cause"], *row["barriers"]]),
            row["dependent"],
            is_dependent(row["cause"], *row["barriers"]),
        )
        for row in json.loads(path.read_text(encoding="utf-8"))
    ]
