"""The text of a Galileo file as statements, each a list of words."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from kb.plugin import t

_TOKEN = re.compile(
    r"""(?P<skipped>\s+|//[^\n]*|\#[^\n]*|/\*.*?\*/)
    |["\u201c](?P<quoted>[^"\u201d\n]*)["\u201d]
    |(?P<unclosed>["\u201c]|/\*)
    |(?P<bare>[;=]|(?:(?!//|/\*)[^\s;="\u201c])+)""",
    re.DOTALL | re.VERBOSE,
)


class MistakeError(Exception):
    """What is wrong, with its cure, and the line."""

    def __init__(self, message: str, line: int | None) -> None:
        super().__init__(message, line)
        self.message, self.line = message, line


class Word(NamedTuple):
    text: str
    line: int
    is_quoted: bool

    @property
    def keyword(self) -> str:
        """In lower case. A word in quotes is only ever a name."""
        return "" if self.is_quoted else self.text.lower()


def unended(line: int) -> MistakeError:
    return MistakeError(t("a statement does not end here; add its `;`"), line)


def statements(text: str) -> Iterator[list[Word]]:
    """
    >>> [[word.text for word in own] for own in statements('"a;b" prob=0.1; // c;')]
    [['a;b', 'prob', '=', '0.1']]
    """
    line, words = 1, list[Word]()
    for token in _TOKEN.finditer(unicodedata.normalize("NFC", text)):
        if token["unclosed"]:
            raise MistakeError(t("`{mark}` is never closed; close it", mark=token[0]), line)
        if token["bare"] == ";":
            if words:
                yield words
            words = []
        elif not token["skipped"]:
            own = token["bare"] or " ".join(token["quoted"].split())
            words.append(Word(own, line, not token["bare"]))
        line += token[0].count("\n")
    if words:
        raise unended(words[-1].line)
