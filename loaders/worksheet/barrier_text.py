"""The barriers that one cell lists, with the ratings and the remarks that are written beside them."""

import itertools
import re
from dataclasses import dataclass, field

from ..sheets.cells import plain_digits
from . import objections
from .objections import Objection
from .values import NUMBER, Data, OpenEndedError, combined, is_nothing, pfd_of, rating_of
from .vocabulary import Vocabulary

KINDS = ("bpcs", "instrumented", "manual", "human", "active", "passive")
_MEASURES = {"frr": "rrf", "ndc": "nc", "faalkans": "pfd"}
_VALUE = rf"[<>≤≥~]?=? ?(?:1 ?(?:/|in|sur) ?)?{NUMBER}(?: ?(?:[-/]|to|or|ou|à|bis|tot) ?{NUMBER})?"
_CREDITS = r"cr[eé]dit[oi]?s?|kredite?|krediet"
RATING = re.compile(
    rf"\b(?P<measure>nc|ndc|sil|pfd|rrf|frr|faalkans|{_CREDITS})(?: ?avg|moy)? ?(?:[=:-]|of|de)? ?"
    rf"(?P<value>{_VALUE})(?![\w^])|\b(?P<count>[0-6]) (?:ipl )?(?:{_CREDITS})\b",
    re.IGNORECASE,
)
_BARE = re.compile(rf"(?:[(\[] ?|[:=] ?| - )(?P<value>{NUMBER}) ?[)\]]?$| (?P<last>{NUMBER})$")
NUMBERING = re.compile(
    r"^(?:[-*•·\u2013▪◦]\s*|\d+(?:\.\d+)*[.)](?!\d)\s*|\d+(?:\.\d+){2,}\s+|[a-z]\)\s*)"
)
_BRACKET = re.compile(r"[(\[{]([^()\[\]{}]*)(?:[)\]}]|$)")
_SEPARATORS = re.compile(r"[\n;|•]| \+ |(?<=\))\s*[,/]\s*|(?<=\))\s+(?:et|and|und|en|y|e)\s+")


@dataclass(eq=False)
class Layer:
    """A barrier as one row has it."""

    name: str
    #: Its `nc`, `pfd` and `kind`, as written.
    rating: Data = field(default_factory=dict)
    objection: Objection | None = None
    #: Its other keys, which change no number.
    keys: Data = field(default_factory=dict)
    side: str = "barriers"
    #: The number in its column's heading.
    number: str = ""
    #: The merged cell that its rating stands in, which may be for several barriers together.
    shared: tuple[int, int] | None = None

    @property
    def is_rated(self) -> bool:
        return pfd_of(self.rating) < 1

    @property
    def factor(self) -> float:
        return 1.0 if self.objection else pfd_of(self.rating)

    def object(self, objection: Objection | None) -> None:
        """What is sure stands above what is to be asked."""
        if objection and not (self.objection and self.objection.is_sure >= objection.is_sure):
            self.objection = objection


def kind_of(text: str, words: Vocabulary) -> Data:
    return next(({"kind": kind} for kind in KINDS if kind in words.value(text)), {})


def _plain(text: str) -> str:
    text = re.sub("(?<=10)[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda match: plain_digits(match[0]), text)
    return re.sub("[\u2010-\u2015\u2212](?=\\d)", "-", text)


def pieces_of(text: str, words: Vocabulary) -> list[str]:
    """A rating or a remark that stands alone belongs to the barrier before it."""
    masked = _BRACKET.sub(
        lambda own: own[0] if own[0][-1] not in ")]}" else "(" + "_" * (len(own[0]) - 2) + ")", text
    )
    cuts = [0, *(at for own in _SEPARATORS.finditer(masked) for at in own.span()), len(text)]
    pieces, lead = list[str](), ""
    for start, end in zip(cuts[::2], cuts[1::2], strict=True):
        piece = " ".join(NUMBERING.sub("", _plain(text[start:end]).strip()).split()).strip(" ,")
        rest = _BRACKET.sub("", RATING.sub("", piece)).strip(" ,:=-")
        if piece.endswith(":") and not RATING.search(piece):
            lead = f" ({rest})" if objections.in_name(rest, words) else ""
        elif pieces and re.fullmatch(NUMBER, piece):
            pieces[-1] += f" ({piece})"
        elif pieces and piece and (not rest or _is_remark(piece, rest, words)):
            pieces[-1] += f" {piece}" if not rest else f" ({piece})"
        elif not is_nothing(piece, words):
            pieces += [own + lead for own in _apart(piece)]
    return pieces or [lead.strip(" ()")] * bool(lead)


def _is_remark(piece: str, rest: str, words: Vocabulary) -> bool:
    """ "Proposed: Remote valve (SIL 1)" is a barrier of its own."""
    is_led = RATING.search(piece) and re.match(r"\w+ ?: +[^\W\da-z]\w+ \w", rest)
    return not is_led and objections.is_only_remark(rest, words)


def is_rating(text: str) -> bool:
    return bool(RATING.fullmatch(text))


def _apart(piece: str) -> list[str]:
    """As "Alarm NC1, trip NC2", where only the ratings tell that there are two."""
    outside = _BRACKET.sub(lambda own: RATING.sub(lambda r: "_" * len(r[0]), own[0]), piece)
    ends = [own.end() for own in RATING.finditer(outside)]
    ends += [own.end() for own in _BRACKET.finditer(piece) if RATING.search(own[0])]
    bounds = [0, *sorted(ends)[:-1], len(piece)]
    parts = [piece[a:b] for a, b in itertools.pairwise(bounds)]
    parts = [re.sub(r"^[\s,/&]+(?:(?:et|and|und) )?", "", own) for own in parts]
    names = [_BRACKET.sub("", RATING.sub("", own)).strip(" ,:=-") for own in parts]
    is_list = all(own[:1].isupper() for own in names[1:]) and all(names)
    return parts if is_list else [piece]


def layer_of(piece: str, measure: str, words: Vocabulary, comma: bool | None, around: str) -> Layer:
    """`measure` is what a bare number is in its column. With none, only one below 1 is a PFD.

    >>> from .vocabulary import vocabulary
    >>> own = layer_of("Trip (SIL 2; tested yearly; PFD 0.005)", "", vocabulary(), None, "")
    >>> own.name, own.rating, own.objection
    ('Trip (tested yearly)', {'nc': 2, 'kind': 'instrumented', 'pfd': 0.005}, None)
    """
    layer, text = Layer(piece), _with_bare_rating(piece, measure)
    ratings, is_required = list[Data](), False
    for match in RATING.finditer(text):
        if _is_required(text, match, words):
            is_required = True
            continue
        own = (match["measure"] or "credit").lower()
        if own == "sil" and _is_of_a_part(text, words):
            layer.object(Objection("unclear", piece, False))
        try:
            value = (match["value"] or match["count"]).rstrip(".,")
            ratings.append(
                rating_of(
                    "credit" if own[:2] in ("cr", "kr") else _MEASURES.get(own, own), value, comma
                )
            )
        except OpenEndedError:
            layer.object(Objection("unclear", match[0], False))
    bare = RATING.sub("\0", text)
    name, _, tail = _BRACKET.sub(lambda own: "\0" * ("\0" in own[0]), bare).partition("\0")
    name, tail = (name, tail) if name.strip() else (tail, "")
    for aside in (*_BRACKET.findall(bare), tail):
        for clause in re.split(r"[;,](?!\d)", aside):
            said = clause.replace("\0", " ").strip(" .:=/-")
            ratings.append(kind := kind_of(said, words))
            is_target = "\0" in clause and _says_required(said, words)
            if said and not kind and not is_target:
                layer.object(objections.in_aside(said, words, f"{name} {around}"))
    layer.rating, layer.name = combined(*ratings), _tidy(bare) or piece
    layer.object(objections.in_name(name.replace("\0", " ").strip(" ,:=-"), words))
    if is_required and not layer.is_rated:
        layer.objection = Objection("required", piece)
    return layer


def _with_bare_rating(piece: str, measure: str) -> str:
    if RATING.search(piece) or not (bare := _BARE.search(piece)):
        return piece
    value = bare["value"] or bare["last"]
    is_small = bool(re.match(r"0?[.,]\d|.*(?:[e^]\(?|10)-\d", value, re.IGNORECASE))
    is_pfd = is_small and (bare["value"] or measure == "pfd")
    if not is_pfd and not (bare["value"] and measure not in ("", "pfd") and value.isdigit()):
        return piece
    return f"{piece[: bare.start()]} ({'PFD' if is_pfd else measure} {value})"


def _is_of_a_part(text: str, words: Vocabulary) -> bool:
    """What a part is fit for is not what a whole function achieves."""
    said = frozenset[str]().union(*(own.meanings for own in objections.tokens_of(text, words)))
    is_whole = objections.devices_in(objections.TAG.sub("", text), words) & {"trip", "alarm"}
    return "capable" in said or ({"certified", "piece"} <= said and not is_whole)


def _says_required(text: str, words: Vocabulary) -> bool:
    return any("required" in own.meanings for own in objections.tokens_of(text, words))


def _is_required(text: str, match: re.Match[str], words: Vocabulary) -> bool:
    before = re.split(r"[;,(\[)\]]", text[: match.start()])[-1]
    after = re.split(r"[;,(\[)\]]", text[match.end() :])[0]
    return _says_required(f"{before} {after}", words)


def _tidy(text: str) -> str:
    text = re.sub(r"[\s,;/]*\0[\s,;/]*(?=[)\]])|(?<=[(\[])[\s,;/]*\0[\s,;/]*", "", text)
    text = re.sub(r"[(\[][\s,;/]*[)\]]", "", text.replace("\0", ""))
    return " ".join(text.split()).strip(" :,-=")


def listed(text: str) -> list[str]:
    """A cell names several things only where each has a number or a bullet."""
    lines = [own.strip() for own in text.splitlines() if own.strip()]
    starts = [n for n, own in enumerate(lines) if NUMBERING.match(own)]
    starts = starts if len(starts) > 1 and starts[0] == 0 else [0]
    parts = (" ".join(lines[a:b]) for a, b in zip(starts, [*starts[1:], None], strict=True))
    return [" ".join((NUMBERING.sub("", own) or own).split()) for own in parts if own]
