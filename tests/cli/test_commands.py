import contextlib
import os
import pty
import subprocess
import sys
from pathlib import Path

import pytest

from support.stores import COMMAND
from support.studies import METHODS, REFERENCE, one_link, saved

REACTOR = REFERENCE / "reactor.yaml"


def test_the_json_of_evaluate_has_the_promised_fields(cli):
    first, second = cli("evaluate", REACTOR, REFERENCE / "buffer-tank.yaml", "--json").json[
        "studies"
    ]
    assert (first["site"], first["study"], first["method"]) == (
        "riverside",
        "batch-reactor",
        "with-history",
    )
    assert first["findings"][0].keys() >= {"code", "level", "message", "remedy", "nodes"}
    burst = first["bowties"][0]["events"]["burst"]
    assert (burst["name"], burst["frequency_class"], burst["probability_class"]) == (
        "Reactor burst",
        6,
        "E",
    )
    assert second["bowties"][0]["events"]["excess-flow"] == {
        "name": "excess-flow",
        "probability": 1,
    }


def test_evaluating_a_file_touches_no_store_and_imports_no_engine(monkeypatch):
    monkeypatch.setenv("BOWTIE_KB_DB", "fleet.lbug")
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], "evaluate", REACTOR]
    ran = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in ran.stderr.splitlines()}
    assert "pluggy" in imported and not imported & {"neo4j", "ladybug", "pyarrow", "scipy", "numpy"}
    assert not list(Path().iterdir())


def test_demo_then_the_commands_that_it_suggests(cli):
    ran = cli("demo")
    assert "made up" in ran.out and "Sphere ruptures" in ran.out
    for suggestion in ran.out.partition("these commands:\n")[2].splitlines():
        assert cli(*suggestion.split()).out
    paths = cli("paths", "--top", 100, "--json").json["paths"]
    assert len({path["site"] for path in paths}) == 5
    assert paths[0].keys() >= {
        "site",
        "study",
        "bowtie",
        "cause",
        "outcome",
        "frequency",
        "share",
        "barriers",
    }
    found = {finding["code"] for finding in cli("check", "--json").json["findings"]}
    assert found >= {
        "overdue-test",
        "equipment-differs",
        "declared-class-unsupported",
        "single-element",
    }


def test_demo_does_not_mix_into_the_default_store_unasked(cli):
    cli("load", REACTOR)
    assert "--db demo.lbug" in cli("demo", status=1).err


def test_the_store_may_be_named_by_the_environment(cli, monkeypatch):
    monkeypatch.setenv("BOWTIE_KB_DB", "named.lbug")
    cli("load", REACTOR, "--fail-on", "reduce", status=3)
    assert Path("named.lbug").exists() and cli("paths", "--json").json["paths"]
    cli("paths", "--fail-on", "unacceptable")


@pytest.mark.parametrize(
    ("frequency", "threshold", "status"),
    [
        ("F3", "unacceptable", 3),
        ("F4", "unacceptable", 0),
        ("F4", "reduce", 3),
        ("F4", "warning", 3),
        ("F4", "error", 0),
    ],
)
def test_fail_on(cli, frequency, threshold, status):
    file = saved(
        one_link([], cause={"frequency": frequency}, top={"severity": "catastrophic"}), "a.json"
    )
    assert cli("evaluate", file, "--fail-on", threshold, "--json", status=status).json["studies"]


def test_fail_on_says_what_it_could_not_judge(cli):
    assert (
        "cannot judge 1"
        in cli("evaluate", saved(one_link([]), "a.json"), "--fail-on", "unacceptable").err
    )


@pytest.mark.parametrize(
    "arguments",
    [["frobnicate"], ["load"], ["paths", "--top", 0], ["evaluate", REACTOR, "--bis", "x"],
     ["evaluate", REACTOR, "--db", "x"], ["explain", REACTOR]],
)  # fmt: skip
def test_bad_usage_exits_with_2(cli, arguments):
    assert "Usage" in cli(*arguments, status=2).err


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["evaluate", "missing.yaml"], "no such file"),
        (["evaluate", REACTOR, "--method", "guess"], "unknown method 'guess'"),
        (["load", REACTOR, "--method", "guess"], "unknown method 'guess'"),
        (["load", "."], "holds no study file"),
        (["explain", REACTOR, "brust"], "did you mean 'burst'"),
        (["explain", REFERENCE / "propagation-rules.yaml", "top"], "--bowtie"),
        (["paths", "--db", "."], "is a folder"),
        (["paths", "--db", "http://localhost"], "not a store"),
    ],
)
def test_bad_input_exits_with_1_and_json_stays_json(cli, arguments, words):
    ran = cli(*arguments, "--json", status=1)
    assert words in ran.err and words in ran.json["errors"][0]["message"]
    assert not list(Path().iterdir())


def test_export_refuses_what_it_cannot_write(cli):
    cli("load", REACTOR)
    options = ["export", "--site", "riverside", "--study", "batch-reactor", "--output"]
    assert "no known ending" in cli(*options, "out.pptx", status=1).err
    assert "cannot be written" in cli(*options, "nowhere/out.yaml", status=1).err


def test_explain_follows_the_steps_of_annex_2(cli):
    out = cli("explain", REACTOR, "overpressure").out
    for published in (
        "Passes on 4 F3",
        "Passes on 4 F4",
        "1.14 F1",
        "1.04 F2",
        "[Omega 25, 5.6.2]",
    ):
        assert published in out
    assert "Reactor burst" not in out
    events = cli("explain", REACTOR, "runaway", "--json").json["events"]
    assert (
        list(events)[-1] == "runaway"
        and events["runaway"]["steps"][-1]["source"] == "Omega 25, 4.3.2"
    )


def test_compare_marks_where_methods_disagree(cli):
    # F3 behind NC1 is F4; 4 F5 with history is labelled F4; 9e-4 x 0.1 is F4 too.
    saved(one_link([{"id": "b", "nc": 1}], cause={"frequency": 9e-4}), "agree.json")
    # Two barriers take one more class off with history.
    saved(one_link([{"id": b, "nc": 1} for b in "ab"], cause={"frequency": 9e-3}), "differ.json")
    assert "disagree" not in cli("compare", "agree.json").out
    assert "disagree" in cli("compare", "differ.json").out
    (outcome,) = cli("compare", "differ.json", "--json").json["outcomes"]
    assert [outcome["methods"][method]["probability_class"] for method in METHODS] == [
        "D",
        "E",
        "D",
    ]


def test_names_are_printed_as_typed(cli):
    name = "[red]x[/red] :smile: [/oops]"
    file = saved(one_link([{"id": name}], top={"name": name}), "a.json")
    cli("load", file)
    for command in (["evaluate", file], ["explain", file, "top"], ["check", file], ["paths"]):
        assert name in cli(*command).out


def test_a_load_shows_a_progress_bar_on_a_terminal():
    reader, terminal = pty.openpty()
    environment = os.environ | {"TERM": "xterm"}
    command, shown = [*COMMAND, "load", REACTOR], b""
    with subprocess.Popen(
        command, stderr=terminal, stdout=subprocess.PIPE, env=environment
    ) as load:
        os.close(terminal)
        with contextlib.suppress(OSError):  # A terminal that nobody reads fills up, and blocks.
            while more := os.read(reader, 4096):
                shown += more
        load.communicate()
    os.close(reader)
    assert load.returncode == 0 and b"Loading" in shown
