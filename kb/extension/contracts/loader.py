"""What a file format implements, and what it gives."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from ...schema import Matrix, Study
from ...schema.raw import Location
from ...text.errors import KbError, Problem
from ...text.messages import join, t

#: A file with this ending says how to read the worksheet beside it.
MAPPING_ENDING = ".mapping.yaml"
#: Likewise, the matrix that its ranks are on.
MATRIX_ENDING = ".matrix.yaml"
#: A company's tag scheme.
SCHEME_ENDING = ".tags.yaml"
#: Files with these endings help to read worksheets, and are no studies.
AID_ENDINGS = (MAPPING_ENDING, MATRIX_ENDING, SCHEME_ENDING, ".answers.yaml", ".vocabulary.yaml")


class Remembered(NamedTuple):
    """Answers by their question's key, and the matrices that they may name."""

    answers: Mapping[str, str]
    matrices: tuple[Matrix, ...]


class ReadOptions(NamedTuple):
    """What the user says that the file does not."""

    site: str | None = None
    study: str | None = None
    mapping: Path | None = None
    #: It replaces the file's own.
    method: str | None = None
    #: The other files of a model that is split over several.
    companions: tuple[Path, ...] = ()
    #: The company's own matrix, or its file.
    matrix: Path | Matrix | None = None
    #: They stand above those of `answers_file`, and those above what a store has `remembered`.
    answers: Mapping[str, str] | None = None
    answers_file: Path | None = None
    remembered: Remembered | None = None
    #: The company's own words for headings and remarks.
    vocabulary: Path | None = None
    #: Infer nothing from the names of its causes and barriers.
    as_written: bool = False


@dataclass(frozen=True)
class OpenQuestion:
    """What a file leaves unclear. Until it is `answered`, `taken` is the first choice."""

    #: It is the same for every file of one layout.
    key: str
    text: str
    #: Each choice's code, with its words.
    choices: Mapping[str, str]
    taken: str
    answered: bool = False
    #: Where the choice `draft` is offered: the matrix that it stands for.
    draft: Matrix | None = None

    @property
    def told(self) -> str:
        values = {"question": self.text, "choice": self.choices[self.taken]}
        if self.answered:
            return t("{question} Answered: {choice}", **values)
        return t("{question} Until you answer: {choice}", **values)

    def to_json(self) -> dict[str, Any]:
        choices = [{"code": code, "text": str(text)} for code, text in self.choices.items()]
        data = {"key": self.key, "text": str(self.text), "choices": choices}
        data_of_draft = self.draft and self.draft.model_dump(mode="json", exclude_defaults=True)
        more = {"draft": data_of_draft} if data_of_draft else {}
        return {**data, "taken": self.taken, "answered": self.answered, **more}


@dataclass
class ImportAccount:
    """What was read from a file, what had to be assumed, and what was left unused."""

    read: list[str] = field(default_factory=list)
    assumed: list[str] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)
    #: Where the file's own results are not what its cells give, so that it may have been misread.
    doubts: list[str] = field(default_factory=list)
    questions: list[OpenQuestion] = field(default_factory=list)

    def notes(self, file: str) -> list[str]:
        unused = [t("left unused: {what}", what=text) for text in self.unused]
        asked = [own.told for own in self.questions]
        if not all(own.answered for own in self.questions):
            asked.append(t("to answer, run `bowtie-kb answer {file}`", file=file))
        return [join((file, text), ": ") for text in self.doubts + self.assumed + unused + asked]

    def to_json(self) -> dict[str, Any]:
        return {**vars(self), "questions": [own.to_json() for own in self.questions]}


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
