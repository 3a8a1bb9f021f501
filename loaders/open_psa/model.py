"""A model's definitions by name."""

from collections.abc import Iterable

from kb.plugin import ImportAccount, t, term, terms

from .elements import Xml, parts, refusal, unsupported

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


class Model:
    def __init__(self, roots: Iterable[Xml]) -> None:
        self.account = ImportAccount()
        #: By kind and full path; a public definition is under its bare name too.
        self._named: dict[tuple[str, str], Xml] = {}
        #: Each definition's id, and the path of what contains it.
        self.ids: dict[Xml, str] = {}
        self._scopes: dict[Xml, str] = {}
        self.listed: dict[str, list[Xml]] = {tag: [] for tag in (*_LISTED, *_KINDS)}
        #: The definitions that have become events.
        self.used: set[Xml] = set()
        self._states: dict[Xml, set[tuple[str, str]]] = {}
        #: True if an expression depends on the path that leads to it.
        self.has_tests = False
        for root in roots:
            self._collect(root, "", "public")
            self.has_tests |= any(
                True for _ in root.iter("test-initiating-event", "test-functional-event")
            )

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
            elif element.tag not in (*_CONTAINERS, *_LISTED) and (
                container.tag != "define-event-tree"
                or element.tag not in ("define-functional-event", "initial-state")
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
        scope = self._scopes.get(owner, "")
        if kind == "event" and owner is not None and owner.getparent().tag == "define-event-tree":
            scope = ""  # A fault tree may have the name of the event tree.
        named = (self._named.get((kind, key)) for key in (f"{scope}.{name}", name))
        if found := [own for own in named if own is not None]:
            wanted = reference.get("type", reference.tag).removeprefix("set-")
            return next((own for own in found if own.tag.endswith(wanted)), found[0])
        noun = reference.tag if kind == "event" else kind
        raise refusal(
            reference,
            t(
                "the {kind} {name!r} is not defined; if another file defines it, give that file too",
                kind=term(noun),
                name=name,
            ),
        )

    def can_hold(self, tree: Xml | None, name: str, state: str | None) -> bool:
        """True if a tree has a path for that state; with no tree, if an initiator has that name."""
        if tree is None:
            return any(own.get("name") == name for own in self.listed["define-initiating-event"])
        if tree not in self._states:
            self._states[tree] = {
                (path.getparent().get("functional-event"), path.get("state"))
                for path in tree.iter("path")
            }
        return (name, state) in self._states[tree]
