#!/usr/bin/env python3
"""Record what a release promises, in tests/released/, for tests/test_release.py to hold us to.

    RELEASE/.venv/bin/python scripts/record_release.py SAMPLES

Run it with the interpreter that has the release installed. SAMPLES is the folder of sample files.
"""

import contextlib
import json
import os
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "tests"))

import kb  # noqa: E402
from support.release import rankings, tour  # noqa: E402


def write(name: str, data: object) -> None:
    text = json.dumps(data, indent=1, ensure_ascii=False)
    (ROOT / "tests" / "released" / name).write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 2 or Path(kb.__file__).parents[1] == ROOT:
        sys.exit(__doc__)
    samples = Path(sys.argv[1]).resolve(strict=True)
    for variable in [name for name in os.environ if name.startswith("BOWTIE_KB_")]:
        del os.environ[variable]
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        write("surface.json", tour.survey())
        files = enumerate(rankings.SAMPLES)
        write("samples.json", {f: rankings.ranking(samples / f, f"{n}.lbug") for n, f in files})
