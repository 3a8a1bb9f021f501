"""A plugin from outside uses every hook, and is found by its entry point."""

import re
from pathlib import Path

import pytest

from kb.extension.registry import registry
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
    def install(source):
        module = "acme_" + re.sub(r"\W", "_", request.node.name)
        Path(f"{module}.py").write_text(source)
        Path("acme-1.2.dist-info").mkdir()
        Path("acme-1.2.dist-info/METADATA").write_text("Name: acme\nVersion: 1.2\n")
        Path("acme-1.2.dist-info/entry_points.txt").write_text(f"[bowtie_kb]\nacme = {module}\n")
        monkeypatch.syspath_prepend(tmp_path)
        registry.cache_clear()

    yield install
    registry.cache_clear()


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
