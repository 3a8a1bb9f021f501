"""Frequencies, severities and barriers as people write them in a cell."""

import math
import re
from typing import Any

from kb.plugin import folded, t

from ..sheets.cells import CellError, number_of, plain_digits, text_of
from ..sheets.table import Cell

Data = dict[str, Any]

_NOTHING = re.compile(  # Patterns, not a message.
    r"|neant|aucune?|sans( objet)?|pas de (mmr|barrieres?)|none|nil|no (barriers?|safeguards?)|n a|na|"
    r"s o|keine?|entfallt|tbd|unknown|inconnue?"
)
# A pattern, not a message.
_DITTO = re.compile(r'["〃″»]|\'\'|idem\.?|id\.|ditto|dito|as above|s\. ?o\.', re.IGNORECASE)
_SEVERITIES = {
    "moderate": r"moderee?|moderate|massig|gering",
    "serious": r"serieu(x|se)|serious|ernst",
    "important": r"importante?|bedeutend|erheblich",
    "catastrophic": r"catastrophique|catastrophic|katastrophal",
    "disastrous": r"desastreu(x|se)|disastrous|verheerend|desastros",
}
_KINDS = {  # Patterns, not a message.
    "bpcs": r"bpcs|sncc|dcs|mmric|control system|pls",
    "instrumented": r"bis|sis|sif|mmris?|instrumente?e?d?|instrumentee|plt",
    "manual": r"bams|manual|manuelle",
    "human": r"bhs|humaine?|human|organi[sz]ation\w+|organisatorisch",
    "active": r"acti(ve|f)|aktiv|dispositif actif",
    "passive": r"passi(ve?|f)|dispositif passif",
}
_NUMBER = r"\d[\d.,]*(?: ?[x\u00d7*\u00b7] ?10)?(?: ?e ?[-+]?\d+|\^\(?-?\d+\)?|-\d+)?(?: ?%)?"
_RATING = re.compile(rf"\b(nc|sil|pfd|rrf|frr)(?:avg)? ?[=:]? ?({_NUMBER})(?!\w)", re.IGNORECASE)
_BULLET = re.compile(r"^([-*•·\u2013]|\d{1,2}[.)](?!\d))\s*")
_YEARLY = re.compile(r" ?(/|per |par |pro )? ?(an|year|yr|y|jahr|a)(\^?-1)?\.?$")


def is_nothing(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_NOTHING.fullmatch(folded(cell)))


def is_ditto(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_DITTO.fullmatch(cell))


def frequency_of(cell: Cell, as_class: bool) -> float | str:
    """A number a year, or a class such as F2.

    >>> [frequency_of(text, False) for text in ("F 2", "0,1 /an", "1/10 ans", "C")]
    ['F2', 0.1, 0.1, 'F3']
    """
    text = plain_digits(text_of(cell)) if isinstance(cell, str) else ""
    if match := re.fullmatch(r"f ?(-?\d{1,2})", text):
        return f"F{int(match[1])}"
    if re.fullmatch("[a-e]", text):  # Class A has no upper bound: it is taken as up to once a year.
        return f"F{'abcde'.index(text) + (text != 'a')}"
    # A pattern, not a message.
    if every := re.fullmatch(r"1 ?(?:/|in|tous les|every) ?([\d ]+) (?:ans|years|jahre)", text):
        text = f"1/{every[1]}"
    number = number_of(_YEARLY.sub("", text) if text else cell)
    if number < 0:
        raise CellError(t("a frequency cannot be negative; correct {text!r}", text=text_of(cell)))
    if as_class and not number.is_integer():
        return number
    return f"F{int(number)}" if as_class else number


def probability_of(cell: Cell, percent: bool = False) -> float:
    number = number_of(cell)
    if percent and "%" not in text_of(cell) and number > 1:
        number /= 100
    elif percent and "%" not in text_of(cell) and number:
        raise CellError(
            t(
                "{number:.15g} could be {scaled:g} % or {number:g} %; write the % sign in the cell",
                number=number,
                scaled=number * 100,
            )
        )
    if not 0 <= number <= 1:
        raise CellError(
            t(
                "{text!r} is not a probability; write a number from 0 to 1, or add %",
                text=text_of(cell),
            )
        )
    return number


def conditions_of(cell: Cell, heading: str) -> list[tuple[str, float]]:
    """One probability, or several on lines of their own, each perhaps with a name."""
    percent = "%" in heading
    if not isinstance(cell, str):
        return [(heading, probability_of(cell, percent))]
    found = []
    for piece in filter(None, map(str.strip, re.split(r"[\n;]", text_of(cell)))):
        named = re.fullmatch(r"([^\W\d].*?) ?(?:\((?:p ?= ?)?(.+)\)|[:=](.+))", piece)
        name = named[1] if named and named[1] != "p" else heading
        found.append((name, probability_of(named[2] or named[3] if named else piece, percent)))
    return found


def severity_of(text: str) -> str | None:
    words = re.sub(r"^\d+ | \d+$", "", folded(text))
    return next((name for name, form in _SEVERITIES.items() if re.fullmatch(form, words)), None)


def class_of(cell: Cell) -> str:
    text = folded(text_of(cell))
    if match := re.fullmatch(r"(?:classe? |klasse )?([a-e])", text):
        return match[1].upper()
    if match := re.fullmatch(r"f ?(\d+)", text):
        return "AABCDE"[min(int(match[1]), 5)]
    raise CellError(
        t("{text!r} is not a probability class; write a letter from A to E", text=text_of(cell))
    )


def kind_of(text: str) -> str | None:
    return next((kind for kind, form in _KINDS.items() if re.fullmatch(form, folded(text))), None)


def rating_of(role: str, cell: Cell) -> Data:
    """A barrier's keys from one value of a column for NC, SIL, PFD or RRF."""
    if isinstance(cell, str) and (tagged := _RATING.fullmatch(plain_digits(cell))):
        role, cell = tagged[1], tagged[2]
    number = number_of(cell)
    if role in ("nc", "sil"):
        if not (number.is_integer() and 0 <= number <= 4):
            raise CellError(
                t(
                    "{text!r} is not an {rating}; write a whole number from 0 to 4",
                    text=text_of(cell),
                    rating=role.upper(),
                )
            )
        return {"nc": int(number)} | ({"kind": "instrumented"} if role == "sil" else {})
    if role == "pfd":
        if not 0 < number <= 1:
            raise CellError(
                t(
                    "{text!r} is not a valid PFD; write a number above 0, and at most 1",
                    text=text_of(cell),
                )
            )
        return {"pfd": number}
    if not 1 <= number < math.inf:
        raise CellError(
            t(
                "{text!r} is not a valid {rating}; write a number of 1 or more",
                text=text_of(cell),
                rating=role.upper(),
            )
        )
    return {"pfd": 1 / number}


def combined(*ratings: Data) -> Data:
    """Of two values for one barrier, the more cautious stands."""
    found: Data = {}
    for key, value in (item for rating in ratings for item in rating.items()):
        if key in found and key in ("nc", "pfd"):
            value = min(value, found[key]) if key == "nc" else max(value, found[key])
        found[key] = value
    return found


def pieces_of(text: str) -> list[str]:
    """The barriers that one cell lists."""
    pieces: list[str] = []
    for line in re.split(
        r"[\n;|•]| \+ (?![^(]*\))|(?<=\))\s*[,/]\s*|(?<=\))\s+(?:et|and|und)\s+", text
    ):
        piece = _BULLET.sub("", line.strip()).strip(" ,")
        if pieces and not _RATING.sub("", plain_digits(piece)).strip("()[] ") and piece:
            pieces[-1] += f" {piece}"  # A rating on the line below its barrier.
        elif not is_nothing(piece):
            pieces.append(piece)
    return pieces


def barrier_of(piece: str) -> Data:
    """A barrier's name, with the ratings and the kind that are written beside it.

    >>> barrier_of("Niveau très haut LSHH (SIL 2)")
    {'nc': 2, 'kind': 'instrumented', 'name': 'Niveau très haut LSHH'}
    """
    text = re.sub(
        "[\u2010-\u2015\u2212](?=\\d)",
        "-",
        re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda m: plain_digits(m[0]), piece),
    )
    tags = [(match[1].lower(), match[2].rstrip(".,")) for match in _RATING.finditer(text)]
    if len({role for role, _ in tags}) < len(tags):
        raise CellError(
            t("{text!r} holds several barriers; put each on a line of its own", text=piece)
        )
    ratings = [rating_of(role, value) for role, value in tags]
    name = _RATING.sub("", text)
    for inside in re.findall(r"[(\[]([^()\[\]]*)[)\]]", name):
        if kind := kind_of(inside):
            ratings.append({"kind": kind})
    name = " ".join(re.sub(r"[(\[][\s,;/]*[)\]]", "", name).split()).strip(" :,-=")
    return combined(*ratings) | {"name": name or piece}
