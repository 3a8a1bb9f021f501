"""The `analyse` command."""

from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

import typer

from ...api.fleet import Fleet
from ...api.studies import assess_with, write
from ...assessment.assessed_study import Assessment
from ...assessment.choice import the_bowtie
from ...engine.model.fleet_facts import Facts
from ...extension.contracts.loader import ReadOptions
from ...extension.registry import registry
from ...schema import Study
from ...text.errors import KbError
from ...text.files import read_text, write_whole
from ...text.messages import join, t
from ..options import AsJson, Db, Files, SiteId, StudyId
from ..output import note, print_json, print_table, say
from ..rows import is_coded, print_rows
from ..sources import studies_in


def add_commands(app: typer.Typer) -> None:
    app.command(
        help=t(
            "Give one bow-tie a second opinion: cut sets, diagnosis, uncertainty, risk over time and more."
        )
    )(analyse)


def analyse(
    name: Annotated[str | None, typer.Argument(help=t("Leave it out to list them."))] = None,
    files: Files = None,
    db: Db = None,
    site: SiteId = None,
    study: StudyId = None,
    bowtie: Annotated[str | None, typer.Option(help=t("The bow-tie's id."))] = None,
    settings: Annotated[
        list[str] | None, typer.Option("--set", help=t("NAME=VALUE, for each parameter."))
    ] = None,
    output: Annotated[
        Path | None, typer.Option(help=t("Write its export, or the study as it corrects it."))
    ] = None,
    save: Annotated[
        bool, typer.Option("--save", help=t("Store its correction as a new revision."))
    ] = False,
    as_json: AsJson = False,
) -> None:
    if name is None:
        _list(as_json)
        return
    parameters = _parameters(name, settings or [])
    own, bowtie, revision = (
        _from_files(files, db, site, study, bowtie) if files else _stored(db, site, study, bowtie)
    )
    answer = own.analyse(name, bowtie, parameters)
    if output and answer.export:
        write_whole(output, answer.export[1].encode())
    elif output and answer.correction and files:
        from ...fleet.changes.correction import Correction, corrected

        write(corrected(own.study, Correction(*answer.correction, bowtie)), output)
    elif save and answer.correction and not files:
        with Fleet(db) as fleet:
            fleet.correct(
                own.result.site, own.result.study, revision, *answer.correction, bowtie=bowtie
            )
    elif output or save:
        raise KbError(
            t("this has nothing to write there: --save is for a stored study, --output for a file")
        )
    if as_json:
        print_json(
            {
                "site": own.result.site,
                "study": own.result.study,
                "bowtie": bowtie,
                **answer.to_json(),
            }
        )
        return
    names = _names(own.study, bowtie)
    for table in answer.tables:
        if not table.plot_only:
            say(table.title, "bold")
            print_rows(
                table.name,
                list(table.rows[0]) if table.rows else [],
                [_named(row, names) for row in table.rows],
            )
            say()
    for text in answer.notes:
        note(text)


def _names(study: Study, bowtie: str) -> dict[str, str]:
    """The id stays in view, since `--set` takes it. One that two things share is left as it is."""
    events = next(own.events for own in study.bowties if own.id == bowtie)
    items = (*events, *study.conditions, *study.barriers, *study.elements, *study.common_modes)
    uses = Counter(item.id for item in items)
    named = (item for item in items if uses[item.id] == 1 and item.name not in (None, item.id))
    return {item.id: f"{item.name} ({item.id})" for item in named}


def _named(row: Mapping[str, Any], names: dict[str, str]) -> dict[str, Any]:
    def named(value: Any) -> Any:
        if isinstance(value, list | tuple):
            return list(map(named, value))
        return names.get(value, value) if type(value) is str else value

    plain = {"id", "name"} if "name" in row else set()
    return {key: own if key in plain or is_coded(key) else named(own) for key, own in row.items()}


def _list(as_json: bool) -> None:
    analyses = registry().analyses.values()
    if as_json:
        print_json(
            {
                "analyses": [
                    {
                        "name": a.name,
                        "title": str(a.title),
                        "parameters": [p.name for p in a.parameters],
                    }
                    for a in analyses
                ]
            }
        )
        return
    rows = [
        (a.name, a.title, join((join((p.name, p.help), ": ") for p in a.parameters), "\n"))
        for a in analyses
    ]
    print_table([t("Analysis"), t("Gives"), t("Parameters")], rows)


def _parameters(analysis: str, settings: list[str]) -> dict[str, str]:
    from_files = {own.name for own in registry().analysis(analysis).parameters if own.from_file}
    found = {}
    for setting in settings:
        name, equals, value = setting.partition("=")
        if not equals:
            raise typer.BadParameter(t("write --set NAME=VALUE, not {given!r}", given=setting))
        found[name] = read_text(Path(value))[0] if name in from_files else value
    return found


def _from_files(
    files: list[Path], db: str | None, site: str | None, study: str | None, bowtie: str | None
) -> tuple[Assessment, str, int]:
    studies = {(s.site.id, s.study.id): s for s in studies_in(files, db, ReadOptions(site, study))}
    one = the_bowtie(
        [(*key, b.id) for key, s in studies.items() for b in s.bowties], site, study, bowtie
    )
    return assess_with(studies[one[:2]], Facts().with_studies([*studies.values()]), None), one[2], 0


def _stored(
    db: str | None, site: str | None, study: str | None, bowtie: str | None
) -> tuple[Assessment, str, int]:
    with Fleet(db) as fleet:
        one = fleet.find_bowtie(site=site, study=study, bowtie=bowtie)
        revision = max(own.revision for own in fleet.history(site=one[0], study=one[1]))
        return fleet.assess_bowtie(*one), one[2], revision
