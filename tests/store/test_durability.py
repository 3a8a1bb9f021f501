"""Kills, rivals and full disks."""

import os
import resource
import subprocess
import time
from pathlib import Path

import pytest

import kb
from kb.demo import FILES
from kb.fleet.changes import change
from kb.fleet.changes import load as loading
from support.server import free_port
from support.stores import COMMAND, contents, kill_loads, start_load, version, whole_version
from support.studies import saved


def test_a_killed_load_leaves_the_study_wholly_old_or_wholly_new(db, tmp_path):
    kill_loads(db, tmp_path, rounds=3)  # It checks the store after each kill.
    assert start_load(db, saved(version(99), "last.json")).wait() == 0
    assert whole_version(db) == (99, "top-99")
    assert not list(tmp_path.glob("*.writing"))


def test_a_failure_between_the_deletion_and_the_insertion_loses_nothing(db, monkeypatch):
    with kb.Fleet(db) as fleet:
        fleet.load(version(1))
        monkeypatch.setattr(change, "renew_sites", lambda *_: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            fleet.load(version(2))
    assert whole_version(db) == (1, "top-1")


def test_loads_at_once_lose_and_mix_nothing_and_a_reader_sees_whole_studies(db):
    def start(number):
        own = saved(version(number, f"own-{number}"), f"own-{number}.json")
        return start_load(db, saved(version(number), f"{number}.json"), own)

    assert [load.wait() for load in [start(1), start(2)]] == [0, 0]  # Both find no store yet.
    loads, reads = [start(number) for number in (3, 4, 5)], 0
    while any(load.poll() is None for load in loads):
        whole_version(db)
        reads += 1
    assert reads and [load.returncode for load in loads] == [0, 0, 0]
    number, outcome = whole_version(db)
    assert number in (3, 4, 5) and outcome == f"top-{number}"
    assert [whole_version(db, f"own-{n}")[0] for n in range(1, 6)] == [1, 2, 3, 4, 5]


@pytest.fixture
def small_disk(tmp_path):
    disk = tmp_path / "disk"
    disk.mkdir()
    mount = ["mount", "-t", "tmpfs", "-o", "size=40m", "none", disk]
    if subprocess.run(mount, capture_output=True).returncode:
        pytest.skip("mounting a small disk needs root; the file size limit is tested instead")
    yield disk
    subprocess.run(["umount", disk], check=True)


def assert_refused_and_intact(store, before, **options):
    file = saved(version(2, bowties=400), "big.json")
    ran = subprocess.run(
        [*COMMAND, "load", file, "--db", store], capture_output=True, text=True, **options
    )
    assert ran.returncode == 1 and "free disk space" in ran.stderr, ran
    assert len(ran.stderr.splitlines()) == 1
    assert store.read_bytes() == before and not list(store.parent.glob("*.writing"))


@pytest.mark.parametrize("room", [0.5, 1.02])
def test_a_full_disk_leaves_the_embedded_store_as_it_was(small_disk, room):
    """With half the store's size free the copy fails; with a little more, the engine does."""
    store = small_disk / "fleet.lbug"
    with kb.Fleet(store) as fleet:
        fleet.load(version(1))
    before, disk = store.read_bytes(), os.statvfs(small_disk)
    (small_disk / "filler").write_bytes(
        bytes(disk.f_bavail * disk.f_frsize - int(room * len(before)))
    )
    assert_refused_and_intact(store, before)


def test_a_file_size_limit_leaves_the_embedded_store_as_it_was():
    store = Path("fleet.lbug")
    with kb.Fleet(store) as fleet:
        fleet.load(version(1))
    before = store.read_bytes()
    limit = (len(before) + 4096,) * 2
    assert_refused_and_intact(
        store, before, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, limit)
    )


def test_the_embedded_store_keeps_its_link_and_mode_in_an_awkward_folder():
    real = Path("l'é [1] *?") / "fleet.lbug"
    with kb.Fleet(real) as fleet:
        fleet.load(version(1))
    real.chmod(0o640)
    Path("link").symlink_to(real)
    with kb.Fleet("link") as fleet:
        fleet.load(version(2))
    assert whole_version(real)[0] == 2 and real.stat().st_mode & 0o777 == 0o640


def test_a_file_that_is_no_store_is_left_alone(cli):
    file = saved(version(1), "study.json")
    before = file.read_bytes()
    assert "not a bowtie-kb store" in cli("load", file, "--db", file, status=1).err
    assert file.read_bytes() == before


def one_line(*arguments, **environment):
    ran = subprocess.run(
        [*COMMAND, *arguments], capture_output=True, text=True, env=os.environ | environment
    )
    assert ran.returncode == 1 and len(ran.stderr.splitlines()) == 1, ran
    return ran.stderr


@pytest.mark.parametrize("scheme", ["bolt", "neo4j"])
def test_an_unreachable_server_is_one_clear_line(scheme):
    assert "cannot reach the server" in one_line(
        "paths", "--db", f"{scheme}://127.0.0.1:{free_port()}"
    )


@pytest.mark.parametrize("password", ["wrong-password", ""])
def test_a_wrong_password_is_one_clear_line(neo4j, password):
    assert "NEO4J_PASSWORD" in one_line("paths", "--db", neo4j.address, NEO4J_PASSWORD=password)


def test_a_password_in_the_address_is_refused_and_not_echoed(cli):
    ran = cli("paths", "--db", f"bolt://neo4j:hunter2@127.0.0.1:{free_port()}", status=1)
    assert "hunter2" not in ran.err and "NEO4J_PASSWORD" in ran.err


def test_a_routing_address_works(neo4j):
    with kb.Fleet(neo4j.address.replace("bolt:", "neo4j:")) as fleet:
        fleet.load(version(1))
        assert fleet.study("s", "t") == version(1)


def test_a_load_that_loses_its_server_says_so_and_finishes_after_a_restart(neo4j):
    files = [saved(version(1, f"t{n}", bowties=500), f"{n}.json") for n in range(6)]
    with start_load(neo4j.address, *files) as load:
        while not neo4j.run("MATCH (s:Study) RETURN s.id") and load.poll() is None:
            time.sleep(0.05)
        neo4j.kill()
        output = load.communicate()[0].decode()
    neo4j.start()
    assert (
        load.returncode == 1
        and "cannot reach the server" in output
        and len(output.splitlines()) == 1
    )
    with kb.Fleet(neo4j.address) as fleet:
        assert 0 < len(fleet.studies()) < 6
        report = fleet.load(files)
        assert report.unchanged and report.added and not report.replaced
        assert fleet.studies() == [version(1, f"t{n}", bowties=500) for n in range(6)]


def test_workers_load_what_one_process_would(monkeypatch):
    monkeypatch.setattr(loading, "BYTES_FOR_WORKERS", 0)
    files = [*FILES, saved(version(1), "a.json"), Path("missing.yaml")]
    for db, workers in (("one.lbug", 1), ("two.lbug", 2)):
        with kb.Fleet(db) as fleet:
            assert len(fleet.load(files, workers=workers).problems) == 1
    assert contents("one.lbug") == contents("two.lbug")
