"""Auditing 20 sites of 500 scenarios and 5,000 tags, against loading the same sheets as written."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil
from measure import row, start_table

from support.companies import write_company

SITES, SCENARIOS, TAGS = 20, 500, 5_000


def run(*arguments):
    """A whole command: its time, its processor time, and the most memory of all its processes."""
    started, before, most = time.perf_counter(), sum(os.times()[2:4]), 0
    process = psutil.Popen(
        [sys.executable, "-m", "kb", *arguments],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    while process.poll() is None:
        try:
            most = max(
                most, sum(own.memory_info().rss for own in (process, *process.children(True)))
            )
        except psutil.Error:
            continue
        time.sleep(0.05)
    if process.returncode:
        sys.exit(f"{arguments[0]} ended with status {process.returncode}")
    return time.perf_counter() - started, sum(os.times()[2:4]) - before, most


if __name__ == "__main__":
    start_table()
    with tempfile.TemporaryDirectory() as scratch:
        company, sheets = Path(scratch, "company"), Path(scratch, "sheets")
        write_company(company, 0, SITES, SCENARIOS, TAGS, planted=0.1)
        sheets.mkdir()
        for own in company.glob("*/lopa.csv"):  # `load` names each site after its file.
            (sheets / f"{own.parent.name}.csv").write_bytes(own.read_bytes())
        loaded = run("load", sheets, "--as-written", "--db", f"{scratch}/written.lbug")
        audit = (
            "audit",
            company,
            "--db",
            f"{scratch}/audited.lbug",
            "--output",
            f"{scratch}/audit.html",
        )
        audited, again = run(*audit), run(*audit)
    row(
        f"`audit` ({audited[2] / 2**30:.2f} GB), against `load --as-written`",
        audited[0],
        loaded[0],
        2,
    )
    row("the same in processor time", audited[1], loaded[1], 2)
    row("`audit` again with nothing changed, against the first", again[0], audited[0], 1)
