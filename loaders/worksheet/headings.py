"""What a heading says: its role, its qualifiers, its numbers, and the words that are left over."""

import functools
import re
from dataclasses import dataclass

from ..sheets.cells import plain_digits
from .lexicon import Meanings, Token
from .roles import MEASURES, PERIODS, QUALIFIERS, SUBJECTS, role_of
from .vocabulary import Vocabulary

#: With these alone, a heading of one letter has its own meaning.
_WEAK = QUALIFIERS | {
    "filler",
    "number",
    "range",
    "class",
    "risk",
    "per",
    "slash",
    "category",
    "initial",
}
_PIECES = re.compile(
    r"(?P<power>(?<![\d.,])(?:1(?:[.,]0+)? ?[x*\u00d7] ?)?10 ?(?:\^ ?\(?[-+]?\d+\)?|-\d\b)"
    r"|\b1?(?:[.,]0+)?e ?[-+]?\d+)"
    r"|(?P<power_x>10 ?(?:\^ ?\(?-?|-)[xn]\b|\blog ?10\b)"
    r"|(?P<range>\b[01] ?(?:-|\.\.|to|à|a|bis|tot) ?(?:[3-9]|10)\b)"
    r"|(?P<inverse>\b1 ?(?:in|sur|en|su|op|/|:) ?(?:[xn]\b|\.{2,}|…)|\b1 (?:in|sur)\b(?! ?\d))"
    r"|(?P<per>(?<=[a-z]) ?\^?-1\b)"
    r"|(?P<number>\d+(?:[ ,.']\d{3})*(?:[.,]\d+)?)"
    r"|(?P<slash>/)|(?P<percent>%)|(?P<asked>\?)|(?P<ref>#(?! *\d))|(?P<mark>[*†‡^])"
)
#: Units that are other words too, so that only a slash or "per" before them tells.
_AFTER_PER = {"a": "year", "an": "year", "d": "day", "tag": "day", "u": "hour"}
_CAMEL = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z])|(?<=[A-Z]{3})(?=[A-Z][a-z]{3})")

_PLURAL = re.compile(r"(?<=[a-z])\((?:e?s|e?n)\)")
_NUMERO = re.compile(r"\b[Nn]\.? ?[°º]|№|^[Nn]\.(?= |$)")


@dataclass(frozen=True)
class Heading:
    text: str
    tokens: tuple[Token, ...]

    @functools.cached_property
    def meanings(self) -> Meanings:
        return frozenset().union(*(token.meanings for token in self.tokens))

    def has(self, *meanings: str) -> bool:
        return not self.meanings.isdisjoint(meanings)

    @functools.cached_property
    def unknown(self) -> tuple[str, ...]:
        """The words that are not understood, and the marks that point to a footnote."""
        return tuple(own.text for own in self.tokens if own.meanings <= {"mark", "impairment"})

    @property
    def number(self) -> str:
        return next((own.text for own in self.tokens if "number" in own.meanings), "")

    @functools.cached_property
    def role(self) -> str:
        return role_of(self.has)

    def named(self, text: str) -> "Heading":
        return Heading(text, self.tokens)

    def under(self, group: "Heading", spilt: bool) -> "Heading":
        """`spilt` if the group's heading is not merged over it, and may have ended before."""
        text = f"{group.text} {self.text}".strip()
        if self.role in ("node", "guideword", "parameter") and not self.has("category"):
            return Heading(text, ()) if group.role not in ("ignore", "deviation") else self
        if self.meanings - {"slash", "filler"} == {"existing", "proposed"}:
            return Heading(text, (*group.tokens, *self.tokens, Token("", frozenset(["status"]))))
        is_whole = self.has(*SUBJECTS - {"node"}) or (self.has("severity") and group.has(*MEASURES))
        is_layer = self.role in ("barriers", "protection") and group.has("barrier")
        if not is_whole or is_layer or (not spilt and group.role == "ignore"):
            return Heading(text, group.tokens + self.tokens)
        kept = tuple(own for own in group.tokens if own.meanings & QUALIFIERS and not spilt)
        return Heading(self.text if spilt else text, kept + self.tokens)


@functools.lru_cache(maxsize=4096)
def heading_of(text: str, words: Vocabulary) -> Heading:
    plain = _CAMEL.sub(" ", _PLURAL.sub("", text[:400])).replace("λ", " lambda ")
    plain = plain_digits(_NUMERO.sub(" # ", plain))
    tokens, end = list[Token](), 0
    for piece in (*_PIECES.finditer(plain), None):
        tokens += words.headings.read(plain[end : piece and piece.start()])
        if piece:
            meaning = "orders" if piece.lastgroup == "power_x" else piece.lastgroup or ""
            tokens.append(Token(piece[0].strip(), frozenset([meaning])))
            end = piece.end()
    tokens = _with_letter(_yes_or_no(_short_units(tokens)), words)
    return Heading(" ".join(text.split()), tuple(tokens))


def _short_units(tokens: list[Token]) -> list[Token]:
    for at, token in enumerate(tokens):
        near = [own for own in tokens[max(at - 2, 0) : at] if "number" not in own.meanings][-1:]
        is_per = any(own.meanings & {"per", "slash"} for own in near)
        is_inverse = any("-1" in own.text for own in tokens[at + 1 : at + 2])
        if token.text in _AFTER_PER and (is_per or is_inverse):
            tokens[at] = Token(token.text, frozenset([_AFTER_PER[token.text]]))
    return tokens


def _with_letter(tokens: list[Token], words: Vocabulary) -> list[Token]:
    """A letter such as S has its own meaning where the other words only qualify it."""
    for at, letter in enumerate(tokens):
        others = tokens[:at] + tokens[at + 1 :]
        is_alone = all(own.meanings <= _WEAK.union(PERIODS) for own in others)
        is_unit = at and tokens[at - 1].meanings & {"per", "slash"} and letter.meanings & {*PERIODS}
        is_first = not is_unit and (at == 0 or all(own.meanings for own in others))
        if (
            letter.text in words.letters
            and is_alone
            and is_first
            and not any(
                len(o.text) == 1 and o.text in words.letters and not o.meanings & {*PERIODS}
                for o in others
            )
        ):
            return [
                *tokens[:at],
                Token(letter.text, words.letters[letter.text] | {"letter"}),
                *tokens[at + 1 :],
            ]
    return tokens


def _yes_or_no(tokens: list[Token]) -> list[Token]:
    """As in "(Y/N)", in any language, and "E/P"."""
    for at in range(1, len(tokens) - 1):
        before, after = tokens[at - 1].text, tokens[at + 1].text
        is_pair = before in ("y", "yes", "o", "oui", "j", "ja", "s", "si")
        if is_pair and tokens[at].text == "/" and after in ("n", "no", "non", "nein", "nee"):
            return [*tokens[: at - 1], Token("y/n", frozenset(["flag"])), *tokens[at + 2 :]]
        if (before, tokens[at].text) == ("e", "/") and after in ("p", "n"):  # Existing or proposed.
            return [*tokens[: at - 1], Token("e/p", frozenset(["status"])), *tokens[at + 2 :]]
    return tokens
