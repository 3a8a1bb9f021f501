"""Our modules and what each imports, read from the source without running it."""

import ast
import importlib.util
from graphlib import CycleError, TopologicalSorter

#: Each folder, and the package that it is installed as.
PACKAGES = {"kb": "kb", "plugins": "kb_plugins", "loaders": "kb_loaders", "ui": "kb_ui"}


def modules_in(root, folders=PACKAGES):
    """Each module's file, by its name. A package's is its `__init__.py`."""
    found = {}
    for folder in folders:
        for file in sorted((root / folder).rglob("*.py")):
            parts = file.relative_to(root / folder).with_suffix("").parts
            name = ".".join([PACKAGES.get(folder, folder), *parts])
            found[name.removesuffix(".__init__")] = file
    return found


def tree_of(file):
    return ast.parse(file.read_text(encoding="utf-8"))


def is_within(name, package):
    return f"{name}.".startswith(f"{package}.")


def imported_by(name, file, modules):
    """The modules of ours that it names: for types and inside functions too."""
    package = name if file.name == "__init__.py" else name.rpartition(".")[0]
    found = set()
    for node in ast.walk(tree_of(file)):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            source = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
            members = (f"{source}.{alias.name}" for alias in node.names)
            found |= {member if member in modules else source for member in members}
    return {own for own in found if own.partition(".")[0] in PACKAGES.values()}


def run_by(name, modules):
    """What it imports, and each package on the way there that does not hold the importer."""
    found = imported_by(name, modules[name], modules)
    passed = {own.rsplit(".", cut)[0] for own in found for cut in range(1, own.count(".") + 1)}
    return found | {package for package in passed if not is_within(name, package)}


def cycle_in(modules):
    """Some modules of which each imports the next, and the last is the first; or none."""
    try:
        TopologicalSorter({name: run_by(name, modules) for name in modules}).prepare()
    except CycleError as error:
        return error.args[1][::-1]
    return []
