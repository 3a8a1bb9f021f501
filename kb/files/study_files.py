"""From files to studies and back, through the loader plugins."""

import os
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ..engine.grid import severity_of
from ..extension.contracts.loader import (
    AID_ENDINGS,
    MATRIX_ENDING,
    SCHEME_ENDING,
    Document,
    ImportAccount,
    Loader,
    ReadOptions,
)
from ..extension.registry import registry, unknown
from ..extension.settings import Settings, read_settings
from ..hardware.marks import as_written
from ..process.garbage import rarely_collecting
from ..schema import Study
from ..schema.mistakes import describe, origin_at, study_or_mistakes
from ..schema.raw import Broken
from ..text.errors import InputError, Problem, blame
from ..text.files import refusal, write_whole
from ..text.messages import join, t, tn
from .places import place_text


class Source(NamedTuple):
    path: Path
    options: ReadOptions


class Reading(NamedTuple):
    studies: list[Study]
    account: ImportAccount


def _loader(path: Path) -> Loader:
    loaders = registry().loaders
    if path.suffix.lower() not in loaders:
        raise refusal(
            path, t("has no known ending; use one of {endings}", endings=join(sorted(loaders)))
        )
    return loaders[path.suffix.lower()]


def sources_in(paths: Iterable[Path], options: ReadOptions) -> tuple[list[Source], list[str]]:
    """The files given, and those in the folders given; with notes on what was passed over."""
    files: dict[Path, Path] = {}
    notes, loaders = [], registry().loaders
    for path in paths:
        found = [path]
        if path.is_dir():
            inside = sorted(visible_files(path))
            found = [file for file in inside if file.suffix.lower() in loaders]
            notes += [
                t("{file}: passed over, not a known format", file=str(f))
                for f in inside
                if f.suffix.lower() not in loaders
            ]
            if not found:
                raise refusal(path, t("holds no study file; give a folder that does"))
        for file in found:
            is_alone = len(found) == 1 and not file.name.lower().endswith(SCHEME_ENDING)
            if not file.name.lower().endswith(AID_ENDINGS) or is_alone:
                files.setdefault(file.resolve(), file)
    by_loader: dict[Loader | None, list[Path]] = {}
    for file in files.values():
        by_loader.setdefault(
            loaders.get(file.suffix.lower()) if file.is_file() else None, []
        ).append(file)
    first: dict[Path, tuple[Path, ...]] = {}
    for loader, own in by_loader.items():
        with blame(loader.name if loader else ""):
            first |= {
                group[0]: tuple(group[1:]) for group in (loader.group(own) if loader else zip(own))
            }
    return [
        Source(f, options._replace(companions=first[f])) for f in files.values() if f in first
    ], notes


def visible_files(folder: Path) -> Iterator[Path]:
    for file in folder.rglob("*"):
        hidden = any(part.startswith((".", "~$")) for part in file.relative_to(folder).parts)
        if not hidden and not file.is_dir():
            yield file


def may_ask(source: Source) -> bool:
    """False for our own formats, which leave nothing open."""
    loader = registry().loaders.get(source.path.suffix.lower())
    return loader is not None and not loader.names_itself


def with_settings(options: ReadOptions, file: Path | None = None) -> ReadOptions:
    """The options, with what lies beside a file, or else the company's, where they name none."""
    settings, beside = read_settings(), Path(f"{file}{MATRIX_ENDING}")
    own = beside if file and os.path.isfile(beside) else None  # noqa: PTH113
    return options._replace(
        matrix=options.matrix or own or settings.path_of(settings.matrix),
        vocabulary=options.vocabulary or settings.path_of(settings.vocabulary),
        answers_file=options.answers_file or settings.answers_file,
    )


@rarely_collecting()
def read_source(source: Source) -> Reading:
    path, options = source
    if not path.exists():
        raise refusal(path, t("no such file; check the path"))
    loader, settings = _loader(path), read_settings()
    with blame(loader.name):
        documents = list(loader.read(path, with_settings(options, path)))
    account, studies, problems = ImportAccount(), [], list[Problem]()
    for document in documents:
        _name(document, loader, source)
        _apply_settings(document, settings)
        if (
            isinstance(data := document.data, dict)
            and data.get("barriers")
            and not loader.names_itself
        ):
            data.setdefault("infer", True)
        for part, texts in vars(document.account).items():
            getattr(account, part).extend(
                text for text in texts if text not in getattr(account, part)
            )
        try:
            studies.append(_with_targets(validated(document, str(path), options.method), settings))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(dict.fromkeys(problems))
    if options.as_written:
        studies = [as_written(own).model_copy(update={"infer": False}) for own in studies]
    account.read += map(_summary, studies)
    return Reading(studies, account)


def _summary(study: Study) -> str:
    counts = (
        tn("{count} bow-tie", "{count} bow-ties", len(study.bowties)),
        tn("{count} event", "{count} events", sum(len(own.events) for own in study.bowties)),
        tn("{count} barrier", "{count} barriers", len(study.barriers)),
    )
    return t(
        "{site}/{study}: {counts}; method {method}",
        site=study.site.id,
        study=study.study.id,
        counts=join(counts),
        method=study.method,
    )


def _name(document: Document, loader: Loader, source: Source) -> None:
    data = document.data
    for key, given in (("site", source.options.site), ("study", source.options.study)):
        own = (
            data.setdefault(key, {})
            if isinstance(data, dict) and (given or not loader.names_itself)
            else None
        )
        if isinstance(own, dict) and "id" not in own:
            own["id"] = given or source.path.stem
            if not given:
                document.account.assumed.append(_named_after_file(key, own["id"]))


def _named_after_file(key: str, name: str) -> str:
    if key == "site":
        return t("the site is called {id}, after the file; pass --site", id=name)
    return t("the study is called {id}, after the file; pass --study", id=name)


def _apply_settings(document: Document, settings: Settings) -> None:
    for key, value in settings.defaults().items() if isinstance(document.data, dict) else ():
        if key not in document.data:
            document.data[key] = value
            document.account.assumed.append(
                t("the {key} is {value}, from the settings", key=key, value=value)
            )


def _with_targets(study: Study, settings: Settings) -> Study:
    """Each outcome with no tolerable frequency of its own gets the company's."""
    if not settings.tolerable:
        return study
    data = study.to_data()
    for bowtie, own in zip(study.bowties, data["bowties"], strict=True):
        sources = {link.event for event in bowtie.events for link in event.causes}
        for event, keys in zip(bowtie.events, own["events"], strict=True):
            severity = severity_of(event)
            target = settings.tolerable.get(
                severity or "default", settings.tolerable.get("default")
            )
            if target and (severity or event.id not in sources):
                keys.setdefault("tolerable_frequency", target)
    return Study.model_validate(data)


def validated(document: Document, origin: str, method: str | None = None) -> Study:
    """The study in a document, or an error with all of its mistakes."""
    data, plugins = document.data, registry()
    if method and isinstance(data, dict):
        data = data | {"method": plugins.method(method).name}
    study, mistakes = study_or_mistakes(data)
    if isinstance(data, dict):
        named = (
            ("method", plugins.methods),
            ("grid", plugins.grids),
            ("estimator", plugins.estimators),
        )
        for key, known in named:
            if isinstance(name := data.get(key), str) and name not in known:
                mistakes.append(Broken((key,), unknown(key, name, known)))
    if study and not mistakes and not document.problems:
        return study
    problems = list(document.problems)
    for at, text in mistakes:
        line, place = document.line_of(at), describe(at, data)
        if line is None and (row := document.place_of(at) or origin_at(at, data)):
            place = join((place_text(row), place))
        problems.append(Problem(origin, text, line, place))
    raise InputError(sorted(problems, key=lambda problem: problem.line or 0))


def write_studies(studies: Sequence[Study], path: Path) -> None:
    loader = _loader(path)
    with blame(loader.name):
        content = loader.write(studies, path)
    write_whole(path, content)
