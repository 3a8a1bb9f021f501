"""The fleet that the release of format 1 wrote, on either engine. Never write it again."""

import functools
import json
import os
import random
import shutil
import subprocess
import time
import zipfile
from collections import defaultdict
from pathlib import Path

import ladybug
import neo4j

from .stores import COMMAND
from .studies import ROOT

ARCHIVE = ROOT / "tests" / "released" / "fleet-1.zip"
SITE = "dépôt/Saône"
#: The keys of its two studies on that site. The second follows the outcome of the first.
UPSTREAM, DOWNSTREAM = "dépôt%2FSaône/sphère", "dépôt%2FSaône/aval"


@functools.cache
def member(name):
    with zipfile.ZipFile(ARCHIVE) as archive:
        return archive.read(name)


def is_server(db):
    return "://" in str(db)


def answers(db):
    """What the release read from it."""
    return json.loads(member("answers.json"))["neo4j" if is_server(db) else "embedded"]


def _driver(db):
    return neo4j.GraphDatabase.driver(db, auth=("neo4j", os.environ["NEO4J_PASSWORD"]))


def raw(db, *statements, write=True):
    """Straight to the engine, so that nothing is migrated. Gives the last statement's rows."""
    if is_server(db):
        with _driver(db) as driver, driver.session() as session:
            return [session.run(cypher).values() for cypher in statements][-1]
    limits = {"buffer_pool_size": 2**29, "max_db_size": 2**37}
    with (
        ladybug.Database(db, read_only=not write, **limits) as database,
        ladybug.Connection(database) as connection,
    ):
        return [connection.execute(cypher).get_all() for cypher in statements][-1]


def put_released(db, *edits):
    """Replace a test's store by the released one, with some edits made in Cypher since."""
    if is_server(db):
        _replay(db, json.loads(member("neo4j.json")))
    else:
        Path(db).write_bytes(member("fleet.lbug"))
    if edits:
        raw(db, *edits)


def _replay(db, dump):
    nodes, relationships = defaultdict(list), defaultdict(list)
    for node in dump["nodes"]:
        nodes[node["label"]].append(node["properties"])
    for row in dump["relationships"]:
        relationships[row["type"], row["start_label"], row["end_label"]].append(row)
    with _driver(db) as driver, driver.session() as session:
        session.run("MATCH (n) DETACH DELETE n").consume()
        for name, constraint in session.run(
            "SHOW INDEXES YIELD name, owningConstraint "
            "WHERE name STARTS WITH 'bowtie_' RETURN name, owningConstraint"
        ).values():
            if not any(f"`{name}`" in statement for statement in dump["schema"]):
                session.run(f"DROP {'CONSTRAINT' if constraint else 'INDEX'} {name}").consume()
        present = session.run("SHOW INDEXES YIELD name").value()
        for statement in dump["schema"]:
            if statement.split("`")[1] not in present:
                session.run(statement).consume()
        for label, rows in nodes.items():
            session.run(f"UNWIND $rows AS row CREATE (n:{label}) SET n = row", rows=rows).consume()
        for (name, start, end), rows in relationships.items():
            session.run(
                f"UNWIND $rows AS row MATCH (a:{start} {{key: row.start}}), (b:{end} {{key: row.end}}) "
                f"CREATE (a)-[r:{name}]->(b) SET r = row.properties",
                rows=rows,
            ).consume()


def planted(study, frequency):
    """An edit that makes it look as if the release had given this study's outcome another value."""
    return f"MATCH (n:Result {{key: '{study}/bac/feu'}}) SET n.frequency = {frequency}"


def start_migration(db):
    command = [*COMMAND, "migration", "--json", "--db", str(db)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def kill_migrations(db, rounds, edits, check, seed=1):
    """Kill a migration at a random moment after it says that it has begun, and `check` the store.

    Counts the kills that came before its end.
    """
    rng, early = random.Random(seed), 0
    put_released(db, *edits)
    with start_migration(db) as process:
        process.stderr.readline()
        started = time.monotonic()
        process.stderr.readline()
        span = time.monotonic() - started
        process.communicate()
    for _ in range(rounds):
        if not is_server(db):
            shutil.rmtree(Path(db).parent)
            Path(db).parent.mkdir()
        put_released(db, *edits)
        with start_migration(db) as process:
            assert "earlier release" in process.stderr.readline()
            time.sleep(span * rng.uniform(0, 1.1))
            process.kill()
            early += "evaluated again" not in process.stderr.read()
        check(db)
    return early
