"""Numbers from text fields. A browser's own number field drops a decimal comma without a word."""

import re

from kb import KbError
from kb.plugin import t

_AMBIGUOUS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


def typed_number(text: str) -> float | None:
    """None if it is not a number.

    >>> [typed_number(text) for text in ("12,5", "12.5", "8 760", "1,2,3", "")]
    [12.5, 12.5, 8760.0, None, None]
    """
    digits = re.sub(r"\s(?=\d{3}\b)", "", text.strip())
    if _AMBIGUOUS.fullmatch(digits):
        raise KbError(
            t(
                "{text!r} could be {whole} or a decimal; write {whole}, or add a digit",
                text=text,
                whole=re.sub("[.,]", "", digits),
            )
        )
    try:
        return float(digits.replace(",", "."))
    except ValueError:
        return None
