"""Remarks on a row, and notes on a whole sheet: which barriers they are about."""

import re
from collections.abc import Sequence

from kb.plugin import folded

from . import objections
from .barrier_text import Layer
from .objections import Objection, devices_in, strong_in, tags_in, tokens_of
from .vocabulary import Vocabulary

_SENTENCES = re.compile(r"[\n;]|(?<=[a-z\d)])\. ")
_NUMBERED = re.compile(r"\b(?:ipl|pl|layer|barrier|safeguard|mmr|barriere|lod) ?(\d{1,2})\b")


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
    """One that is about a barrier must be understood whole. Any other counts only if it refuses."""
    for sentence in filter(None, map(str.strip, _SENTENCES.split(text))):
        meant, tokens = _meant(sentence, layers, words), tokens_of(sentence, words)
        if only_meant:  # It is another barrier's name, which may well be of the same kind.
            is_sentence = sentence[:1].islower() or any("verb" in own.meanings for own in tokens)
            meant = (meant if is_sentence else _named(sentence, layers)) or []
        strong = strong_in(sentence, words)
        is_general = any("barrier" in own.meanings for own in tokens)
        is_whole = all(own.meanings or own.text.isdigit() for own in tokens)
        if strong and (meant is not None or strong.kind != "planned" or is_general or is_whole):
            is_plain = len(layers) == 1 or len(_named(sentence, layers)) == len(meant or ()) == 1
            for own in layers if meant is None else meant:
                own.object(strong._replace(is_sure=strong.is_sure and is_plain and is_whole))
        elif meant and any(_is_about(sentence, own, words) for own in meant):
            names = " ".join([around, *(own.name for own in layers)])
            for own in meant:
                own.object(objections.in_aside(sentence, words, names))
        elif (
            is_general
            and not only_meant
            and any(own.meanings & {"doubt", "required"} for own in tokens)
        ):
            for own in layers:
                own.object(Objection("unclear", sentence, False))


def _is_about(sentence: str, layer: Layer, words: Vocabulary) -> bool:
    return bool(
        _named(sentence, [layer]) or devices_in(sentence, words) & devices_in(layer.name, words)
    )


def weigh_mention(
    text: str, layers: Sequence[Layer], words: Vocabulary, kinds: Sequence[str]
) -> None:
    """A text that is not about this row counts only where it refuses a barrier by name."""
    for sentence in _SENTENCES.split(text):
        if (strong := strong_in(sentence, words)) and strong.kind in kinds:
            for own in _named(sentence, layers):
                own.object(strong._replace(words=sentence.strip(), is_sure=False))


def is_legend(note: str, words: Vocabulary) -> bool:
    """True if it says that a colour or a style marks what is not credited, which we cannot see."""
    tokens = tokens_of(note, words)
    refuses = strong_in(note, words) or any("new" in own.meanings for own in tokens)
    return bool(refuses) and any("marking" in own.meanings for own in tokens)
