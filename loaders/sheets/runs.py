"""Rich text as it reads: what is struck out is set apart, and what is raised says so."""

import itertools
import re
from collections.abc import Iterable
from typing import NamedTuple

from .symbols import drawn_by

_SUPERSCRIPTS = str.maketrans(
    "0123456789+-\u2010\u2011\u2012\u2013\u2014\u2212", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁻⁻⁻⁻"
)
_EXPONENT = re.compile(r"[⁺⁻]\s?[⁰¹²³⁴⁵⁶⁷⁸⁹]+|[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+")
#: What starts an item of a list.
MARKER = re.compile(r"[•◦▪■●○·‣➢*\u2013-]|\(?(\d{1,2}(\.\d{1,2})*|[a-z])[.)]")


class Look(NamedTuple):
    struck: bool = False
    raised: bool = False
    #: Set only for a font that draws symbols in the place of letters.
    font: str = ""


PLAIN = Look()
Run = tuple[str, Look]


def is_exponent(text: str) -> bool:
    return bool(_EXPONENT.fullmatch(text.strip().translate(_SUPERSCRIPTS)))


def raised(text: str) -> str:
    """
    >>> [raised(text) for text in ("-3", "- 3 ", "-2.5", "a")]
    ['⁻³', '⁻³ ', '^(-2.5)', '^(a)']
    """
    if not (core := text.strip()):
        return text
    digits = "".join(core.translate(_SUPERSCRIPTS).split())
    return text.replace(core, digits if is_exponent(core) else f"^({core})")


def _written(runs: Iterable[Run]) -> str:
    groups = itertools.groupby((run for run in runs if run[0]), lambda run: run[1].raised)
    texts = (("".join(text for text, _ in group), up) for up, group in groups)
    return "".join(raised(text) if up else text for text, up in texts)


def _lines(runs: Iterable[Run]) -> list[list[Run]]:
    lines: list[list[Run]] = [[]]
    for text, look in runs:
        first, *others = (
            drawn_by(look.font, text).replace("\r\n", "\n").replace("\r", "\n").split("\n")
        )
        lines[-1].append((first, look))
        lines += [[(other, look)] for other in others]
    return lines


def _parted(line: list[Run]) -> tuple[str, str]:
    line = [run for run in line if run[0]]
    parts = [(out, list(own)) for out, own in itertools.groupby(line, lambda run: run[1].struck)]
    struck = " ".join(" ".join(_written(own) for out, own in parts if out).split())
    if not struck:
        return _written(line), ""
    # A space that is struck out still keeps two words apart.
    left = [(re.sub(r"\S", "", text), PLAIN) if own.struck else (text, own) for text, own in line]
    kept = " ".join(_written(left).split())
    is_bare_marker = MARKER.fullmatch(kept) and _written(line).lstrip().startswith(f"{kept} ")
    return "" if is_bare_marker else kept, struck


def seen(runs: Iterable[Run]) -> tuple[str, str]:
    r"""The text that stands, and the text that is struck out.

    >>> seen([("Trip\n- ", PLAIN), ("Valve", Look(struck=True)), ("\nDike", PLAIN)])
    ('Trip\nDike', 'Valve')
    """
    kept, struck = zip(*map(_parted, _lines(runs)), strict=True)
    if not any(struck):
        return "\n".join(kept).strip(), ""
    return "\n".join(filter(str.strip, kept)).strip(), "\n".join(filter(None, struck))
