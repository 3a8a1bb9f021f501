"""The codes of format 1 and of its results, which `term` turns into words."""

from .messages import terms

# fmt: off
CODES = terms(
    "moderate", "serious", "important", "catastrophic", "disastrous",
    "unacceptable", "reduce", "acceptable",
    "error", "warning", "note",
    "instrumented", "manual", "bpcs", "active", "passive", "human", "other",
    "sensor", "logic", "actuator", "device", "supply",
    "in-service", "degraded", "bypassed", "out-of-service", "planned",
    "verification", "recovery", "low", "high", "continuous", "simplified", "advanced",
    "OR", "AND", "NOT", "XOR", "ATLEAST",
    "years", "hours", "demands", "year", "day", "hour", "demand", "operation", "metre",
    "rising", "falling", "steady", "unknown",
    "barrier", "element", "model", "common-mode", "equipment", "source", "cause", "event",
    "condition", "site", "study", "fleet",
    "Study", "Bowtie", "Event", "Condition", "Barrier", "Element", "CommonMode", "RexSource",
    "representativeness", "adequacy", "traceability", "exploitation", "review", "completeness",
    "technology", "period",
)
# fmt: on
