"""The codes that the methods and analyses give. Programs read them as they are; `term` words them."""

from kb.plugin import terms

# fmt: off
CELLS = terms("NO 4", "NO 3", "NO 2", "NO 1", "partial NO", "MMR 2", "MMR 1", "acceptable")
#: The steps of a human task.
STEPS = terms("detection", "diagnosis", "action")
PARAMETERS = terms(
    "event", "top", "seen", "not_seen", "tables", "horizon", "outages", "repair", "draws", "seed",
    "trace", "start",
)
#: The keys of the analyses' rows, and of an outcome's `details`.
COLUMNS = terms(
    "id", "kind", "outcome", "value", "before", "after",
    "own", "exact", "ratio", "own_class", "exact_class",
    "members", "order", "cut_sets",
    "birnbaum", "criticality", "fussell_vesely", "diagnostic", "achievement", "reduction",
    "hour", "plan", "mean", "peak", "peak_hour",
    "classes", "A", "B", "C", "D", "E",
    "standard_error", "p05", "p50", "p95", "at_medians", "correlation",
    "centroid", "low", "mode", "mode_high", "high", "membership",
    "cause", "cause_frequency", "layers", "frequency", "tolerable_frequency", "gap", "required_sil",
    "above_tolerable",
    "quantity", "rise", "minutes_to_limit", "severity_score", "likelihood_score", "time",
    "temperature", "pressure", "response_minutes",
)
#: The values of `kind`, `plan`, `quantity` and `required_sil`, and a pool's period with no year.
VALUES = terms(
    "event", "condition", "barrier", "element", "common-mode",
    "as stated", "tests staggered", "tests twice as often",
    "temperature", "pressure",
    "none", "SIL 1", "SIL 2", "SIL 3", "SIL 4", "redesign",
    "undated",
)
# fmt: on
