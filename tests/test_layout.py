"""Which module may import which, and what is installed. docs/architecture.md explains the rooms."""

import ast
import re
import shutil
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest

from support.imports import PACKAGES, cycle_in, imported_by, is_within, modules_in, tree_of
from support.studies import ROOT

#: The rooms of kb/ from the top down, with what each may import. `engine` and `fleet` stand for all
#: of their rooms, and every room may import those of GROUND that are below it.
ROOMS = {
    "__main__":           "cli",
    "cli":                "api demo fleet assessment files extension engine",
    "__init__":           "api extension",
    "plugin":             "api fleet.stored store assessment files extension engine",
    "api":                "demo fleet store assessment files extension engine",
    "demo":               "",
    "fleet.questions":    "fleet.what_if fleet.stored store assessment extension engine",
    "fleet.what_if":      "fleet.stored store extension engine",
    "fleet.changes":      "fleet.stored store files extension engine",
    "fleet.stored":       "store files extension engine",
    "store":              "engine",
    "assessment":         "extension engine",
    "files":              "extension engine",
    "extension":          "engine",
    "engine.evaluation":  "engine.linking engine.method engine.views engine.credit engine.model",
    "engine.linking":     "engine.views engine.credit engine.model engine.experience",
    "engine.propagation": "engine.method engine.views engine.credit engine.model",
    "engine.boolean":     "engine.views engine.credit engine.model",
    "engine.method":      "engine.views",
    "engine.views":       "engine.credit engine.model",
    "engine.credit":      "engine.model engine.experience",
    "engine.model":       "engine.experience",
    "engine.experience":  "",
    "engine.findings":    "",
    "engine.grid":        "",
    "engine.names":       "",
    "engine.probability": "",
    "engine.scales":      "",
    "hardware":           "",
    "process":            "",
    "schema":             "",
    "text":               "",
}  # fmt: skip
#: Every room of the engine may import these.
ENGINE_BASICS = (
    "engine.findings",
    "engine.grid",
    "engine.names",
    "engine.probability",
    "engine.scales",
)
GROUND = ("hardware", "process", "schema", "text")
#: They hold rooms, and their `__init__.py` imports nothing.
FLOORS = ("kb.engine", "kb.fleet")
PUBLIC = ("kb", "kb.plugin", "kb.schema")
MODULES = modules_in(ROOT)


def room_of(module):
    name = "kb.__init__" if module == "kb" else module
    return next((room for room in ROOMS if is_within(name, f"kb.{room}")), None)


def rooms_below(room):
    return list(ROOMS)[list(ROOMS).index(room) + 1 :]


def open_to(room):
    named = [*ROOMS[room].split(), *GROUND, *(ENGINE_BASICS if is_within(room, "engine") else ())]
    return [own for own in rooms_below(room) if any(is_within(own, word) for word in named)]


def may_import(importer, imported):
    package = importer.partition(".")[0]
    if package != "kb":
        return imported in PUBLIC or is_within(imported, package)
    room = room_of(importer)
    return room is not None and room_of(imported) in (room, *open_to(room))


def breaches(modules):
    for name, file in modules.items():
        if is_within(name, "kb") and not room_of(name) and name not in FLOORS:
            yield f"{name} is in no room"
        imported = sorted(imported_by(name, file, modules))
        yield from (f"{name} imports {own}" for own in imported if not may_import(name, own))


def nested_conditionals(modules):
    return [
        f"{name}:{node.lineno}"
        for name, file in modules.items()
        for node in ast.walk(tree_of(file))
        if isinstance(node, ast.IfExp)
        and sum(isinstance(inner, ast.IfExp) for inner in ast.walk(node)) > 1
    ]


def unlisted_packages(modules):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    packages = {name.rpartition(".")[0] for name in modules} - {""}
    packages |= {name for name, file in modules.items() if file.name == "__init__.py"}
    return packages ^ set(project["tool"]["setuptools"]["packages"])


def test_no_module_imports_itself_by_way_of_others():
    assert cycle_in(MODULES) == []


def test_each_module_is_in_a_room_and_imports_only_what_it_may():
    assert list(breaches(MODULES | modules_in(ROOT / "examples/acme-rules", ["acme_rules"]))) == []


@pytest.mark.parametrize("room", ROOMS)
def test_a_room_exists_and_stands_only_on_rooms_below_it(room):
    assert room in map(room_of, MODULES)
    for word in ROOMS[room].split():
        named = {own for own in ROOMS if is_within(own, word)}
        assert named and named <= set(rooms_below(room)), word


def test_the_architecture_page_has_the_same_rooms():
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    section = page.partition("## The rooms")[2].partition("\n## ")[0]
    rows = re.findall(r"^\| `([\w.]+)` \|.*\|(.*)\|$", section, re.MULTILINE)
    assert [(room, " ".join(re.findall("`(.*?)`", may))) for room, may in rows] == [*ROOMS.items()]
    for rooms in (GROUND, ENGINE_BASICS):
        *first, last = (f"`{room}`" for room in rooms)
        assert f"{', '.join(first)} and {last}" in " ".join(section.split())


def test_no_conditional_expression_holds_another():
    assert nested_conditionals(MODULES | modules_in(ROOT, ["scripts", "benchmarks"])) == []


def test_pyproject_lists_every_package():
    assert unlisted_packages(MODULES) == set()


def test_the_wheel_has_every_file_and_so_the_catalogues():
    for folder in PACKAGES:
        shutil.copytree(ROOT / folder, folder, ignore=shutil.ignore_patterns("__pycache__", ".*"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, name)
    expected = {
        f"{package}/{file.relative_to(folder).as_posix()}"
        for folder, package in PACKAGES.items()
        for file in Path(folder).rglob("*")
        if file.is_file()
    }
    build = "from setuptools.build_meta import build_wheel; build_wheel('wheels')"
    subprocess.run([sys.executable, "-P", "-c", build], check=True, capture_output=True)
    with zipfile.ZipFile(next(Path("wheels").iterdir())) as wheel:
        assert expected - set(wheel.namelist()) == set()
    assert "kb/locale/fr/LC_MESSAGES/schema.po" in expected


def made_up(files):
    for name, text in {"kb/__init__.py": "", **files}.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)
    return modules_in(Path())


@pytest.mark.parametrize(
    "back",
    [
        "import kb.a",
        "from kb.a import thing",
        "from . import a",
        "from kb import a as other",
        "if TYPE_CHECKING:\n    from .a import Thing",
        "def later():\n    from .a import thing",
    ],
)
def test_a_cycle_is_found_however_it_is_written(back):
    modules = made_up({"kb/a.py": "from .b import thing", "kb/b.py": back})
    assert set(cycle_in(modules)) == {"kb.a", "kb.b"}


def test_a_package_on_the_way_counts_unless_it_holds_the_importer():
    files = {
        "kb/a.py": "from .p.leaf import x",
        "kb/p/leaf.py": "",
        "kb/p/b.py": "from . import leaf",
    }
    assert cycle_in(made_up(files | {"kb/p/__init__.py": "from .b import x"})) == []
    assert set(cycle_in(made_up({"kb/p/__init__.py": "from ..a import x"}))) == {"kb.a", "kb.p"}


def test_a_name_from_ones_own_package_counts():
    files = {"kb/__init__.py": "from .a import x", "kb/a.py": "from . import NAME"}
    assert set(cycle_in(made_up(files))) == {"kb", "kb.a"}


@pytest.mark.parametrize(
    ("file", "text", "breach"),
    [
        ("kb/text/a.py", "from ..schema import Study", "kb.text.a imports kb.schema"),
        ("kb/schema/a.py", "from kb import KbError", "kb.schema.a imports kb"),
        (
            "kb/engine/model/a.py",
            "from ..views import V",
            "kb.engine.model.a imports kb.engine.views",
        ),
        ("kb/store/a.py", "import kb.extension", "kb.store.a imports kb.extension"),
        ("kb/cli/a.py", "import kb_ui", "kb.cli.a imports kb_ui"),
        ("kb/engine/__init__.py", "import kb.text", "kb.engine imports kb.text"),
        ("kb/engine/loose.py", "", "kb.engine.loose is in no room"),
        ("plugins/a.py", "from kb.schema.raw import x", "kb_plugins.a imports kb.schema.raw"),
        ("ui/a.py", "import kb_loaders", "kb_ui.a imports kb_loaders"),
    ],
)
def test_a_breach_is_found(file, text, breach):
    assert list(breaches(made_up({file: text}))) == [breach]


@pytest.mark.parametrize(
    "text",
    ["a if x else b if y else c", "(a if y else b) if x else c", "a if x else f(b if y else c)"],
)
def test_a_nested_conditional_is_found(text):
    assert nested_conditionals(made_up({"kb/a.py": f"a if x else b\n{text}"})) == ["kb.a:2"]


def test_an_unlisted_package_is_found():
    assert unlisted_packages(MODULES | made_up({"kb/new/a.py": ""})) == {"kb.new"}
