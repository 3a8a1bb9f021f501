"""A made-up fleet of five sites, with a few weaknesses to find."""

from pathlib import Path

from ..api.fleet import Fleet
from ..fleet.changes.load import LoadReport, Progress
from ..text.errors import InputError

FILES = sorted(Path(__file__).parent.glob("*.yaml"))
#: Each file is named SITE.STUDY.yaml.
SITES = {file.name.partition(".")[0] for file in FILES}


def load_demo(fleet: Fleet, progress: Progress | None) -> LoadReport:
    report = fleet.load(FILES, progress=progress)
    if report.problems:
        raise InputError(report.problems)
    fleet.import_log(Path(__file__).with_name("kv-200-tests.csv"))
    return report
