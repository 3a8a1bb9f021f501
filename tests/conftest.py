import json
import os
import shutil
from typing import NamedTuple

import hypothesis
import pytest

from kb.cli import main
from support.server import Server

hypothesis.settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
hypothesis.settings.load_profile("seeded")
# The tests' servers live too briefly to repay Java's optimising compiler.
os.environ.setdefault("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1")


def pytest_addoption(parser):
    parser.addoption(
        "--no-skips", action="store_true", help="fail if Neo4j, Chromium or SCRAM is missing"
    )
    parser.addoption("--all", action="store_true", help="run the slow tests too")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    """One worker takes all the tests that need the server, so that only one is started."""
    for item in items:
        parameters = getattr(item, "callspec", None)
        on_neo4j = parameters and "neo4j" in [
            v for v in parameters.params.values() if isinstance(v, str)
        ]
        if on_neo4j or "neo4j" in item.fixturenames:
            item.add_marker(pytest.mark.xdist_group("neo4j"))
            item.add_marker(pytest.mark.slow)
            if item.get_closest_marker("long_on_neo4j"):
                item.add_marker(pytest.mark.tour)
        if "browser" in item.fixturenames:
            item.add_marker(pytest.mark.slow)
    chosen = config.args_source == config.ArgsSource.ARGS or config.option.keyword
    if not (chosen or config.option.all):
        left = {"tour"} if config.option.no_skips else {"tour", "slow"}
        out = {own for own in items if left & {mark.name for mark in own.iter_markers()}}
        config.hook.pytest_deselected(items=list(out))
        items[:] = [own for own in items if own not in out]


@pytest.fixture(autouse=True)
def _own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in (
        "BOWTIE_KB_DB",
        "BOWTIE_KB_LANGUAGE",
        "BOWTIE_KB_SETTINGS",
        "NEO4J_USERNAME",
        "NEO4J_PASSWORD",
        "NEO4J_DATABASE",
    ):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture(scope="session")
def _server(needs, tmp_path_factory):
    needs("java")
    needs("mvn")
    # Each test empties the graph, which would make the server plan all its queries again.
    plans = (
        "dbms.cypher.min_replan_interval=2h",
        "server.memory.query_cache.per_db_cache_num_entries=5000",
    )
    server = Server(tmp_path_factory.mktemp("neo4j"), plans)
    try:
        server.start()
        yield server
    finally:
        server.kill()


@pytest.fixture
def neo4j(_server, _own_folder, monkeypatch):
    """An empty server. Only one that the tests started is ever emptied."""
    monkeypatch.setenv("NEO4J_PASSWORD", _server.password)
    _server.empty()
    return _server


@pytest.fixture(params=["embedded", "neo4j"])
def db(request, tmp_path):
    if request.param == "neo4j":
        return request.getfixturevalue("neo4j").address
    return str(tmp_path / "fleet.lbug")


@pytest.fixture(scope="session")
def needs(request):
    """Skips a test that lacks a system program; in CI, fails it."""

    def check(program):
        if not shutil.which(program):
            required = request.config.getoption("--no-skips")
            (pytest.fail if required else pytest.skip)(f"this test needs {program}")

    return check


class Ran(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys):
    """Runs the command in this process, and checks its exit status."""

    def run(*arguments, status=0):
        capsys.readouterr()
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        ran = Ran(stop.value.code, *capsys.readouterr())
        assert status is None or ran.status == status, ran
        return ran

    return run
