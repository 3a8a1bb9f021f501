"""Remarks on a row, and notes on a whole sheet: which barriers they are about."""

import itertools
import re
from collections.abc import Sequence

from kb.plugin import folded

from ..sheets.cells import CellError
from . import objections
from .barrier_text import RATING, Layer, layer_of
from .headings import heading_of
from .objections import Objection, devices_in, strong_in, tags_in, tokens_of
from .tables import Table
from .values import pfd_of
from .vocabulary import Vocabulary

_SENTENCES = re.compile(r"[\n;]|(?<=[a-z\d)])\. ")
_NUMBERED = re.compile(r"\b(?:ipl|pl|layer|barrier|safeguard|mmr|barriere|lod) ?(\d{1,2})\b")

#: A remark on one of these is not about a barrier.
_TOPICS = (
    "condition",
    "frequency",
    "likelihood",
    "severity",
    "risk",
    "recommendation",
    "gap",
)
#: Nor is one on these, unless it refuses, as in "not credited for this cause".
_ROW = ("scenario", "cause", "outcome")


def _named(sentence: str, layers: Sequence[Layer]) -> list[Layer]:
    """By its tag, its column's number or its whole name."""
    text, tags = f" {folded(sentence)} ", tags_in(sentence)
    numbers = _NUMBERED.findall(text)
    return [
        own
        for own in layers
        if own.number in numbers
        or tags & tags_in(own.name)
        or f" {folded(own.name.partition('(')[0]) or '?'} " in text
    ]


def _meant(sentence: str, layers: Sequence[Layer], words: Vocabulary) -> list[Layer] | None:
    """None if it speaks of no barrier in particular."""
    named, devices = _named(sentence, layers), devices_in(sentence, words)
    known = {own: devices_in(own.name, words) for own in layers}
    devices -= set().union(*(known[own] for own in named))
    alike = [own for own in layers if devices & known[own]]
    if named or alike:
        return [*named, *alike]
    return [own for own in layers if not known[own]] if devices else None


def weigh_remark(
    text: str, layers: Sequence[Layer], words: Vocabulary, around: str, only_meant: bool = False
) -> None:
    """One that is about a barrier must be understood whole. One on nothing else counts if it hedges."""
    for sentence in filter(None, map(str.strip, _SENTENCES.split(text))):
        meant, tokens = _meant(sentence, layers, words), tokens_of(sentence, words)
        if only_meant:  # It is another barrier's name, which may well be of the same kind.
            is_sentence = sentence[:1].islower() or any("verb" in own.meanings for own in tokens)
            meant = (meant if is_sentence else _named(sentence, layers)) or []
        is_warning = any("warning" in own.meanings for own in tokens)
        if is_warning and not only_meant and (meant is None or not strong_in(sentence, words)):
            for own in meant or layers:
                own.object(Objection("unclear", sentence, False))
        is_general = any("barrier" in own.meanings for own in tokens)
        strong, has = strong_in(sentence, words), heading_of(sentence, words).has
        if meant is None and not is_general and (has(*_TOPICS) or (has(*_ROW) and not strong)):
            continue
        if strong:
            is_named = len(_named(sentence, layers)) == len(meant or ()) == 1
            is_plain = is_named or (len(layers) == 1 and strong.kind in tokens[0].meanings)
            for own in layers if meant is None else meant:
                own.object(strong._replace(is_sure=strong.is_sure and is_plain))
        elif meant and any(_is_about(sentence, own, words) for own in meant):
            names = " ".join([around, *(own.name for own in layers)])
            for own in meant:
                own.object(
                    objections.in_aside(sentence, words, names)
                    or _rated_lower(sentence, own, words)
                )
        elif meant is None:
            is_hedged = any(own.meanings & {"doubt", "required"} for own in tokens)
            for own in layers:
                hedge = Objection("unclear", sentence, False) if is_hedged else None
                own.object(
                    hedge or (_rated_lower(sentence, own, words) if len(layers) == 1 else None)
                )


def _rated_lower(sentence: str, layer: Layer, words: Vocabulary) -> Objection | None:
    """As "use PFD = 1"."""
    try:
        said = layer_of(sentence, "", words, None, "").rating if RATING.search(sentence) else None
    except CellError:
        said = {}
    is_lower = said is not None and pfd_of(said) > pfd_of(layer.rating) * 1.01
    return Objection("unclear", sentence, False) if is_lower else None


def _is_about(sentence: str, layer: Layer, words: Vocabulary) -> bool:
    return bool(
        _named(sentence, [layer]) or devices_in(sentence, words) & devices_in(layer.name, words)
    )


def weigh_mention(
    text: str, layers: Sequence[Layer], words: Vocabulary, is_near: bool, is_advice: bool = False
) -> None:
    """A text that is not about this row counts only where it refuses a barrier that it names.

    One that `is_near` may name it by its kind. Advice proposes by nature, so it must say to install it.
    """
    for sentence in _SENTENCES.split(text):
        found, tokens = strong_in(sentence, words), tokens_of(sentence, words)
        is_subject = found and tags_in(" ".join(sentence.split()[:1]))
        if is_advice and not is_subject and (not found or found.kind == "planned"):
            is_missing = tokens and "install" in tokens[0].meanings
            start = " ".join(sentence.split()[:7])
            found = Objection("planned", start) if is_missing else None
            if is_missing and len(tokens) > 1 and "pointing" in tokens[1].meanings:
                is_near = is_near or not tags_in(sentence)
        if found:
            named = _named(found.words, layers)
            kinds = (
                devices_in(sentence, words)
                if is_near and not named and not tags_in(sentence)
                else set()
            )
            for own in named or [one for one in layers if kinds & devices_in(one.name, words)]:
                own.object(found._replace(words=sentence.strip(), is_sure=False))


def is_legend(note: str, words: Vocabulary) -> bool:
    """True if it refuses all the barriers, or those that a colour marks, which we cannot see."""
    said = frozenset[str]().union(*(own.meanings for own in tokens_of(note, words)))
    is_all = {"every", "barrier"} <= said and bool(strong_in(note, words))
    return (
        is_all
        or "premise" in said
        or ("marking" in said and bool(strong_in(note, words) or "new" in said))
    )


class Notes:
    """What stands around a table, and on the file's other sheets, that may take a credit away."""

    def __init__(self, table: Table, words: Vocabulary) -> None:
        self._words, name = words, table.sheet.name
        self._near = [own for own in table.notes if strong_in(own, words)]
        self._far = [own for own in table.far_notes if strong_in(own, words)]
        self._general = [own for own in table.notes if is_legend(own, words)]
        for title in (name, *(own for own in table.notes[:3] if len(own) < 60)):
            if heading_of(title, words).has("proposed") and (
                title is name or not heading_of(title, words).unknown
            ):
                self._general.append(title)

    def weigh(self, layers: Sequence[Layer]) -> None:
        for notes, is_near in ((self._near, True), (self._far, False)):
            for note in notes:
                weigh_mention(note, layers, self._words, is_near)
        for note, own in itertools.product(self._general, layers):
            own.object(Objection("legend", note, False))
