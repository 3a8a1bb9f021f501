"""The role that the meanings in a heading give its column. The column's values may change it later."""

from collections.abc import Callable

PERIODS = ("year", "decade", "century", "quarter", "month", "week", "day", "shift", "hour")
MEASURES = ("pfd", "rrf", "nc", "sil", "credit")
LAYERS = ("bpcs", "sis", "layer")
QUALIFIERS = frozenset(("existing", "proposed", "required", "before", "after", "negated"))
#: In the order in which they name a column.
_NAMES = (
    "central", "cause", "outcome", "deviation", "guideword", "parameter", "hazard", "scenario", "site",
    "node",
)  # fmt: skip
#: A heading with one of these is whole, and takes no more than a qualifier from the group above it.
SUBJECTS = frozenset(
    (*_NAMES, "recommendation", "tolerable", "after", "intermediate", "gap", "condition")
)
#: True if the heading has any of the given meanings.
Has = Callable[..., bool]


def role_of(has: Has) -> str:
    is_figure = has("frequency", "likelihood", "severity", *MEASURES)
    if has("aside", "date") and not has("due") and not (is_figure and has("cause", "barrier")):
        return "due" if has("date") and has("recommendation") else "ignore"
    for meaning, role in (("testing", "test_interval"), ("response", "response_time")):
        if has(meaning):
            return role
    if has("recommendation") and not is_figure and not has("barrier", *LAYERS):
        return _advice_role(has)
    if has("remark") and not has("frequency", *MEASURES):
        return "remark"
    return _figure_role(has) or _barrier_role(has) or _name_role(has)


def _advice_role(has: Has) -> str:
    other = next((role for role in ("due", "owner", "status") if has(role)), None)
    is_about = has("ref", "kind", "flag", "asked") or (has("risk") and not has("tolerable"))
    return other or ("ignore" if is_about else "recommendation")


def _figure_role(has: Has) -> str | None:
    measure = next((own for own in MEASURES if has(own)), None)
    is_chance = has("frequency", "likelihood")
    is_flag = has("asked") or (has("flag") and not has("credit"))
    if is_flag and not (is_chance or has("pfd", "rrf", "nc", "severity", "whatif")):
        is_of_event = has("cause", "scenario", "outcome") and not has("flag", "negated")
        other = has("tolerable", "risk", "gap", "required") or is_of_event
        return "ignore" if other and not has("barrier") else "flag"
    if has("gap") or (measure and has("required", "tolerable")):
        return "target"
    if has("tolerable") or (has("required") and not has("barrier", "due", "owner", *LAYERS)):
        return "tolerable"
    if has("condition") and not has("frequency", "severity", "status", "outcome", "barrier"):
        return "subtotal" if has("total") else "condition"
    if measure and has("cause"):
        return "frequency"
    is_of_barrier = has("barrier", *LAYERS) and not has("before", "after", "negated", "required")
    if measure or (has("likelihood") and is_of_barrier):
        return measure or "pfd"
    if has("severity") or (has("outcome") and has("class") and not is_chance):
        return "severity"
    if has("operation") and has("count", *PERIODS) and not is_chance and not has("cause"):
        return "count"
    if is_chance or (has("inverse", *PERIODS) and not has("barrier", "due", *LAYERS)):
        return _chance_role(has)
    return "count" if has("count") and not has("barrier", "cause", "scenario", "ref") else None


def _chance_role(has: Has) -> str:
    if has("unit") and not has(*PERIODS):
        return "unit"
    if not has("frequency", "likelihood", "per", "slash", "inverse"):
        return "ignore"
    is_late = has("after", "outcome", "existing", "proposed") and not has("cause", "before")
    if has("class") and not has("cause") and (is_late or not has("frequency")):
        return "declared_class"
    if has("intermediate", "before", "central", "total") and not has("cause", "after", "initial"):
        return "subtotal"
    if is_late or (has("barrier") and not has("cause")):
        return "declared_frequency"
    if has("likelihood") and not has("frequency", *PERIODS):
        return "likelihood"
    return "frequency_class" if has("class") else "frequency"


def _barrier_role(has: Has) -> str | None:
    for role in ("due", "owner", "status", "effectiveness"):
        if has(role):
            return role
    side = {(True, False): "prevention", (False, True): "protection"}.get(
        (has("preventive"), has("protective"))
    )
    if not has("barrier", *LAYERS) or (has("cause", "outcome") and not has("barrier")):
        return side
    if has("kind", "class") and not has(*LAYERS):
        return "kind"
    if has("count", "total") or (has("risk") and has("before", "after")):
        return "ignore"
    if has("ref") and not has(*LAYERS):
        return "tag"
    if has("ipl") or (not side and not has("cause", "outcome")):
        return "barriers"
    return side or ("prevention" if has("cause") else "protection")


def _name_role(has: Has) -> str:
    if has("kind"):
        return "ignore" if has(*SUBJECTS, "item") else "kind"
    if has("ref"):
        return "ignore" if has("node", "item", "site", "central", "hazard", "outcome") else "ref"
    if has("risk", "detect"):
        return "ignore"
    if has("class"):
        return "ignore" if has(*SUBJECTS - {"after"}, "item") else "declared_class"
    others = {"unit": "unit", "item": "node", "event": "scenario"}
    return next((others.get(own, own) for own in (*_NAMES, *others) if has(own)), "ignore")
