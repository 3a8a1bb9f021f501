"""Putting a worksheet's questions one by one. Each answer is saved at once, and may raise others."""

from collections.abc import Collection
from pathlib import Path

from kb import KbError
from kb.plugin import OpenQuestion, ReadOptions, UnrelatedFileError, join, t, term

from ..sheets import read_sheets
from . import answers
from .finding import likely_headings, table_at
from .inquiry import Inquiry
from .reading import Reading
from .vocabulary import vocabulary

#: What a column of a sheet with no known heading is offered.
_PLAIN_ROLES = (
    "ignore", "cause", "frequency", "outcome", "severity", "likelihood", "barriers", "prevention",
    "protection", "pfd", "nc", "condition", "central", "deviation", "node", "ref", "recommendation",
)  # fmt: skip


class Interview:
    def __init__(self, path: Path, options: ReadOptions) -> None:
        assert options.answers_file is not None
        self._path, self._options, self.file = path, options, options.answers_file
        self._sheets, self.saved = read_sheets(path)[0], False
        self._columns: list[OpenQuestion] = []
        self._read()

    def _read(self) -> None:
        try:
            reading = Reading(self._path, self._sheets, self._options)
            asked = reading.documents([])[0].account.questions
        except UnrelatedFileError:
            self._columns, asked = self._of_columns(), []
            if not self._columns:
                raise
        else:
            self._columns = self._columns and self._of_columns()
        self.questions = list(
            {own.key: own for own in (*asked[::-1], *self._columns[::-1])}.values()
        )[::-1]

    def _of_columns(self) -> list[OpenQuestion]:
        """For a file with no heading that we know: what each column of its fullest sheet holds."""
        words = vocabulary(self._options.vocabulary)
        inquiry = Inquiry(str(self._path), words, answers.known(self._options).answers)
        sheet = max(self._sheets, key=lambda own: len(own.rows), default=None)
        if sheet is None or (row := likely_headings(sheet)) is None:
            return []
        table = table_at(sheet, range(row, row + 1), len(sheet.rows), words)
        for column in (own for own in table.columns if own.heading.text):
            text = t("What does {heading!r} hold?", heading=column.heading.text)
            choices = {role: term(role) for role in (column.role, *_PLAIN_ROLES)}
            inquiry.ask(table.column_key(column, "role"), table.place(column), text, choices)
        return list(inquiry.questions.values())

    def next(self, asked: Collection[str], again: bool) -> OpenQuestion | None:
        waiting = (own for own in self.questions if again or not own.answered)
        return next((own for own in waiting if own.key not in asked), None)

    def question(self, key: str) -> OpenQuestion:
        for own in self.questions:
            if own.key == key:
                return own
        raise KbError(
            t("{file} has no question {key!r}; --json lists them", file=str(self._path), key=key)
        )

    def settle(self, question: OpenQuestion, choice: str) -> None:
        if choice not in question.choices:
            text = t(
                "{choice!r} is not a choice here; use one of {choices}",
                choice=choice,
                choices=join(question.choices),
            )
            raise KbError(text)
        draft = question.draft if choice == "draft" else None
        code = f"matrix:{draft.id}" if draft else choice
        answers.save(self.file, {question.key: (code, question.text)}, draft)
        self.saved = True
        self._read()
