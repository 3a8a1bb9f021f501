"""A component's unavailability from its failure law."""

import math

from ...schema import Law


def unavailability(law: Law, hours: float) -> float:
    """The probability that it is failed at a time, as the Open-PSA format defines these laws.

    >>> round(unavailability(Law(rate=1e-5), 8760), 6)
    0.083873
    """
    if law.test_interval is not None:
        first = law.test_interval if law.first_test is None else law.first_test
        # At the very moment of a test it has not been repaired yet.
        since = (
            hours if hours <= first else (hours - first) % law.test_interval or law.test_interval
        )
        return -math.expm1(-law.rate * since)
    total = law.rate + law.repair_rate
    settled = -math.expm1(-total * hours)
    return (law.rate / total * settled if total else 0.0) + law.on_demand * (1 - settled)


def average_unavailability(law: Law) -> float | None:
    """For a tested component: its mean over one interval, or up to a first test that comes later.

    >>> round(average_unavailability(Law(rate=5e-6, test_interval=8736)), 5)
    0.02153
    """
    if law.test_interval is None:
        return None
    x = law.rate * max(law.test_interval, law.first_test or 0.0)
    return x / 2 - x * x / 6 if x < 1e-5 else 1 + math.expm1(-x) / x
