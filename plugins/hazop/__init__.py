"""A deviation scored from a simulator's trace (Laurent, 1.2.5), and the time that it leaves the barriers."""

import itertools
import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from kb import KbError, Study
from kb.plugin import Analysis, Answer, Case, Parameter, Plot, Table, hookimpl, reason_of, t
from kb.schema import seconds

from .traces import read_trace


class Quantity(NamedTuple):
    """Severity is 1 up to a rise of `mild`, and 3 from `grave`. The clock runs to a rise of `limit`."""

    mild: float
    grave: float
    limit: float


QUANTITIES = {"temperature": Quantity(10, 40, 10), "pressure": Quantity(0.2, 0.8, 1)}


def _severity(rise: float, quantity: Quantity) -> int:
    if rise <= quantity.mild:
        return 1
    return 3 if rise >= quantity.grave else 2


def _likelihood(minutes: float) -> int:
    if minutes >= 30:
        return 1
    return 3 if minutes <= 10 else 2


def score(name: str, points: list[dict[str, float]]) -> dict[str, Any]:
    """`points` are rises since the deviation began. The time to the limit is interpolated."""
    limit, rise = QUANTITIES[name].limit, max(point[name] for point in points)
    minutes = next(
        (
            round(a["time"] + (b["time"] - a["time"]) * (limit - a[name]) / (b[name] - a[name]), 9)
            for a, b in itertools.pairwise(points)
            if b[name] >= limit
        ),
        None,
    )
    severity = _severity(rise, QUANTITIES[name])
    # A trace that stops short of the limit shows only that it is not reached by then.
    likelihood = _likelihood(points[-1]["time"] if minutes is None else minutes)
    scores = {
        "severity_score": severity,
        "likelihood_score": likelihood,
        "criticality": severity * likelihood,
    }
    return {"quantity": name, "rise": rise, "minutes_to_limit": minutes, **scores}


def run(case: Case, arguments: Mapping[str, Any]) -> Answer:
    points, notes = read_trace(arguments["trace"])
    try:
        start = seconds(arguments["start"]) / 60 if arguments["start"] else points[0]["time"]
    except ValueError as error:
        raise KbError(t("start: {reason}", reason=reason_of(error))) from None
    earlier, later = (
        [p for p in points if p["time"] <= start],
        [p for p in points if p["time"] > start],
    )
    if not earlier or not later:
        raise KbError(t("start: the deviation must begin within the trace; correct it"))
    points = [
        {name: round(own - earlier[-1][name], 9) for name, own in p.items()}
        for p in (earlier[-1], *later)
    ]
    points = [
        point | {"time": max(point["time"] + earlier[-1]["time"] - start, 0)} for point in points
    ]
    scores = [score(name, points) for name in QUANTITIES if name in points[0]]
    tables = [Table("scores", t("The deviation's scores"), scores)]
    shown = points[:: len(points) // 1000 + 1]
    tables += [
        Table(
            row["quantity"],
            t("The rise, by the minute"),
            shown,
            Plot("line", "time", (row["quantity"],)),
            True,
        )
        for row in scores
    ]
    if not (
        times := [row["minutes_to_limit"] for row in scores if row["minutes_to_limit"] is not None]
    ):
        return Answer(tables, [*notes, t("No limit is reached, so no time available is set.")])
    return _against_barriers(case, arguments["event"], max(min(times), 1e-3), tables, notes)


def _against_barriers(
    case: Case, event: str, minutes: float, tables: list[Table], notes: list[str]
) -> Answer:
    """Each link into the event gets the time, unless it has a shorter one."""
    bowtie, study = case.bowtie, case.bowtie.study
    event = event or next((name for name, own in bowtie.events.items() if own.central), "")
    target = bowtie.events.get(event)
    if target is None or not target.causes or target.outcome_of or event in bowtie.earlier:
        raise KbError(t("event: name the event that the deviation leads to, behind its barriers"))
    links = []
    for link in bowtie.events[event].causes:
        is_shorter = link.time_available and seconds(link.time_available) <= minutes * 60
        time = (
            {}
            if is_shorter
            else {"time_available": f"{math.floor(minutes * 1000) / 1000:.10g} min"}
        )
        links.append(link.model_dump(mode="json", exclude_defaults=True) | time)
    data = study.study.to_data()
    next(
        e for b in data["bowties"] if b["id"] == bowtie.id for e in b["events"] if e["id"] == event
    )["causes"] = links
    before, after = case.result.events, case.evaluate(Study.model_validate(data), None).events
    barriers = [
        {
            "id": name,
            "response_minutes": None
            if (own := study.rating(name).response_time) is None
            else own / 60,
        }
        for name in dict.fromkeys(
            name for link in bowtie.events[event].causes for name in link.barriers
        )
    ]
    moves = [
        {
            "outcome": name,
            "before": before[name].frequency or before[name].probability,
            "after": after[name].frequency or after[name].probability,
        }
        for name in bowtie.outcomes
    ]
    tables[1:1] = [
        Table("barriers", t("The barriers' response times"), barriers),
        Table("outcomes", t("The risk now"), moves),
    ]
    note = t(
        "The links into {event} get {minutes:.3g} min. A barrier that is not shown to act by then "
        "counts for nothing.",
        event=bowtie.named(event),
        minutes=minutes,
    )
    return Answer(tables, [note, *notes], correction=(event, "causes", links))


@hookimpl
def analyses() -> list[Analysis]:
    parameters = (
        Parameter(
            "trace",
            t("a CSV file of time, temperature and pressure, with their units"),
            None,
            from_file=True,
        ),
        Parameter("start", t("when the deviation begins; by default, at the first row")),
        Parameter("event", t("the event that it leads to; by default, the central one")),
    )
    return [Analysis("hazop", t("A simulated HAZOP deviation"), run, parameters)]
