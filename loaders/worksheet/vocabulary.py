"""The words of worksheets, from a file for each language and from the company's own."""

import functools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

import yaml

from kb import InputError, Problem
from kb.plugin import folded, join, read_text, t

from ..sheets.table import Cell
from ..yaml_tree import Tree
from .lexicon import NONE, Lexicon, Meanings, stem

LANGUAGES = ("en", "fr", "de", "nl", "es", "it")
#: For each section, and each meaning in it: its phrases.
_Data = Mapping[str, Mapping[str, str | Sequence[str]]]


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
            own[words] = own.get(words, NONE) | {meaning}
            self._steps.add(phrase, meaning)

    def value(self, cell: Cell) -> Meanings:
        is_short = isinstance(cell, str) and len(cell) < 60
        return self._values.get(folded(cell), NONE) if is_short else NONE

    def step(self, text: str) -> Meanings:
        """The same for a step of a scale, which may have a typing slip."""
        tokens = self._steps.read(text)
        return self.value(text) or (tokens[0].meanings if len(tokens) == 1 else NONE)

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
