"""The words of worksheets, from a file for each language and from the company's own."""

import functools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import yaml

from kb import InputError, Problem
from kb.plugin import folded, join, read_text, t

from ..sheets.table import Cell
from ..yaml_tree import Tree

LANGUAGES = ("en", "fr", "de", "nl", "es", "it")
Meanings = frozenset[str]
#: For each section, and each meaning in it: its phrases.
_Data = Mapping[str, Mapping[str, str | Sequence[str]]]
_NONE: Meanings = frozenset()
_ENDINGS = ("en", "e", "n", "er", "es")


class Token(NamedTuple):
    """A phrase with what it means, or a word that means nothing to us."""

    text: str
    meanings: Meanings


def stem(word: str) -> str:
    return word[:-1] if len(word) > 3 and word.endswith("s") else word


class Lexicon:
    """A `lenient` one also reads inflections and compounds, and any slip that keeps the first letter."""

    def __init__(self, lenient: bool) -> None:
        self._lenient = lenient
        self._phrases: dict[tuple[str, ...], Meanings] = {}
        self._longest: dict[str, int] = {}
        self.words: set[str] = set()
        self._spelt: dict[str, tuple[str, ...]] = {}

    def add(self, phrase: str, meaning: str) -> None:
        if words := tuple(map(stem, folded(phrase).split())):
            self._phrases[words] = self._phrases.get(words, _NONE) | {meaning}
            self._longest[words[0]] = max(len(words), self._longest.get(words[0], 0))
            self.words.update(words)

    def read(self, words: Iterable[str]) -> list[Token]:
        own = [part for word in words for part in self._known(stem(word))]
        tokens, at = [], 0
        while at < len(own):
            sizes = range(self._longest.get(own[at], 1), 1, -1)
            size = next((n for n in sizes if tuple(own[at : at + n]) in self._phrases), 1)
            phrase = tuple(own[at : at + size])
            tokens.append(Token(" ".join(phrase), self._phrases.get(phrase, _NONE)))
            at += size
        return tokens

    def stems_of(self, text: str) -> set[str]:
        return {own.text for own in self.read(folded(text).split())}

    def _known(self, word: str) -> tuple[str, ...]:
        if word in self.words or len(word) < 4 or not word.isalpha():
            return (word,)
        if word not in self._spelt:
            parts = self._parts(word) if self._lenient and len(word) < 50 else None
            self._spelt[word] = parts or (self._slip(word) or word,)
        return self._spelt[word]

    def _parts(self, word: str) -> tuple[str, ...] | None:
        for form in (word, *(word.removesuffix(ending) for ending in _ENDINGS)):
            if len(form) > 2 and form in self.words:
                return (form,)
        for size in range(len(word) - 4, 3, -1):
            head = next(
                (h for h in (word[:size], stem(word[:size])) if (h,) in self._phrases), None
            )
            if head and (rest := self._parts(word[size:])):
                return head, *rest
        return None

    def _slip(self, word: str) -> str | None:
        """With the first letter kept, no prefix such as `un` is taken for a slip."""
        if len(word) < (5 if self._lenient else 7):
            return None
        from rapidfuzz.distance import OSA

        most = 2 if self._lenient and len(word) > 9 else 1
        near = sorted(
            (distance, own)
            for own in self._by_letter.get(word[0], ())
            if abs(len(own) - len(word)) <= 1
            and (self._lenient or own[-1] == word[-1])
            and (distance := OSA.distance(word, own, score_cutoff=most)) <= most
        )
        best = [own for distance, own in near if distance == near[0][0]]
        meanings = {self._phrases.get((own,), _NONE) for own in best} - {_NONE}
        best.sort(key=lambda own: (own,) not in self._phrases)
        return best[0] if best and len(meanings) < 2 else None

    @functools.cached_property
    def _by_letter(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for word in self.words:
            found.setdefault(word[0], []).append(word)
        return found


class Vocabulary:
    def __init__(self, sources: Mapping[str, _Data]) -> None:
        self.headings, self.remarks, self._steps = Lexicon(True), Lexicon(False), Lexicon(False)
        #: What a whole cell means, and what a heading of one letter does.
        self._values: dict[str, Meanings] = {}
        self.letters: dict[str, Meanings] = {}
        #: For each word of a heading: the languages that have it.
        self._languages: dict[str, set[str]] = {}
        for language, data in sources.items():
            for section, meaning, phrase in _entries(data):
                self._add(language, section, meaning, phrase)

    def _add(self, language: str, section: str, meaning: str, phrase: str) -> None:
        if section == "remarks":
            self.remarks.add(phrase, meaning)
        elif section == "headings":
            self.headings.add(phrase, meaning)
            for word in folded(phrase).split():
                self._languages.setdefault(stem(word), set()).add(language)
        elif words := folded(phrase):
            own = self.letters if section == "letters" else self._values
            own[words] = own.get(words, _NONE) | {meaning}
            self._steps.add(phrase, meaning)

    def value(self, cell: Cell) -> Meanings:
        is_short = isinstance(cell, str) and len(cell) < 60
        return self._values.get(folded(cell), _NONE) if is_short else _NONE

    def step(self, text: str) -> Meanings:
        """The same for a step of a scale, which may have a typing slip."""
        tokens = self._steps.read(folded(text).split())
        return self.value(text) or (tokens[0].meanings if len(tokens) == 1 else _NONE)

    def is_french(self, headings: Iterable[str]) -> bool:
        """True if more of their words are French alone than are not French."""
        balance = 0
        for word in (own for heading in headings for own in folded(heading).split()):
            if len(word) > 2 and (known := self._languages.get(stem(word))):
                balance += (known == {"fr"}) - ("fr" not in known and word not in _SHARED)
        return balance > 0


#: Abbreviations and words that French worksheets use as they are.
_SHARED = frozenset(
    {
        "erc",
        "mmr",
        "phd",
        "pfd",
        "sil",
        "rrf",
        "ipl",
        "bpcs",
        "sis",
        "type",
        "description",
        "action",
    }
)


def _entries(data: _Data) -> Iterator[tuple[str, str, str]]:
    for section, meanings in data.items():
        for meaning, phrases in meanings.items():
            for phrase in phrases.split(",") if isinstance(phrases, str) else phrases:
                yield section, meaning, phrase


@functools.cache
def _shipped() -> dict[str, _Data]:
    folder = Path(__file__).with_name("words")
    texts = {own: (folder / f"{own}.yaml").read_text(encoding="utf-8") for own in LANGUAGES}
    return {language: yaml.load(text, yaml.CSafeLoader) for language, text in texts.items()}


@functools.lru_cache(maxsize=4)
def _with(text: str, path: Path | None) -> Vocabulary:
    return Vocabulary(_shipped() | ({"": _company(text, path)} if path else {}))


def vocabulary(company: Path | None = None) -> Vocabulary:
    return _with(read_text(company)[0] if company else "", company)


def _company(text: str, path: Path) -> _Data:
    tree, known = Tree(text, path, with_lines=True), _shipped()["en"]

    def check(own: object, keys: Iterable[str], *at: str) -> dict[str, object]:
        for key in own.keys() - set(keys) if isinstance(own, dict) else [""]:
            message = t("the keys here are {keys}", keys=join(keys))
            tree.problems.append(Problem(str(path), message, tree.line_of((*at, key)), str(key)))
        return own if isinstance(own, dict) else {}

    for section, meanings in check(tree.data, known).items():
        for meaning, own in check(meanings, known.get(section, ()), section).items():
            if not all(isinstance(one, str) for one in (own if isinstance(own, list) else [own])):
                message = t("write a list of words and phrases")
                tree.problems.append(Problem(str(path), message, tree.line_of((section, meaning))))
    if tree.problems:
        raise InputError(tree.problems)
    data: _Data = tree.data
    return data
