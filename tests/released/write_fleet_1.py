"""How fleet-1.zip was written. Run it with release 0.1.0 only, against an empty Neo4j of your own:

    NEO4J_PASSWORD=... python write_fleet_1.py bolt://127.0.0.1:7687

The zip holds one fleet three times: `fleet.lbug`, `backup.zip`, and `neo4j.json`, which is every
node, relationship, constraint and index on the server. `answers.json` is what the release then read.
"""

import importlib.metadata
import json
import os
import sys
import tempfile
import zipfile
from pathlib import Path

import neo4j

import kb
from kb.plugin import acting_as
from kb.schema import RexRecord

SITE = "dépôt/Saône"


def study(name, frequency, **more):
    cause = {"id": "fuite", "name": "Fuite à la bride « n° 2 » 漏れ", "frequency": frequency}
    fire = {"id": "feu", "name": "Feu de cuvette", "severity": "important"}
    events = [cause | more, fire | {"causes": [{"event": "fuite", "barriers": ["détection"]}]}]
    return kb.Study.model_validate(
        {
            "format": 1,
            "site": {"id": SITE, "name": "Dépôt de l'Île"},
            "study": {"id": name, "title": "Étude de dangers", "attributes": {"état": "validé"}},
            "method": "quantitative",
            "barriers": [{"id": "détection", "name": "Détection de gaz", "nc": 1}],
            "common_modes": [{"id": "crue", "scope": "fleet", "nc": 3, "affects": ["détection"]}],
            "bowties": [{"id": "bac", "events": events}],
        }
    )


def fill(db):
    upstream = {"study": "sphère", "bowtie": "bac", "event": "feu"}
    counts = {"failures": 1, "exposure": 30, "unit": "demands"}
    with kb.Fleet(db) as fleet:
        with acting_as("ana@example.org"):
            fleet.load_demo()
            fleet.load([study("sphère", 0.1), study("retirée", 0.3)], origin="première.yaml")
            fleet.load([study("sphère", 0.2), study("retirée", 0.4)], origin="deuxième.yaml")
        with acting_as("zoé@example.org"):
            fleet.load(study("aval", None, outcome_of=upstream))
            fleet.correct(SITE, "sphère", 2, "détection", "nc", 2)
            fleet.remove(SITE, "retirée")
            fleet.import_log([RexRecord(date="2024-03-01", site=SITE, model="KV-200", **counts)])
        return {
            "studies": [own.to_data() for own in fleet.studies()],
            "history": [own.to_json() for own in fleet.history()],
            "diff": fleet.diff(SITE, "sphère", before=1, after=3).to_json(),
            "records": fleet.cypher("MATCH (n:RexRecord) RETURN n ORDER BY n.key"),
            "outcomes": fleet.ask("outcomes", {"top": 1000}),
        }


def dump(session):
    nodes = "MATCH (n) RETURN labels(n)[0] AS label, properties(n) AS properties"
    relationships = (
        "MATCH (a)-[r]->(b) RETURN type(r) AS type, labels(a)[0] AS start_label, a.key AS start, "
        "labels(b)[0] AS end_label, b.key AS end, properties(r) AS properties"
    )
    schema = "SHOW INDEXES YIELD name, createStatement WHERE name STARTS WITH 'bowtie_'"
    return {
        "nodes": session.run(nodes).data(),
        "relationships": session.run(relationships).data(),
        "schema": session.run(schema).value("createStatement"),
    }


def main(address):
    assert importlib.metadata.version("bowtie-kb") == "0.1.0"
    target = Path(__file__).resolve().with_name("fleet-1.zip")
    driver = neo4j.GraphDatabase.driver(address, auth=("neo4j", os.environ["NEO4J_PASSWORD"]))
    with driver, driver.session() as session, tempfile.TemporaryDirectory() as folder:
        assert not session.run("MATCH (n) RETURN n LIMIT 1").data(), "the server must be empty"
        os.chdir(folder)
        answers = {"embedded": fill("fleet.lbug"), "neo4j": fill(address)}
        with kb.Fleet("fleet.lbug") as fleet:
            fleet.backup("backup.zip")
        with zipfile.ZipFile(target, "w", zipfile.ZIP_LZMA) as archive:
            archive.write("fleet.lbug")
            archive.write("backup.zip")
            archive.writestr("neo4j.json", json.dumps(dump(session)))
            archive.writestr("answers.json", json.dumps(answers, default=str))


if __name__ == "__main__":
    main(sys.argv[1])
