"""A real Neo4j of our own, started by the documented command."""

import os
import secrets
import socket
import subprocess
import sys
import time
from pathlib import Path

import neo4j

SCRIPT = Path(__file__).parents[2] / "scripts" / "neo4j_server.py"


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Server:
    def __init__(self, home, settings=()):
        self.settings = [f"--setting={own}" for own in settings]
        self.home, self.port = Path(home), free_port()
        self.address = f"bolt://127.0.0.1:{self.port}"
        self.password = secrets.token_hex(8)
        self.process = None

    def start(self):
        log = self.home / "console.log"
        command = [sys.executable, SCRIPT, "--port", str(self.port), "--home", self.home]
        command += self.settings
        with log.open("w") as output:
            environment = os.environ | {"NEO4J_PASSWORD": self.password}
            self.process = subprocess.Popen(command, env=environment, stdout=output, stderr=output)
        deadline = time.monotonic() + 600
        while "Started." not in log.read_text():
            assert self.process.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.2)

    def kill(self):
        if self.process:
            self.process.kill()
            self.process.wait()

    def run(self, cypher):
        auth = ("neo4j", self.password)
        with neo4j.GraphDatabase.driver(self.address, auth=auth) as driver, driver.session() as s:
            return s.run(cypher).data()

    def empty(self):
        self.run("MATCH (n) CALL (n) { DETACH DELETE n } IN TRANSACTIONS OF 20000 ROWS")
