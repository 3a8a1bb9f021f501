"""A model's definitions by name, and the values of its expressions."""

import math
import operator
from collections.abc import Callable, Iterable
from typing import Any

from kb.plugin import ImportAccount, t, term, terms, unavailability
from kb.schema import Law

from .files import Xml, parts, refusal, unsupported

MISSION_HOURS = 8760.0
_CONTAINERS = ("define-fault-tree", "define-component", "model-data", "define-event-tree")
_KINDS = {
    "define-gate": "event", "define-basic-event": "event", "define-house-event": "event",
    "define-parameter": "parameter", "define-event-tree": "event-tree", "define-rule": "rule",
    "define-branch": "branch", "define-sequence": "sequence",
}  # fmt: skip
#: What messages call a definition, or a reference to one.
NOUNS = terms(
    "event", "gate", "basic-event", "house-event", "parameter", "event-tree", "rule", "branch",
    "sequence",
)  # fmt: skip
_LISTED = ("define-initiating-event", "define-CCF-group", "define-substitution", "define-alignment")
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "neg": operator.neg, "abs": abs, "exp": math.exp, "log": math.log, "log10": math.log10,
    "sqrt": math.sqrt, "pow": math.pow, "pi": lambda: math.pi,
    "add": lambda *x: sum(x), "sub": lambda a, *x: a - sum(x), "mul": lambda *x: math.prod(x),
    "div": lambda a, *x: a / math.prod(x), "min": lambda *x: min(x), "max": lambda *x: max(x),
    "mean": lambda *x: sum(x) / len(x),
    "Weibull": lambda scale, shape, start, at: -math.expm1(-((max(at - start, 0) / scale) ** shape)),
}  # fmt: skip
_MEANS: dict[str, Callable[..., float]] = {
    "uniform-deviate": lambda low, high: (low + high) / 2,
    "normal-deviate": lambda mean, _: mean,
    "lognormal-deviate": lambda a, b, *level: a if level else math.exp(a + b * b / 2),
    "gamma-deviate": operator.mul,
    "beta-deviate": lambda a, b: a / (a + b),
}
#: The keys of our failure law for each expression's arguments, before the time.
_LAWS = {
    ("exponential", 2): ("rate",),
    ("GLM", 4): ("on_demand", "rate", "repair_rate"),
    ("periodic-test", 4): ("rate", "test_interval", "first_test"),
}


class Model:
    def __init__(self, roots: Iterable[Xml]) -> None:
        self.account = ImportAccount()
        #: By kind and full path; a public definition is under its bare name too.
        self._named: dict[tuple[str, str], Xml] = {}
        #: Each definition's id, and the path of what contains it.
        self.ids: dict[Xml, str] = {}
        self._scopes: dict[Xml, str] = {}
        self.listed: dict[str, list[Xml]] = {tag: [] for tag in (*_LISTED, "define-gate")}
        self._values: dict[Xml, float | None] = {}
        for root in roots:
            self._collect(root, "", "public")

    def assume(self, text: str) -> None:
        if text not in self.account.assumed:
            self.account.assumed.append(text)

    def _collect(self, container: Xml, scope: str, role: str) -> None:
        for element in parts(container):
            name, own_role = element.get("name", ""), element.get("role", role)
            if element.tag in _KINDS:
                private = own_role == "private" or element.tag == "define-branch"
                self._define(_KINDS[element.tag], element, name, scope, private)
            elif element.tag == "define-CCF-group":
                for member in element.iterfind("members/*"):
                    self._define(
                        "event", member, member.get("name", ""), scope, own_role == "private"
                    )
            elif element.tag not in (
                *_CONTAINERS,
                *_LISTED,
                "define-functional-event",
                "initial-state",
            ):
                raise unsupported(element)
            self._scopes[element] = scope
            self.listed.get(element.tag, []).append(element)
            if element.tag in _CONTAINERS:
                self._collect(element, f"{scope}.{name}".strip("."), own_role)

    def _define(self, kind: str, element: Xml, name: str, scope: str, private: bool) -> None:
        path = f"{scope}.{name}".lstrip(".")
        for key in {path} if private else {path, name}:
            if self._named.setdefault((kind, key), element) is not element:
                raise refusal(
                    element,
                    t(
                        "the {kind} {name!r} is defined twice; rename one",
                        kind=term(kind),
                        name=name,
                    ),
                )
        self.ids[element] = path if private else name

    def defined(self, kind: str, name: str) -> Xml | None:
        return self._named.get((kind, name))

    def find(self, kind: str, reference: Xml, attribute: str = "name") -> Xml:
        """The definition that a reference names: in its own container first."""
        name = reference.get(attribute, "")
        owner = next((e for e in reference.iterancestors() if e in self._scopes), None)
        for key in (f"{self._scopes.get(owner, '')}.{name}", name):
            if (found := self._named.get((kind, key))) is not None:
                return found
        noun = reference.tag if kind == "event" else kind
        raise refusal(
            reference,
            t(
                "the {kind} {name!r} is not defined; if another file defines it, give that file too",
                kind=term(noun),
                name=name,
            ),
        )

    def law(self, expression: Xml) -> dict[str, Any] | None:
        """An expression as a failure law, if it is one that runs to the mission time."""
        arguments = parts(expression)
        keys = _LAWS.get((expression.tag, len(arguments)))
        if keys and arguments[-1].tag == "system-mission-time":
            return dict(zip(keys, map(self.value, arguments), strict=False))
        return None

    def value(self, expression: Xml) -> float:
        try:
            value = float(self._value(expression))
        except (ArithmeticError, TypeError, ValueError, IndexError):
            value = math.nan
        if not math.isfinite(value):
            raise refusal(
                expression,
                t("<{tag}> has no finite value; check its arguments", tag=expression.tag),
            )
        return value

    def _value(self, expression: Xml) -> float:
        tag = expression.tag
        if tag in ("float", "int"):
            return float(expression.get("value"))
        if tag in ("bool", "constant"):
            return float({"true": 1, "false": 0}.get(expression.get("value"), math.nan))
        if tag == "system-mission-time":
            self.assume(
                t(
                    "the mission time is {hours:,.0f} h, as the format does not give one",
                    hours=MISSION_HOURS,
                )
            )
            return MISSION_HOURS
        if tag == "parameter":
            return self._parameter(self.find("parameter", expression))
        keys = _LAWS.get((tag, len(parts(expression))))
        if not keys and tag not in _FUNCTIONS and tag not in _MEANS:
            raise unsupported(expression)
        arguments = [self.value(argument) for argument in parts(expression)]
        if keys:
            return unavailability(
                Law.model_validate(dict(zip(keys, arguments, strict=False))), arguments[-1]
            )
        if tag in _MEANS:
            self.assume(t("an uncertain value is taken at its mean"))
        return (_FUNCTIONS.get(tag) or _MEANS[tag])(*arguments)

    def _parameter(self, definition: Xml) -> float:
        if definition not in self._values:
            self._values[definition] = None
            self._values[definition] = self.value(parts(definition)[0])
        if (value := self._values[definition]) is None:
            raise refusal(
                definition,
                t(
                    "the parameter {name!r} depends on itself; break the loop",
                    name=definition.get("name"),
                ),
            )
        return value
