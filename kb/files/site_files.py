"""Files that may be studies or registers, and a company's tag scheme."""

import dataclasses
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

import yaml

from ..extension.contracts.loader import SCHEME_ENDING, ImportAccount
from ..extension.contracts.register import RegisterFile
from ..extension.registry import registry
from ..extension.settings import read_settings
from ..hardware.entries import Entry, Register
from ..hardware.inferring import inferred
from ..hardware.knowledge import Knowledge
from ..hardware.tags import ROLES, Scheme, Tag
from ..schema import Study
from ..text.errors import InputError, KbError, Problem, UnrelatedFileError, reason_of
from ..text.files import read_text, refusal, write_whole
from ..text.messages import join, t, tn
from .study_files import Source, may_ask, read_source


class Held(NamedTuple):
    """What a file holds. Nothing is inferred of its studies yet."""

    origin: str
    studies: Sequence[Study] = ()
    registers: Sequence[Register] = ()
    account: ImportAccount | None = None
    problems: Sequence[Problem] = ()
    #: It is refused only because it is no study and no register.
    is_unrelated: bool = False


def read_file(source: Source) -> Held:
    origin = str(source.path)
    try:
        return _read(source)
    except InputError as error:
        is_unrelated = isinstance(error, UnrelatedFileError)
        return Held(origin, problems=error.problems, is_unrelated=is_unrelated)
    except KbError as error:
        return Held(origin, problems=[Problem(origin, reason_of(error))])


def _read(source: Source) -> Held:
    origin, listed = str(source.path), _listed(source)
    if not (listed and listed.is_sure and listed.is_whole):
        try:
            studies, account = read_source(source)
            if not (listed and listed.is_sure):
                return Held(origin, studies, account=account)
            for part in ("read", "assumed", "unused", "doubts"):
                getattr(account, part).extend(getattr(listed.account, part))
            return Held(origin, studies, listed.registers, account)
        except UnrelatedFileError:
            if not listed:
                raise
    return Held(origin, (), listed.registers, listed.account)


def _listed(source: Source) -> RegisterFile | None:
    path, options = source
    if not path.is_file() or not may_ask(source) or options.mapping:
        return None
    found: RegisterFile | None = registry().manager.hook.read_register(path=path)
    if found is None:
        return None
    is_one = len(found.registers) == 1
    registers = [
        dataclasses.replace(
            own, site=(options.site if is_one else "") or own.site or options.site or ""
        )
        for own in found.registers
    ]
    count = sum(len(own.entries) for own in registers)
    found.account.read.append(
        tn("a register of {count} entry", "a register of {count} entries", count)
    )
    return found._replace(registers=registers)


def with_sites(files: Sequence[Held]) -> list[Held]:
    """A register that names no site is of that of the studies beside it, if they have just one."""
    sites = {study.site.id for own in files for study in own.studies}

    def placed(file: Held) -> Held:
        if all(own.site for own in file.registers):
            return file
        if len(near := {study.site.id for study in file.studies} or sites) != 1:
            text = t("is a register, and names no site; pass --site")
            return file._replace(registers=(), problems=[Problem(file.origin, text)])
        if file.account:
            file.account.assumed.append(t("the register is that of the site {id}", id=min(near)))
        registers = [dataclasses.replace(own, site=own.site or min(near)) for own in file.registers]
        return file._replace(registers=registers)

    return list(map(placed, files))


def among_themselves(files: Sequence[Held], scheme: Scheme | None) -> tuple[list[Study], list[str]]:
    """The studies, with what they and the registers beside them say; and notes on those registers."""
    registers = [own for file in files for own in file.registers]
    known = Knowledge(registers, scheme=scheme)
    studies = [inferred(study, known) for file in files for study in file.studies]
    return studies, conflicts(known, (own.site for own in registers))


def conflicts(known: Knowledge, sites: Iterable[str]) -> list[str]:
    own = sorted({known.decided.site(name) for name in sites})
    return [join((site, text), ": ") for site in own for text in known.register(site).conflicts]


def scheme_among(paths: Iterable[Path]) -> Scheme | None:
    """The one among these files and at the top of these folders, or else that of the settings."""
    inside = (
        own for path in paths for own in (sorted(path.iterdir()) if path.is_dir() else [path])
    )
    found = [own for own in inside if own.name.lower().endswith(SCHEME_ENDING)]
    if len(found) > 1:
        raise refusal(found[1], t("is a second tag scheme; keep one for the company"))
    settings = read_settings()
    path = found[0] if found else settings.path_of(settings.tags)
    return read_scheme(path) if path else None


def read_scheme(path: Path) -> Scheme:
    cure = t("write `letters: {{MN: LT}}`, and perhaps a `pattern`")
    try:
        data = yaml.load(read_text(path)[0], yaml.BaseLoader)
    except (yaml.YAMLError, RecursionError):
        data = None
    if not isinstance(data, dict) or data.keys() - {"letters", "pattern"}:
        raise refusal(path, t("is no tag scheme; {cure}", cure=cure))
    letters, pattern = data.get("letters") or {}, data.get("pattern") or None
    if not isinstance(letters, dict) or not all(isinstance(own, str) for own in letters.values()):
        raise refusal(path, t("is no tag scheme; {cure}", cure=cure))
    meanings = {
        k.upper(): v.lower() if v.lower() in ROLES else v.upper() for k, v in letters.items()
    }
    for own, said in meanings.items():
        if said not in ROLES and not Scheme().meaning(Tag("", said, ""))[0]:
            text = t(
                "{letters} cannot stand for {said!r}; write letters of ISA 5.1, or one of {kinds}",
                letters=own,
                said=said,
                kinds=join(ROLES),
            )
            raise refusal(path, text)
    if pattern is not None and not _is_a_pattern(pattern):
        text = t("its pattern must be a regular expression with the groups `letters` and `number`")
        raise refusal(path, text)
    return Scheme(meanings, pattern)


def _is_a_pattern(pattern: object) -> bool:
    try:
        return (
            isinstance(pattern, str)
            and {"letters", "number"} <= re.compile(f"(?:{pattern})").groupindex.keys()
        )
    except re.error:
        return False


def write_register(entries: Sequence[Entry], path: Path) -> None:
    content = registry().manager.hook.write_register(entries=entries, path=path)
    if content is None:
        raise refusal(path, t("a register is written as .csv or .xlsx; use one of those endings"))
    write_whole(path, content)
