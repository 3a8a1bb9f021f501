"""The reader's language."""

import contextlib
import os
from collections.abc import Iterator
from contextvars import ContextVar

ENGLISH = "en"
#: Each language by its code, under its own name.
LANGUAGES = {ENGLISH: "English", "fr": "Français"}
VARIABLE = "BOWTIE_KB_LANGUAGE"

_CHOSEN: ContextVar[str | None] = ContextVar("language", default=None)


def code_of(name: str) -> str | None:
    """The code of a language that we speak.

    >>> code_of("fr_FR.UTF-8"), code_of(" FR "), code_of("Français"), code_of("frisian")
    ('fr', 'fr', 'fr', None)
    """
    word = name.strip().lower().replace("-", "_").replace(".", "_").partition("_")[0]
    by_name = {own.lower(): code for code, own in LANGUAGES.items()}
    return word if word in LANGUAGES else by_name.get(word)


def language() -> str:
    """The code that `speaking` set, or else that of $BOWTIE_KB_LANGUAGE, or else English."""
    if chosen := _CHOSEN.get():
        return chosen
    named = os.environ.get(VARIABLE)
    return (named and code_of(named)) or ENGLISH


@contextlib.contextmanager
def speaking(name: str) -> Iterator[None]:
    """Messages that are made or shown inside are in this language."""
    if (code := code_of(name)) is None:
        raise ValueError(f"{name!r}: {' | '.join(LANGUAGES)}")
    token = _CHOSEN.set(code)
    try:
        yield
    finally:
        _CHOSEN.reset(token)
