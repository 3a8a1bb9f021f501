"""The studies that a command is given: in files, or in the store."""

import contextlib
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import typer

from ..api.fleet import Fleet
from ..api.studies import Bis, evaluate_with
from ..engine.model.fleet_facts import Facts
from ..extension.contracts.loader import ReadOptions
from ..files.site_files import among_themselves, read_file, scheme_among, with_sites
from ..files.study_files import sources_in
from ..schema import Study, StudyResult
from ..text.errors import InputError, KbError
from ..text.messages import t
from .output import note


def studies_in(files: Sequence[Path], db: str | None, options: ReadOptions) -> list[Study]:
    """The studies of some files, or an error with the mistakes of them all."""
    if db:
        raise typer.BadParameter(t("give files or --db, not both"))
    sources, notes = sources_in(files, options)
    held = with_sites(list(map(read_file, sources)))
    notes += [text for own in held if own.account for text in own.account.notes(own.origin)]
    problems = [problem for own in held for problem in own.problems]
    studies, conflicts = among_themselves(held, scheme_among(files))
    notes += conflicts
    for text in notes:
        note(text)
    if problems:
        raise InputError(problems)
    return studies


def matching_studies(studies: list[Study], site: str | None, study: str | None) -> list[Study]:
    studies = [s for s in studies if site in (None, s.site.id) and study in (None, s.study.id)]
    if not studies:
        raise KbError(t("no study in these files matches --site and --study; check their ids"))
    return studies


@contextlib.contextmanager
def chosen_studies(
    files: Sequence[Path] | None,
    db: str | None,
    site: str | None,
    study: str | None,
    method: str | None,
    mapping: Path | None,
    matrix: Path | None,
) -> Iterator[tuple[list[Study], Callable[..., StudyResult]]]:
    """Studies from files or else from the store, and the way to evaluate them that goes with that."""
    if files:
        studies = studies_in(files, db, ReadOptions(site, study, mapping, method, matrix=matrix))

        facts = Facts().with_studies(studies)

        def among_these(
            own: Study, method: str | None, bis: Bis | None, trace: bool = False
        ) -> StudyResult:
            return evaluate_with(own, facts, method, bis, trace)

        yield matching_studies(studies, site, study), among_these
    else:
        with Fleet(db) as fleet:
            yield fleet.studies(site=site, study=study), fleet.try_out
