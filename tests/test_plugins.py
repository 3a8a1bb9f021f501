"""A plugin from outside uses every hook, and is found by its entry point."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from kb.extension.registry import registry
from kb.text import catalogues
from support.stores import COMMAND
from support.studies import ROOT, one_link, saved

PLUGIN = """
import dataclasses, json
from kb.plugin import *
from kb.schema import BowtieResult, Cell, EventResult

class Flat(Method):
    name = "flat"
    def evaluate(self, bowtie, options):
        return BowtieResult(bowtie.id, {name: EventResult(name, VALUE) for name in bowtie.events})

class Text(Loader):
    name, endings = "text", (".txt",)
    def read(self, path, options):
        return [Document(json.loads(read_text(path)[0]))]

@hookimpl
def methods():
    return [Flat()]

class Doubled(Estimator):
    name = "doubled"
    def estimate(self, pool):
        return Estimate(2 * pool.failures / pool.exposure, 0.5)
    def contradicts(self, pool, claimed):
        return False

@hookimpl
def estimators():
    return [Doubled()]

@hookimpl
def loaders():
    return [Text()]

@hookimpl
def rate_barrier(barrier):
    return Rating(0) if barrier.kind == "human" else None

@hookimpl
def grids():
    red = Cell("red", "unacceptable", 9)
    return [Grid("strict", "Acme", {(s, c): red for s in SEVERITIES for c in "ABCDE"})]

@hookimpl
def commands(app):
    app.command("hello")(lambda: print("hello from Acme"))
"""


@pytest.fixture
def install(tmp_path, monkeypatch, request):
    def install(source, package=False):
        module = "acme_" + re.sub(r"\W", "_", request.node.name)
        file = Path(module, "__init__.py") if package else Path(f"{module}.py")
        file.parent.mkdir(exist_ok=True)
        file.write_text(source, encoding="utf-8")
        if package:
            Path(module, "locale/fr/LC_MESSAGES").mkdir(parents=True)
        Path("acme-1.2.dist-info").mkdir()
        Path("acme-1.2.dist-info/METADATA").write_text("Name: acme\nVersion: 1.2\n")
        Path("acme-1.2.dist-info/entry_points.txt").write_text(f"[bowtie_kb]\nacme = {module}\n")
        monkeypatch.syspath_prepend(tmp_path)
        registry.cache_clear()
        return Path(module)

    registry()  # The built-in plugins' catalogues stay; those of this test's plugin go.
    monkeypatch.setattr(catalogues, "_FOLDERS", list(catalogues._FOLDERS))
    yield install
    registry.cache_clear()
    catalogues.translations.cache_clear()


def test_each_hook_takes_effect(install, cli):
    manual = re.search(r"```python\n(.*?)```", (ROOT / "docs/plugins.md").read_text(), re.DOTALL)[1]
    install(f"VALUE = 0.002\n{PLUGIN}\n{manual}")
    barriers = [{"id": "person", "kind": "human", "nc": 2}, {"id": "wall", "nc": 1}]
    file = saved(one_link(barriers, top={"severity": "moderate"}, grid="strict"), "study.txt")
    (result,) = cli("evaluate", file, "--json").json["studies"]
    top = result["bowties"][0]["events"]["top"]
    assert (top["frequency_class"], top["cell"], result["software"]["acme"]) == (1, "red", "1.2")
    assert "acme-no-owner" in {finding["code"] for finding in result["findings"]}
    (outcome,) = cli("compare", file, "--json").json["outcomes"]
    assert outcome["methods"]["flat"]["probability_class"] == "B"
    counts = ["--failures", 1, "--exposure", 8, "--unit", "years"]
    assert cli("rex", *counts, "--estimator", "doubled", "--json").json["estimate"] == 0.25
    assert cli("hello").out == "hello from Acme\n"


@pytest.mark.parametrize("value", ["float('nan')", "-1", "None", "1 / 0"])
def test_a_method_that_fails_is_named_and_nothing_is_stored(install, cli, value):
    install(PLUGIN.replace("VALUE", value))
    assert "'flat'" in cli("load", saved(one_link([], method="flat"), "a.json"), status=1).err
    assert not Path("bowtie-kb.lbug").exists()


LANGUAGES = (ROOT / "docs/languages.md").read_text(encoding="utf-8")
TRANSLATED = re.search(r"```python\n(.*?)```", LANGUAGES, re.DOTALL)[1]
CATALOGUE = re.search(r"```po\n(.*?)```", LANGUAGES, re.DOTALL)[1]
COMMANDS = """
import os
from typing import Annotated

import typer
from kb.plugin import language

Loud = Annotated[bool, typer.Option("--loud", help=t("Give it an owner."))]

@hookimpl
def commands(app):
    def spoken(loud: Loud = False):
        "Say which."
        print(language(), os.environ.get("BOWTIE_KB_LANGUAGE"))

    def compile(language: str = "c"):
        print(language)

    app.command()(compile)
    app.add_typer(group := typer.Typer(), name="acme")
    group.command()(spoken)

@hookimpl(specname="check_study")
def check_plainly():
    yield FindingType("acme-plain", "note", "Do {nothing}.")("100 % {plain}")
"""


def ownerless():
    return saved(one_link([{"id": "b", "name": "Vanne", "nc": 1}]), "a.json")


def in_french(*arguments):
    """In a process of its own, as a process keeps the catalogues that it has read."""
    command = [*COMMAND, *arguments, "--language", "fr"]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True)


def test_a_plugins_commands_take_the_language_and_may_have_their_own_option(install, cli):
    install(TRANSLATED + COMMANDS)
    assert cli("acme", "spoken").out == "en None\n"
    for words in (["acme", "spoken", "--language", "FR"], ["acme", "--language", "fr", "spoken"]):
        assert cli(*words).out == "fr fr\n"
    assert cli("compile", "--language", "rust").out == "rust\n"
    assert cli("--language", "fr", "compile").out == "c\n"


def test_a_plugin_is_translated_as_the_manual_says(install, cli):
    package = install(TRANSLATED + COMMANDS, package=True)
    for line in re.findall(r"(?m)^pybabel (.*?)(?: +#.*)?$", LANGUAGES):
        words = shlex.split(line.replace("acme_rules", package.name))
        subprocess.run([sys.executable, "-m", "babel.messages.frontend", *words], check=True)
    file = package / "locale/fr/LC_MESSAGES/acme.po"
    text = file.read_text(encoding="utf-8")
    for english, french in re.findall(r"(msgid .*\n)(msgstr .*)", CATALOGUE):
        assert f'{english}msgstr ""' in text
        text = text.replace(f'{english}msgstr ""', english + french)
    file.write_text(text, encoding="utf-8")
    ran = in_french("check", ownerless())
    assert "avertissement : La barrière « Vanne » n'a pas de responsable." in ran.stdout
    assert "Désignez un responsable." in ran.stdout and not ran.stderr
    assert "note : 100 % {plain}" in ran.stdout and "Do {nothing}." in ran.stdout
    assert "Désignez un responsable." in in_french("acme", "spoken", "--help").stdout
    assert 'warning: Barrier "Vanne" has no owner.' in cli("check", "a.json").out


@pytest.mark.parametrize(
    ("content", "note"),
    [
        (b"this is no catalogue", "un catalogue est illisible"),
        (CATALOGUE.encode("cp1252"), "un catalogue est illisible"),
        (
            CATALOGUE.replace("barrière {barrier}", "barrière {nom}").encode(),
            "champs entre accolades",
        ),
        (
            CATALOGUE.replace("barrière {barrier}", "barrière {barrier").encode(),
            "champs entre accolades",
        ),
        (
            CATALOGUE.replace("barrière {barrier}", "{barrier.upper}").encode(),
            "champs entre accolades",
        ),
    ],
    ids=["syntax", "encoding", "name", "brace", "attribute"],
)
def test_a_spoilt_catalogue_gives_one_note_and_english(install, cli, content, note):
    package = install(TRANSLATED, package=True)
    (package / "locale/fr/LC_MESSAGES/acme.po").write_bytes(content)
    ran = in_french("check", ownerless())
    assert "avertissement : Barrier « Vanne » has no owner." in ran.stdout
    (line,) = ran.stderr.splitlines()
    assert line.startswith("note : ") and note in line and "acme.po" in line
    assert not cli("check", "a.json").err


def test_a_plugin_that_fails_is_named_in_the_language_of_each_run(install, cli):
    install("raise SystemExit('boum')")
    assert cli("schema", "--language", "fr").err == "note : l'extension « acme » a échoué (boum)\n"
    assert cli("schema").err == "note: the plugin 'acme' failed (boum)\n"
