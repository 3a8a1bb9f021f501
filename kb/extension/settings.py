"""A company's settings file."""

import os
import re
import tomllib
from pathlib import Path
from typing import Any, Literal

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from ..schema import Severity
from ..schema.fields import Id, Model, Positive
from ..schema.mistakes import mistake
from ..text.files import read_text, refusal
from ..text.languages import ENGLISH, language
from ..text.messages import join, t

NAME, ANSWERS = "bowtie-kb.toml", "bowtie-kb.answers.yaml"


class Settings(Model):
    """The defaults are written into a study as its file is read, so a stored study never depends on them."""

    method: Id | None = None
    bis: Literal["simplified", "advanced"] | None = None
    grid: Id | None = None
    estimator: Id | None = None
    tolerable: dict[Severity | Literal["default"], Positive] = {}  # noqa: RUF012
    #: Of two plugins that claim one name, the earlier in this list wins.
    prefer: tuple[Id, ...] = ()
    #: Files for reading worksheets, by their path from the settings file.
    matrix: str | None = None
    vocabulary: str | None = None
    answers: str | None = None
    tags: str | None = None

    def path_of(self, name: str | None) -> Path | None:
        return (settings_file() or Path(NAME)).parent / name if name else None

    @property
    def answers_file(self) -> Path:
        return (settings_file() or Path(NAME)).parent / (self.answers or ANSWERS)

    def defaults(self) -> dict[str, Any]:
        return self.model_dump(include={"method", "bis", "grid", "estimator"}, exclude_none=True)


def settings_file() -> Path | None:
    if named := os.environ.get("BOWTIE_KB_SETTINGS"):
        return Path(named)
    return Path(NAME) if Path(NAME).is_file() else None


def read_settings() -> Settings:
    if (path := settings_file()) is None:
        return Settings.model_construct()
    try:
        return Settings.model_validate(tomllib.loads(read_text(path)[0]))
    except tomllib.TOMLDecodeError as error:
        said = t("is not valid TOML ({reason}); correct it", reason=_syntax_reason(str(error)))
    except ValidationError as error:
        first = error.errors()[0]
        said = t(
            "{place}: {reason}; the keys are {keys}",
            place=".".join(map(str, first["loc"][:2])),
            reason=_value_reason(first),
            keys=join(Settings.model_fields),
        )
    raise refusal(path, said)


def _syntax_reason(reason: str) -> str:
    """tomllib speaks English only. Other languages get the kind of mistake, and its place."""
    if language() == ENGLISH:
        return reason
    # Not a message: how tomllib's reasons start.
    kinds = {
        ("Cannot", "Duplicate"): t("a key or a table is given twice"),
        ("Invalid value",): t("a value is missing, or a text has no quotes"),
        ("Unclosed", "Unterminated", "Illegal character '\\n'"): t(
            "a quote or a bracket is not closed"
        ),
        ("Expected '='",): t("a key has no = after it"),
    }
    kind = next(
        (own for starts, own in kinds.items() if reason.startswith(starts)),
        t("the syntax is wrong"),
    )
    if place := re.search(r"line (\d+), column (\d+)\)$", reason):  # Not a message.
        return t(
            "{mistake}, at line {line}, column {column}",
            mistake=kind,
            line=place[1],
            column=place[2],
        )
    return t("{mistake}, at the end of the file", mistake=kind)


def _value_reason(error: ErrorDetails) -> str:
    """pydantic speaks English only. Other languages get what a study file would, where that fits TOML."""
    if language() == ENGLISH:
        return error["msg"]
    own = {"extra_forbidden": t("this key is unknown"), "dict_type": t("a table is needed here")}
    return own.get(error["type"]) or mistake(error)[1]
