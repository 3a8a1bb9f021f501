"""One made-up study, written from a seed in any mix of layout, language, wording and file type.

Its words owe nothing to the reader's word lists, and must stay so: a word is here because
engineers write it, whether or not the reader knows it.
"""

from .dimensions import DIMENSIONS, described, mix_of
from .generator import Worksheet, generated
from .judge import FAILURES, Judgement, Verdict, judged

__all__ = [
    "DIMENSIONS", "FAILURES", "Judgement", "Verdict", "Worksheet", "described", "generated",
    "judged", "mix_of",
]  # fmt: skip
