"""Reading a text as known phrases, whatever their endings, compounds and typing slips."""

import functools
import re
from typing import NamedTuple

from kb.plugin import folded

Meanings = frozenset[str]
NONE: Meanings = frozenset()
#: Each would be taken for another language's word.
_NO_PLURALS = ("mits",)
_ENDING = re.compile(r"(en|er|em|ee|[aeio])$")


class Token(NamedTuple):
    """A phrase with what it means, or a word that means nothing to us."""

    text: str
    meanings: Meanings


def stem(word: str) -> str:
    """A word with one ending for all its numbers and genders.

    >>> {stem(word) for word in ("proposta", "proposte", "propostos")}
    {'proposte'}
    """
    word = word[:-1] if len(word) > 3 and word.endswith("s") and word not in _NO_PLURALS else word
    return _ENDING.sub("e", word) if len(word) > 5 else word


class Lexicon:
    """A `lenient` one also reads compounds and abbreviations, and any slip that keeps the first letter."""

    def __init__(self, lenient: bool) -> None:
        self._lenient = lenient
        self._phrases: dict[tuple[str, ...], Meanings] = {}
        self._longest: dict[str, int] = {}
        self.words: set[str] = set()
        self._spelt: dict[tuple[str, bool], tuple[str, ...]] = {}

    def add(self, phrase: str, meaning: str) -> None:
        if words := tuple(map(stem, folded(phrase).split())):
            self._phrases[words] = self._phrases.get(words, NONE) | {meaning}
            self._longest[words[0]] = max(len(words), self._longest.get(words[0], 0))
            self.words.update(words)

    def read(self, text: str) -> list[Token]:
        short = set(map(folded, re.findall(r"(\w{3,})\.", text)))
        pairs = [
            (word if len(parts) == 1 else part, part)
            for word in folded(text).split()
            for parts in [self._known(word, word in short)]
            for part in parts
        ]
        stems, tokens, at = [own for _, own in pairs], [], 0
        while at < len(stems):
            sizes = range(min(self._longest.get(stems[at], 1), len(stems) - at), 1, -1)
            size = next((n for n in sizes if tuple(stems[at : at + n]) in self._phrases), 1)
            phrase = tuple(stems[at : at + size])
            if phrase not in self._phrases and self._lenient:
                phrase = (self._alone(stems[at]) or "",)
            words = " ".join(own for own, _ in pairs[at : at + size])
            meanings = self._phrases.get(phrase, NONE)
            if "current" in meanings and words.rstrip("s").endswith(
                "e"
            ):  # "Installée", not "installer".
                meanings -= {"new", "install"}
            tokens.append(Token(words, meanings))
            at += size
        return tokens

    def _known(self, word: str, is_short: bool) -> tuple[str, ...]:
        if (own := stem(word)) in self.words or len(word) < 4 - is_short or not word.isalpha():
            return (own,)
        if (word, is_short) not in self._spelt:
            is_open = self._lenient and len(word) < 50
            parts = self._parts(word, is_short) if is_open else None
            slip = None if parts else self._slip(own) or self._slip(word)
            tail = self._tail(word) if is_open and not parts and not slip else None
            self._spelt[word, is_short] = parts or tail or (slip or own,)
        return self._spelt[word, is_short]

    def _alone(self, word: str) -> str | None:
        """The phrase of one word that it is a form of."""
        own = stem(word)
        forms = (
            (own, own.removesuffix("e"), stem(own.removesuffix("e"))) if len(own) > 4 else (own,)
        )
        return next((form for form in forms if (form,) in self._phrases), None)

    def _parts(self, word: str, is_short: bool) -> tuple[str, ...] | None:
        if own := self._alone(word):
            return (own,)
        for size in range(len(word) - 4, 3, -1):
            if (head := self._alone(word[:size])) and (rest := self._parts(word[size:], is_short)):
                return head, *rest
        for size in range(4, len(word) - 6):
            if (head := self._alone(word[:size])) and (end := self._slip(stem(word[size:]))):
                return head, end
        longer = sorted(
            o for o in self._by_letter.get(word[0], ()) if is_short and o.startswith(word)
        )
        longer = [own for own in longer if (own,) in self._phrases]
        shared = (
            frozenset.intersection(*(self._phrases[own,] for own in longer)) if longer else NONE
        )
        return next(((own,) for own in longer if self._phrases[own,] == shared), None)

    def _tail(self, word: str) -> tuple[str, ...] | None:
        """A compound is a kind of what it ends in, even where its start is not understood."""
        ends = ((word[:size], self._alone(word[size:])) for size in range(4, len(word) - 5))
        return next(((start, end) for start, end in ends if end), None)

    def _slip(self, word: str) -> str | None:
        """With the first letter kept, no prefix such as `un` is taken for a slip."""
        if len(word) < (5 if self._lenient else 7):
            return None
        from rapidfuzz.distance import OSA

        most = 2 if self._lenient and len(word) > 8 else 1
        near = sorted(
            (distance, own)
            for own in self._by_letter.get(word[0], ())
            if abs(len(own) - len(word)) <= most
            and (self._lenient or own[-1] == word[-1])
            and (distance := OSA.distance(word, own, score_cutoff=most)) <= most
        )
        best = [own for distance, own in near if distance == near[0][0]]
        best = [own for own in best if sorted(own) == sorted(word)] or best
        meanings = {self._phrases.get((own,), NONE) for own in best} - {NONE}
        best.sort(key=lambda own: (own,) not in self._phrases)
        return best[0] if best and len(meanings) < 2 else None

    @functools.cached_property
    def _by_letter(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for word in self.words:
            found.setdefault(word[0], []).append(word)
        return found
