"""An XML element's parts, and the errors that point at one."""

from typing import Any

from kb import InputError, Problem
from kb.plugin import t

Xml = Any
EVENT_REFERENCES = ("gate", "basic-event", "house-event", "event")


def parts(element: Xml) -> list[Xml]:
    return [child for child in element if child.tag not in ("label", "attributes")]


def refusal(element: Xml, message: str) -> InputError:
    return InputError([Problem(element.getroottree().docinfo.URL, message, element.sourceline)])


def unsupported(element: Xml) -> InputError:
    return refusal(
        element,
        t(
            "<{tag}> is not supported here; replace it with what it stands for",
            tag=str(element.tag),
        ),
    )


def miscounted(element: Xml) -> InputError:
    return refusal(
        element, t("<{tag}> has the wrong number of arguments; correct it", tag=element.tag)
    )
