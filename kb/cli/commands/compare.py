"""The `compare` command."""

import typer

from ...extension.registry import registry
from ...schema import EventResult, Study, StudyResult
from ...text.errors import KbError, reason_of
from ...text.messages import t
from .. import tables
from ..options import (
    AsJson,
    BisName,
    Db,
    Files,
    MappingFile,
    MatrixFile,
    SiteId,
    StudyId,
)
from ..output import Marked, flush_right, note, print_json, print_table
from ..sources import chosen_studies


def add_commands(app: typer.Typer) -> None:
    app.command(
        help=t("Show each outcome's class under every method, and mark where they disagree.")
    )(compare)


def compare(
    files: Files = None,
    db: Db = None,
    site: SiteId = None,
    study: StudyId = None,
    bis: BisName = None,
    mapping: MappingFile = None,
    matrix: MatrixFile = None,
    as_json: AsJson = False,
) -> None:
    methods = sorted(registry().methods, reverse=True)
    listed, rows = [], []
    with chosen_studies(files, db, site, study, methods[0], mapping, matrix) as (studies, try_out):
        tried: list[tuple[Study, list[StudyResult]]] = [(own, []) for own in studies]
        for name in list(methods):
            try:
                found = [try_out(own, method=name, bis=bis) for own in studies]
            except KbError as error:
                if len(methods) == 1:
                    raise
                note(t("{method} is left out: {reason}", method=name, reason=reason_of(error)))
                methods.remove(name)
                continue
            for (_, results), result in zip(tried, found, strict=True):
                results.append(result)
    for own, results in tried:
        for bowtie, name, _ in results[0].outcomes():
            events = [result.bowties[bowtie].events[name] for result in results]
            disagree = len({e.probability_class or e.at_least_class for e in events}) > 1
            place = {"site": own.site.id, "study": own.study.id, "bowtie": bowtie, "event": name}
            by_method = {m: event.to_json() for m, event in zip(methods, events, strict=True)}
            listed.append(place | {"methods": by_method, "disagree": disagree})
            mark = Marked(t("disagree") if disagree else "", "warning")
            rows.append(
                (f"{own.site.id} / {bowtie}", events[0].name, *map(_compared, events), mark)
            )
    if as_json:
        print_json({"methods": methods, "outcomes": listed})
    else:
        print_table([t("Where"), t("Outcome"), *flush_right(*methods, "")], rows)
        worked = (e for _, results in tried for r in results for *_, e in r.outcomes())
        tables.print_legend(any(event.at_least for event in worked))


def _compared(event: EventResult) -> str:
    text = f"{tables.value_of(event)}  {tables.class_of(event)}".removesuffix("  -")
    return Marked(text, event.cell.verdict if event.cell else None)
