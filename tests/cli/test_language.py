"""Choosing the language."""

import os
import subprocess
import sys

import pytest

import kb
from kb.plugin import language, t
from kb.process.workers import in_workers
from support.stores import COMMAND
from support.studies import REFERENCE

REACTOR = REFERENCE / "reactor.yaml"
VARIABLE = "BOWTIE_KB_LANGUAGE"


@pytest.mark.parametrize(
    ("variable", "before", "after", "heading"),
    [
        (None, [], [], "A year"),
        ("", [], [], "A year"),
        ("fr", [], [], "Par an"),
        ("fr_FR.UTF-8", [], [], "Par an"),
        (None, ["--language", "fr"], [], "Par an"),
        (None, [], ["--language=fr_FR.UTF-8"], "Par an"),
        ("fr", [], ["--language", "en"], "A year"),
        ("de", [], ["--language", "fr"], "Par an"),
        (None, ["--language", "fr"], ["--language", "en"], "A year"),
    ],
)
def test_the_flag_overrides_the_variable_and_leaves_no_trace(
    cli, monkeypatch, variable, before, after, heading
):
    if variable is not None:
        monkeypatch.setenv(VARIABLE, variable)
    spoken = language()
    assert heading in cli(*before, "evaluate", REACTOR, *after).out
    assert (os.environ.get(VARIABLE), language()) == (variable, spoken)


def test_a_run_that_fails_leaves_no_trace_either(cli):
    assert cli("evaluate", "none.yaml", "--language", "fr", status=1).err.startswith("erreur : ")
    assert "Afficher du CSV" in cli("paths", "--help", "--language", "fr").out
    assert VARIABLE not in os.environ
    assert cli("evaluate", "none.yaml", status=1).err.startswith("error: ")
    assert "Print CSV" in cli("paths", "--help").out


@pytest.mark.parametrize(
    ("variable", "arguments", "culprit"),
    [
        ("", ["--language", "de", "schema"], "--language"),
        ("", ["rex", "list", "--language", "de"], "--language"),
        ("", ["ask", "sites", "--language=de"], "--language"),
        ("de", ["schema"], VARIABLE),
    ],
)
def test_an_unknown_language_is_bad_usage(cli, monkeypatch, variable, arguments, culprit):
    monkeypatch.setenv(VARIABLE, variable)
    ran = cli(*arguments, status=2)
    assert culprit in ran.err and not ran.out
    assert "unknown language 'de'; write one of en (English), fr (Français)" in ran.err


def test_after_two_dashes_it_is_an_argument(cli):
    assert "error: --language=fr: no such file" in cli("check", "--", "--language=fr", status=1).err


def test_english_needs_no_babel():
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], "evaluate", REACTOR]
    ran = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in ran.stderr.splitlines()}
    assert "typer" in imported and "babel" not in imported


def test_workers_speak_the_callers_language():
    said = t("yes")
    with kb.speaking("fr"), in_workers(str, [said, said], [1, 1], workers=2) as results:
        assert list(results) == ["oui", "oui"]
