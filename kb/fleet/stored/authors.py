"""Who is making a change, where that is not the user who runs the process."""

import contextlib
from collections.abc import Iterator
from contextvars import ContextVar

ACTING: ContextVar[str | None] = ContextVar("acting", default=None)


@contextlib.contextmanager
def acting_as(user: str | None) -> Iterator[None]:
    """Revisions and imports made inside are recorded under this name."""
    token = ACTING.set(user)
    try:
        yield
    finally:
        ACTING.reset(token)
