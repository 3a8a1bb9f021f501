"""Text as it is compared in a search."""

import functools
import re
import unicodedata


@functools.lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """Words alone, with no case, accents or punctuation.

    >>> folded(" Fréquence (/an) ")
    'frequence an'
    """
    if not text.isascii():
        bare = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
        text = "".join(bare).casefold().replace("œ", "oe").replace("æ", "ae")
    return " ".join(re.findall(r"[^\W_]+", text.lower()))
