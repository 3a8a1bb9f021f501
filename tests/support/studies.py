"""Short ways to write studies, and the reference values."""

import csv
import json
import os
from pathlib import Path

import pytest

import kb

ROOT = Path(__file__).parents[2]
REFERENCE = ROOT / "tests" / "reference"
#: Other people's files, which are kept outside the project.
SAMPLES = Path(os.environ.get("BOWTIE_KB_SAMPLES") or ROOT.parent / "shared" / "samples").absolute()
METHODS = ("without-history", "with-history", "quantitative")


def study(events, site="s", name="t", **more):
    data = {"format": 1, "site": {"id": site}, "study": {"id": name}}
    return kb.Study.model_validate(data | {"bowties": [{"id": "b", "events": events}]} | more)


def events_of(events, **more):
    return kb.evaluate(study(events, **more), trace=True).bowties["b"].events


def one_link(barriers, link=(), cause=(), top=(), **more):
    """An F0 cause behind some barriers: the class of `top` is the NC credited."""
    own = {"event": "cause", "barriers": [barrier["id"] for barrier in barriers], **dict(link)}
    events = [
        {"id": "cause", "frequency": "F0", **dict(cause)},
        {"id": "top", "causes": [own], **dict(top)},
    ]
    return study(events, barriers=barriers, **more)


def top_of(own, **options):
    return kb.evaluate(own, trace=True, **options).bowties["b"].events["top"]


def credited(barriers, **more):
    own = one_link(barriers, **more)
    events = kb.evaluate(own).bowties["b"].events
    return events["top"].frequency_class - events["cause"].frequency_class


def codes(own):
    return {finding.code for finding in kb.evaluate(own).findings}


def trace_of(event):
    return "\n".join(step.text for step in event.steps)


def saved(own, path):
    Path(path).write_text(json.dumps(own.to_data()))
    return Path(path)


def expected_rows():
    with (REFERENCE / "expected.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def assert_row_holds(row, document):
    bowties = {bowtie["id"]: bowtie for bowtie in document["bowties"]}
    found = bowties[row["bowtie"]]["events"][row["event"]][row["field"]]
    if row["field"] == "probability_class":
        assert found == row["value"], row
    else:
        tolerance = float(row["relative_tolerance"])
        assert found == pytest.approx(float(row["value"]), rel=tolerance, abs=0), row


def sample(*parts):
    """Where the folder is there, a test that needs it runs or fails; it is never skipped."""
    if not SAMPLES.is_dir():
        pytest.skip(f"no third-party samples in {SAMPLES}; name their folder in BOWTIE_KB_SAMPLES")
    if not (path := SAMPLES.joinpath(*parts)).exists():
        pytest.fail(f"the folder of samples lacks {path}")
    return path
