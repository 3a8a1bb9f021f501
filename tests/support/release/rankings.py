"""How a sample file loads and ranks, as counts, numbers and digests. None of its text is kept."""

import hashlib
import json

from .tour import json_from

SAMPLES = (
    "made/lopa-worksheet.csv",
    "made/tableau-mmr.csv",
    "public/HAZOP2RDF/PEA-HAZOP-DoppelDosierer-F03_v04.xlsx",
    "public/PHA-tool/worksheet-example.csv",
    "public/Software-Utilities/pha_template.opha",
    "public/bowtie_app/environmental_bowtie_data_2025-06-19.xlsx",
    "public/pybnbowtie/Li_submarine_pipeline_v04.xml",
    "public/pybnbowtie/khakzad_dynamic_v03.xml",
)
#: The fields that a digest covers, so that a later release may add others.
PATH = ("bowtie", "cause", "outcome", "cause_name", "outcome_name", "events", "barriers", "levels",
        "frequency", "share", "severity", "probability_class", "cell", "verdict")  # fmt: skip
OUTCOME = ("bowtie", "event", "name", "frequency", "severity", "probability_class", "cell")
EVENT = ("name", "frequency", "probability", "frequency_class", "unknown", "outcome")


def rounded(value):
    """To nine digits, which do not change from one processor to the next."""
    return float(f"{value:.9g}") if isinstance(value, float) else value


def summary(rows, fields):
    table = [[rounded(row.get(field)) for field in fields] for row in rows]
    numbers = [row.get("frequency") or row.get("probability") for row in rows]
    return {
        "count": len(rows),
        "first numbers": [rounded(number) for number in filter(None, numbers)][:5],
        "digest": hashlib.sha256(json.dumps(table).encode()).hexdigest()[:16],
    }


def ranking(file, db):
    report = json_from("load", file, "--site", "s", "--study", "t", "--db", db)
    found = {"added": len(report["added"]), "errors": len(report["errors"])}
    if not report["added"]:
        return found
    studies = json_from("evaluate", "--db", db)["studies"]
    events = [
        {"bowtie": bowtie["id"], "id": name, **event}
        for study in studies
        for bowtie in study["bowties"]
        for name, event in bowtie["events"].items()
    ]
    everything = ("--top", 10**5, "--db", db)
    return found | {
        "events": summary(events, ("bowtie", "id", *EVENT)),
        "paths": summary(json_from("paths", *everything)["paths"], PATH),
        "outcomes": summary(json_from("ask", "outcomes", *everything)["rows"], OUTCOME),
        "unplaced": summary(json_from("ask", "unplaced", *everything)["rows"], OUTCOME),
    }
