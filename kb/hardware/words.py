"""The lists of `words.yaml`, as sets and as patterns on folded text."""

import functools
from pathlib import Path
from typing import Any

import yaml


@functools.cache
def lists() -> dict[str, Any]:
    text = Path(__file__).with_name("words.yaml").read_text(encoding="utf-8")
    data: dict[str, Any] = yaml.load(text, yaml.CSafeLoader)
    return data


@functools.cache
def phrases(*path: str) -> frozenset[str]:
    found: Any = lists()
    for name in path:
        found = found[name]
    return frozenset(own.strip() for own in found.split(","))


def any_of(*names: str) -> str:
    """A pattern for one phrase of these lists. A list inside another is written `kinds.trip`."""
    found = frozenset[str]().union(*(phrases(*name.split(".")) for name in names))
    return "(?:" + "|".join(sorted(found, key=lambda own: (-len(own), own))) + ")"
