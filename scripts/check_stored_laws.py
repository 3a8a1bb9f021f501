"""Try the laws that involve a store on generated bow-ties, many sites at a time.

    python scripts/check_stored_laws.py                  20,000 sites, on embedded stores
    python scripts/check_stored_laws.py --neo4j          and on a server that it starts itself
    python scripts/check_stored_laws.py 1 --first 17     one seed alone

Each bow-tie is cut into linked studies or given a neighbour that records a state, and is loaded in
two parts with its log in between. The stored results must be those of the files (laws 1, 4 and 5).
Then `impact` and `improve` must give what editing the files gives (law 3). It ends with status 1
if they do not.
"""

import argparse
import os
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import kb
from kb.process.garbage import rarely_collecting

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from support.server import Server
from support.stored_laws import Site, breaches_in_store

_AT_A_TIME = 250


def _breaches(db: str, sites: list[Site], trials: Counter[str]) -> Iterator[str]:
    """A refusal is one, and stops only these sites."""
    try:
        yield from breaches_in_store(db, sites, trials)
    except kb.KbError as error:
        yield f"seeds {sites[0].seed} to {sites[-1].seed}: {error}"


@rarely_collecting()
@kb.speaking("en")
def check(seeds: range, server: Server | None, trials: dict[str, Counter[str]]) -> bool:
    sites, failed = list(map(Site, seeds)), False
    with tempfile.TemporaryDirectory() as folder:
        stores = {"embedded": str(Path(folder, "laws.lbug"))}
        if server:
            server.empty()
            stores["Neo4j"] = server.address
        for name, db in stores.items():
            for breach in _breaches(db, sites, trials.setdefault(name, Counter())):
                print(f"{name}: {breach}", flush=True)
                failed = True
    print(f"up to seed {seeds[-1]}: {trials['embedded']['bow-ties']:,} bow-ties", file=sys.stderr)
    return failed


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("count", nargs="?", type=int, default=20_000, help="how many sites")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--neo4j", action="store_true", help="needs java and mvn")
    given, start = parser.parse_args(), time.monotonic()
    seeds, trials = range(given.first, given.first + given.count), dict[str, Counter[str]]()
    with tempfile.TemporaryDirectory() as folder:
        server = Server(Path(folder)) if given.neo4j else None
        try:
            if server:
                server.start()
                os.environ["NEO4J_PASSWORD"] = server.password
            parts = (seeds[n : n + _AT_A_TIME] for n in range(0, len(seeds), _AT_A_TIME))
            failures = sum(check(part, server, trials) for part in parts)
        finally:
            if server:
                server.kill()
    for store, counts in trials.items():
        print(*(f"{store:8} {n:7,} {name}" for name, n in sorted(counts.items())), sep="\n")
    print(f"{given.count:,} sites from seed {given.first} in {time.monotonic() - start:.0f} s")
    return failures > 0


if __name__ == "__main__":
    sys.exit(main())
