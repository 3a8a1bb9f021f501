"""A Galileo gate or basic event as the keys of one of our events."""

import math
import re

from kb.plugin import t

from ..drawing import Data
from .statements import MistakeError, Word, unended

_VOTE = re.compile(r"(\d{1,9})of(\d{1,9})|vot(\d{1,9})")
_DYNAMIC = re.compile(
    r"(pand|por)([-_<].*)?|seq|[fpr]dep|[wch]sp|spare|mutex|sand|\d*insp\d*|inspection|r[au]|replacement"
)
_NUMBER = re.compile(r"\+?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
#: The value at which each of these attributes changes nothing.
_NEUTRAL = {"cov": 1, "res": 0, "repl": 1, "phases": 1, "repair": 0}


def keys_of(name: Word, words: list[Word]) -> tuple[Data, set[str]]:
    """Also the attributes that were passed over. `words` are those after the name."""
    if not words:
        message = t("{name!r} needs one formula or one value; give it one", name=name.text)
        raise MistakeError(message, name.line)
    if _DYNAMIC.fullmatch(kind := words[0].keyword):
        message = t(
            "{name!r} is a `{gate}` gate, which is dynamic; only `and`, `or` and voting gates are "
            "read, so replace it with one of those",
            name=name.text,
            gate=kind,
        )
        raise MistakeError(message, words[0].line)
    if words[1:] and words[1].keyword == "=":
        return _basic_event(name, words)
    return _gate(name, words[0], words[1:]), set()


def _gate(name: Word, kind: Word, inputs: list[Word]) -> Data:
    vote = _VOTE.fullmatch(kind.keyword)
    if not vote and kind.keyword not in ("and", "or"):
        message = t(
            "{word!r} is not a known gate; use `and`, `or`, or a vote such as `2of3` or `vot2`",
            word=kind.text,
        )
        raise MistakeError(message, kind.line)
    for before, own in zip([kind, *inputs], inputs, strict=False):
        if own.keyword in ("=", "and", "or") or _VOTE.fullmatch(own.keyword):
            earlier = [word.line for word in inputs if word.line < before.line]
            raise unended(max(earlier, default=kind.line))
    if not inputs:
        raise MistakeError(
            t("the gate {name!r} has no input; list them", name=name.text), name.line
        )
    causes = list(dict.fromkeys(own.text for own in inputs))
    if not vote:
        return {"gate": kind.keyword, "causes": causes}
    needed, total = int(vote[1] or vote[3]), int(vote[2] or len(inputs))
    if not 1 <= needed <= total == len(inputs) == len(causes):
        message = t(
            "`{gate}` does not fit the inputs of {name!r}; correct its numbers, and list each input once",
            gate=kind.text,
            name=name.text,
        )
        raise MistakeError(message, kind.line)
    return {"gate": "atleast", "at_least": needed, "causes": causes}


def _attributes(words: list[Word]) -> dict[str, Word]:
    found: dict[str, Word] = {}
    for start in range(0, len(words), 3):
        key, *rest = words[start : start + 3]
        if len(rest) < 2 or rest[0].keyword != "=":
            if start and key.line > words[start - 1].line:
                raise unended(words[start - 1].line)
            message = t("{word!r} is no attribute; write one such as `prob=0.1`", word=key.text)
            raise MistakeError(message, key.line)
        if key.text.lower() in found:
            raise MistakeError(t("`{key}` is given twice; keep one", key=key.text), key.line)
        found[key.text.lower()] = rest[1]
    return found


def _number(key: str, word: Word) -> float:
    value = float(word.text) if _NUMBER.fullmatch(word.text) else math.inf
    if not math.isfinite(value) or (key == "prob" and value > 1):
        message = t(
            "`{key}` cannot be {text!r}; write a number such as `0.05` or `5e-2`",
            key=key,
            text=word.text,
        )
        raise MistakeError(message, word.line)
    return value


def _basic_event(name: Word, words: list[Word]) -> tuple[Data, set[str]]:
    values = {}
    for key, word in _attributes(words).items():
        if key not in ("prob", "lambda", "dorm", *_NEUTRAL):
            message = t(
                "the attribute `{key}` is not supported; give the event a `prob` or a `lambda` alone",
                key=key,
            )
            raise MistakeError(message, word.line)
        values[key] = _number(key, word)
        if values[key] != _NEUTRAL.get(key, values[key]):
            message = t(
                "`{key}={text}` changes the result, and only `{key}={neutral}` is read; "
                "draw its effect with gates and events",
                key=key,
                text=word.text,
                neutral=_NEUTRAL[key],
            )
            raise MistakeError(message, word.line)
    if ("prob" in values) == ("lambda" in values):
        message = t("{name!r} needs either `prob` or `lambda`; give it one of them", name=name.text)
        raise MistakeError(message, name.line)
    keys = (
        {"probability": values["prob"]} if "prob" in values else {"law": {"rate": values["lambda"]}}
    )
    return keys, values.keys() & {"dorm"}
