"""The one way to say things. A message is a key and its values until it is shown.

The key is the English template. A message is also a `str`, in the language of the moment when it
was made, so that programs can treat it as text. `str()` and f-strings say it again in the language
of the moment; other methods of `str` give plain text that has lost its key.
"""

import contextlib
from collections.abc import Iterable, Mapping
from typing import Any, Self

from yaml.representer import Representer, SafeRepresenter

from .languages import ENGLISH, language, speaking
from .rendering import filled, listed, translated

#: The contexts whose keys are no templates: a code, and what stands between the parts of a list.
TERM, SEPARATOR = "term", "separator"


class Message(str):
    __slots__ = ("_language", "context", "key", "plural", "values")

    key: str
    values: Mapping[str, Any]
    context: str
    #: The English template for a `count` other than 1, if it has one.
    plural: str
    _language: str

    def __new__(
        cls, key: str, values: Mapping[str, Any], context: str = "", plural: str = ""
    ) -> Self:
        spoken = language()
        self = str.__new__(cls, _say(spoken, key, values, context, plural))
        self.key, self.values, self.context, self.plural = key, values, context, plural
        self._language = spoken
        return self

    def __str__(self) -> str:
        if (spoken := language()) == self._language:
            return str.__str__(self)
        return _say(spoken, self.key, self.values, self.context, self.plural)

    def __format__(self, spec: str) -> str:
        return format(self.__str__(), spec)

    def __repr__(self) -> str:
        return repr(self.__str__())

    def __add__(self, other: str) -> str:
        if not _is_text(other):
            return NotImplemented
        return join((*_added(self), other), "") if other else self

    def __radd__(self, other: str) -> str:
        if not _is_text(other):
            return NotImplemented
        return join((other, *_added(self)), "") if other else self

    def __reduce__(self) -> tuple[Any, ...]:
        return Message, (self.key, self.values, self.context, self.plural)

    def __deepcopy__(self, _: object) -> str:
        return localised(self)


# A script that dumps a result as YAML must get plain text, as from any other string.
for _representer in (SafeRepresenter, Representer):
    _representer.add_representer(Message, lambda dumper, said: dumper.represent_str(str(said)))


def _is_text(other: object) -> bool:
    """Markup is not: it must do the adding itself, to escape what it is added to."""
    return isinstance(other, str) and not hasattr(other, "__html__")


def _added(message: Message) -> tuple[object, ...]:
    """The terms of a sum, so that many additions make a long message and not a deep one."""
    is_sum = message.context == SEPARATOR and not message.key
    return tuple(message.values["parts"]) if is_sum else (message,)


def _say(spoken: str, key: str, values: Mapping[str, Any], context: str, plural: str) -> str:
    if context == SEPARATOR:
        return listed(spoken, key, values["parts"])
    if context == TERM:
        return translated(spoken, TERM, key) or key
    count = values["count"] if plural else None
    if template := translated(spoken, context, key, count):
        # A translator's slip must not stop us.
        with contextlib.suppress(LookupError, TypeError, ValueError):
            return filled(spoken, template, values)
    return filled(spoken, key if count in (None, 1) else plural, values)


def t(key: str, context: str = "", /, **values: object) -> str:
    """A message. `context` tells apart two meanings of one English text.

    >>> said = t("{value:,.1f}", value=1234.5)
    >>> said
    '1,234.5'
    >>> with speaking("fr"):
    ...     str(said)
    '1\\u202f234,5'
    """
    return Message(key, values, context)


def tn(singular: str, plural: str, count: float, /, **values: object) -> str:
    """A message that agrees with `count`, which its templates may show as {count}."""
    return Message(singular, {"count": count, **values}, "", plural)


def term(code: str) -> str:
    """A code such as a severity, as a word in a sentence. In English it is the code itself."""
    return Message(code, {}, TERM)


def terms(*codes: str) -> tuple[str, ...]:
    """Marks the codes that `term` is used on, so that they reach the catalogues."""
    return codes


def typed(word: str) -> str:
    """A key or a value that the user must type as it is. Other languages set it off as code."""
    return t("{word}", "typed", word=word)


def join(parts: Iterable[object], separator: str = ", ") -> str:
    """Like `str.join`, but the parts stay messages and numbers."""
    return Message(separator, {"parts": tuple(parts)}, SEPARATOR)


def localised(text: str) -> str:
    """The same message in the language of the moment. Plain text stays as it is."""
    if isinstance(text, Message) and text._language != language():
        return Message(text.key, text.values, text.context, text.plural)
    return text


def english(text: str) -> str:
    """Plain English text, for whatever must not change with the reader: data, order and digests."""
    if not isinstance(text, Message):
        return text
    if text._language == ENGLISH:
        return str.__str__(text)
    with speaking(ENGLISH):
        return str(text)
