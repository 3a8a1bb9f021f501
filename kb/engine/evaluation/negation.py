"""Experience gives an upper bound, which a `not` or an `xor` gate would turn into a lower one."""

import itertools
from collections.abc import Iterator

from ..views import BowtieView

#: With more such causes than this, they are lowered one at a time and all together.
_MOST_COMBINED = 5


def lowered_states(bowtie: BowtieView) -> Iterator[BowtieView]:
    """The bow-tie with some of the causes behind such a gate at the low end of their experience."""
    gates = [name for name, own in bowtie.events.items() if own.gate in ("not", "xor")]
    causes = sorted(
        name
        for name in bowtie.behind(gates)
        if not (event := bowtie.events[name]).causes
        and (event.rex or event.model)
        and not bowtie.is_frequency(name)
        and bowtie.least(name).value < bowtie.cause(name).value
    )
    count = len(causes)
    for size in range(1, count + 1) if count <= _MOST_COMBINED else (1, count):
        for some in itertools.combinations(causes, size):
            yield bowtie.supposing(bowtie.premises._replace(lowered=frozenset(some)))
