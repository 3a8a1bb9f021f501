"""Lists of names in a sentence."""

from collections.abc import Sequence

from .messages import join, t, tn


def in_words(names: Sequence[str], most: int = 6) -> str:
    """Names as a short list.

    >>> in_words(["a", "b", "c"])
    'a, b and c'
    """
    shown = list(names)
    if len(shown) > most + 1:
        shown[most:] = [tn("{count} more", "{count} more", len(shown) - most)]
    if len(shown) < 2:
        return shown[0] if shown else ""
    return t("{others} and {last}", others=join(shown[:-1]), last=shown[-1])


def either(choices: Sequence[str]) -> str:
    """All the choices.

    >>> either(["a", "b", "c"])
    'a, b or c'
    """
    if len(choices) < 2:
        return choices[0] if choices else ""
    return t("{others} or {last}", others=join(choices[:-1]), last=choices[-1])
