#!/usr/bin/env python3
"""Run a real Neo4j on loopback with no Docker. It needs Java 17 and Maven.

    NEO4J_PASSWORD=... .venv/bin/python scripts/neo4j_server.py [--port 7687] [--home FOLDER]

Neo4j Community is GPL-3. It is fetched into a cache folder and runs as a process of its own.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import filelock
import platformdirs

VERSION = "5.26.30"
POM = f"""<project><modelVersion>4.0.0</modelVersion>
<groupId>local</groupId><artifactId>neo4j-server</artifactId><version>1</version>
<dependencies><dependency>
<groupId>org.neo4j</groupId><artifactId>neo4j</artifactId><version>{VERSION}</version>
</dependency></dependencies></project>
"""
# Without these, Neo4j also serves HTTP and reports its usage.
SETTINGS = """server.default_listen_address=127.0.0.1
server.bolt.listen_address=127.0.0.1:{port}
server.bolt.advertised_address=127.0.0.1:{port}
server.http.enabled=false
server.https.enabled=false
dbms.usage_report.enabled=false
dbms.security.allow_csv_import_from_file_urls=false
db.tx_log.preallocate=false
"""
OPENS = [
    f"--add-opens=java.base/{name}=ALL-UNNAMED" for name in ("java.nio", "java.io", "sun.nio.ch")
]


def run(command: list[str], folder: Path) -> None:
    environment = os.environ | {"NEO4J_HOME": str(folder)}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{command[0]} failed:\n{(done.stdout + done.stderr)[-2000:]}")


def jars() -> Path:
    cache = platformdirs.user_cache_path("bowtie-kb", ensure_exists=True)
    lib = cache / f"neo4j-{VERSION}"
    with filelock.FileLock(cache / "fetch.lock"):
        if not lib.is_dir():
            need("mvn", "maven")
            print(f"Fetching Neo4j {VERSION} into {lib}", flush=True)
            with tempfile.TemporaryDirectory(dir=cache) as folder:
                Path(folder, "pom.xml").write_text(POM)
                options = ["-DincludeScope=runtime", "-DoutputDirectory=lib"]
                run(["mvn", "-B", "dependency:copy-dependencies", *options], Path(folder))
                Path(folder, "lib").rename(lib)
    return lib


def need(program: str, package: str) -> None:
    if not shutil.which(program):
        sys.exit(f"{program} is not installed; on Debian, run: apt-get install {package}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--port", type=int, default=7687)
    parser.add_argument(
        "--home", type=Path, default=platformdirs.user_data_path("bowtie-kb") / "neo4j"
    )
    parser.add_argument("--setting", action="append", default=[], help="a line for neo4j.conf")
    arguments = parser.parse_args()
    home, password = arguments.home.resolve(), os.environ.get("NEO4J_PASSWORD", "")
    first_start = not (home / "data" / "databases").exists()
    if first_start and len(password) < 8:
        sys.exit("Set NEO4J_PASSWORD to the new server's password, of 8 characters or more.")
    need("java", "openjdk-17-jre-headless")
    java = ["java", *OPENS, "-cp", str(jars() / "*")]
    (home / "conf").mkdir(parents=True, exist_ok=True)
    settings = [SETTINGS.format(port=arguments.port), *arguments.setting, ""]
    (home / "conf" / "neo4j.conf").write_text("\n".join(settings))
    if first_start:
        # Java reads these from a private file, which keeps the password out of the process list.
        quoted = password.replace("\\", "\\\\").replace('"', '\\"')
        with tempfile.NamedTemporaryFile("w", dir=home) as file:
            file.write(f'org.neo4j.cli.AdminTool dbms set-initial-password -- "{quoted}"')
            file.flush()
            run([*java, f"@{file.name}"], home)
    print(
        f"Starting Neo4j at bolt://127.0.0.1:{arguments.port}, with its data in {home}", flush=True
    )
    folders = [f"--home-dir={home}", f"--config-dir={home / 'conf'}"]
    os.execvp("java", [*java, "org.neo4j.server.CommunityEntryPoint", *folders, "--console-mode"])


if __name__ == "__main__":
    main()
