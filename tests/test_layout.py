"""Which folder may import which."""

import ast
import importlib.util

import pytest

from support.studies import ROOT

PUBLIC = ("kb", "kb.plugin", "kb.schema")
PACKAGES = {"kb": "kb", "plugins": "kb_plugins", "loaders": "kb_loaders", "ui": "kb_ui"}


def imports(file, package):
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield importlib.util.resolve_name("." * node.level + (node.module or ""), package)


@pytest.mark.parametrize(
    ("folder", "others"),
    [
        (
            "kb/schema",
            ("kb.text.messages", "kb.text.errors", "kb.text.suggestions", "kb.text.lists", "kb"),
        ),
        ("kb", ()),
        ("plugins", PUBLIC),
        ("loaders", PUBLIC),
        ("ui", PUBLIC),
        ("examples", PUBLIC),
    ],
)
def test_a_folder_imports_only_itself_and_what_it_may(folder, others):
    def package_of(parts):
        return ".".join([PACKAGES.get(parts[0], parts[0]), *parts[1:]])

    own, files = package_of(folder.split("/")), list((ROOT / folder).rglob("*.py"))
    breaches = [
        (file.name, name)
        for file in files
        for name in imports(file, package_of(file.parent.relative_to(ROOT).parts))
        if name.partition(".")[0] in PACKAGES.values()
        and name not in others
        and not f"{name}.".startswith(f"{own}.")
    ]
    assert files and not breaches
