"""An analysis is imported by its name when it runs, which no reading of `import` lines would show."""

import ast
import graphlib
import importlib.util

from support.studies import ROOT


def imports_by_module():
    graph = {}
    for file in (ROOT / "plugins").rglob("*.py"):
        package = ".".join(["kb_plugins", *file.parent.relative_to(ROOT / "plugins").parts])
        own = graph[f"{package}.{file.stem}".removesuffix(".__init__")] = set()
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                name = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
                own |= {name, *(f"{name}.{alias.name}" for alias in node.names)}
            elif isinstance(node, ast.Import):
                own |= {alias.name for alias in node.names}
            elif isinstance(node, ast.Call) and getattr(node.func, "id", "") == "late":
                own.add(f"{package}.{node.args[1].value}")
    return graph


def test_late_imports_close_no_circle():
    graph = imports_by_module()
    for module, imported in graph.items():  # Importing from another package runs its __init__ too.
        packages = {name.rpartition(".")[0] for name in imported & graph.keys()}
        imported |= {own for own in packages if not f"{module}.".startswith(f"{own}.")}
    order = list(graphlib.TopologicalSorter(graph).static_order())
    assert order.index("kb_plugins.exact.flattery") < order.index("kb_plugins.exact")
