"""The `explain` command."""

from pathlib import Path
from typing import Annotated

import typer

from ...assessment.choice import matching_bowties
from ...engine.names import Names
from ...schema import Bowtie, EventResult, Study
from ...schema.order import causal_order
from ...text.errors import KbError
from ...text.messages import join, t, term
from ...text.suggestions import nearest
from .. import tables
from ..options import AsJson, BisName, Db, MappingFile, MatrixFile, MethodName, SiteId, StudyId
from ..output import print_json, say, shown
from ..sources import chosen_studies


def add_commands(app: typer.Typer) -> None:
    app.command(
        help=t("Show how an event is worked out from its causes, with the source of each rule.")
    )(explain)


def explain(
    names: Annotated[
        list[str],
        typer.Argument(metavar=t("[FILE] EVENT"), help=t("With no file, the store is used.")),
    ],
    db: Db = None,
    site: SiteId = None,
    study: StudyId = None,
    bowtie: Annotated[str | None, typer.Option(help=t("The event's bow-tie (its id)."))] = None,
    method: MethodName = None,
    bis: BisName = None,
    mapping: MappingFile = None,
    matrix: MatrixFile = None,
    as_json: AsJson = False,
) -> None:
    *files, event = names
    if not files and "." in event and Path(event).is_file():
        raise typer.BadParameter(t("name the event to explain: explain {file} EVENT", file=event))
    with chosen_studies(list(map(Path, files)), db, site, study, method, mapping, matrix) as (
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
            n: e.to_json() | {"steps": [s.localised()._asdict() for s in e.steps]}
            for n, e in events.items()
        }
        how = {"method": result.method, "bis": result.bis, "software": dict(result.software)}
        print_json(place | how | {"events": steps, "findings": [f.to_json() for f in findings]})
        return
    say(
        t(
            "{site}/{study}, bow-tie {bowtie}: {method}, BIS {bis}",
            site=result.site,
            study=result.study,
            bowtie=Names(own).bowtie(found.id),
            method=result.method,
            bis=term(result.bis),
        )
    )
    for name, worked in events.items():
        say()
        say(name if worked.name == name else join((name, worked.name), ": "), "bold")
        for step in worked.steps:
            say(step.text, indent=2 + 2 * step.depth, aside=step.source)
        say(f"= {_conclusion(worked)}", "bold", indent=2)
    if findings:
        say()
        tables.print_findings(findings, remedies=False)


def _conclusion(event: EventResult) -> str:
    if event.at_least and event.at_least_class:
        return t(
            "at least {value} a year; at least class {letter}",
            value=shown(event.at_least),
            letter=event.at_least_class,
        )
    value = tables.value_of(event)
    if not event.frequency:
        return value
    yearly = t("{value} a year; class {classes}", value=value, classes=tables.class_of(event))
    if "F" in event.notation:
        return t("{notation}, that is {yearly}", notation=event.notation, yearly=yearly)
    return yearly


def _locate(studies: list[Study], bowtie: str | None, event: str) -> tuple[Study, Bowtie]:
    """The one bow-tie that has the event."""
    known = [((s.site.id, s.study.id, b.id), s, b) for s in studies for b in s.bowties]
    wanted = set(matching_bowties([ids for ids, _, _ in known], None, None, bowtie))
    bowties = [(s, b) for ids, s, b in known if ids in wanted]
    matches = [(s, b) for s, b in bowties if any(e.id == event for e in b.events)]
    if not matches:
        cure = nearest(
            event, {e.id for _, b in bowties for e in b.events}, t("`evaluate` lists the ids")
        )
        raise KbError(t("no event {id!r}; {cure}", id=event, cure=cure))
    if len(matches) > 1:
        options = [
            f"--site {s.site.id} --study {s.study.id} --bowtie {b.id}" for s, b in matches[:3]
        ]
        raise KbError(
            t(
                "{number} bow-ties have an event {id!r}; pick one, such as {options}",
                number=len(matches),
                id=event,
                options=join(options, " or "),
            )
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
