"""The commands that evaluate studies, from files or from the store."""

import functools
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from ..api.fleet import Fleet
from ..api.studies import Bis, write
from ..engine.evaluation.linked_studies import evaluate_together
from ..engine.evaluation.one_study import evaluate_study
from ..engine.evaluation.site_checks import with_site_findings
from ..engine.model.fleet_facts import Facts
from ..extension.contracts.loader import ReadOptions
from ..extension.registry import registry
from ..schema import EventResult, Study, StudyResult
from ..schema.results import LEVELS
from ..text.errors import KbError
from . import tables
from .options import (
    AsJson,
    BisName,
    Db,
    FailOn,
    Files,
    MappingFile,
    MethodName,
    SiteId,
    StudyId,
    apply_fail_on,
)
from .output import Marked, note, print_json, print_table, say
from .sources import _matching, chosen_studies, studies_in


def add_commands(app: typer.Typer) -> None:
    for command in (evaluate, check, compare, convert):
        app.command()(command)


def _results(
    files: Sequence[Path] | None,
    db: str | None,
    site: str | None,
    study: str | None,
    method: str | None,
    bis: Bis | None,
    mapping: Path | None,
) -> list[StudyResult]:
    if not files:
        with Fleet(db) as fleet:
            return fleet.evaluate(site=site, study=study, method=method, bis=bis)
    studies = studies_in(files, db, ReadOptions(site, study, mapping, method))
    wanted = {(own.site.id, own.study.id) for own in _matching(studies, site, study)}
    results = evaluate_together(
        studies, Facts(), functools.partial(evaluate_study, registry(), bis=bis)
    )
    results = with_site_findings(registry(), list(zip(studies, results, strict=True)))
    return [result for result in results if (result.site, result.study) in wanted]


def evaluate(
    files: Files = None,
    db: Db = None,
    site: SiteId = None,
    study: StudyId = None,
    method: MethodName = None,
    bis: BisName = None,
    mapping: MappingFile = None,
    fail_on: FailOn = None,
    as_json: AsJson = False,
) -> None:
    """Work out every event's frequency, and place each outcome in the grid."""
    results = _results(files, db, site, study, method, bis, mapping)
    if as_json:
        print_json({"studies": [result.to_json() for result in results]})
    else:
        for result in results:
            tables.print_results(result)
            say()
            tables.print_findings(result.findings, remedies=False)
            if result.findings:
                say()
        tables.print_grid_cautions(r.grid for r in results if any(e.cell for *_, e in r.outcomes()))
    apply_fail_on(fail_on, results)


def check(
    files: Files = None,
    db: Db = None,
    site: SiteId = None,
    study: StudyId = None,
    method: MethodName = None,
    bis: BisName = None,
    mapping: MappingFile = None,
    fail_on: FailOn = None,
    as_json: AsJson = False,
) -> None:
    """List the findings: what a reviewer would question, and the remedy."""
    results = _results(files, db, site, study, method, bis, mapping)
    seen, listed = set(), []
    for result in results:
        # A finding on a site comes with each study that it concerns.
        own = [f for f in result.findings if (result.site, f) not in seen]
        seen |= {(result.site, f) for f in own if any(node.study for node in f.nodes)}
        listed += [{"site": result.site, "study": result.study, **f.to_json()} for f in own]
        if own and not as_json:
            say(f"{result.site}/{result.study}", "bold")
            tables.print_findings(own, remedies=True)
            say()
    if as_json:
        print_json({"findings": listed})
    else:
        counts = [f"{sum(f['level'] == level for f in listed)} {level}(s)" for level in LEVELS]
        say(", ".join(counts))
    apply_fail_on(fail_on, results)


def compare(
    files: Files = None,
    db: Db = None,
    site: SiteId = None,
    study: StudyId = None,
    bis: BisName = None,
    mapping: MappingFile = None,
    as_json: AsJson = False,
) -> None:
    """Show each outcome's class under every method, and mark where they disagree."""
    methods = sorted(registry().methods, reverse=True)
    listed, rows = [], []
    with chosen_studies(files, db, site, study, methods[0], mapping) as (studies, try_out):
        tried: list[tuple[Study, list[StudyResult]]] = [(own, []) for own in studies]
        for name in list(methods):
            try:
                found = [try_out(own, method=name, bis=bis) for own in studies]
            except KbError as error:
                if len(methods) == 1:
                    raise
                note(f"{name} is left out: {error}")
                methods.remove(name)
                continue
            for (_, results), result in zip(tried, found, strict=True):
                results.append(result)
    for own, results in tried:
        for bowtie, name, _ in results[0].outcomes():
            events = [result.bowties[bowtie].events[name] for result in results]
            disagree = len({event.probability_class for event in events}) > 1
            place = {"site": own.site.id, "study": own.study.id, "bowtie": bowtie, "event": name}
            by_method = {m: event.to_json() for m, event in zip(methods, events, strict=True)}
            listed.append(place | {"methods": by_method, "disagree": disagree})
            mark = Marked("disagree" if disagree else "", "warning")
            rows.append(
                (f"{own.site.id} / {bowtie}", events[0].name, *map(_compared, events), mark)
            )
    if as_json:
        print_json({"methods": methods, "outcomes": listed})
    else:
        print_table(["Where", "Outcome", *(f">{method}" for method in methods), ">"], rows)


def _compared(event: EventResult) -> str:
    text = f"{tables.value_of(event)}  {tables.class_of(event)}".removesuffix("  -")
    return Marked(text, event.cell.verdict if event.cell else None)


def convert(
    files: Annotated[list[Path], typer.Argument(metavar="INPUT... OUTPUT", readable=False)],
    site: SiteId = None,
    study: StudyId = None,
    method: MethodName = None,
    mapping: MappingFile = None,
) -> None:
    """Write a study in another format, by the ending of the last file."""
    *inputs, output = files
    if not inputs or output.resolve() in [path.resolve() for path in inputs]:
        raise typer.BadParameter("name the file to read, and then another to write")
    write(
        _matching(studies_in(inputs, None, ReadOptions(site, study, mapping, method)), site, study),
        output,
    )
    say(f"Written to {output}")
