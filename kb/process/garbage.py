"""Keeping the garbage collector out of the way of large studies."""

import contextlib
import gc
from collections.abc import Iterator


@contextlib.contextmanager
def rarely_collecting() -> Iterator[None]:
    """Python's cycle collector would spend a third of the time going over rows that it must keep."""
    thresholds = gc.get_threshold()
    gc.set_threshold(200_000, 10, 100)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
