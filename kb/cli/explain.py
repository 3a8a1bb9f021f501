"""The `explain` command: an event's calculation, step by step."""

from pathlib import Path
from typing import Annotated

import typer

from ..schema import Bowtie, Study
from ..schema.order import causal_order
from ..text.errors import KbError
from ..text.suggestions import nearest
from . import tables
from .options import AsJson, BisName, Db, MappingFile, MethodName, SiteId, StudyId
from .output import print_json, say
from .sources import chosen_studies


def add_commands(app: typer.Typer) -> None:
    app.command()(explain)


def explain(
    names: Annotated[
        list[str], typer.Argument(metavar="[FILE] EVENT", help="With no file, the store is used.")
    ],
    db: Db = None,
    site: SiteId = None,
    study: StudyId = None,
    bowtie: Annotated[str | None, typer.Option(help="The event's bow-tie (its id).")] = None,
    method: MethodName = None,
    bis: BisName = None,
    mapping: MappingFile = None,
    as_json: AsJson = False,
) -> None:
    """Show how an event is worked out from its causes, with the source of each rule."""
    *files, event = names
    if not files and "." in event and Path(event).is_file():
        raise typer.BadParameter(f"name the event to explain: explain {event} EVENT")
    with chosen_studies(list(map(Path, files)), db, site, study, method, mapping) as (
        studies,
        try_out,
    ):
        own, found = _locate(studies, bowtie, event)
        result = try_out(own, method=method, bis=bis, trace=True)
    events = {name: result.bowties[found.id].events[name] for name in _upstream(found, event)}
    involved = {
        name for e in found.events if e.id in events for link in e.causes for name in link.barriers
    }
    findings = [
        finding
        for finding in result.findings
        if any(n.id in events if n.bowtie == found.id else n.id in involved for n in finding.nodes)
    ]
    if as_json:
        place = {"site": result.site, "study": result.study, "bowtie": found.id, "event": event}
        steps = {
            n: e.to_json() | {"steps": [s._asdict() for s in e.steps]} for n, e in events.items()
        }
        how = {"method": result.method, "bis": result.bis, "software": dict(result.software)}
        print_json(place | how | {"events": steps, "findings": [f.to_json() for f in findings]})
        return
    say(f"{result.site}/{result.study}, bow-tie {found.id}: {result.method}, BIS {result.bis}")
    for name, worked in events.items():
        say()
        say(name if worked.name == name else f"{name}: {worked.name}", "bold")
        for step in worked.steps:
            say(step.text, indent=2 + 2 * step.depth, aside=step.source)
        value = tables.value_of(worked)
        if worked.frequency:
            notation = f"{worked.notation}, that is " if "F" in worked.notation else ""
            value = f"{notation}{value} a year; class {tables.class_of(worked)}"
        say(f"= {value}", "bold", indent=2)
    if findings:
        say()
        tables.print_findings(findings, remedies=False)


def _locate(studies: list[Study], bowtie: str | None, event: str) -> tuple[Study, Bowtie]:
    bowties = [(s, b) for s in studies for b in s.bowties if bowtie in (None, b.id)]
    if bowtie and not bowties:
        known = {b.id for s in studies for b in s.bowties}
        raise KbError(f"no bow-tie {bowtie!r}; {nearest(bowtie, known, 'check its id')}")
    matches = [(s, b) for s, b in bowties if any(e.id == event for e in b.events)]
    if not matches:
        known = {e.id for _, b in bowties for e in b.events}
        raise KbError(f"no event {event!r}; {nearest(event, known, '`evaluate` lists the ids')}")
    if len(matches) > 1:
        options = [f"--site {s.site.id} --study {s.study.id} --bowtie {b.id}" for s, b in matches]
        raise KbError(
            f"{len(matches)} bow-ties have an event {event!r}; pick one, such as "
            + " or ".join(options[:3])
        )
    return matches[0]


def _upstream(bowtie: Bowtie, event: str) -> list[str]:
    """The event and all that leads to it, causes first."""
    causes = {e.id: [link.event for link in e.causes] for e in bowtie.events}
    order, wanted = causal_order(causes)[0], {event}
    for name in reversed(order):
        if name in wanted:
            wanted.update(causes[name])
    return [name for name in order if name in wanted]
