"""What any method must do, tried on seeded random studies."""

from .basics import basic_failures
from .trials import breaches_of


def check_method(method: str, *, studies: int = 40) -> list[str]:
    """How an installed method breaks the laws, or the rules on units, determinism and order."""
    seeds = range((studies + 1) // 2)  # The laws evaluate each of theirs several times.
    return [
        *basic_failures(method, studies),
        *(breach.text(seed) for seed in seeds for breach in breaches_of(method, seed)),
    ]
