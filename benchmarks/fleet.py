"""A fleet of 10,000 bow-ties, against a tenth of it and against the engines' own speed.

Pass `embedded`, `neo4j` or both. The Neo4j servers are the benchmark's own.
"""

import argparse
import contextlib
import os
import resource
import subprocess
import tempfile
import time
from pathlib import Path
from unittest import mock

import psutil
from measure import medians, row, seconds, start_table

import kb
from kb.extension.registry import registry
from kb.process.garbage import rarely_collecting
from kb.store.engines.ladybug_file import LadybugFile
from kb.store.engines.server import _ServerTransaction
from support.fleet import studies, write_fleet, write_study
from support.server import Server
from support.stores import COMMAND

ARGUMENTS = {"dependents": {"id": "mode-7"}, "search": {"text": "containment 42"}}


def load(db, folder):
    """The command's time, the cores that it kept busy, and the peak memory of all its processes."""
    before, started, peak = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter(), 0
    with psutil.Popen([*COMMAND, "load", folder, "--db", db], stdout=subprocess.DEVNULL) as command:
        while command.poll() is None:
            with contextlib.suppress(psutil.Error):
                peak = max(
                    peak, sum(p.memory_info().rss for p in [command, *command.children(True)])
                )
            time.sleep(0.2)
    assert command.returncode == 0
    took, after = time.perf_counter() - started, resource.getrusage(resource.RUSAGE_CHILDREN)
    return (
        took,
        (after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime) / took,
        peak / 1e9,
    )


def bulk_write(db, folder):
    """The time that the engine itself spends on the inserts of a load, with nothing else running."""
    spent = 0.0

    def timed(method, counts):
        def run(self, first, **parameters):
            nonlocal spent
            took = seconds(lambda: method(self, first, **parameters))
            spent += took * counts(first)

        return run

    copying = timed(
        LadybugFile.change, lambda text: text.startswith(("COPY", "COMMIT", "CHECKPOINT"))
    )
    with (
        mock.patch.object(LadybugFile, "change", copying),
        mock.patch.object(
            _ServerTransaction, "insert", timed(_ServerTransaction.insert, lambda _: True)
        ),
        kb.Fleet(db) as fleet,
    ):
        assert not fleet.load(folder).problems
    return spent


def replace_one(db, folder):
    def replace(seed):
        file = write_study(next(studies(1, seed=seed)), folder)
        return seconds(lambda: fleet.load(file))

    with kb.Fleet(db) as fleet:
        return sorted(replace(seed) for seed in (2, 3, 1))[1]


@contextlib.contextmanager
def new_store(engine, folder):
    home = Path(tempfile.mkdtemp(dir=folder))
    if engine == "embedded":
        yield str(home / "fleet.lbug")
        return
    server = Server(home)
    try:
        server.start()
        os.environ["NEO4J_PASSWORD"] = server.password
        yield server.address
    finally:
        server.kill()


def measure(engine, folder, sites, parsing, embedded_bulk):
    bulk = embedded_bulk
    if engine != "embedded":
        with new_store(engine, folder) as db:
            bulk = bulk_write(db, folder / "full")
    with new_store(engine, folder) as db:
        tenth, replacing_in_tenth = load(db, folder / "tenth")[0], replace_one(db, folder)
    with new_store(engine, folder) as db:
        small = load(db, folder / "small")[0]
    with new_store(engine, folder) as db, kb.Fleet(db) as fleet:
        full, cores, memory = load(db, folder / "full")
        row(
            f"{engine}: load and evaluate ({cores:.1f} cores, {memory:.2f} GB)",
            full,
            parsing + bulk,
            3,
        )
        row(f"{engine}: the same in {sites * 20:,} small studies", small, full, 2)
        row(f"{engine}: ten times the fleet", full, tenth, 12)
        names = list(registry().questions)
        times = medians(*(lambda n=n: fleet.ask(n, ARGUMENTS.get(n)) for n in names), rounds=7)
        for name, took in zip(names, times, strict=True):
            row(f"{engine}: `{name}`", took, embedded_bulk, 1 / 40)
        row(f"{engine}: replacing one study", replace_one(db, folder), replacing_in_tenth, 2)
        (impact,) = medians(lambda: fleet.impact("mode-7"), rounds=3)
        row(f"{engine}: `impact` on 1 % of the bow-ties", impact, seconds(fleet.evaluate), 0.03)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("engines", nargs="+", choices=["embedded", "neo4j"])
    parser.add_argument("--sites", type=int, default=100)
    arguments = parser.parse_args()
    sites = arguments.sites
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        files = write_fleet(folder / "full", sites)
        write_fleet(folder / "tenth", sites // 10)
        write_fleet(folder / "small", sites, per_study=5)
        with rarely_collecting():
            parsing = sum(seconds(lambda file=file: kb.read(file)) for file in files)
        embedded_bulk = bulk_write(str(folder / "bulk.lbug"), folder / "full")
        start_table()
        for engine in arguments.engines:
            measure(engine, folder, sites, parsing, embedded_bulk)


if __name__ == "__main__":
    main()
