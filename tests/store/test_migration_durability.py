"""A migration that is killed, has rivals, or cannot write."""

import json
import os
import resource
import subprocess
from pathlib import Path

import pytest

import kb
from support.released import (
    SITE,
    UPSTREAM,
    answers,
    is_server,
    kill_migrations,
    member,
    planted,
    put_released,
    start_migration,
)
from support.stores import COMMAND

pytestmark = pytest.mark.filterwarnings("ignore:.*evaluated again")
PLANTED = planted(UPSTREAM, 0.5)


def assert_migrated_once(db):
    with kb.Fleet(db) as fleet:
        (migration,) = fleet.migrations()
        assert [move.before.frequency for move in migration.moved if move.site == SITE] == [0.5]
        assert [own.to_data() for own in fleet.studies()] == answers(db)["studies"]
        assert [own.to_json() for own in fleet.history()] == answers(db)["history"]
        assert migration.studies == 8 and not fleet.stale()
    if not is_server(db):
        assert names(Path(db).parent) == ["fleet.format-1.lbug", "fleet.lbug"]


def names(folder):
    return sorted(
        file.name for file in folder.iterdir() if file.suffix not in (".writelock", ".writing")
    )


@pytest.fixture
def store(tmp_path):
    (tmp_path / "data").mkdir()
    return tmp_path / "data" / "fleet.lbug"


def test_a_killed_migration_loses_nothing(db, store):
    kills = kill_migrations(db if is_server(db) else store, 3, [PLANTED], assert_migrated_once)
    assert kills > 0


@pytest.mark.long_on_neo4j
def test_several_first_uses_at_once_migrate_once(db, store):
    put_released(db := db if is_server(db) else store, PLANTED)
    outputs = [process.communicate() for process in [start_migration(db) for _ in range(3)]]
    assert sum("converted from format 1" in err for _, err in outputs) == 1, outputs
    assert len({out for out, _ in outputs}) == 1 and json.loads(outputs[0][0])["migrations"]
    assert_migrated_once(db)


@pytest.mark.parametrize("links", [True, False])
def test_the_old_file_is_kept_as_it_was_and_overwrites_nothing(store, links, monkeypatch):
    def refuse(*_):
        raise PermissionError

    put_released(store)
    store.chmod(0o640)
    (theirs := store.with_name("fleet.format-1.lbug")).write_text("theirs")
    if not links:
        monkeypatch.setattr(os, "link", refuse)
    with kb.Fleet(store) as fleet:
        assert fleet.migrations()[0].kept_as == "fleet.format-1.2.lbug"
    kept = store.with_name("fleet.format-1.2.lbug")
    assert kept.read_bytes() == member("fleet.lbug") and theirs.read_text() == "theirs"
    assert [file.stat().st_mode & 0o777 for file in (kept, store)] == [0o640, 0o640]


def test_a_kill_just_before_the_rename_leaves_no_second_old_file(store):
    put_released(store, PLANTED)
    os.link(store, store.with_name("fleet.format-1.lbug"))
    assert_migrated_once(store)


def assert_refused_and_intact(store, **options):
    command = [*COMMAND, "paths", "--db", store]
    ran = subprocess.run(command, capture_output=True, text=True, **options)
    assert ran.returncode == 1 and "Traceback" not in ran.stderr, ran
    assert "must be converted" in ran.stderr and "free disk space" in ran.stderr
    assert store.read_bytes() == member("fleet.lbug") and names(store.parent) == ["fleet.lbug"]


def test_a_migration_with_no_room_for_its_copy_changes_nothing(store):
    put_released(store)
    limit = (store.stat().st_size // 2,) * 2
    assert_refused_and_intact(
        store, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, limit)
    )


def test_a_disk_that_fills_during_a_migration_changes_nothing(store):
    size = 2 * len(member("fleet.lbug")) + 2**15
    mount = ["mount", "-t", "tmpfs", "-o", f"size={size}", "none", store.parent]
    if subprocess.run(mount, capture_output=True).returncode:
        pytest.skip("mounting a small disk needs root; the file size limit is tested instead")
    try:
        put_released(store)
        assert_refused_and_intact(store)
    finally:
        subprocess.run(["umount", store.parent], check=True)


@pytest.mark.parametrize("locked", ["file", "folder"])
def test_a_read_only_store_is_read_from_a_temporary_copy(store, locked, tmp_path, needs):
    def run(*arguments):
        environment = os.environ | {"TMPDIR": str(temporary)}
        command = [*unprivileged, *COMMAND, *arguments, "--db", store]
        return subprocess.run(command, capture_output=True, text=True, env=environment)

    unprivileged = []
    if os.geteuid() == 0:  # Permissions do not bind root until it gives up its capabilities.
        needs("setpriv")
        unprivileged = ["setpriv", "--inh-caps=-all", "--bounding-set=-all"]
    (temporary := tmp_path / "temporary").mkdir()
    put_released(store)
    (store if locked == "file" else store.parent).chmod(0o555)
    read = run("paths", "--json")
    assert json.loads(read.stdout)["paths"] and read.stderr.count("temporary copy") == 1, read
    written = run("cypher", "MATCH (n:Site) SET n.name = 'x'", "--write")
    assert written.returncode == 1 and "Permission denied" in written.stderr
    assert store.read_bytes() == member("fleet.lbug") and names(store.parent) == ["fleet.lbug"]
    assert not list(temporary.iterdir())
