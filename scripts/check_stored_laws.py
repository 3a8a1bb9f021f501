"""Try the laws that involve a store on generated bow-ties, many sites at a time.

    python scripts/check_stored_laws.py                  20,000 bow-ties, on embedded stores
    python scripts/check_stored_laws.py --neo4j          on a server that it starts itself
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
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from support.server import Server
from support.stored_laws import breaches_in_store

_AT_A_TIME = 250


def check(seeds: range, folder: Path, server: Server | None) -> bool:
    trials, failed = Counter[str](), False
    for first in range(0, len(seeds), _AT_A_TIME):
        with tempfile.TemporaryDirectory(dir=folder) as own:
            if server:
                server.empty()
            db = server.address if server else str(Path(own, "laws.lbug"))
            for breach in breaches_in_store(db, seeds[first : first + _AT_A_TIME], trials):
                print(breach, flush=True)
                failed = True
    print(*(f"{count:7,} {name}" for name, count in sorted(trials.items())), sep="\n")
    return failed


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("count", nargs="?", type=int, default=20_000, help="how many bow-ties")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--neo4j", action="store_true", help="needs java and mvn")
    given, start = parser.parse_args(), time.monotonic()
    with tempfile.TemporaryDirectory() as folder:
        server = Server(Path(folder)) if given.neo4j else None
        try:
            if server:
                server.start()
                os.environ["NEO4J_PASSWORD"] = server.password
            failed = check(range(given.first, given.first + given.count), Path(folder), server)
        finally:
            if server:
                server.kill()
    print(f"{given.count:,} bow-ties from seed {given.first} in {time.monotonic() - start:.0f} s")
    return failed


if __name__ == "__main__":
    sys.exit(main())
