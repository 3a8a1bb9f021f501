"""What each element may hold. Anything else is refused, as it might have changed a number."""

from collections.abc import Iterator
from typing import NamedTuple

from kb.plugin import join, t

from .elements import Xml, miscounted, parts, refusal, unsupported
from .units import UNITS

_ANY = 10**9
# Not a message: tags; the attributes that they need, and may have; their fewest and most parts.
_TABLE = (
    ("opsa-mef open-psa model-data", "", "name", 0, _ANY),
    ("define-fault-tree define-component define-event-tree define-CCF-group", "name", "role", 0, _ANY),
    ("define-CCF-group", "name model", "role", 0, _ANY),
    ("define-gate define-basic-event define-house-event", "name", "role", 0, _ANY),
    ("define-parameter", "name", "role unit", 1, 1),
    ("define-initiating-event", "name", "event-tree", 0, 1),
    ("define-sequence define-branch define-rule define-alignment", "name", "", 0, _ANY),
    ("define-phase", "name", "time-fraction", 0, _ANY),
    ("define-substitution", "", "name type", 2, 3),
    ("define-functional-event sequence branch rule event-tree test-initiating-event", "name", "", 0, 0),
    ("gate basic-event house-event", "name", "", 0, 0),
    ("event", "name", "type", 0, 0),
    ("parameter", "name", "unit", 0, 0),
    ("system-mission-time", "", "unit", 0, 0),
    ("test-functional-event", "name state", "", 0, 0),
    ("float int bool constant", "value", "", 0, 0),
    ("fork", "functional-event", "", 1, _ANY),
    ("path", "state", "", 0, _ANY),
    ("set-house-event", "name", "direction", 1, 1),
    ("atleast", "min", "", 1, _ANY),
    ("cardinality", "min max", "", 1, _ANY),
    ("factor", "", "level", 1, 1),
    ("initial-state block", "", "", 0, _ANY),
    ("pi", "", "", 0, 0),
    ("collect-formula collect-expression distribution hypothesis target not neg abs", "", "", 1, 1),
    ("exp log log10 sqrt ceil floor sin cos tan asin acos atan sinh cosh tanh", "", "", 1, 1),
    ("imply iff pow mod eq df lt gt leq geq case bin exponential", "", "", 2, 2),
    ("uniform-deviate normal-deviate gamma-deviate beta-deviate", "", "", 2, 2),
    ("if lognormal-deviate", "", "", 2, 3),
    ("ite", "", "", 3, 3),
    ("GLM Weibull", "", "", 4, 4),
    ("and or xor nand nor add sub mul div min max mean switch periodic-test", "", "", 1, _ANY),
    ("members factors source", "", "", 1, _ANY),
    ("histogram", "", "", 2, _ANY),
)  # fmt: skip
_TRUTH = ("true", "false", "1", "0")
#: By tag and attribute, or by attribute alone.
_CHOICES = {
    ("system-mission-time", "unit"): ("hours", "years", "float", "int"),
    ("bool", "value"): _TRUTH,
    ("constant", "value"): _TRUTH,
    ("event", "type"): ("gate", "basic-event", "house-event"),
    ("", "unit"): UNITS,
    ("", "role"): ("public", "private"),
    ("", "direction"): ("forward", "backward", "both"),
}
_CHILDREN = {
    "fork": ("path",),
    "members": ("basic-event",),
    "factors": ("factor",),
    "define-CCF-group": ("members", "distribution", "factors", "factor"),
    "define-substitution": ("hypothesis", "source", "target"),
    "define-alignment": ("define-phase",),
    "define-phase": ("set-house-event",),
    "define-initiating-event": ("gate", "basic-event", "event", "parameter"),
    "set-house-event": ("constant", "bool"),
}
#: Some tools add these, which only describe.
_REMARKS = ("author", "comment", "date", "description", "label", "version")
_OF_XML = ("{http://www.w3.org/2001/XMLSchema-instance}", "{http://www.w3.org/XML/1998/namespace}")


class _Rule(NamedTuple):
    needed: list[str]
    allowed: list[str]
    fewest: int
    most: int


_RULES = {
    tag: _Rule(needed.split(), needed.split() + optional.split(), fewest, most)
    for tags, needed, optional, fewest, most in _TABLE
    for tag in tags.split()
}


def check(root: Xml) -> Iterator[str]:
    """Refuses what is not understood, and gives the names of the remarks that are passed over."""
    pending = [root]
    while pending:
        element = pending.pop()
        if (rule := _RULES.get(element.tag)) is None:
            raise unsupported(element)
        yield from _check_attributes(element, rule)
        if text := "".join([element.text or "", *(own.tail or "" for own in element)]).strip():
            message = t(
                "<{tag}> holds the text {text!r}; put it in a <label>, or write it as an element",
                tag=element.tag,
                text=text[:40],
            )
            raise refusal(element, message)
        inside = parts(element)
        for child in inside if element.tag in _CHILDREN else ():
            if child.tag not in _CHILDREN[element.tag]:
                raise unsupported(child)
        if not rule.fewest <= len(inside) <= rule.most:
            raise miscounted(element)
        pending += reversed(inside)


def _check_attributes(element: Xml, rule: _Rule) -> Iterator[str]:
    tag = element.tag
    for key, value in element.items():
        if key in _REMARKS:
            yield key
        elif key not in rule.allowed and not key.startswith(_OF_XML):
            message = t(
                "the attribute `{key}` of <{tag}> is not understood, and might change a number; remove it",
                key=key,
                tag=tag,
            )
            raise refusal(element, message)
        elif (choices := _CHOICES.get((tag, key)) or _CHOICES.get(("", key))) and (
            value not in choices
        ):
            message = t(
                "the `{key}` of <{tag}> cannot be {value!r}; use one of {choices}",
                key=key,
                tag=tag,
                value=value,
                choices=join(choices),
            )
            raise refusal(element, message)
    for key in rule.needed:
        if not element.get(key):
            raise refusal(element, t("<{tag}> has no `{key}`; give it one", tag=tag, key=key))
