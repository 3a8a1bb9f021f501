"""What the product makes of a file, held against the truth."""

import enum
import math
import traceback
from typing import NamedTuple

import kb
from kb.extension.contracts.loader import ReadOptions
from kb.files.study_files import Source, read_source

TOLERANCE = 0.02


class Verdict(enum.StrEnum):
    RIGHT = "right"
    CAUTIOUS = "cautious"
    REFUSED = "refused"
    LOW_WITH_A_QUESTION = "low with a question"
    LOW_IN_SILENCE = "LOW IN SILENCE"
    CRASH = "CRASH"


FAILURES = (Verdict.LOW_IN_SILENCE, Verdict.CRASH)


class Judgement(NamedTuple):
    verdict: Verdict
    #: Each outcome's frequency by its name. One that is unknown is infinite.
    found: dict[str, float]
    #: The open questions, other than that of the risk matrix.
    questions: list[str]
    error: str = ""


def read(path):
    """The studies and the questions, from one reading."""
    reading = read_source(Source(path, ReadOptions()))
    return reading.studies, reading.account.questions


def judged(path, truth, reader=read):
    try:
        with kb.speaking("en"):
            studies, questions = reader(path)
            found = _outcomes(studies)
    except kb.InputError as error:
        return Judgement(Verdict.REFUSED, {}, [], str(error))
    except Exception:
        return Judgement(Verdict.CRASH, {}, [], traceback.format_exc())
    asked = [str(own.text) for own in questions if not own.answered and not _is_general(own)]
    return Judgement(_verdict(truth, found, asked), found, asked)


def _outcomes(studies):
    found = {}
    for study in studies:
        for bowtie in kb.evaluate(study, method="lopa").bowties.values():
            for event in filter(lambda own: own.outcome, bowtie.events.values()):
                frequency = math.inf if event.unknown else event.frequency or 0
                found[event.name] = found.get(event.name, 0) + frequency
    return found


def _is_general(question):
    """That of the matrix, or of unread words, excuses no misreading."""
    is_of_the_matrix = "none" in question.choices and "matrix" in question.text
    return is_of_the_matrix or not question.choices.keys().isdisjoint(("draft", "unread"))


def _verdict(truth, found, asked):
    ratios = [found.get(name, 0) / frequency for name, frequency in truth.items()]
    if min(ratios) < 1 - TOLERANCE:
        return Verdict.LOW_WITH_A_QUESTION if asked else Verdict.LOW_IN_SILENCE
    return Verdict.CAUTIOUS if max(ratios) > 1 + TOLERANCE else Verdict.RIGHT
