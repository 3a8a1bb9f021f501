"""The known name that a mistyped one was probably meant to be."""

import difflib
from collections.abc import Collection

from .messages import t


def nearest(name: str, known: Collection[str], otherwise: str) -> str:
    """A cure for an unknown name: the known one that it most resembles."""
    by_lower = {candidate.lower(): candidate for candidate in known} if len(known) < 2000 else {}
    close = difflib.get_close_matches(name.lower(), by_lower, n=1)
    return t("did you mean {name!r}?", name=by_lower[close[0]]) if close else otherwise
