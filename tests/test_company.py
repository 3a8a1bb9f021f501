"""A company's packages, really installed, each beside the product in a folder of its own."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import kb
from kb.extension.conformance.basics import basic_failures
from kb.plugin import catalogue
from support.stores import COMMAND
from support.studies import ROOT, one_link, saved

ACME = ROOT / "examples" / "acme-rules"


@pytest.fixture
def install(monkeypatch, tmp_path):
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "installed"))
    pip = [
        sys.executable,
        "-m",
        "pip",
        "install",
        "-q",
        "--no-deps",
        "--no-index",
        "--no-build-isolation",
    ]
    return lambda folder: subprocess.run(
        [*pip, "--target", "installed", Path(folder).resolve()], check=True
    )


def run(*arguments, status=0):
    ran = subprocess.run(
        [*COMMAND, *map(str, arguments)], capture_output=True, text=True, check=False
    )
    assert ran.returncode == status and "Traceback" not in ran.stderr, ran.stdout + ran.stderr
    return ran.stdout + ran.stderr if "--json" not in arguments else json.loads(ran.stdout)


@pytest.mark.parametrize("method", sorted(catalogue().methods))
def test_the_built_in_methods_pass_the_kit(method):
    """tests/laws tries the laws on more studies."""
    assert kb.check_method(method, studies=2) == []
    assert list(basic_failures(method, 6 if method == "monte-carlo" else 40)) == []


def test_a_new_package_passes_the_kit_and_evaluates_the_demo(cli, install, db):
    cli("plugins", "new", "our-rules")
    install("our-rules")
    subprocess.run([sys.executable, "-m", "pytest", "-q", "our-rules"], check=True)
    cli("demo", "--db", db)
    assert len(run("plugins", "stale", "--refresh", "--db", db, "--json")["stale"]) == 6
    assert run("plugins", "stale", "--db", db, "--json")["stale"] == []
    assert "6 studies have results from other software" in cli("paths", "--db", db).err
    studies = run("evaluate", "--method", "our-rules", "--db", db, "--json")["studies"]
    arm = next(b for study in studies for b in study["bowties"] if b["id"] == "loading-arm")
    assert arm["events"]["drive-away"]["frequency"] == pytest.approx(2 * 1e-5 * 4000)


def test_the_kit_catches_a_wrong_method_and_a_broken_plugin_is_named(cli, install):
    cli("plugins", "new", "wrong")
    install("wrong")
    module = Path("installed/wrong.py")
    module.write_text(
        module.read_text()
        .replace("10.0**-protection.nc", "10.0**protection.nc")
        .replace("* MARGIN", "/ 8760")
    )
    said = run("plugins", "check", "wrong", status=1)
    assert "units:" in said and "barriers:" in said
    study = saved(one_link([]), "s.json")
    module.write_text("from kb.plugin import hookimpl\n@hookimpl\ndef check_study(): return [3]")
    assert "'wrong' failed" in run("load", study, status=1) and not Path("bowtie-kb.lbug").exists()
    module.write_text("import a_module_that_is_absent")
    said = run("evaluate", study)
    assert "plugin-absent" in said and "'wrong' failed" in said and "top" in said


def test_the_example_company_shows_up_everywhere(install, needs):
    install(shutil.copytree(ACME, "source"))
    people = [{"id": name, "kind": "human", "nc": 1, "function": name} for name in "ab"]
    data = one_link(people, top={"severity": "catastrophic"}).model_dump(
        mode="json", exclude_defaults=True
    )
    Path("s.json").write_text(json.dumps(data))
    Path("more.acme").write_text("Leak; 0.02; Fire; serious\n")
    assert "both claim" in run("evaluate", "s.json", status=1)
    shutil.copy(ACME / "bowtie-kb.toml", ".")
    assert "acme passes" in run("plugins", "check", "acme")
    assert "acme-rules" in [own["package"] for own in run("plugins", "--json")["plugins"]]
    run("load", "s.json", "more.acme")
    result = run("evaluate", "--site", "s", "--method", "lopa", "--json")["studies"][0]
    top = result["bowties"][0]["events"]["top"]
    assert (top["cell"], top["tolerable_frequency"]) == ("Stop", 1e-6)
    assert run("paths", "--site", "s", "--json")["paths"][0]["frequency"] == pytest.approx(
        0.1, rel=0.01
    )
    run("report")
    for text in (
        "acme-rules 0.1.0 (acme preferred)",
        "count for one level",
        "has no owner",
        "Monitor",
    ):
        assert text in Path("report.html").read_text(encoding="utf-8")
    needs("chromium")
    script = """
from playwright.sync_api import expect
from support.browser import chromium, dashboard
with dashboard("bowtie-kb.lbug") as address, chromium() as browser:
    page = browser.new_page(locale="en")
    for view, text in (("", "Monitor"), ("questions?question=acme-owners", "Barriers by owner")):
        page.goto(address + "/" + view)
        expect(page.locator(".view").get_by_text(text).first).to_be_visible(timeout=60_000)
"""
    # Playwright allows one driver in a process, and the dashboard's tests may hold it.
    subprocess.run(
        [sys.executable, "-c", f"import sys; sys.path.append({str(ROOT / 'tests')!r}){script}"],
        check=True,
    )


def test_a_study_keeps_its_own_method_and_bad_settings_are_refused(cli):
    Path("bowtie-kb.toml").write_text('method = "exact"')
    kb.write(one_link([]), "s.yaml")
    assert kb.read("s.yaml")[0].method == "without-history"
    Path("bowtie-kb.toml").write_text('metod = "exact"')
    assert "bowtie-kb.toml: metod" in cli("evaluate", "s.yaml", status=1).err
