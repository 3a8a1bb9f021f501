"""What the words beside a barrier have against its credit."""

import functools
import re
from typing import NamedTuple

from kb.plugin import folded

from .lexicon import Token, stem
from .vocabulary import Vocabulary

#: What takes a credit away wherever it is said, and the status that it gives the barrier.
STRONG = {"out": "out-of-service", "bypassed": "bypassed", "planned": "planned", "refused": ""}
DEVICES = frozenset(
    ("alarm", "trip", "relief", "bund", "control", "person", "water", "detector", "check")
)
TAG = re.compile(
    r"\b(?:\d{1,3}-)?([A-Z]{2,5} ?(?=\d{2})|[A-Za-z]{1,5}-|[A-Z]{1,5})(\d{1,5}[A-Z]?)\b"
)
_FOOTNOTE = re.compile(r"[*†‡?]|\^\(|(?<![m\d⁻])[⁰¹²³⁴⁵⁶⁷⁸⁹]")
_DATED = re.compile(
    r" (?:pour|en|for|in|für|voor|para|per)(?: il)? 20\d\d"
)  # A pattern, not a message.
_ACRONYM = re.compile(r"\b[A-Z]{2,5}\b")


class Objection(NamedTuple):
    #: One of `STRONG`, or `required`, `hidden` or `unclear`.
    kind: str
    #: The sheet's own words.
    words: str
    #: If not, the user is asked.
    is_sure: bool = True


@functools.lru_cache(maxsize=8192)
def tokens_of(text: str, words: Vocabulary) -> tuple[Token, ...]:
    return tuple(words.remarks.read(TAG.sub(" 0tag ", text[:2000])))


def tags_in(text: str) -> set[str]:
    return {folded(f"{letters}{number}").replace(" ", "") for letters, number in TAG.findall(text)}


def devices_in(text: str, words: Vocabulary) -> set[str]:
    letters = " ".join(own for own, _ in TAG.findall(text))
    tokens = (*tokens_of(text, words), *tokens_of(letters, words))
    return {meaning for token in tokens for meaning in token.meanings & DEVICES}


def strong_in(text: str, words: Vocabulary) -> Objection | None:
    tokens = tokens_of(text, words)
    if _DATED.search(text) and any(
        "new" in own.meanings for own in tokens_of(_DATED.split(text)[0], words)
    ):
        return Objection("planned", text)
    for kind in STRONG:
        for at, token in enumerate(tokens):
            if kind in token.meanings:  # As in "never bypassed", which we do not try to follow.
                is_hedged = any("doubt" in own.meanings for own in tokens[:at])
                return Objection(kind, text, not is_hedged)
    return None


def in_name(name: str, words: Vocabulary) -> Objection | None:
    """A name may hold any word, so only those that refuse count. In its midst they may be innocent."""
    if not (tokens := tokens_of(name, words)):
        return None
    ends = tokens[0].meanings | tokens[-1].meanings
    if found := strong_in(name, words):
        return found._replace(is_sure=found.is_sure and found.kind in ends)
    if "new" in ends:
        return Objection("planned", name, False)
    aside = re.split(r" [-\u2013\u2014] |, |; ", name, maxsplit=1)[1:]
    is_hedged = any(
        own.meanings & {"required", "warning", "reserve"} or own.text in _HEDGES for own in tokens
    )
    is_hedged = is_hedged or "alternative" in tokens[0].meanings or "limited" in ends
    is_absent = tokens[0].text in _ABSENT and not re.match(r"(?i)no\.? ?\d", name)
    if (
        _FOOTNOTE.search(name)
        or _is_partial(name, words)
        or is_hedged
        or is_absent
        or any(doubts(own, words) for own in aside)
    ):
        return Objection("unclear", name, False)
    return None


_DOUBTS = frozenset(
    ("doubt", "new", "required", "marking", "warning", "alert", "limited", "reserve", "elsewhere")
)
#: A word with no other meaning than these is not known to be harmless.
_NO_COMFORT = frozenset(("alternative", "capable", "lost"))
_HEDGES = frozenset(("tbc", "tbd", "if", "maybe", "temporary", "shared"))

_ABSENT = frozenset(
    ("no", "not", "without", "pas", "sans", "kein", "keine", "geen", "sin", "senza")
)


def _is_partial(text: str, words: Vocabulary) -> bool:
    """As "50 % capacity", and unlike "trips at 90 %"."""
    return bool(re.search(r"(?<![\d.,])\d\d ?%", text)) and (
        any("capacity" in own.meanings for own in tokens_of(text, words))
        or bool(re.fullmatch(r"\W*[1-6]\d ?%\W*", text))
    )


def doubts(text: str, words: Vocabulary) -> bool:
    return any(own.meanings & _DOUBTS for own in tokens_of(text, words))


def in_aside(text: str, words: Vocabulary, around: str = "") -> Objection | None:
    """A bracket or a remark on one barrier must be understood whole. The words `around` it are."""
    if found := strong_in(text, words):
        return found
    known = {stem(own) for own in folded(f"{around} {' '.join(_ACRONYM.findall(text))}").split()}
    tokens = tokens_of(text, words)
    is_whole = all(
        own.meanings - _NO_COMFORT or stem(own.text) in known or any(map(str.isdigit, own.text))
        for own in tokens
    )
    is_footnote = len(tokens) == 1 and len(tokens[0].text) < 3 and not _ACRONYM.search(text)
    if (
        is_whole
        and not _is_partial(text, words)
        and not (is_footnote or doubts(text, words) or _FOOTNOTE.search(text))
    ):
        return None
    return Objection("unclear", text, False)


def in_status(text: str, words: Vocabulary) -> Objection | None:
    """A status must say that the barrier is there. "Open" may well be that of an action."""
    if text == "E":  # Existing, against P or N.
        return None
    is_there = any("current" in own.meanings for own in tokens_of(text, words))
    return in_aside(text, words) or (None if is_there else Objection("unclear", text, False))


def is_status(text: str, words: Vocabulary) -> bool:
    """True if it says only whether something is there."""
    said = [own.meanings for own in tokens_of(text, words)] if len(text) < 30 else []
    states = {*STRONG, "current"}
    return any(own & states for own in said) and all(own & {*states, "doubt"} for own in said)


def is_only_remark(text: str, words: Vocabulary) -> bool:
    """True if it names no device, and so can only be about the barrier before it."""
    tokens = tokens_of(text, words)
    if not tokens or devices_in(text, words) or TAG.search(text):
        return False
    said = {*STRONG, "doubt", "required"}
    return bool(tokens[0].meanings & said) or (
        text[:1].islower() and any(own.meanings & said for own in tokens)
    )
