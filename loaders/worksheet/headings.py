"""What a heading says: its role, its qualifiers, its numbers, and the words that are left over."""

import functools
import re
from dataclasses import dataclass

from kb.plugin import folded

from ..sheets.cells import plain_digits
from .vocabulary import Meanings, Token, Vocabulary

PERIODS = ("year", "decade", "century", "quarter", "month", "week", "day", "shift", "hour")
MEASURES = ("pfd", "rrf", "nc", "sil", "credit")
LAYERS = ("bpcs", "sis", "layer")
QUALIFIERS = frozenset(("existing", "proposed", "required", "before", "after", "negated"))
_SUBJECTS = frozenset((
    "cause", "outcome", "central", "hazard", "deviation", "scenario", "node", "guideword", "parameter",
    "site", "recommendation", "tolerable", "after", "intermediate", "gap", "condition",
))  # fmt: skip
#: With these alone, a heading of one letter has its own meaning.
_WEAK = QUALIFIERS | {
    "filler",
    "number",
    "range",
    "class",
    "risk",
    "per",
    "slash",
    "recommendation",
}
_PIECES = re.compile(
    r"(?P<power>(?<![\d.,])(?:1(?:[.,]0+)? ?[x*\u00d7] ?)?10 ?(?:\^ ?\(?[-+]?\d+\)?|-\d\b)"
    r"|\b1?(?:[.,]0+)?e ?[-+]?\d+)"
    r"|(?P<power_x>10 ?(?:\^ ?\(?-?|-)[xn]\b)"
    r"|(?P<range>\b[01] ?(?:-|\.\.|to|à|a|bis|tot) ?(?:[3-9]|10)\b)"
    r"|(?P<inverse>\b1 ?(?:in|sur|en|su|op|/|:) ?(?:[xn]\b|\.{2,}|…)|\b1 (?:in|sur)\b(?! ?\d))"
    r"|(?P<per>(?<=[a-z]) ?\^?-1\b)"
    r"|(?P<number>\d+(?:[ ,.']\d{3})*(?:[.,]\d+)?)"
    r"|(?P<slash>/)|(?P<percent>%)|(?P<asked>\?)|(?P<ref>#|\bn ?[°º]|№)|(?P<mark>[*†‡^])"
)
#: Units that are other words too, so that only a slash or "per" before them tells.
_AFTER_PER = {"a": "year", "an": "year", "d": "day", "tag": "day", "u": "hour"}
_CAMEL = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z])|(?<=[A-Z]{3})(?=[A-Z][a-z]{3})")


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
        return tuple(own.text for own in self.tokens if own.meanings <= {"mark"})

    @property
    def number(self) -> str:
        return next((own.text for own in self.tokens if "number" in own.meanings), "")

    @functools.cached_property
    def role(self) -> str:
        return _role(self)

    def named(self, text: str) -> "Heading":
        return Heading(text, self.tokens)

    def under(self, group: "Heading", spilt: bool) -> "Heading":
        """`spilt` if the group's heading is not merged over it, and may have ended before."""
        text = f"{group.text} {self.text}".strip()
        if not self.has(*_SUBJECTS) or (not spilt and group.role == "ignore"):
            return Heading(text, group.tokens + self.tokens)
        if self.role in ("node", "guideword", "parameter") and group.role != "deviation":
            return Heading(text, ()) if group.role != "ignore" else self
        kept = tuple(own for own in group.tokens if own.meanings & QUALIFIERS and not spilt)
        return Heading(self.text if spilt else text, kept + self.tokens)


@functools.lru_cache(maxsize=4096)
def heading_of(text: str, words: Vocabulary) -> Heading:
    plain = plain_digits(_CAMEL.sub(" ", text[:400]).replace("λ", " lambda ").replace("º", "°"))
    tokens, end = list[Token](), 0
    for piece in (*_PIECES.finditer(plain), None):
        tokens += words.headings.read(folded(plain[end : piece and piece.start()]).split())
        if piece:
            meaning = "orders" if piece.lastgroup == "power_x" else piece.lastgroup or ""
            tokens.append(Token(piece[0].strip(), frozenset([meaning])))
            end = piece.end()
    for at, token in enumerate(tokens):
        near = [own for own in tokens[max(at - 2, 0) : at] if "number" not in own.meanings][-1:]
        is_per = any(own.meanings & {"per", "slash"} for own in near)
        if token.text in _AFTER_PER and (is_per or any("-1" in t.text for t in tokens[at:][1:2])):
            tokens[at] = Token(token.text, frozenset([_AFTER_PER[token.text]]))
    tokens = _yes_or_no(tokens)
    letters = [own for own in tokens if own.text in words.letters]
    is_alone = len(letters) == 1 and (
        letters[0] is tokens[0] or all(own.meanings or own is letters[0] for own in tokens)
    )
    if is_alone and all(
        own is letters[0] or own.meanings <= _WEAK.union(PERIODS) for own in tokens
    ):
        tokens[tokens.index(letters[0])] = Token(letters[0].text, words.letters[letters[0].text])
    return Heading(" ".join(text.split()), tuple(tokens))


def _yes_or_no(tokens: list[Token]) -> list[Token]:
    """As in "(Y/N)", in any language."""
    for at in range(1, len(tokens) - 1):
        before, after = tokens[at - 1].text, tokens[at + 1].text
        is_pair = before in ("y", "yes", "o", "oui", "j", "ja", "s", "si")
        if is_pair and tokens[at].text == "/" and after in ("n", "no", "non", "nein", "nee"):
            return [*tokens[: at - 1], Token("y/n", frozenset(["flag"])), *tokens[at + 2 :]]
    return tokens


def _role(heading: Heading) -> str:
    has = heading.has
    if has("aside") and not has("due"):
        return "ignore"
    for meaning, role in (("testing", "test_interval"), ("response", "response_time")):
        if has(meaning):
            return role
    if has("remark") and not has("recommendation", "frequency", *MEASURES):
        return "remark"
    return _figure_role(heading) or _text_role(heading)


def _figure_role(heading: Heading) -> str | None:
    has = heading.has
    measure = next((own for own in MEASURES if has(own)), None)
    if has("flag", "asked") and not has("frequency", "likelihood", "pfd", "rrf", "nc", "severity"):
        other = has("recommendation", "tolerable", "risk", "gap", "required", "cause", "scenario")
        return "ignore" if other and not has("barrier") else "flag"
    if has("gap") or (measure and has("required", "tolerable")):
        return "target"
    if has("tolerable") or (
        has("required") and not has("barrier", "recommendation", "due", *LAYERS)
    ):
        return "tolerable"
    is_chance = has("frequency", "likelihood")
    if has("condition") and not has("frequency", "severity", "status", "outcome", "barrier"):
        return "subtotal" if has("total") else "condition"
    if measure and has("cause"):
        return "frequency"
    is_of_barrier = has("barrier", *LAYERS) and not has("before", "after", "negated", "required")
    if measure or (has("likelihood") and is_of_barrier):
        return measure or "pfd"
    if has("severity") or (has("outcome") and has("class") and not is_chance):
        return "severity"
    if has("operation") and has("count", *PERIODS) and not is_chance and not has("cause"):
        return "count"
    if is_chance or (has("inverse", *PERIODS) and not has("barrier", "due", "recommendation")):
        return _chance_role(heading)
    return "count" if has("count") and not has("barrier", "cause", "scenario", "ref") else None


def _chance_role(heading: Heading) -> str:
    has = heading.has
    if has("unit") and not has(*PERIODS):
        return "unit"
    if not has("frequency", "likelihood", "per", "slash", "inverse"):
        return "ignore"
    is_late = has("after", "outcome", "existing") and not has("cause", "before")
    if has("class") and not has("cause") and (is_late or not has("frequency")):
        return "declared_class"
    if has("intermediate", "before", "central", "total") and not has("cause", "after"):
        return "subtotal"
    if is_late:
        return "declared_frequency"
    if has("likelihood") and not has("frequency", *PERIODS):
        return "likelihood"
    return "frequency_class" if has("class") else "frequency"


def _text_role(heading: Heading) -> str:
    has = heading.has
    for role in ("due", "owner", "status", "effectiveness"):
        if has(role):
            return role
    if has("recommendation") and not has("barrier"):
        return "ignore" if has("ref", "risk", "kind") else "recommendation"
    if has("barrier", *LAYERS) and not (has("cause", "outcome") and not has("barrier")):
        if has("kind", "class") and not has(*LAYERS):
            return "kind"
        if has("count", "total") or (has("risk") and has("before", "after")):
            return "ignore"
        if has("ref") and not has(*LAYERS):
            return "tag"
        if has("preventive") != has("protective") and not has("ipl"):
            return "prevention" if has("preventive") else "protection"
        return "prevention" if has("cause") else "protection" if has("outcome") else "barriers"
    for meaning, role in (("preventive", "prevention"), ("protective", "protection")):
        if has(meaning):
            return role
    if has("kind"):
        return "ignore" if has(*_SUBJECTS, "item") else "kind"
    if has("ref"):
        return "ignore" if has("node", "item", "site", "central", "hazard", "outcome") else "ref"
    if has("risk"):
        return "ignore"
    if has("class"):
        return "ignore" if has(*_SUBJECTS - {"after"}, "item") else "declared_class"
    names = (
        "central",
        "cause",
        "outcome",
        "deviation",
        "guideword",
        "parameter",
        "hazard",
        "scenario",
    )
    found = next((own for own in (*names, "site", "node", "unit") if has(own)), None)
    return found or ("node" if has("item") else "scenario" if has("event") else "ignore")
