"""Logs of failures and proof tests, from the loader plugins to validated records."""

from pathlib import Path
from typing import NamedTuple

from pydantic import ValidationError

from ..extension.contracts.log import Log, LogOptions
from ..extension.registry import registry
from ..schema import RexRecord
from ..schema.mistakes import mistake
from ..text.errors import Problem
from ..text.files import refusal
from ..text.messages import join, t, term
from .places import place_text


class Entry(NamedTuple):
    record: RexRecord
    file: str
    place: str

    def problem(self, message: str) -> Problem:
        return Problem(self.file, message, None, place_text(self.place))


def read_log(path: Path, options: LogOptions) -> Log:
    if not path.is_file():
        raise refusal(path, t("no such file; check the path"))
    log: Log | None = registry().manager.hook.read_log(path=path, options=options)
    if log is None:
        raise refusal(path, t("is not a known kind of log; save it as .csv or .xlsx"))
    return log


def entries_of(log: Log, file: str) -> tuple[list[Entry], list[Problem]]:
    entries, problems = [], list(log.problems)
    for data, place in log.rows:
        try:
            entry = Entry(record := RexRecord.model_validate(data), file, place)
        except ValidationError as error:
            mistakes = map(mistake, error.errors())
            problems += [
                Problem(
                    file, text, None, join([place_text(place), *(term(str(key)) for key in at)])
                )
                for at, text in mistakes
            ]
            continue
        if not (record.equipment or record.model or record.source):
            problems.append(entry.problem(t("this row names no equipment and no model; add one")))
        elif record.unit == "demands" and record.failures > record.exposure:
            problems.append(
                entry.problem(t("there are more failures than demands; correct one of them"))
            )
        elif record.unit == "demands" and not record.exposure.is_integer():
            problems.append(entry.problem(t("demands are counted in whole numbers; correct it")))
        else:
            entries.append(entry)
    return entries, problems
