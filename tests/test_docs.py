"""The manual covers the product, and its examples run."""

import re
import runpy
import shlex
from pathlib import Path

import pytest
import typer

import kb
from kb import schema
from kb.cli import build_app
from kb.extension import hooks
from kb.extension.registry import registry
from support.stores import query
from support.studies import ROOT

DOCS = ROOT / "docs"


def page(name):
    return (DOCS / name).read_text(encoding="utf-8")


def blocks(text, language):
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


def test_generated_pages_are_current():
    for name, text in runpy.run_path(ROOT / "scripts" / "generate_docs.py")["pages"]().items():
        assert page(name) == text, "run scripts/generate_docs.py"


def test_every_command_is_documented():
    names = typer.main.get_command(build_app()).commands
    firsts = " ".join(re.findall(r"(?m)^\| (.*?) \|", page("commands.md")))
    assert [name for name in names if f"`{name}" not in firsts] == []


def test_every_question_is_documented():
    assert [
        name for name in registry().questions if f"| `{name}` |" not in page("questions.md")
    ] == []


def test_every_hook_is_documented():
    names = [name for name, hook in vars(hooks).items() if hasattr(hook, "bowtie_kb_spec")]
    assert names and [name for name in names if f"| `{name}(" not in page("plugins.md")] == []


def test_every_key_is_documented():
    models = schema.json_schema()["$defs"].values()
    keys = {key for model in models for key in model.get("properties", ())} | set(
        kb.Study.model_fields
    )
    assert [key for key in keys if not re.search(rf"[`{{ ]{key}[`:]", page("format.md"))] == []


def test_the_api_is_documented():
    names = [*kb.__all__, *(f"Fleet.{name}" for name in dir(kb.Fleet) if name[0] != "_")]
    text = page("python.md").replace("`close", "`Fleet.close")
    assert [name for name in names if f"`{name}" not in text] == []


def test_the_findings_page_lists_each_code_with_its_level():
    source = "".join(
        f.read_text() for folder in ("kb", "plugins") for f in (ROOT / folder).rglob("*.py")
    )
    raised = re.findall(r'FindingType\(\s*"([\w-]+)",\s*"(\w+)"', source)
    assert sorted(raised) == sorted(
        re.findall(r"^\| `([\w-]+)` \| (\w+) \|", page("findings.md"), re.M)
    )


def test_the_readme_lists_every_page():
    readme = page("../README.md")
    assert [file.name for file in DOCS.glob("*.md") if f"(docs/{file.name})" not in readme] == []


@pytest.mark.parametrize("file", sorted(DOCS.glob("*.md")), ids=lambda file: file.name)
def test_the_source_files_that_a_page_names_are_there(file):
    folders = "kb|plugins|loaders|ui|scripts|tests|benchmarks|examples|docs"
    paths = re.findall(rf"`((?:{folders})/[\w./-]*)`", page(file.name))
    assert [path for path in paths if not (ROOT / path).exists()] == []


def test_the_examples_run():
    Path("sphere.yaml").write_text(blocks(page("format.md"), "yaml")[0])
    for example in blocks(page("python.md"), "python"):
        exec(example, {})
    assert kb.read("sphere.json") == kb.read("sphere.yaml")


@pytest.mark.parametrize(
    "name",
    [
        "../README.md",
        "experience.md",
        "questions.md",
        "legacy.md",
        "worksheets.md",
        "matrix.md",
        "dashboard.md",
        "analyses.md",
        "tutorial.md",
    ],
)
def test_a_pages_commands_and_the_graph_pages_query_run(name, cli):
    lines = "".join(blocks(page(name), "sh")).splitlines()
    for words in (shlex.split(line, comments=True) for line in lines if line.startswith("./run ")):
        assert cli(
            *(
                re.sub(r"\b(examples|tests)/", lambda found: f"{ROOT}/{found[0]}", word)
                for word in words[1:]
            )
        ).out
    if "./run demo" in lines:
        rows = query("bowtie-kb.lbug", blocks(page("graph.md"), "cypher")[0])
        assert "very-high-level" in [row["counts_for_nothing"] for row in rows]


@pytest.mark.parametrize(
    "file", [ROOT / "README.md", *sorted(DOCS.glob("*.md"))], ids=lambda f: f.name
)
def test_links_lead_somewhere(file):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", file.read_text(encoding="utf-8"))
    assert [target for target in targets if not (file.parent / target).exists()] == []
