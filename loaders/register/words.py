"""The lists of `words.yaml`."""

import functools
from pathlib import Path
from typing import Any

import yaml

from kb.plugin import folded


@functools.cache
def _lists() -> dict[str, Any]:
    text = Path(__file__).with_name("words.yaml").read_text(encoding="utf-8")
    data: dict[str, Any] = yaml.load(text, yaml.CSafeLoader)
    return data


@functools.cache
def phrases(name: str, inner: str = "") -> frozenset[str]:
    listed = _lists()[name][inner] if inner else _lists()[name]
    return frozenset(own.strip() for own in listed.split(","))


def has(text: str, name: str, inner: str = "") -> bool:
    words = f" {folded(text)} "
    return any(f" {own} " in words for own in phrases(name, inner))


@functools.lru_cache(maxsize=4096)
def first_in(text: str, section: str) -> str | None:
    """The first list of a section that a text has a phrase of."""
    return next((name for name in _lists()[section] if has(text, section, name)), None)


def whole_of(text: str, section: str) -> str | None:
    return next(
        (name for name in _lists()[section] if folded(text) in phrases(section, name)), None
    )
