"""The functions that need no store."""

from __future__ import annotations

import os
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Literal

from ..assessment.assessed_study import Assessment
from ..engine.evaluation.site_checks import with_site_findings
from ..engine.evaluation.study_results import calculate, checked, evaluate_all
from ..engine.experience.evidence import as_published
from ..engine.experience.pools import Estimate, Pool, Tally
from ..engine.method import Options
from ..engine.model.fleet_facts import Facts
from ..engine.views import StudyView
from ..extension.contracts.loader import OpenQuestion, ReadOptions
from ..extension.registry import registry
from ..files import study_files
from ..schema import Matrix, Study, StudyResult
from ..schema.experience import Unit
from ..schema.mistakes import valid_source
from ..schema.study import DEFAULT_ESTIMATOR
from ..text.messages import english, t

FilePath = str | os.PathLike[str]
Bis = Literal["simplified", "advanced"]


def read(
    path: FilePath,
    *,
    site: str | None = None,
    study: str | None = None,
    mapping: FilePath | None = None,
    matrix: FilePath | Matrix | None = None,
    answers: Mapping[str, str] | None = None,
    as_written: bool = False,
) -> list[Study]:
    """The studies in a file. Raises `InputError` with all of the file's mistakes.

    `site` and `study` name what the file does not. What had to be assumed comes as warnings.
    `answers` holds a choice for some of the file's `questions`, by their key.
    With `as_written`, no tags or kinds are read from the names of causes and barriers.
    """
    from ..files.site_files import Held, among_themselves, scheme_among

    options = read_options(site, study, mapping, matrix, answers)._replace(as_written=as_written)
    reading = study_files.read_source(study_files.Source(Path(path), options))
    for note in reading.account.notes(os.fspath(path)):
        warnings.warn(note, stacklevel=2)
    return among_themselves([Held("", reading.studies)], scheme_among([]))[0]


def questions(
    path: FilePath,
    *,
    mapping: FilePath | None = None,
    matrix: FilePath | Matrix | None = None,
    answers: Mapping[str, str] | None = None,
) -> list[OpenQuestion]:
    """What a file leaves unclear, each with its choices and the one that is taken."""
    source = study_files.Source(Path(path), read_options(None, None, mapping, matrix, answers))
    return study_files.read_source(source).account.questions


def read_options(
    site: str | None,
    study: str | None,
    mapping: FilePath | None,
    matrix: FilePath | Matrix | None,
    answers: Mapping[str, str] | None,
) -> ReadOptions:
    own = matrix if matrix is None or isinstance(matrix, Matrix) else Path(matrix)
    return ReadOptions(site, study, Path(mapping) if mapping else None, matrix=own, answers=answers)


def write(studies: Study | Sequence[Study], path: FilePath) -> None:
    """Write a study, all or nothing, in the format of the file's ending. GraphML takes several."""
    study_files.write_studies([studies] if isinstance(studies, Study) else studies, Path(path))


def evaluate(
    study: Study, *, method: str | None = None, bis: Bis | None = None, trace: bool = False
) -> StudyResult:
    """Evaluate a study with no store. With `trace`, each event's result has its `steps`."""
    return evaluate_with(study, Facts(), method, bis, trace)


def evaluate_with(
    study: Study, facts: Facts, method: str | None, bis: Bis | None, trace: bool
) -> StudyResult:
    (result,) = evaluate_all(registry(), [study], facts, method, bis, Options(trace=trace))
    return with_site_findings(registry(), [(study, result)])[0]


def assess(study: Study, *, method: str | None = None) -> Assessment:
    """A study with its traced result, ready for analyses, with no store."""
    return assess_with(study, Facts(), method)


def assess_with(study: Study, facts: Facts, method: str | None) -> Assessment:
    view, result = calculate(registry(), study, facts, method, options=Options(trace=True))
    return Assessment(view, checked(registry(), view, result))


def estimate(
    failures: float,
    exposure: float,
    unit: Unit,
    *,
    confidence: float | None = None,
    quality: Mapping[str, Any] | None = None,
    prior: Mapping[str, Any] | None = None,
    estimator: str = DEFAULT_ESTIMATOR,
) -> Estimate:
    """A rate or a probability from counts. The arguments are the keys of a REX source."""
    counts = {"failures": failures, "exposure": exposure, "unit": unit, "confidence": confidence}
    name = t("this sample")
    source = valid_source({"id": english(name), **counts, "quality": quality, "prior": prior}, "")
    return as_published(registry().estimator(estimator), Pool(name, (Tally.of(source),)))


def view_of(study: Study) -> StudyView:
    """A study as the methods see it, with its barriers' demand worked out."""
    return calculate(registry(), study, Facts(), "quantitative", options=Options(paths=0))[0]
