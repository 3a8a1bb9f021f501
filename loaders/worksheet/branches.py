"""Barriers that are credited on the wrong branch: the outcome where they work, or another cause."""

import re
from collections.abc import Sequence

from kb.plugin import folded

from .barrier_text import Layer
from .headings import heading_of
from .objections import Objection, devices_in
from .rows import Row
from .vocabulary import Vocabulary

#: An outcome that names one of these is mostly what happens when it works.
_MITIGATING = frozenset(("relief", "bund", "water"))
# Patterns, not a message.
_FAILING = r"sans|without|ohne|zonder|sin|senza|echec|defaillance|fail\w*|versagen|falen|fallo"
_FAILED = re.compile(rf"\b({_FAILING})\b")
_PASSED = re.compile(
    rf"\b({_FAILING}|no|not|non|despite|malgre|out\w*|beyond|hors|exterieur|over\w+|debord\w+|surverse"
    r"|breach\w*|ausserhalb|buiten|fuera|fuori|un\w+ed)\b"
)
_FOR_A_CAUSE = re.compile(r"\b(causes?|ei|ie|ursache|oorzaak|causa) (n |no )?(\d|[a-d]\b)")


def weigh_branches(rows: Sequence[Row], words: Vocabulary) -> None:
    by_cause: dict[str, list[tuple[str, Layer]]] = {}
    cause = ""
    for row in rows:
        cause, outcome = row.names.get("cause", cause), row.names.get("outcome", "")
        for own in (one for one in row.layers if one.factor < 1):
            if len(row.causes) > 1 and _FOR_A_CAUSE.search(folded(own.name)):
                own.object(Objection("unclear", own.name, False))
            if outcome and own.side != "prevention":
                by_cause.setdefault(cause, []).append((outcome, own))
    for found in by_cause.values():
        failing = {own.name for outcome, own in found if _says_it_fails(outcome, own, words)}
        for outcome, own in found:
            shared = devices_in(outcome, words) & _MITIGATING
            is_named = shared and shared & devices_in(own.name, words)
            if (is_named or own.name in failing) and not _PASSED.search(folded(outcome)):
                own.object(Objection("unclear", outcome, False))


def _says_it_fails(outcome: str, layer: Layer, words: Vocabulary) -> bool:
    """As "without the water curtain". The same cause's other outcome is then the one where it works."""
    if not _FAILED.search(text := folded(outcome)):
        return False
    is_named = any(len(own) > 4 and own in text.split() for own in folded(layer.name).split())
    return is_named or heading_of(outcome, words).has("barrier")
