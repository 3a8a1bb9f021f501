"""What a file format implements, and what it gives."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from ...schema import Study
from ...schema.raw import Location
from ...text.errors import KbError, Problem
from ...text.messages import join, t

#: A file with this ending says how to read the worksheet beside it.
MAPPING_ENDING = ".mapping.yaml"


class ReadOptions(NamedTuple):
    """What the user says that the file does not."""

    site: str | None = None
    study: str | None = None
    mapping: Path | None = None
    #: It replaces the file's own.
    method: str | None = None
    #: The other files of a model that is split over several.
    companions: tuple[Path, ...] = ()


@dataclass
class ImportAccount:
    """What was read from a file, what had to be assumed, and what was left unused."""

    read: list[str] = field(default_factory=list)
    assumed: list[str] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)

    def notes(self, file: str) -> list[str]:
        unused = [t("left unused: {what}", what=text) for text in self.unused]
        return [join((file, text), ": ") for text in self.assumed + unused]


@dataclass(frozen=True)
class Document:
    """What a loader read: data shaped like format 1, not yet validated. Numbers may be text.

    Where it has no `site` or `study`, the user's options or else the file's name give them.
    """

    data: Any
    #: The line of the value at a path of keys and positions, such as ("barriers", 0, "nc").
    line_of: Callable[[Location], int | None] = lambda _: None
    #: Mistakes that the loader found and read past.
    problems: Sequence[Problem] = ()
    account: ImportAccount = field(default_factory=ImportAccount)
    #: For a file with no lines: the sheet and row of a value, where no `origin` gives them.
    place_of: Callable[[Location], str | None] = lambda _: None


class SheetColumns(NamedTuple):
    """What a loader takes each column of a sheet for. `header` is the last row of the headings."""

    name: str
    header: int
    #: Each column's letter, heading and role.
    columns: list[tuple[str, str, str]]
    roles: list[str]


class Loader(ABC):
    """A file format."""

    name: str
    #: In lower case, with the dot.
    endings: tuple[str, ...]
    #: True if its files are expected to name their site and their study.
    names_itself = False

    @abstractmethod
    def read(self, path: Path, options: ReadOptions) -> Iterable[Document]:
        """One document for each study in the file. Raise `InputError` if it cannot be read."""

    def group(self, paths: Sequence[Path]) -> Iterable[Sequence[Path]]:
        """Files that are given together, as those that make up each model. By default, one each."""
        return [[path] for path in paths]

    def columns(self, path: Path, headers: Mapping[str, int]) -> list[SheetColumns]:
        """For a format that takes a mapping. `headers` overrides the row of a sheet's headings."""
        return []

    def write(self, studies: Sequence[Study], path: Path) -> bytes:
        raise KbError(
            t(
                "{file}: the {format} format can only be read; write to .yaml or .xlsx",
                file=str(path),
                format=self.name,
            )
        )


def only_study(studies: Sequence[Study], path: Path) -> Study:
    if len(studies) != 1:
        raise KbError(
            t(
                "{file} can hold one study, not {number}; pick one with --site and --study",
                file=str(path),
                number=len(studies),
            )
        )
    return studies[0]
