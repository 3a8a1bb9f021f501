"""What reading a file gives rise to: mistakes, assumptions, and questions with their answers."""

import hashlib
from collections import defaultdict
from collections.abc import Mapping

from kb import Problem
from kb.plugin import OpenQuestion, join, t, tn
from kb.schema import Matrix

from .vocabulary import Vocabulary


def digest(*texts: str, size: int = 6) -> str:
    return hashlib.sha256("\n".join(texts).encode(errors="replace")).hexdigest()[:size]


def with_places(text: str, places: list[str]) -> str:
    own = list(dict.fromkeys(places))
    if len(own) > 3:
        own[3:] = [tn("{count} more", "{count} more", len(own) - 3)]
    return t("{text} ({places})", text=text, places=join(own, "; "))


class Inquiry:
    """Each kind of remark is made once, and each question is asked once."""

    def __init__(self, file: str, words: Vocabulary, answers: Mapping[str, str]) -> None:
        self.file, self.words, self.answers = file, words, answers
        self.problems: list[Problem] = []
        self.doubts: list[str] = []
        self.questions: dict[str, OpenQuestion] = {}
        #: The answers that were used, which are kept with the study.
        self.used: dict[str, str] = {}
        self._assumed: dict[str, list[str]] = defaultdict(list)
        self._unused: dict[str, list[str]] = defaultdict(list)

    def mistake(self, place: str, message: str) -> None:
        self.problems.append(Problem(self.file, message, None, place))

    def assume(self, text: str, place: str) -> None:
        self._assumed[text].append(place)

    def leave(self, text: str, place: str) -> None:
        self._unused[text].append(place)

    def ask(
        self,
        key: str,
        place: str,
        text: str,
        choices: Mapping[str, str],
        draft: Matrix | None = None,
    ) -> str:
        """The first choice is the cautious one, and stands until there is an answer."""
        if key not in self.questions:
            answer = self.answers.get(key, "")
            if answer in choices:
                self.used[key] = answer
            taken = self.used.get(key) or next(iter(choices))
            text = join((place, text), ": ") if place else text
            self.questions[key] = OpenQuestion(key, text, choices, taken, key in self.used, draft)
        return self.questions[key].taken

    def texts(self) -> tuple[list[str], list[str]]:
        assumed, unused = (
            [with_places(*item) for item in own.items()] for own in (self._assumed, self._unused)
        )
        return assumed, unused
