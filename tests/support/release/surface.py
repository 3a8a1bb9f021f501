"""The public surface of the installed bowtie-kb, and what a later one breaks of it.

`offers` lists what each owner has: names, attributes, flags, keys. None may go.
`demands` lists what each owner requires of its user. None may be added.
`signatures` holds the arguments of each function, method, class and hook.
"""

import ast
import importlib
import inspect
import pkgutil
import re
import typing
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

import typer

import kb.cli
import kb.plugin
import kb.schema

#: docs/plugins.md names these as internal.
INTERNAL = {"reach", "families", "holdings", "rating_on_link"}
PROTOCOLS = {"__call__", "__enter__", "__exit__", "__iter__", "__len__", "__getitem__"}


def is_ours(thing):
    return str(getattr(thing, "__module__", "")).partition(".")[0] == "kb"


def signature_of(function):
    """With no annotations, and with `...` for any default that is not a plain value."""

    def plain(default):
        if default is inspect.Parameter.empty or type(default) in (
            type(None),
            bool,
            int,
            float,
            str,
        ):
            return default
        return ...

    if hasattr(function, "model_fields"):  # Its signature depends on whether it was used yet.
        return "(**data)"
    parameters = inspect.signature(function).parameters.values()
    bare = [own.replace(annotation=own.empty, default=plain(own.default)) for own in parameters]
    return str(inspect.Signature(bare)).replace("=Ellipsis", "=...")


def attributes_of(kind):
    """The public names that a class of ours gives its instances."""
    names = {*getattr(kind, "model_fields", ()), *getattr(kind, "__dataclass_fields__", ())}
    for base in filter(is_ours, kind.__mro__):
        names |= vars(base).keys() | inspect.get_annotations(base).keys()
    names -= {"model_config", "model_fields", "model_computed_fields", "model_post_init"}
    return {name for name in names - INTERNAL if not name.startswith("_") or name in PROTOCOLS}


def choices_of(parameter):
    """The words that an option takes. Where typer keeps them depends on its version."""

    def words(annotation):
        if typing.get_origin(annotation) is typing.Literal:
            return list(typing.get_args(annotation))
        return [word for inner in typing.get_args(annotation) for word in words(inner)]

    if descriptor := getattr(parameter, "type_descriptor", None):
        return words(descriptor.annotation)
    return getattr(parameter.type, "choices", ())


class Surface:
    def __init__(self):
        self.offers, self.demands, self.signatures = defaultdict(set), defaultdict(set), {}
        self._exported, self._walked = {}, {}

    def to_json(self):
        return {
            "offers": {owner: sorted(own) for owner, own in sorted(self.offers.items())},
            "demands": {owner: sorted(own) for owner, own in sorted(self.demands.items())},
            "signatures": dict(sorted(self.signatures.items())),
        }

    def add_modules(self):
        scales = kb.plugin.scales
        own_scales = [
            name
            for name, own in vars(scales).items()
            if name.isupper() or (inspect.isfunction(own) and name[0] != "_")
        ]
        for owner, module, names in (
            *((module.__name__, module, module.__all__) for module in (kb, kb.schema, kb.plugin)),
            ("kb.plugin.scales", scales, own_scales),
        ):
            self.offers[owner].update(names)
            for name in names:
                self.add_export(f"{owner}.{name}", getattr(module, name))

    def add_export(self, owner, thing):
        if inspect.isfunction(thing):
            self.signatures[owner] = signature_of(thing)
        elif inspect.isclass(thing) and is_ours(thing):
            if self._exported.setdefault(thing, owner) != owner:
                return
            self._add_class(owner, thing)
            self.demands[owner].update(getattr(thing, "__abstractmethods__", ()))
            bases = {base.__name__ for base in thing.__mro__[1:]}
            public = {*kb.__all__, *kb.schema.__all__, *kb.plugin.__all__, "tuple", "Exception"}
            self.offers[owner].update(f"is a {base}" for base in bases & public)
            if not issubclass(thing, Exception) or "__init__" in vars(thing):
                self.signatures[owner] = signature_of(thing)

    def _add_class(self, owner, kind):
        for name in attributes_of(kind):
            self.offers[owner].add(name)
            if inspect.isroutine(inspect.getattr_static(kind, name, None)) and callable(
                method := getattr(kind, name)
            ):
                self.signatures[f"{owner}.{name}"] = signature_of(method)

    def add_value(self, path, value, depth=2):
        """An object's attributes, under its class if that is exported, and else under `path`."""
        if not is_ours(type(value)) or isinstance(value, str):
            items = value.values() if isinstance(value, Mapping) else value
            for item in items if isinstance(value, Mapping | list | tuple) else ():
                self.add_value(f"{path}[]", item, depth)
            return
        if type(value) in self._exported:
            path, depth = self._exported[type(value)], 2
        if not depth or (path, id(value)) in self._walked:
            return
        self._walked[path, id(value)] = value
        if path not in self.offers:
            self._add_class(path, type(value))
        own = {name for name in getattr(value, "__dict__", ()) if name[0] != "_"} - INTERNAL
        self.offers[path] |= own
        for name in self.offers[path]:
            self.add_value(f"{path}.{name}", getattr(value, name, None), depth - 1)

    def add_hooks(self):
        found = pkgutil.walk_packages(kb.__path__, "kb.")
        (name,) = [own.name for own in found if own.name.endswith(".hooks")]
        for hook, function in vars(importlib.import_module(name)).items():
            if spec := getattr(function, "bowtie_kb_spec", None):
                kind = "gives the first answer" if spec["firstresult"] else "gives every answer"
                self.offers[f"hook {hook}"] |= {kind, *inspect.signature(function).parameters}

    def add_commands(self, command=None, owner="bowtie-kb"):
        command = command or typer.main.get_command(kb.cli.build_app())
        offers, demands = self.offers[owner], self.demands[owner]
        arguments = [own for own in command.params if own.param_type_name == "argument"]
        for own in command.params:
            names = [*own.opts, *own.secondary_opts]
            if own in arguments:
                names = [f"argument {arguments.index(own) + 1}"]
            elif not own.is_flag:
                names = [f"{name} VALUE" for name in names]
            offers.update(names)
            if own.multiple or own.nargs == -1:
                offers.add(f"{names[0]}, repeated")
            offers.update(f"{names[0]} = {word}" for word in choices_of(own))
            if own.required:
                demands.add(names[0])
        for name, inner in getattr(command, "commands", {}).items():
            self.add_commands(inner, f"{owner} {name}")

    def add_plugins(self):
        catalogue = kb.plugin.catalogue()
        for kind in ("methods", "grids", "questions", "loaders", "analyses"):
            self.offers[kind].update(getattr(catalogue, kind))
        for noun, named in (("question", catalogue.questions), ("analysis", catalogue.analyses)):
            for name, own in named.items():
                offers, demands = self.offers[f"{noun} {name}"], self.demands[f"{noun} {name}"]
                offers.update(f"column {column}" for column in getattr(own, "columns", ()))
                for parameter in own.parameters:
                    offers.add(f"parameter {parameter.name}")
                    offers.update(f"{parameter.name} = {word}" for word in parameter.choices)
                    if parameter.default is None:
                        demands.add(parameter.name)

    def add_findings(self):
        for package in map(importlib.import_module, ("kb", "kb_plugins")):
            for file in Path(package.__file__).parent.rglob("*.py"):
                codes = re.findall(r'FindingType\(\s*"([\w-]+)"', file.read_text(encoding="utf-8"))
                self.offers["finding codes"].update(codes)

    def add_json(self, owner, data, path=""):
        """The path to each key. The ids under `events` and `software` are data, and show as *."""
        if isinstance(data, list):
            for item in data:
                self.add_json(owner, item, f"{path}[]")
        elif isinstance(data, dict):
            for key, value in data.items():
                own = f"{path}.{'*' if path.endswith(('.events', '.software')) else key}"
                self.offers[owner].add(own)
                self.add_json(owner, value, own)


def breaks(released, now):
    """Each way in which a program written for `released` could fail on `now`."""
    for owner, names in released["offers"].items():
        present = set(now["offers"].get(owner, ()))
        # An option that no longer lists its words takes any.
        free = present - {name.partition(" = ")[0] for name in present if " = " in name}
        gone = [own for own in names if own not in present and own.partition(" = ")[0] not in free]
        yield from (f"{owner}: {name} is gone" for name in gone)
    for owner, names in released["demands"].items():
        added = [name for name in now["demands"].get(owner, ()) if name not in names]
        yield from (f"{owner}: {name} is now required" for name in added)
    for owner, before in released["signatures"].items():
        after = now["signatures"].get(owner)
        if after is None or not takes_the_same_calls(before, after):
            yield f"{owner}{before} is now {after or 'gone'}"


def takes_the_same_calls(before, after):
    (places, keywords, defaults), (new_places, new_keywords, new_defaults) = map(
        _arguments, (before, after)
    )
    required = {
        name for name in {*new_places, *new_keywords} - new_defaults.keys() if name[0] != "*"
    }
    return (
        new_places[: len(places)] == places
        and keywords <= new_keywords
        and defaults.items() <= new_defaults.items()
        and required <= {*places, *keywords}
    )


def _arguments(signature):
    """The names in their places, those that may be keywords, and the defaults."""
    own = ast.parse(f"def f{signature}: pass").body[0].args
    places = [argument.arg for argument in own.posonlyargs + own.args]
    keywords = {argument.arg for argument in own.args + own.kwonlyargs}
    pairs = [
        *zip(reversed(places), reversed(own.defaults), strict=False),
        *zip((argument.arg for argument in own.kwonlyargs), own.kw_defaults, strict=True),
    ]
    defaults = {name: ast.unparse(default) for name, default in pairs if default}
    return places + ["*"] * bool(own.vararg), keywords | {"**"} if own.kwarg else keywords, defaults
