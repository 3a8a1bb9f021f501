"""A small fleet in which each site is known to a different degree."""

from .studies import study


def fire(site, *frequencies, severity="important", method="quantitative"):
    """Each cause leads to the fire through one NC1 valve."""
    causes = [{"id": f"c{n}", "frequency": own} for n, own in enumerate(frequencies)]
    links = [{"event": cause["id"], "barriers": ["valve"]} for cause in causes]
    events = [*causes, {"id": "fire", "severity": severity, "causes": links}]
    valve = {"id": "valve", "kind": "active", "nc": 1}
    return study(events, site, barriers=[valve], method=method)


FLEET = [
    fire("placed", 6e-3),
    fire("bad", 0.5),
    fire("bounded", 5e-3, "unknown"),
    fire("low-bound", 5e-3, "unknown", severity="moderate"),
    fire("blank", "unknown"),
    study([], "empty", bowties=[]),
]
