"""Telling what each file of a company's folder is, and whether it has changed."""

import contextlib
import dataclasses
import hashlib
import io
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ...extension.contracts.loader import AID_ENDINGS, MAPPING_ENDING, MATRIX_ENDING, ReadOptions
from ...extension.contracts.log import Log, LogOptions
from ...extension.registry import registry
from ...extension.settings import settings_file
from ...files.company_folder import CompanyFile
from ...files.log_files import read_log
from ...files.site_files import Held, read_file
from ...files.study_files import Source, sources_in, with_settings
from ...hardware.marks import with_events
from ...schema import Event, Study
from ...text.errors import InputError
from ...text.files import MAX_FILE_BYTES
from ...text.messages import t
from ..stored.audited_files import AuditedFile


class Task(NamedTuple):
    file: CompanyFile
    source: Source
    #: That of a file at the top which names none.
    site: str


def tasks_of(
    files: Sequence[CompanyFile], options: ReadOptions, folder: Path, others: dict[str, AuditedFile]
) -> Iterator[Task]:
    """Those that a loader may read. The rest are put in `others`."""
    loaders, sites = registry().loaders, dict[str | None, list[CompanyFile]]()
    for own in files:
        is_aid = own.name.lower().endswith(AID_ENDINGS)
        if is_aid or (
            own.path.suffix.lower() not in (*loaders, ".txt")
            and own.path.suffix.lower() not in _OLD
        ):
            others[own.name] = AuditedFile(
                own.name, own.site or "", "aid" if is_aid else "unrelated", "unchanged"
            )
        else:
            sites.setdefault(own.site, []).append(own)
    for site, some in sites.items():
        sources = {own.path: own for own in sources_in([one.path for one in some], options)[0]}
        stems = Counter(own.study for own in some)
        for own in some:
            name = own.study if stems[own.study] == 1 else own.study + own.path.suffix
            place = site or folder.resolve().name or "site"
            if source := sources.get(own.path):
                named = source.options._replace(site=place, study=name)
                yield Task(own, source._replace(options=named), place)
            else:  # It is read with another, as a part of one model.
                others[own.name] = AuditedFile(own.name, place, "aid", "unchanged")


#: These may well hold a study, and are refused with the way to convert them.
_OLD = (".doc", ".rtf", ".xlsb")


def size_of(path: Path) -> int:
    return path.stat().st_size if path.is_file() else 0


def _content(path: object) -> bytes:
    try:
        with path.open("rb") if isinstance(path, Path) and path.is_file() else io.BytesIO() as file:
            return file.read(MAX_FILE_BYTES + 1)
    except OSError:
        return b""


def common_digest(options: ReadOptions) -> bytes:
    """Of all that bears on how any file is read."""
    full = with_settings(options)
    found = hashlib.sha256(
        repr((registry().software, options.answers, options.as_written)).encode()
    )
    for own in (settings_file(), full.matrix, full.vocabulary, full.answers_file):
        found.update(_content(own) if own is None or isinstance(own, Path) else repr(own).encode())
    return found.digest()


def digest_of(common: bytes, source: Source) -> str:
    found = hashlib.sha256(common + repr(source.options[:2]).encode(errors="replace"))
    beside = (Path(f"{source.path}{ending}") for ending in (MAPPING_ENDING, MATRIX_ENDING))
    for path in (source.path, *beside, *source.options.companions):
        found.update(hashlib.sha256(_content(path)).digest())
    return found.hexdigest()[:32]


def read_task(task: Task) -> Held | Log:
    (path, name, site), source = task.file, task.source
    with contextlib.suppress(InputError):
        log = read_log(path, LogOptions(task.site))
        rows = (
            [own._replace(data=own.data | {"site": site}) for own in log.rows]
            if site and len({own.data.get("site") for own in log.rows}) == 1
            else log.rows
        )
        return dataclasses.replace(log, rows=rows)
    if path.suffix.lower() == ".txt" or _is_foreign(path):
        return Held(name, is_unrelated=True)
    if Path(f"{path}{MATRIX_ENDING}").is_file():
        source = source._replace(options=source.options._replace(matrix=None))
    own_site = None if not site and _names_sites(source) else task.site
    held = read_file(
        source if site else source._replace(options=source.options._replace(site=own_site))
    )
    problems = [
        dataclasses.replace(own, file=name) if own.file == str(path) else own
        for own in held.problems
    ]
    registers = [
        dataclasses.replace(own, id=source.options.study or own.id, site=own.site or task.site)
        for own in held.registers
    ]
    studies = held.studies
    if site and len({own.site.id for own in studies}) == 1 and studies[0].site.id != site:
        if held.account:
            text = t(
                "it names the site {own}, and is taken as its folder's", own=studies[0].site.id
            )
            held.account.assumed.append(text)
        studies = [_moved(own, site) for own in studies]
    return Held(name, studies, registers, held.account, problems, held.is_unrelated)


def _names_sites(source: Source) -> bool:
    loader = registry().loaders.get(source.path.suffix.lower())
    return bool(loader and loader.names_itself)


def _is_foreign(path: Path) -> bool:
    """True for YAML, JSON and XML with no sign of a study in it."""
    signs = {
        ".yaml": b"bowtie",
        ".yml": b"bowtie",
        ".json": b"bowtie",
        ".xml": b"psa",
        ".graphml": b"\xff" * 9,
    }
    sign = signs.get(path.suffix.lower())
    return sign is not None and sign not in _content(path).replace(b"\0", b"").lower()


def _moved(study: Study, site: str) -> Study:
    old = study.site.id

    def event(own: Event) -> Event:
        if own.outcome_of and own.outcome_of.site == old:
            return own.model_copy(
                update={"outcome_of": own.outcome_of.model_copy(update={"site": site})}
            )
        return own

    sources = (
        own.model_copy(update={"observed_at": site}) if own.observed_at == old else own
        for own in study.rex_sources
    )
    update = {"bowties": with_events(study, event), "rex_sources": tuple(sources)}
    return study.model_copy(update=update | {"site": study.site.model_copy(update={"id": site})})
